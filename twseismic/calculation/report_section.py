"""One result on a calculation sheet: its inputs, typeset steps, storeys and checks."""

from __future__ import annotations

from pathlib import Path

from twseismic.calculation.storey_tables import checks_view
from twseismic.calculation.typeset_steps import checks_working_view, inputs_view, steps_view
from twseismic.calculation.view import result_title, results_view
from twseismic.documents.blocks import Heading, Picture, View
from twseismic.documents.style import Style
from twseismic.ground.report_section import liquefaction_findings
from twseismic.model.result import Result


def result_view(result: Result, style: Style) -> View:
    yield Heading(result_title(result.rules.title, result.direction, style))
    yield Heading(style.pick("Inputs", "輸入資料"), 3)
    yield from inputs_view(result, style)
    yield Heading(style.pick("Steps", "計算步驟"), 3)
    yield from steps_view(result, style)
    yield from results_view(result, style)
    yield from liquefaction_findings([result], style)
    if result.step("loops"):
        from twseismic.calculation.loop_plot import loop_plot  # matplotlib is slow to import.

        caption = style.pick("Loops of the prototype test", "實體試驗之遲滯迴圈")
        yield Picture(loop_plot(result, style, Path("loops.png")), caption)
    if result.checks:
        yield Heading(style.pick("Checks", "檢核"), 3)
        yield from checks_working_view(result, style)
        yield from checks_view(result, style)
