"""Sets of rows. `True` stands for every row and `False` for none, so that those two need no array."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from twseismic.engine.columns.tracing import Values, apply, blend, guard

Mask: TypeAlias = bool | NDArray[np.bool_]


def collapsed(mask: Values) -> Mask:
    """The mask as `True` or `False` if all its rows agree. A trace gets a guard for that."""
    if not isinstance(mask, np.ndarray) or not mask.ndim:
        return bool(mask)
    count = int(np.count_nonzero(mask))
    if 0 < count < mask.size:
        return mask
    guard(mask, count > 0)
    return count > 0


def where(test: np.ufunc, *operands: Values) -> Mask:
    return collapsed(apply(test, *operands))


def both(first: Mask, second: Mask) -> Mask:
    if first is False or second is True or first is second:
        return first
    return second if first is True or second is False else where(np.bitwise_and, first, second)


def either(first: Mask, second: Mask) -> Mask:
    if first is True or second is False or first is second:
        return first
    return second if first is False or second is True else where(np.bitwise_or, first, second)


def without(first: Mask, second: Mask) -> Mask:
    if first is False or second is False:
        return first
    if second is True or first is second:
        return False
    return where(np.logical_not, second) if first is True else where(np.greater, first, second)


def any_of(masks: Iterable[Mask]) -> Mask:
    none: Mask = False
    return reduce(either, masks, none)


def truth(values: Values) -> Mask:
    is_mask = isinstance(values, np.ndarray) and values.dtype == bool
    return collapsed(values) if is_mask else where(np.not_equal, values, 0)


def as_floats(values: Values) -> Values:
    return values if isinstance(values, np.ndarray) and values.dtype == float else apply(np.multiply, values, 1.0)


def select(choices: Sequence[tuple[Mask, Values]]) -> Values:
    """Each row's value from the choice that holds it. A row in none of them gets the last."""
    *others, (_, chosen) = choices
    for rows, values in others:
        if isinstance(rows, bool):
            chosen = values if rows else chosen
        elif values is not chosen:
            chosen = apply(blend, rows, values, chosen)
    return chosen
