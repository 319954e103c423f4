"""Many cases under one edition. Each symbol is an array of floats, with NaN in the rows that `Run` would refuse.

Arithmetic runs in numpy. Anything else (text, series, look-ups, procedures) runs as for one case, once for each
distinct combination of its arguments.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from twseismic.engine.column_inputs import Codebook, Column, Floats
from twseismic.engine.editions import Edition
from twseismic.engine.errors import InputError
from twseismic.engine.formula import Formula
from twseismic.engine.provisions import Provision
from twseismic.engine.rules import Procedure, Refusal, Rule, Supposing
from twseismic.engine.run import compute
from twseismic.engine.symbols import Symbol


class ColumnRun:
    def __init__(self, edition: Edition, inputs: Mapping[str, Column], codebook: Codebook) -> None:
        self.edition = edition
        self.inputs = inputs
        self.codebook = codebook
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
        self._columns[name] = values
        for check in self.edition.checks.get(name, ()):
            if isinstance(check.then, Refusal):
                self._columns[name] = np.where(self._compute(check.when, float) == 1, math.nan, self._columns[name])

    def _derive(self, provision: Provision) -> Floats:
        values, undecided = np.array(math.nan), np.array(True)
        for branch in provision.branches:
            holds = np.array(1.0)
            for condition in branch.conditions:
                if (undecided & (holds == 1)).any():
                    holds = np.where(holds == 1, self._compute(condition, float), holds)
            taken = undecided & (holds == 1)
            if taken.any():
                values = np.where(taken, self._apply(branch.rule, self.edition.symbols[provision.name]), values)
            undecided = undecided & (holds == 0)
        return np.where(np.isfinite(values), values, math.nan)

    def _apply(self, rule: Rule, symbol: Symbol) -> Floats:
        if isinstance(rule, Refusal):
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
        names = [name for name in rule.names if name not in self.edition.tables]
        asked = rule.asks_about if isinstance(rule, Formula) else ()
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
                values[position] = encode(compute(rule, scope, ""))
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


class _Row:
    """One row of the columns, as the scope of a rule for one case."""

    def __init__(self, run: ColumnRun, codes: Mapping[str, float], given: Mapping[str, float]) -> None:
        self._run, self._codes, self._given = run, codes, given

    def __getitem__(self, name: str) -> Any:
        edition = self._run.edition
        if name in edition.tables:
            return edition.tables[name]
        if math.isnan(self._codes[name]):
            raise InputError([])
        return self._run.codebook.decode(edition.symbols[name], self._codes[name])

    def given(self, name: str) -> bool:
        return bool(self._given[name])

    def look_up(self, table: str, column: str, *keys: Any) -> Any:
        return self[table].look_up(column, *keys)
