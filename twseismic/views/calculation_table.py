"""`calc` in the terminal: the inputs, then each step with its clause, formula, case and value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rich.table import Table
from rich.text import Text as Plain

from ..api import Edition, Result
from ..engine import Step, Text
from ..engine.formula import parse
from ..engine.record import Working
from ..engine.sources import EVIDENCE_IN_CHINESE
from ..engine.text import figure
from .storey_tables import checks_view, storeys_view
from .style import FORCE_NAMES, Style
from .terminal import View, listing, plain, remarks, review_reminder


def calculation_view(name: str, edition: Edition, results: Sequence[Result], style: Style) -> View:
    yield plain("  ".join(filter(None, [name, style.say(edition.title)])), "bold")
    for result in results:
        if result.direction is not None:
            yield from ("", plain(style.pick("Direction {name}", "{name} 向", name=result.direction), "bold underline"))
        steps = [step for step in result.steps if step.shown and step.name not in result.checks]
        given = [
            (step.name, f"{_value(step, style)}  ({style.say(step.symbol.label)})") for step in steps if step.given
        ]
        yield from listing(style.pick("Given", "給定值"), given)
        yield from ("", plain(style.pick("Steps", "計算步驟"), "bold"))
        yield _steps([step for step in steps if not step.given], style)
        yield from ("", plain(_conclusion(result, style), "bold"))
        yield from storeys_view(result, style)
        yield from checks_view(result, style)
    yield from remarks(results, style)
    yield from review_reminder(style)


def _steps(steps: Sequence[Step], style: Style) -> Table:
    grid = Table.grid(padding=(0, 1, 0, 0))
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for step in steps:
        assert step.citation and step.evidence
        source = Text("{label}: {citation} [{evidence}]", "{label}：{citation}［{evidence}］").fill(
            label=step.symbol.label,
            citation=step.citation.text,
            evidence=Text(step.evidence, EVIDENCE_IN_CHINESE[step.evidence]),
        )
        lines = [line for working in step.workings for line in _working(working, style)]
        lines.append(plain(f"= {_value(step, style)}", "bold"))
        grid.add_row(plain(f"  {step.name}", "yellow"), Plain("\n").join([*lines, plain(style.say(source), "dim")]))
    return grid


def _working(working: Working, style: Style) -> Iterator[Plain]:
    if working.formula and (working.rows or parse(working.formula).names):
        yield plain(f"= {working.formula}")
    where = [style.pick("when {case}", "條件：{case}", case=working.case)] if working.case else []
    where += [style.pick("in rows {rows}", "第 {rows} 筆", rows=working.rows)] if working.rows else []
    if where:
        yield plain(f"    {style.say(where)}")


def _value(step: Step, style: Style) -> str:
    value, unit = style.convert(step.value, step.symbol.unit)
    digits = 10 if step.given else 5
    shown = [
        figure(each, digits) if isinstance(each, float) else each
        for each in (value if isinstance(value, tuple) else [value])
    ]
    return f"{style.say(shown)} {unit}".strip()


def _conclusion(result: Result, style: Style) -> str:
    values = result.values
    parts = [f"V_design = {style.fixed(values['V_design'], 'tf')} {style.force}"]
    if "W" in values:
        parts.append(f"V/W = {values['V_design'] / values['W']:.4f}")
    if result.governs:
        parts.append(style.pick("{force} governs", "由 {force} 控制", force=FORCE_NAMES[result.governs]))
    if "dynamic_scale" in values:
        parts.append(style.pick("dynamic results x {scale}", "動力分析結果 x {scale}", scale=values["dynamic_scale"]))
    return style.say(parts)
