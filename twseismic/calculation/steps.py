"""Which of a result's steps a reader is shown."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.codes.symbols import REPORTED, chapters
from twseismic.engine import FLAG, Finding, Number, PerRow, Rows, Step
from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.declarations.formula import Formula
from twseismic.model.result import Result


def all_steps(result: Result) -> list[Step]:
    """The full trace, but for the checks, which have a table of their own, and what only numbers or carries rows."""
    checks = result.checks
    return [
        step
        for step in result.steps
        if step.name not in checks
        and not (step.symbol.internal and isinstance(step.symbol.domain, PerRow) and not step.symbol.latex)
    ]


def step_order(results: Sequence[Result]) -> list[str]:
    """The names of the steps of all the results. One that only a later result has goes before its next step."""
    order: list[str] = []
    for result in results:
        at = len(order)
        for step in reversed(result.steps):
            if step.name in order:
                at = min(at, order.index(step.name))
            else:
                order.insert(at, step.name)
    return order


def is_situation(step: Step) -> bool:
    """An internal flag needs no line of its own, since the cases that test it name it."""
    return step.symbol.internal and of_one_value(step.symbol.domain) == FLAG


def law_steps(result: Result) -> list[Step]:
    return [step for step in all_steps(result) if step.role == "law" and not is_situation(step)]


def derived_inputs(result: Result) -> list[Step]:
    """What the working made of the inputs, as far as the law's formulas read it or a user could have given it."""
    read = {name for step in law_steps(result) for applied in step.cases for name in applied.branch.rule.names}
    return [
        step
        for step in all_steps(result)
        if step.role == "working" and not step.given and (step.name in read or not step.symbol.internal)
        if not is_situation(step)
    ]


def is_equation(result: Result, step: Step) -> bool:
    """Whether a sheet states the step: it is law, or the working makes a result of the law's values by a formula."""
    if step.given or is_situation(step) or isinstance(step.value, Finding) or is_zero_in_every_row(step):
        return False
    if step.role == "law":
        return not rows_of(step) or (bool(step.symbol.latex) and not _repeats_a_field(step))
    rule = step.cases[0].branch.rule
    used = [result.step(name) for name in rule.names] if isinstance(rule, Formula) else []
    is_result = not step.symbol.internal and isinstance(step.symbol.domain, Number)
    return is_result and any(each and each.role == "law" and each.symbol.latex for each in used)


def rows_of(step: Step) -> str:
    """The rows that a step is, or has a value for. A single value has none."""
    domain = step.symbol.domain
    return step.name if isinstance(domain, Rows) else domain.of if isinstance(domain, PerRow) else ""


def is_zero_in_every_row(step: Step) -> bool:
    """Such is the work of yielding dampers in a building that has none."""
    return isinstance(step.symbol.domain, PerRow) and not step.given and not any(step.value)


def _repeats_a_field(step: Step) -> bool:
    """A floor's weight is its dead load where nothing is added, and then its formula says nothing."""
    rows = step.uses.get(rows_of(step))
    return rows is not None and len(step.uses) == 1 and any(step.value == cells for _, cells in rows.fields)


def aliases_in(result: Result) -> dict[str, str]:
    """The steps that only pass another symbol's value on to later ones, each with that symbol."""
    used = {name for step in result.steps for name in step.uses}
    aliases: dict[str, str] = {}
    for step in result.steps:
        is_minor = step.symbol.internal or (step.role == "law" and step.name not in (*REPORTED, *chapters.HEADLINES))
        if is_minor and step.name in used and len(step.cases) == 1:
            branch = step.cases[0].branch
            source = result.step(branch.rule.text) if isinstance(branch.rule, Formula) else None
            if source and source.symbol.latex and not any(each.orders for each in branch.conditions):
                aliases[step.name] = aliases.get(source.name, source.name)
    return aliases
