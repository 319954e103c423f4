"""An interpolated or stepped table, looked up for a column of positions at once."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from functools import partial, reduce

import numpy as np

from twseismic.engine.columns.codebook import Codebook
from twseismic.engine.columns.masks import Mask, where
from twseismic.engine.columns.tracing import Values, apply, take
from twseismic.engine.declarations.operations import TOLERANCE
from twseismic.engine.declarations.tables import Table


class Segments:
    """A table's column as line segments. The nodes of all its keys cut the axis, so one index finds any segment."""

    def __init__(self, table: Table, column: str) -> None:
        filled = {key: [row for row in rows if row[column] is not None] for key, rows in table.index.items()}
        curves = {
            key: ([row[table.axis] for row in rows], [row[column] for row in rows])
            for key, rows in filled.items()
            if rows
        }
        self._keys, self._stepped = list(curves), bool(table.steps_up_to)
        self._nodes = sorted({node for along, _ in curves.values() for node in along if math.isfinite(node)})
        lines = [(0.0, math.nan, 0.0)] * (len(self._nodes) + 1)  # For a key that the table lacks.
        for along, cells in curves.values():
            lines += [self._line(along, cells, start) for start in [-math.inf, *self._nodes]]
        self._starts, self._heights, self._slopes = (np.array(part).view for part in zip(*lines, strict=True))
        self._count = np.min_scalar_type(len(lines)).type

    def _line(self, along: Sequence[float], cells: Sequence[float], start: float) -> tuple[float, float, float]:
        after = sum(node <= start for node in along)
        if self._stepped:
            return 0.0, cells[after] if after < len(cells) else math.nan, 0.0
        if after in (0, len(along)):
            return 0.0, cells[max(after - 1, 0)], 0.0
        return along[after - 1], cells[after - 1], (cells[after] - cells[after - 1]) / (along[after] - along[after - 1])

    def look_up(self, keys: Sequence[Values], position: Values, codebook: Codebook) -> tuple[Values, Mask]:
        """The values, and the rows for which the table has none."""
        # Counting in small integers is several times faster than a search.
        add, lines = partial(apply, np.add), self._count(0)
        for number, key in enumerate(self._keys, start=1):
            codes = [codebook.code(own) if isinstance(own, str) else own for own in key]
            matches = reduce(partial(apply, np.logical_and), [*map(partial(apply, np.equal), keys, codes)] or [True])
            lines = add(lines, apply(np.multiply, matches, self._count(number * (len(self._nodes) + 1))))
        values, heights = self._along(lines, position)
        return values, where(np.isnan, heights)

    def first_line(self, *key: Hashable) -> float:
        """Where the segments of a key begin, for `look_up_from`."""
        return (self._keys.index(key) + 1) * (len(self._nodes) + 1) if key in self._keys else 0

    def look_up_from(self, first_lines: Values, position: Values) -> Values:
        return self._along(apply(_as_type, first_lines, self._count), position)[0]

    def _along(self, lines: Values, position: Values) -> tuple[Values, Values]:
        add = partial(apply, np.add)
        for node in self._nodes:
            edge = node + 2 * TOLERANCE * abs(node) if self._stepped else node
            lines = add(lines, apply(np.greater if self._stepped else np.greater_equal, position, edge))
        lines = apply(np.add, lines, np.intp(0))
        values = heights = apply(take, self._heights, lines)
        if not self._stepped:
            along = apply(np.subtract, position, apply(take, self._starts, lines))
            values = add(heights, apply(np.multiply, apply(take, self._slopes, lines), along))
        return values, heights


def _as_type(numbers: Values, kind: type[np.generic]) -> Values:
    return np.nan_to_num(numbers).astype(kind)


def contents(table: Table) -> Hashable:
    """A cache key that is equal for tables with the same figures, whatever an edition calls them."""
    return table.path, *table.keys, table.linear_in, table.steps_up_to


_made: dict[tuple[Hashable, str], Segments] = {}


def segments_of(table: Table, column: str) -> Segments:
    if (contents(table), column) not in _made:
        _made[contents(table), column] = Segments(table, column)
    return _made[contents(table), column]
