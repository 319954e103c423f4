"""The pushover curve, the capacity spectrum against the damped demand, and Ap along the push."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from twseismic.assessment.assessment import Assessment
from twseismic.documents.blocks import Picture, View
from twseismic.documents.figures import drawable, drawing, rendered
from twseismic.documents.style import Style
from twseismic.engine import Text

_CAPACITY: dict[str, Any] = {"color": "#0072B2", "marker": ".", "markersize": 4}
_DEMAND: dict[str, Any] = {"color": "#D55E00", "ls": "--"}
_ROOF = Text("Roof displacement (cm)", "屋頂位移（cm）")


def assessment_plots(result: Assessment, style: Style) -> View:
    for plot, caption in _PLOTS if result.point else ():
        with drawing():
            figure = Figure(figsize=(7.5, 3.9), layout="constrained")
            axes = figure.subplots()
            plot(axes, result, drawable(style))
            axes.set_xlim(left=0)
            axes.set_ylim(bottom=0)
            axes.grid(alpha=0.3)
            axes.legend(loc="lower right", framealpha=0.9)
            png = rendered(figure, Path("plot.png"))
        yield Picture(png, style.say(caption) + (f" ({result.direction})" if result.direction else ""))


def _mark(axes: Axes, x: float, y: float, figures: str, style: Style) -> None:
    label = style.pick("Performance point: {figures}", "性能點：{figures}", figures=figures)
    axes.plot([x], [y], "o", color="black", markerfacecolor="white", markeredgewidth=2, markersize=8, label=label)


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


_PLOTS: list[tuple[Callable[[Axes, Assessment, Style], None], Text]] = [
    (_pushover, Text("Pushover curve and performance point", "側推曲線與性能點")),
    (_spectrum, Text("Capacity spectrum against the damped demand", "容量震譜與阻尼修正後之需求譜")),
    (_acceleration, Text("Ap against the roof displacement", "性能曲線：Ap 與屋頂位移之關係")),
]
