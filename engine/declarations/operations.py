"""What a formula's functions and comparisons do to one case."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

# 0.14 <= 0.2 * 0.7 is false in floating point, yet a value on a boundary must take the case that the code gives it.
TOLERANCE = 1e-12


def at_most(low: Any, high: Any) -> Any:
    return low <= high or high - low + TOLERANCE * (abs(low) + abs(high)) >= 0


def equal(left: Any, right: Any) -> Any:
    if isinstance(left, float) and isinstance(right, float):
        return at_most(left, right) if left > right else at_most(right, left)
    return left == right


def _through_series(choose: Callable[[Sequence[Any]], Any]) -> Callable[..., Any]:
    def chosen(*values: Any) -> Any:
        for value in values:
            if isinstance(value, tuple):
                return choose([item for each in values for item in (each if isinstance(each, tuple) else [each])])
        return choose(values)

    return chosen


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sqrt": math.sqrt,
    "ln": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "abs": abs,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "atan": math.atan,
    "gamma": math.gamma,
    "min": _through_series(min),
    "max": _through_series(max),
    "count": len,
}
CONSTANTS = {"pi": math.pi}
ACROSS_ROWS = ("sum", "largest", "least", "sum_up", "sum_down", "above", "below")
"""Each takes a term of per-row symbols. `sum_up` and `sum_down` include this row; `above(x, 2)` is two rows on."""
FOR_CASE = FUNCTIONS | CONSTANTS | {"power": math.pow, "at_most": at_most, "equal": equal}
