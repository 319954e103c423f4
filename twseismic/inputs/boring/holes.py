"""Picking one hole from a file of many boring logs."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from attrs import evolve

from twseismic.engine import Text
from twseismic.engine.text import plain
from twseismic.inputs.boring.titles import hole_in_title
from twseismic.inputs.tables import DataRow, DataTable
from twseismic.inputs.tables.headings import heading_key

_OTHER_HOLES = Text("other boreholes", "其他鑽孔")
_SEVERAL = Text(
    'holds several boreholes. Pick one, as in {{ file = "{file}", hole = "{first}" }}. They are: {holes}.',
    '含多個鑽孔，請指定其一，如 {{ file = "{file}", hole = "{first}" }}。鑽孔有：{holes}。',
)
_NO_SUCH_HOLE = Text(
    'has no one borehole "{hole}". Pick one of: {holes}.', "無法由「{hole}」確定鑽孔，請自下列擇一：{holes}。"
)
_NO_NAMES = Text(
    'names no borehole, so "{hole}" cannot be picked. Head their column 孔號, or leave out hole.',
    "沒有鑽孔編號，無法選取「{hole}」。請以「孔號」為該欄標題，或刪去 hole。",
)


def of_one_hole(tables: Sequence[DataTable]) -> list[DataTable]:
    """The tables with only the rows of the hole that the user names, or of the only hole."""
    source = tables[0].source
    wanted = plain(str(source.options.get("hole", "")))
    named = [_with_holes(table, by_worksheet=len(tables) > 1) for table in tables]
    short = _short_names([*dict.fromkeys(hole for rows in named for hole, _ in rows)])
    holes = [hole for hole in short if heading_key(hole) == heading_key(wanted)] if wanted else [*short]
    holes = holes or [hole for hole, name in short.items() if heading_key(name) == heading_key(wanted)]
    if len(holes) != 1:
        listed = [*filter(None, short.values())]
        text = _NO_NAMES if not listed else _NO_SUCH_HOLE if wanted else _SEVERAL
        raise source.refusal(text.fill(hole=wanted, holes=listed, first="".join(listed[:1]), file=source.path.name))
    kept = [[row for hole, row in rows if hole == holes[0]] for rows in named]
    found = [table.only(rows, _OTHER_HOLES) for table, rows in zip(tables, kept, strict=True) if rows]
    return _joined_pages(found) if hole_in_title(found[0]) else found


def _joined_pages(tables: list[DataTable]) -> list[DataTable]:
    """A printed log repeats its title on each page. Its depths show whether the pages follow one another."""
    first = tables[0]
    is_alike = all(each.grid is first.grid and each.columns == first.columns for each in tables)
    if not is_alike or "thickness" in first.columns:
        return tables
    return [evolve(first, rows=[row for each in tables for row in each.rows])]


def _with_holes(table: DataTable, by_worksheet: bool) -> list[tuple[str, DataRow]]:
    """People name a hole in its first row only, or above its table, or give each hole a worksheet."""
    names = [row.word("borehole") for row in table.rows]
    hole = next(filter(None, names), "") or hole_in_title(table) or (table.grid.worksheet if by_worksheet else "")
    named = []
    for name, row in zip(names, table.rows, strict=True):
        hole = name or hole
        named.append((hole, row))
    return named


def _short_names(holes: Sequence[str]) -> dict[str, str]:
    """A survey puts the project's number first. It is left out where the rest still tells the holes apart."""
    rest = {hole: re.sub(r"^\d{6,}_(?=.)", "", hole) for hole in holes}
    counts = Counter(rest.values())
    return {hole: name if counts[name] == 1 else hole for hole, name in rest.items()}
