"""The pushover curve, the capacity spectrum against the damped demand, and Ap along the push."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from twseismic.assessment.assessment import Assessment
from twseismic.assessment.views.headline import ratio_text
from twseismic.assessment.views.strengthening import stages
from twseismic.documents.blocks import View, printable
from twseismic.documents.figures import drawable, drawing, picture, rendered
from twseismic.documents.style import Style
from twseismic.engine import Text

_CAPACITY: dict[str, Any] = {"color": "#0072B2", "marker": ".", "markersize": 4}
_DEMAND: dict[str, Any] = {"color": "#D55E00", "ls": "--"}
_STAGES: list[dict[str, Any]] = [{"color": "#0072B2"}, {"color": "#009E73", "ls": "-."}, _DEMAND]
_POINT: dict[str, Any] = {"ls": "", "marker": "o", "color": "black", "mfc": "white", "mew": 2, "markersize": 8}
_Plot = Callable[[Axes, Assessment, Style], None]
_ROOF = Text("Roof displacement (cm)", "屋頂位移（cm）")
_TURNS_BACK = Text(
    "{caption}. A curve turns back where the other storeys unload, as the weak one loses strength",
    "{caption}（弱層強度衰減時其餘樓層卸載回彈，故曲線末段折返）",
)


def assessment_plots(results: Sequence[Assessment], style: Style) -> View:
    """A curve from a file has three plots. The storey pushover has one, with its directions side by side."""
    if pushed := [each for each in results if each.storey_pushover]:
        caption = Text("Curves of twseismic's storey pushover", "twseismic 樓層側推法之側推曲線")
        if any(_turns_back(each) for result in pushed for _, each in stages(result)):
            caption = _TURNS_BACK.fill(caption=caption)
        yield picture(_drawn(_before_and_after, pushed, style), style.say(caption), style)
    for result in results:
        for plot, caption in _PLOTS if result.point and not result.storey_pushover else ():
            title = style.say(caption) + (f" ({result.direction})" if result.direction else "")
            yield picture(_drawn(plot, [result], style), title, style)


def _turns_back(result: Assessment) -> bool:
    return any(after["D"] < before["D"] for before, after in pairwise(result.steps))


def _drawn(plot: _Plot, results: Sequence[Assessment], style: Style) -> bytes:
    across = min(len(results), 2)
    down = math.ceil(len(results) / across)
    with drawing():
        figure = Figure(figsize=(7.5, (4.5 if results[0].storey_pushover else 3.9) * down), layout="constrained")
        for at, result in enumerate(results, start=1):
            first = next(iter(figure.axes), None)  # On the same scales, the weaker direction looks weaker.
            plot(figure.add_subplot(down, across, at, sharex=first, sharey=first), result, drawable(style))
        for axes, result in zip(figure.axes, results, strict=True):
            axes.set_xlim(left=0)
            axes.set_ylim(bottom=0)
            axes.grid(alpha=0.3)
            if result.storey_pushover:  # Its curves fall, and so leave no corner free.
                axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), frameon=False, fontsize="small")
            else:
                axes.legend(loc="lower right", framealpha=0.9)
        return rendered(figure, Path("plot.png"))


def _before_and_after(axes: Axes, result: Assessment, style: Style) -> None:
    for (title, each), look in zip(stages(result), _STAGES, strict=False):
        shears = [style.convert(step["V"], "tf")[0] for step in each.steps]
        label = f"{style.say(title)}: CDR = {ratio_text(each.values['CDR'])}"
        axes.plot([100 * step["D"] for step in each.steps], shears, label=label, **look)
        axes.plot([100 * each.values["D"]], [style.convert(each.values["V"], "tf")[0]], **_POINT)
    axes.plot([], [], label=style.pick("performance point", "性能點"), **_POINT)
    axes.set(xlabel=style.say(_ROOF), ylabel=style.pick("Base shear ({unit})", "基底剪力（{unit}）", unit=style.force))
    axes.set_title(printable(result.direction or ""), parse_math=False)


def _mark(axes: Axes, x: float, y: float, figures: str, style: Style) -> None:
    label = style.pick("Performance point: {figures}", "性能點：{figures}", figures=figures)
    axes.plot([x], [y], label=label, **_POINT)


def _pushover(axes: Axes, result: Assessment, style: Style) -> None:
    values = result.values
    shears = [style.convert(step["V"], "tf")[0] for step in result.steps]
    axes.plot(
        [100 * step["D"] for step in result.steps], shears, label=style.pick("Pushover curve", "側推曲線"), **_CAPACITY
    )
    axes.axhline(max(shears), color="grey", ls=":", label=f"Vmax = {style.fixed(values['Vmax'], 'tf')} {style.force}")
    figures = f"{100 * values['D']:.2f} cm, {style.fixed(values['V'], 'tf')} {style.force}"
    _mark(axes, 100 * values["D"], style.convert(values["V"], "tf")[0], figures, style)
    axes.set(xlabel=style.say(_ROOF), ylabel=style.pick("Base shear ({unit})", "基底剪力（{unit}）", unit=style.force))


def _spectrum(axes: Axes, result: Assessment, style: Style) -> None:
    values, demand = result.values, [(100 * Sd, Sa) for Sd, Sa in result.demand]
    capacity = [(100 * step["Sd"], step["Sa"]) for step in result.steps]
    axes.plot(*zip(*capacity, strict=True), label=style.pick("Capacity spectrum", "容量震譜"), **_CAPACITY)
    damping = f"{100 * values['xi_eq']:.1f} %"
    label = style.pick("Demand at AT, damped {damping}", "AT 之需求譜（阻尼比 {damping}）", damping=damping)
    axes.plot(*zip(*demand, strict=True), label=label, **_DEMAND)
    scaled = [(values["CDR"] * Sd, values["CDR"] * Sa) for Sd, Sa in demand]
    axes.plot(*zip(*scaled, strict=True), color="grey", ls=":", label=style.pick("The same at Ap", "Ap 之需求譜"))
    _mark(axes, 100 * values["Sd"], values["Sa"], f"Teq = {values['Teq']:.3f} s", style)
    axes.set(xlabel="Sd (cm)", ylabel="Sa (g)")


def _acceleration(axes: Axes, result: Assessment, style: Style) -> None:
    values = result.values
    steps = [step for at, step in enumerate(result.steps) if step["Ap"] or not at]
    axes.plot([100 * step["D"] for step in steps], [step["Ap"] for step in steps], label="Ap", **_CAPACITY)
    axes.axhline(values["AT"], label=f"AT = {values['AT']:.4f} g", **_DEMAND)
    _mark(axes, 100 * values["D"], values["Ap"], f"Ap = {values['Ap']:.4f} g, CDR = {values['CDR']:.3f}", style)
    axes.set(xlabel=style.say(_ROOF), ylabel=style.pick("Ground acceleration (g)", "最大地表加速度（g）"))


_PLOTS: list[tuple[_Plot, Text]] = [
    (_pushover, Text("Pushover curve and performance point", "側推曲線與性能點")),
    (_spectrum, Text("Capacity spectrum against the damped demand", "容量震譜與阻尼修正後之需求譜")),
    (_acceleration, Text("Ap against the roof displacement", "性能曲線：Ap 與屋頂位移之關係")),
]
