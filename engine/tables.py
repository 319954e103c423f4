"""Tables from CSV files: looked up by keys and, along one column, interpolated or stepped."""

from __future__ import annotations

import csv
from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from attrs import evolve, field, frozen

from twseismic.engine.errors import DeclarationError, InputError
from twseismic.engine.notes import Note
from twseismic.engine.operations import at_most
from twseismic.engine.sources import Citation, Evidence
from twseismic.engine.text import Text

Row = Mapping[str, Any]
Curve = tuple[Sequence[float], Sequence[Any]]


@cache
def read_rows(path: Path) -> tuple[Row, ...]:
    """A CSV file's rows. A column in which every filled cell is a number holds floats, and `None` for blanks."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows: list[dict[str, Any]] = list(csv.DictReader(file))
    for column in rows[0]:
        try:
            numbers = [float(row[column]) if row[column] else None for row in rows]
        except ValueError:
            continue
        for row, number in zip(rows, numbers, strict=True):
            row[column] = number
    return tuple(rows)


@frozen(slots=False, kw_only=True)
class Table:
    """A formula reads it as `name.column(key, ..., position)`. Given series, it returns a series."""

    name: str = field(kw_only=False)
    path: Path = field(kw_only=False)
    number: str
    clause: str
    evidence: Evidence
    keys: Sequence[str] = ()
    """Columns that must match exactly."""
    linear_in: str = ""
    """Interpolate along this column, and hold the end values beyond it."""
    steps_up_to: str = ""
    """Or take the first row whose value in this column is not exceeded. The last row says `inf`."""
    note: Note | None = None
    """Goes with every result that reads the table."""
    remarks: Sequence[str] = ()
    """Columns of bookkeeping, which `diff` passes over."""
    same_key: Callable[[str], str] = str
    """Folds the spellings of a key into one, for `diff`."""

    @property
    def value_columns(self) -> list[str]:
        return [column for column in self.rows[0] if column not in (*self.keys, self.axis, *self.remarks)]

    @property
    def axis(self) -> str:
        return self.linear_in or self.steps_up_to

    @property
    def citation(self) -> Citation:
        return Citation(self.clause, table=self.number)

    @property
    def citations(self) -> tuple[Citation, ...]:
        return (self.citation,)

    @property
    def rows(self) -> tuple[Row, ...]:
        return read_rows(self.path)

    @cached_property
    def index(self) -> dict[tuple[Any, ...], list[Row]]:
        """The rows under each key."""
        index: dict[tuple[Any, ...], list[Row]] = {}
        for row in self.rows:
            rows = index.setdefault(tuple(row[key] for key in self.keys), [])
            if rows and not (self.axis and rows[-1][self.axis] < row[self.axis]):
                raise DeclarationError(f"{self.path.name} repeats a key, or its axis does not rise, at {row}")
            rows.append(row)
        return index

    @cached_property
    def contents(self) -> tuple[Any, ...]:
        """Equal for tables that give the same figures, whatever an edition calls them."""
        return str(self.path), *self.keys, self.linear_in, self.steps_up_to

    def holds_numbers(self, column: str) -> bool:
        return not isinstance(self.rows[0][column], str)

    def curves(self, column: str) -> dict[tuple[Any, ...], Curve]:
        """Under each key, the column's filled cells and their positions along the axis."""
        if column not in self._curves:
            filled = {key: [row for row in rows if row[column] is not None] for key, rows in self.index.items()}
            self._curves[column] = {
                key: ([row[self.axis] for row in rows if self.axis], [row[column] for row in rows])
                for key, rows in filled.items()
                if rows
            }
        return self._curves[column]

    @cached_property
    def _curves(self) -> dict[str, dict[tuple[Any, ...], Curve]]:
        return {}

    def look_up(self, column: str, *arguments: Any) -> Any:
        if tuple not in map(type, arguments):
            return self._look_up(column, arguments)
        length = next(len(each) for each in arguments if isinstance(each, tuple))
        spread = [each if isinstance(each, tuple) else [each] * length for each in arguments]
        return tuple([self._look_up(column, one) for one in zip(*spread, strict=True)])

    def _look_up(self, column: str, arguments: tuple[Any, ...]) -> Any:
        key = arguments[: len(self.keys)]
        along, cells = self.curves(column).get(key, ((), ()))
        if cells and self.linear_in:
            return _interpolate(along, cells, arguments[-1])
        for position, cell in enumerate(cells):
            if not self.steps_up_to or at_most(arguments[-1], along[position]):
                return cell
        raise self._lacks(column, key)

    def _lacks(self, column: str, key: tuple[Any, ...]) -> InputError:
        if key in self.index:
            text = Text("table {number} gives no {column} for {key}.", "表 {number} 未列 {key} 的 {column}。")
        else:
            text = Text(
                "this edition's table {number} has no {key}. Give one of its own: {known}.",
                "本版表 {number} 沒有 {key}。請改填本版所列者：{known}。",
            )
        return InputError.of(text.fill(number=self.number, column=column, key=key, known=list(self.index)), *self.keys)

    def renumbered(self, numbers: Mapping[str, str]) -> Table:
        citation = self.citation.renumbered(numbers)
        return evolve(self, clause=citation.clause, number=citation.table)


def _interpolate(along: Sequence[float], cells: Sequence[float], position: float) -> float:
    after = bisect_right(along, position)
    if after in (0, len(along)):
        return cells[max(after - 1, 0)]
    slope = (cells[after] - cells[after - 1]) / (along[after] - along[after - 1])
    return cells[after - 1] + slope * (position - along[after - 1])
