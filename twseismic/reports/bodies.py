"""The bodies of the sheet's sections that need more than inputs, equations and tables: maps, plots and verdicts."""

from __future__ import annotations

from contextlib import suppress

from twseismic.assessment.report_section import assessment_section
from twseismic.calculation.check_tables import figures_by_row, verdicts_table
from twseismic.calculation.directions import direction_prefix
from twseismic.calculation.equations import equations_view
from twseismic.calculation.inputs_table import inputs_table
from twseismic.calculation.loop_plot import loop_plot
from twseismic.calculation.row_tables import row_tables
from twseismic.codes.places.coordinates import has_coordinates
from twseismic.documents.blocks import Heading, View, Words
from twseismic.documents.figures import picture
from twseismic.engine import InputError
from twseismic.ground.report_section import IN_PLACE_OF_THOSE, WITHOUT_AN_EQUATION, liquefaction_findings
from twseismic.model.edition import Edition
from twseismic.reports.outline import Section, Sheet, calculation, part_view
from twseismic.reports.plots import PNG, site_plot
from twseismic.reports.vertical import ON_THE_PLATEAU, with_greatest_vertical_force


def site(sheet: Sheet, section: Section) -> View:
    """The spectra are drawn where something reads them at a period, which a component does not."""
    yield from _site_map(sheet) if sheet.steps_of(section) else ()
    yield from calculation(sheet, section)
    names, style = {name for result in sheet.results for name in result.values}, sheet.style
    if sheet.steps_of(section) and names & {"T", "TeD", "T0_D"}:
        caption = style.pick("Elastic spectra of the site", "工址之彈性反應譜")
        if "TeD" in names:
            caption += style.pick(", whose floor the isolators do not take", "（隔震系統不計長週期之下限）")
        with suppress(InputError):  # A spectral value may be given outright, without its site.
            yield picture(site_plot(sheet.contents.building, sheet.results, style), caption, style)


def _site_map(sheet: Sheet) -> View:
    result = sheet.results[0]
    if has_coordinates(written := sheet.contents.building.as_written(Edition(result.rules), result.direction)):
        from twseismic.lookup.site_map import site_map  # The maps are imported only for coordinates.
        from twseismic.maps.sites import mapped_site

        if found := mapped_site(written, result.rules):
            yield site_map(found, result.rules, sheet.style)


def base_shear(sheet: Sheet, section: Section) -> View:
    """Without a base shear of chapter 2, the parameters are all that the section holds."""
    if any(result.step("V_design") for result in sheet.results):
        yield Heading(sheet.style.pick("Design base shear", "設計水平總橫力"))
    elif sheet.steps_of(section):
        yield Heading(sheet.style.pick("Parameters", "設計參數"))
    yield from calculation(sheet, section)


def vertical(sheet: Sheet, section: Section) -> View:
    results = with_greatest_vertical_force(sheet.results)
    if any(ON_THE_PLATEAU in result.notes for result in results):
        yield Words(sheet.style.note(ON_THE_PLATEAU))
    yield from part_view(results, sheet.steps_of(section), sheet.style)


def damper(sheet: Sheet, section: Section) -> View:
    yield from calculation(sheet, section)
    style, tests = sheet.style, {step.value.cycles: each for each in sheet.results if (step := each.step("loops"))}
    for result in tests.values():
        prefix = direction_prefix([result.direction or ""] if len(tests) > 1 else [], style)
        caption = prefix + style.pick("Loops of the prototype test", "實體試驗之遲滯迴圈")
        yield picture(loop_plot(result, style, PNG), caption, style)


def liquefaction(sheet: Sheet, section: Section) -> View:
    """The findings come first. An equation that the three earthquakes share is stated for the design one."""
    results, style = sheet.results, sheet.style
    if findings := list(liquefaction_findings(results, style)):
        names = [name for name in sheet.steps_of(section) if name != "compare_methods"]
        yield from (Heading(style.pick("Findings", "評估結果"), 3), *findings)
        yield Heading(style.pick("Equations and figures", "計算式及各層數值"), 3)
        yield from inputs_table(results, style, names)
        yield from equations_view(results, style, [name for name in names if name not in WITHOUT_AN_EQUATION])
        yield Words(style.say(IN_PLACE_OF_THOSE))
        yield from row_tables(results, style, names)


def checks(sheet: Sheet, section: Section) -> View:
    results, style, names = sheet.results, sheet.style, sheet.steps_of(section)
    yield from verdicts_table(results, style)
    yield from inputs_table(results, style, names)
    yield from equations_view(results, style, names)
    yield from figures_by_row(results, style, names)


def evaluation(sheet: Sheet, section: Section) -> View:
    assert sheet.contents.evaluation
    yield from assessment_section(sheet.contents.evaluation, sheet.style)
