"""The results as a workbook: the rows, a summary, and the ranking that it opens on."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from twseismic.documents.style import Style
from twseismic.documents.worksheets import set_up_page, shown_width, write_text
from twseismic.engine import Number
from twseismic.portfolio.computing.results import BlockResults
from twseismic.portfolio.counts import RowCounts
from twseismic.portfolio.reading.layout import ASSUMED, Layout
from twseismic.portfolio.reading.vocabulary import FORCE, GOVERNS
from twseismic.portfolio.writing.priorities import buildings_in
from twseismic.portfolio.writing.ranking import write_ranking
from twseismic.portfolio.writing.summary import write_summary

MOST_ROWS = 1_048_575
_TIME_FORMATS = {datetime: "yyyy-mm-dd hh:mm:ss", date: "yyyy-mm-dd", time: "hh:mm:ss", timedelta: "[h]:mm:ss"}
_UNPRINTED = {ASSUMED: 45, "error": 30, "notes": 100}
"""The widths of the last columns, which are too long to print."""
_WIDEST, _FIGURE_WIDTH, _PAGE_WIDTH = 60, 9, 150
"""In characters. A page of that width prints at about 8 points."""
_MEASURED_ROWS = 2000
_FIGURES = {(FORCE, "ratio"): "#,##0.00", ("coefficient", "SDS", "SD1"): "0.000"}
_CENTRED = (GOVERNS, "as_designed", "would_narrow")
_SHOWN_AS_TYPED = re.compile(r"-?(?:0|[1-9][0-9]{0,9})(?:\.[0-9]{1,5})?")


class Workbook:
    """Text is always written as text, so no cell becomes a formula or a link.

    A block takes many seconds to write, so it is written on the caller's thread, where Ctrl-C can stop it.
    """

    def __init__(self, path: Path, header: Sequence[str], layout: Layout, style: Style) -> None:
        self._layout, kept = layout, layout.kept
        numeric = {field.position for field in layout.own if isinstance(field.symbol.domain, Number)}
        self._scratch = TemporaryDirectory()
        options = {"constant_memory": True, "tmpdir": self._scratch.name, "use_zip64": True}
        self._book, self._header, self._kept = xlsxwriter.Workbook(path, options), header, kept
        self._numeric = {column for column, position in enumerate(kept) if position in numeric}
        self._decimals = [None, *(self._book.add_format({"num_format": "0." + "0" * count}) for count in range(1, 6))]
        self._style, self._row = style, 0
        self._sheet = self._book.add_worksheet(style.pick("Results", "結果"))
        self._times = {kind: self._book.add_format({"num_format": form}) for kind, form in _TIME_FORMATS.items()}
        self._buildings: list[pl.DataFrame] = []
        bold = self._book.add_format({"bold": True, "bottom": 1, "align": "center"})
        figures = {starts: self._book.add_format({"num_format": form}) for starts, form in _FIGURES.items()}
        centred = self._book.add_format({"align": "center"})
        self._kinds = ["" if at < len(kept) else re.split("[@ ]", heading)[0] for at, heading in enumerate(header)]
        self._widths = [shown_width(heading) + 4 for heading in header]
        self._looks: list[Any] = []
        self._filled: set[int] = set()
        for column, (heading, kind) in enumerate(zip(header, self._kinds, strict=True)):
            figure = next((look for starts, look in figures.items() if kind.startswith(starts)), None)
            self._looks.append(centred if kind in _CENTRED else figure)
            self._sheet.set_column(column, column, None, self._looks[column])
            write_text(self._sheet, 0, column, heading, bold)
        self._sheet.freeze_panes(1, 0)

    def add(self, screened: BlockResults) -> None:
        block, results = screened.block, screened.results.collect()
        for own, added in zip(block.typed or block.cells.iter_rows(), results.iter_rows(), strict=True):
            self._row += 1
            for column, cell in enumerate([*(own[position] for position in self._kept), *added]):
                if cell is not None and cell != "":
                    self._write(column, cell)
                    if self._row <= _MEASURED_ROWS:
                        width = _FIGURE_WIDTH if isinstance(cell, float) else shown_width(str(cell))
                        self._widths[column] = max(self._widths[column], min(width + 2, _WIDEST))
        self._filled |= {at for at, each in enumerate(results, len(self._kept)) if each.count()}
        self._buildings.append(buildings_in(block, results, self._layout))

    def _write(self, column: int, cell: Any) -> None:
        if column in self._numeric and isinstance(cell, str) and _SHOWN_AS_TYPED.fullmatch(cell):
            # A CSV file's numeric inputs become numbers, and show the digits that were typed.
            self._sheet.write_number(self._row, column, float(cell), self._decimals[len(cell.partition(".")[2])])
        elif isinstance(cell, str):
            write_text(self._sheet, self._row, column, cell)
        elif type(cell) in self._times:
            self._sheet.write_datetime(self._row, column, cell, self._times[type(cell)])
        else:
            self._sheet.write(self._row, column, cell)

    def finish(self, counts: RowCounts) -> None:
        self._sheet.autofilter(0, 0, self._row, len(self._header) - 1)
        self._sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self._lay_out()
        buildings = pl.concat(self._buildings)
        write_summary(self._book, buildings, counts, self._style)
        write_ranking(self._book, buildings, self._layout, counts.cautions, self._style)
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None

    def _lay_out(self) -> None:
        """A result that no row has is hidden. The rest take as many pages across as keep them legible."""
        printed = {}
        for column, kind in enumerate(self._kinds):
            width = _UNPRINTED.get(kind, self._widths[column])
            is_hidden = bool(kind) and column not in self._filled and kind not in _UNPRINTED
            self._sheet.set_column(column, column, width, self._looks[column], {"hidden": is_hidden})
            if not is_hidden and kind not in _UNPRINTED:
                printed[column] = width
        self._sheet.print_area(0, 0, self._row, max(printed))
        self._sheet.repeat_rows(0)
        # The name goes on every page, or a page of figures could not be matched to its buildings.
        names = [self._kept.index(each) for each in self._layout.names]
        names = names if names[1:] == [at + 1 for at in names[:1]] else names[:1]  # Only neighbours can be repeated.
        repeated = sum(printed[column] for column in names)
        if names:
            self._sheet.repeat_columns(names[0], names[-1])
        set_up_page(self._sheet, math.ceil((sum(printed.values()) - repeated) / (_PAGE_WIDTH - repeated)) or 1)

    def close(self) -> None:
        for sheet in self._book.worksheets():
            sheet._opt_close()  # Windows cannot delete a scratch file that is open.
        self._scratch.cleanup()
