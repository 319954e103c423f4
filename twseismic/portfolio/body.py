"""The buildings under a header: without the row of units, and without the header where it is repeated."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from twseismic.engine import Number, Text
from twseismic.engine.text import plain
from twseismic.files import file_error
from twseismic.inputs.tables import is_blank
from twseismic.inputs.tables.long_tables import Block, LongTable
from twseismic.portfolio.layout import Field, Layout, Row, read_layout
from twseismic.portfolio.vocabulary import Vocabulary, converts

_ANOTHER_HEADER = Text(
    "row {row} is another header, with other columns or units. Give each table a file or a sheet of its own.",
    "第 {row} 列是另一個標題列，其欄位或單位不同。請將各表分置於不同檔案或工作表。",
)


def read_body(path: Path, table: LongTable, vocabulary: Vocabulary) -> tuple[Layout, Iterator[Block]]:
    blocks = (block for block in table.blocks if len(block.cells))
    first = next(blocks, None)
    below: Row = ()
    if first and _is_part_of_the_header(first.cells.row(0), table.header, vocabulary):
        below, first = first.cells.row(0), first.only(np.arange(1, len(first.cells)))
    layout = read_layout(path, table.header, table.title, below, vocabulary)
    headers = [table.header, *table.title[-1:], below]
    rest = _without_headers(path, chain([first] if first else [], blocks), layout.fields, headers, vocabulary)
    if not (first := next(rest, None)):
        raise file_error(path, Text("has no buildings under its header.", "標題列之下沒有建築物資料。"))
    return layout, chain([first], rest)


def _is_part_of_the_header(row: Row, header: Sequence[str], vocabulary: Vocabulary) -> bool:
    """Units, as ETABS writes them under its headings; or the headings in another language."""
    if all(map(is_blank, row)):  # Dashes, where no column has a unit.
        return True
    pairs = [(vocabulary.find(heading).name or "", cell) for heading, cell in zip(header, row, strict=True)]
    quantities = [(name, plain(cell)) for name, cell in pairs if vocabulary.unit_of(name) and not is_blank(cell)]
    return not any(re.match(r"[-+.]*\d", cell) for _, cell in quantities) and any(
        converts(cell.strip("()[]"), vocabulary.unit_of(name) or "") or vocabulary.find(cell).name == name
        for name, cell in quantities
    )


def _without_headers(
    path: Path, blocks: Iterable[Block], fields: Sequence[Field], headers: Sequence[Row], vocabulary: Vocabulary
) -> Iterator[Block]:
    """A printed list repeats its header on each page. Rows under any other header would be misread."""

    def inputs(row: Row) -> list[object]:
        return [vocabulary.find(row[each.position]) for each in fields if each.position < len(row)]

    known = [*map(inputs, headers)]
    numeric = [str(each.position) for each in fields if isinstance(each.symbol.domain, Number)]
    for block in blocks:
        suspects: set[int] = set()
        for cells in (block.cells[name] for name in numeric[:3]):
            words = cells.filter(cells >= "A").unique().head(1000)
            if headings := [word for word in words if vocabulary.find(word).name]:
                suspects |= set(cells.is_in(headings).arg_true())
        scores = {row: vocabulary.score(row) for row in {*map(block.cells.row, suspects)}}
        repeats = [at for at in sorted(suspects) if scores[block.cells.row(at)]]
        if other := next((at + 1 for at in repeats if inputs(block.cells.row(at)) not in known), None):
            raise file_error(path, _ANOTHER_HEADER.fill(row=int(block.numbers[other - 1])))
        if len(repeats) < len(block.cells):
            yield block.only(np.delete(np.arange(len(block.cells)), repeats)) if repeats else block
