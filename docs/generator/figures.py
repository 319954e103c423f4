"""Figures drawn from the provisions, as SVG whose words the browser sets, so that the build needs no Chinese font."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

import matplotlib
import numpy as np
from attrs import field, frozen
from matplotlib.figure import Figure

import twseismic
from twseismic.documents.figures import draw_curves, drawing
from twseismic.documents.style import Style
from twseismic.engine import Text

from .catalogue import EDITIONS
from .page import Page, tag

_FONTS = ["Segoe UI", "DejaVu Sans", "Microsoft JhengHei", "PingFang TC", "Noto Sans CJK TC"]
_EVERY = [edition.id for edition in EDITIONS]
_SINCE_2011 = _EVERY[_EVERY.index("2011") :]
_PERIODS, _PERIOD = np.linspace(0, 4, 801), Text("Period T (s)", "週期 T（秒）")
_SOILS, _SOIL = np.linspace(120, 760, 1281), Text("Vs30 (m/s)", "Vs30（m/s）")
_DISTANCES, _DISTANCE = np.linspace(0, 16, 801), Text("Distance to the fault (km)", "與斷層距離（km）")
_BASIN = {"location": "臺北市大安區學府里"}
_NEAR = {"location": "臺中市霧峰區", "fault_distance": {"車籠埔": 1.5}, "vs30": 220}
_OLD_ZONES = {"1997": {"zone": "2"}, "1999": {"zone": "A"}}
_FRAME = {"I": 1, "R": 4, "alpha_y": 1.5, "W": 1}
_ZONE = {"SS_D": 0.5, "S1_D": 0.3, "fault_distance": "far"}
_IN_THE_BASIN = Text("In the Taipei basin, microzone 2.", "臺北盆地，臺北二區。")
_NEAR_A_FAULT = Text(
    "1.5 km from the 車籠埔 fault, on site class 2. The zones of 1997 and 1999 are taken as 2 and A.",
    "距車籠埔斷層 1.5 km，第二類地盤；86、88 年版假設為地震二區及甲區。",
)


@frozen(eq=False)
class Plot:
    """`output` against the input `along`, in each of `editions`."""

    name: str
    output: str
    quantity: str
    along: str
    values: Any
    axis: Text
    inputs: Mapping[str, Any]
    caption: Text
    editions: Sequence[str] = _EVERY
    by_edition: Mapping[str, Mapping[str, Any]] = field(factory=dict)
    from_zero: bool = True


def _at_both_sites(name: str, output: str, quantity: str, along: str, inputs: Mapping[str, Any]) -> list[Plot]:
    shared = (output, quantity, along, _PERIODS, _PERIOD)
    return [
        Plot(f"{name}-basin", *shared, {**_BASIN, **inputs}, _IN_THE_BASIN),
        Plot(f"{name}-near-fault", *shared, {**_NEAR, **inputs}, _NEAR_A_FAULT, by_edition=_OLD_ZONES),
    ]


_STEPS = Text("The code has three site classes; the proposal is continuous.", "規範分三類地盤，建議案則為連續曲線。")
_DECAY = Text(
    "On firm ground. 2011 has steps; from 2022 it is linear between nodes.",
    "第一類地盤。100 年版為階梯式，111 年版起為線性內插。",
)
SECTIONS = {
    "spectra": (
        Text("Design spectra", "設計地震反應譜"),
        _at_both_sites("spectrum", "Sa_design", "Sa (g)", "period", {}),
    ),
    "Fu": (
        Text("The force reduction factor Fu", "結構系統地震力折減係數 Fu"),
        _at_both_sites("reduction", "Fu", "Fu", "T", {"R": 4}),
    ),
    "site-factors": (
        Text("Site factors Fa and Fv, against the 2020 proposal", "工址放大係數 Fa、Fv 與 109 年建議案"),
        [
            Plot(
                name,
                f"{name}_D",
                name,
                "vs30",
                _SOILS,
                _SOIL,
                _ZONE,
                _STEPS,
                _SINCE_2011,
                from_zero=False,
            )
            for name in ("Fa", "Fv")
        ],
    ),
    "near-fault": (
        Text("Decay with distance from the 車籠埔 fault", "近斷層效應隨距離之衰減（車籠埔斷層）"),
        [
            Plot(
                name,
                name,
                name,
                "fault_distance",
                _DISTANCES,
                _DISTANCE,
                {"location": "南投縣南投市", "site_class": 1},
                _DECAY,
                [id for id in _SINCE_2011 if twseismic.edition(id).in_force],
                from_zero=False,
            )
            for name in ("SDS", "SD1")
        ],
    ),
    "base-shear": (
        Text("Design base shear, V/W", "設計水平總橫力係數 V/W"),
        _at_both_sites("base-shear", "V_design", "V / W", "T", _FRAME),
    ),
}


def pages(style: Style) -> Iterator[Page]:
    page = Page("figures", style.pick("Figures", "圖"), style, hidden=["toc"])
    page.paragraph(
        "Each curve is computed from its edition's provisions, with the inputs under it. Editions whose curves are the "
        "same share a line. Parts of 1997 and 1999 are {unconfirmed}, and 2006 borrows the zoning of 2011.",
        "各曲線皆由該版之規定計算而得，輸入值列於圖下；曲線相同之版本合繪為一線。"
        "86、88 年版有部分規定{unconfirmed}；"
        "94 年版之震區以 100 年版代用。",
        unconfirmed=page.link("readings#all-unconfirmed", page.pick("unconfirmed", "未查證")),
    )
    for anchor, (title, plots) in SECTIONS.items():
        page.heading(2, style.say(title), anchor)
        page.findable(anchor, style.say(title))
        page.add(tag("div", "".join(_figure(page, title, plot) for plot in plots), "figures"))
    yield page


def _figure(page: Page, title: Text, plot: Plot) -> str:
    inputs = " ".join(
        tag("code", page.say(f"{name} = {value}")) for name, value in plot.inputs.items() if not isinstance(value, dict)
    )
    image = f'<img src="figures/{plot.name}.svg" alt="{page.say(title)}: {page.say(plot.caption)}">'
    return tag("figure", image + tag("figcaption", f"{page.say(plot.caption)}<br>{inputs}"))


def images(style: Style) -> Iterator[tuple[str, bytes]]:
    for _, plots in SECTIONS.values():
        for plot in plots:
            yield f"{style.language}/figures/{plot.name}.svg", _drawn(plot, style)


@cache
def curves(plot: Plot) -> dict[str, tuple[Any, Any]]:
    def curve(id: str) -> Any:
        inputs = {**plot.inputs, **plot.by_edition.get(id, {}), plot.along: plot.values}
        return twseismic.edition(id).evaluate_many(inputs, [plot.output])[plot.output]

    return {id: (plot.values, curve(id)) for id in plot.editions}


def _drawn(plot: Plot, style: Style) -> bytes:
    settings: Any = {
        "svg.fonttype": "none",
        "svg.hashsalt": plot.name,
        "font.family": "sans-serif",
        "font.sans-serif": _FONTS,
    }
    with drawing(), matplotlib.rc_context(settings):
        figure = Figure(figsize=(5.6, 3.8))
        axes = figure.add_axes((0.12, 0.13, 0.86, 0.85))
        draw_curves(axes, curves(plot), style)
        axes.set(xlabel=style.say(plot.axis), ylabel=plot.quantity, xlim=(plot.values[0], plot.values[-1]))
        if plot.from_zero:
            axes.set_ylim(bottom=0)
        axes.grid(alpha=0.3)
        lines, names = axes.get_legend_handles_labels()
        axes.legend(lines, [name.replace("\n", " ") for name in names], fontsize=8.5, frameon=False)
        buffer = io.BytesIO()
        figure.savefig(buffer, format="svg", metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]))
    return buffer.getvalue()
