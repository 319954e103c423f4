"""What each amendment changed, from `diff`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.codes.words import words_of
from twseismic.documents.style import Style
from twseismic.engine import Edition, Table
from twseismic.engine.declarations.diff import Change, RowChange
from twseismic.engine.declarations.tables import TableRow
from twseismic.lookup.clause_changes import ClauseChange, changes_by_name
from twseismic.lookup.clauses import numbered, predecessor, title_of
from twseismic.lookup.diff_summary import changed_clauses, changed_title, number_in, remarks
from twseismic.lookup.diff_view import KINDS, by_kind, by_outcome

from . import catalogue, clauses, marks, tables
from .catalogue import EDITIONS, address, citations, label, law
from .history import side_by_side
from .page import Page, table, tag


def pages(style: Style) -> Iterator[Page]:
    for edition in EDITIONS:
        if before := predecessor(edition):
            yield _page(before, edition, style)


def _page(old: Edition, new: Edition, style: Style) -> Page:
    title = style.pick("What changed: {old} to {new}", "修正對照：{old} → {new}", old=old.id, new=marks.short_name(new))
    page, overview = Page(f"changes/{new.id}", title, style), catalogue.overview(new)
    page.findable("", title, style.say(overview))
    page.add(marks.standing(page, new))
    _by_clause(page, old, new)
    changes = [each for each in changes_by_name(old, new).values() if each.name in law(old) or each.name in law(new)]
    page.heading(2, style.pick("Formulas and tables", "公式及表"), "formulas")
    for kind, some in by_outcome(old, new, changes).items():
        if kind == KINDS["replaced"]:
            for change in some:
                _replaced(page, old, new, change)
        else:
            summary = tag("summary", f"{page.say(kind)} ({len(some)})")
            page.add(tag("details", summary + _listing(page, old, new, some), "abstract"))
    return page


def _by_clause(page: Page, old: Edition, new: Edition) -> None:
    def link(clause: str) -> str:
        return page.link(clauses.history_page(clause), page.say(numbered(clause)))

    def line(change: ClauseChange) -> list[str]:
        words = " ".join(map(page.say, change.accounts))
        source = tag("div", clauses.official_text(page, new, change.clause)) if words_of(new).source.pages else ""
        number = page.link(clauses.history_page(change.clause), page.say(number_in(new, change.clause)))
        return [tag("td", number, "unbroken"), page.say(title_of(change.clause, new)), words + source]

    page.heading(2, page.style.say(changed_title(old, new)), "clauses")
    page.add(table([], map(line, changed_clauses(old, new))))
    for remark in remarks(old, new):
        words = f"{tag('span', page.say(remark.title), 'lead-in')}{page.say(remark.explanation)}"
        page.add(tag("p", f"{words} {page.listed(map(link, remark.clauses))}", "account"))


def _replaced(page: Page, old: Edition, new: Edition, change: Change) -> None:
    page.heading(3, page.style.say(label(new, change.name)), change.name)
    if not change.rows:
        page.add(side_by_side(page, change.name, [[old], [new]]))
        return
    declared = new.tables[change.name]
    page.add(tag("p", page.link(address(new, change.name), page.say(declared.citation.text)), "provenance"))
    for what, rows in by_kind(change.rows, page.style).items():
        header = [tables.column_heading(page, new, declared, each) for each in _columns(declared, rows)]
        listed = table(header, (list(_row(page, declared, rows, each)) for each in rows))
        opened = {"open": ""} if len(rows) <= 40 else {}
        page.add(tag("details", tag("summary", f"{page.say(what)} ({len(rows)})") + listed, "abstract", **opened))


def _columns(declared: Table, rows: Sequence[RowChange]) -> list[str]:
    filled = {name for each in rows for side in (each.old, each.new) for name, cell in (side or {}).items() if cell}
    return [
        *filter(None, [*declared.keys, declared.axis]),
        *(each for each in declared.value_columns if each in filled),
    ]


def _row(page: Page, declared: Table, among: Sequence[RowChange], change: RowChange) -> Iterator[str]:
    yield from tables.cells(page, change.key)
    for column in _columns(declared, among)[len(change.key) :]:
        sides: list[TableRow] = [side for side in (change.old, change.new) if side]
        was, *now = tables.cells(page, [side[column] for side in sides])
        yield was if not now or now == [was] else f"{tag('del', was) if was else '–'} → {tag('strong', now[0] or '–')}"


def _listing(page: Page, old: Edition, new: Edition, changes: Sequence[Change]) -> str:
    def where(side: Edition, name: str) -> str:
        item = law(side).get(name)
        return page.link(address(side, name), page.say(marks.cited(citations(item)))) if item else "–"

    def line(name: str) -> list[str]:
        return [page.say(label(new if name in law(new) else old, name)), where(old, name), where(new, name)]

    return table([page.pick("Provision", "規定"), old.id, new.id], [line(each.name) for each in changes])
