"""`calc`: the inputs, then each step of the law with its clause, formula, case and value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic import engine
from twseismic.calculation.device_tables import device_tables, headlines_table
from twseismic.calculation.steps import all_steps, derived_inputs, law_steps
from twseismic.calculation.storey_tables import checks_view, storeys_view
from twseismic.codes.symbols.chapters import SUBJECT_OF
from twseismic.codes.symbols.forces import FORCE_NAMES
from twseismic.documents.blocks import Heading, View, Words, listing
from twseismic.documents.remarks import remarks, review_reminder
from twseismic.documents.style import Style
from twseismic.documents.typeset.situations import in_words
from twseismic.engine import NO_VALUE, Rows, Step
from twseismic.engine.declarations.formula import parse
from twseismic.engine.one_case.notes import AGREEMENT
from twseismic.ground.tables import liquefaction_view
from twseismic.model.edition import Edition, edition_title
from twseismic.model.result import Result


def calculation_view(name: str, edition: Edition, results: Sequence[Result], style: Style, full: bool = False) -> View:
    yield Heading("  ".join(filter(None, [name, style.say(edition_title(edition.rules))])), 1)
    for result in results:
        if result.direction is not None:
            yield Heading(style.pick("Direction {name}", "{name} 向", name=result.direction))
        given = [step for step in result.steps if step.given]
        yield from listing(style.pick("Given", "給定值"), _values(given, style))
        if not full:
            yield from listing(style.pick("From the inputs", "由輸入求得"), _values(derived_inputs(result), style))
        steps = [step for step in all_steps(result) if not step.given] if full else law_steps(result)
        worked = [(step.name, "\n".join(_lines(result, step, style))) for step in steps]
        yield from listing(style.pick("Steps", "計算步驟"), worked)
        yield from results_view(result, style)
        yield from liquefaction_view(result, style)
        yield from checks_view(result, style)
    yield from remarks(results, style)
    yield from review_reminder(style)


def result_title(rules: engine.Edition, direction: str | None, style: Style) -> str:
    way = [] if direction is None else [style.pick("direction {name}", "{name} 向", name=direction)]
    return style.say([edition_title(rules), *way])


def value_text(step: Step, style: Style) -> str:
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


def _values(steps: Sequence[Step], style: Style) -> list[tuple[str, str]]:
    return [(step.name, f"{value_text(step, style)}  ({style.say(step.symbol.label)})") for step in steps]


def _lines(result: Result, step: Step, style: Style) -> Iterator[str]:
    yield f"{style.say(step.symbol.label)}: {style.source(step)}"
    for applied in (each for each in step.cases if each.branch.rule is not NO_VALUE):
        if applied.formula and (applied.rows or parse(applied.formula).names):
            yield f"= {applied.formula}"
        case = in_words(applied.branch.conditions, result.rules, style.language)
        where = [style.pick("when {case}", "適用情況：{case}", case=case)] if case else []
        where += [style.pick("in rows {rows}", "第 {rows} 筆", rows=applied.rows)] if applied.rows else []
        if where:
            yield f"    {style.say(where)}"
    yield f"= {value_text(step, style)}"


def conclusion(result: Result, style: Style) -> str:
    values = result.values
    parts = [f"V_design = {style.fixed(values['V_design'], 'tf')} {style.force}"]
    others = [value for note in result.notes for name, value, _ in note.figures if name.startswith("V_design_")]
    if (highest := max(others, default=0)) > (1 + AGREEMENT) * values["V_design"]:
        force = f"{style.fixed(highest, 'tf')} {style.force}"
        parts[0] += style.pick(" (up to {force} by the notes)", "（依附註可達 {force}）", force=force)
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
