"""`calc`: the inputs, then each step with its clause, formula, case and value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..api import Edition, Result
from ..engine import Step
from ..engine.formula import parse
from .blocks import Heading, View, Words, listing
from .remarks import remarks, review_reminder
from .storey_tables import checks_view, storeys_view
from .style import FORCE_NAMES, Style


def calculation_view(name: str, edition: Edition, results: Sequence[Result], style: Style) -> View:
    yield Heading("  ".join(filter(None, [name, style.say(edition.title)])), 1)
    for result in results:
        if result.direction is not None:
            yield Heading(style.pick("Direction {name}", "{name} 向", name=result.direction))
        steps = [step for step in result.steps if step.shown and step.name not in result.checks]
        given = [(step.name, f"{style.value(step)}  ({style.say(step.symbol.label)})") for step in steps if step.given]
        yield from listing(style.pick("Given", "給定值"), given)
        worked = [(step.name, "\n".join(_lines(step, style))) for step in steps if not step.given]
        yield from listing(style.pick("Steps", "計算步驟"), worked)
        yield Words(conclusion(result, style), "bold")
        yield from storeys_view(result, style)
        yield from checks_view(result, style)
    yield from remarks(results, style)
    yield from review_reminder(style)


def _lines(step: Step, style: Style) -> Iterator[str]:
    yield f"{style.say(step.symbol.label)}: {style.source(step)}"
    for working in step.workings:
        if working.formula and (working.rows or parse(working.formula).names):
            yield f"= {working.formula}"
        where = [style.pick("when {case}", "條件：{case}", case=working.case)] if working.case else []
        where += [style.pick("in rows {rows}", "第 {rows} 筆", rows=working.rows)] if working.rows else []
        if where:
            yield f"    {style.say(where)}"
    yield f"= {style.value(step)}"


def conclusion(result: Result, style: Style) -> str:
    values = result.values
    parts = [f"V_design = {style.fixed(values['V_design'], 'tf')} {style.force}"]
    if "W" in values:
        parts.append(f"V/W = {values['V_design'] / values['W']:.4f}")
    if result.governs:
        parts.append(style.pick("{force} governs", "由 {force} 控制", force=FORCE_NAMES[result.governs]))
    if "dynamic_scale" in values:
        parts.append(style.pick("dynamic results x {scale}", "動力分析結果 x {scale}", scale=values["dynamic_scale"]))
    return style.say(parts)
