"""The assessment of an existing building: from its pushover curve to Ap and CDR, and NCREE's eleven checks.

`Evaluation`, the public name of what `retrofit` returns, holds one `Assessment` for each edition and direction.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from attrs import evolve, frozen

from twseismic.engine import InputError, Record
from twseismic.model.building import ASSESSMENT_KEYS, Building
from twseismic.model.display import Displayed
from twseismic.model.edition import edition
from twseismic.model.outcomes import Skipped, choose, refusal
from twseismic.model.result import Result, refuse_doubts

if TYPE_CHECKING:
    from twseismic.assessment.assessment import Assessment
    from twseismic.assessment.inputs.building import AssessmentInputs


@frozen(repr=False)
class Evaluation(Displayed):
    building: Building
    outcomes: tuple[Assessment | Skipped, ...]

    @property
    def results(self) -> list[Assessment]:
        return [each for each in self.outcomes if not isinstance(each, Skipped)]

    @property
    def skipped(self) -> list[Skipped]:
        return [each for each in self.outcomes if isinstance(each, Skipped)]

    @property
    def is_adverse(self) -> bool:
        return any(each.fails for each in self.results) or any(each.refused for each in self.skipped)

    def __repr__(self) -> str:
        return f"<Evaluation of {self.results}, {len(self.skipped)} skipped>"


def retrofit(
    building: Building | Mapping[str, Any], editions: Iterable[str | int] | str | None = None, *, strict: bool = False
) -> Evaluation:
    """Assess a building, by default under today's edition.

    An edition that lacks data is skipped, but every direction must have a result.
    """
    building = building if isinstance(building, Building) else Building(building)
    evaluation = assess_editions(building, editions, strict)
    if {each.direction for each in evaluation.results} != set(building.directions):
        # A result goes in as one that lacks nothing, so that each fault is told with the directions that have it.
        raise refusal(
            building, [*evaluation.skipped, *(Skipped(e.edition, e.direction, ()) for e in evaluation.results)]
        )
    return evaluation


def assess_editions(building: Building, editions: Iterable[str | int] | str | None, strict: bool) -> Evaluation:
    """Like `retrofit`, but it raises `InputError` only for what is wrong under every edition."""
    # The method's declarations are built on first use: the other commands do not need them.
    from twseismic.assessment.assessment import assess
    from twseismic.assessment.inputs.building import read_assessment_inputs
    from twseismic.codes.ncree import method

    chosen = [edition()] if editions is None else choose(editions)
    wrong, inputs_by_key = building.problems(), dict[str, "AssessmentInputs"]()
    keys = {}
    for direction in building.directions:
        for each in chosen:
            written = building.as_written(each, direction)
            key = keys[each.id, direction] = repr([written.get(name) for name in (*ASSESSMENT_KEYS, "storey_table")])
            try:
                if key not in inputs_by_key:
                    inputs_by_key[key] = read_assessment_inputs(written, building.folder, method(edition().rules))
            except InputError as error:
                wrong += error.problems
    if wrong:
        raise InputError(wrong, building.source)
    outcomes: list[Assessment | Skipped] = []
    for direction in building.directions:
        for each in chosen:
            refused = False
            try:
                result = assess(
                    each, direction, building.inputs(each, direction), inputs_by_key[keys[each.id, direction]]
                )
                if refused := strict:
                    refuse_doubts(Result(result.working.rules, Record({}, result.notes)))
                outcomes.append(result)
            except InputError as error:
                # What is wrong in the file was told above, so these are faults of this edition and direction.
                problems = tuple(evolve(problem, wrong=False) for problem in error.problems)
                outcomes.append(Skipped(each.id, direction, problems, refused=refused))
    return Evaluation(building, tuple(outcomes))
