"""Cells copied from a spreadsheet, as the rows of an input such as `storey`."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import zip_longest
from pathlib import Path
from typing import cast

from attrs import evolve

from twseismic.engine import InputError, Rows, Symbol, Text
from twseismic.engine.text import figure, plain
from twseismic.inputs.finding import SUMMARY
from twseismic.inputs.levels import bottom_up, is_base, is_roof, is_underground
from twseismic.inputs.sources import Source
from twseismic.inputs.storeys import read_floors, storey_sources
from twseismic.inputs.tables import Heading, Sheet, heading_key, is_blank, read_heading
from twseismic.web.uploads import Uploads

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
_OF_A_MODEL = Text("{said} Only heights and weights are read, in m and tf.", "{said}僅讀取層高及重量，單位為 m、tf。")

_OF_THE_CELLS = Text("What was pasted: {text}", "貼上之內容：{text}")
_TOTAL_LEFT_OUT = Text("{said} The row of totals was left out.", "{said}合計列已略去。")
_UNDERGROUND = Text(
    "{said} Remove {names} if under the base: every row here adds to the height and the weight.",
    "{said}{names} 若位於基面以下，請刪除：此表各列均計入高度及重量。",
)
_NOT_UNDERSTOOD = Text(
    "These columns are not understood. Copy {fields}, in that order; or put those headings above them.",
    "無法判斷各欄之意義。請依序複製 {fields}，或於第一列加上這些標題。",
)
_ALSO_HEADED = {
    "name": ("storey", "story", "floor", "樓層", "樓層別", "樓層名稱"),
    "height": ("story height", "樓高", "樓層高度"),
    "weight": ("重量", "樓層重量", "W"),
}

Row = dict[str, str]
Grid = list[list[str]]


def pasted_rows(symbol: Symbol, text: str, uploads: Uploads) -> tuple[list[Row], Text]:
    """The rows, and what to tell the user of how they were read. Their values are checked with the building's."""
    domain, grid = cast(Rows, symbol.domain), _grid(text)
    if not grid:
        raise InputError.of(Text("There is nothing to paste. Copy the cells first.", "沒有內容，請先複製儲存格。"))
    rows = _rows(domain, grid)
    if symbol.name == "storey" and _is_heading(grid[0]) and (not rows or any(is_base(cells[0]) for cells in grid)):
        rows, said = _of_a_model(text, uploads)
    elif not rows:
        raise InputError.of(_NOT_UNDERSTOOD.fill(fields=[_label(domain, name) for name in _usual(domain)]))
    elif symbol.name != "storey":
        return rows, _AS_PASTED.fill(count=len(rows))
    else:
        storeys = _without_totals(rows)
        has_totals = len(storeys) < len(rows)
        rows, said = _from_the_ground(storeys, uploads)
        said = _TOTAL_LEFT_OUT.fill(said=said) if has_totals else said
    underground = [row["name"] for row in rows if is_underground(row.get("name", ""))]
    return rows, _UNDERGROUND.fill(said=said, names=underground) if underground else said


def _grid(text: str) -> Grid:
    """Without blank rows and columns, and of one width. Excel quotes a cell that holds a line break."""
    lines: Iterable[list[str]] = (line.split() for line in text.splitlines())
    if "\t" in text:
        try:
            lines = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
        except csv.Error:  # A quotation mark that is only text.
            lines = (line.split("\t") for line in text.splitlines())
    filled = [[" ".join(cell.split()) for cell in cells] for cells in lines if not all(map(is_blank, cells))]
    columns = [column for column in zip_longest(*filled, fillvalue="") if not all(map(is_blank, column))]
    return [list(cells) for cells in zip(*columns, strict=True)]


def _rows(domain: Rows, grid: Grid) -> list[Row]:
    """None unless every column is understood, so that no column is dropped."""
    header, *body = grid
    if not _is_heading(header):
        columns, body = _by_position(domain, len(header)), grid
    else:
        if body and _is_heading(body[0]) and not all(map(is_blank, body[0][1:])):  # A row of units.
            header = list(map(_with_unit, header, body.pop(0)))
        columns = _by_heading(domain, header)
    return [Sheet(columns, (), ()).cells(cells) for cells in body] if columns else []


def _with_unit(heading: str, cell: str) -> str:
    """Two units that differ both stay, so that neither is taken."""
    unit = plain(cell).strip("()[]")
    return heading if is_blank(unit) or unit == read_heading(0, heading).unit else f"{heading} ({unit})"


def _is_heading(cells: Sequence[str]) -> bool:
    return not any(map(_is_figure, cells))


def _is_figure(cell: str) -> bool:
    return re.match(r"[-+]?\.?\d", plain(cell)) is not None


def _label(domain: Rows, name: str) -> Text:
    return domain.described.get(name, ("", Text(name, name)))[1]


def _usual(domain: Rows) -> list[str]:
    return [name for name in domain.fields if name == "name" or name not in domain.optional]


def _by_heading(domain: Rows, header: Sequence[str]) -> dict[str, Heading] | None:
    known = {
        heading_key(spelling): name
        for name in domain.fields
        for spelling in (name, _label(domain, name), _label(domain, name).zh, *_ALSO_HEADED.get(name, ()))
    }
    headings = [read_heading(at, cell) for at, cell in enumerate(header)]
    columns = {known.get(heading_key(each.typed), ""): each for each in headings}
    return columns if "" not in columns and len(columns) == len(headings) else None


def _by_position(domain: Rows, width: int) -> dict[str, Heading] | None:
    """The usual columns, with or without the names. Any more would be guesswork."""
    for names in (_usual(domain), [name for name in _usual(domain) if name != "name"]):
        if len(names) == width:
            return {name: Heading(at, name, "") for at, name in enumerate(names)}
    return None


def _without_totals(rows: list[Row]) -> list[Row]:
    """A row of sums would pass for a storey, and double the building."""
    kept = [row for row in rows if not any(SUMMARY.fullmatch(row.get(key, "")) for key in ("name", "height"))] or rows
    *others, last = kept
    is_sum = "weight" in last and all(_adds_up(kept, key) for key in ("height", "weight") if key in last)
    return others if is_sum and len(others) > 1 and "name" not in last else kept


def _adds_up(rows: Sequence[Row], key: str) -> bool:
    found = [re.match(r"\d+(\.\d+)?", plain(row.get(key, "")).replace(",", "")) for row in rows]
    *parts, whole = (float(each[0]) if each else math.nan for each in found)
    return math.isclose(sum(parts), whole, rel_tol=0.002)


def _from_the_ground(rows: list[Row], uploads: Uploads) -> tuple[list[Row], Text]:
    by_name = {row["name"]: row for row in rows if "name" in row}
    # Bare numbers may only count the rows.
    if len(by_name) == len(rows) and not all(name.isdigit() for name in by_name):
        with suppress(InputError):
            names = bottom_up(Source(uploads / _PASTED), list(by_name))
            return [by_name[name] for name in names], _ordered(names)
        if is_roof(rows[0]["name"]) and not is_roof(rows[-1]["name"]):
            return rows[::-1], _ordered([*by_name][::-1])
    return rows, _ORDER_UNKNOWN.fill(count=len(rows))


def _of_a_model(text: str, uploads: Uploads) -> tuple[list[Row], Text]:
    """ETABS's own tables, which hold the heights or the masses. Columns without a unit are in the form's."""
    uploads.add(_PASTED, text.encode(errors="replace"))
    try:
        floors = read_floors(storey_sources({"file": _PASTED, "units": "tf, m"}, cast(Path, uploads)))
    except InputError as error:
        raise InputError(evolve(each, text=_OF_THE_CELLS.fill(text=each.text)) for each in error.problems) from None
    rows = [
        {"name": each.name}
        | {
            key: figure(value, 9)
            for key, value in (("height", each.height), ("weight", each.weight))
            if value is not None
        }
        for each in floors
    ]
    return rows, _OF_A_MODEL.fill(said=_ordered([each.name for each in floors]))


def _ordered(names: Sequence[str]) -> Text:
    return _ORDERED.fill(count=len(names), lowest=names[0], highest=names[-1])
