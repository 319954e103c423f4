"""Many cases under one edition. It mirrors `Run`, with an array for each symbol and a mask of the refused rows.

Arithmetic runs in numpy, for the cases that some row takes. Anything else (text, series, look-ups, procedures) runs as
for one case, once for each distinct combination of its arguments.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from attrs import define, field

from twseismic.engine.columns.codebook import Codebook
from twseismic.engine.columns.compiler import Term, compile_for_columns
from twseismic.engine.columns.inputs import Column
from twseismic.engine.columns.masks import Mask, any_of, both, either, select, truth, without
from twseismic.engine.columns.scope import ColumnScope, Vector
from twseismic.engine.columns.tracing import Values
from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.engine.declarations.domains import FLAG, Domain, PerRow
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Check, Provision
from twseismic.engine.declarations.rules import Procedure, Refusal, Rule, Supposing
from twseismic.engine.errors import InputError
from twseismic.engine.one_case.interpreter import Run

_ABSENT = Column(math.nan, False)
_NOT_GIVEN = -math.inf


@define
class ColumnDerivation:
    """What a provision gives, even where its symbol is given."""

    values: Values = math.nan
    refused: Mask = False
    taken: dict[int, Mask] = field(factory=dict)
    """The rows that took each branch, by its position."""
    reads: dict[str, Mask] = field(factory=dict)
    """The rows that read each symbol and table."""
    causes: list[tuple[Mask, Values]] = field(factory=list)
    """Refused rows, and values that the wording of their refusal depends on."""


class ColumnRun:
    """Use it with numpy's warnings off: a case is worked out for the rows that do not take it too."""

    def __init__(
        self,
        edition: Edition,
        inputs: Mapping[str, Column],
        codebook: Codebook,
        overrides: Mapping[str, Callable[[ColumnRun], Vector]] | None = None,
    ) -> None:
        self.edition = edition
        self.inputs = inputs
        self.codebook = codebook
        self._overrides = overrides or {}
        """Functions that give a symbol's values in place of its provision, where the caller has a faster way."""
        self.resolved: dict[str, Vector] = {}
        """Each symbol comes after those that it was derived from."""
        self._derivations: dict[str, ColumnDerivation] = {}
        self.refused_by: dict[str, Mask] = {}
        """The rows that each check refused. Afterwards its condition can no longer be decided in them."""

    def __getitem__(self, name: str) -> Vector:
        if name not in self.resolved:
            self._resolve(name)
        return self.resolved[name]

    def given(self, name: str) -> Mask:
        return self.inputs.get(name, _ABSENT).given

    def supposing(self, changes: Mapping[str, Column]) -> ColumnRun:
        return ColumnRun(self.edition, {**self.inputs, **changes}, self.codebook, self._overrides)

    def holds(self, check: Check) -> Mask:
        if not check.when.spans_rows:
            return ColumnScope(self).holds(compile_for_columns(check.when))[0]
        names = dependencies(self.edition, (*check.when.names, *check.when.asks_about))
        return truth(self._as_single_cases(("holds", check.name), names, lambda run: run.holds(check), FLAG).values)

    @property
    def cases_taken(self) -> dict[str, Any]:
        """For each provision evaluated, the position of the branch that each row took."""
        shape = np.broadcast_shapes(*(np.shape(column.values) for column in self.inputs.values()))
        return {
            name: sum((rows * (position + 1) for position, rows in derivation.taken.items()), np.full(shape, -1))
            for name, derivation in self._derivations.items()
        }

    def derive(self, name: str) -> ColumnDerivation:
        if name not in self._derivations:
            self._derivations[name] = self._derive(name)
        return self._derivations[name]

    def _resolve(self, name: str) -> None:
        domain, column = self.edition.symbols[name].domain, self.inputs.get(name, _ABSENT)
        if name in self._overrides:
            values, refused, _ = self._overrides[name](self)
        elif isinstance(domain, PerRow) and column.given is not False:
            spread = self._as_single_cases(
                ("given", name), dependencies(self.edition, (name,)), lambda run: run[name], domain
            )
            values, refused = spread.values, spread.refused
        elif column.given is True:
            values, refused = column.values, column.refused
        else:
            derived = self.derive(name) if name in self.edition.provisions else ColumnDerivation(refused=True)
            choices = [(column.given, column.values), (True, derived.values)]
            values = column.values if derived.refused is True else select(choices)
            refused = either(column.refused, without(derived.refused, column.given))
        self.resolved[name] = Vector(values, refused, domain)
        for check, _ in self.edition.refusals.get(name, ()):
            self.refused_by[check.name] = self.holds(check)
            self.resolved[name] = Vector(values, refused := either(refused, self.refused_by[check.name]), domain)

    def _derive(self, name: str) -> ColumnDerivation:
        provision, domain = self.edition.provisions[name], self.edition.symbols[name].domain

        def as_single_cases(names: Iterable[str], rows: Mask = True) -> ColumnDerivation:
            return self._as_single_cases(name, names, lambda run: run.derive(provision)[0], domain, rows)

        if _spans_rows(provision, domain):
            return as_single_cases(dependencies(self.edition, (name,)))
        scope, derivation, choices = ColumnScope(self), ColumnDerivation(), []
        undecided: Mask = True
        for position, branch in enumerate(provision.branches):
            rows = undecided
            for condition in branch.conditions:
                if rows is not False:
                    holds, unknown = scope.holds(self._read(condition, rows, scope, derivation))
                    unknown, rows = both(rows, unknown), both(rows, holds)
                    derivation.refused, undecided = either(derivation.refused, unknown), without(undecided, unknown)
            if rows is not False:
                vector = self._apply(branch.rule, domain, rows, scope, derivation)
                if vector is None:
                    whole = as_single_cases(self.inputs, rows)
                    vector, derivation.causes = Vector(whole.values, whole.refused), derivation.causes + whole.causes
                derivation.taken[position], undecided = rows, without(undecided, rows)
                derivation.refused = either(derivation.refused, both(rows, vector.refused))
                choices += [] if vector.refused is True else [(rows, vector.values)]
        derivation.refused = either(derivation.refused, undecided)
        if choices:
            is_flag = domain == FLAG and len(choices) > 1
            derivation.values = (
                any_of(both(rows, truth(each)) for rows, each in choices) if is_flag else select(choices)
            )
        derivation.causes += scope.faults
        return derivation

    def _read(self, formula: Formula, rows: Mask, scope: ColumnScope, derivation: ColumnDerivation) -> Term:
        compiled = compile_for_columns(formula)
        for name, some in scope.reads(compiled, rows):
            derivation.reads[name] = either(derivation.reads.get(name, False), some)
        return compiled

    def _apply(
        self, rule: Rule, domain: Domain, rows: Mask, scope: ColumnScope, derivation: ColumnDerivation
    ) -> Vector | None:
        """Returns `None` for a rule that may read any input. The interpreter evaluates the rows that take it."""
        if isinstance(rule, Formula):
            return scope.value(self._read(rule, rows, scope, derivation), domain)
        if isinstance(rule, Refusal):
            derivation.causes += [(rows, self[name].values) for name in rule.names]
            return Vector(math.nan, True)
        if isinstance(rule, Supposing):
            changes = {
                name: scope.value(self._read(formula, rows, scope, derivation), self.edition.symbols[name].domain)
                for name, formula in rule.changes.items()
            }
            run = self.supposing({name: Column(each.values, True, each.refused) for name, each in changes.items()})
            refused = any_of(each.refused for each in [run[rule.target], *changes.values()])
            inputs = self._inputs(dependencies(self.edition, rule.names), True)
            derivation.causes += [(both(rows, refused), each) for each in inputs.values()]
            return Vector(run[rule.target].values, refused)
        derivation.reads |= {name: either(derivation.reads.get(name, False), rows) for name in rule.names}
        if any_of(self[name].refused for name in rule.names if name not in self.edition.tables) is True:
            return Vector(math.nan, True)
        return scope.call(rule, domain) if isinstance(rule, Procedure) else None

    def _inputs(self, names: Iterable[str], rows: Mask) -> dict[str, Values]:
        return {
            name: select([(both(self.given(name), rows), self.inputs[name].values), (True, _NOT_GIVEN)])
            for name in names
            if self.given(name) is not False
        }

    def _as_single_cases(
        self, purpose: Hashable, names: Iterable[str], work: Callable[[Run], Any], domain: Domain, rows: Mask = True
    ) -> ColumnDerivation:
        """Leaves the work to the interpreter, which runs once for each distinct combination of these inputs."""
        inputs = self._inputs(names, rows)

        def decoded(codes: Iterable[float]) -> Iterator[tuple[str, Any]]:
            for name, code in zip(inputs, codes, strict=True):
                if code != _NOT_GIVEN:
                    decode = self.codebook.decoder(self.edition.symbols[name].domain)
                    yield name, InputError([]) if math.isnan(code) else decode(code)

        def on_codes(*codes: float) -> float:
            return self.codebook.encoder(domain)(work(Run(self.edition, dict(decoded(codes)))))

        values, refused, reasons = self.codebook.each_distinct(
            tuple(inputs), list(inputs.values()), (self.edition, purpose), on_codes
        )
        return ColumnDerivation(values, refused, causes=[(refused, reasons)])


def _spans_rows(provision: Provision, domain: Domain) -> bool:
    return (
        isinstance(domain, PerRow)
        or any(isinstance(branch.rule, Criterion) for branch in provision.branches)
        or any(formula.spans_rows for formula in provision.formulas)
    )
