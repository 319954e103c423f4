"""A damper test: its loops, and how far each cycle strays from the mean."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from twseismic.codes.working.recordings import Loops
from twseismic.documents.figures import drawable, drawing, rendered
from twseismic.documents.style import Style
from twseismic.engine import InputError, Text
from twseismic.model.result import Result

_NAMED_CYCLES = 10


def plot_of_the_test(results: Sequence[Result], style: Style, path: Path) -> bytes:
    """Directions may share one test."""
    tests = {step.value.cycles: result for result in results if (step := result.step("loops"))}
    if len(tests) != 1:
        text = Text(
            "draws liquefaction or one damper_test, and the file has {count}. A report shows each direction's.",
            "僅能繪製液化評估或一筆 damper_test，本檔有 {count} 筆；計算書會列出各方向之圖。",
        )
        raise InputError.of(text.fill(count=len(tests)), "--plot")
    return loop_plot(next(iter(tests.values())), style, path)


def loop_plot(result: Result, style: Style, path: Path) -> bytes:
    """Of a result with a test record."""
    style, step = drawable(style), result.step("loops")
    assert step
    with drawing():
        figure = Figure(figsize=(9, 8), layout="constrained")
        above, below = figure.subplots(2, height_ratios=[2, 1])
        _loops(above, step.value, style)
        _scatter(below, result, style)
        for axes in (above, below):
            axes.grid(alpha=0.3)
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        return rendered(figure, path)


def _loops(axes: Axes, loops: Loops, style: Style) -> None:
    scale = style.convert(1.0, "tf")[0]
    force, displacement, cycles = scale * loops.force, 1000 * loops.displacement, loops.cycles
    axes.plot(displacement, force, color="0.8", lw=0.8, label=style.pick("whole record", "全部紀錄"))
    for at, (cycle, shade) in enumerate(zip(cycles, np.linspace(0, 0.85, len(cycles)), strict=True)):
        is_named = len(cycles) <= _NAMED_CYCLES or at in (0, len(cycles) - 1)
        label = style.pick("cycle {n}", "第 {n} 循環", n=cycle.number) if is_named else None
        part = slice(cycle.start, cycle.end + 1)
        axes.plot(displacement[part], force[part], color=colormaps["viridis"](shade), lw=1, label=label)
    peaks = np.array([pair for each in cycles for pair in ((each.D_plus, each.F_plus), (each.D_minus, each.F_minus))])
    zeros = np.array([each for cycle in cycles for each in (cycle.F0_max, cycle.F0_min)])
    marks: dict[str, Any] = {"mfc": "white", "mec": "black", "ms": 5}
    axes.plot(1000 * peaks[:, 0], scale * peaks[:, 1], "o", label="F+, F−", **marks)
    axes.plot(0 * zeros, scale * zeros, "s", label=style.pick("at zero displacement", "零位移之力"), **marks)
    axes.set_xlabel(style.pick("Displacement (mm)", "位移（mm）"))
    axes.set_ylabel(style.pick("Force ({unit})", "力（{unit}）", unit=style.force))


def _scatter(axes: Axes, result: Result, style: Style) -> None:
    known = {step.name: step.value for step in result.steps}
    cycles = known["cycle"]
    series = [("WD", cycles["WD"], "WD_mean", "o"), ("F0 max", cycles["F0_max"], "F0_max_mean", "^")]
    series += [("F0 min", cycles["F0_min"], "F0_min_mean", "v")]
    series += [("keff", known["keff_cycle"], "keff_mean", "s")] if known.get("has_stiffness") else []
    for label, values, mean, marker in series:
        if known.get(mean):
            axes.plot(cycles["number"], 100 * (np.array(values) / known[mean] - 1), marker=marker, ms=4, label=label)
    if limit := known.get("test_tolerance"):
        for side, label in ((1, style.pick("limit", "限值")), (-1, "_")):
            axes.axhline(100 * side * limit, color="#D55E00", ls="--", lw=1, label=label)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel=style.pick("Cycle", "循環"), ylabel=style.pick("From the mean (%)", "與平均值之差（%）"))
