"""What a calculation sheet holds, and in what order."""

from __future__ import annotations

from datetime import date
from pathlib import Path

from twseismic._version import __version__
from twseismic.assessment.report_section import assessment_section
from twseismic.assessment.views.results import reminder
from twseismic.calculation.device_tables import is_of_one_damper
from twseismic.calculation.report_section import result_view
from twseismic.comparison.comparison import Comparison
from twseismic.comparison.explanation_view import explanation_view
from twseismic.comparison.plot import comparison_plot
from twseismic.comparison.view import comparison_tables
from twseismic.comparison.waterfall_plot import waterfall_plot
from twseismic.documents.blocks import Heading, Picture, View, Words, grid
from twseismic.documents.remarks import remarks, review_reminder
from twseismic.documents.style import Style
from twseismic.engine import InputError
from twseismic.model.edition import edition
from twseismic.model.outcomes import choose
from twseismic.reports.contents import Contents
from twseismic.spectra.plot import spectrum_plot
from twseismic.spectra.spectrum import Spectrum, spectra

_PNG = Path("plot.png")


def sheet_view(contents: Comparison, style: Style) -> View:
    evaluation = contents.evaluation if isinstance(contents, Contents) else None
    outcomes = [*contents.outcomes, *(evaluation.outcomes if evaluation else ())]
    building, shown = contents.building, [edition(id) for id in dict.fromkeys(each.edition for each in outcomes)]
    if evaluation:
        yield Heading(style.pick("Seismic evaluation: calculation sheet", "建築物耐震能力評估計算書"), 1)
    elif all(is_of_one_damper(result) for result in contents.results):
        yield Heading(style.pick("Damper: calculation sheet", "消能元件計算書"), 1)
    else:
        yield Heading(style.pick("Seismic design forces: calculation sheet", "建築物設計地震力計算書"), 1)
    facts = [
        (style.pick("Building", "建築物"), building.name),
        (style.pick("Location", "工址位置"), building.fact("location")),
        (style.pick("Permit", "建照日期"), building.fact("permit_date")),
        (style.pick("Code", "規範"), ["建築物耐震設計規範及解說", *(each.title for each in shown)]),
        (style.pick("Made by", "計算程式"), f"twseismic {__version__}, {date.today()}"),
    ]
    yield grid([], [(Words(title, "bold"), style.say(fact)) for title, fact in facts if fact], "lw")
    if not evaluation:
        yield from _forces(contents, style.pick("Summary", "摘要"), style)
        yield from review_reminder(style)
        return
    worked = {(each.edition, each.direction) for each in contents.results}
    yield from assessment_section(
        evaluation, style, any((e.edition, e.direction) not in worked for e in evaluation.results)
    )
    title = style.pick("Design forces of the code", "規範之設計地震力")
    yield from _forces(contents, title, style) if worked else [Heading(title), *remarks(contents.outcomes, style)]
    yield reminder(style)


def _forces(comparison: Comparison, title: str, style: Style) -> View:
    has_several = len({outcome.edition for outcome in comparison.outcomes}) > 1
    yield Heading(title)
    yield from comparison_tables(comparison, style, with_details=has_several)
    yield from _plots(comparison, style)
    if has_several:
        yield from _why(comparison, style)
    for result in comparison.results:
        yield from result_view(result, style)
    if said := list(remarks(comparison.outcomes, style, comparison.notes)):
        yield Heading(style.pick("Assumptions and limits", "假設與限制"))
        yield from said


def _plots(comparison: Comparison, style: Style) -> View:
    """A plot that the inputs do not allow, as where a force is given outright, is left out."""
    try:
        caption = style.pick("Design base shear against the period", "設計水平總橫力與週期之關係")
        yield Picture(comparison_plot(comparison, style, _PNG), caption)
        shown = choose([result.edition for result in comparison.results])
        found = [
            each
            for each in spectra(comparison.building, shown, "design", None, False, None)
            if isinstance(each, Spectrum)
        ]
        yield Picture(
            spectrum_plot("", found, style, _PNG), style.pick("Elastic design spectrum", "設計地震彈性反應譜")
        )
    except InputError:
        return


def _why(comparison: Comparison, style: Style) -> View:
    explanations = comparison.factors_to_show()
    if explanations:
        yield from explanation_view(explanations, style)
    forces = {(result.edition, result.direction): result.values.get("V_design", 0) for result in comparison.results}
    for direction in comparison.building.directions:
        for latest in [each for each in explanations if each.direction == direction][-1:]:
            old_force = forces[latest.new, direction] / latest.ratio
            caption = style.pick("From {old} to {new}", "由 {old} 至 {new}", old=latest.old, new=latest.new)
            yield Picture(
                waterfall_plot(latest, old_force, style, _PNG), caption + (f" ({direction})" if direction else "")
            )
