"""What a view is made of, whether it goes to a terminal, a page or a document. Users' words are never markup in it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Literal, Protocol

from attrs import field, frozen

from twseismic.documents.typeset.linear import to_text
from twseismic.documents.typeset.nodes import Node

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


@frozen
class Phrase:
    """Words and mathematics in one run of text, which wraps like any other. A lone `Node` is a displayed equation."""

    parts: tuple[Words | Node, ...]


def phrase(*parts: str | Words | Node | Phrase) -> Phrase:
    flat = (inner for part in parts for inner in (part.parts if isinstance(part, Phrase) else [part]))
    return Phrase(tuple(Words(part) if isinstance(part, str) else part for part in flat if part != ""))


@frozen
class Merged:
    """In a grid, the cell on the left covers this column too."""


Cell = Words | Phrase | Merged | Node


def plain_text(cell: Cell) -> str:
    match cell:
        case Words(text):
            return text
        case Phrase(parts):
            return "".join(map(plain_text, parts))
        case Merged():
            return ""
    return to_text(cell)


def with_spans(row: Sequence[Cell]) -> Iterator[tuple[int, int, Cell]]:
    """Each cell that is not merged, with its first column and the number of columns that it covers."""
    starts = [at for at, cell in enumerate(row) if not isinstance(cell, Merged)]
    return ((at, end - at, row[at]) for at, end in pairwise([*starts, len(row)]))


@frozen
class Grid:
    """`align` has a letter a column: `l` and `r` never wrap; `w` (left) and `c` (centred) may.

    The header may be empty.
    """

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


@frozen
class Cover:
    """A document's first page. A field without a value is a line to write on, and each box is to sign or stamp."""

    title: Words
    subtitle: Words
    fields: Sequence[tuple[Words, Words]]
    boxes: Sequence[Words]
    date: Words
    header: Words
    """What runs along the top of every later page."""


@frozen
class PageBreak:
    pass


Block = Words | Phrase | Heading | Grid | Calculation | Picture | Cover | PageBreak
View = Iterator[Block]


def grid(header: Iterable[str | Cell], rows: Iterable[Iterable[str | Cell]], align: str) -> Grid:
    def cells(row: Iterable[str | Cell]) -> list[Cell]:
        return [Words(cell) if isinstance(cell, str) else cell for cell in row]

    return Grid(cells(header), [cells(row) for row in rows], align)


def listing(title: str, entries: Iterable[tuple[str, str]]) -> View:
    if rows := [(Words(tag, "warning"), words) for tag, words in entries]:
        yield from (Heading(title, 3), grid([], rows, "lw"))
