"""Many cases under one edition. Each symbol is an array of floats, with NaN in the rows that `Run` would refuse.

Arithmetic runs in numpy. Anything else (text, series, look-ups, procedures) runs as for one case, once for each
distinct combination of its arguments.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from twseismic.engine.column_inputs import Codebook, Column, Floats
from twseismic.engine.criteria import Criterion
from twseismic.engine.domains import PerRow
from twseismic.engine.editions import Edition
from twseismic.engine.errors import InputError
from twseismic.engine.formula import Formula
from twseismic.engine.provisions import Provision
from twseismic.engine.rules import Procedure, Refusal, Rule, Supposing, Trials
from twseismic.engine.run import Outcome, Run, compute
from twseismic.engine.symbols import Symbol


class ColumnRun:
    def __init__(self, edition: Edition, inputs: Mapping[str, Column], codebook: Codebook) -> None:
        self.edition = edition
        self.inputs = inputs
        self.codebook = codebook
        self.cases_taken: dict[str, Any] = {}
        """For each provision evaluated, the position of the branch that each row took."""
        self._columns: dict[str, Floats] = {}

    # The scope that compiled formulas see.

    def __getitem__(self, name: str) -> Floats:
        if name not in self._columns:
            self._resolve(name)
        return self._columns[name]

    def given(self, name: str) -> Floats:
        return np.asarray(name in self.inputs and self.inputs[name].given, dtype=float)

    def look_up(self, table: str, column: str, *keys: Any) -> Any:
        return self.edition.tables[table].look_up_columns(column, *keys)

    # Working a symbol out.

    def _resolve(self, name: str) -> None:
        column = self.inputs.get(name, Column(np.array(math.nan), np.array(False)))
        values = column.values
        if name in self.edition.provisions and not column.given.all():
            derived = self._derive(self.edition.provisions[name])
            values = np.where(column.given, values, derived) if column.given.any() else derived
        if isinstance(domain := self.edition.symbols[name].domain, PerRow) and column.given.all():
            values = self._spread(self.edition.symbols[name], domain, values)
        self._columns[name] = values
        for check in self.edition.checks.get(name, ()):
            if isinstance(check.then, Refusal):
                self._columns[name] = np.where(self._compute(check.when, float) == 1, math.nan, self._columns[name])

    def _spread(self, symbol: Symbol, domain: PerRow, code: Floats) -> Floats:
        def spread(row: Run) -> float:
            if math.isnan(code):
                raise InputError([])
            value = domain.spread(symbol.name, self.codebook.decode(symbol, float(code)), len(row[domain.of]))
            return self.codebook.encode(symbol, value)

        return self._for_distinct_rows([domain.of], (), spread)

    def _derive(self, provision: Provision) -> Floats:
        symbol = self.edition.symbols[provision.name]
        if any(isinstance(each.rule, Trials) for each in provision.branches):
            return self._as_single_cases(provision)
        if isinstance(symbol.domain, PerRow) or any(isinstance(each.rule, Criterion) for each in provision.branches):
            names = [*provision.names, *([symbol.domain.of] if isinstance(symbol.domain, PerRow) else [])]
            return self._for_distinct_rows(
                names, provision.formulas, lambda row: self.codebook.encode(symbol, row.derive(provision).value)
            )
        values, undecided, positions = np.array(math.nan), np.array(True), np.array(-1)
        for position, branch in enumerate(provision.branches):
            holds = np.array(1.0)
            for condition in branch.conditions:
                if (undecided & (holds == 1)).any():
                    holds = np.where(holds == 1, self._compute(condition, float), holds)
            taken = undecided & (holds == 1)
            if taken.any():
                values = np.where(taken, self._apply(branch.rule, symbol), values)
                positions = np.where(taken, position, positions)
            undecided = undecided & (holds == 0)
        self.cases_taken[provision.name] = positions
        return np.where(np.isfinite(values), values, math.nan)

    def _as_single_cases(self, provision: Provision) -> Floats:
        """Trials may rest on any input, so each row is worked out whole."""
        symbols = self.edition.symbols
        columns = [np.where(each.given, each.values, math.inf) for each in self.inputs.values()]  # inf: not given.
        arrays = np.broadcast_arrays(np.array(0.0), *columns)
        values = np.full(arrays[0].size, math.nan)
        for at, (_, *codes) in enumerate(zip(*(each.flat for each in arrays), strict=True)):
            given = {name: float(code) for name, code in zip(self.inputs, codes, strict=True) if code != math.inf}
            if not any(map(math.isnan, given.values())):
                case = Run(self.edition, {name: self.codebook.decode(symbols[name], c) for name, c in given.items()})
                with suppress(InputError):
                    values[at] = self.codebook.encode(symbols[provision.name], case.derive(provision).value)
        return values.reshape(arrays[0].shape)

    def _apply(self, rule: Rule, symbol: Symbol) -> Floats:
        if isinstance(rule, Refusal | Criterion | Trials):
            return np.array(math.nan)
        if isinstance(rule, Supposing):
            changed = {
                name: Column(self._apply(formula, self.edition.symbols[name]), np.array(True))
                for name, formula in rule.changes.items()
            }
            return ColumnRun(self.edition, {**self.inputs, **changed}, self.codebook)[rule.target]
        return self._compute(rule, lambda value: self.codebook.encode(symbol, value))

    def _compute(self, rule: Formula | Procedure, encode: Callable[[Any], float]) -> Floats:
        if isinstance(rule, Formula) and self._is_arithmetic(rule):
            return np.asarray(rule.on_columns(self), dtype=float)
        formulas = [rule] if isinstance(rule, Formula) else []
        return self._for_distinct_rows(rule.names, formulas, lambda row: encode(compute(rule, row, "")))

    def _for_distinct_rows(
        self, needed: Iterable[str], formulas: Iterable[Formula], work: Callable[[Run], float]
    ) -> Floats:
        names = [name for name in needed if name not in self.edition.tables]
        names += [d.of for name in names if isinstance(d := self.edition.symbols[name].domain, PerRow)]
        asked = [name for formula in formulas for name in formula.asks_about]
        arguments = np.broadcast_arrays(np.array(0.0), *map(self.__getitem__, names), *map(self.given, asked))
        shape, flat = arguments[0].shape, [argument.ravel() for argument in arguments[1:]]
        first_rows, group = _distinct_rows(flat, arguments[0].size)
        values = np.full(len(first_rows), math.nan)
        for position, row in enumerate(first_rows):
            cells = [argument[row] for argument in flat]
            scope = _Row(
                self, dict(zip(names, cells, strict=False)), dict(zip(asked, cells[len(names) :], strict=True))
            )
            try:
                values[position] = work(scope)
            except InputError:
                continue
        return np.reshape(values.take(group), shape)

    def _is_arithmetic(self, formula: Formula) -> bool:
        return (
            not formula.has_text
            and all(self.edition.symbols[name].domain.numeric for name in formula.names)
            and all(self.edition.tables[table].linear_in for table, _ in formula.lookups)
        )


def _distinct_rows(columns: list[Floats], length: int) -> tuple[Any, Any]:
    """The first row of each distinct combination, and the combination of each row."""
    first_rows, group = np.zeros(min(length, 1), dtype=int), np.zeros(length, dtype=int)
    for column in columns:
        distinct, inverse = np.unique(column, return_inverse=True)
        if len(distinct) > 1:
            _, first_rows, group = np.unique(group * len(distinct) + inverse, return_index=True, return_inverse=True)
    return first_rows, group


class _Row(Run):
    """One row of the columns, as a single case whose symbols are worked out already."""

    def __init__(self, columns: ColumnRun, codes: Mapping[str, float], given: Mapping[str, float]) -> None:
        super().__init__(columns.edition, {name: None for name, is_given in given.items() if is_given})
        self._codebook, self._codes = columns.codebook, codes

    def outcome(self, name: str) -> Outcome:
        if math.isnan(self._codes[name]):
            raise InputError([])
        return Outcome(self._codebook.decode(self.edition.symbols[name], self._codes[name]))
