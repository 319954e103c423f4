"""What a calculation sheet shows: the design forces and, if the building asks for it, its evaluation."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from attrs import frozen

from twseismic.assessment import Evaluation, asks_for_sizing, assess_editions, retrofit
from twseismic.codes.working.unknowns import UNKNOWNS
from twseismic.comparison.comparison import Baseline, Comparison, compare_over
from twseismic.comparison.permits import editions_in_force, is_new
from twseismic.comparison.unknown_faults import with_force_at_the_faults
from twseismic.engine import InputError
from twseismic.model.building import Building
from twseismic.model.edition import edition
from twseismic.model.outcomes import Outcome, Skipped, calculate, choose, refusal
from twseismic.model.result import Result
from twseismic.reports.vertical import on_the_plateau

_OLD_ZONING = [each for each in UNKNOWNS if each.per_edition]
"""A sheet is signed, so it needs the site itself. Only the zone of an old edition may be a range."""


@frozen(repr=False)
class Contents(Comparison):
    evaluation: Evaluation | None = None

    @cached_property
    def stated_outcomes(self) -> list[Outcome]:
        """The outcomes as a sheet states them, with Vz on the plateau and the worst that an unknown fault could do."""
        outcomes = [on_the_plateau(self.building, outcome) for outcome in self.outcomes]
        if self.evaluation is None and is_new(self.building):  # Section 8.5 is for existing buildings.
            outcomes = [each.without("strength_to_add") if isinstance(each, Result) else each for each in outcomes]
        return [with_force_at_the_faults(self.building, outcome) for outcome in outcomes]

    @property
    def stated_results(self) -> list[Result]:
        return [outcome for outcome in self.stated_outcomes if isinstance(outcome, Result)]


def to_show(building: Building, editions: Iterable[str | int] | str | None, strict: bool) -> Contents:
    ids = None if editions is None else [each.id for each in choose(editions)]
    if not building.asks_for_assessment:
        return _with(_forces(building, ids, strict), None)
    try:
        forces = _forces(building, ids, strict)
    except InputError as error:  # An evaluation needs less than the design forces do, such as no alpha_y.
        evaluation = retrofit(building, ids, strict=strict, size=asks_for_sizing(building))
        refused = strict and not error.keys
        lacking = tuple(Skipped(e.edition, e.direction, error.problems, refused=refused) for e in evaluation.results)
        return Contents(building, lacking, Baseline(None, "oldest_shown"), (), evaluation)
    # A sheet for older editions alone, which the method does not fit, says so and goes on.
    size = asks_for_sizing(building)
    return _with(
        forces,
        retrofit(building, strict=strict, size=size) if ids is None else assess_editions(building, ids, strict, size),
    )


def _with(forces: Comparison, evaluation: Evaluation | None) -> Contents:
    return Contents(forces.building, forces.outcomes, forces.as_designed, forces.notes, evaluation)


def _forces(building: Building, ids: list[str] | None, strict: bool) -> Comparison:
    """Today's edition, or one named alone, may not be skipped."""
    required = edition().id if ids is None else ids[0] if len(ids) == 1 else None
    if ids is None:
        ids = [edition().id, *editions_in_force(building.fact("permit_date"))]
    try:
        comparison = compare_over(_OLD_ZONING, building, ids, strict)
    except InputError:
        if required:
            calculate(building, edition(required), strict, ())  # Its own faults alone are the clearer message.
        raise
    own = [each for each in comparison.outcomes if each.edition == required]
    if any(isinstance(each, Skipped) for each in own):
        raise refusal(building, own)
    return comparison
