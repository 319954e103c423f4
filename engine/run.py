"""One case under one edition: each symbol is worked out when something asks for it, once."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

from attrs import frozen

from twseismic.engine.editions import Edition
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.formula import Formula
from twseismic.engine.provisions import Branch, Check, Provision
from twseismic.engine.rules import Procedure, Refusal, Rule, Supposing
from twseismic.engine.symbols import Symbol
from twseismic.engine.text import Text

_NO_CASE = Text(
    "this edition has no rule for these inputs. Give it directly.", "本版對此輸入沒有規定，請直接給定此值。"
)
_NO_NUMBER = Text("these inputs give no finite value. Check them.", "依目前的輸入算不出有限值，請檢查輸入。")


@frozen
class Outcome:
    """A symbol's value, the branch that gave it (none, if the user did), and what that branch read."""

    value: Any
    branch: Branch | None = None
    uses: tuple[str, ...] = ()


class Run:
    """`inputs` holds values that were read already, and an `InputError` for each that could not be."""

    def __init__(self, edition: Edition, inputs: Mapping[str, Any]) -> None:
        self.edition = edition
        self.inputs = inputs
        self._outcomes: dict[str, Outcome | InputError] = {}
        self._uses: list[str] = []

    # The scope that compiled formulas see.

    def __getitem__(self, name: str) -> Any:
        self._uses.append(name)
        if name in self.edition.tables:
            return self.edition.tables[name]
        return self.outcome(name).value

    def given(self, name: str) -> bool:
        return name in self.inputs

    def look_up(self, table: str, column: str, *keys: Any) -> Any:
        return self[table].look_up(column, *keys)

    # Working a symbol out.

    def outcome(self, name: str) -> Outcome:
        if name not in self._outcomes:
            self._resolve(name)
        outcome = self._outcomes[name]
        if isinstance(outcome, InputError):
            raise InputError(outcome.problems)
        return outcome

    def problems(self, names: Iterable[str]) -> list[Problem]:
        """All that stands in the way of these symbols."""
        problems: list[Problem] = []
        for name in names:
            try:
                self[name]
            except InputError as error:
                problems += error.problems
        return problems

    def holds(self, check: Check) -> bool:
        try:
            return bool(compute(check.when, self, check.on))
        except InputError:
            return False

    def _resolve(self, name: str) -> None:
        symbol, outer_uses = self.edition.symbols[name], self._uses
        try:
            if name in self.inputs:
                value = self.inputs[name]
                self._outcomes[name] = value if isinstance(value, InputError) else Outcome(value)
            elif name in self.edition.provisions:
                self._outcomes[name] = self.derive(self.edition.provisions[name])
            else:
                self._outcomes[name] = InputError([symbol.missing])
        except InputError as error:
            self._outcomes[name] = error
        self._uses = []
        for check in self.edition.checks.get(name, ()):
            if isinstance(check.then, Refusal) and self.holds(check):
                self._outcomes[name] = self._refuse(check.then, symbol)
        self._uses = outer_uses

    def derive(self, provision: Provision) -> Outcome:
        """What the provision gives, even where its symbol is given."""
        uses = self._uses = []
        for position, branch in enumerate(provision.branches):
            for condition in branch.conditions:
                try:
                    if not compute(condition, self, provision.name):
                        break
                except InputError as error:
                    others = [*self.problems(condition.names), *self._whichever(provision.branches[position:])]
                    raise InputError([*error.problems, *others]) from None
            else:
                value = self._apply(branch.rule, self.edition.symbols[provision.name])
                return Outcome(value, branch, tuple(dict.fromkeys(uses)))
        raise InputError.of(_NO_CASE, provision.name)

    def _whichever(self, branches: Iterable[Branch]) -> list[Problem]:
        """What will be lacking whichever of these is taken, so that the user hears of everything at once."""
        each = [self.problems(b.rule.names) for b in branches if b.rule.names and not isinstance(b.rule, Refusal)]
        return [problem for problem in each[0] if all(problem in other for other in each)] if each else []

    def _apply(self, rule: Rule, symbol: Symbol) -> Any:
        if isinstance(rule, Refusal):
            raise self._refuse(rule, symbol)
        if isinstance(rule, Supposing):
            changed = {name: formula.on_case(self) for name, formula in rule.changes.items()}
            return Run(self.edition, {**self.inputs, **changed})[rule.target]
        try:
            return compute(rule, self, symbol.name)
        except InputError as error:
            raise InputError([*error.problems, *self.problems(rule.names)]) from None

    def _refuse(self, refusal: Refusal, symbol: Symbol) -> InputError:
        if refusal.wording is None:
            return InputError([symbol.missing])
        if problems := self.problems(refusal.names):
            return InputError(problems)
        wording = refusal.wording.fill(**{name: self[name] for name in refusal.names})
        return InputError.of(wording, *(refusal.needs or [symbol.name]))


def compute(rule: Formula | Procedure, scope: Any, name: str) -> Any:
    """The rule's value for one case. It is never NaN or infinite."""
    if isinstance(rule, Procedure):
        value = rule.function(*(scope[parameter] for parameter in rule.names))
    else:
        try:
            value = rule.on_case(scope)
        except InputError:
            raise
        except (ArithmeticError, ValueError):
            value = math.nan
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError.of(_NO_NUMBER, name)
    return value
