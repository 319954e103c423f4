"""N and the factors of safety against depth."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from twseismic.codes.symbols.liquefaction import EARTHQUAKES
from twseismic.documents.figures import drawable, drawing, rendered
from twseismic.documents.style import Style
from twseismic.ground.tables import method_of
from twseismic.model.result import Result

_WIDEST_FL, _WIDEST_N = 3, 50
_BY_EARTHQUAKE = (("#009E73", "^"), ("#0072B2", "o"), ("#D55E00", "s"))
_BY_METHOD = (("#000000", "o"), ("#E69F00", "D"), ("#CC79A7", "v"))
Layers = Sequence[Mapping[str, Any]]


def liquefaction_plot(result: Result, style: Style, path: Path) -> bytes:
    style, layers = drawable(style), result.layers
    methods = [*layers[0].get("FL_design_by_method", ())]
    with drawing():
        figure = Figure(figsize=(9, 5.6), layout="constrained")
        counts, *panels = figure.subplots(1, 3 if methods else 2, sharey=True)
        _counts(counts, layers, result.values.get("groundwater"), style)
        by_earthquake = {
            style.say(name): [each[f"FL_{level}"] for each in layers] for level, name in EARTHQUAKES.items()
        }
        _factors(panels[0], layers, by_earthquake, _BY_EARTHQUAKE, method_of(result, style))
        if methods:
            by_method = {name: [each["FL_design_by_method"][name] for each in layers] for name in methods}
            title = style.pick("The methods, design earthquake", "設計地震下各方法之比較")
            _factors(panels[1], layers, by_method, _BY_METHOD, title)
        for axes in panels:
            axes.set_xlabel(style.pick("Factor of safety FL", "抗液化安全係數 FL"))
        for axes in (counts, *panels):
            axes.grid(alpha=0.3)
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.12), frameon=False)
        return rendered(figure, path)


def _counts(axes: Axes, layers: Layers, groundwater: float | None, style: Style) -> None:
    label = style.pick("measured N (50 or more at the edge)", "實測 N 值（50 以上繪於邊界）")
    _against_depth(axes, layers, [each["N"] for each in layers], _WIDEST_N, color="0.25", marker="o", label=label)
    liquefied = [each for each in layers if each["FL_design"] is not None and each["FL_design"] < 1]
    for each in liquefied:
        label = style.pick("liquefies in the design earthquake", "設計地震下液化") if each is liquefied[0] else "_"
        top = max(each["top"], groundwater or 0)  # Soil above the water does not liquefy.
        axes.axhspan(top, each["bottom"], color="#D55E00", alpha=0.15, lw=0, label=label)
    if groundwater is not None:
        axes.axhline(groundwater, color="#56B4E9", ls="--", label=style.pick("groundwater", "地下水位"))
    axes.set(xlim=(0, _WIDEST_N), ylim=(layers[-1]["bottom"], 0), title=style.pick("SPT", "標準貫入試驗"))
    axes.set(xlabel=style.pick("N", "N 值"), ylabel=style.pick("Depth (m)", "深度（m）"))


def _factors(
    axes: Axes, layers: Layers, series: Mapping[str, Sequence[Any]], looks: Sequence[tuple[str, str]], title: str
) -> None:
    axes.axvspan(0, 1, color="0.93")
    axes.axvline(1, color="0.3", lw=1)
    for (label, factors), (colour, marker) in zip(series.items(), looks, strict=False):
        _against_depth(axes, layers, factors, _WIDEST_FL, color=colour, marker=marker, label=label)
    axes.set_xticks(range(_WIDEST_FL + 1), [*map(str, range(_WIDEST_FL)), f"≥{_WIDEST_FL}"])
    axes.set(xlim=(0, _WIDEST_FL), title=title)


def _against_depth(axes: Axes, layers: Layers, values: Sequence[Any], widest: float, **look: Any) -> None:
    """A layer without a value breaks the line."""
    shown = np.minimum(np.array(values, dtype=float), widest)
    axes.plot(shown, [each["depth"] for each in layers], ms=4, lw=1, clip_on=False, **look)
