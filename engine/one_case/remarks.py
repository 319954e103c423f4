"""The notes that a step may bring, and how each is made for one case."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.notes import Note, placeholders
from twseismic.engine.one_case.quick_run import QuickRun, Translated, program_of
from twseismic.engine.text import Text

AGREEMENT = 0.005
"""A given number this close to the computed one is that number, rounded."""

_DISAGREES = Text(
    "{name} is given as {given}, which is used; the other inputs give {computed}.",
    "{name} 採用給定值 {given}；依其他輸入則為 {computed}。",
)


class Remark(NamedTuple):
    when: Translated | None
    """Without it, always."""
    write: Callable[[QuickRun, Any], Note | None]
    """It gets what `when` found."""


def notes_of(run: QuickRun, remarks: Iterable[Remark]) -> tuple[Note, ...]:
    values, inputs = run.values, run.inputs
    notes = [write(run, found) for when, write in remarks if (found := not when or when(run, values, inputs))]
    return tuple(dict.fromkeys(filter(None, notes)))


def remark(edition: Edition, note: Note, when: Translated | None, rows: tuple[int, ...]) -> Remark:
    """A declared note, with its placeholders filled."""
    names = placeholders(note.wording)

    def write(run: QuickRun, _: object) -> Note:
        figures = [
            (each, rows, "") if each == "rows" else (each, run[each], edition.symbols[each].unit) for each in names
        ]
        return Note(note.kind, note.wording, tuple(figures))

    return Remark(when, write if names or note.figures else lambda *_: note)


def disagreement(edition: Edition, name: str) -> Remark:
    """A given value that differs from what its provision would give."""
    unit = edition.symbols[name].unit

    def write(run: QuickRun, found: Any) -> Note | None:
        given, (computed, way) = run.values[name], found
        if agree(given, computed) or way.branches[0].is_default:
            return None
        return Note("ambiguous", _DISAGREES, (("name", name, ""), ("given", given, unit), ("computed", computed, unit)))

    return Remark(program_of(edition).derivation(name, keeps=False), write)


def agree(given: Any, computed: Any) -> bool:
    if isinstance(given, tuple):
        return all(map(agree, given, computed))
    return math.isclose(given, computed, rel_tol=AGREEMENT) if isinstance(given, float) else bool(given == computed)
