"""The rows under the header of a long table, less its repeated headers, its totals and its footnotes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import polars as pl
from attrs import define, field

from twseismic.engine import Text
from twseismic.engine.text import join_texts
from twseismic.files import file_error
from twseismic.inputs.tables.accounting import NOT_USED, TITLE, rows_set_aside
from twseismic.inputs.tables.body import REMARK, TOTAL
from twseismic.inputs.tables.cells import FOOTNOTE, TOTAL_WORDS, bare_number, is_blank
from twseismic.inputs.tables.grids import Cells
from twseismic.inputs.tables.header import prose_in
from twseismic.inputs.tables.headings import Glossary, Meaning
from twseismic.inputs.tables.reader import REPEATED_HEADER
from twseismic.inputs.tables.stated_units import units_in
from twseismic.inputs.tables.streaming import RowBlock, StreamedTable

_ANOTHER_HEADER = Text(
    "row {row} is another header, with other columns or units. Give each table a file or a sheet of its own.",
    "第 {row} 列是另一個標題列，其欄位或單位不同。請將各表分置於不同檔案或工作表。",
)
_ONLY_A_TOTAL = (
    r"(?i)^\s*(?:(?:\D{0,12}[合總小]\s*計|共\s*計)[\s:：\d,棟件筆家所處()（）]*|(?:grand |sub-?)?totals?:?\s*)$"
)
"""A label that can be nothing else, unlike 總計畫大樓 or Total Tower. It counts however many cells its row has."""
_LABEL_WITHIN = 3
_ROUNDING = 0.002
_MOST_FOOTNOTES = 200
"""Only so many of a block's last short rows are looked at, as a list may have a million that are incomplete."""


@define
class StreamedBody:
    """`stated_units` and `notes` are whole once all the blocks have been read."""

    path: Path
    table: StreamedTable
    glossary: Glossary
    _set_aside: dict[Text, list[int]] = field(factory=dict, init=False)
    _usual_cells: int = field(default=0, init=False)
    _footnotes: list[str] = field(factory=list, init=False)

    @property
    def stated_units(self) -> list[str]:
        return units_in([self.table.top.worksheet, *prose_in(self.table.top.rows), *self._footnotes])

    @property
    def notes(self) -> list[Text]:
        above = self.table.top.rows[: self.table.header.start]
        titles = [number for number, cells in enumerate(above, start=1) if not all(map(is_blank, cells))]
        parts = [rows_set_aside(rows, why) for why, rows in {TITLE: titles, **self._set_aside}.items() if rows]
        return [*([NOT_USED.fill(parts=join_texts(parts))] if parts else []), *self.table.notes]

    def blocks(self) -> Iterator[RowBlock]:
        for block in (each for each in self.table.blocks if len(each.cells)):
            reasons = dict.fromkeys(_labelled_totals(block.cells), TOTAL) | dict(self._totals_and_remarks(block))
            reasons |= dict.fromkeys(self._sums(block.cells, [*reasons]), TOTAL)
            reasons |= dict.fromkeys(self._headers(block), REPEATED_HEADER)
            for at in sorted(reasons):
                self._set_aside.setdefault(reasons[at], []).append(int(block.numbers[at]))
            if len(reasons) < len(block.cells):
                yield block.only(np.delete(np.arange(len(block.cells)), [*reasons])) if reasons else block

    def _headers(self, block: RowBlock) -> list[int]:
        """A printed list repeats its header on each page. Rows under any other header would be misread."""
        known, find = self.table.header.known, self.glossary.find

        def meanings(row: Cells) -> list[Meaning]:
            return [find(row[each.position] or "") for each in known if each.position < len(row)]

        suspects: set[int] = set()
        for each in [each for each in known if self.glossary.unit_of(each.name or "") is not None][:3]:
            cells = block.cells[str(each.position)]
            if headings := [word for word in cells.filter(cells >= "A").unique().head(1000) if find(word).name]:
                suspects |= set(cells.is_in(headings).arg_true())
        is_header = {
            row: self.glossary.suffices([meaning for cell in row if cell and (meaning := find(cell)).name])
            for row in {*map(block.cells.row, suspects)}
        }
        repeats = [at for at in sorted(suspects) if is_header[block.cells.row(at)]]
        own = [*map(meanings, self.table.top.rows[self.table.header.start :])] if repeats else []
        for at in repeats:
            if meanings(block.cells.row(at)) not in own:
                raise file_error(self.path, _ANOTHER_HEADER.fill(row=int(block.numbers[at])))
        return repeats

    def _sums(self, cells: pl.DataFrame, set_aside: list[int]) -> list[int]:
        """Under any label or none, the last row is a total if it has only quantities, and each is the others' sum."""
        last = max({*range(max(len(cells) - len(set_aside) - 1, 0), len(cells))} - {*set_aside}, default=0)
        known = [each for each in self.table.header.known if cells[last, each.position]]
        if last < 2 or not known or any(self.glossary.unit_of(each.name or "") is None for each in known):
            return []
        rows = cells[np.delete(np.arange(len(cells)), set_aside)]
        if len(known) >= sum(bool(rows[0, each.position]) for each in self.table.header.known):
            return []
        numbers = rows.select(
            pl.nth([each.position for each in known]).str.replace_all(",", "").cast(float, strict=False)
        )
        is_sum = all(each[-1] and math.isclose(each[-1], each[:-1].sum(), rel_tol=_ROUNDING) for each in numbers)
        return [last] if is_sum else []

    def _totals_and_remarks(self, block: RowBlock) -> Iterable[tuple[int, Text]]:
        """Only a row with half the usual number of cells, or fewer, is known by a looser label."""
        cells = block.cells
        if 2 * sum(column.null_count() == 0 for column in cells) > cells.width:
            return
        counts = cells.select(pl.sum_horizontal(pl.all().is_not_null())).to_series().to_numpy()
        self._usual_cells = max(self._usual_cells, int(np.quantile(counts, 0.9, method="higher")))
        sparse = np.flatnonzero(2 * counts <= self._usual_cells)
        first = cells[sparse].select(pl.coalesce(pl.all())).to_series()
        is_total = first.str.replace_all(r"\s", "").str.contains(TOTAL_WORDS).fill_null(False).to_numpy()
        is_remark = first.str.contains(FOOTNOTE).fill_null(False).to_numpy()
        yield from ((at, TOTAL) for at in sparse[is_total].tolist())
        for index in np.flatnonzero(~is_total & (is_remark | (counts[sparse] <= 2)))[-_MOST_FOOTNOTES:]:
            at = int(sparse[index])
            filled = [cell for cell in cells.row(at) if cell]
            text = " ".join([*filled, block.surplus[at] or ""])
            if not any(bare_number(cell) for cell in filled[1:]) and (is_remark[index] or units_in([text])):
                self._footnotes.append(text)
                yield at, REMARK


def _labelled_totals(cells: pl.DataFrame) -> list[int]:
    is_total = pl.any_horizontal(pl.col(cells.columns[:_LABEL_WITHIN]).str.contains(_ONLY_A_TOTAL))
    return cells.select(is_total).to_series().arg_true().to_list()
