"""A `Run` that finds values with translated provisions, and words no refusal until somebody asks for it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import Any

from twseismic.engine.declarations.domains import PerRow
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.operations import LACKING
from twseismic.engine.declarations.provisions import Provision
from twseismic.engine.declarations.rules import Refusal, Supposing, Trials
from twseismic.engine.errors import InputError
from twseismic.engine.one_case.interpreter import Run
from twseismic.engine.one_case.translation import translate_check, translate_provision
from twseismic.engine.one_case.ways import Way, way_of

Translated = Callable[["QuickRun", dict[str, Any], Mapping[str, Any]], Any]
"""It gets the run and, to save looking them up, its values and its inputs."""
Work = Mapping[str, Translated]


class Program(dict[str, Translated]):
    """For each symbol of an edition, the function that works it out. Each is made when it is first used."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.rows_of = {name: s.domain.of for name, s in edition.symbols.items() if isinstance(s.domain, PerRow)}
        self.refusals = {
            name: refusals
            for name, checks in edition.checks.items()
            if (refusals := [check for check in checks if isinstance(check.then, Refusal)])
        }
        self.guarded = {*self.rows_of, *self.refusals}
        """The symbols whose given value cannot be taken as it stands."""
        self.refusals_of, self.resting_on = cache(self._refusals_of), cache(self._resting_on)
        self.derivation = lru_cache(maxsize=4096)(self._derivation)

    def __missing__(self, name: str) -> Translated:
        derive = self.derivation(name) if name in self.edition.provisions else lambda *_: LACKING
        self[name] = self.guard(name, derive) if name in self.guarded else derive
        return self[name]

    def _derivation(self, name: str, *foregone: tuple[str, Any], keeps: bool = True) -> Translated:
        return translate_provision(self.edition.provisions[name], self.rows_of.get(name, ""), keeps, dict(foregone))

    def _refusals_of(self, name: str) -> list[Translated]:
        return [translate_check(check) for check in self.refusals.get(name, ())]

    def guard(self, name: str, derive: Translated) -> Translated:
        refusals = self.refusals_of(name)

        def guarded(run: QuickRun, values: dict[str, Any], inputs: Mapping[str, Any]) -> Any:
            value = run.as_given(name) if name in inputs else derive(run, values, inputs)
            if value is not LACKING:
                values[name] = value  # Its checks read it.
                for refuses in refusals:
                    if refuses(run, values, inputs):
                        del values[name]
                        return LACKING
            return value

        return guarded

    def _resting_on(self, *names: str) -> set[str]:
        """These symbols, and all whose value might change if they were given."""
        needs = {name: self._needs(name) for name in self.edition.symbols}
        provisions = self.edition.provisions.values()
        found = {*names, *(each.name for each in provisions if any(isinstance(b.rule, Trials) for b in each.branches))}
        while more := {name for name in needs.keys() - found if not needs[name].isdisjoint(found)}:
            found |= more
        return found

    def _needs(self, name: str) -> set[str]:
        needs = {self.rows_of[name]} if name in self.rows_of else set()
        formulas = [check.when for check in self.refusals.get(name, ())]
        if provision := self.edition.provisions.get(name):
            needs |= provision.names
            supposed = [each.rule for each in provision.branches if isinstance(each.rule, Supposing)]
            formulas += [*provision.formulas, *(formula for rule in supposed for formula in rule.changes.values())]
        return needs.union(*(formula.names + formula.asks_about for formula in formulas))


program_of = lru_cache(maxsize=64)(Program)


class QuickRun(Run):
    """Get one from `Plan.start`. `ways` are those of the `values` that were derived.

    `work` is the program, or a shorter one that holds for these inputs only.
    """

    def __init__(
        self, program: Program, work: Work, inputs: Mapping[str, Any], values: dict[str, Any], ways: list[Way]
    ) -> None:
        super().__init__(program.edition, inputs)
        self.program, self.work, self.values, self.ways = program, work, values, ways
        self._failed: set[str] = set()

    def value(self, name: str) -> Any:
        """`LACKING` where `Run` would refuse."""
        values = self.values
        return values[name] if name in values else self.work[name](self, values, self.inputs)

    def supposing(self, changes: Mapping[str, Any]) -> QuickRun:
        """It starts with the values that cannot depend on the changes."""
        program, inputs, values = self.program, {**self.inputs, **changes}, {**self.values, **changes}
        for name in program.resting_on(*changes).intersection(values):
            if name not in inputs or name in program.guarded:
                del values[name]
        return QuickRun(program, program, inputs, values, [])

    # What is left to `Run`: rows, criteria, trials, and saying why a value is lacking.

    def __getitem__(self, name: str) -> Any:
        uses = self._uses
        uses.append(name)
        if name in self.values:
            return self.values[name]
        if name not in self._outcomes:
            self._uses = []
            try:
                value = self.value(name)
            finally:
                self._uses = uses
            if value is not LACKING:
                return value
        return self.outcome(name).value

    def attempt(self, provision: Provision) -> tuple[Any, Way] | None:
        if provision.name not in self._failed:
            try:
                outcome = self.derive(provision)
                return outcome.value, way_of(provision.name, outcome.branches, outcome.uses)
            except InputError:
                self._failed.add(provision.name)
        return None

    def keep(self, provision: Provision) -> Any:
        """Translated code calls this, or `attempt`, for what it cannot do itself."""
        if not (found := self.attempt(provision)):
            return LACKING
        self.values[provision.name], way = found
        self.ways.append(way)
        return found[0]

    def as_given(self, name: str) -> Any:
        try:
            return self._given_value(self.edition.symbols[name])
        except InputError:
            return LACKING
