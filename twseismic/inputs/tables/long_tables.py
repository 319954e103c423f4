"""A table of any length, in blocks of rows whose cells are text."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime, time
from itertools import islice
from pathlib import Path
from statistics import multimode
from typing import Any

import numpy as np
import polars as pl
from attrs import frozen
from numpy.typing import NDArray

from twseismic.engine import Text
from twseismic.files import file_error, open_text, survey_text
from twseismic.inputs.tables.delimited import LONGEST_ROW, read_regular, records
from twseismic.inputs.tables.headings import DELIMITERS, HEADER_WITHIN, Grid
from twseismic.inputs.tables.workbooks import WORKBOOKS, error_cells, open_workbook

MOST_ROWS = 50_000_000
MOST_COLUMNS = 1_000
LARGEST_CSV = 10_000_000_000
LARGEST_UNPACKED = 2_000_000_000
BLOCK_ROWS = 64_000
_BLOCK_CELLS = 2_000_000
_BLOCK_CHARACTERS = 16_000_000

Score = Callable[[Sequence[Any]], int]
"""How many of a row's cells are known headings; 0 for a row that cannot be the header."""


@frozen
class Block:
    """Blank rows are left out."""

    cells: pl.DataFrame
    """A column of text for each heading, named by its position."""
    numbers: NDArray[np.intp]
    """Each row's number in the file, as a spreadsheet shows it."""
    surplus: pl.Series
    """What a row has to the right of the last heading, if anything."""
    typed: Grid | None = None
    """A workbook's own numbers, dates and truth values."""

    def only(self, rows: NDArray[np.intp]) -> Block:
        typed = self.typed and [self.typed[row] for row in rows]
        return Block(self.cells[rows], self.numbers[rows], self.surplus[rows], typed)


@frozen
class LongTable:
    title: Sequence[Sequence[Any]]
    """The rows above the header."""
    header: Sequence[str]
    lines: int
    """Under the header, blank ones included."""
    blocks: Iterator[Block]


def open_table(path: Path, score: Score, sheet: str | None = None) -> LongTable | None:
    """The table under the first row that scores, if any does."""
    table = _in_workbook(path, score, sheet) if path.suffix.lower() in WORKBOOKS else _in_text(path, score)
    if table and len(table.header) > MOST_COLUMNS:
        text = Text("has over {most} columns. Delete those not needed.", "超過 {most} 欄，請刪除不需要的欄。")
        raise file_error(path, text.fill(most=f"{MOST_COLUMNS:,}"))
    return table


def _best(rows: Sequence[Sequence[Any]], score: Score) -> tuple[int, int]:
    """The header's score and position. A row of group headings may stand right above it."""
    scores = [*map(score, rows), 0, 0]
    first = next((at for at, each in enumerate(scores) if each), 0)
    return max((scores[at], at) for at in (first, first + (scores[first + 1] > scores[first])))


def _in_text(path: Path, score: Score) -> LongTable | None:
    encoding, lines, characters = survey_text(path, LARGEST_CSV, MOST_ROWS)
    with open_text(path, encoding) as file:
        top = file.read(LONGEST_ROW)
    tops = {each: list(islice(records(top + "\n", each, True), HEADER_WITHIN)) for each in DELIMITERS}
    ranked = {delimiter: _best([cells for cells, _ in rows], score) for delimiter, rows in tops.items()}
    delimiter = max(ranked, key=lambda each: ranked[each][0])
    best, position = ranked[delimiter]
    if not best:
        return None
    header, start = tops[delimiter][position]
    width, rows = len(header), min(BLOCK_ROWS, _BLOCK_CELLS // len(header))
    while not header[-1].strip():
        header.pop()
    size = min(rows * characters // max(lines, 1) + 1, _BLOCK_CHARACTERS)

    def blocks() -> Iterator[Block]:
        number, text, is_last = position + 2, "", False
        with open_text(path, encoding) as file:
            file.read(start)
            while not is_last:
                more = file.read(size)
                is_last = len(more) < size
                text = (text + more).rstrip("\x1a") + "\n" if is_last else text + more
                cells, end = read_regular(text, delimiter, width) or _read_irregular(text, delimiter, width, is_last)
                if len(text := text[end:]) > LONGEST_ROW:
                    raise file_error(path, _TOO_LONG.fill(row=number + len(cells)))
                yield _block(cells, len(header), number, delimiter)
                number += len(cells)

    return LongTable([cells for cells, _ in tops[delimiter][:position]], header, lines - position - 1, blocks())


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
    cells: pl.DataFrame, width: int, first_number: int, delimiter: str = ",", typed: Grid | None = None
) -> Block:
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
    return Block(cells[:, :width], kept + first_number, surplus, typed and [typed[row] for row in kept])


def _in_workbook(path: Path, score: Score, name: str | None) -> LongTable | None:
    with open_workbook(path, LARGEST_UNPACKED) as book:
        if name is not None and name not in book.sheet_names:
            text = Text('has no sheet "{name}". Give one of {names}.', "沒有「{name}」工作表。請填 {names}。")
            raise file_error(path, text.fill(name=name, names=book.sheet_names))
        found = {}
        for each in book.sheet_names if name is None else [name]:
            sheet = book.get_sheet_by_name(each)
            top = sheet.to_python(skip_empty_area=False, nrows=HEADER_WITHIN) if sheet.height else []
            if (ranked := _best(top, score))[0]:
                found[each] = sheet, top[: ranked[1]], top[ranked[1]]
        if len(found) > 1:
            text = Text(
                "has such a table on several sheets: {names}. Choose one with --sheet.",
                "多個工作表含這樣的表格：{names}。請以 --sheet 指定其一。",
            )
            raise file_error(path, text.fill(names=list(found)))
        if not found:
            return None
        [(name, (sheet, title, header))] = found.items()
        errors = error_cells(path, name)
    blocks = _sheet_blocks(sheet, len(title) + 1, len(header), errors)
    return LongTable(title, [as_text(cell) for cell in header], sheet.end[0] - len(title), blocks)


def _sheet_blocks(sheet: Any, start: int, width: int, errors: Mapping[int, Mapping[int, str]]) -> Iterator[Block]:
    rows = islice(sheet.iter_rows(), start, None)
    while typed := [[""] * (width - len(row)) + row for row in islice(rows, min(BLOCK_ROWS, _BLOCK_CELLS // width))]:
        for number, row in enumerate(typed, start):
            for column, error in errors.get(number, {}).items():
                row[column : column + 1] = [error]
        cells = _frame([[*map(as_text, row)] for row in typed], width)
        yield _block(cells, width, start + 1, typed=typed)
        start += len(typed)


def as_text(cell: object) -> str:
    """A workbook's cell as it would be typed."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell).removesuffix(".0")
