"""V/W against the period for every edition, with the building marked."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..api import Result, edition
from ..building import Building
from ..comparison import Comparison
from ..engine import InputError, Text
from ..outcomes import Outcome, Skipped
from .figures import draw_curves, drawable, drawing, finish_panel, line_look, rendered, titled
from .style import Style


def comparison_plot(comparison: Comparison, style: Style, path: Path) -> bytes:
    if any("V_design" not in result.values for result in comparison.results):
        text = Text(
            "the plot is of a building's base shear, and this has none.", "此圖為建築物之設計水平總橫力，本案沒有此值。"
        )
        raise InputError.of(text, "--plot")
    if any(name not in result.values for result in comparison.results for name in ("T", "W")):
        raise InputError.of(Text("the plot needs both. Give them.", "繪圖需要這兩項，請補上。"), "T", "W")
    style = drawable(style)
    directions = comparison.building.directions
    with drawing():
        figure = Figure(figsize=(9, 1 + 4.2 * len(directions)), layout="constrained")
        title = style.pick("Design base shear by edition", "各版規範之設計水平總橫力")
        figure.suptitle(titled(comparison.building.name, title))
        for axes, direction in zip(figure.subplots(len(directions), squeeze=False)[:, 0], directions, strict=True):
            _panel(axes, comparison, direction, style)
        return rendered(figure, path)


def _panel(axes: Axes, comparison: Comparison, direction: str | None, style: Style) -> None:
    outcomes = [outcome for outcome in comparison.outcomes if outcome.direction == direction]
    own = [outcome.values["T"] for outcome in outcomes if isinstance(outcome, Result)]
    periods = np.union1d(np.linspace(0, min(20, max([3, *(1.3 * period for period in own)])), 601), own)
    _curves(axes, comparison.building, outcomes, periods, style)
    if coefficient := comparison.as_designed.coefficient:
        axes.axhline(coefficient, color="grey", ls="-.", lw=1, label=style.pick("original design", "原設計"))
    axes.plot([], [], "o", color="white", mec="black", label=style.pick("this building", "本建築物"))
    finish_panel(axes, "V / W", periods[-1], direction, style)


def _curves(axes: Axes, building: Building, outcomes: Sequence[Outcome], periods: Any, style: Style) -> None:
    def curve(outcome: Outcome, **changes: Any) -> Any:
        rules = edition(outcome.edition)
        inputs = {**building.inputs(rules, outcome.direction), "T": periods, **changes}
        columns = rules.evaluate_many(inputs, ["V_design", "W"])
        return columns["V_design"] / columns["W"]

    for outcome in outcomes:
        if isinstance(outcome, Skipped) and outcome.by_zone:
            curves = [curve(outcome, Z=result.values["Z"]) for result in outcome.by_zone]
            label = style.pick("{id} (any zone)", "{id}（各震區範圍）", id=outcome.edition)
            colour = line_look(outcome.edition)["color"]
            axes.fill_between(periods, np.min(curves, 0), np.max(curves, 0), color=colour, alpha=0.2, label=label)
    results = {outcome.edition: outcome for outcome in outcomes if isinstance(outcome, Result)}
    for ids, look in draw_curves(axes, {id: (periods, curve(result)) for id, result in results.items()}, style):
        for values in (results[id].values for id in ids):
            axes.plot(values["T"], values["V_design"] / values["W"], "o", color=look["color"], mec="black", zorder=5)
