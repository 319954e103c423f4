"""The worksheets of a workbook, with their merged cells, error cells and number formats."""

from __future__ import annotations

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from attrs import frozen

from twseismic.engine import Text
from twseismic.files import file_error, unreadable
from twseismic.inputs.sources import Source
from twseismic.inputs.tables.cells import column_letters
from twseismic.inputs.tables.grids import CellGrid, MergedRange
from twseismic.inputs.tables.markup import Markup
from twseismic.inputs.tables.other_workbooks import read_ods_markup, read_xls_markup
from twseismic.inputs.tables.xlsx import read_xlsx_markup

LARGEST_WORKBOOK = 100_000_000
MOST_CELLS = 60_000_000
_MOST_EMPTY_CELLS = 5_000_000
_SPARSEST = 50
_TIGHTEST_PACKING = 100
"""Real worksheets unpack to some ten times their size."""
_MARKUP_READERS = {".xls": read_xls_markup, ".ods": read_ods_markup}


@frozen
class Worksheet:
    name: str
    _cells: Any
    _markup: Markup

    @property
    def height(self) -> int:
        return int(self._cells.end[0]) + 1 if self._cells.height else 0

    @property
    def merged(self) -> list[MergedRange]:
        found = self._cells.merged_cell_ranges or ()
        return [MergedRange(*first, *last) for first, last in found] or self._markup.merged

    @property
    def has_formats(self) -> bool:
        return bool(self._markup.formats)

    def rows(self) -> Iterator[list[Any]]:
        """Yields every row from the first. An error is its text, which would otherwise read as a blank."""
        width = self._cells.end[1] + 1 if self.height else 0
        for index, cells in enumerate(self._cells.iter_rows() if self.height else ()):
            row = [""] * (width - len(cells)) + cells
            for position, format in self._markup.formats.get(index, {}).items():
                if position < width and type(row[position]) in (int, float):
                    row[position] = format(row[position])
            for position, error in self._markup.errors.get(index, {}).items():
                row += [""] * (position + 1 - len(row))
                row[position] = error
            yield row

    def grid(self, most_rows: int | None = None) -> CellGrid:
        rows = [() if row.count("") == len(row) else row for row in islice(self.rows(), most_rows)]
        return CellGrid(rows, self.name, self.merged, hidden_rows=self._markup.hidden_rows)


def read_worksheets(source: Source) -> list[CellGrid]:
    """The worksheet that the user names, or all that are not empty."""
    return [each.grid() for each in worksheets_in(source.path, source.worksheet or None)]


def worksheets_in(path: Path, name: str | None, largest: int | None = None) -> Iterator[Worksheet]:
    with _opened(path, largest or LARGEST_WORKBOOK) as book:
        if name is not None and name not in book.sheet_names:
            text = Text('has no sheet "{name}". Give one of {names}.', "沒有「{name}」工作表。請填 {names}。")
            raise file_error(path, text.fill(name=name, names=book.sheet_names))
        for each in _with_cells(book) if name is None else [name]:
            markup = _MARKUP_READERS.get(path.suffix.lower(), read_xlsx_markup)(path, each)
            _refuse_stray_cells(path, each, markup)
            if (worksheet := Worksheet(each, book.get_sheet_by_name(each), markup)).height:
                yield worksheet


def _with_cells(book: Any) -> list[str]:
    """The names of the worksheets, without those of charts and macros."""
    from python_calamine import SheetTypeEnum

    return [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]


@contextmanager
def _opened(path: Path, largest: int) -> Iterator[Any]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _refuse_absurd_size(path, largest)
        with CalamineWorkbook.from_path(path) as book:
            yield book
    except OSError as error:
        raise unreadable(path, error) from None
    except (CalamineError, zipfile.BadZipFile, zlib.error, NotImplementedError, RuntimeError):
        text = Text(
            "is no workbook, or has a password. Save it again from Excel, without one.",
            "不是有效的活頁簿，或設有密碼。請以 Excel 重新存檔，且不設密碼。",
        )
        raise file_error(path, text) from None


def _refuse_absurd_size(path: Path, largest: int) -> None:
    size = path.stat().st_size
    if zipfile.is_zipfile(path):
        largest = min(largest, max(LARGEST_WORKBOOK, _TIGHTEST_PACKING * size))
        with zipfile.ZipFile(path) as archive:
            size = sum(member.file_size for member in archive.infolist())
    if size > largest:
        text = Text("unpacks to over {size} MB. Save the table alone.", "解壓後超過 {size} MB，請單獨另存此表。")
        raise file_error(path, text.fill(size=largest // 10**6))


def _refuse_stray_cells(path: Path, worksheet: str, markup: Markup) -> None:
    """A worksheet is held as one rectangle, so a single cell in its far corner would take all the memory there is."""
    rows, columns = markup.lowest[0] + 1, max(markup.lowest[1], markup.rightmost[1]) + 1
    area = rows * max(columns, 26)
    if area > MOST_CELLS or area > max(_MOST_EMPTY_CELLS, _SPARSEST * markup.filled):
        far = {f"{column_letters(at)}{row + 1}": None for row, at in (markup.lowest, markup.rightmost) if row or at}
        text = Text(
            'the worksheet "{name}" has {rows} rows by {columns} columns, out to {cells}. '
            "Delete the stray cells, or save the table as CSV.",
            "「{name}」工作表達 {rows} 列、{columns} 欄，最遠至 {cells}。請刪除多餘之儲存格，或另存為 CSV。",
        )
        raise file_error(path, text.fill(name=worksheet, rows=rows, columns=columns, cells=[*far]))
