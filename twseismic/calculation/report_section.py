"""One result in full, for a notebook or a sheet's appendix: its inputs, every step, its rows and its checks."""

from __future__ import annotations

from twseismic.calculation.check_tables import figures_by_row, verdicts_table
from twseismic.calculation.row_tables import row_tables
from twseismic.calculation.typeset_steps import checks_working_view, inputs_view, steps_view
from twseismic.calculation.view import result_title
from twseismic.documents.blocks import Heading, View
from twseismic.documents.style import Style
from twseismic.ground.report_section import liquefaction_findings
from twseismic.model.result import Result


def result_view(result: Result, style: Style, with_working: bool = False) -> View:
    yield Heading(result_title(result.rules, result.direction, style))
    yield Heading(style.pick("Inputs", "輸入資料"), 3)
    yield from inputs_view(result, style)
    yield Heading(style.pick("Steps", "計算步驟"), 3)
    yield from steps_view(result, style, with_working)
    yield from row_tables([result], style, [step.name for step in result.steps if not step.given])
    yield from liquefaction_findings([result], style)
    if result.checks:
        yield Heading(style.pick("Checks", "檢核"), 3)
        yield from checks_working_view(result, style)
        yield from verdicts_table([result], style)
        yield from figures_by_row([result], style, ())
