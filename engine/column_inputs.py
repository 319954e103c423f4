"""Inputs for many cases, read into arrays of floats."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from twseismic.engine import units
from twseismic.engine.domains import FLAG, Number, PerRow, Rows
from twseismic.engine.errors import InputError
from twseismic.engine.symbols import Symbol
from twseismic.engine.text import Text

Floats = NDArray[np.float64]


class Codebook:
    """Numbers every value that is no number, such as a text or a place, so that all columns are floats."""

    def __init__(self) -> None:
        self._values: list[Hashable] = []
        self._codes: dict[Hashable, int] = {}

    def encode(self, symbol: Symbol, value: Any) -> float:
        if symbol.domain.numeric:
            return float(value)
        if value not in self._codes:
            self._codes[value] = len(self._values)
            self._values.append(value)
        return self._codes[value]

    def decode(self, symbol: Symbol, code: float) -> Any:
        return float(code) if symbol.domain.numeric else self._values[int(code)]

    def decode_all(self, symbol: Symbol, codes: Floats) -> NDArray[Any]:
        if symbol.domain.numeric:
            return codes.astype(bool if symbol.domain == FLAG else float)
        return np.fromiter(self._values, dtype=object).take(codes.astype(int))


@frozen
class Column:
    """One input. Its arrays have no dimension where one value serves every row. NaN is a value that was refused."""

    values: Floats
    given: NDArray[np.bool_]


def is_column(symbol: Symbol, raw: Any) -> bool:
    if isinstance(symbol.domain, Rows | PerRow) or isinstance(raw, str | Mapping):
        return False
    return isinstance(raw, list | tuple | range) or np.ndim(raw) > 0


def cell(symbol: Symbol, raw: Any, row: int) -> Any:
    """What the input says of one row."""
    if not is_column(symbol, raw):
        return raw
    value = (raw if isinstance(raw, list | tuple) or units.is_quantity(raw) else np.asanyarray(raw))[row]
    return None if value is np.ma.masked else value.item() if isinstance(value, np.generic) else value


def read_column(symbol: Symbol, raw: Any, codebook: Codebook) -> Column:
    """A cell that is `None` or masked is not given."""
    if not is_column(symbol, raw):
        return Column(np.array(_read(symbol, raw, codebook)), np.array(raw is not None))
    if units.is_quantity(raw):
        if not isinstance(symbol.domain, Number):
            return read_column(symbol, list(raw), codebook)
        try:
            raw = units.magnitude(raw, symbol.unit)
        except InputError:
            raw = np.full(len(raw), math.nan)
    if not isinstance(raw, list | tuple):
        array = np.asanyarray(raw)
        if array.ndim > 1:
            raise InputError.of(Text("must have one dimension.", "須為一維陣列。"), symbol.name)
        if array.dtype.kind in "iuf" and not np.ma.is_masked(array):
            return Column(_read_numbers(symbol, np.asarray(array, dtype=float), codebook), np.array(True))
        raw = array.tolist()
    seen: dict[tuple[type, Any], float] = {}

    def read(value: Any) -> float:
        if not isinstance(value, str | int | float | None):
            return _read(symbol, value, codebook)
        if (type(value), value) not in seen:
            seen[type(value), value] = _read(symbol, value, codebook)
        return seen[type(value), value]

    return Column(np.array([read(value) for value in raw], float), np.array([value is not None for value in raw], bool))


def _read_numbers(symbol: Symbol, numbers: Floats, codebook: Codebook) -> Floats:
    if isinstance(symbol.domain, Number):
        return np.where(symbol.domain.admits(numbers), numbers, math.nan)
    distinct, inverse = np.unique(numbers, return_inverse=True)
    return np.array([_read(symbol, number, codebook) for number in distinct.tolist()], float)[inverse]


def _read(symbol: Symbol, raw: Any, codebook: Codebook) -> float:
    try:
        return math.nan if raw is None else codebook.encode(symbol, symbol.read(raw))
    except InputError:
        return math.nan
