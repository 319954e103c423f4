"""Finds the depth of a section's neutral axis, at which the forces that `sections` declares balance the axial load."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from twseismic.engine import InputError, Text
from twseismic.engine.declarations.rules import Suppose

_NEARLY_NIL = 1e-7
_TOO_MUCH = Text(
    "is {P} kgf, but the section carries only {most} kgf. Check the load, its unit and the section.",
    "軸力為 {P} kgf，而斷面僅能承受 {most} kgf。請檢查軸力、其單位及斷面。",
)


def at_strength(suppose: Suppose, P: float, h: float, d_bar: Sequence[float]) -> float:
    """The force drops where the axis passes a layer, so two depths may balance P. TEASPA's is the greater."""

    def excess(depth: float) -> float:
        return float(suppose({"c_n": depth})["N_n"]) - P

    high = 20 * h
    if (over := excess(high)) <= 0:
        raise InputError.of(_TOO_MUCH.fill(P=P, most=P + over), "P")
    for low in sorted({h, *(each * (1 + _NEARLY_NIL) for each in d_bar), _NEARLY_NIL * h}, reverse=True):
        if (under := excess(low)) <= 0:
            break
        high, over = low, under
    return _root(excess, low, under, high, over)


def at_yield(suppose: Suppose, P: float, d_deepest: float) -> float:
    def excess(depth: float) -> float:
        # The factor cancels the pole that the force has at the yielding layer.
        return (float(suppose({"c_y": depth})["N_y"]) - P) * (d_deepest - depth)

    low, high = _NEARLY_NIL * d_deepest, (1 - _NEARLY_NIL) * d_deepest
    return _root(excess, low, excess(low), high, excess(high))


def _root(function: Callable[[float], float], a: float, at_a: float, b: float, at_b: float) -> float:
    """False position as Anderson and Bjorck modified it. The function must differ in sign between `a` and `b`."""
    tolerance = _NEARLY_NIL * min(abs(at_a) + abs(at_b), 1e6)
    for _ in range(200):
        if abs(at_b) <= tolerance or abs(b - a) <= _NEARLY_NIL**2 * b:
            break
        x = b - at_b * (b - a) / (at_b - at_a)
        at_x = function(x)
        if at_x * at_b < 0:
            a, at_a = b, at_b
        else:
            at_a *= 1 - at_x / at_b if abs(at_x) < abs(at_b) else 0.5
        b, at_b = x, at_x
    return b
