"""Inputs, steps, checks and provisions as typeset mathematics."""

from __future__ import annotations

from collections.abc import Iterator

from twseismic.calculation.inputs_table import inputs_table
from twseismic.calculation.lookups import lookups_in
from twseismic.calculation.row_tables import row_tables
from twseismic.calculation.steps import all_steps, law_steps
from twseismic.calculation.storey_tables import row_title
from twseismic.calculation.substitution import amount, scope_of, without_repeats, working_style
from twseismic.calculation.view import value_text
from twseismic.codes.symbols.chapters import SUBJECT_OF
from twseismic.documents.blocks import Calculation, Cell, Heading, View, Words, phrase
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.linear import to_text
from twseismic.documents.typeset.nodes import Node, joined, operator, row
from twseismic.engine import NO_VALUE, Criterion, Edition, Finding, Number, PerRow, Provision, Requirement, Step
from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch
from twseismic.engine.one_case.steps import AppliedCase
from twseismic.model.result import Result

_EQUALS = operator("=")
_NO_FLOORS = ("damper", "mode", "cycle")


def inputs_view(result: Result, style: Style) -> View:
    yield from inputs_table([result], style)
    yield from row_tables([result], style, [step.name for step in result.steps if step.given])


def steps_view(result: Result, style: Style, with_working: bool = False) -> View:
    """Every step of the law in full. `with_working` adds the formulas by which the inputs reach the law."""

    def is_shown(step: Step) -> bool:
        return bool(step.symbol.latex and step.cases and isinstance(of_one_value(step.symbol.domain), Number))

    law = {step.name for step in law_steps(result)}
    for step in all_steps(result):
        if step.name in law or (with_working and is_shown(step)):
            yield worked_step(result, step, style)


def worked_step(result: Result, step: Step, style: Style, at: int | None = None) -> Calculation:
    """A value for each row is worked for row `at`; by default, for the first row of each case."""
    cases = [each for each in step.cases if not (at and each.rows) or at in each.rows]
    cases = [each for each in cases if each.branch.rule is not NO_VALUE]
    lines = [line for applied in cases for line in _applied_case(result, step, applied, style, at)]
    if isinstance(step.symbol.domain, PerRow):
        zh = "各筆：{values}" if step.symbol.domain.of in _NO_FLOORS else "各層：{values}"
        lines.append([Words(style.pick("All rows: {values}", zh, values=style.value(step)))])
    return Calculation(Words(style.say(step.symbol.label), "bold"), Words(style.source(step), "dim"), lines)


def checks_working_view(result: Result, style: Style, only: str = "") -> View:
    rules = result.rules
    for step in map(result.step, [only] if only else result.checks):
        if step and step.value.comparison:
            finding: Finding = step.value
            requirement, criterion = Requirement(finding.comparison), step.cases[0].branch.rule
            assert isinstance(criterion, Criterion)
            scope = scope_of(rules, step, style, criterion.over, finding.row)
            sides = map(Typesetter(rules, style.language, scope).formula, requirement.sides)
            lines: list[list[Cell]] = [
                [Typesetter(rules, style.language, for_sheet=True).formula(requirement.comparison)]
            ]
            for title, side, figure in zip(
                (("demand", "需求"), ("limit", "限值")), sides, (finding.demand, finding.limit), strict=True
            ):
                lines.append(
                    [Words(style.pick(*title) + ": "), _chain(side, amount(rules, figure, finding.unit, style))]
                )
            place = finding.row and row_title(result, criterion.over, [finding.row], style)
            where = style.pick(", {row}", "，{row}", row=place) if place else ""
            yield Calculation(
                Words(style.say(step.symbol.label) + where, "bold"), Words(style.source(step), "dim"), lines
            )


def provision_view(rules: Edition, provision: Provision, style: Style) -> View:
    setter, symbol = Typesetter(rules, style.language), rules.symbols[provision.name]
    yield Heading(f"{style.say(symbol.label)} ({rules.id})", 3)
    shown: list[Branch] = []
    for branch in provision.branches:
        if branch not in shown and isinstance(branch.rule, Formula | Criterion):
            family = family_of(provision, branch)
            shown += family
            if isinstance(branch.rule, Criterion):
                formulas = [setter.formula(each.comparison) for each in branch.rule.requirements]
            else:
                right = (
                    setter.cases(family, len(branch.conditions) - 1) if len(family) > 1 else setter.formula(branch.rule)
                )
                formulas = [row(setter.symbol(provision.name), _EQUALS, right)]
            guards = branch.conditions[:-1] if len(family) > 1 else branch.conditions
            title = to_text(setter.conditions(guards)) if guards else ""
            yield Calculation(
                Words(title), Words(style.say(branch.citation.text), "dim"), [[each] for each in formulas]
            )


def family_of(provision: Provision, branch: Branch) -> list[Branch]:
    """The branches that the code prints under one brace with this one."""

    def is_piece(each: Branch) -> bool:
        last = each.conditions[-1:]
        return isinstance(each.rule, Formula) and bool(last) and last[0].orders and not last[0].short_circuits

    pieces = [each for each in provision.branches if is_piece(each) and each.conditions[:-1] == branch.conditions[:-1]]
    return pieces if branch in pieces else [branch]


def _applied_case(
    result: Result, step: Step, applied: AppliedCase, style: Style, at: int | None
) -> Iterator[list[Cell]]:
    rules, branch, domain = result.rules, applied.branch, step.symbol.domain
    provision, own = rules.provisions[step.name], working_style(rules, step, style)
    rows, number = (domain.of, at or (applied.rows or (1,))[0]) if isinstance(domain, PerRow) else ("", None)
    value = step.value[number - 1] if number else step.value
    scope = scope_of(rules, step, own, rows, number)
    symbols, numbers = (Typesetter(rules, style.language, each, for_sheet=True) for each in (None, scope))
    name, family = symbols.symbol(step.name), family_of(provision, branch)
    is_arithmetic = isinstance(branch.rule, Formula) and isinstance(of_one_value(domain), Number)
    if is_arithmetic and len(family) > 1 and len(step.cases) == 1:
        yield [row(name, _EQUALS, symbols.cases(family, len(branch.conditions) - 1))]
    if case := _case(branch, symbols, numbers, style):
        yield case
    elif applied.rows:
        yield [Words(style.pick("Case: otherwise", "適用情況：其他"), "dim")]
    if not is_arithmetic or not isinstance(branch.rule, Formula):
        if isinstance(branch.rule, Formula) and branch.rule.orders:
            yield [phrase(symbols.formula(branch.rule))]
        if not number or step.name not in SUBJECT_OF:  # The line for all rows follows.
            yield [Words(value_text(step, style), "bold")]
        return
    formula, filled = symbols.formula(branch.rule), numbers.formula(branch.rule)
    amounts = [amount(rules, value, step.symbol.unit, each) for each in dict.fromkeys([own, style])]
    if branch.rule.lookups:
        yield [_chain(name, filled, *amounts)]
        for lookup in lookups_in(branch.rule, rules, scope):
            yield [Words(lookup.in_words(style), "dim")]
    elif not branch.rule.names and not applied.rows:
        yield [_chain(name, formula, *amounts)]
    elif len(to_text(formula)) + len(to_text(filled)) < 50 and not number:
        yield [_chain(name, formula, filled, *amounts)]
    else:
        yield [_chain(name, formula)]
        place = [Words(row_title(result, rows, [number], style) + style.pick(": ", "："))] if number else []
        yield [*place, _chain(name, filled, *amounts)]


def _case(branch: Branch, symbols: Typesetter, numbers: Typesetter, style: Style) -> list[Cell]:
    """The conditions that held. That an input is absent goes without saying."""
    stated = [
        each
        for each in branch.conditions
        if not (each.asks_about if style.signed else each.text.startswith("not given("))
    ]
    bounds = [each for each in stated if _is_mathematics(each, symbols.edition)]
    words = [each for each in stated if each not in bounds]
    cells: list[Cell] = [phrase(symbols.conditions(words), "; " if bounds else "")] if words else []
    for at, bound in enumerate(bounds):
        cells += [*([Words("; ")] if at else []), symbols.formula(bound), Words(" → "), numbers.formula(bound)]
    return [Words(style.pick("Case: ", "適用情況："), "dim"), *cells] if cells else []


def _is_mathematics(condition: Formula, rules: Edition) -> bool:
    in_symbols = all(rules.symbols[name].latex or f"{name}." in condition.text for name in condition.names)
    return in_symbols and not (condition.short_circuits or condition.has_text or condition.asks_about)


def _chain(*sides: Node) -> Node:
    return joined(_EQUALS, without_repeats(*sides))
