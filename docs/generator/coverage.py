"""Which clauses of each edition are held, worked out from what the provisions cite."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby

from twseismic.codes.words import words_of
from twseismic.documents.style import Style
from twseismic.engine import Edition, Text

from . import marks
from .catalogue import EDITIONS, METHODS, chapter_page, citations, clause_anchor, in_clause_order, law
from .page import Page, row, table, tag

_STATES = {"held": Text("held", "已收錄"), "part": Text("in part", "部分收錄"), "absent": Text("not held", "未收錄")}


def pages(style: Style) -> Iterator[Page]:
    page = Page("coverage", style.pick("Coverage", "收錄範圍"), style)
    page.findable("", page.title, style.pick("clauses held and not held", "已收錄及未收錄之條文"))
    page.paragraph(
        "A clause is held when its formulas, tables and limits are declared. No clause's wording or commentary is "
        "reproduced. A clause that is not held still binds a design.",
        "「已收錄」指該節之公式、表及限制值已納入；本站不轉載條文及解說之文字。未收錄之條文，設計時仍須遵守。",
    )
    for edition in reversed(EDITIONS):
        page.heading(2, style.say(marks.short_name(edition)), edition.id)
        clauses = in_clause_order(words_of(edition).clauses)
        if all(_state(edition, clause, clauses) != "absent" for clause in clauses):
            page.paragraph(
                "This edition's table of contents was not opened. Whatever is not listed here is not held.",
                "未取得本版之目錄；下表未列者，均未收錄。",
            )
        header = [
            page.pick(*each)
            for each in [("Clause", "節次"), ("Heading", "標題"), ("State", "收錄情形"), ("Not held", "未收錄之部分")]
        ]
        page.add(table(header, _rows(page, edition, clauses)))
    yield page


@cache
def _cited(edition: Edition) -> dict[str, str]:
    """Each cited clause, and where it is shown. The evaluation holds a clause of the editions that list it."""
    return {
        each.clause: f"{chapter_page(holder, each.clause)}#{clause_anchor(each.clause)}"
        for holder in (*METHODS, edition)
        for item in law(holder).values()
        for each in citations(item)
        if each.clause in words_of(edition).clauses
    }


def _within(clause: str, clauses: Sequence[str]) -> list[str]:
    return [each for each in clauses if each.startswith(f"{clause}.")]


def _state(edition: Edition, clause: str, clauses: Sequence[str]) -> str:
    states = {_state(edition, each, clauses) for each in _within(clause, clauses)}
    if clause in _cited(edition):
        states.add("held")
    if states <= {"absent"}:
        return "absent"
    is_listed_whole = "." in clause  # A chapter's list of sections may be only those that are cited.
    return "held" if states == {"held"} and is_listed_whole and clause not in words_of(edition).omissions else "part"


def _rows(page: Page, edition: Edition, clauses: Sequence[str]) -> Iterator[str]:
    for chapter, together in groupby(clauses, lambda clause: clause.partition(".")[0]):
        for clause in together:
            state, title = _state(edition, clause, clauses), page.say(words_of(edition).clauses[clause].title)
            if clause in _cited(edition):
                title = page.link(_cited(edition)[clause], title)
            omitted = page.say(words_of(edition).omissions.get(clause, ""))
            cells = [clause, title, tag("span", page.say(_STATES[state]), f"badge {state}"), omitted]
            yield row(cells, "th" if clause == chapter else "td")
