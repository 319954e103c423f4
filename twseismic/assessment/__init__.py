"""The assessment of an existing building: from its pushover curve to Ap and CDR, and NCREE's eleven checks.

`Evaluation`, the public name of what `retrofit` returns, holds one `Assessment` for each edition and direction.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from attrs import frozen

from twseismic.model.building import Building
from twseismic.model.display import Displayed
from twseismic.model.edition import edition
from twseismic.model.outcomes import Skipped, choose, refusal

if TYPE_CHECKING:
    from twseismic.assessment.assessment import Assessment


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
    def newest(self) -> list[Assessment]:
        """Each direction's result under the latest edition."""
        return list({each.direction: each for each in self.results}.values())

    @property
    def governing_direction(self) -> str | None:
        """The direction with the least CDR, under the latest edition."""
        rated = [each for each in self.newest if "CDR" in each.values]
        return min(rated, key=lambda each: each.values["CDR"]).direction if rated else None

    def __repr__(self) -> str:
        return f"<Evaluation of {self.results}, {len(self.skipped)} skipped>"


def retrofit(
    building: Building | Mapping[str, Any],
    editions: Iterable[str | int] | str | None = None,
    *,
    strict: bool = False,
    size: bool = False,
) -> Evaluation:
    """Assess a building, by default under today's edition.

    An edition that lacks data is skipped, but every direction must have a result. `size` also finds the jackets
    that the building needs, of the section in its `[sizing]`.
    """
    building = building if isinstance(building, Building) else Building(building)
    evaluation = assess_editions(building, editions, strict, size)
    if {each.direction for each in evaluation.results} != set(evaluation.building.directions):
        # A result goes in as one that lacks nothing, so that each fault is told with the directions that have it.
        raise refusal(
            evaluation.building,
            [*evaluation.skipped, *(Skipped(e.edition, e.direction, ()) for e in evaluation.results)],
        )
    return evaluation


def asks_for_sizing(building: Building) -> bool:
    """A `[sizing]` is left aside beside a curve from a file, so that one file can go from screening to ETABS."""
    from twseismic.assessment.editions import is_pushed

    tables = [building.as_written(edition(), each) for each in building.directions]
    return any("sizing" in each for each in tables) and all(map(is_pushed, tables))


def assess_editions(
    building: Building, editions: Iterable[str | int] | str | None, strict: bool, size: bool
) -> Evaluation:
    """Like `retrofit`, but it raises `InputError` only for what is wrong under every edition."""
    # The method's declarations are built on first use: the other commands do not need them.
    from twseismic.assessment.editions import outcomes_of, with_both_directions

    building = with_both_directions(building)
    return Evaluation(
        building, outcomes_of(building, [edition()] if editions is None else choose(editions), strict, size)
    )
