"""Numbers the distinct values of a column, and the distinct rows of several columns."""

from __future__ import annotations

from collections.abc import Sequence
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from twseismic.engine.columns.tracing import Values

Keys = NDArray[np.uint64]
Numbers = NDArray[np.intp]
SCATTER = np.uint64(0x9E3779B97F4A7C15)
"""The multiplier of Fibonacci hashing. A product with it carries every bit of a key into its top bits."""
_SMALL_TABLE = 1 << 16
"""A table up to this size is cheap, so it is kept sparse and few keys collide."""


def as_keys(values: Values) -> Keys:
    return np.ascontiguousarray(values, dtype=float).view(np.uint64)


class Numbering:
    """Gives each distinct key the next number. It is a hash table with linear probing, worked on whole arrays."""

    def __init__(self) -> None:
        self._count = 0
        self._make_table(bits=8)

    def __len__(self) -> int:
        return self._count

    def __call__(self, keys: Keys) -> tuple[Numbers, Numbers]:
        """Returns each row's number, and for each new number the first row that has it."""
        numbers = self._find(keys)
        if not (missed := np.flatnonzero(numbers < 0)).size:
            return numbers, missed
        distinct, first, inverse = np.unique(keys[missed], return_index=True, return_inverse=True)
        new = np.arange(self._count, self._count + len(distinct))
        numbers[missed], self._count = new[inverse], self._count + len(distinct)
        room = min(32 * self._count, 3 * self._count + _SMALL_TABLE)
        if room > len(self._keys):
            held = self._numbers >= 0
            distinct, new = np.append(self._keys[held], distinct), np.append(self._numbers[held], new)
            self._make_table(bits=room.bit_length())
        self._enter(distinct, new)
        return numbers, missed[first]

    def _make_table(self, bits: int) -> None:
        self._shift, self._last = np.uint64(64 - bits), (1 << bits) - 1
        self._keys, self._numbers = np.zeros(1 << bits, np.uint64), np.full(1 << bits, -1, np.intp)

    def _find(self, keys: Keys) -> Numbers:
        """Each key's number, or -1 if the key is new."""
        slots = self._slots(keys)
        numbers = self._numbers.take(slots, mode="clip")
        rows = np.flatnonzero(self._keys.take(slots, mode="clip") != keys)
        while (rows := rows[numbers[rows] >= 0]).size:
            slots[rows] = following = (slots[rows] + 1) & self._last
            numbers[rows] = self._numbers[following]
            rows = rows[self._keys[following] != keys[rows]]
        return numbers

    def _enter(self, keys: Keys, numbers: Numbers) -> None:
        slots = self._slots(keys)
        while keys.size:
            free = self._numbers[slots] < 0
            self._numbers[slots[free]] = numbers[free]  # Of keys that share a slot, one gets it.
            placed = self._numbers[slots] == numbers
            self._keys[slots[placed]] = keys[placed]
            keys, numbers, slots = keys[~placed], numbers[~placed], (slots[~placed] + 1) & self._last

    def _slots(self, keys: Keys) -> Numbers:
        slots = keys >> np.uint64(32)  # Round floats, and pairs of numbers, differ mostly in their top bits.
        slots ^= keys
        slots *= SCATTER
        slots >>= self._shift
        return slots.view(np.intp)


class Combinations:
    """The distinct rows of some columns: `seen[number]` holds the values of each."""

    def __init__(self, width: int) -> None:
        self._columns = [Numbering() for _ in range(max(width, 1))]
        self._pairs = [Numbering() for _ in range(width)]
        self.seen: list[tuple[float, ...]] = []
        self._numbering = Lock()

    def number(self, *columns: Values) -> Values:
        """Each row's number. Where no column is an array, it is a single number."""
        with self._numbering:
            return self._number(columns)

    def _number(self, columns: Sequence[Values]) -> Values:
        numbers, new = self._columns[0](as_keys(columns[0] if columns else 0.0))
        for position, column in enumerate(columns[1:], start=1):
            own, _ = self._columns[position](as_keys(column))
            numbers, new = self._pairs[position](((numbers << 32) | own).view(np.uint64))
        if new.size:
            cells = [np.broadcast_to(column, numbers.shape)[new].tolist() for column in columns]
            self.seen += zip(*cells, strict=True) if columns else [()]
        return numbers if np.ndarray in map(type, columns) else numbers[0]
