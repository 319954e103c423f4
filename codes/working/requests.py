"""Which results a set of inputs asks an edition for."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from twseismic.codes.symbols import ASKED_FOR_BY, CHECKS, OF_A_LOG, OF_A_SITE, REPORTED, SWITCHES
from twseismic.codes.symbols.chapters import DAMPERS, DESCRIBES_A_BUILDING, SUBJECT_OF, Subject
from twseismic.codes.working.other_chapters import FOR_THE_BARE_BUILDING
from twseismic.engine import FLAG, Edition, InputError, Note, Problem, Text

_OF_A_BUILDING = (*REPORTED, "Fpx", "strength_to_add", *CHECKS)
_NOT_HELD = Text(
    "this edition's {chapter}, is not held: only those from 2022 on are.",
    "未收錄本版之{chapter}，僅收錄 111 年版以後各版。",
)
_LEFT_OUT = Text("Left out: {told}", "{told}")
_UNUSED = Text("Nothing is computed from {names}.", "未計算 {names}。")


class Request(NamedTuple):
    required: Sequence[str]
    optional: Sequence[str] = ()
    """Given where the edition has them and the inputs allow."""
    notes: tuple[Note, ...] = ()
    """On what the edition leaves out."""


def for_outputs(edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str]) -> Request:
    optional = ["governs"] if "V_design" in outputs else []
    if SUBJECT_OF.keys().isdisjoint(outputs):
        return Request(outputs, optional)
    subjects = _by_subject(outputs)
    if lacking := [_not_held(each, names) for each, names in subjects.items() if not _holds(edition, each)]:
        raise InputError(lacking)
    # What rests on the iteration comes with its last round, and with the notes of that.
    return Request(outputs, [*optional, *(["beta_eff"] if DAMPERS in subjects and _has(inputs, "damper") else [])])


def for_inputs(edition: Edition, inputs: Mapping[str, Any]) -> Request:
    """The building's base shear, unless the inputs describe something else, and whatever else they ask for."""
    of_the_log = OF_A_LOG if _has(inputs, "layer") else ()
    if SUBJECT_OF.keys().isdisjoint(inputs):
        return Request(_of_the_building(edition, inputs), _OF_A_BUILDING + of_the_log)
    given = [name for name in inputs if _has(inputs, name)]
    subjects = _by_subject(given)
    is_building = not subjects or any(name in given for name in DESCRIBES_A_BUILDING)
    notes = _left_out(edition, subjects, is_building)
    held = [each for each in subjects if _holds(edition, each)]
    required = [name for each in held for name in _required(each, given, held)]
    optional = [*(name for each in held for name in each.optional), *of_the_log]
    replaced = {name for each in held for name in each.replaces}
    if "V_design" in replaced:
        return Request(required, [*optional, *(name for name in REPORTED if name in OF_A_SITE)], notes)
    if is_building:
        required += [*_of_the_building(edition, inputs), *(["V_damped"] if DAMPERS in held else [])]
        optional += _OF_A_BUILDING
    required, optional = ([name for name in names if name not in replaced] for names in (required, optional))
    return Request(required, optional, notes)


def _has(inputs: Mapping[str, Any], name: str) -> bool:
    if name in SWITCHES:
        with suppress(InputError):  # A bad value is reported when the inputs are read.
            return bool(FLAG.read(inputs.get(name)))
    return inputs.get(name) is not None


def _of_the_building(edition: Edition, inputs: Mapping[str, Any]) -> list[str]:
    implied = [name for key, names in ASKED_FOR_BY.items() if key in inputs and _has(inputs, key) for name in names]
    return ["V_design", *(name for name in implied if name in edition.provisions)]


def _by_subject(names: Iterable[str]) -> dict[Subject, list[str]]:
    subjects: dict[Subject, list[str]] = {}
    for name in names:
        if name in SUBJECT_OF:
            subjects.setdefault(SUBJECT_OF[name], []).append(name)
    return subjects


def _required(subject: Subject, given: Collection[str], beside: Collection[Subject]) -> list[str]:
    more = [name for key, names in subject.also.items() if key in given for name in names]
    is_serving = any(each in beside for each in subject.serves)
    return [*subject.required, *(more or (subject.when_serving if is_serving else subject.or_else))]


def _holds(edition: Edition, subject: Subject) -> bool:
    return any(symbol.name in edition.provisions for symbol in subject.symbols)


def _not_held(subject: Subject, names: Sequence[str], mend: Text | None = None) -> Problem:
    told = _NOT_HELD.fill(chapter=subject.title)
    as_typed = tuple("damper_test" if name == "test_record" else name for name in names)
    return Problem(as_typed, mend.fill(told=told) if mend else told)


def _left_out(edition: Edition, subjects: Mapping[Subject, Sequence[str]], is_building: bool) -> tuple[Note, ...]:
    """A building's own forces stand without its components. Without its dampers or isolators they would mislead."""
    lacking = {each: names for each, names in subjects.items() if not _holds(edition, each)}
    if lacking and (not is_building or any(each.bears_on_building for each in lacking)):
        mends = {each: FOR_THE_BARE_BUILDING if is_building and each.is_fitted else None for each in lacking}
        raise InputError(_not_held(each, names, mends[each]) for each, names in lacking.items())
    problems = InputError(_not_held(each, names) for each, names in lacking.items()).problems
    return tuple(
        Note("limit", _LEFT_OUT.fill(told=each.text), advice=_UNUSED.fill(names=each.keys)) for each in problems
    )
