"""Criteria: comparisons of a demand with its limit, and the verdict that they come to."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from attrs import evolve, field, frozen

from twseismic.engine.declarations.formula import Formula, parse
from twseismic.engine.errors import DeclarationError, InputError, Problem

EXCUSED = "excused"
NOT_CHECKED = "not checked"


@frozen
class Requirement:
    """`demand <= limit` or `demand < limit`, both in `unit`. It applies `when` a condition holds."""

    comparison: Formula = field(converter=parse)
    unit: str = field(default="", kw_only=True)
    when: Formula = field(default="True", converter=parse, kw_only=True)  # type: ignore[assignment]
    excused_when: Formula = field(default="False", converter=parse, kw_only=True)  # type: ignore[assignment]

    def __attrs_post_init__(self) -> None:
        if self.comparison.text.count("<") != 1 or ">" in self.comparison.text:
            raise DeclarationError(f"A requirement reads `demand <= limit` or `demand < limit`: {self.comparison.text}")

    @cached_property
    def sides(self) -> list[Formula]:
        return [parse(side) for side in self.comparison.text.replace("<=", "<").split("<")]


@frozen
class Finding:
    """A verdict, and the comparison that decided it. `row` counts from 1."""

    verdict: str
    demand: float | None = None
    limit: float | None = None
    unit: str = ""
    comparison: str = ""
    row: int | None = None
    by_row: tuple[Finding, ...] = ()
    problems: tuple[Problem, ...] = ()
    """Why it is not checked."""

    @property
    def ratio(self) -> float | None:
        return self.demand / self.limit if self.demand is not None and self.limit else None

    def __getitem__(self, name: str) -> Any:
        return getattr(self, name)


@frozen(kw_only=True)
class Criterion:
    """Every requirement that applies, on each row of `over` if that is set. Its value is the worst `Finding`.

    Where an input is missing it does not refuse, and its verdict is "not checked".
    """

    requirements: Sequence[Requirement] = field(kw_only=False)
    over: str = ""
    met: str = "pass"
    unmet: str = "fail"

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return tuple(part for each in self.requirements for part in (each.when, each.comparison, each.excused_when))

    @property
    def names(self) -> tuple[str, ...]:
        return (*filter(None, [self.over]), *(name for formula in self.formulas for name in formula.names))

    def judge(self, scopes: Sequence[Any], compute: Callable[[Formula, Any], Any]) -> Finding:
        by_row = []
        for number, scope in enumerate(scopes, start=1):
            if findings := [found for each in self.requirements if (found := self._test(each, scope, compute))]:
                by_row.append(evolve(self._worst(findings), row=number if self.over else None))
        if not by_row:
            return Finding(self.met)
        return evolve(self._worst(by_row), by_row=tuple(by_row) if self.over else ())

    def _test(self, requirement: Requirement, scope: Any, compute: Callable[[Formula, Any], Any]) -> Finding | None:
        try:
            if not compute(requirement.when, scope):
                return None
            demand, limit = (float(compute(side, scope)) for side in requirement.sides)
            if compute(requirement.comparison, scope):
                verdict = self.met
            else:
                verdict = EXCUSED if compute(requirement.excused_when, scope) else self.unmet
        except InputError as error:
            return Finding(NOT_CHECKED, problems=error.problems)
        return Finding(verdict, demand, limit, requirement.unit, requirement.comparison.text)

    def _worst(self, findings: Sequence[Finding]) -> Finding:
        order = [self.met, EXCUSED, NOT_CHECKED, self.unmet]
        worst = max(findings, key=lambda finding: (order.index(finding.verdict), finding.ratio or 0))
        if worst.verdict != NOT_CHECKED:
            return worst
        return evolve(worst, problems=InputError(p for finding in findings for p in finding.problems).problems)
