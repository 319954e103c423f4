"""The sheets of a workbook, unless it would not fit in memory."""

from __future__ import annotations

import html
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from twseismic.engine import Text
from twseismic.files import file_error, unreadable

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
LARGEST_WORKBOOK = 100_000_000
MOST_CELLS = 60_000_000
_TIGHTEST_PACKING = 100
"""Real sheets unpack to some ten times their size."""

_FAR_RIGHT = re.compile(rb' r="([A-Z]{2,})\d+"[^>/]*>')
_ERROR = re.compile(rb' r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:<f[^v]*?(?:/>|</f>)|<f.*?</f>)?<v>([^<]*)</v>')


@contextmanager
def open_workbook(path: Path, largest: int | None = None) -> Iterator[Any]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _refuse_absurd_size(path, largest or LARGEST_WORKBOOK)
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
    too_large = Text("unpacks to over {size} MB. Save the table alone.", "解壓後超過 {size} MB，請單獨另存此表。")
    packed = path.stat().st_size
    if not zipfile.is_zipfile(path):
        if packed > largest:
            raise file_error(path, too_large.fill(size=largest // 10**6))
        return
    limit = min(largest, max(LARGEST_WORKBOOK, _TIGHTEST_PACKING * packed))
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > limit:
            raise file_error(path, too_large.fill(size=limit // 10**6))
        for name in archive.namelist():
            if "worksheets/" in name and name.endswith(".xml"):
                with archive.open(name) as sheet:
                    _refuse_stray_cells(path, sheet)


def _refuse_stray_cells(path: Path, sheet: IO[bytes]) -> None:
    """A sheet is held as one rectangle, so a single cell in its far corner would take all the memory there is."""
    columns, rows, last_rows = 1, 1, b""
    for piece in _pieces(sheet):
        columns = max([columns, *map(_column_number, set(_FAR_RIGHT.findall(piece)))])
        last_rows = piece if b"</v>" in piece or b"</is>" in piece else last_rows
    rows = max(map(int, re.findall(rb' r="[A-Z]+(\d+)"[^>/]*>', last_rows)), default=rows)
    if max(columns, 26) * rows > MOST_CELLS:
        text = Text(
            "has a sheet of {rows} rows by {columns} columns. Delete the stray cells, or save the table as CSV.",
            "含 {rows} 列、{columns} 欄之工作表。請刪除多餘之儲存格，或另存為 CSV。",
        )
        raise file_error(path, text.fill(rows=rows, columns=columns))


def error_cells(path: Path, sheet_name: str) -> dict[int, dict[int, str]]:
    """Cells like #N/A, by row and column from 0. The reader gives them as blanks, which would mean "not given"."""
    found: dict[int, dict[int, str]] = {}
    if path.suffix.lower() in (".xlsx", ".xlsm"):
        with zipfile.ZipFile(path) as archive, archive.open(_part_of(archive, sheet_name)) as sheet:
            for piece in _pieces(sheet):
                for column, row, error in _ERROR.findall(piece) if b't="e"' in piece else ():
                    found.setdefault(int(row) - 1, {})[_column_number(column) - 1] = error.decode(errors="replace")
    return found


def _part_of(archive: zipfile.ZipFile, sheet_name: str) -> str:
    def elements(part: str, tag: str) -> list[dict[str, str]]:
        tags = re.findall(rf"<(?:\w+:)?{tag}\s[^<]*", archive.read(part).decode(errors="replace"))
        return [{key: html.unescape(value) for key, _, value in re.findall(r"(\w+)=([\"'])(.*?)\2", t)} for t in tags]

    try:
        ids = {each["name"]: each["id"] for each in elements("xl/workbook.xml", "sheet")}
        targets = {each["Id"]: each["Target"] for each in elements("xl/_rels/workbook.xml.rels", "Relationship")}
        return archive.getinfo("xl/" + targets[ids[sheet_name]].removeprefix("/").removeprefix("xl/")).filename
    except KeyError:
        raise zipfile.BadZipFile from None


def _pieces(sheet: IO[bytes]) -> Iterator[bytes]:
    """Each overlaps the last, so that no cell is lost between two."""
    piece = b""
    while more := sheet.read(1 << 20):
        yield (piece := piece[-10_000:] + more)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
