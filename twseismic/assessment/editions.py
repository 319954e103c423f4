"""Assesses every direction of a building under each of several editions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from attrs import evolve

from twseismic.assessment.assessment import Assessment
from twseismic.assessment.directions import direction_notes
from twseismic.assessment.inputs.building import METHOD, AssessmentInputs, read_assessment_inputs
from twseismic.assessment.inputs.fields import FieldReader
from twseismic.assessment.inputs.placement import Placement
from twseismic.assessment.inputs.schedule import read_schedule, serves_both_directions
from twseismic.assessment.inputs.storeys import Storeys
from twseismic.assessment.procedure import assess, reassess
from twseismic.assessment.sizing.trials import sized
from twseismic.codes.ncree import method
from twseismic.engine import InputError, Record
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.one_case.interpreter import Run
from twseismic.model.building import ASSESSMENT_KEYS, Building
from twseismic.model.edition import Edition, edition
from twseismic.model.outcomes import Skipped
from twseismic.model.result import Result, refuse_doubts

Outcome = Assessment | Skipped


def is_pushed(written: Mapping[str, Any]) -> bool:
    """Whether these keys, not yet read, ask for the storey pushover."""
    pushover = written.get("pushover")
    with suppress(InputError):
        return isinstance(pushover, Mapping) and METHOD.read(pushover.get("method")) == "storey"
    return False


def with_both_directions(building: Building) -> Building:
    """A column schedule describes two directions, so a storey pushover has X and Y even if the file names neither."""
    written = building.as_written(edition())
    with suppress(InputError):  # The faults are reported when the inputs are read.
        if is_pushed(written) and building.directions == [None] and not building.data.get("direction"):
            schedule = read_schedule(FieldReader(), "column", written, building.folder, method(edition().rules))
            if any(serves_both_directions(cells) for _, cells in schedule.rows):
                return evolve(building, data={**building.data, "direction": {"X": {}, "Y": {}}})
    return building


def outcomes_of(building: Building, editions: Sequence[Edition], strict: bool, size: bool) -> tuple[Outcome, ...]:
    inputs = _inputs_of(building, editions)
    by_edition = []
    for each in editions:
        outcomes = [_outcome(building, each, at, inputs[each.id, at], strict) for at in building.directions]
        results = [outcome for outcome in outcomes if isinstance(outcome, Assessment)]
        try:
            by_edition.append(_strengthened(results, size) if len(results) == len(outcomes) else outcomes)
        except InputError as error:
            raise InputError(error.problems, building.source) from None
    return tuple(outcome for of_direction in zip(*by_edition, strict=True) for outcome in of_direction)


def _inputs_of(building: Building, editions: Sequence[Edition]) -> dict[tuple[str, str | None], AssessmentInputs]:
    """Editions seldom differ in these inputs, so what they share is read once."""
    wrong, read, inputs = building.problems(), dict[str, AssessmentInputs](), {}
    for direction in building.directions:
        for each in editions:
            written, common = building.as_written(each, direction), building.as_written(each)
            shared = [key for key in ASSESSMENT_KEYS if written.get(key) is common.get(key)]
            placement = Placement(direction, building.directions, shared, _storeys(building, each, direction))
            key = repr([placement, *(written.get(name) for name in (*ASSESSMENT_KEYS, "storey_table"))])
            try:
                if key not in read:
                    read[key] = read_assessment_inputs(written, building.folder, method(edition().rules), placement)
                inputs[each.id, direction] = read[key]
            except InputError as error:
                wrong += error.problems
    if wrong:
        raise InputError(wrong, building.source)
    noted = {}
    for (id, direction), own in inputs.items():
        others = [inputs[id, at] for at in building.directions if at != direction]
        noted[id, direction] = evolve(own, notes=[*own.notes, *direction_notes(own, others)])
    return noted


def _storeys(building: Building, under: Edition, direction: str | None) -> Storeys | None:
    with suppress(InputError):
        return Storeys.of(Run(under.rules, read_inputs(under.rules.symbols, building.inputs(under, direction))))
    return None


def _outcome(
    building: Building, under: Edition, direction: str | None, inputs: AssessmentInputs, strict: bool
) -> Outcome:
    refused = False
    try:
        result = assess(under, direction, building.inputs(under, direction), inputs)
        if refused := strict:
            refuse_doubts(Result(result.working.rules, Record({}, result.notes)))
    except InputError as error:
        # What is wrong in the file was reported when it was read, so these are faults of this edition and direction.
        problems = tuple(evolve(problem, wrong=False) for problem in error.problems)
        return Skipped(under.id, direction, problems, refused=refused)
    return result


def _strengthened(results: list[Assessment], size: bool) -> Sequence[Outcome]:
    """A measure in one direction gives every direction its result afterwards, so that they can stand side by side."""
    if any(each.inputs.has_measures for each in results):
        results = [
            evolve(each, after=reassess(each, each.inputs.jackets)) if each.storey_pushover else each
            for each in results
        ]
    return sized(results) if size else results
