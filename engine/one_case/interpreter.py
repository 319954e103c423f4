"""The interpreter: it evaluates one case under one edition, and so defines what the declarations mean.

Evaluation is lazy. A symbol is worked out when a formula first reads it, and its value or its error is kept.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from twseismic.engine.declarations.criteria import NOT_CHECKED, Finding
from twseismic.engine.declarations.dependencies import dependents
from twseismic.engine.declarations.domains import PerRow, Rows
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch, Check, Provision
from twseismic.engine.declarations.rules import Procedure, Refusal, Rule, Supposing, Trials
from twseismic.engine.declarations.symbols import Symbol
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.one_case.row_scope import RowScope
from twseismic.engine.text import Text

_NO_CASE = Text(
    "this edition has no rule for these inputs. Give it directly.", "本版對此輸入沒有規定，請直接給定此值。"
)
_NO_NUMBER = Text("these inputs give no finite value. Check them.", "依目前的輸入算不出有限值，請檢查輸入。")


Derivation = tuple[tuple[Branch, ...], tuple[str, ...]]
"""The branch that gave a value (one for each row, if it is per row), and the symbols and tables read, in order."""


class Run:
    """One case, as the scope in which formulas are evaluated.

    `inputs` holds the values that the user gave, and an `InputError` for each that was invalid.
    `known` values come from an earlier run, and are taken with no check.
    """

    def __init__(self, edition: Edition, inputs: Mapping[str, Any], known: Mapping[str, Any] | None = None) -> None:
        self.edition, self.inputs = edition, inputs
        self.values: dict[str, Any] = {**edition.tables, **(known or {})}
        self.errors: dict[str, tuple[Problem, ...]] = {}
        self.derivations: dict[str, Derivation] = {}
        self._refusals = edition.refusals
        self._reading: dict[str, None] = {}
        """What the provision that is being interpreted has read so far."""

    def __getitem__(self, name: str) -> Any:
        self._reading[name] = None
        return self.values[name] if name in self.values else self._value(name)

    def given(self, name: str) -> bool:
        return name in self.inputs

    def field(self, name: str, field: str) -> Any:
        return self[name][field]

    def across(self, function: str, names: Sequence[str], term: Callable[[RowScope], Any]) -> Any:
        domains = {name: self.edition.symbols[name].domain for name in names}
        rows = next(
            d.of if isinstance(d, PerRow) else name for name, d in domains.items() if isinstance(d, Rows | PerRow)
        )
        return RowScope(self, rows, 0).across(function, names, term)

    def look_up(self, table: str, column: str, *keys: Any) -> Any:
        return self[table].look_up(column, *keys)

    def problems(self, names: Iterable[str]) -> list[Problem]:
        """Every reason why one of these symbols has no value."""
        problems: list[Problem] = []
        for name in names:
            self._reading[name] = None
            if name not in self.values and name not in self.errors:
                self._resolve(name)
            problems += self.errors.get(name, ())
        return problems

    def has(self, name: str) -> bool:
        return not self.problems([name])

    def holds(self, check: Check) -> bool:
        try:
            return bool(check.when.on_case(self))
        except (ArithmeticError, ValueError):  # An `InputError` is a `ValueError`.
            return False

    def supposing(self, changes: Mapping[str, Any]) -> Run:
        """The same case with some symbols given. It starts with the values that cannot depend on them."""
        run = type(self)(self.edition, {**self.inputs, **changes}, self.values)
        for name in dependents(self.edition, tuple(changes)).intersection(self.values):
            del run.values[name]
        return run

    def attempt(self, provision: Provision) -> tuple[Any, Derivation] | None:
        try:
            return self.derive(provision)
        except InputError:
            return None

    def derive(self, provision: Provision) -> tuple[Any, Derivation]:
        """What the provision gives, even where its symbol is given."""
        outer, self._reading = self._reading, {}
        try:
            value, branches = self._take_cases(provision)
            # A criterion has a value even where something that it read has none.
            return value, (branches, tuple(filter(self.values.__contains__, self._reading)))
        finally:
            self._reading = outer

    def _take_cases(self, provision: Provision) -> tuple[Any, tuple[Branch, ...]]:
        symbol = self.edition.symbols[provision.name]
        if not isinstance(symbol.domain, PerRow):
            value, branch = self._take_case(provision, symbol, self)
            return value, (branch,)
        taken, problems = [], list[Problem]()
        for scope in RowScope.all(self, symbol.domain.of):
            try:
                taken.append(self._take_case(provision, symbol, scope))
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(problems)
        values, branches = zip(*taken, strict=True)
        return values, branches

    def _value(self, name: str) -> Any:
        if name not in self.values and name not in self.errors:
            self._resolve(name)
        if name in self.errors:
            raise InputError(self.errors[name])
        return self.values[name]

    def _resolve(self, name: str) -> None:
        """Puts the symbol in `values` or in `errors`."""
        try:
            if name in self.inputs:
                self.values[name] = self._given_value(name)
            elif provision := self.edition.provisions.get(name):
                self.values[name], self.derivations[name] = self.derive(provision)
            else:
                self.errors[name] = (self.edition.symbols[name].missing,)
        except InputError as error:
            self.errors[name] = error.problems
        if name in self._refusals:
            self._apply_refusals(name)

    def _apply_refusals(self, name: str) -> None:
        """Takes the symbol's value away if a check refuses it. What a check reads is no part of a derivation."""
        outer, self._reading = self._reading, {}
        for check, refusal in self._refusals[name]:
            if self.holds(check):
                self.errors[name] = self._refuse(refusal, self.edition.symbols[name], self).problems
                self.values.pop(name, None)
        self._reading = outer

    def _given_value(self, name: str) -> Any:
        value, domain = self.inputs[name], self.edition.symbols[name].domain
        if isinstance(value, InputError):
            raise value
        if isinstance(domain, PerRow):
            return domain.spread(name, value, len(self._value(domain.of)))
        return value

    def _take_case(self, provision: Provision, symbol: Symbol, scope: Scope) -> tuple[Any, Branch]:
        """The value of the first branch whose conditions all hold, and that branch."""
        for branch in provision.branches:
            for condition in branch.conditions:
                try:
                    if not compute(condition, scope, symbol.name):
                        break
                except InputError as error:
                    needed = () if condition.short_circuits else condition.names
                    remaining = provision.branches[provision.branches.index(branch) :]
                    others = [*self.problems(needed), *self._common_problems(remaining)]
                    raise InputError([*error.problems, *others]) from None
            else:
                return self._apply(branch.rule, symbol, scope), branch
        raise InputError.of(_NO_CASE, symbol.name)

    def _common_problems(self, branches: Iterable[Branch]) -> list[Problem]:
        """What will be missing whichever of these branches is taken, so that the user hears of everything at once."""
        each = [self.problems(b.rule.names) for b in branches if b.rule.names and not isinstance(b.rule, Refusal)]
        return [problem for problem in each[0] if all(problem in other for other in each)] if each else []

    def _apply(self, rule: Rule, symbol: Symbol, scope: Scope) -> Any:
        if isinstance(rule, (Formula, Procedure)):
            try:
                return compute(rule, scope, symbol.name)
            except InputError as error:
                needed = () if isinstance(rule, Formula) and rule.short_circuits else rule.names
                raise InputError([*error.problems, *self.problems(needed)]) from None
        if isinstance(rule, Refusal):
            raise self._refuse(rule, symbol, scope)
        if isinstance(rule, Supposing):
            changes = {name: formula.on_case(self) for name, formula in rule.changes.items()}
            return self.supposing(changes)[rule.target]
        if isinstance(rule, Trials):
            return rule.function(self.supposing, *(scope[name] for name in rule.names))
        if rule.over and (problems := self.problems([rule.over])):
            # What its first comparison lacks is named too, so that the user does not learn of it only in a second try.
            problems += self.problems(rule.requirements[0].comparison.names)
            return Finding(NOT_CHECKED, problems=InputError(problems).problems)
        scopes: Sequence[Scope] = RowScope.all(self, rule.over) if rule.over else [self]
        return rule.judge(scopes, lambda formula, scope: self._apply(formula, symbol, scope))

    def _refuse(self, refusal: Refusal, symbol: Symbol, scope: Scope) -> InputError:
        if refusal.wording is None:
            return InputError([symbol.missing])
        if problems := self.problems(refusal.names):
            return InputError(problems)
        wording = refusal.wording.fill(**{name: scope[name] for name in refusal.names})
        return InputError.of(wording, *(refusal.needs or [scope.place if isinstance(scope, RowScope) else symbol.name]))


Scope = Run | RowScope


def compute(rule: Formula | Procedure, scope: Any, name: str) -> Any:
    """The rule's value for one case. It is never NaN or infinite."""
    if isinstance(rule, Procedure):
        value = rule.function(*[scope[parameter] for parameter in rule.names])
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
