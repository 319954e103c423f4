"""Assume values, compute them again, and repeat until the two agree."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from attrs import frozen

from twseismic.engine import InputError, Text

ROUNDS = 500
_AGREEMENT = 1e-9
_VANISHED = 1e-12


@frozen
class Settled:
    values: tuple[float, ...]
    rounds: int

    def __str__(self) -> str:
        return str(self.rounds)


def settle(
    again: Callable[[Sequence[float]], Sequence[float]], start: Sequence[float], key: str, mend: Text
) -> Settled:
    """The positive values that `again` gives back. Where rounds overshoot, the step is shortened (Aitken)."""
    assumed, step, last = list(start), 1.0, [0.0] * len(start)
    for rounds in range(1, ROUNDS + 1):
        if min(assumed) < _VANISHED:
            break
        misses = [found / value - 1 for found, value in zip(again(assumed), assumed, strict=True)]
        if max(map(abs, misses)) < _AGREEMENT:
            return Settled(tuple(assumed), rounds)
        if any(last):
            kept = sum(now * before for now, before in zip(misses, last, strict=True)) / sum(x * x for x in last)
            step = min(step / (1 - kept), 1.0) if kept < 1 else min(2 * step, 1.0)
        assumed, last = [value * (1 + step * miss) for value, miss in zip(assumed, misses, strict=True)], misses
    raise InputError.of(Text("the iteration does not converge. {mend}", "迭代無法收斂。{mend}").fill(mend=mend), key)
