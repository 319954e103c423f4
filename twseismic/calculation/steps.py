"""Which of a result's steps a reader is shown."""

from __future__ import annotations

from twseismic.engine import FLAG, PerRow, Step
from twseismic.engine.declarations.domains import of_one_value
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
