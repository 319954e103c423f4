"""V/W against the period for every edition: what the comparison's plot draws."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from attrs import frozen

from twseismic.comparison.comparison import Comparison
from twseismic.engine import InputError, Text
from twseismic.engine.columns.inputs import Codebook, Column, read_column
from twseismic.engine.columns.run import ColumnRun
from twseismic.model.directions import inputs_in_direction
from twseismic.model.edition import Edition, edition
from twseismic.model.ranges import Scenario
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
    """The least and greatest V/W, where some input is unknown."""


def comparison_curves(comparison: Comparison, points: int = 601) -> list[CoefficientCurves]:
    if any("V_design" not in result.values for result in comparison.results):
        text = Text(
            "the plot is of a building's base shear, and this has none.", "此圖為建築物之設計水平總橫力，本案沒有此值。"
        )
        raise InputError.of(text, "--plot")
    if any(name not in result.values for result in comparison.results if not result.tried for name in ("T", "W")):
        raise InputError.of(Text("the plot needs both. Give them.", "繪圖需要這兩項，請補上。"), "T", "W")
    return [_curves(comparison, direction, points) for direction in comparison.building.directions]


def _curves(comparison: Comparison, direction: str | None, points: int) -> CoefficientCurves:
    results = [each for each in comparison.results if each.direction == direction and not each.tried]
    marks = {each.edition: _mark(each) for each in results}
    own = [period for period, _ in marks.values()]
    periods = np.union1d(np.linspace(0, min(20, max([3, *(1.3 * period for period in own)])), points), own)
    lines, bands = {}, {}
    for outcome in (each for each in comparison.outcomes if each.direction == direction):
        rules = edition(outcome.edition)
        inputs = inputs_in_direction(comparison.building, rules, direction)
        if outcome in results:
            columns = rules.evaluate_many({**inputs, "T": periods}, ["V_design", "W"])
            lines[outcome.edition] = columns["V_design"] / columns["W"]
        elif tried := outcome.tried if isinstance(outcome, Result) else outcome.envelope and outcome.envelope.tried:
            bands[outcome.edition] = _band(rules, inputs, tried, periods)
    # The site is unknown, so every edition has a band. More than a few would hide each other.
    if edition().id in bands:
        chief = {edition().id, *(each.edition for each in comparison.as_designed.candidates)}
        bands = {id: band for id, band in bands.items() if id in chief}
    return CoefficientCurves(direction, periods, lines, marks, bands)


@np.errstate(all="ignore")
def _band(edition: Edition, inputs: Mapping[str, Any], tried: Sequence[Scenario], periods: Any) -> tuple[Any, Any]:
    symbols, codebook = edition.rules.symbols, Codebook()
    columns = {name: read_column(symbols[name], raw, codebook) for name, raw in inputs.items()}
    for name in {name for scenario in tried for name in scenario}:
        encode = codebook.encoder(symbols[name].domain)
        values = np.repeat([encode(each[name]) if name in each else np.nan for each in tried], len(periods))
        columns[name] = Column(values, ~np.isnan(values))
    run = ColumnRun(edition.rules, columns | {"T": Column(np.tile(periods, len(tried)), True)}, codebook)
    curves = np.broadcast_to(run["V_design"].values / run["W"].values, len(tried) * len(periods)).reshape(
        len(tried), -1
    )
    return curves.min(0), curves.max(0)


def _mark(result: Result) -> tuple[float, float]:
    values = result.values
    return values["T"], values["V_design"] / values["W"]
