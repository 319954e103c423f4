"""What every page says of a clause: its heading, our account of it, how much of it is held, and the way to its text."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Literal

from twseismic.codes.words import Clause, words_of
from twseismic.engine import Check, Edition, Text
from twseismic.lookup.clause_changes import is_whole
from twseismic.lookup.clauses import (
    NEWEST,
    chapter_of,
    filed,
    in_clause_order,
    is_condition,
    is_within,
    newest_number,
    numbered,
    title_of,
)

from . import marks
from .catalogue import METHODS, Item, citations, clause_anchor, law
from .page import Page, tag

MINISTRY = "https://glrs.moi.gov.tw/LawContent.aspx?id=GL000180"
Coverage = Literal["held", "part", "absent"]
_COVERAGE = {
    "held": Text("computed", "已收錄計算"),
    "part": Text("computed in part", "部分收錄計算"),
    "absent": Text("not computed", "未收錄計算"),
}


@cache
def conditions(edition: Edition) -> list[Check]:
    return [each for each in edition.law.declarations if isinstance(each, Check) and is_condition(each)]


@cache
def cited(edition: Edition) -> dict[str, list[Item]]:
    """What cites each clause, in any of its cases."""
    found: dict[str, list[Item]] = {}
    for item in law(edition).values():
        for clause in dict.fromkeys(each.clause for each in citations(item)):
            found.setdefault(clause, []).append(item)
    return found


@cache
def contents(edition: Edition) -> list[str]:
    """The clauses that it lists, and any other that its law cites."""
    held = [*cited(edition), *(each.clause for each in conditions(edition))]
    return in_clause_order(held if edition in METHODS else [*held, *words_of(edition).clauses, *map(chapter_of, held)])


def chapters(edition: Edition) -> list[str]:
    return in_clause_order(map(chapter_of, contents(edition)))


def methods_holding(edition: Edition, clause: str) -> list[Edition]:
    """A method may compute a clause that the edition lists and leaves to it."""
    listed = words_of(edition).clauses.get(clause)
    if not listed or clause in cited(edition):
        return []
    return [each for each in METHODS if clause in cited(each) or each.id in listed.methods]


def method_links(page: Page, edition: Edition, clause: str) -> Iterator[str]:
    for each in methods_holding(edition, clause):
        anchor = f"#{clause_anchor(clause)}" if clause in cited(each) else ""
        yield page.link(f"{each.id}/method{anchor}", page.say(each.title))


def computed_under(edition: Edition, clause: str) -> str:
    listed = words_of(edition).clauses.get(clause)
    return listed.computed_under if listed else ""


@cache
def coverage_of(edition: Edition, clause: str) -> Coverage:
    """Worked out from what the law cites. A clause that is held in part says so under `[omitted]`."""
    words = words_of(edition)
    inner = [each for each in contents(edition) if each != clause and is_within(each, clause)]
    states = {coverage_of(edition, each) for each in inner}
    if clause in cited(edition) or methods_holding(edition, clause):
        states.add("held")
    elif any(each.clause == clause for each in conditions(edition)):
        states.add("part")
    elif under := computed_under(edition, clause):
        states.add("held" if is_within(clause, under) else coverage_of(edition, under))
    if states <= {"absent"}:
        return "absent"
    # Where an edition's text is not known whole, the newest shows what else the clause is likely to say.
    is_listed_whole = all(each in words.clauses for each in inner) and (
        is_whole(edition)
        or ("." in clause and (edition is NEWEST or coverage_of(NEWEST, newest_number(edition, clause)) == "held"))
    )
    return "held" if states == {"held"} and is_listed_whole and clause not in words.omissions else "part"


def coverage_badge(page: Page, edition: Edition, clause: str) -> str:
    """What is computed without a source says so, since it may be another edition's rule."""
    state, citing = coverage_of(edition, clause), cited(edition).get(clause, [])
    badge = tag("span", page.say(_COVERAGE[state]), f"badge coverage {state}")
    held = [filed(edition).get(newest_number(edition, clause, each.name), {}).get(each.name) for each in citing]
    is_borrowed = held and not any(each and each.is_known for each in held)
    return f"{badge} {marks.badge(page, 'unconfirmed')}" if is_borrowed else badge


def title(edition: Edition, clause: str) -> Text:
    listed = words_of(edition).clauses.get(clause)
    return listed.title if listed else title_of(clause if clause.count(".") > 2 else newest_number(edition, clause))


def heading_of(edition: Edition, clause: str) -> Text:
    if edition in METHODS and not clause[0].isdigit():
        return title(edition, clause) or Text(clause, clause)
    form = (
        Text("{number} {title}", "{number} {title}")
        if "." in clause
        else Text("{number}: {title}", "{number}　{title}")
    )
    return form.fill(number=numbered(clause), title=title(edition, clause))


def history_page(clause: str) -> str:
    """By its number in the newest edition."""
    return f"history/clause-{clause}"


def account(page: Page, listed: Clause | None) -> Iterator[str]:
    """Each part says whose words it is in, so that none is taken for a quotation."""
    parts = {
        Text("The clause, in our words", "條文要旨（非原文）"): listed and listed.account,
        Text("Its commentary, in our words", "解說要旨（非原文）"): listed and listed.commentary,
    }
    for name, words in parts.items():
        if words:
            yield tag("p", tag("span", page.say(name), "lead-in") + page.say(words), "account")


def official_text(page: Page, edition: Edition, clause: str) -> str:
    """A link to the clause's page of the ministry's PDF, or else to the ministry's page for the code."""
    if not edition.in_force:
        return ""
    source = words_of(edition).source
    around = [each for each in source.pages if is_within(clause, each)]
    if not around:
        return _outside(MINISTRY, page.pick("the ministry's page", "內政部法規網頁"))
    sheet, chapter = source.pages[max(around, key=len)], chapter_of(clause)
    printed = f"{chapter}-{sheet - source.pages[chapter] + 1}"
    words = page.pick(
        "official text, page {printed} (PDF page {sheet})",
        "官方原文第 {printed} 頁（PDF 第 {sheet} 頁）",
        printed=printed,
        sheet=str(sheet),
    )
    return _outside(f"{source.pdf}#page={sheet}", words)


def _outside(address: str, words: str) -> str:
    return tag("a", words, "official-text", href=address, target="_blank", rel="noopener")
