"""A portfolio's file, opened by the table reader: what its columns are, and its buildings in blocks."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

from attrs import frozen

from twseismic.engine import Text
from twseismic.files import file_error
from twseismic.inputs.tables.streamed_body import StreamedBody
from twseismic.inputs.tables.streaming import RowBlock, open_table
from twseismic.portfolio.layout import Layout, read_layout, refuse_other_units
from twseismic.portfolio.vocabulary import Vocabulary

_NO_HEADER = Text(
    "has no header row with three or more inputs, like location, hn and W. For a template: twseismic example portfolio",
    "找不到標題列（至少須有三項輸入值，如地址、樓高、重量）。範本：twseismic example portfolio",
)


@frozen
class Portfolio:
    layout: Layout
    lines: int
    """How many lines the file has under its header, blank ones included."""
    blocks: Iterator[RowBlock]


def open_portfolio(path: Path, worksheet: str | None, warn: Callable[[Text], object]) -> Portfolio:
    """`warn` is told of doubtful columns at once, and of the rows that were set aside after the last block."""
    vocabulary = Vocabulary()
    if not (table := open_table(path, vocabulary, worksheet)):
        raise file_error(path, _NO_HEADER)
    layout, body = read_layout(path, table.header.headings, vocabulary), StreamedBody(path, table, vocabulary)
    refuse_other_units(path, layout, body.stated_units, vocabulary)
    for text in layout.warnings:
        warn(text)

    def blocks() -> Iterator[RowBlock]:
        yield from body.blocks()
        refuse_other_units(path, layout, body.stated_units, vocabulary)  # A footnote comes last.
        for text in body.notes:
            warn(Text(text[:1].upper() + text[1:], text.zh))

    rest = blocks()
    if not (first := next(rest, None)):
        raise file_error(path, Text("has no buildings under its header.", "標題列之下沒有建築物資料。"))
    return Portfolio(layout, table.lines, chain([first], rest))
