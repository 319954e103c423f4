"""Tables from CSV files. A value is looked up by keys, and may be interpolated or stepped along one column."""

from __future__ import annotations

import csv
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

from attrs import evolve, field, frozen

from twseismic.engine.declarations.citations import Citation, Evidence
from twseismic.engine.declarations.notes import Note
from twseismic.engine.declarations.operations import at_most
from twseismic.engine.errors import DeclarationError, InputError
from twseismic.engine.text import Text

TableRow = Mapping[str, Any]


@cache
def read_rows(path: Path) -> tuple[TableRow, ...]:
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


def _spread(value: Any, length: int) -> tuple[Any, ...]:
    return value if isinstance(value, tuple) else (value,) * length


@frozen(slots=False, kw_only=True)
class Table:
    """A formula reads it as `name.column(key, ..., position)`. Given series, it returns a series."""

    name: str = field(kw_only=False)
    path: Path = field(kw_only=False)
    number: str
    clause: str
    evidence: Evidence
    commentary: bool = False
    keys: Sequence[str] = ()
    """Columns that must match exactly."""
    linear_in: str = ""
    """Interpolate along this column, and hold the end values beyond it."""
    steps_up_to: str = ""
    """Or else take the first row whose value in this column is not exceeded. The last row says `inf`."""
    note: Note | None = None
    """A note for every result that reads the table."""
    remarks: Sequence[str] = ()
    """Columns of bookkeeping, which `diff` passes over."""
    row_names: Sequence[str] = ()
    """Columns that say what a row is, where its keys are only an item's number. `diff` matches rows by them."""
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
        return Citation(self.clause, table=self.number, commentary=self.commentary)

    @property
    def citations(self) -> tuple[Citation, ...]:
        return (self.citation,)

    @property
    def rows(self) -> tuple[TableRow, ...]:
        return read_rows(self.path)

    @cached_property
    def index(self) -> dict[tuple[Any, ...], list[TableRow]]:
        """The rows under each key."""
        index: dict[tuple[Any, ...], list[TableRow]] = {}
        for row in self.rows:
            rows = index.setdefault(tuple(row[key] for key in self.keys), [])
            if rows and not (self.axis and rows[-1][self.axis] < row[self.axis]):
                raise DeclarationError(f"{self.path.name} repeats a key, or its axis does not rise, at {row}")
            rows.append(row)
        return index

    @cached_property
    def _reader(self) -> Callable[..., Callable[[Any], Any]]:
        return lru_cache(maxsize=16_384)(self._make_reader)

    def _make_reader(self, column: str, *key: Any) -> Callable[[Any], Any]:
        """The function from a position on the axis to the column's value under that key. It skips blank cells."""
        if series := [each for each in key if isinstance(each, tuple)]:
            return self._series_reader(column, key, len(series[0]))
        rows = [row for row in self.index.get(key, []) if row[column] is not None]
        if not rows:
            raise self._lacks(column, key)
        along: list[Any] = [row.get(self.axis) for row in rows]
        cells = [row[column] for row in rows]

        def interpolated(position: Any) -> Any:
            if isinstance(position, tuple):
                return tuple(map(interpolated, position))
            if position >= along[-1]:
                return cells[-1]
            high = bisect_left(along, position)
            if high == 0 or position == along[high]:
                return cells[high]
            slope = (cells[high] - cells[high - 1]) / (along[high] - along[high - 1])
            return cells[high - 1] + slope * (position - along[high - 1])

        def stepped(position: Any) -> Any:
            if isinstance(position, tuple):
                return tuple(map(stepped, position))
            for end, cell in zip(along, cells, strict=True):
                if at_most(position, end):
                    return cell
            raise self._lacks(column, key)

        return interpolated if self.linear_in else stepped if self.steps_up_to else lambda _: cells[0]

    def _series_reader(self, column: str, key: tuple[Any, ...], length: int) -> Callable[[Any], tuple[Any, ...]]:
        spread = [_spread(each, length) for each in key]
        readers = [self._reader(column, *one) for one in zip(*spread, strict=True)]
        return lambda at: tuple([read(one) for read, one in zip(readers, _spread(at, length), strict=True)])

    def look_up(self, column: str, *arguments: Any) -> Any:
        """The arguments are the keys and, if the table has an axis, the position."""
        if self.linear_in or self.steps_up_to:
            return self._reader(column, *arguments[:-1])(arguments[-1])
        return self._reader(column, *arguments)(None)

    @cached_property
    def _keys_listed(self) -> Text:
        """It is cached because columns often look up keys that their rows turn out not to need."""
        return Text("{keys}", "{keys}").fill(keys=list(self.index))

    def _lacks(self, column: str, key: tuple[Any, ...]) -> InputError:
        if key in self.index:
            text = Text("table {number} gives no {column} for {key}.", "表 {number} 未列 {key} 的 {column}。")
        else:
            text = Text(
                "this edition's table {number} has no {key}. Give one of its own: {known}.",
                "本版表 {number} 沒有 {key}。請改填本版所列者：{known}。",
            )
        return InputError.of(text.fill(number=self.number, column=column, key=key, known=self._keys_listed), *self.keys)

    def renumbered(self, numbers: Mapping[str, str]) -> Table:
        citation = self.citation.renumbered(numbers)
        return evolve(self, clause=citation.clause, number=citation.table)
