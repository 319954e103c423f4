"""The calculation as an Excel workbook whose cells hold real formulas, generated from the declarations."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from twseismic.documents.style import Style
from twseismic.model.outcomes import refusal
from twseismic.reports.contents import Contents
from twseismic.reports.workbook.contents import WorkbookCase, WorkbookContents
from twseismic.reports.workbook.formulas.terms import SheetCell
from twseismic.reports.workbook.pages.front import FrontPage
from twseismic.reports.workbook.pages.rows import row_inputs_page, row_results_page
from twseismic.reports.workbook.pages.steps import steps_page
from twseismic.reports.workbook.pages.tables import tables_page
from twseismic.reports.workbook.pages.writer import Entry, WorkbookWriter

_NOT_IN_A_NAME = re.compile("[^A-Za-z0-9\u4e00-\u9fff]")


def document(report: Contents, style: Style) -> bytes:
    building = report.building
    if not report.results:  # An evaluation alone has no formulas here, so the design forces must not be lacking.
        raise refusal(building, report.outcomes)
    contents = WorkbookContents.of(report, style)
    writer = WorkbookWriter(style, dict(building.fact("project") or ()).get("title", building.name))
    FrontPage.of(writer, contents).write()
    row_inputs_page(writer, contents)
    for cases in contents.editions.values():
        for case in cases:
            steps_page(writer, contents, case)
            row_results_page(writer, contents, case)
        tables_page(writer, contents, cases)
    _keep_originals(writer, contents)
    for case in contents.cases:
        prefix = "_".join(filter(None, ["tw", case.result.edition, (case.result.direction or "")[:30]]))
        for name, cells in _named(contents, case):
            writer.define(_NOT_IN_A_NAME.sub("_", f"{prefix}_{name}"), cells)
    return writer.finish()


def _keep_originals(writer: WorkbookWriter, contents: WorkbookContents) -> None:
    """A hidden copy of the inputs tells whether any has changed. Each copy is on its input's own row."""
    page = writer.page(contents.style.pick("First inputs", "原輸入"), [10] * max(len(contents.inputs), 1))
    page.sheet.hide()
    for column, given in enumerate(contents.inputs):
        page.put(0, column, Entry(given.changes))
        for cell, original in zip(given.cells, given.originals, strict=True):
            page.put(writer.places[cell][1], column, Entry(original))


def _named(contents: WorkbookContents, case: WorkbookCase) -> Iterator[tuple[str, Sequence[SheetCell]]]:
    """The inputs, and then the public results. A name has a prefix, as `R` or `SD1` alone would be an address."""
    for given in contents.inputs:
        if case.result.edition in given.editions and given.direction in (None, case.result.direction):
            yield given.name, given.cells
    for name, step in contents.steps(case).items():
        if name in case.result.checks or not step.symbol.internal:
            yield name, [step.value] if step.value else step.by_row
            yield from [(f"{name}_case", [step.case])] if step.case else []
    yield from ((name, [each.cell]) for name, each in contents.frozen[case].items() if each.cell)
