"""Writes worksheets line by line. Formulas are written last, when every cell has its address."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Sequence
from typing import Any

import xlsxwriter
from attrs import define, field, frozen
from xlsxwriter.utility import xl_rowcol_to_cell

from twseismic.documents.style import Style
from twseismic.documents.typeset.linear import Span
from twseismic.documents.worksheets import set_up_page, shown_width, write_text
from twseismic.reports.workbook.formulas.terms import SheetCell, Term

Looks = dict[str, Any]
PLAIN: Looks = {"text_wrap": True, "valign": "vcenter", "font_size": 10}
RULED: Looks = {"border": 1, "border_color": "#BFBFBF"}
CENTRED: Looks = RULED | {"align": "center"}
DIM: Looks = RULED | {"font_color": "#595959", "font_size": 9}
HEADER: Looks = CENTRED | {"bold": True, "font_color": "white", "bg_color": "#1F4E79"}
SECTION: Looks = RULED | {"bold": True, "bg_color": "#DDEBF7"}
TITLE: Looks = {"bold": True, "font_size": 14}
FIXED: Looks = CENTRED | {"bg_color": "#EDEDED"}
ALARM: Looks = {"font_color": "#C00000", "bold": True}
_LINE_POINTS, _HIGHEST_ROW, _LONGEST_NAME, _LONGEST_HEADER = 14.5, 409, 28, 60


@frozen
class Entry:
    content: str | Sequence[Span] | SheetCell
    looks: Looks = field(factory=lambda: RULED)
    span: int = 1
    """The number of columns that it takes."""
    room_for: str = ""
    """The longest text that its formula may give."""


@define
class WorkbookWriter:
    style: Style
    title: str
    """The project's name, for the head of every page."""
    _data: io.BytesIO = field(factory=io.BytesIO, init=False)
    book: Any = field(init=False)
    _pages: list[SheetWriter] = field(factory=list, init=False)
    places: dict[SheetCell, tuple[SheetWriter, int, int]] = field(factory=dict, init=False)
    _formats: dict[Any, Any] = field(factory=dict, init=False)
    _names: set[str] = field(factory=set, init=False)

    def __attrs_post_init__(self) -> None:
        self.book = xlsxwriter.Workbook(self._data, {"in_memory": True})

    def page(self, name: str, widths: Sequence[float], is_wide: bool = False) -> SheetWriter:
        name = " ".join(re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", name).split())[:_LONGEST_NAME].strip()
        taken = [page.sheet.name.lower() for page in self._pages]
        sheet = self.book.add_worksheet(f"{name} {len(taken)}" if name.lower() in taken else name)
        set_up_page(sheet)
        if not is_wide:
            sheet.set_portrait()
        sheet.set_margins(0.6, 0.6, 0.8, 0.7)
        sheet.set_header("&L&9 " + " ".join(self.title.split())[:_LONGEST_HEADER].replace("&", "&&") + "&R&9&A")
        sheet.set_footer("&C&9" + self.style.pick("Page &P of &N", "第 &P 頁，共 &N 頁"))
        sheet.hide_gridlines(2)
        sheet.protect("", {"format_cells": True, "format_columns": True, "format_rows": True})
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        self._pages.append(SheetWriter(self, sheet, widths))
        return self._pages[-1]

    def format(self, looks: Looks) -> Any:
        if (key := frozenset(looks.items())) not in self._formats:
            font = self.style.pick("Calibri", "Microsoft JhengHei")
            self._formats[key] = self.book.add_format(PLAIN | {"font_name": font} | looks)
        return self._formats[key]

    def address(self, cells: Sequence[SheetCell], seen_from: SheetWriter | None, absolute: bool = False) -> str:
        ends = [self.places[cell] for cell in (cells[0], cells[-1])]
        page = ends[0][0]
        corners = dict.fromkeys(xl_rowcol_to_cell(*at, absolute, absolute) for at in sorted(end[1:] for end in ends))
        return ("" if page is seen_from else f"'{page.sheet.name}'!") + ":".join(corners)

    def formula(self, term: Term, seen_from: SheetWriter) -> str:
        def text(part: str | tuple[SheetCell, ...]) -> str:
            return part if isinstance(part, str) else part[0].name or self.address(part, seen_from)

        return "=" + "".join(map(text, term.parts))

    def define(self, name: str, cells: Sequence[SheetCell]) -> None:
        """Excel does not tell names apart by case, so the first of two such names is kept."""
        if name.lower() not in self._names:
            self._names.add(name.lower())
            self.book.define_name(name, "=" + self.address(cells, None, absolute=True))

    def finish(self) -> bytes:
        for page in self._pages:
            page.write_cells()
        for cell in self.places:
            if cell.name:
                self.define(cell.name, [cell])
        self.book.close()
        return self._data.getvalue()


@define(eq=False)
class SheetWriter:
    workbook: WorkbookWriter
    sheet: Any
    widths: Sequence[float]
    row: int = 0
    _waiting: list[tuple[SheetCell, Any]] = field(factory=list)

    def line(self, *entries: Entry | str) -> None:
        """The row is made high enough for its texts, as no spreadsheet program does that for merged cells."""
        column, points = 0, _LINE_POINTS
        for each in entries:
            entry = each if isinstance(each, Entry) else Entry(each)
            self.put(self.row, column, entry)
            size = entry.looks.get("font_size", 10) / 10
            lines = _lines(entry, sum(self.widths[column : column + entry.span]) / size)
            column, points = column + entry.span, max(points, lines * size * _LINE_POINTS)
        self.sheet.set_row(self.row, min(points + 3, _HIGHEST_ROW))
        self.row += 1

    def across(self, content: str | SheetCell, looks: Looks, room_for: str = "") -> None:
        self.line(Entry(content, looks, len(self.widths), room_for))

    def gap(self) -> None:
        self.sheet.set_row(self.row, 8)
        self.row += 1

    def put(self, row: int, column: int, entry: Entry) -> None:
        content = entry.content
        # A stored empty text has no type in the file, so it must not show as 0 before a recalculation.
        is_empty = isinstance(content, SheetCell) and content.value == ""
        look = self.workbook.format(entry.looks | ({"num_format": ";;"} if is_empty else {}))
        if entry.span > 1:
            self.sheet.merge_range(row, column, row, column + entry.span - 1, "", look)
        if isinstance(content, SheetCell):
            self.workbook.places[content] = self, row, column
            self._waiting.append((content, look))
        elif isinstance(content, str):
            self._write(row, column, content, look)
        elif runs := self._runs(content, entry.looks):
            self.sheet.write_rich_string(row, column, *runs, look)
        else:
            self._write(row, column, "", look)

    def highlight(self, cells: Sequence[SheetCell], when: str, looks: Looks) -> None:
        """`when` is a formula about the first of the cells, as it stands on the worksheet."""
        rule = {"type": "formula", "criteria": when, "format": self.workbook.book.add_format(looks)}
        self.sheet.conditional_format(self.workbook.address(cells, self), rule)

    def write_cells(self) -> None:
        for cell, look in self._waiting:
            _, row, column = self.workbook.places[cell]
            if cell.formula:
                self.sheet.write_formula(row, column, self.workbook.formula(cell.formula, self), look, cell.value)
            else:
                self._write(row, column, cell.value, look)
        errors = {"type": "errors", "format": self.workbook.book.add_format(ALARM)}
        self.sheet.conditional_format(0, 0, self.row, len(self.widths) - 1, errors)

    def _write(self, row: int, column: int, value: Any, look: Any) -> None:
        if value is None or value == "":
            self.sheet.write_blank(row, column, None, look)
        elif isinstance(value, str):
            write_text(self.sheet, row, column, value, look)
        else:
            self.sheet.write_number(row, column, value, look)

    def _runs(self, spans: Sequence[Span], looks: Looks) -> list[Any]:
        font = {key: value for key, value in looks.items() if key.startswith("font_") or key == "bold"}
        spans = [span for span in spans if span.text]
        runs = []
        for span in [*spans, Span(" ")] if len(spans) == 1 else spans:  # XlsxWriter wants two runs at least.
            script = {"sub": 2, "sup": 1}.get(span.place, 0)
            runs += [self.workbook.format(font | {"italic": span.italic, "font_script": script}), span.text]
        return runs


def _lines(entry: Entry, width: float) -> int:
    content = entry.content
    if isinstance(content, SheetCell):
        content = entry.room_for or (content.value if isinstance(content.value, str) else "")
    text = content if isinstance(content, str) else "".join(span.text for span in content)
    return sum(max(math.ceil(1.02 * shown_width(line) / (width - 1)), 1) for line in text.split("\n"))
