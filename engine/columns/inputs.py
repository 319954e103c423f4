"""Inputs for many cases, read into arrays of floats."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray

from twseismic.engine import units
from twseismic.engine.columns.codebook import Codebook
from twseismic.engine.columns.masks import Mask, any_of, both, collapsed, where
from twseismic.engine.columns.tracing import Values
from twseismic.engine.declarations.domains import Choice, Number, PerRow, Rows
from twseismic.engine.declarations.symbols import Symbol
from twseismic.engine.errors import InputError
from twseismic.engine.text import Text

__all__ = ["Codebook", "Column", "Floats", "cell", "is_column", "read_column"]

Floats = NDArray[np.float64]


@frozen
class Column:
    """One input for every row. In a row where it is given, NaN marks an invalid value."""

    values: Values
    given: Mask = field(converter=collapsed)
    refused: Mask = field()

    @refused.default
    def _given_as_nan(self) -> Mask:
        return both(self.given, where(np.isnan, self.values))

    def parts(self, key: Hashable) -> dict[Hashable, Values]:
        """The column as separate inputs of a `TracedFunction`."""
        return {(key, "values"): self.values, (key, "given"): self.given, (key, "refused"): self.refused}

    @classmethod
    def of(cls, parts: Mapping[Hashable, Values], key: Hashable) -> Column:
        return cls(parts[key, "values"], parts[key, "given"], collapsed(parts[key, "refused"]))


def is_column(symbol: Symbol, raw: Any) -> bool:
    if isinstance(symbol.domain, Rows | PerRow) or isinstance(raw, str | Mapping):
        return False
    return isinstance(raw, list | tuple | range) or np.ndim(raw) > 0


def cell(symbol: Symbol, raw: Any, row: int) -> Any:
    """The input's raw value for one row."""
    if not is_column(symbol, raw):
        return raw
    value = (raw if isinstance(raw, list | tuple) or units.is_quantity(raw) else np.asanyarray(raw))[row]
    return None if value is np.ma.masked else value.item() if isinstance(value, np.generic) else value


def _as_sequence(symbol: Symbol, raw: Any) -> Any:
    """A column as a list or an array, in the symbol's unit."""
    if units.is_quantity(raw):
        if not isinstance(symbol.domain, Number):
            return list(raw)
        try:
            raw = units.magnitude(raw, symbol.unit)
        except InputError:
            raw = np.full(len(raw), math.nan)
    if isinstance(raw, list | tuple):
        return raw
    array = np.asanyarray(raw)
    if array.ndim > 1:
        raise InputError.of(Text("must have one dimension.", "須為一維陣列。"), symbol.name)
    return array


def read_column(symbol: Symbol, raw: Any, codebook: Codebook) -> Column:
    """A cell that is `None` or masked is not given."""
    if not is_column(symbol, raw):
        return Column(_read(symbol, raw, codebook), raw is not None)
    raw = _as_sequence(symbol, raw)
    if isinstance(raw, np.ndarray):
        if raw.dtype.kind in "iuf":
            return _read_numbers(symbol, np.asarray(raw, dtype=float), ~np.ma.getmask(raw), codebook)
        raw = raw.tolist()
    seen: dict[tuple[type, Any], float] = {}

    def read(value: Any) -> float:
        if not isinstance(value, str | int | float | None):
            return _read(symbol, value, codebook)
        if (type(value), value) not in seen:
            seen[type(value), value] = _read(symbol, value, codebook)
        return seen[type(value), value]

    return Column(np.array([read(value) for value in raw], float), np.array([value is not None for value in raw], bool))


def _read_numbers(symbol: Symbol, numbers: Floats, given: Any, codebook: Codebook) -> Column:
    domain = symbol.domain
    if isinstance(domain, Number):
        if numbers.size and domain.admits(numbers.min()) and domain.admits(numbers.max()):
            return Column(numbers, given, False)
        return Column(np.where(domain.admits(numbers), numbers, math.nan), given)
    options = domain.options if isinstance(domain, Choice) and domain.numeric else ()
    if any_of(collapsed(numbers == option) for option in options) is True:
        return Column(numbers, given, False)
    distinct, inverse = np.unique(numbers, return_inverse=True)
    return Column(np.array([_read(symbol, number, codebook) for number in distinct.tolist()], float)[inverse], given)


def _read(symbol: Symbol, raw: Any, codebook: Codebook) -> float:
    try:
        return math.nan if raw is None else codebook.encoder(symbol.domain)(symbol.read(raw))
    except InputError:
        return math.nan
