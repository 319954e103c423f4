"""The editions side by side, the plot of them, and why the force changed."""

from __future__ import annotations

from contextlib import suppress

from twseismic.calculation.check_tables import check_steps
from twseismic.calculation.directions import direction_title
from twseismic.codes.symbols.chapters import HEADLINES
from twseismic.codes.symbols.factors import FACTORS
from twseismic.codes.symbols.forces import FORCE_NAMES
from twseismic.comparison.comparison import Comparison
from twseismic.comparison.waterfall_plot import waterfall_plot
from twseismic.documents.blocks import NOTHING, Cell, Heading, Merged, View, Words, grid, listing, phrase
from twseismic.documents.figures import picture
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.engine import InputError
from twseismic.model.outcomes import Outcome
from twseismic.model.ranges import Range
from twseismic.model.result import Result
from twseismic.reports.outline import Section, Sheet
from twseismic.reports.plots import PNG, editions_plot

_COLUMNS = ("T", "ZC", "SaD", "Fu", "V", "V_star", "VM", "V_design")
_MOST_COLUMNS = 9


def comparison_page(sheet: Sheet, section: Section) -> View:
    contents, style = sheet.contents, sheet.style
    others = [each for each in contents.stated_outcomes if all(each.edition != own.edition for own in sheet.results)]
    if not (others or contents.as_designed.coefficient or contents.notes):
        return
    if baseline := _baseline(contents, style):
        yield Words(baseline)
    yield from _editions_table(contents, style)
    with suppress(InputError):  # A force that is given outright has no curve.
        caption = style.pick("Base shear coefficient against the period", "設計水平地震力係數與週期之關係")
        yield picture(editions_plot(contents, style), caption, style)
    yield from _why(contents, style)
    failures = [
        (style.edition(id), style.say(list(dict.fromkeys(labels))))
        for id in dict.fromkeys(each.edition for each in others)
        for found in [check_steps([each for each in contents.results if each.edition == id]).values()]
        if (labels := [step.symbol.label for steps in found for _, step in steps if step.value.verdict == "fail"])
    ]
    yield from listing(style.pick("Checks failed under other editions", "依其他版本不通過之檢核"), failures)
    yield from remarks(others, style, contents.notes)


def baseline_name(comparison: Comparison, style: Style) -> str:
    baseline = comparison.as_designed
    if baseline.coefficient or not baseline.edition:
        return style.pick("the original design", "原設計")
    return style.pick(" or ", "或 ").join(map(style.edition, baseline.edition.split("/")))


def ratio_text(comparison: Comparison, outcome: Outcome) -> str:
    span = comparison.ratio_range(outcome)
    return _span(span, "{:.2f}") if span else NOTHING


def _span(span: Range, form: str) -> str:
    return "～".join(dict.fromkeys(map(form.format, span)))


def _baseline(comparison: Comparison, style: Style) -> str:
    baseline, name = comparison.as_designed, baseline_name(comparison, style)
    if baseline.coefficient:
        return style.pick(
            "Ratios are to the original V/W of {V}.", "比值以原設計之 V/W = {V} 為基準。", V=baseline.coefficient
        )
    if baseline.basis == "oldest_shown":
        return style.pick("Ratios are to {name}.", "比值以 {name}為基準。", name=name)
    return "" if baseline.is_lacking else style.pick(
        "The building was permitted under {name}, and the ratios are to that.",
        "本建築物之建照適用 {name}，比值以該版為基準。", name=name,
    )  # fmt: skip


def _editions_table(comparison: Comparison, style: Style) -> View:
    if not (results := comparison.results):
        return
    names = [name for name in (*_COLUMNS, *HEADLINES) if any(name in each.values for each in results)][:_MOST_COLUMNS]
    rules = results[-1].rules
    units, setter = {name: rules.symbols[name].unit for name in names}, Typesetter(rules, style.language)
    header = [phrase(setter.symbol(name), f"\n({style.unit(unit)})" if unit else "") for name, unit in units.items()]
    more = ["V / W", style.pick("Governs", "控制"), style.pick("Ratio", "比值")] if "V_design" in names else []

    def cells(outcome: Outcome) -> list[str | Cell]:
        if isinstance(outcome, Result):
            values = outcome.values
            share = f"{values['V_design'] / values['W']:.4f}" if {"V_design", "W"} <= values.keys() else NOTHING
            own = [share, FORCE_NAMES.get(outcome.governs or "", NOTHING), ratio_text(comparison, outcome)]
            figures = [style.fixed(values[name], unit) if name in values else NOTHING for name, unit in units.items()]
            return [*figures, *own[: len(more)]]
        if more and (forces := outcome.V_design_range) and (shares := outcome.coefficient_range):
            span = "～".join(dict.fromkeys(style.fixed(each, "tf") for each in forces))
            told = style.pick(
                "over all of its zones: {span} {unit}", "各震區之範圍：{span} {unit}", span=span, unit=style.force
            )
            return [
                told,
                *[Merged()] * (len(names) - 1),
                _span(shares, "{:.4f}"),
                NOTHING,
                ratio_text(comparison, outcome),
            ]
        return [style.pick("not worked out", "未計算"), *[Merged()] * (len(names) + len(more) - 1)]

    rows = [[_column_title(each.edition, each.direction, style), *cells(each)] for each in comparison.outcomes]
    yield grid([style.pick("Edition", "版本"), *header, *more], rows, "w" + "r" * (len(names) + len(more)))


def _column_title(id: str, direction: str | None, style: Style) -> str:
    return " ".join(filter(None, [style.edition(id), direction_title([direction], style)]))


def _why(comparison: Comparison, style: Style) -> View:
    """The factors of every edition and direction, and a plot of the direction whose force grew most."""
    if not (explanations := comparison.factors_to_show()):
        return
    old = style.edition(explanations[0].old)
    yield Heading(style.pick("Why the force changed from {old}", "地震力相對於 {old}之變化原因", old=old), 3)
    names = [name for name in FACTORS if any(name in each.factors for each in explanations)]
    rows: list[list[str | Words]] = [
        [
            _column_title(each.new, each.direction, style),
            *(f"{each.factors[name]:.3f}" if name in each.factors else NOTHING for name in names),
            Words(f"{each.ratio:.3f}", "bold"),
        ]
        for each in explanations
    ]
    header = [style.pick("Edition", "版本"), *(style.say(FACTORS[n]) for n in names), style.pick("product", "總比值")]
    yield grid(header, rows, "l" + "c" * (len(names) + 1))
    shown = max((each for each in explanations if each.new == explanations[-1].new), key=lambda each: each.ratio)
    new = next(each for each in comparison.results if (each.edition, each.direction) == (shown.new, shown.direction))
    caption = style.pick(
        "From {old} to {new}", "由 {old}至 {new}", old=old, new=_column_title(shown.new, shown.direction, style)
    )
    yield picture(waterfall_plot(shown, new.values["V_design"] / shown.ratio, style, PNG), caption, style)
