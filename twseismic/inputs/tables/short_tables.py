"""A short table, read whole."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import frozen

from twseismic.engine import Text
from twseismic.files import file_error, read_text
from twseismic.inputs.tables.headings import (
    DELIMITERS,
    HEADER_WITHIN,
    Grid,
    Heading,
    heading_key,
    is_blank,
    read_heading,
    with_heading_unit,
)
from twseismic.inputs.tables.workbooks import WORKBOOKS, open_workbook


@frozen
class Sheet:
    """`columns` are the headings that were recognised; `others` are the rest, as typed."""

    columns: Mapping[str, Heading]
    others: Sequence[str]
    rows: Sequence[tuple[int, Sequence[Any]]]
    """Each with its row number in the file. Blank rows are left out."""

    def cells(self, row: Sequence[Any]) -> dict[str, Any]:
        """The filled cells by column, a bare number taking its heading's unit."""
        cells = {}
        for name, heading in self.columns.items():
            cell = row[heading.position] if heading.position < len(row) else ""
            if not is_blank(cell):
                cells[name] = with_heading_unit(cell, heading.unit)
        return cells


def read_sheet(path: Path, spellings: Mapping[str, Sequence[str]], required: str) -> Sheet:
    """The one table in the file that has the column `required`. `spellings` gives each column's other headings."""
    known = {heading_key(spelling): name for name, others in spellings.items() for spelling in (name, *others)}
    found = [sheet for grid in read_grids(path) if (sheet := _find_table(path, grid, known, required))]
    if path.suffix.lower() not in WORKBOOKS:  # The grids are one text under each delimiter: the right one splits most.
        found = sorted(found, key=lambda sheet: len(sheet.columns))[-1:]
    if len(found) > 1:
        raise file_error(path, Text("has several such tables. Keep one sheet.", "含多個這樣的工作表，請只保留一個。"))
    if not found:
        text = Text("has no header row with {names}. Add one.", "找不到含 {names} 之標題列，請補上。")
        raise file_error(path, text.fill(names=" / ".join([required, *spellings[required]])))
    return found[0]


def read_grids(path: Path) -> Iterator[Grid]:
    if path.suffix.lower() in WORKBOOKS:
        with open_workbook(path) as book:
            grids = [book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names]
        yield from grids
        return
    text = read_text(path)
    for delimiter in DELIMITERS:
        try:
            yield list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            continue


def _find_table(path: Path, grid: Grid, known: Mapping[str, str], required: str) -> Sheet | None:
    for number, header in enumerate(grid[:HEADER_WITHIN], start=1):
        headings = [read_heading(position, cell) for position, cell in enumerate(header) if not is_blank(cell)]
        names = [known.get(heading_key(heading.typed)) for heading in headings]
        if required not in names:
            continue
        if twice := sorted({name for name in names if name and names.count(name) > 1}):
            raise file_error(
                path, Text("has two columns for {names}. Keep one.", "{names} 欄重複，請只保留一欄。").fill(names=twice)
            )
        rows = [(at, row) for at, row in enumerate(grid[number:], start=number + 1) if not all(map(is_blank, row))]
        if long := [at for at, row in rows if not all(map(is_blank, row[len(header) :]))]:
            text = Text(
                "row {row} has more cells than the header. Look for a comma inside a number.",
                "第 {row} 列之欄數多於標題列，請檢查數值中是否有逗號。",
            )
            raise file_error(path, text.fill(row=long[0]))
        columns = {name: heading for name, heading in zip(names, headings, strict=True) if name}
        return Sheet(columns, [heading.typed for heading in headings if heading not in columns.values()], rows)
    return None
