"""A sheet's plots, drawn at the size at which they are printed."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from twseismic.calculation.directions import by_direction, direction_prefix
from twseismic.comparison.comparison import Comparison
from twseismic.comparison.curves import comparison_curves
from twseismic.comparison.plot import draw_panel
from twseismic.documents.figures import drawable, drawing, finish_panel, rendered
from twseismic.documents.style import Style
from twseismic.engine import InputError, Text
from twseismic.model.building import Building
from twseismic.model.edition import Edition
from twseismic.model.result import Result
from twseismic.spectra.spectrum import Spectrum, spectra

PNG = Path("plot.png")
_KINDS = {
    "design": (Text("design earthquake", "設計地震"), "-", ("T", "TeD")),
    "maximum": (Text("maximum considered earthquake", "最大考量地震"), "--", ("T", "TeM")),
}
"""Each spectrum's name, its line, and the periods at which a building may read it."""


def site_plot(building: Building, results: Sequence[Result], style: Style) -> bytes:
    """The spectra with the building's periods marked, in black, since sheets are photocopied."""
    style, edition = drawable(style), Edition(results[0].rules)
    found = {"design": spectra(building, [edition], "design", None, False, None)}
    with suppress(InputError):  # The oldest editions have no maximum earthquake.
        found["maximum"] = spectra(building, [edition], "maximum", None, False, None)
    with drawing():
        figure = Figure(figsize=(9.5, 2.7), layout="constrained")
        axes, marks = figure.subplots(), []
        for kind, curves in found.items():
            name, dashes, periods = _KINDS[kind]
            for curve in (each for each in curves if isinstance(each, Spectrum)):
                label = direction_prefix([curve.direction] if curve.direction else [], style) + style.say(name)
                axes.plot(curve.T, curve.Sa, dashes, color="black", lw=1.3, label=label)
                for result in (each for each in results if curve.direction in (None, each.direction)):
                    # An isolated building reads a spectrum without its floor, so only its period is marked.
                    own = [(key, result.values[key]) for key in periods if key in result.values][-1:]
                    marks += [(result.direction, each) for each in own]
                    read = [period for key, period in own if key == "T"]
                    axes.plot(read, np.interp(read, curve.T, curve.Sa), "o", color="black", ms=4)
        lines = by_direction(marks, len(results))
        for at, ((key, period), directions) in enumerate(lines.items()):
            label = f"{direction_prefix(directions, style)}{key} = {period:.3f} s"
            axes.axvline(period, color="0.35", lw=0.9, ls=(":", "-.", "--", "-")[at % 4], label=label)
        finish_panel(axes, "Sa (g)", max([3, *(1.2 * period for _, period in lines)]), None, style)
        return rendered(figure, PNG)


def editions_plot(comparison: Comparison, style: Style) -> bytes:
    """V/W against the period, with the directions side by side under one legend."""
    panels, style = comparison_curves(comparison), drawable(style)
    with drawing():
        figure = Figure(figsize=(9.5, 3), layout="constrained")
        row = figure.subplots(1, len(panels), squeeze=False)[0]
        for axes, curves in zip(row, panels, strict=True):
            draw_panel(axes, curves, comparison.as_designed.coefficient, style)
        for axes in row[:-1]:
            axes.get_legend().remove()
        return rendered(figure, PNG)
