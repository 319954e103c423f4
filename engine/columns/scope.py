"""Evaluates terms and procedures on columns, and finds the rows in which one case would be refused."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial, reduce
from typing import Any, NamedTuple, Protocol

import numpy as np

from twseismic.engine.columns.codebook import Codebook
from twseismic.engine.columns.compiler import Term, term
from twseismic.engine.columns.masks import Mask, any_of, as_floats, both, either, truth, where, without
from twseismic.engine.columns.tables import contents, segments_of
from twseismic.engine.columns.tracing import Values, apply
from twseismic.engine.declarations.domains import Domain, Number, PerRow, Series
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.operations import FUNCTIONS, TOLERANCE, equal
from twseismic.engine.declarations.rules import Procedure
from twseismic.engine.declarations.tables import Table

_NUMBER, _SERIES, _OTHER = Number(), Series(), Domain()
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power, "negative": np.negative,
    "sqrt": np.sqrt, "ln": np.log, "abs": np.abs, "sin": np.sin, "cos": np.cos, "tan": np.tan, "atan": np.arctan,
    "log10": np.log10, "exp": np.exp,
}  # fmt: skip
_ALWAYS_FINITE = ("+", "-", "*", "negative", "abs", "sin", "cos", "atan")
_EXTREMES = {"max": (np.maximum, np.fmax, -math.inf), "min": (np.minimum, np.fmin, math.inf)}


class Vector(NamedTuple):
    """A value for each row. It means nothing in a refused row, and it is a code if the domain is not numeric.

    A series of numbers may instead be a tuple of arrays, one for each item, with NaN beyond a row's last item. Only a
    table's position, `max` and `min` take that form.
    """

    values: Values
    refused: Mask = False
    domain: Domain = _NUMBER


class ColumnSource(Protocol):
    """What a scope reads its symbols from."""

    edition: Edition
    codebook: Codebook

    def __getitem__(self, name: str) -> Vector: ...

    def given(self, name: str) -> Mask: ...


def at_most(low: Values, high: Values) -> Mask:
    """Like `operations.at_most`. The tolerance goes on one side, a constant if possible, to save a pass."""
    if not isinstance(low, np.ndarray):
        return where(np.less_equal, low - 2 * TOLERANCE * abs(low), high)
    stretched = apply(np.multiply, high, 1 + 2 * TOLERANCE)
    if where(np.less, high, 0) is not False:
        stretched = apply(np.maximum, stretched, apply(np.multiply, high, 1 - 2 * TOLERANCE))
    return where(np.less_equal, low, stretched)


def not_finite(values: Values) -> Mask:
    return without(True, where(np.isfinite, values))


class ColumnScope:
    """The terms of one provision or check. Each is worked out once, for all rows, if any row needs it."""

    def __init__(self, run: ColumnSource) -> None:
        self._run = run
        self._known: dict[Term, Vector] = {}
        self.faults: list[tuple[Mask, Values]] = []
        """The rows that a table or a procedure refused, each with a code for its problems."""

    def __getitem__(self, wanted: Term) -> Vector:
        if wanted not in self._known:
            self._known[wanted] = self._work_out(wanted)
        return self._known[wanted]

    def holds(self, wanted: Term) -> tuple[Mask, Mask]:
        """The rows where it is true, and those where it cannot be decided."""
        values, refused, _ = self[wanted]
        return without(truth(values), refused), refused

    def reads(self, wanted: Term, rows: Mask) -> Iterator[tuple[str, Mask]]:
        """Each symbol and table that single cases would read for it, and in which of these rows."""
        if wanted.kind in ("symbol", "table"):
            yield wanted.subject if wanted.kind == "symbol" else wanted.subject[0], rows
        for operand in wanted.operands:
            if rows is not False:
                yield from self.reads(operand, rows)
            if wanted.kind in ("and", "or") and operand is wanted.operands[0]:
                rows = both(rows, self._left_open(wanted))

    def value(self, wanted: Term, domain: Domain) -> Vector:
        """The term's value, encoded as a symbol of that domain holds it."""
        if self[wanted].domain.numeric == domain.numeric:
            return self[wanted]
        return self._each_distinct("itself", lambda value: value, [wanted], domain)

    def call(self, procedure: Procedure, domain: Domain) -> Vector:
        tables = self._run.edition.tables
        arguments = [term("symbol", subject=name) for name in procedure.names if name not in tables]
        held = [(position, tables[name]) for position, name in enumerate(procedure.names) if name in tables]

        def with_tables(*values: Any) -> Any:
            complete = list(values)
            for position, table in held:
                complete.insert(position, table)
            return procedure.function(*complete)

        identity = (procedure.function, *(contents(table) for _, table in held))
        return self._each_distinct(identity, with_tables if held else procedure.function, arguments, domain)

    def _work_out(self, wanted: Term) -> Vector:
        kind, subject, operands = wanted.kind, wanted.subject, wanted.operands
        if kind == "symbol":
            return self._run[subject]
        if kind == "constant":
            return (
                Vector(self._run.codebook.code(subject), False, _OTHER) if isinstance(subject, str) else Vector(subject)
            )
        if kind == "given":
            return Vector(self._run.given(subject))
        if kind in ("and", "or", "not"):
            return self._logic(wanted)
        if kind == "table":
            return self._look_up(subject[0], subject[1], operands)
        if kind in _EXTREMES:
            return self._extreme(kind, operands)
        vectors = [self[operand] for operand in operands]
        refused, values = any_of(each.refused for each in vectors), [each.values for each in vectors]
        if refused is True:
            return Vector(math.nan, True)
        if kind == "<=":
            return Vector(at_most(*values), refused)
        if kind == "==":
            if vectors[0].domain.numeric != vectors[1].domain.numeric:
                return self._each_distinct(kind, equal, operands, _NUMBER)
            if all(isinstance(each.domain, Number) for each in vectors):
                return Vector(both(at_most(*values), at_most(*values[::-1])), refused)
            return Vector(where(np.equal, *values), refused)
        if kind in _ARITHMETIC:
            result = apply(_ARITHMETIC[kind], *map(as_floats, values))
            is_safe = kind in _ALWAYS_FINITE or (kind == "/" and np.ndim(values[1]) == 0 and values[1] != 0)
            return Vector(result, refused if is_safe else either(refused, not_finite(result)))
        return self._each_distinct(kind, FUNCTIONS[kind], operands, _NUMBER)

    def _left_open(self, wanted: Term) -> Mask:
        """The rows in which the first operand of `and` or `or` does not decide."""
        first, refused = self.holds(wanted.operands[0])
        return first if wanted.kind == "and" else without(True, either(first, refused))

    def _logic(self, wanted: Term) -> Vector:
        first, refused = self.holds(wanted.operands[0])
        if wanted.kind == "not":
            return Vector(without(True, first), refused)
        if (left_open := self._left_open(wanted)) is False:
            return Vector(first, refused)
        second, undecided = self.holds(wanted.operands[1])
        joined = both(first, second) if wanted.kind == "and" else either(first, second)
        return Vector(joined, either(refused, both(left_open, undecided)))

    def _extreme(self, kind: str, operands: Sequence[Term]) -> Vector:
        pairwise, ignoring_nan, of_nothing = _EXTREMES[kind]

        def of_series(series: Any) -> Any:
            return of_nothing if series == () and len(operands) > 1 else FUNCTIONS[kind](series)

        def of_operand(operand: Term) -> Vector:
            values, refused, domain = self[operand]
            if isinstance(values, tuple):
                extreme = reduce(partial(apply, ignoring_nan), values, of_nothing)
                return Vector(extreme, refused if len(operands) > 1 else either(refused, not_finite(extreme)))
            return (
                self[operand]
                if domain.numeric
                else self._each_distinct((kind, len(operands)), of_series, [operand], _NUMBER)
            )

        vectors = [*map(of_operand, operands)]
        values = reduce(partial(apply, pairwise), [each.values for each in vectors])
        return Vector(values, any_of(each.refused for each in vectors))

    def _look_up(self, name: str, column: str, operands: Sequence[Term]) -> Vector:
        table, vectors = self._run.edition.tables[name], [self[operand] for operand in operands]
        if vectors and isinstance(vectors[-1].values, tuple):
            return self._look_up_items(table, column, operands[:-1], vectors[-1])
        of_series = any(isinstance(each.domain, Series | PerRow) for each in vectors)
        is_number = not of_series and not isinstance(table.rows[0][column], str)
        if not (table.axis and is_number):
            domain = _NUMBER if is_number else _SERIES if of_series else _OTHER
            return self._each_distinct((contents(table), column), partial(table.look_up, column), operands, domain)
        if (refused := any_of(each.refused for each in vectors)) is True:
            return Vector(math.nan, True)
        *keys, position = (each.values for each in vectors)
        values, absent = segments_of(table, column).look_up(keys, position, self._run.codebook)
        self.faults += [(absent, key) for key in keys]
        return Vector(values, either(refused, absent))

    def _look_up_items(self, table: Table, column: str, keys: Sequence[Term], positions: Vector) -> Vector:
        """Looks up a series of positions item by item. The keys are matched once for each distinct set of them."""
        segments = segments_of(table, column)

        def first_line(item: int, *values: Any) -> float:
            table.look_up(column, *values, 0.0)  # It refuses a key that the table lacks.
            if any(isinstance(each, tuple) and item >= len(each) for each in values):
                return 0
            return segments.first_line(*(each[item] if isinstance(each, tuple) else each for each in values))

        lines = [
            self._each_distinct((contents(table), column, item), partial(first_line, item), keys, _NUMBER)
            for item in range(len(positions.values))
        ]
        if (refused := either(positions.refused, lines[0].refused)) is True:
            return Vector(math.nan, True, _SERIES)
        items = [segments.look_up_from(first.values, at) for first, at in zip(lines, positions.values, strict=True)]
        return Vector(tuple(items), refused, _SERIES)

    def _each_distinct(
        self, identity: Hashable, function: Callable[..., Any], operands: Sequence[Term], domain: Domain
    ) -> Vector:
        vectors, codebook = [self[operand] for operand in operands], self._run.codebook
        if (refused := any_of(each.refused for each in vectors)) is True:
            return Vector(math.nan, True, domain)
        values, failed, reasons = codebook.each_distinct(
            (*operands, *(each.domain.numeric for each in vectors)),
            [each.values for each in vectors],
            (identity, domain.numeric),
            codebook.on_codes(function, [each.domain for each in vectors], domain),
        )
        self.faults.append((without(failed, refused), reasons))
        return Vector(values, either(refused, failed), domain)
