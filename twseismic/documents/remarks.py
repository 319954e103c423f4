"""What goes under every result: why editions were skipped, the notes, and the reminder to review."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Protocol

from twseismic.documents.blocks import View, Words, listing
from twseismic.documents.style import Style
from twseismic.engine import Note
from twseismic.model.outcomes import Skipped


class Noted(Protocol):
    """A result, a spectrum, or a skipped edition."""

    @property
    def edition(self) -> str: ...
    @property
    def direction(self) -> str | None: ...
    @property
    def notes(self) -> Sequence[Note]: ...


def remarks(outcomes: Sequence[Noted], style: Style, general: Sequence[Note] = ()) -> View:
    """Why editions were skipped, then the notes: each once, with the editions and directions that it bears on."""
    reasons = [(o, ("-", p.say(style.language))) for o in outcomes if isinstance(o, Skipped) for p in o.problems]
    yield from listing(style.pick("Skipped", "未計算"), _grouped(reasons, outcomes, always=True))
    notes = [(each, (style.say(note.label), style.note(note))) for each in outcomes for note in each.notes]
    entries = [(style.say(note.label), style.note(note)) for note in general] + _grouped(notes, outcomes)
    yield from listing(style.pick("Notes", "附註"), entries)


def _grouped(
    entries: Iterable[tuple[Noted, tuple[str, str]]], everyone: Sequence[Noted], always: bool = False
) -> list[tuple[str, str]]:
    by_words: dict[tuple[str, str], list[Noted]] = {}
    for outcome, entry in entries:
        by_words.setdefault(entry, []).append(outcome)
    return [
        (tag, f"[{_who(some, everyone)}] {words}" if always or len(everyone) > 1 else words)
        for (tag, words), some in by_words.items()
    ]


def _who(some: Sequence[Noted], everyone: Sequence[Noted]) -> str:
    names = []
    for edition in dict.fromkeys(outcome.edition for outcome in some):
        directions = [outcome.direction or "" for outcome in some if outcome.edition == edition]
        in_all = len(directions) >= sum(outcome.edition == edition for outcome in everyone)
        names.append(edition if in_all else f"{edition} {'/'.join(directions)}")
    return ", ".join(names)


def review_reminder(style: Style) -> View:
    reminder = style.pick(
        "These are code minima, not an evaluation of the building. An engineer must review them.",
        "以上為規範之最小設計地震力，並非耐震能力評估；結果須經專業技師複核。",
    )
    yield Words(reminder, "bold")
