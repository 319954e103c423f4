"""What a view is made of, whether it goes to a terminal, a page or a document. Users' words are never markup in it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, Protocol

from attrs import field, frozen

from twseismic.engine.typeset.nodes import Node

NOTHING = "-"
Look = Literal["", "bold", "dim", "warning", "failure"]


def printable(words: str) -> str:
    """Without the characters that would steer a terminal, or that XML forbids."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", words)


@frozen
class Origin:
    """Where a figure comes from, so that a page can show its working."""

    edition: str
    direction: str | None
    name: str
    row: int | None = None
    kind: str = "step"
    """Or a figure that no provision gives: `coefficient`, `ratio`, `yield_ratio`, `factor` or `zones`."""


@frozen
class Words:
    text: str = field(converter=printable)
    look: Look = ""
    origin: Origin | None = None


class Placed(Protocol):
    @property
    def edition(self) -> str: ...
    @property
    def direction(self) -> str | None: ...


def traced(text: str, of: Placed, name: str, row: int | None = None, kind: str = "step", look: Look = "") -> Words:
    return Words(text, look, None if text == NOTHING else Origin(of.edition, of.direction, name, row, kind))


@frozen
class Heading:
    text: str = field(converter=printable)
    level: int = 2


Cell = Words | Node


@frozen
class Grid:
    """`align` has a letter a column: `l` and `r` never wrap; `w` is left-aligned and may. The header may be empty."""

    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    align: str


@frozen
class Calculation:
    """One step: what it is and where the code says so, then its lines."""

    title: Words
    source: Words
    lines: Sequence[Sequence[Cell]]


@frozen
class Picture:
    png: bytes
    caption: str = field(converter=printable)


Block = Words | Heading | Grid | Calculation | Picture
View = Iterator[Block]


def grid(header: Iterable[str | Cell], rows: Iterable[Iterable[str | Cell]], align: str) -> Grid:
    def cells(row: Iterable[str | Cell]) -> list[Cell]:
        return [Words(cell) if isinstance(cell, str) else cell for cell in row]

    return Grid(cells(header), [cells(row) for row in rows], align)


def listing(title: str, entries: Iterable[tuple[str, str]]) -> View:
    if rows := [(Words(tag, "warning"), words) for tag, words in entries]:
        yield from (Heading(title, 3), grid([], rows, "lw"))
