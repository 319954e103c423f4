"""One row of a `Rows` symbol, as the scope of a formula: there, a `PerRow` symbol is that row's value."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from attrs import frozen

from twseismic.engine.declarations.domains import PerRow
from twseismic.engine.errors import InputError
from twseismic.engine.text import Text

if TYPE_CHECKING:
    from twseismic.engine.one_case.interpreter import Run

_NEEDED = Text("missing, and this row needs it.", "未填，而此筆資料需要此值。")


@frozen
class RowScope:
    run: Run
    rows: str
    index: int

    @classmethod
    def all(cls, run: Run, rows: str) -> list[RowScope]:
        return [cls(run, rows, index) for index in range(len(run[rows]))]

    @property
    def place(self) -> str:
        return f"{self.rows}[{self.index + 1}]"

    def __getitem__(self, name: str) -> Any:
        domain = self.run.edition.symbols[name].domain
        is_here = isinstance(domain, PerRow) and domain.of == self.rows
        return self._cell(self.run[name], name) if is_here else self.run[name]

    def field(self, name: str, field: str) -> Any:
        value = self.run.field(name, field)
        return self._cell(value, field) if name == self.rows else value

    def given(self, name: str) -> bool:
        rows, _, field = name.partition(".")
        return self.run.field(rows, field)[self.index] is not None if field else self.run.given(name)

    def look_up(self, table: str, column: str, *keys: Any) -> Any:
        return self.run.look_up(table, column, *keys)

    def across(self, function: str, names: Sequence[str], term: Callable[[RowScope], Any], step: int = 1) -> Any:
        """One of `operations.ACROSS_ROWS`. Later rows are above earlier ones."""
        count = len(self.run[self.rows])
        if function in ("above", "below"):
            index = self.index + (step if function == "above" else -step)
            if not 0 <= index < count:
                raise InputError.of(Text("has no such neighbour.", "沒有相鄰的資料。"), self.place)
            return term(RowScope(self.run, self.rows, index))
        part = range(self.index if function == "sum_up" else 0, self.index + 1 if function == "sum_down" else count)
        terms = [term(RowScope(self.run, self.rows, index)) for index in part]
        return {"largest": max, "least": min}.get(function, math.fsum)(terms)

    def _cell(self, values: Sequence[Any], name: str) -> Any:
        if values[self.index] is None:
            raise InputError.of(_NEEDED, f"{self.place}.{name}")
        return values[self.index]
