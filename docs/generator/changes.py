"""What each amendment changed, from `diff`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.documents.style import Style
from twseismic.engine import Edition, Table, Text
from twseismic.engine.declarations.diff import Change, RowChange
from twseismic.engine.declarations.tables import TableRow
from twseismic.lookup.diff_view import KINDS, by_kind

from . import catalogue, marks, tables
from .catalogue import EDITIONS, address, citations, label, law
from .history import side_by_side
from .page import Page, table, tag


def pages(style: Style) -> Iterator[Page]:
    for edition in EDITIONS:
        if before := catalogue.predecessor(edition):
            yield _page(before, edition, style)


def _page(old: Edition, new: Edition, style: Style) -> Page:
    title = style.pick("What changed: {old} to {new}", "修正對照：{old} → {new}", old=old.id, new=marks.short_name(new))
    page, overview = Page(f"changes/{new.id}", title, style), catalogue.overview(new)
    page.findable("", title, style.say(overview))
    page.add(marks.standing(page, new), tag("p", page.say(overview)))
    page.paragraph(
        "Only what is held is compared: a provision or table may show as added, repealed or replaced because one side "
        "lacks it. {link} says what is not held.",
        "僅比較已收錄之規定：某一版未收錄之規定或表，亦會列為新增、刪除或修正。未收錄之部分見{link}。",
        link=page.link("coverage", page.pick("Coverage", "收錄範圍")),
    )
    changes = [each for each in catalogue.changes(old, new).values() if each.name in law(old) or each.name in law(new)]
    for kind in ("replaced", "added", "repealed", "renumbered"):
        if some := [each for each in changes if each.kind == kind]:
            page.heading(2, f"{style.say(KINDS[kind])} ({len(some)})", f"all-{kind}")
            if kind == "replaced":
                for change in some:
                    _replaced(page, old, new, change)
            else:
                page.add(_listing(page, old, new, some))
    return page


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
    sides = [side for side in (old, new) if changes[0].name in law(side)]

    def line(name: str) -> list[str]:
        where = [page.link(address(side, name), page.say(marks.cited(citations(law(side)[name])))) for side in sides]
        said = [page.say(catalogue.summary(sides[0], name))] if len(sides) == 1 else []
        return [page.say(label(sides[-1], name)), *where, *said]

    header = [Text("Provision", "規定"), *(side.id for side in sides), *([""] if len(sides) == 1 else [])]
    return table([page.say(each) for each in header], [line(each.name) for each in changes])
