"""One case under one edition: each symbol is worked out when something asks for it, once."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from attrs import frozen

from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.domains import PerRow, Rows
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch, Check, Provision
from twseismic.engine.declarations.rules import Procedure, Refusal, Rule, Supposing, Trials
from twseismic.engine.declarations.symbols import Symbol, public_symbol
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.one_case.row_scope import RowScope
from twseismic.engine.text import Text

_NO_CASE = Text(
    "this edition has no rule for these inputs. Give it directly.", "本版對此輸入沒有規定，請直接給定此值。"
)
_NO_NUMBER = Text("these inputs give no finite value. Check them.", "依目前的輸入算不出有限值，請檢查輸入。")


@frozen
class Outcome:
    """A symbol's value, the branch that gave it (one a row, if it is per row; none, if given), and what was read."""

    value: Any
    branches: tuple[Branch, ...] = ()
    uses: tuple[str, ...] = ()


class Run:
    """`inputs` holds values that were read already, and an `InputError` for each that could not be.

    `known` values are taken as they are, with no check: they come from an earlier run.
    """

    def __init__(self, edition: Edition, inputs: Mapping[str, Any], known: Mapping[str, Any] | None = None) -> None:
        self.edition = edition
        self.inputs = inputs
        self._outcomes: dict[str, Outcome | InputError] = {}
        if known:
            self._outcomes = {name: Outcome(each) for name, each in known.items()}
        self._uses: list[str] = []

    # The scope that compiled formulas see.

    def __getitem__(self, name: str) -> Any:
        self._uses.append(name)
        if name in self.edition.tables:
            return self.edition.tables[name]
        return self.outcome(name).value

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
            if isinstance(known := self._outcomes.get(name), InputError):
                problems += known.problems
                continue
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

    def supposing(self, changes: Mapping[str, Any]) -> Run:
        """The same case with some symbols given."""
        return Run(self.edition, {**self.inputs, **changes})

    def _resolve(self, name: str) -> None:
        symbol = self.edition.symbols[name]
        outer_uses, self._uses = self._uses, []
        try:
            if name in self.inputs:
                self._outcomes[name] = Outcome(self._given_value(symbol))
            elif name in self.edition.provisions:
                self._outcomes[name] = self.derive(self.edition.provisions[name])
            else:
                self._outcomes[name] = InputError([symbol.missing])
        except InputError as error:
            self._outcomes[name] = error
        for check in self.edition.checks.get(name, ()):
            if isinstance(check.then, Refusal) and self.holds(check):
                self._outcomes[name] = self._refuse(check.then, symbol, self)
        self._uses = outer_uses

    def _given_value(self, symbol: Symbol) -> Any:
        value = self.inputs[symbol.name]
        if isinstance(value, InputError):
            raise value
        if isinstance(symbol.domain, PerRow):
            return symbol.domain.spread(symbol.name, value, len(self[symbol.domain.of]))
        return value

    def derive(self, provision: Provision) -> Outcome:
        """What the provision gives, even where its symbol is given."""
        uses = self._uses = []
        domain = self.edition.symbols[provision.name].domain
        taken, problems = [], []
        scopes: Sequence[Scope] = RowScope.all(self, domain.of) if isinstance(domain, PerRow) else [self]
        for scope in scopes:
            try:
                taken.append(self._take(provision, scope))
            except InputError as error:
                problems.append(error)
        if problems:
            raise InputError(problem for error in problems for problem in error.problems)
        values, branches = zip(*taken, strict=True)
        read = (name for name in dict.fromkeys(uses) if not isinstance(self._outcomes.get(name), InputError))
        return Outcome(values if isinstance(domain, PerRow) else values[0], branches, tuple(read))

    def _take(self, provision: Provision, scope: Scope) -> tuple[Any, Branch]:
        for position, branch in enumerate(provision.branches):
            for condition in branch.conditions:
                try:
                    if not compute(condition, scope, provision.name):
                        break
                except InputError as error:
                    needed = () if condition.short_circuits else condition.names
                    others = [*self.problems(needed), *self._whichever(provision.branches[position:])]
                    raise InputError([*error.problems, *others]) from None
            else:
                return self._apply(branch.rule, self.edition.symbols[provision.name], scope), branch
        raise InputError.of(_NO_CASE, provision.name)

    def _whichever(self, branches: Iterable[Branch]) -> list[Problem]:
        """What will be lacking whichever of these is taken, so that the user hears of everything at once."""
        each = [self.problems(b.rule.names) for b in branches if b.rule.names and not isinstance(b.rule, Refusal)]
        return [problem for problem in each[0] if all(problem in other for other in each)] if each else []

    def _apply(self, rule: Rule, symbol: Symbol, scope: Scope) -> Any:
        if isinstance(rule, Refusal):
            raise self._refuse(rule, symbol, scope)
        if isinstance(rule, Supposing):
            changed = {name: formula.on_case(self) for name, formula in rule.changes.items()}
            return self.supposing(changed)[rule.target]
        if isinstance(rule, Trials):
            return rule.function(self.supposing, *(scope[name] for name in rule.names))
        if isinstance(rule, Criterion):
            scopes: Sequence[Scope] = RowScope.all(self, rule.over) if rule.over else [self]
            return rule.judge(scopes, lambda formula, scope: self._apply(formula, symbol, scope))
        try:
            return compute(rule, scope, symbol.name)
        except InputError as error:
            needed = () if isinstance(rule, Formula) and rule.short_circuits else rule.names
            raise InputError([*error.problems, *self.problems(needed)]) from None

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


def per_row_inputs(edition: Edition, names: Iterable[str]) -> list[str]:
    """These must fit their rows, whether or not an output needs them."""
    return [name for name in names if name in edition.symbols and isinstance(edition.symbols[name].domain, PerRow)]


def output_problems(edition: Edition, name: str) -> list[Problem]:
    try:
        public_symbol(edition.symbols, name)
    except InputError as error:
        return list(error.problems)
    if name in edition.concepts:
        return []
    return [Problem((name,), Text("the {id} edition has no such quantity.", "{id} 版沒有此項。").fill(id=edition.id))]
