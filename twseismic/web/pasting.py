"""Cells copied from a spreadsheet, as the rows of an input such as `storey`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, cast

from ..attachments import ATTACHMENTS
from ..engine import InputError, Rows, Symbol, Text
from ..engine.text import figure, plain
from ..readers.levels import bottom_up
from ..readers.sources import Source
from ..sheets import Heading, Sheet, heading_key, is_blank, read_heading
from .uploads import Uploads

_PASTED = "pasted.txt"
_AS_PASTED = Text("Rows pasted: {count}, in the order given.", "已依原順序貼上 {count} 筆。")
_ORDER_UNKNOWN = Text(
    "Storeys pasted: {count}. The first row is taken as the lowest: if it is the roof, choose Reverse.",
    "已貼上 {count} 層，並以第一列為最底層；若第一列是屋頂，請按「上下顛倒」。",
)
_ORDERED = Text(
    "Storeys pasted: {count}, from {lowest} at the bottom to {highest} at the top.",
    "已貼上 {count} 層：最底層為 {lowest}，最上層為 {highest}。",
)
_OF_A_MODEL = Text("{said} Only their heights and weights were read.", "{said}僅讀取層高及重量。")

Row = dict[str, str]


def pasted_rows(symbol: Symbol, text: str, uploads: Uploads) -> tuple[list[Row], Text]:
    """The rows, and what to tell the user of how they were read. Their values are checked with the building's."""
    domain, lines = cast(Rows, symbol.domain), [line for line in text.splitlines() if line.strip()]
    grid = [[cell.strip() for cell in (line.split("\t") if "\t" in text else line.split())] for line in lines]
    if not grid:
        raise InputError.of(Text("there is nothing to paste. Copy the cells first.", "沒有內容，請先複製儲存格。"))
    has_header = not any(map(_is_figure, grid[0]))
    columns = _by_heading(domain, grid[0]) if has_header else _by_position(domain, grid)
    if has_header and symbol.name == "storey" and columns is None:
        return _of_a_model(text, uploads)
    if columns is None or len(grid) == has_header or any(_width(cells) > _width_of(columns) for cells in grid):
        wording = Text(
            "these columns are not understood. Copy {fields}, in that order; or put those headings above them.",
            "無法判斷各欄之意義。請依序複製 {fields}，或於第一列加上這些標題。",
        )
        raise InputError.of(wording.fill(fields=[_label(domain, name) for name in _usual(domain)]))
    sheet = Sheet(columns, (), ())
    rows = [sheet.cells(cells) for cells in grid[has_header:]]
    return _from_the_ground(rows, uploads) if symbol.name == "storey" else (rows, _AS_PASTED.fill(count=len(rows)))


def _is_figure(cell: str) -> bool:
    return re.match(r"[-+]?\.?\d", plain(cell)) is not None


def _width(cells: Sequence[str]) -> int:
    return max((at for at, cell in enumerate(cells, start=1) if not is_blank(cell)), default=0)


def _width_of(columns: dict[str, Heading]) -> int:
    return 1 + max(each.position for each in columns.values())


def _label(domain: Rows, name: str) -> Text:
    return domain.described.get(name, ("", Text(name, name)))[1]


def _usual(domain: Rows) -> list[str]:
    return [name for name in domain.fields if name == "name" or name not in domain.optional]


def _by_heading(domain: Rows, header: Sequence[str]) -> dict[str, Heading] | None:
    """Only if every heading is one of the input's own, so that no column is dropped."""
    spellings = {name: [name, _label(domain, name), _label(domain, name).zh] for name in domain.fields}
    known = {heading_key(each): name for name, several in spellings.items() for each in several}
    headings = [read_heading(at, cell) for at, cell in enumerate(header[: _width(header)])]
    columns = {known.get(heading_key(each.typed), ""): each for each in headings}
    return columns if columns and "" not in columns and len(columns) == len(headings) else None


def _by_position(domain: Rows, grid: Sequence[Sequence[str]]) -> dict[str, Heading] | None:
    """The usual columns, with or without the names. Any more would be guesswork."""
    width = max(map(_width, grid))
    for names in (_usual(domain), [name for name in _usual(domain) if name != "name"]):
        if len(names) == width:
            return {name: Heading(at, name, "") for at, name in enumerate(names)}
    return None


def _from_the_ground(rows: list[Row], uploads: Uploads) -> tuple[list[Row], Text]:
    by_name = {row["name"]: row for row in rows if "name" in row}
    # Bare numbers may only count the rows.
    if len(by_name) == len(rows) and not all(name.isdigit() for name in by_name):
        with suppress(InputError):
            names = bottom_up(Source(uploads / _PASTED), list(by_name))
            return [by_name[name] for name in names], _ordered(names)
    return rows, _ORDER_UNKNOWN.fill(count=len(rows))


def _of_a_model(text: str, uploads: Uploads) -> tuple[list[Row], Text]:
    """ETABS's own tables. Columns without a unit are in the form's."""
    uploads.add(_PASTED, text.encode(errors="replace"))
    try:
        read: Any = ATTACHMENTS["storey_table"].read({"file": _PASTED, "units": "tf, m"}, uploads)
    except InputError as error:
        raise InputError(error.problems) from None
    rows = [{key: figure(cell, 9) if isinstance(cell, float) else cell for key, cell in row.items()} for row in read]
    return rows, _OF_A_MODEL.fill(said=_ordered([row["name"] for row in rows]))


def _ordered(names: Sequence[str]) -> Text:
    return _ORDERED.fill(count=len(names), lowest=names[0], highest=names[-1])
