"""One result on a calculation sheet: its inputs, typeset steps, storeys and checks."""

from __future__ import annotations

from ..api import Result
from .blocks import Heading, View, Words
from .calculation_table import conclusion
from .storey_tables import checks_view, storeys_view
from .style import Style
from .typeset_steps import checks_working_view, inputs_view, steps_view


def result_view(result: Result, style: Style) -> View:
    direction = [] if result.direction is None else [style.pick("direction {name}", "{name} 向", name=result.direction)]
    yield Heading(style.say([result.rules.title, *direction]))
    yield Heading(style.pick("Inputs", "輸入資料"), 3)
    yield from inputs_view(result, style)
    yield Heading(style.pick("Steps", "計算步驟"), 3)
    yield from steps_view(result, style)
    if "V_design" in result.values:
        yield Words(conclusion(result, style), "bold")
    yield from storeys_view(result, style)
    if result.checks:
        yield Heading(style.pick("Checks", "檢核"), 3)
        yield from checks_working_view(result, style)
        yield from checks_view(result, style)
