"""`compare`: a row for each edition."""

from __future__ import annotations

from ..api import Result, edition
from ..comparison import Comparison
from ..outcomes import Outcome, Range
from .blocks import NOTHING, Heading, Look, View, Words, grid
from .device_tables import headlines
from .explanation_table import explanation_view
from .remarks import remarks, review_reminder
from .storey_tables import compared_checks_view, compared_storeys_view
from .style import FORCE_NAMES, Style


def comparison_view(comparison: Comparison, style: Style, explain: bool = False) -> View:
    building = comparison.building
    yield Heading("  ".join(str(part) for part in (building.name, building.fact("location")) if part), 1)
    yield from comparison_tables(comparison, style)
    if explain:
        yield from explanation_view(comparison.explain(), style)
    yield from remarks(comparison.outcomes, style, comparison.notes)
    yield from review_reminder(style)


def comparison_tables(comparison: Comparison, style: Style, with_details: bool = True) -> View:
    has_base_shear = not comparison.results or any("V_design" in each.values for each in comparison.results)
    if has_base_shear:  # A lone component, a non-building structure and an isolated building have none.
        yield from _base_shears(comparison, style)
    for direction in comparison.building.directions if with_details or any(map(headlines, comparison.results)) else ():
        results = [result for result in comparison.results if result.direction == direction]
        details = [*compared_storeys_view(results, style), *compared_checks_view(results, style)]
        if details and direction is not None:
            yield Heading(style.pick("Direction {name}", "{name} 向", name=direction), 3)
        yield from details


def _base_shears(comparison: Comparison, style: Style) -> View:
    building = comparison.building
    yield Words(_baseline(comparison, style))
    header = [
        style.pick("Edition", "版本"), "T (s)", "Sa", "Fu", "V", "V*", "VM", style.pick("Design", "設計值"), "V/W",
        style.pick("Gov.", "控制"), style.pick("Ratio", "比值"), *(["ay V"] if comparison.alpha_y_differs else []),
        "Vz",
    ]  # fmt: skip
    for direction in building.directions:
        if direction is not None:
            yield Heading(style.pick("Direction {name}", "{name} 向", name=direction), 3)
        rows = [
            _row(each, comparison, style, len(header)) for each in comparison.outcomes if each.direction == direction
        ]
        yield grid(header, rows, "l" + "r" * (len(header) - 1))
    yield Words(_legend(comparison, style), "dim")


def _baseline(comparison: Comparison, style: Style) -> str:
    baseline = comparison.as_designed
    facts = {"id": baseline.edition, "day": comparison.building.fact("permit_date"), "ratio": baseline.coefficient}
    if baseline.coefficient:
        return style.pick("Ratios are to the original V/W of {ratio}.", "比值之基準：原設計 V/W = {ratio}。", **facts)
    if baseline.basis == "oldest_shown":
        return style.pick(
            "Ratios are to {id}, the oldest shown. Give permit_date for the edition it was designed to.",
            "比值之基準：所列最舊之 {id} 版。填 permit_date 可改以原設計版本為基準。",
            **facts,
        )
    if not baseline.outcomes:
        return style.pick(
            "The permit of {day} is older than every edition held.", "建照日期 {day} 早於所收錄之各版。", **facts
        )
    return style.pick(
        "Ratios are to {id}, as designed (permit of {day}).",
        "比值之基準：原設計之 {id} 版（建照日期 {day}）。",
        **facts,
    )


def _legend(comparison: Comparison, style: Style) -> str:
    parts = [
        style.pick(
            "Forces in {unit}. Sa is SaD, or Z C before 2006. Gov. governs; Vz is vertical.",
            "力之單位：{unit}。Sa 為 SaD（1997、1999 年版為 ZC）；Vz 為垂直地震力。",
            unit=style.force,
        )
    ]
    if comparison.alpha_y_differs:
        parts.append(style.pick("ay V is the ratio of alpha_y V.", "ay V 為 alpha_y V 之比值。"))
    if any(skipped.V_design_range for skipped in comparison.skipped):
        parts.append(style.pick("A range covers all of an edition's zones.", "範圍涵蓋該版之所有震區。"))
    return " ".join(parts)


def _row(outcome: Outcome, comparison: Comparison, style: Style, width: int) -> list[Words]:
    if isinstance(outcome, Result):
        cells = _figures(outcome, comparison, style)
    else:
        cells = [NOTHING] * (width - 1)
        if outcome.V_design_range:
            cells[6] = _span(outcome.V_design_range, style, "tf")
            ratios = [result.values["V_design"] / result.values["W"] for result in outcome.by_zone]
            cells[7] = _span((min(ratios), max(ratios)), style, "", 4)
    look: Look = "bold" if outcome.edition == edition().id else ""
    return [Words(cell, look) for cell in (outcome.edition, *cells)]


def _figures(result: Result, comparison: Comparison, style: Style) -> list[str]:
    values, units = result.values, result.units
    names = ["T", "SaD" if "SaD" in values else "ZC", "Fu", "V", "V_star", "VM", "V_design"]
    ratios = [
        comparison.ratio_range(result, at_yield=at_yield) for at_yield in sorted({False, comparison.alpha_y_differs})
    ]
    return [
        *(style.fixed(values[name], units[name]) if name in values else NOTHING for name in names),
        f"{values['V_design'] / values['W']:.4f}" if {"V_design", "W"} <= values.keys() else NOTHING,
        FORCE_NAMES.get(result.governs or "", NOTHING),
        *(_span(ratio, style, "", 2) if ratio else NOTHING for ratio in ratios),
        style.fixed(values["Vz"], "tf") if "Vz" in values else NOTHING,
    ]


def _span(span: Range, style: Style, unit: str, decimals: int = 3) -> str:
    """A range takes two lines, so that the table keeps its width."""
    low, high = (style.fixed(end, unit, decimals) for end in span)
    return low if low == high else f"{low}\n~{high}"
