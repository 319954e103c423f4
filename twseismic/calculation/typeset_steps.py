"""Inputs, steps, checks and provisions as typeset mathematics."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from twseismic.calculation.steps import derived_inputs, law_steps
from twseismic.calculation.storey_tables import row_title
from twseismic.calculation.view import told
from twseismic.codes.symbols.chapters import SUBJECT_OF
from twseismic.documents.blocks import Calculation, Cell, Heading, View, Words, grid
from twseismic.documents.style import Style
from twseismic.engine import NO_VALUE, Criterion, Edition, Finding, Number, PerRow, Provision, Requirement, Rows, Step
from twseismic.engine.declarations.domains import RowValues, of_one_value
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch
from twseismic.engine.one_case.interpreter import Run
from twseismic.engine.one_case.row_scope import RowScope
from twseismic.engine.one_case.steps import AppliedCase
from twseismic.engine.text import figure
from twseismic.engine.typeset.layout import Typesetter
from twseismic.engine.typeset.linear import to_text
from twseismic.engine.typeset.nodes import Atom, Node, joined, operator, row
from twseismic.model.result import Result

_EQUALS = operator("=")
_NO_FLOORS = ("damper", "mode", "cycle")


def inputs_view(result: Result, style: Style, digits: int = 10) -> View:
    setter = Typesetter(result.rules, style.language)
    given = [step for step in result.steps if step.given]
    single = [step for step in (*given, *derived_inputs(result)) if not isinstance(step.symbol.domain, Rows | PerRow)]
    header = [style.pick("Input", "輸入項目"), style.pick("Symbol", "符號"), style.pick("Value", "數值")]
    rows = [
        [
            style.say(step.symbol.label) + _origin(result, step, style),
            setter.symbol(step.name) if step.symbol.latex else step.name,
            style.value(step, digits),
        ]
        for step in single
    ]
    yield grid(header, rows, "wlw")
    for step in given:
        if isinstance(domain := step.symbol.domain, Rows):
            own = [
                (domain.described.get(name, ("", name))[1], domain.fields[name].unit, cells)
                for name, cells in step.value.fields
            ]
            lists = [
                each for each in given if isinstance(each.symbol.domain, PerRow) and each.symbol.domain.of == step.name
            ]
            yield Words(style.say(step.symbol.label), "bold")
            yield _by_row([column for column in own if any(column[2])], style)
            if lists:
                yield _by_row([(setter.symbol(each.name), each.symbol.unit, each.value) for each in lists], style)
                legend = [f"{to_text(setter.symbol(each.name))}: {style.say(each.symbol.label)}" for each in lists]
                yield Words("; ".join(legend), "dim")


def _origin(result: Result, step: Step, style: Style) -> str:
    if not step.given:
        return style.pick(" (from the inputs)", "（由輸入求得）")
    provision = result.rules.provisions.get(step.name)
    is_computed = provision and any(isinstance(each.rule, Formula) and each.rule.names for each in provision.branches)
    return style.pick(" (given, not computed)", "（給定值，非計算所得）") if is_computed else ""


def _by_row(columns: Sequence[tuple[Any, str, Sequence[Any]]], style: Style) -> Any:
    def heading(title: Any, unit: str) -> str | Node:
        shown = f" ({style.unit(unit)})" if unit else ""
        return style.say(title) + shown if isinstance(title, str) else row(title, Atom("text", shown))

    def cell(value: Any, unit: str) -> str:
        return figure(style.convert(value, unit)[0], 7) if isinstance(value, float) else style.say(value)

    rows = [[str(at + 1), *(cell(cells[at], unit) for _, unit, cells in columns)] for at in range(len(columns[0][2]))]
    return grid(["#", *(heading(title, unit) for title, unit, _ in columns)], rows, "r" * (len(columns) + 1))


def steps_view(result: Result, style: Style) -> View:
    return (worked_step(result.rules, step, style) for step in law_steps(result))


def worked_step(rules: Edition, step: Step, style: Style, at: int | None = None) -> Calculation:
    """A value for each row is worked for row `at`; by default, for the first row of each case."""
    cases = [each for each in step.cases if not (at and each.rows) or at in each.rows]
    cases = [each for each in cases if each.branch.rule is not NO_VALUE]
    lines = [line for applied in cases for line in _applied_case(rules, step, applied, style, at)]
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
            scope = _scope(rules, step, style, criterion.over, finding.row)
            sides = map(Typesetter(rules, style.language, scope).formula, requirement.sides)
            lines: list[list[Cell]] = [[Typesetter(rules, style.language).formula(requirement.comparison)]]
            for title, side, amount in zip(
                (("demand", "需求"), ("limit", "限值")), sides, (finding.demand, finding.limit), strict=True
            ):
                lines.append(
                    [Words(style.pick(*title) + ": "), _chain(side, _amount(rules, amount, finding.unit, style))]
                )
            where = ""
            if finding.row:
                name = result.row_names("cycle")[finding.row - 1] if criterion.over == "cycle" else str(finding.row)
                where = style.pick(", {row}", "，{row}", row=row_title(criterion.over, [name], style))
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
    rules: Edition, step: Step, applied: AppliedCase, style: Style, at: int | None
) -> Iterator[list[Cell]]:
    branch, domain, provision = applied.branch, step.symbol.domain, rules.provisions[step.name]
    # An empirical formula holds only in its own units.
    own = Style(style.language) if any("tf" in unit for unit in provision.assumes.values()) else style
    rows, number = (domain.of, at or (applied.rows or (1,))[0]) if isinstance(domain, PerRow) else ("", None)
    value = step.value[number - 1] if number else step.value
    symbols, numbers = (
        Typesetter(rules, style.language),
        Typesetter(rules, style.language, _scope(rules, step, own, rows, number)),
    )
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
            yield [Words(to_text(symbols.formula(branch.rule)))]
        if not number or step.name not in SUBJECT_OF:  # The line for all rows follows.
            yield [Words(told(step, style), "bold")]
        return
    formula, filled = symbols.formula(branch.rule), numbers.formula(branch.rule)
    amounts = [_amount(rules, value, step.symbol.unit, each) for each in dict.fromkeys([own, style])]
    if not branch.rule.names and not applied.rows:
        yield [_chain(name, formula, *amounts)]
    elif len(to_text(formula)) + len(to_text(filled)) < 50 and not number:
        yield [_chain(name, formula, filled, *amounts)]
    else:
        yield [_chain(name, formula)]
        zh = "第 {row} 筆：" if rows in _NO_FLOORS else "第 {row} 層："
        place = [Words(style.pick("Row {row}: ", zh, row=number))] if number else []
        yield [*place, _chain(name, filled, *amounts)]


def _case(branch: Branch, symbols: Typesetter, numbers: Typesetter, style: Style) -> list[Cell]:
    """The conditions that held. That an input is absent goes without saying."""
    stated = [each for each in branch.conditions if not each.text.startswith("not given(")]
    bounds = [each for each in stated if _is_mathematics(each, symbols.edition)]
    words = [each for each in stated if each not in bounds]
    cells: list[Cell] = [Words(to_text(symbols.conditions(words)) + ("; " if bounds else ""))] if words else []
    for at, bound in enumerate(bounds):
        cells += [*([Words("; ")] if at else []), symbols.formula(bound), Words(" → "), numbers.formula(bound)]
    return [Words(style.pick("Case: ", "適用情況："), "dim"), *cells] if cells else []


def _is_mathematics(condition: Formula, rules: Edition) -> bool:
    in_symbols = all(rules.symbols[name].latex or f"{name}." in condition.text for name in condition.names)
    return in_symbols and not (condition.short_circuits or condition.has_text or condition.asks_about)


def _chain(*sides: Node) -> Node:
    """Equal sides, less a bare number that the next side only repeats."""
    figures = [to_text(side).split("\u00a0")[0].removesuffix(".0") for side in sides]
    repeats = [
        at for at in range(len(sides) - 1) if figures[at] == figures[at + 1] == to_text(sides[at]).removesuffix(".0")
    ]
    return joined(_EQUALS, [side for at, side in enumerate(sides) if at not in repeats])


def _amount(rules: Edition, value: Any, unit: str, style: Style) -> Node:
    converted, unit = style.convert(value, unit)
    return row(Typesetter(rules).value(converted), *([Atom("text", f"\u00a0{unit}")] if unit else []))


def _scope(rules: Edition, step: Step, style: Style, rows: str, number: int | None) -> Any:
    """The values that the step used, in the reader's unit of force."""

    def converted(name: str, value: Any) -> Any:
        if isinstance(value, RowValues):
            return RowValues(tuple((field, converted(f"{name}.{field}", cells)) for field, cells in value.fields))
        if isinstance(value, tuple):  # An optional field has gaps.
            return tuple(None if each is None else converted(name, each) for each in value)
        return style.convert(value, rules.domain_of(name).unit)[0]

    run = Run(rules, {}, known={name: converted(name, value) for name, value in step.uses.items()})
    return RowScope(run, rows, number - 1) if rows and number else run
