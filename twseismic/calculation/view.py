"""`calc`: the inputs, then each step with its clause, formula, case and value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.calculation.device_tables import device_tables, headlines_table
from twseismic.calculation.storey_tables import checks_view, storeys_view
from twseismic.codes.symbols.chapters import SUBJECT_OF
from twseismic.documents.blocks import Heading, View, Words, listing
from twseismic.documents.remarks import remarks, review_reminder
from twseismic.documents.style import FORCE_NAMES, Style
from twseismic.engine import PerRow, Rows, Step
from twseismic.engine.declarations.formula import parse
from twseismic.model.edition import Edition
from twseismic.model.result import Result


def calculation_view(name: str, edition: Edition, results: Sequence[Result], style: Style) -> View:
    yield Heading("  ".join(filter(None, [name, style.say(edition.title)])), 1)
    for result in results:
        if result.direction is not None:
            yield Heading(style.pick("Direction {name}", "{name} 向", name=result.direction))
        steps = shown_steps(result)
        given = [(step.name, f"{told(step, style)}  ({style.say(step.symbol.label)})") for step in steps if step.given]
        yield from listing(style.pick("Given", "給定值"), given)
        worked = [(step.name, "\n".join(_lines(step, style))) for step in steps if not step.given]
        yield from listing(style.pick("Steps", "計算步驟"), worked)
        yield from results_view(result, style)
        yield from checks_view(result, style)
    yield from remarks(results, style)
    yield from review_reminder(style)


def result_title(title: str, direction: str | None, style: Style) -> str:
    way = [] if direction is None else [style.pick("direction {name}", "{name} 向", name=direction)]
    return style.say([title, *way])


def shown_steps(result: Result) -> list[Step]:
    """Less the checks, which have a table of their own, and the working that only numbers the rows."""
    checks = result.checks
    return [
        step
        for step in result.steps
        if step.shown
        and step.name not in checks
        and not (step.symbol.internal and isinstance(step.symbol.domain, PerRow) and not step.symbol.latex)
    ]


def told(step: Step, style: Style) -> str:
    """A step's value. Rows of dampers, modes or cycles are in the reader's units; computed ones are only counted."""
    domain = step.symbol.domain
    if not isinstance(domain, Rows) or step.name not in SUBJECT_OF:
        return style.value(step)
    if not step.given:
        return style.pick("{count}, as tabled below", "{count} 筆，見下表", count=len(step.value))
    fields = []
    for name, cells in step.value.fields:
        if any(cells):
            unit = domain.fields[name].unit
            shown = style.say([each and style.convert(each, unit)[0] for each in cells])
            fields.append(f"{name} {shown} {style.unit(unit)}".strip())
    return "; ".join(fields)


def results_view(result: Result, style: Style) -> View:
    if "V_design" in result.values:
        yield Words(conclusion(result, style), "bold")
    yield from storeys_view(result, style)
    yield from filter(None, [headlines_table([result], style)])
    yield from device_tables(result, style)


def _lines(step: Step, style: Style) -> Iterator[str]:
    yield f"{style.say(step.symbol.label)}: {style.source(step)}"
    for applied in step.cases:
        if applied.formula and (applied.rows or parse(applied.formula).names):
            yield f"= {applied.formula}"
        where = [style.pick("when {case}", "條件：{case}", case=applied.case)] if applied.case else []
        where += [style.pick("in rows {rows}", "第 {rows} 筆", rows=applied.rows)] if applied.rows else []
        if where:
            yield f"    {style.say(where)}"
    yield f"= {told(step, style)}"


def conclusion(result: Result, style: Style) -> str:
    values = result.values
    parts = [f"V_design = {style.fixed(values['V_design'], 'tf')} {style.force}"]
    if "W" in values:
        parts.append(f"V/W = {values['V_design'] / values['W']:.4f}")
    if result.governs:
        parts.append(style.pick("{force} governs", "由 {force} 控制", force=FORCE_NAMES[result.governs]))
    if "dynamic_scale" in values:
        parts.append(style.pick("dynamic results x {scale}", "動力分析結果 x {scale}", scale=values["dynamic_scale"]))
    if "V_damped" in values:
        after = f"V_damped = {style.fixed(values['V_damped'], 'tf')} {style.force}"
        return style.pick(
            "Before the dampers' reduction: {before}. After it: {after}",
            "消能元件折減前：{before}。折減後：{after}",
            before=parts,
            after=after,
        )
    return style.say(parts)
