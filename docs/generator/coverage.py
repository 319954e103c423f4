"""Which clauses of each edition are computed, worked out from what the provisions cite."""

from __future__ import annotations

from collections.abc import Iterator

from twseismic.codes.words import words_of
from twseismic.documents.style import Style
from twseismic.engine import Edition

from . import clauses, marks
from .catalogue import EDITIONS, chapter_page, clause_anchor
from .page import Page, row, table, tag


def pages(style: Style) -> Iterator[Page]:
    page = Page("coverage", style.pick("Coverage", "收錄範圍"), style)
    page.findable("", page.title, style.pick("clauses held and not held", "已收錄及未收錄之條文"))
    page.paragraph(
        "A clause is computed when its formulas, tables and limits are declared. No clause's wording or commentary is "
        "reproduced. A clause that is not computed still binds a design.",
        "「已收錄計算」指該節之公式、表及限制值已納入；本站不轉載條文及解說之文字。未收錄計算之條文，設計時仍須遵守。",
    )
    header = [("Clause", "節次"), ("Heading", "標題"), ("State", "收錄情形"), ("Not held", "未收錄之部分")]
    for edition in reversed(EDITIONS):
        page.heading(2, style.say(marks.short_name(edition)), edition.id)
        if not words_of(edition).source.is_whole:
            page.paragraph(
                "This edition's table of contents was not opened. Whatever is not listed here is not held. A clause "
                "that is computed in part today is taken to be so here. An unconfirmed one has no source in this "
                "edition, and may be another edition's rule.",
                "未取得本版之目錄；下表未列者，均未收錄。現行版僅部分收錄之條文，本版亦同。"
                "標示「未查證」者，本版並無來源，可能係以他版之規定代用。",
            )
        rows = (_row(page, edition, each) for each in clauses.contents(edition))
        page.add(table([page.pick(*each) for each in header], rows))
    yield page


def _row(page: Page, edition: Edition, clause: str) -> str:
    target = chapter_page(edition, clause) + (f"#{clause_anchor(clause)}" if "." in clause else "")
    cells = [
        tag("td" if "." in clause else "th", page.link(target, clause), "unbroken"),
        page.say(clauses.title(edition, clause)),
        clauses.coverage_badge(page, edition, clause),
        page.say(words_of(edition).omissions.get(clause, "")),
    ]
    return row(cells, "td" if "." in clause else "th")
