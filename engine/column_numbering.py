"""Numbering the distinct values of a column, and the distinct rows of several."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from twseismic.engine.column_program import Values

Keys = NDArray[np.uint64]
Numbers = NDArray[np.intp]
SCATTER = np.uint64(0x9E3779B97F4A7C15)
"""Odd, and without a pattern: a product with it carries every bit of a key into its top bits."""


def as_keys(values: Values) -> Keys:
    return np.ascontiguousarray(values, dtype=float).view(np.uint64)


class Numbering:
    """Gives each distinct key the next number. Most rows find theirs in a hash table, with no sorting."""

    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}
        self._make_table(bits=8)

    def __len__(self) -> int:
        return len(self._numbers)

    def __call__(self, keys: Keys) -> tuple[Numbers, Numbers]:
        """Each row's number; and a row for each new number, in their order."""
        slots = self._slots(keys)
        numbers = self._numbers_by_slot.take(slots)
        missed = np.flatnonzero((self._keys_by_slot.take(slots) != keys) | (numbers < 0))
        if not missed.size:
            return numbers, missed
        distinct, inverse = np.unique(keys[missed], return_inverse=True)
        rows = np.empty(len(distinct), np.intp)
        rows[inverse] = missed
        known, before = self._numbers, len(self)
        found = np.array([known.setdefault(key, len(known)) for key in distinct.tolist()])
        numbers[missed] = found[inverse]
        if 16 * len(self) > len(self._keys_by_slot):
            self._make_table(bits=(32 * len(self)).bit_length())
        else:
            self._enter(distinct, found)
        return numbers, rows[found >= before]

    def _make_table(self, bits: int) -> None:
        self._shift = np.uint64(64 - bits)
        self._keys_by_slot, self._numbers_by_slot = np.zeros(1 << bits, np.uint64), np.full(1 << bits, -1, np.intp)
        self._enter(np.fromiter(self._numbers, np.uint64), np.arange(len(self)))

    def _enter(self, keys: Keys, numbers: Numbers) -> None:
        slots, first = np.unique(self._slots(keys), return_index=True)  # Of keys that share a slot, one gets it.
        self._keys_by_slot[slots], self._numbers_by_slot[slots] = keys[first], numbers[first]

    def _slots(self, keys: Keys) -> Numbers:
        slots = keys * SCATTER
        slots >>= self._shift
        return slots.view(np.intp)


class Combinations:
    """The distinct rows of some columns: `seen[number]` holds the values of each."""

    def __init__(self, width: int) -> None:
        self._columns = [Numbering() for _ in range(max(width, 1))]
        self._pairs = [Numbering() for _ in range(width)]
        self.seen: list[tuple[float, ...]] = []

    def number(self, *columns: Values) -> Values:
        """Each row's number; or one number, where no column is an array."""
        numbers, new = self._columns[0](as_keys(columns[0] if columns else 0.0))
        for position, column in enumerate(columns[1:], start=1):
            own, _ = self._columns[position](as_keys(column))
            numbers, new = self._pairs[position](((numbers << 32) | own).view(np.uint64))
        if new.size:
            cells = [np.broadcast_to(column, numbers.shape)[new].tolist() for column in columns]
            self.seen += zip(*cells, strict=True) if columns else [()]
        return numbers if np.ndarray in map(type, columns) else numbers[0]
