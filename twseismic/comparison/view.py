"""`compare`: a row for each edition."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress

from attrs import evolve

from twseismic.calculation.device_tables import headlines_table
from twseismic.calculation.directions import direction_title
from twseismic.calculation.storey_tables import compared_checks_view, compared_storeys_view
from twseismic.calculation.view import result_title
from twseismic.codes.symbols.dates import date_text
from twseismic.codes.symbols.forces import FORCE_NAMES
from twseismic.comparison.answer import answer_view, has_plain_base_shear, leading_outcomes, skipped_view, warnings_view
from twseismic.comparison.comparison import Comparison
from twseismic.comparison.explanation_view import explanation_view
from twseismic.documents.blocks import NOTHING, Grid, Heading, Look, View, Words, grid, phrase, traced
from twseismic.documents.remarks import remarks, review_reminder
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.engine import Text
from twseismic.ground.tables import distinct_grounds, liquefaction_view
from twseismic.model.edition import edition, edition_name, edition_title
from twseismic.model.outcomes import Outcome, Skipped
from twseismic.model.ranges import Range
from twseismic.model.result import Result

_OF_THE_SITE = ("Fa_D", "Fv_D", "SDS", "SD1", "SMS", "SM1", "T0_D")


def comparison_view(comparison: Comparison, style: Style, explain: bool = False, full: bool = True) -> View:
    """Without `full`, it leaves out the storeys, the checks that pass and the notes that cannot change the answer."""
    building = comparison.building
    yield Heading("  ".join(str(part) for part in (building.name, building.fact("location")) if part), 1)
    yield from answer_view(comparison, style)
    if not full:
        yield from chief_results_view(comparison.outcomes, style)
    yield from base_shears_view(comparison, style)
    if not full:
        yield from skipped_view(comparison, style)
    yield from warnings_view(comparison, style)
    if full:
        yield from details_view(comparison, style)
    if explain:
        yield from factors_view(comparison, style)
    if full:
        yield from remarks(comparison.outcomes, style, comparison.notes)
    yield from review_reminder(style)
    if not full:
        yield Words(style.pick(
            "Add --full for the storeys, every check and every note.", "加上 --full 可列出各層地震力、全部檢核及附註。"
        ), "dim")  # fmt: skip


def factors_view(comparison: Comparison, style: Style) -> View:
    if comparison.as_designed.candidates:
        yield from explanation_view(comparison.explain(), style)
    else:
        yield Words(style.pick(
            "The change is not split into factors, as the rules that the building was designed to are not held.",
            "未收錄原設計所依據之公式，故不分析變化原因。",
        ))  # fmt: skip


def figures_view(comparison: Comparison, style: Style) -> View:
    """The leading edition's design force, with a row for each direction."""
    leading = [each for each in leading_outcomes(comparison) if has_plain_base_shear(each)]
    baseline = comparison.as_designed
    for id in dict.fromkeys(each.edition for each in leading):
        has_ratio = baseline.basis != "oldest_shown" and baseline.edition != id and not baseline.is_lacking
        titles = [
            f"{style.say(edition(id).rules.symbols['V_design'].label)} ({style.force})", "V/W",
            style.pick("governed by", "控制之地震力"),
            style.pick("ratio to {name}", "與 {name}之比值", name=edition_name(baseline.edition or ""))
            if baseline.candidates else style.pick("ratio to the original", "與原設計之比值"),
        ][: 3 + has_ratio]  # fmt: skip
        for outcome in (each for each in leading if each.edition == id):
            yield Heading(result_title(edition(id).rules, outcome.direction, style), 3)
            yield grid(titles, [_figures(outcome, comparison, style)[6 : 6 + len(titles)]], "l" * len(titles))


def site_coefficients_view(comparison: Comparison, style: Style) -> View:
    """The leading edition's coefficients of the site, once for the directions that share them."""
    tables: dict[tuple[str, ...], Grid] = {}
    for result in (each for each in leading_outcomes(comparison) if isinstance(each, Result)):
        steps = [step for name in _OF_THE_SITE if (step := result.step(name))]
        cells = [traced(style.value(step, 4), result, step.name) for step in steps]
        header = [phrase(Typesetter(result.rules, style.language).symbol(step.name)) for step in steps]
        if steps:
            tables.setdefault(tuple(cell.text for cell in cells), grid(header, [cells], "l" * len(steps)))
    yield from tables.values()


def chief_results_view(outcomes: Sequence[Outcome], style: Style) -> View:
    """What chapters 4, 5, 9, 10 and 11 come to, where the inputs ask for them."""
    results = [each for each in outcomes if isinstance(each, Result)]
    for direction in dict.fromkeys(each.direction for each in results):
        table = headlines_table([each for each in results if each.direction == direction], style)
        if table and direction is not None:
            yield Heading(direction_title([direction], style), 3)
        yield from filter(None, [table])


def details_view(comparison: Comparison, style: Style) -> View:
    for direction in comparison.building.directions:
        results = [result for result in comparison.results if result.direction == direction]
        details = [*compared_storeys_view(results, style), *compared_checks_view(results, style)]
        if details and direction is not None:
            yield Heading(direction_title([direction], style), 3)
        yield from details
    for result in distinct_grounds(comparison.results):
        yield Heading(style.pick("Liquefaction, {title}", "土壤液化（{title}）", title=edition_title(result.rules)), 3)
        yield from liquefaction_view(result, style)


def base_shears_view(comparison: Comparison, style: Style) -> View:
    if comparison.results and not any("V_design" in each.values for each in comparison.results):
        return  # A lone component, a non-building structure and an isolated building have none.
    building, ratio = comparison.building, style.pick("Ratio", "比值")
    header = [
        style.pick("Edition", "版本"), "T (s)", "Sa", "Fu", "V", "V*", "VM", style.pick("Design", "設計值"), "V/W",
        style.pick("Gov.", "控制"), ratio, *(["ay V"] if comparison.alpha_y_differs else []), "Vz",
    ]  # fmt: skip
    is_lone = comparison.as_designed.basis == "oldest_shown" and len({each.edition for each in comparison.outcomes}) < 2
    shown = [not (is_lone and title == ratio) for title in header]  # An edition's ratio to itself says nothing.
    for direction in building.directions:
        if direction is not None:
            yield Heading(direction_title([direction], style), 3)
        rows = [_row(each, comparison, style) for each in comparison.outcomes if each.direction == direction]
        yield grid(compress(header, shown), [compress(row, shown) for row in rows], "l" + "r" * (sum(shown) - 1))
    yield Words(_legend(comparison, style), "dim")


def _baseline(comparison: Comparison) -> Iterator[Text]:
    baseline, permit = comparison.as_designed, comparison.building.fact("permit_date")
    if baseline.coefficient:
        wording = Text("Ratios are to the original V/W of {ratio}.", "比值之基準為原設計之 V/W = {ratio}。")
        yield wording.fill(ratio=baseline.coefficient)
    elif baseline.basis == "oldest_shown" and len({each.edition for each in comparison.outcomes}) > 1:
        yield Text(
            "Ratios are to {name}, the oldest shown. Give permit_date for the edition it was designed to.",
            "比值之基準為所列最舊之 {name}；填 permit_date 可改以原設計版本為基準。",
        ).fill(name=edition_name(baseline.edition or ""))
    elif baseline.candidates and permit:
        yield Text(
            "Ratios are to {name}, as designed (permit of {day}).", "比值之基準為原設計之 {name}（{day}建照）。"
        ).fill(name=edition_name(baseline.edition or ""), day=date_text(permit))


def _legend(comparison: Comparison, style: Style) -> str:
    parts = [
        *_baseline(comparison),
        Text(
            "Forces in {unit}. Sa is SaD, or Z C before 2006. Gov. governs; Vz is vertical.",
            "力之單位為 {unit}；Sa 為 SaD（86、88 年版為 ZC）；Vz 為垂直地震力。",
        ).fill(unit=style.force),
    ]
    if comparison.alpha_y_differs:
        parts.append(Text("ay V is the ratio of alpha_y V.", "ay V 為 αy V 之比值。"))
    if any(skipped.V_design_range for skipped in comparison.skipped):
        parts.append(Text("A range covers every value of what is not given.", "範圍涵蓋未填項目之所有可能值。"))
    if not all(edition(each.edition).in_force for each in comparison.outcomes):
        parts.append(Text("A proposal was never in force.", ""))
    return style.pick(" ", "").join(map(style.say, parts))


def _row(outcome: Outcome, comparison: Comparison, style: Style) -> list[Words]:
    name = style.edition_heading(outcome.edition)
    if style.language == "en" and not edition(outcome.edition).in_force:
        name = f"{outcome.edition}\n(proposal)"  # The whole mark would widen the table, so the legend completes it.
    look: Look = "bold" if outcome.edition == edition().id else ""
    return [evolve(cell, look=look) for cell in (Words(name), *_figures(outcome, comparison, style))]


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
