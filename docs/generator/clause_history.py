"""Each clause through the editions, by its number in the newest: whether it changed, and what each edition required."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.codes.words import words_of
from twseismic.documents.style import Style
from twseismic.engine import Edition, Text
from twseismic.engine.declarations.citations import Citation
from twseismic.lookup.clause_changes import State, clause_changes, is_absent, is_whole, listing, with_subclauses
from twseismic.lookup.clauses import ENACTED, NEWEST, filed, is_within, numbered, own_numbers, predecessor

from . import catalogue, clauses, marks
from .catalogue import EDITIONS, NEWEST_FIRST, address, chapter_page, clause_anchor, history_address, label, law
from .clauses import heading_of, history_page
from .page import Page, bullets, row, table, tag

STATES: dict[State, Text] = {
    "changed": Text("changed", "修正"),
    "same": Text("the same", "相同"),
    "absent": Text("not in that edition", "該版無此規定"),
    "unknown": Text("not known", "不詳"),
}
_HELD = Text("What is held, in our words:", "所收錄之規定（非原文）：")
_BORROWED = Text(
    "What this edition required is not known. twseismic computes with this in its place:",
    "本版之規定未經查證。以下僅為本專案計算時代用之規定：",
)


def pages(style: Style) -> Iterator[Page]:
    yield _index(style)
    yield from (_history(clause, style) for clause in own_numbers(NEWEST))


def state_of(edition: Edition, clause: str) -> State:
    if before := predecessor(edition):
        return with_subclauses(before, edition, clause)[0]
    return "absent" if is_absent(edition, clause) else "unknown"


def state_badge(page: Page, state: State) -> str:
    return tag("span", page.say(STATES[state]), f"state {state}")


def _history(clause: str, style: Style) -> Page:
    title, listed = heading_of(NEWEST, clause), words_of(NEWEST).clauses[clause]
    whole = style.pick("History: {title}", "沿革：{title}", title=title)
    page = Page(history_page(clause), whole, style, "history/index", hidden=["toc", "navigation"])
    page.findable("", whole, listed.keywords)
    if under := listed.computed_under:
        link = page.link(history_page(under), page.say(heading_of(NEWEST, under)))
        page.paragraph(
            "Its formulas and tables are compared under {link}.", "本節之公式與表，其沿革見 {link}。", link=link
        )
    header = [
        ("Edition", "版本"),
        ("In force", "施行期間"),
        ("Against the one before", "與前一版相比"),
        ("Text", "原文"),
    ]
    page.add(table([page.pick(*each) for each in header], (_line(page, each, clause) for each in NEWEST_FIRST)))
    if cards := list(_cards(page, clause)):
        page.heading(2, style.pick("What each edition requires", "各版之規定"), "required")
        page.add(tag("div", "".join(cards), "versions"))
    page.heading(2, style.pick("See also", "相關條文"), "see-also")
    page.add(bullets(_related(page, clause)))
    return page


def _number(edition: Edition, clause: str) -> str:
    """The edition's own number for it, if that is known."""
    cited = [each.clause for each in filed(edition).get(clause, {}).values() if is_within(each.clause, clause)]
    return own_numbers(edition).get(clause) or (clause if cited else "")


def _line(page: Page, edition: Edition, clause: str) -> list[str]:
    title, number, state = page.say(marks.short_name(edition)), _number(edition, clause), state_of(edition, clause)
    if number:
        anchor = f"#{clause_anchor(number)}" if "." in number and number in clauses.contents(edition) else ""
        title = page.link(
            chapter_page(edition, number) + anchor,
            f"{title} {page.say(Citation(number).text if '.' in number else numbered(number))}",
        )
    return [
        tag("td", title, "unbroken"),
        tag("td", page.say(marks.period_in_force(edition)), "unbroken"),
        tag("td", f"{state_badge(page, state)} {' '.join(_reasons(page, edition, clause, state))}", "prose how"),
        "" if state == "absent" else clauses.official_text(page, edition, number or clause),
    ]


def _reasons(page: Page, edition: Edition, clause: str, state: State) -> Iterator[str]:
    before = predecessor(edition)
    if state == "absent":
        return
    if not before:
        yield page.pick("The rules before this edition are not held.", "本版以前之規定未收錄。")
        return
    own = clause_changes(before, edition)[clause]
    if state == "changed":
        for each in with_subclauses(before, edition, clause)[1]:
            words = " ".join(map(page.say, each.accounts))
            inner = page.link(history_page(each.clause), each.clause) + page.pick(": ", "：")
            yield words if each is own else tag("div", inner + words)
    elif not edition.in_force:
        yield page.pick("As {it}.", "同 {it}。", it=page.style.edition(before.id))
    elif state == "same" and is_whole(before):
        if edition.order:
            yield page.pick("Order {it} leaves it alone.", "{it}令未修正本節。", it=page.say(edition.order))
    elif state == "same":
        yield page.pick(
            "The formulas and tables that are held agree. The wording was not compared.",
            "所收錄之公式與表相同；文字未逐句比對。",
        )
    elif state == "unknown":
        # A clause that the earlier edition lists is compared on its own.
        outer = "" if clause in own_numbers(before) else clause.rpartition(".")[0]
        if outer in own_numbers(NEWEST) and (accounts := clause_changes(before, edition)[outer].accounts):
            yield page.pick(
                "{outer}, which it belongs to, changed: {words}",
                "所屬之{outer}有修正：{words}",
                outer=page.link(history_page(outer), page.say(heading_of(NEWEST, outer))),
                words=" ".join(map(page.say, accounts)),
            )
        elif own.kept:
            yield page.pick(
                "The formulas that both editions confirm agree. For the rest, one of them has no source.",
                "兩版均經查證之公式相同；其餘部分有一版未經查證。",
            )
        elif is_whole(edition) or any(each.is_known for each in filed(edition).get(clause, {}).values()):
            yield page.pick(
                "This edition is known, but the one before has no source.", "本版之規定已知，但前一版未經查證。"
            )
        else:
            yield page.pick("There is no source for this edition's text of it.", "本版此部分之條文未經查證。")
        if own.in_doubt:
            yield page.pick("What is held differs.", "所收錄之內容有所不同。")


def _cards(page: Page, clause: str) -> Iterator[str]:
    """Editions share a card while the clause stays the same, and one account was written for both."""

    def told(edition: Edition) -> Text | None:
        listed = listing(edition, clause)
        return listed.account if listed else None

    runs: list[list[Edition]] = []
    for edition in ENACTED:
        if runs and state_of(edition, clause) == "same" and told(edition) == told(runs[-1][0]):
            runs[-1].insert(0, edition)
        else:
            runs.append([edition])
    for run in reversed(runs):
        if clause in filed(run[0]) or ((listed := listing(run[0], clause)) and listed.account):
            yield _card(page, clause, run)


def _card(page: Page, clause: str, editions: Sequence[Edition]) -> str:
    shown = editions[0]
    account = list(clauses.account(page, listing(shown, clause)))
    held = {name: each for name, each in filed(shown).get(clause, {}).items() if name in law(shown)}

    def provision(name: str) -> str:
        link = page.link(address(shown, name), page.say(label(shown, name)))
        said = "" if account else page.pick(": ", "：") + page.say(catalogue.summary(shown, name))
        return f"{link}{said} {marks.evidence(page, law(shown)[name])}"

    listed = [name for name in held if not (name in catalogue.restatements(shown) and shown.symbols[name].internal)]
    body = [*account, bullets(map(provision, listed)) if listed else ""]
    is_known = is_whole(shown) or any(each.is_known for each in held.values())
    if not account:
        body.insert(0, tag("p", page.say(_HELD if is_known else _BORROWED), "dim"))
    if is_known:
        numbers = {each: _number(each, clause) for each in editions}
        body += [marks.cite_as(page, each, Citation(number).text) for each, number in numbers.items() if number]
    header = page.listed(page.say(marks.short_name(each)) for each in editions)
    return tag("section", tag("header", header) + "".join(body), "version")


def _related(page: Page, clause: str) -> Iterator[str]:
    for each in own_numbers(NEWEST):
        if each == clause.rpartition(".")[0] or each.rpartition(".")[0] == clause:
            yield page.link(history_page(each), page.say(heading_of(NEWEST, each)))
    yield from clauses.method_links(page, NEWEST, clause)
    changed = {
        name: edition
        for edition in EDITIONS
        if (before := predecessor(edition))
        for name in clause_changes(before, edition)[clause].changed
        if name in law(edition) and name in law(before)
    }
    for name, edition in changed.items():
        words = page.pick("Side by side: {it}", "各版並列：{it}", it=page.say(label(edition, name)))
        yield page.link(history_address(name), words)
    yield page.link("history/index", page.pick("All clauses", "全部條文"))


def _index(style: Style) -> Page:
    page = Page("history/index", style.pick("History of each clause", "各條文之沿革"), style, hidden=["toc"])
    page.findable("", page.title)
    page.paragraph(
        "Each edition against the one before it, by today's clause numbers. A clause has changed if a formula, a "
        "table, a condition or the wording under it has. Where an edition's text was not opened, that is not known.",
        "依現行節次，列出各版與其前一版之比較。條文之公式、表、適用條件或文字有任一變動，即為修正；"
        "未能查閱該版條文者，標示為不詳。",
    )

    def line(clause: str) -> str:
        title = page.link(history_page(clause), page.say(heading_of(NEWEST, clause)))
        states = (state_badge(page, state_of(each, clause)) for each in ENACTED[1:])
        return row([title, *states], "td" if "." in clause else "th")

    header = ["", *(page.style.edition(each.id) for each in ENACTED[1:])]
    page.add(table(header, map(line, own_numbers(NEWEST))))
    return page
