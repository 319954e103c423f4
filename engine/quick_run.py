"""A `Run` that finds values with translated provisions, and words no refusal until somebody asks for it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import Any

from twseismic.engine.domains import PerRow
from twseismic.engine.editions import Edition
from twseismic.engine.errors import InputError
from twseismic.engine.operations import LACKING
from twseismic.engine.provisions import Branch, Check, Provision
from twseismic.engine.rules import Refusal, Supposing, Trials
from twseismic.engine.run import Run

Way = tuple[tuple[Branch, ...], tuple[str, ...]]
"""How a value was found: the branch taken (one a row, if it is per row), and the names read."""
Translated = Callable[["QuickRun", dict[str, Any], Mapping[str, Any]], Any]


class Program:
    """An edition's provisions and checks, each translated when it is first used."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.per_row = {name: each.domain for name, each in edition.symbols.items() if isinstance(each.domain, PerRow)}
        self.refusals = {
            name: refusals
            for name, checks in edition.checks.items()
            if (refusals := [check for check in checks if isinstance(check.then, Refusal)])
        }
        self.guarded = {*self.per_row, *self.refusals}
        """The symbols whose given value cannot be taken as it stands."""
        self.functions = cache(self._functions)
        self.resting_on = cache(self._resting_on)

    def _functions(self, name: str) -> tuple[Translated, tuple[Translated, ...]]:
        """The symbol's provision, and the checks that may refuse its value."""
        from twseismic.engine.translation import translate_provision

        provision, domain = self.edition.provisions.get(name), self.edition.symbols[name].domain
        derive = translate_provision(provision, domain) if provision else lambda *_: None
        return derive, tuple(map(condition_of, self.refusals.get(name, ())))

    def _resting_on(self, *names: str) -> set[str]:
        """These symbols, and all whose value might change if they were given."""
        needs = {name: self._needs(name) for name in self.edition.symbols}
        provisions = self.edition.provisions.values()
        found = {*names, *(each.name for each in provisions if any(isinstance(b.rule, Trials) for b in each.branches))}
        while more := {name for name in needs.keys() - found if not needs[name].isdisjoint(found)}:
            found |= more
        return found

    def _needs(self, name: str) -> set[str]:
        needs = {self.per_row[name].of} if name in self.per_row else set()
        formulas = [check.when for check in self.refusals.get(name, ())]
        if provision := self.edition.provisions.get(name):
            needs |= provision.names
            supposed = [each.rule for each in provision.branches if isinstance(each.rule, Supposing)]
            formulas += [*provision.formulas, *(formula for rule in supposed for formula in rule.changes.values())]
        return needs.union(*(formula.names + formula.asks_about for formula in formulas))


program_of = lru_cache(maxsize=64)(Program)


def condition_of(check: Check) -> Translated:
    from twseismic.engine.translation import translate_check

    return translate_check(check)


class QuickRun(Run):
    """Every one of `inputs` must be valid. `values` holds `LACKING` for a symbol that `Run` would refuse."""

    def __init__(self, edition: Edition, inputs: Mapping[str, Any], values: dict[str, Any] | None = None) -> None:
        super().__init__(edition, inputs)
        self.program = program_of(edition)
        self._functions = self.program.functions
        if values is None:
            values = {**edition.tables, **inputs}
            for name in self.program.guarded.intersection(inputs):
                del values[name]
        self.values = values
        self.ways: dict[str, Way] = {}
        """For each symbol that was derived."""

    def value(self, name: str) -> Any:
        return self.values[name] if name in self.values else self.work_out(name)

    def work_out(self, name: str) -> Any:
        values, inputs = self.values, self.inputs
        derive, refusals = self._functions(name)
        if name in inputs:
            value = self._spread(name) if name in self.program.per_row else inputs[name]
        elif found := derive(self, values, inputs):
            value, self.ways[name] = found
        else:
            value = LACKING
        values[name] = value
        if refusals and value is not LACKING:
            for refuses in refusals:
                if refuses(self, values, inputs):
                    values[name] = LACKING
                    return LACKING
        return value

    def supposing(self, changes: Mapping[str, Any]) -> QuickRun:
        """It keeps the values that cannot depend on the changes."""
        values = self.values.copy()
        for name in self.program.resting_on(*changes).intersection(values):
            del values[name]
        return QuickRun(self.edition, {**self.inputs, **changes}, values)

    # What is left to `Run`: rows, criteria, and saying why a value is lacking.

    def __getitem__(self, name: str) -> Any:
        uses = self._uses
        uses.append(name)
        if name in self.values:
            value = self.values[name]
        else:
            self._uses = []
            value, self._uses = self.work_out(name), uses
        return self.outcome(name).value if value is LACKING else value

    def attempt(self, provision: Provision) -> tuple[Any, Way] | None:
        try:
            outcome = self.derive(provision)
        except InputError:
            return None
        return outcome.value, (outcome.branches, outcome.uses)

    def _spread(self, name: str) -> Any:
        try:
            return self._given_value(self.edition.symbols[name])
        except InputError:
            return LACKING
