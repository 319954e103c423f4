"""The pieces that every terminal view is made of. Each cell is plain text, so users' words are never markup."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text as Plain

from ..engine import Note
from ..outcomes import Skipped
from .style import Style

View = Iterator[RenderableType]
NOTHING = "-"


class Outcome(Protocol):
    """A result, a spectrum, or a skipped edition."""

    @property
    def edition(self) -> str: ...
    @property
    def direction(self) -> str | None: ...
    @property
    def notes(self) -> Sequence[Note]: ...


def printable(words: str) -> str:
    """Without the control characters that would steer a terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", words)


def plain(words: str, look: str = "") -> Plain:
    return Plain(printable(words), style=look)


def table(header: Sequence[str], rows: Iterable[Sequence[str | Plain]], align: str) -> Table:
    """`align` has a letter a column: `l` and `r` never wrap, `w` is left-aligned and may."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, padding=(0, 0))
    for title, side in zip(header, align, strict=True):
        made.add_column(plain(title), justify="right" if side == "r" else "left", no_wrap=side != "w", overflow="fold")
    for row in rows:
        made.add_row(*(cell if isinstance(cell, Plain) else plain(cell) for cell in row))
    return made


def listing(title: str, entries: Iterable[tuple[str, str]]) -> View:
    grid = Table.grid(padding=(0, 1, 0, 0))
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for tag, words in entries:
        grid.add_row(plain(f"  {tag}", "yellow"), plain(words))
    if grid.row_count:
        yield from ("", plain(title, "bold"), grid)


def remarks(outcomes: Sequence[Outcome], style: Style, general: Sequence[Note] = ()) -> View:
    """Why editions were skipped, then the notes: each once, with the editions and directions that it bears on."""
    reasons = [(o, ("-", p.say(style.language))) for o in outcomes if isinstance(o, Skipped) for p in o.problems]
    yield from listing(style.pick("Skipped", "未計算"), _grouped(reasons, outcomes, always=True))
    notes = [(each, (style.say(note.label), style.note(note))) for each in outcomes for note in each.notes]
    entries = [(style.say(note.label), style.note(note)) for note in general] + _grouped(notes, outcomes)
    yield from listing(style.pick("Notes", "附註"), entries)


def _grouped(
    entries: Iterable[tuple[Outcome, tuple[str, str]]], everyone: Sequence[Outcome], always: bool = False
) -> list[tuple[str, str]]:
    by_words: dict[tuple[str, str], list[Outcome]] = {}
    for outcome, entry in entries:
        by_words.setdefault(entry, []).append(outcome)
    return [
        (tag, f"[{_who(some, everyone)}] {words}" if always or len(everyone) > 1 else words)
        for (tag, words), some in by_words.items()
    ]


def _who(some: Sequence[Outcome], everyone: Sequence[Outcome]) -> str:
    names = []
    for edition in dict.fromkeys(outcome.edition for outcome in some):
        directions = [outcome.direction or "" for outcome in some if outcome.edition == edition]
        in_all = len(directions) >= sum(outcome.edition == edition for outcome in everyone)
        names.append(edition if in_all else f"{edition} {'/'.join(directions)}")
    return ", ".join(names)


def review_reminder(style: Style) -> View:
    yield ""
    yield plain(
        style.pick(
            "These are code minima, not an evaluation of the building. An engineer must review them.",
            "以上為規範之最小設計地震力，並非耐震能力評估；結果須經專業技師複核。",
        ),
        "dim",
    )
