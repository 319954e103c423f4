"""A portfolio's file, opened by the table reader: what its columns are, and its buildings in blocks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path

from attrs import evolve, frozen

from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.files import file_error
from twseismic.inputs.tables.streamed_body import StreamedBody
from twseismic.inputs.tables.streaming import RowBlock, open_table
from twseismic.portfolio.reading.assumptions import read_assumptions
from twseismic.portfolio.reading.layout import Layout, read_layout, refuse_other_units
from twseismic.portfolio.reading.registers import Register
from twseismic.portfolio.reading.vocabulary import Vocabulary

_NO_HEADER = Text(
    "has no header row with an address or with three inputs, like location, hn and W. "
    "For a template: twseismic example portfolio",
    "找不到標題列（須有地址，或至少三項輸入值，如樓高、重量、構造）。範本：twseismic example portfolio",
)


@frozen
class Portfolio:
    layout: Layout
    lines: int
    """How many lines the file has under its header, blank ones included."""
    blocks: Iterator[RowBlock]
    cautions: Callable[[], Sequence[Text]]
    """What was assumed in reading the blocks so far, and could make a result unsafe."""


def open_portfolio(
    path: Path,
    worksheet: str | None,
    warn: Callable[[Text], object],
    assume: Mapping[str, object] | Iterable[str],
    style: Style,
) -> Portfolio:
    """`warn` is told of doubtful columns at once, and of what was set aside or assumed after the last block."""
    assumptions = read_assumptions(assume, Vocabulary())
    for vocabulary in (Vocabulary(), Vocabulary(a_place_suffices=True)):
        if table := open_table(path, vocabulary, worksheet):
            break
    else:
        raise file_error(path, _NO_HEADER)
    layout, body = read_layout(path, table.header.headings, vocabulary), StreamedBody(path, table, vocabulary)
    register = Register(layout, len(table.header.headings), assumptions, vocabulary, style)
    refuse_other_units(path, layout, body.stated_units, vocabulary)
    for text in (*layout.warnings, *register.warnings):
        warn(text)

    def blocks() -> Iterator[RowBlock]:
        yield from map(register, body.blocks())
        refuse_other_units(path, layout, body.stated_units, vocabulary)  # A footnote comes last.
        for text in (*body.notes, *register.uses):
            warn(Text(text[:1].upper() + text[1:], text.zh))

    rest = blocks()
    if not (first := next(rest, None)):
        raise file_error(path, Text("has no buildings under its header.", "標題列之下沒有建築物資料。"))
    assumed = [each.typed for each in assumptions]
    completed = evolve(layout, fields=register.fields, assumed=assumed, advice=register.advice)
    return Portfolio(completed, table.lines, chain([first], rest), lambda: register.cautions)
