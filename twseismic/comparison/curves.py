"""V/W against the period for every edition: what the comparison's plot draws."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from attrs import frozen

from twseismic.comparison.comparison import Comparison
from twseismic.engine import InputError, Text
from twseismic.model.edition import edition
from twseismic.model.outcomes import Outcome
from twseismic.model.result import Result


@frozen(eq=False)
class CoefficientCurves:
    """Of one direction, by edition."""

    direction: str | None
    periods: Any
    lines: Mapping[str, Any]
    marks: Mapping[str, tuple[float, float]]
    """The building's own period and V/W."""
    bands: Mapping[str, tuple[Any, Any]]
    """The least and greatest over the zones, where the zone is unknown."""


def comparison_curves(comparison: Comparison, points: int = 601) -> list[CoefficientCurves]:
    if any("V_design" not in result.values for result in comparison.results):
        text = Text(
            "the plot is of a building's base shear, and this has none.", "此圖為建築物之設計水平總橫力，本案沒有此值。"
        )
        raise InputError.of(text, "--plot")
    if any(name not in result.values for result in comparison.results for name in ("T", "W")):
        raise InputError.of(Text("the plot needs both. Give them.", "繪圖需要這兩項，請補上。"), "T", "W")
    return [_curves(comparison, direction, points) for direction in comparison.building.directions]


def _curves(comparison: Comparison, direction: str | None, points: int) -> CoefficientCurves:
    results = [each for each in comparison.results if each.direction == direction]
    marks = {each.edition: _mark(each) for each in results}
    own = [period for period, _ in marks.values()]
    periods = np.union1d(np.linspace(0, min(20, max([3, *(1.3 * period for period in own)])), points), own)

    def curve(outcome: Outcome, **changes: Any) -> Any:
        rules = edition(outcome.edition)
        inputs = {**comparison.building.inputs(rules, direction), "T": periods, **changes}
        columns = rules.evaluate_many(inputs, ["V_design", "W"])
        return columns["V_design"] / columns["W"]

    bands = {}
    for skipped in comparison.skipped:
        if skipped.direction == direction and skipped.by_zone:
            curves = [curve(skipped, Z=result.values["Z"]) for result in skipped.by_zone]
            bands[skipped.edition] = np.min(curves, 0), np.max(curves, 0)
    return CoefficientCurves(direction, periods, {each.edition: curve(each) for each in results}, marks, bands)


def _mark(result: Result) -> tuple[float, float]:
    values = result.values
    return values["T"], values["V_design"] / values["W"]
