"""A table of any length, read in blocks of rows whose cells are text. Its header is found like any other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from statistics import multimode
from typing import Any

import numpy as np
import polars as pl
from attrs import evolve, frozen
from numpy.typing import NDArray

from twseismic.engine import Text
from twseismic.files import file_error, open_text, survey_text
from twseismic.inputs.sources import WORKBOOKS
from twseismic.inputs.tables.accounting import MERGED_DOWN, NOT_USED, OTHER_WORKSHEETS, listed
from twseismic.inputs.tables.cells import as_shown, as_text, bare_number
from twseismic.inputs.tables.delimited import DELIMITERS, LONGEST_ROW, records
from twseismic.inputs.tables.grids import CellGrid, Cells, MergedRange
from twseismic.inputs.tables.header import Header, HeaderFinder
from twseismic.inputs.tables.headings import Glossary
from twseismic.inputs.tables.regular_text import read_regular
from twseismic.inputs.tables.workbooks import Worksheet, worksheets_in

HEADER_WITHIN = 35
MOST_ROWS = 50_000_000
MOST_COLUMNS = 1_000
LARGEST_CSV = 10_000_000_000
LARGEST_UNPACKED = 2_000_000_000
BLOCK_ROWS = 64_000
_BLOCK_CELLS = 2_000_000
_BLOCK_CHARACTERS = 16_000_000


@frozen
class RowBlock:
    """Some rows of a table, without the blank ones."""

    cells: pl.DataFrame
    """A column of text for each heading, named by its position."""
    numbers: NDArray[np.intp]
    """Each row's number in the file, as a spreadsheet shows it."""
    surplus: pl.Series
    """What a row has to the right of the last heading, if anything."""
    typed: Sequence[Cells] | None = None
    """A workbook's own numbers, dates and truth values."""

    def only(self, rows: NDArray[np.intp]) -> RowBlock:
        typed = self.typed and [self.typed[row] for row in rows]
        return RowBlock(self.cells[rows], self.numbers[rows], self.surplus[rows], typed)


@frozen
class StreamedTable:
    top: CellGrid
    """The rows from the first to the end of the header."""
    header: Header
    lines: int
    """How many lines there are under the header, blank ones included."""
    blocks: Iterator[RowBlock]
    notes: Sequence[Text] = ()


def open_table(path: Path, glossary: Glossary, worksheet: str | None = None) -> StreamedTable | None:
    """The table under the file's first header, if it has one."""
    is_workbook = path.suffix.lower() in WORKBOOKS
    table = _in_workbook(path, glossary, worksheet) if is_workbook else _in_text(path, glossary)
    if table and len(table.header.headings) > MOST_COLUMNS:
        text = Text("has over {most} columns. Delete those not needed.", "超過 {most} 欄，請刪除不需要的欄。")
        raise file_error(path, text.fill(most=f"{MOST_COLUMNS:,}"))
    return table


def _in_text(path: Path, glossary: Glossary) -> StreamedTable | None:
    encoding, lines, characters = survey_text(path, LARGEST_CSV, MOST_ROWS)
    with open_text(path, encoding) as file:
        top = file.read(LONGEST_ROW)
    tops = {each: list(islice(records(top + "\n", each, True), HEADER_WITHIN)) for each in DELIMITERS}
    grids, finder = (
        {each: CellGrid([cells for cells, _ in rows]) for each, rows in tops.items()},
        HeaderFinder(glossary),
    )
    headers = {each: header for each, grid in grids.items() if (header := next(finder.headers(grid), None))}
    if not headers:
        return None
    delimiter = max(headers, key=lambda each: (len(headers[each].known), len(headers[each].headings)))
    header = headers[delimiter]
    start, width = tops[delimiter][header.end - 1][1], len(header.headings)
    headed = max(each.position for each in header.headings if each.text) + 1
    rows = min(BLOCK_ROWS, _BLOCK_CELLS // width)
    size = min(rows * characters // max(lines, 1) + 1, _BLOCK_CHARACTERS)

    def blocks() -> Iterator[RowBlock]:
        number, text, is_last = header.end + 1, "", False
        with open_text(path, encoding) as file:
            file.read(start)
            while not is_last:
                more = file.read(size)
                is_last = len(more) < size
                text = (text + more).rstrip("\x1a") + "\n" if is_last else text + more
                cells, end = read_regular(text, delimiter, width) or _read_irregular(text, delimiter, width, is_last)
                if len(text := text[end:]) > LONGEST_ROW:
                    raise file_error(path, _TOO_LONG.fill(row=number + len(cells)))
                yield _block(cells, headed, number, delimiter)
                number += len(cells)

    above = CellGrid(grids[delimiter].rows[: header.end])
    return StreamedTable(above, evolve(header, headings=header.headings[:headed]), lines - header.end, blocks())


_TOO_LONG = Text(
    "row {row} has over a million characters. Check that it is the right file.",
    "第 {row} 列超過一百萬字，請確認檔案是否正確。",
)


def _read_irregular(text: str, delimiter: str, width: int, is_last: bool) -> tuple[pl.DataFrame, int]:
    found = list(records(text, delimiter, is_last, width))
    # Empty cells beyond the header are harmless where most rows have them. In one row, something has pushed them there.
    usual = max(width, min(multimode(len(cells) for cells, _ in found if any(cells)), default=0))

    def surplus(cells: Sequence[str]) -> str:
        beyond = delimiter.join(cells[width:]).rstrip(delimiter)
        return beyond or (delimiter * (len(cells) - width) if len(cells) > usual and any(cells) else "")

    rows = [[*cells[:width], surplus(cells)] for cells, _ in found]
    return _frame(rows, width + 1), found[-1][1] if found else 0


def _frame(rows: Sequence[Sequence[str]], width: int) -> pl.DataFrame:
    columns = {str(at): [row[at] or None if at < len(row) else None for row in rows] for at in range(width)}
    return pl.DataFrame(columns, schema=dict.fromkeys(columns, pl.String))


def _block(
    cells: pl.DataFrame, width: int, first_number: int, delimiter: str = ",", typed: Sequence[Cells] | None = None
) -> RowBlock:
    def is_filled(frame: pl.DataFrame) -> pl.Series:
        return frame.select(pl.any_horizontal(pl.all().str.contains(r"[^\s\ufeff]")).fill_null(False)).to_series()

    kept = np.arange(len(cells))
    if not is_filled(cells[:, :1]).all():
        kept = np.flatnonzero(is_filled(cells).to_numpy())
        cells = cells[kept]
    surplus = pl.repeat(None, len(cells), dtype=pl.String, eager=True)
    if cells.width > width:
        beyond = cells[:, width:]
        joined = pl.concat_str(pl.all(), separator=delimiter, ignore_nulls=True)
        surplus = beyond.select(pl.when(is_filled(beyond)).then(joined)).to_series()
    return RowBlock(cells[:, :width], kept + first_number, surplus, typed and [typed[row] for row in kept.tolist()])


def _in_workbook(path: Path, glossary: Glossary, name: str | None) -> StreamedTable | None:
    finder, found, others = HeaderFinder(glossary), [], []
    for worksheet in worksheets_in(path, name, LARGEST_UNPACKED):
        if header := next(finder.headers(top := worksheet.grid(HEADER_WITHIN)), None):
            found.append((worksheet, evolve(top, rows=top.rows[: header.end]), header))
        else:
            others.append(worksheet.name)
    if len(found) > 1:
        text = Text(
            "has such a table on several sheets: {names}. Choose one with --sheet.",
            "多個工作表含這樣的表格：{names}。請以 --sheet 指定其一。",
        )
        raise file_error(path, text.fill(names=[worksheet.name for worksheet, _, _ in found]))
    if not found:
        return None
    [(worksheet, top, header)] = found
    known = {each.position for each in header.known}
    down = [str(each) for each in top.merged if header.end <= each.top < each.bottom and each.left in known]
    notes = [NOT_USED.fill(parts=OTHER_WORKSHEETS.fill(names=listed(others)))] if others else []
    notes += [MERGED_DOWN.fill(cells=listed(down))] if down else []
    blocks = _worksheet_blocks(_rows_under(worksheet, header, glossary), header)
    return StreamedTable(top, header, worksheet.height - header.end, blocks, notes)


def _worksheet_blocks(rows: Iterator[list[Any]], header: Header) -> Iterator[RowBlock]:
    width, number = len(header.headings), header.end + 1
    while typed := list(islice(rows, min(BLOCK_ROWS, _BLOCK_CELLS // width))):
        yield _block(_frame([[*map(as_text, row)] for row in typed], width), width, number, typed=typed)
        number += len(typed)


def _rows_under(worksheet: Worksheet, header: Header, glossary: Glossary) -> Iterator[list[Any]]:
    """Yields the rows with the units of their number formats, and with a merged cell's value in each of its rows."""
    units = {each.position: glossary.unit_of(each.name or "") for each in header.known}
    starting: dict[int, list[MergedRange]] = {}
    for merged in worksheet.merged:
        starting.setdefault(merged.top, []).append(merged)
    current: list[tuple[MergedRange, Any]] = []
    for index, row in islice(enumerate(worksheet.rows()), header.end, None):
        if worksheet.has_formats:
            row = [as_shown(cell, units.get(position)) for position, cell in enumerate(row)]
        if current or index in starting:
            current = [each for each in current if each[0].bottom >= index]
            current += [(each, row[each.left]) for each in starting.get(index, ()) if each.left < len(row)]
            _fill_merged(row, current, [position for position, unit in units.items() if unit is not None])
        yield row


def _fill_merged(row: list[Any], merged: Sequence[tuple[MergedRange, Any]], measured: Sequence[int]) -> None:
    """A quantity under a cell that is merged across columns gets words in place of a blank, so its row is refused."""
    filled = len(row) - row.count("")
    for cells, value in merged if filled else ():
        row[cells.left] = value
        for position in measured if filled > 1 and bare_number(value) is not None else ():
            if cells.left < position <= cells.right:
                row[position] = f"merged {cells}"
