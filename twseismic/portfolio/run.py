"""A whole run: the file is read, screened and written a block at a time, so memory stays flat."""

from __future__ import annotations

import gc
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import chain
from pathlib import Path

from attrs import evolve

from twseismic.documents.style import Style
from twseismic.engine import Language, Text
from twseismic.files import file_error, writing_whole, wrong_suffix
from twseismic.inputs.tables.streaming import RowBlock
from twseismic.model.edition import Edition
from twseismic.model.outcomes import choose
from twseismic.portfolio.computing.results import BlockResults, Calculator
from twseismic.portfolio.counts import RowCounts
from twseismic.portfolio.reading.body import open_portfolio
from twseismic.portfolio.reading.cells import ReadColumn
from twseismic.portfolio.reading.layout import Field, Layout
from twseismic.portfolio.reading.registers import with_records
from twseismic.portfolio.writing.csv_file import CsvFile
from twseismic.portfolio.writing.workbook import MOST_ROWS, Workbook

OUTPUTS = (".csv", ".xlsx")
_MOST_REMEMBERED = 1_100_000
"""More saves time on fine distances to faults, but takes a run past 1.5 GB."""

_RENAMED = Text(
    'The column "{name}" is your own, so the result is under "{name} (twseismic)".',
    "原檔已有「{name}」欄，計算結果改列於「{name} (twseismic)」欄。",
)


def screen(
    source: str | os.PathLike[str],
    target: str | os.PathLike[str],
    editions: Iterable[str | int] | str | None = None,
    *,
    lang: Language = "en",
    units: str = "tf",
    sheet: str | None = None,
    assume: Mapping[str, object] | Iterable[str] = (),
    progress: Callable[[int, int], object] = lambda done, total: None,
) -> RowCounts:
    """Write each building's demands beside its row. `progress` is told the rows done, and the rows in all.

    `assume` gives inputs to the rows that lack them, as a mapping or as texts like `R=4`.
    A bad row gets its reason in the output. A file that cannot be read or written raises `InputError`.
    """
    source, target, style, shown = Path(source), Path(target), Style(lang, units), choose(editions)
    if target.suffix.lower() not in OUTPUTS:
        raise wrong_suffix(target, OUTPUTS)
    with writing_whole(target, [source]) as partial:
        partial.touch()  # A folder that cannot be written is better known before the work than after.
        counts = RowCounts()
        portfolio = open_portfolio(source, sheet, counts.warnings.append, assume, style)
        layout = portfolio.layout
        counts.inputs, counts.unread = layout.read, layout.unread
        if target.suffix.lower() == ".xlsx":
            _refuse_too_many_rows(target, portfolio.lines)
        progress(0, portfolio.lines)
        screened = _screened(portfolio.blocks, layout, shown, style, counts)
        first = next(screened)
        header = _header(layout.header, first.results.collect_schema().names(), counts)
        with closing(_writer(target, partial, header, layout, style)) as writer:
            for each in chain([first], screened):
                writer.add(each)
                progress(counts.rows, max(portfolio.lines, counts.rows))
            counts.cautions = portfolio.cautions()
            writer.finish(counts)
    return counts


def _screened(
    blocks: Iterator[RowBlock], layout: Layout, shown: Sequence[Edition], style: Style, counts: RowCounts
) -> Iterator[BlockResults]:
    """One block is read while the one before it is worked out."""

    def read_next(calculator: Calculator) -> tuple[Calculator, RowBlock, dict[Field, ReadColumn]] | None:
        block = next(blocks, None)
        return (calculator, block, calculator.read(block)) if block else None

    with ThreadPoolExecutor(1) as thread:
        newest, is_replaced = Calculator(layout.fields, shown, style), False
        reading = thread.submit(read_next, newest)
        while ready := reading.result():
            calculator, block, cells = ready
            if is_replaced:
                gc.collect()  # What the last one remembered is held in cycles.
            if is_replaced := len(newest) > _MOST_REMEMBERED:
                newest = Calculator(layout.fields, shown, style)
            reading = thread.submit(read_next, newest)
            screened = calculator(block, cells, counts)
            yield evolve(screened, results=with_records(block, screened.results))


def _header(own: Sequence[str], added: Sequence[str], counts: RowCounts) -> list[str]:
    counts.warnings += [_RENAMED.fill(name=name) for name in added if name in own]
    return [*own, *(f"{name} (twseismic)" if name in own else name for name in added)]


def _refuse_too_many_rows(target: Path, rows: int) -> None:
    if rows > MOST_ROWS:
        text = Text(
            "a sheet holds {most} rows, not {rows}. Write a .csv file.",
            "工作表最多 {most} 列，無法容納 {rows} 列。請輸出為 .csv。",
        )
        raise file_error(target, text.fill(most=f"{MOST_ROWS:,}", rows=f"{rows:,}"))


def _writer(target: Path, partial: Path, header: Sequence[str], layout: Layout, style: Style) -> CsvFile | Workbook:
    if target.suffix.lower() == ".csv":
        return CsvFile(partial, header, layout.kept)
    return Workbook(partial, header, layout, style)
