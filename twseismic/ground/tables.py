"""The layers of a boring log with their factors of safety, and the verdict in a sentence."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from twseismic.codes.symbols.liquefaction import EARTHQUAKES, REASONS
from twseismic.codes.symbols.soils import StoppedCount
from twseismic.documents.blocks import NOTHING, View, Words, grid, traced
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.engine.text import figure
from twseismic.model.result import Result

_LARGEST_SHOWN = 10
_SHORT_NAMES = {
    "moderate": Text("moderate", "中小度"),
    "design": Text("design", "設計"),
    "maximum": Text("maximum", "最大考量"),
}


def is_judged(result: Result) -> bool:
    """Whether the result holds the whole of 11.1, and not just some outputs of it."""
    return "liquefaction_moderate" in result.checks and result.step("liquefaction") is not None


def distinct_grounds(results: Sequence[Result]) -> list[Result]:
    """Directions, and editions with the same site coefficients, share one. The last of them stands for the rest."""
    return [*{repr(result.layers): result for result in results if is_judged(result)}.values()]


def method_of(result: Result, style: Style) -> str:
    step = result.step("liquefaction")
    return style.value(step) if step else ""


def liquefaction_view(result: Result, style: Style) -> View:
    if is_judged(result):
        yield verdict_in_words(result, style)
        yield from _layers_table(result, style)
        yield from _methods_table(result, style)


def verdict_in_words(result: Result, style: Style) -> Words:
    layers, verdict = result.layers, result.checks["liquefaction_moderate"].verdict
    parts = []
    for level, earthquake in EARTHQUAKES.items():
        factors = {each["name"]: each[f"FL_{level}"] for each in layers if each[f"FL_{level}"] is not None}
        if liquefied := [name for name, factor in factors.items() if factor < 1]:
            wording = (
                ("layers" if liquefied[1:] else "layer") + " {rows} in the {earthquake} (least FL {least})",
                "{earthquake}下第 {rows} 層（FL 最小 {least}）",
            )
            parts.append(
                style.pick(*wording, rows=liquefied, earthquake=earthquake, least=_factor(min(factors.values())))
            )
        else:
            parts.append(style.pick("none in the {earthquake}", "{earthquake}下無", earthquake=earthquake))
    ending = {
        "pass": Text("11.1.5 is met for the moderate earthquake.", "符合 11.1.5 節中小度地震不得液化之規定。"),
        "fail": Text("11.1.5 is not met.", "不符合 11.1.5 節中小度地震不得液化之規定。"),
    }.get(verdict, Text("Some layers lack data, so 11.1.5 is not checked.", "部分土層缺資料，11.1.5 節未檢核。"))
    if verdict != "pass" and all(each["FL_design"] is None for each in layers):
        return Words(style.say(ending), "warning")
    text = style.pick(
        "Of the layers judged by the {method}, these liquefy: {parts}. {ending}",
        "經 {method}評估之土層中，可能液化者：{parts}。{ending}",
        method=method_of(result, style), parts=style.pick("; ", "；").join(parts), ending=ending,
    )  # fmt: skip
    return Words(text, "bold" if verdict == "pass" else "failure" if verdict == "fail" else "warning")


def _layers_table(result: Result, style: Style) -> View:
    header = [style.pick("Layer", "土層"), "z\n(m)", "N"]
    header += [*(f"FL\n{style.say(name)}" for name in _SHORT_NAMES.values()), "DE", style.pick("Remark", "備註")]
    rows: list[list[str | Words]] = []
    for at, layer in enumerate(result.layers, start=1):
        factors = [_factor_cell(layer[f"FL_{level}"], result, f"FL_{level}", at) for level in EARTHQUAKES]
        reduction = traced(NOTHING if layer["DE"] is None else figure(layer["DE"]), result, "DE", at)
        rows.append(
            [layer["name"], f"{layer['depth']:.2f}", _blows(layer["N"]), *factors, reduction, _remark(layer, style)]
        )
    yield grid(header, rows, "lrrrrrrl")
    yield Words(style.pick(
        "z is the depth at which a layer is judged. It liquefies where FL is below 1. DE multiplies its soil "
        "parameters in the design earthquake. As a rule, only a building with I = 1.5 checks the maximum earthquake.",
        "z 為評估深度；FL 小於 1 者為液化土層；DE 為設計地震之土壤參數折減係數。"
        "原則上僅用途係數 I = 1.5 之建築物須檢核最大考量地震。",
    ), "dim")  # fmt: skip


def _methods_table(result: Result, style: Style) -> View:
    layers = result.layers
    if methods := [*layers[0].get("FL_design_by_method", ())]:
        header = [style.pick("Layer", "土層"), "z (m)", *methods]
        rows = []
        for layer in layers:
            factors = [*map(_factor, layer["FL_design_by_method"].values())]
            rows += [[layer["name"], f"{layer['depth']:.2f}", *factors]] if set(factors) != {NOTHING} else []
        if rows:
            yield Words(style.pick("FL in the design earthquake, by each method", "各方法於設計地震下之 FL"), "bold")
            yield grid(header, rows, "l" + "r" * (len(header) - 1))


def _factor(factor: float | None) -> str:
    """One that is below 1 is never rounded up to it."""
    if factor is None:
        return NOTHING
    return f">{_LARGEST_SHOWN}" if factor > _LARGEST_SHOWN else f"{min(factor, 0.99) if factor < 1 else factor:.2f}"


def _factor_cell(factor: float | None, result: Result, name: str, row: int) -> Words:
    return traced(_factor(factor), result, name, row, look="warning" if factor is not None and factor < 1 else "")


def _blows(count: float | None) -> str:
    return NOTHING if count is None else ">" * isinstance(count, StoppedCount) + figure(count)


def _remark(layer: Mapping[str, Any], style: Style) -> str:
    soft = [Text("very soft", "極軟弱土層")] if layer["very_soft"] else []
    return style.say(soft + ([REASONS[layer["not_judged"]]] if layer["not_judged"] else []) or "")
