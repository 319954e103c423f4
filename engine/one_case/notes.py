"""The notes of one case: those that its steps declare, and those that the engine adds."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from attrs import evolve

from twseismic.engine.declarations.criteria import NOT_CHECKED, Finding
from twseismic.engine.declarations.notes import Note, placeholders
from twseismic.engine.one_case.interpreter import Run
from twseismic.engine.one_case.provenance import Provenance
from twseismic.engine.text import Text

AGREEMENT = 0.005
"""A given number that is this close to the computed one, as a fraction, counts as the same number rounded."""

_DISAGREES = Text(
    "{name} is given as {given}, which is used; the other inputs give {computed}.",
    "{name} 採用給定值 {given}；依其他輸入則為 {computed}。",
)
_UNCONFIRMED = Text(
    "No source was opened for this edition's rule for {names}.",
    "本版下列規定未經查證原文：{names}。",
)
_CHECK_THE_CODE = Text("Check it against the printed code.", "請核對規範。")
_SOME_RULES = Text("Some rules.", "部分規定。")


def notes_of(run: Run, found: Mapping[str, Provenance]) -> tuple[Note, ...]:
    """The notes on these symbols, in their order, and last a note on the rules for which no source was opened."""
    notes, unconfirmed = [], []
    for name, source in found.items():
        for note, check, rows in source.notes:
            if check is None or run.holds(check):
                notes.append(_filled(run, note, rows))
        if not source.cases and (disagreement := _disagreement(run, name)):
            notes.append(disagreement)
        if source.evidence == "unconfirmed" and not _is_unchecked(run.values[name]):
            unconfirmed.append(Text(name, source.symbol.label.zh))
    if unconfirmed:
        names = (("names", tuple(unconfirmed), ""),)
        notes.append(Note("unconfirmed", _UNCONFIRMED, names, advice=_CHECK_THE_CODE, brief=_SOME_RULES))
    return tuple(dict.fromkeys(notes))


def _is_unchecked(value: Any) -> bool:
    """A check that could not be made rests on no rule, confirmed or not."""
    return isinstance(value, Finding) and value.verdict == NOT_CHECKED


def agree(given: Any, computed: Any) -> bool:
    if isinstance(given, tuple):
        return all(map(agree, given, computed))
    if isinstance(given, float) and computed is not None:
        return math.isclose(given, computed, rel_tol=AGREEMENT)
    return bool(given == computed)


def _filled(run: Run, note: Note, rows: tuple[int, ...]) -> Note:
    """A declared note, with this case's figures in its placeholders."""
    figures = [
        (name, rows, "") if name == "rows" else (name, run[name], run.edition.symbols[name].unit)
        for name in placeholders(note.wording)
    ]
    return evolve(note, figures=tuple(figures))


def _disagreement(run: Run, name: str) -> Note | None:
    """A note, if a given value differs from what its provision would give."""
    provision = run.edition.provisions.get(name)
    if not (derived := provision and run.attempt(provision)):
        return None
    computed, (branches, _) = derived
    given, unit = run[name], run.edition.symbols[name].unit
    if branches[0].is_default or agree(given, computed):
        return None
    figures = ("name", name, ""), ("given", given, unit), ("computed", computed, unit)
    return Note("ambiguous", _DISAGREES, figures)
