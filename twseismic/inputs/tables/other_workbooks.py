"""The markup of a worksheet in Excel's older .xls format, and in LibreOffice's .ods."""

from __future__ import annotations

import io
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from twseismic.inputs.tables.cells import is_error
from twseismic.inputs.tables.grids import MergedRange
from twseismic.inputs.tables.markup import Markup, NumberFormat, read_number_format

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
_SUFFIX = re.compile(r"\d\s*([^\d\s.,)].*)")


def read_xls_markup(path: Path, worksheet: str) -> Markup:
    import xlrd

    markup = Markup()
    try:
        with xlrd.open_workbook(path, io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True) as book:
            codes = (book.format_map.get(style.format_key) for style in book.xf_list)
            formats = [code and read_number_format(code.format_str or "") for code in codes]
            cells = book.sheet_by_name(worksheet)
            markup.hidden_rows.update(index for index, each in cells.rowinfo_map.items() if each.hidden)
            for index, row in enumerate(cells.get_rows()):
                for position, cell in enumerate(row):
                    if cell.ctype == xlrd.XL_CELL_ERROR:
                        markup.errors.setdefault(index, {})[position] = xlrd.error_text_from_code[cell.value]
                    elif cell.ctype == xlrd.XL_CELL_NUMBER and (format := formats[cell.xf_index]):
                        markup.formats.setdefault(index, {})[position] = format
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError, AssertionError, LookupError, ValueError) as error:
        raise RuntimeError from error  # As calamine reports a damaged workbook.
    return markup


def read_ods_markup(path: Path, worksheet: str) -> Markup:
    """An .ods file stores each cell's text as it is shown, so its formats need not be read."""
    markup, index = Markup(), 0
    try:
        with zipfile.ZipFile(path) as archive:
            tables = ElementTree.fromstring(archive.read("content.xml")).iter(f"{_TABLE}table")
        for row in next(each for each in tables if each.get(f"{_TABLE}name") == worksheet).iter(f"{_TABLE}table-row"):
            position, rows = 0, _count(row, "rows-repeated")
            if row.get(f"{_TABLE}visibility", "visible") != "visible" and any(map(len, row)):
                markup.hidden_rows.update(range(index, index + rows))
            for cell in row:
                columns = _count(cell, "columns-repeated")
                if len(cell):
                    _note_ods_cell(markup, cell, range(index, index + rows), range(position, position + columns))
                position += columns
            index += rows
    except (ElementTree.ParseError, KeyError, StopIteration, ValueError) as error:
        raise RuntimeError from error
    return markup


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _note_ods_cell(markup: Markup, cell: ElementTree.Element, rows: range, columns: range) -> None:
    shown, kind = "".join(text for each in cell.findall(_PARAGRAPH) for text in each.itertext()), f"{_OFFICE}value-type"
    down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    if down * across > 1:
        markup.merged.append(MergedRange(rows[0], columns[0], rows[0] + down - 1, columns[0] + across - 1))
    is_number = cell.get(kind) in ("float", "percentage") and not re.search(r"\dE[-+]\d", shown)
    suffix = _SUFFIX.search(shown) if is_number else None
    for index in rows if suffix or is_error(shown) else ():
        if suffix:
            format = NumberFormat(suffix[1], 100 if cell.get(kind) == "percentage" else 1)
            markup.formats.setdefault(index, {}).update(dict.fromkeys(columns, format))
        else:
            markup.errors.setdefault(index, {}).update(dict.fromkeys(columns, shown))
    markup.filled += len(rows) * len(columns)
    markup.lowest = max(markup.lowest, (rows[-1], columns[-1]))
    markup.rightmost = max(markup.rightmost, (rows[-1], columns[-1]), key=lambda each: each[1])
