"""One row of a `Rows` symbol, as the scope of a formula. There, a `PerRow` symbol stands for that row's value."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from types import CodeType
from typing import Any, Protocol

from attrs import field, frozen

from twseismic.engine.declarations.domains import PerRow
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.text import Text

_NEEDED = Text("missing, and this row needs it.", "未填，而此筆資料需要此值。")
_OF_ALL_ROWS: dict[str, Callable[[list[Any]], Any]] = {"sum": math.fsum, "largest": max, "least": min}


class CaseScope(Protocol):
    """The scope of the whole case, in which a `PerRow` symbol is a tuple."""

    edition: Edition

    def __getitem__(self, name: str) -> Any: ...

    def given(self, name: str) -> bool: ...


@frozen
class RowScope:
    run: CaseScope
    rows: str
    index: int
    _aggregates: dict[tuple[str, CodeType], list[Any]] = field(factory=dict)
    """Each aggregate's result for every row. The scopes of one provision share it, so the work is linear in rows."""

    @classmethod
    def all(cls, run: CaseScope, rows: str) -> list[RowScope]:
        first = cls(run, rows, 0)
        return [first._at(index) for index in range(len(run[rows]))]

    @property
    def place(self) -> str:
        return f"{self.rows}[{self.index + 1}]"

    def __getitem__(self, name: str) -> Any:
        domain = self.run.edition.symbols[name].domain
        is_here = isinstance(domain, PerRow) and domain.of == self.rows
        return self._cell(self.run[name], name) if is_here else self.run[name]

    def field(self, name: str, field: str) -> Any:
        value = self.run[name][field]
        return self._cell(value, field) if name == self.rows else value

    def given(self, name: str) -> bool:
        rows, _, field = name.partition(".")
        return self.run[rows][field][self.index] is not None if field else self.run.given(name)

    def look_up(self, table: str, column: str, *keys: Any) -> Any:
        return self.run[table].look_up(column, *keys)

    def across(self, function: str, names: Sequence[str], term: Callable[[RowScope], Any], step: int = 1) -> Any:
        """Applies one of `operations.ACROSS_ROWS` to a term. Later rows are above earlier ones."""
        count = len(self.run[self.rows])
        if function in ("above", "below"):
            index = self.index + (step if function == "above" else -step)
            if not 0 <= index < count:
                raise InputError.of(Text("has no such neighbour.", "沒有相鄰的資料。"), self.place)
            return term(self._at(index))
        key = function, term.__code__  # Each row makes the term's function anew, from the same code.
        if key not in self._aggregates:
            self._aggregates[key] = _aggregate(function, [self._at(index)._attempt(term) for index in range(count)])
        if isinstance(result := self._aggregates[key][self.index], Exception):
            raise result.with_traceback(None)
        return result

    def _at(self, index: int) -> RowScope:
        return RowScope(self.run, self.rows, index, self._aggregates)

    def _attempt(self, term: Callable[[RowScope], Any]) -> Any:
        """The term's value, or its error. The error counts only for the rows whose aggregate includes this one."""
        try:
            return term(self)
        except (ArithmeticError, ValueError) as error:
            return error

    def _cell(self, values: Sequence[Any], name: str) -> Any:
        if values[self.index] is None:
            raise InputError.of(_NEEDED, f"{self.place}.{name}")
        if isinstance(values[self.index], Problem):
            raise InputError([values[self.index]])
        return values[self.index]


def _aggregate(function: str, terms: list[Any]) -> list[Any]:
    """The result for each row, or the error of a term that it includes."""
    if function == "sum_down":
        return [*_running_sums(terms)]
    if function == "sum_up":
        return [*_running_sums(terms[::-1])][::-1]
    error = next((term for term in terms if isinstance(term, Exception)), None)
    return [error or _OF_ALL_ROWS[function](terms)] * len(terms)


def _running_sums(terms: list[Any]) -> Iterator[Any]:
    """They are exact before they are rounded, as `math.fsum` is, so the last of them equals `sum`."""
    total, error = Fraction(), None
    for term in terms:
        if isinstance(term, Exception):
            error = term
        else:
            total += Fraction(term)
        yield error or float(total)
