"""`compare`: a row for each edition."""

from __future__ import annotations

from attrs import evolve

from twseismic.calculation.device_tables import headlines
from twseismic.calculation.storey_tables import compared_checks_view, compared_storeys_view
from twseismic.calculation.view import result_title
from twseismic.codes.symbols.forces import FORCE_NAMES
from twseismic.comparison.comparison import Comparison
from twseismic.comparison.explanation_view import explanation_view
from twseismic.comparison.permits import NO_RATIO
from twseismic.documents.blocks import NOTHING, Heading, Look, View, Words, grid, traced
from twseismic.documents.remarks import remarks, review_reminder
from twseismic.documents.style import Style
from twseismic.ground.tables import distinct_grounds, liquefaction_view
from twseismic.model.edition import edition
from twseismic.model.outcomes import Outcome, Skipped, results_of
from twseismic.model.ranges import Range
from twseismic.model.result import Result


def comparison_view(comparison: Comparison, style: Style, explain: bool = False) -> View:
    building = comparison.building
    yield Heading("  ".join(str(part) for part in (building.name, building.fact("location")) if part), 1)
    yield from comparison_tables(comparison, style)
    if explain:
        yield from factors_view(comparison, style)
    yield from remarks(comparison.outcomes, style, comparison.notes)
    yield from review_reminder(style)


def factors_view(comparison: Comparison, style: Style) -> View:
    if comparison.as_designed.candidates:
        yield from explanation_view(comparison.explain(), style)
    else:
        yield Words(style.pick(
            "The change is not split into factors, as the rules that the building was designed to are not held.",
            "未收錄原設計所依據之公式，故不分析變化原因。",
        ))  # fmt: skip


def comparison_tables(comparison: Comparison, style: Style, with_details: bool = True) -> View:
    yield from base_shears_view(comparison, style)
    if with_details or any(map(headlines, comparison.results)):
        yield from details_view(comparison, style)


def headline_view(comparison: Comparison, style: Style) -> View:
    """Today's design force in each direction, where that is the chief result."""
    for outcome in comparison.outcomes:
        result = next(iter(results_of(outcome)), None)
        if result and result.edition == edition().id and "V_design" in result.values and not headlines(result):
            *_, force, coefficient, governs, ratio = _figures(outcome, comparison, style)[:10]
            titles = [
                f"{style.say(result.rules.symbols['V_design'].label)} ({style.force})", "V/W",
                style.pick("governed by", "控制之地震力"),
                style.pick("ratio to {id}", "與 {id} 之比值", id=comparison.as_designed.edition)
                if comparison.as_designed.candidates else style.pick("ratio to the original", "與原設計之比值"),
            ]  # fmt: skip
            yield Heading(result_title(result.rules.title, result.direction, style), 3)
            yield grid(titles, [[force, coefficient, governs, ratio]], "llll")
            if comparison.as_designed.is_lacking:
                yield Words(style.say(NO_RATIO), "warning")
            yield from _narrowing(outcome, comparison, style)


def _narrowing(outcome: Outcome, comparison: Comparison, style: Style) -> View:
    if name := comparison.would_narrow(outcome):
        label = edition().rules.symbols[name].label
        yield Words(style.pick(
            "To narrow the range most, give {name} ({label}).", "欲縮小範圍，最有效的是補上{label}（{name}）。",
            name=name, label=label,
        ))  # fmt: skip


def details_view(comparison: Comparison, style: Style) -> View:
    for direction in comparison.building.directions:
        results = [result for result in comparison.results if result.direction == direction]
        details = [*compared_storeys_view(results, style), *compared_checks_view(results, style)]
        if details and direction is not None:
            yield Heading(style.pick("Direction {name}", "{name} 向", name=direction), 3)
        yield from details
    for result in distinct_grounds(comparison.results):
        yield Heading(style.pick("Liquefaction, {title}", "土壤液化（{title}）", title=result.rules.title), 3)
        yield from liquefaction_view(result, style)


def base_shears_view(comparison: Comparison, style: Style) -> View:
    if comparison.results and not any("V_design" in each.values for each in comparison.results):
        return  # A lone component, a non-building structure and an isolated building have none.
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
        rows = [_row(each, comparison, style) for each in comparison.outcomes if each.direction == direction]
        yield grid(header, rows, "l" + "r" * (len(header) - 1))
        for newest in [each for each in comparison.outcomes if each.direction == direction][-1:]:
            yield from _narrowing(newest, comparison, style)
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
    if baseline.is_lacking:
        return style.say(NO_RATIO)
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
        parts.append(style.pick("A range covers every value of what is not given.", "範圍涵蓋未填項目之所有可能值。"))
    return style.pick(" ", "").join(parts)


def _row(outcome: Outcome, comparison: Comparison, style: Style) -> list[Words]:
    cells = _figures(outcome, comparison, style)
    look: Look = "bold" if outcome.edition == edition().id else ""
    return [evolve(cell, look=look) for cell in (Words(outcome.edition), *cells)]


def _figures(result: Outcome, comparison: Comparison, style: Style) -> list[Words]:
    values, units = (result.values, result.units) if isinstance(result, Result) else ({}, {})

    def cell(name: str) -> Words:
        if name == "V_design" and isinstance(result, Skipped) and result.V_design_range:
            return traced(_span(result.V_design_range, style, "tf"), result, name)
        return traced(style.fixed(values[name], units[name]) if name in values else NOTHING, result, name)

    def ratio(at_yield: bool) -> Words:
        span, kind = comparison.ratio_range(result, at_yield=at_yield), "yield_ratio" if at_yield else "ratio"
        return traced(_span(span, style, "", 2) if span else NOTHING, result, "V_design", kind=kind)

    coefficient = f"{values['V_design'] / values['W']:.4f}" if {"V_design", "W"} <= values.keys() else NOTHING
    if isinstance(result, Skipped) and result.coefficient_range:
        coefficient = _span(result.coefficient_range, style, "", 4)
    governs = result.governs if isinstance(result, Result) else None
    return [
        *map(cell, ["T", "SaD" if "SaD" in values else "ZC", "Fu", "V", "V_star", "VM", "V_design"]),
        traced(coefficient, result, "V_design", kind="coefficient"),
        traced(FORCE_NAMES.get(governs or "", NOTHING), result, "governs"),
        *map(ratio, sorted({False, comparison.alpha_y_differs})),
        cell("Vz"),
    ]


def _span(span: Range, style: Style, unit: str, decimals: int = 3) -> str:
    """A range takes two lines, so that the table keeps its width."""
    low, high = (style.fixed(end, unit, decimals) for end in span)
    return low if low == high else f"{low}\n~{high}"
