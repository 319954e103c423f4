"""The working behind one figure of a table, and the figures that it rests on in turn."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from attrs import evolve

from twseismic.assessment import Evaluation
from twseismic.calculation.row_tables import row_tables
from twseismic.calculation.steps import is_situation
from twseismic.calculation.typeset_steps import checks_working_view, worked_step
from twseismic.calculation.view import result_title, value_text
from twseismic.codes.symbols.factors import FACTORS, LINKS
from twseismic.comparison.comparison import Comparison
from twseismic.comparison.explanation import Explanation
from twseismic.comparison.range_view import ends_view, ratio_ends_view
from twseismic.documents.blocks import Block, Calculation, Cell, Heading, Origin, View, Words, grid, listing, traced
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.nodes import Atom, Fraction, Node, joined, operator
from twseismic.engine import Finding, PerRow, Rows, Step, Text
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.text import figure
from twseismic.model.edition import edition, edition_name
from twseismic.model.outcomes import Skipped
from twseismic.model.result import Result

_NOT_COMPUTED = Text("The present inputs do not give this figure.", "目前之輸入值沒有此項結果。")
_NO_CLAUSE = Text("twseismic's own figure, not a clause", "本程式之比較值，非規範條文")
_MEANINGS = {
    "period": Text(
        "The design force of {old} at the period of {new}, over that at its own period.",
        "{old}改用 {new}週期之設計地震力，除以其原週期之設計地震力。",
    ),
    "zoning": Text(
        "The spectrum of {old} on the zoning of {new}, over that on its own zoning.",
        "{old}反應譜改用 {new}震區係數之值，除以採原震區係數之值。",
    ),
    "spectral_shape": Text(
        "The spectrum of {new} over that of {old}, both on the zoning and at the period of {new}.",
        "{new}反應譜除以 {old}反應譜；兩者均採 {new}之震區係數及週期。",
    ),
    "given_values": Text(
        "The part of the ratio that cannot be split, because a value is given outright.",
        "因有直接給定之值，比值中無法再分解之部分。",
    ),
    "": Text(
        "The product of the factors: the design force of {new} over that of {old}.",
        "各因子之乘積，即 {new}與 {old}設計地震力之比值。",
    ),
}
_A_LINK = Text(
    "This term under {new}, over the same under {old}, both at the period of {new}:",
    "下式於 {new}之值除以於 {old}之值；兩者均採 {new}之週期：",
)


def origin_view(comparison: Comparison, origin: Origin, style: Style) -> View:
    held = [*comparison.outcomes, *comparison.as_designed.candidates]
    outcome = next(
        (each for each in held if (each.edition, each.direction) == (origin.edition, origin.direction)), None
    )
    blocks: list[Block] = []
    if (
        outcome
        and origin.kind in ("ratio", "yield_ratio")
        and (table := [*ratio_ends_view(comparison, outcome, origin.kind == "yield_ratio", style)])
    ):
        blocks += table
    elif isinstance(outcome, Skipped):
        blocks += ends_view(outcome, style)
    elif outcome and origin.kind == "factor":
        found = [
            each for each in comparison.explain() if (each.new, each.direction) == (origin.edition, origin.direction)
        ]
        blocks += [block for each in found for block in _factor(each, origin.name, style)]
    elif outcome and origin.kind in ("coefficient", "ratio", "yield_ratio"):
        blocks += _quotient(comparison, outcome, origin.kind, style)
    elif outcome:
        blocks += _step([outcome], origin, style)
    if outcome:
        yield Heading(result_title(edition(outcome.edition).rules, outcome.direction, style))
    yield from blocks or [Words(style.say(_NOT_COMPUTED))]


def assessment_origin_view(evaluation: Evaluation, origin: Origin, style: Style) -> View:
    for each in evaluation.results:
        if (each.edition, each.direction) == (origin.edition, origin.direction):
            yield Heading(result_title(each.code_working.rules, each.direction, style))
            yield from list(_step([each.working, each.code_working], origin, style)) or [
                Words(style.say(_NOT_COMPUTED))
            ]
            return
    yield Words(style.say(_NOT_COMPUTED))


def _step(results: Sequence[Result], origin: Origin, style: Style) -> View:
    """Shows a step from the result that computed it, in preference to one that was given its value."""
    found = [(result, step) for result in results if (step := result.step(origin.name))]
    for result, step in sorted(found, key=lambda pair: pair[1].given)[:1]:
        at = origin.row if isinstance(step.symbol.domain, PerRow) else None
        if at and not 0 < at <= len(step.value):
            return
        if step.given and isinstance(step.symbol.domain, Rows):
            yield Calculation(Words(_label(step, style), "bold"), Words(style.source(step), "dim"), [])
            yield from row_tables([result], style, [step.name])
        elif step.given or (isinstance(step.value, Finding) and not step.value.comparison):
            yield Calculation(
                Words(_label(step, style), "bold"), Words(style.source(step), "dim"), _value_lines(step, style)
            )
        elif isinstance(step.value, Finding):
            yield from checks_working_view(result, style, step.name)
        else:
            yield worked_step(result, step, style, at)
        yield from _dependencies([(result, name, origin) for name in step.uses], style)
        yield from listing(
            style.pick("Notes", "附註"),
            [
                (style.say(note.label), style.note(note))
                for note in result.notes
                if any(own.wording == note.wording for each in step.cases for own in each.branch.notes)
            ],
        )


def _label(step: Step, style: Style) -> str:
    return style.say(step.symbol.label)


def _value_lines(step: Step, style: Style) -> list[list[Cell]]:
    if isinstance(step.value, Finding):
        return [[Words(problem.say(style.language))] for problem in step.value.problems]
    return [[Words(value_text(step, style))]]


def _dependencies(used: Iterable[tuple[Result, str, Origin]], style: Style, with_edition: bool = False) -> View:
    rows: list[list[str | Cell]] = []
    for result, name, origin in used:
        if (step := result.step(name)) and not is_situation(step) and not isinstance(step.value, Finding):
            at = origin.row if isinstance(step.symbol.domain, PerRow) else None
            value = value_text(evolve(step, value=step.value[at - 1]) if at and at <= len(step.value) else step, style)
            if isinstance(step.symbol.domain, Rows):
                value = style.pick("{count} rows", "{count} 筆", count=len(step.value))
            symbol = Typesetter(result.rules, style.language).symbol(name) if step.symbol.latex else ""
            label = _label(step, style) + (f" ({style.edition(origin.edition)})" if with_edition else "")
            rows.append([symbol, label, traced(value, origin, name, at), Words(style.source(step), "dim")])
    if rows:
        yield from (Heading(style.pick("It rests on", "引用之數值"), 3), grid([], rows, "lwww"))


def _divided(top: float, bottom: float) -> Node:
    numbers = [Atom("number", figure(each, 5)) for each in (top, bottom, top / bottom)]
    return joined(operator("="), [Fraction(*numbers[:2]), numbers[2]])


def _quotient(comparison: Comparison, result: Result, kind: str, style: Style) -> View:
    """V/W, or the ratio to the as-designed force."""
    baseline, at_yield = comparison.as_designed, kind == "yield_ratio"
    base, span = baseline.outcomes.get(result.direction), comparison.ratio_range(result, at_yield=at_yield)
    if not ({"V_design", "W"} <= result.values.keys() if kind == "coefficient" else span):
        return
    force = style.convert(result.values["V_design"] * (result.values["alpha_y"] if at_yield else 1), "tf")[0]
    names = ["V_design", *(["alpha_y"] if at_yield else [])]
    if kind == "coefficient" or not span:
        title, divisors, base = "V/W", [style.convert(result.values["W"], "tf")[0]], None
    else:
        original = Text("the original V/W times W", "原設計地震力（V/W 乘 W）")
        of = original if baseline.coefficient else edition_name(baseline.edition or "")
        what = "αy V" if at_yield else result.rules.symbols["V_design"].label
        title = style.pick("{what}, over that of {of}", "{what}與 {of}之比值", what=what, of=of)
        divisors = [force / ratio for ratio in dict.fromkeys(span)]
    lines = [[_divided(force, each)] for each in divisors]
    yield Calculation(Words(title, "bold"), Words(style.say(_NO_CLAUSE), "dim"), lines)
    sides = [(result, name) for name in ([*names, "W"] if base is None else names)]
    sides += [(base, name) for name in names if isinstance(base, Result) and base is not result]
    yield from _dependencies(
        [(each, name, Origin(each.edition, each.direction, name)) for each, name in sides], style, True
    )


def _factor(explanation: Explanation, name: str, style: Style) -> View:
    if name and name not in explanation.factors:
        return
    meaning = _MEANINGS.get(name, _A_LINK).fill(old=edition_name(explanation.old), new=edition_name(explanation.new))
    lines: list[list[Cell]] = [[Words(style.say(meaning))]]
    if name not in _MEANINGS:
        rules = edition(explanation.new).rules
        if isinstance(link := rules.provisions[LINKS[name]].branches[0].rule, Formula):
            setter = Typesetter(rules, style.language)
            lines.append([setter.formula(link)])
            named = [rules.symbols[each] for each in sorted(link.names)]
            lines += [[setter.symbol(each.name), Words(f" {style.say(each.label)}", "dim")] for each in named]
    if name in explanation.terms:
        unit = "tf" if name in ("period", "W") else ""
        lines.append([_divided(*(style.convert(each, unit)[0] for each in explanation.terms[name]))])
    else:
        parts = [explanation.factors[name]] if name else [*explanation.factors.values()]
        product = " × ".join(f"{each:.3f}" for each in parts if name or f"{each:.3f}" != "1.000") or "1"
        lines.append([Words(product if name else f"{product} = {explanation.ratio:.3f}")])
    title = style.say(FACTORS[name]) if name else style.pick("product", "總比值")
    yield Calculation(Words(title, "bold"), Words(style.say(_NO_CLAUSE), "dim"), lines)
