"""V/W against the period for every edition, with the building marked."""

from __future__ import annotations

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from twseismic.comparison.comparison import Comparison
from twseismic.comparison.curves import CoefficientCurves, comparison_curves
from twseismic.documents.figures import draw_curves, drawable, drawing, finish_panel, line_look, rendered, titled
from twseismic.documents.style import Style


def comparison_plot(comparison: Comparison, style: Style, path: Path) -> bytes:
    panels, style = comparison_curves(comparison), drawable(style)
    with drawing():
        figure = Figure(figsize=(9, 1 + 4.2 * len(panels)), layout="constrained")
        title = style.pick("Design base shear by edition", "各版規範之設計水平總橫力")
        figure.suptitle(titled(comparison.building.name, title))
        for axes, curves in zip(figure.subplots(len(panels), squeeze=False)[:, 0], panels, strict=True):
            draw_panel(axes, curves, comparison.as_designed.coefficient, style)
        return rendered(figure, path)


def draw_panel(axes: Axes, curves: CoefficientCurves, original: float | None, style: Style) -> None:
    for id, (low, high) in curves.bands.items():
        label = style.pick("{id} (range)", "{id}（範圍）", id=style.edition(id))
        axes.fill_between(curves.periods, low, high, color=line_look(id)["color"], alpha=0.2, label=label)
    for ids, look in draw_curves(axes, {id: (curves.periods, line) for id, line in curves.lines.items()}, style):
        for id in ids:
            axes.plot(*curves.marks[id], "o", color=look["color"], mec="black", zorder=5)
    if original:
        axes.axhline(original, color="grey", ls="-.", lw=1, label=style.pick("original design", "原設計"))
    if curves.marks:
        axes.plot([], [], "o", color="white", mec="black", label=style.pick("this building", "本建築物"))
    finish_panel(axes, "V / W", curves.periods[-1], curves.direction, style)
