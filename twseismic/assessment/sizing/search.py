"""The search for the fewest pairs of jackets. It knows a layout only by the score that it is given.

More jackets can lower Ap, so the search counts up, a pair at a time, and stops at the first count that passes. While
the layouts of one count are few, it tries them all. After that it extends only the most promising ones, and only in
the storeys that limit them.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache
from itertools import chain

from attrs import frozen

Layout = tuple[int, ...]
"""The number of jacketed pairs in each group of like columns."""

_TRIALS_PER_COUNT = 150
_TRIALS_BEFORE_GREEDY = 3000
"""Beyond this many trials only the best layout of each count is extended, so that a large building ends in time."""


@frozen
class Score:
    CDR: float
    """The least of all directions."""
    capacities: list[float]
    """The base shear that each storey can take in each failing direction, in rising order."""
    limiting_levels: Collection[int]


@frozen
class PairGroup:
    level: int
    pairs: int


def fewest(groups: Sequence[PairGroup], score: Callable[[Layout], Score]) -> tuple[list[Layout], float, bool]:
    """The passing layouts of the least count that was found, if any, and the highest CDR of all that were tried.

    The last says whether every layout of a lower count was tried; or, if none passes, every layout.
    """
    scored = cache(score)
    layouts, best, is_complete = [(0,) * len(groups)], 0.0, True
    exhausted = -1
    while layouts:
        best = max(best, *(scored(each).CDR for each in layouts))
        if passing := [each for each in layouts if scored(each).CDR >= 1]:
            passing = _thinned(passing, scored)
            return passing, best, sum(passing[0]) <= exhausted + 1
        if is_complete:
            exhausted += 1
            every = _once(chain.from_iterable(_extended(each, groups) for each in layouts))
            is_complete = len(every) <= _TRIALS_PER_COUNT
        is_greedy = scored.cache_info().currsize > _TRIALS_BEFORE_GREEDY
        layouts = (
            every if is_complete else _most_promising(layouts, groups, scored, 1 if is_greedy else _TRIALS_PER_COUNT)
        )
    return [], best, is_complete


def _most_promising(
    layouts: Sequence[Layout], groups: Sequence[PairGroup], scored: Callable[[Layout], Score], most: int
) -> list[Layout]:
    """The extensions of the layouts with the highest CDR, in turn with those of the strongest layouts."""
    by_strength = sorted(layouts, key=lambda each: scored(each).capacities, reverse=True)
    by_ratio = sorted(by_strength, key=lambda each: scored(each).CDR, reverse=True)
    chosen: dict[Layout, None] = {}
    for layout in _once(chain.from_iterable(zip(by_ratio, by_strength, strict=True))):
        chosen |= dict.fromkeys(_extended(layout, groups, scored(layout).limiting_levels))
        if len(chosen) >= most:
            break
    return list(chosen)


def _extended(layout: Layout, groups: Sequence[PairGroup], levels: Collection[int] | None = None) -> list[Layout]:
    return [
        _changed(layout, at, 1)
        for at, group in enumerate(groups)
        if layout[at] < group.pairs and (levels is None or group.level in levels)
    ]


def _thinned(passing: list[Layout], scored: Callable[[Layout], Score]) -> list[Layout]:
    """Takes pairs away for as long as some layout still passes without one."""
    while True:
        smaller = _once(_changed(each, at, -1) for each in passing for at, pairs in enumerate(each) if pairs)
        if not (still := [each for each in smaller if scored(each).CDR >= 1]):
            return passing
        passing = still


def _changed(layout: Layout, at: int, by: int) -> Layout:
    return (*layout[:at], layout[at] + by, *layout[at + 1 :])


def _once(layouts: Iterable[Layout]) -> list[Layout]:
    return list(dict.fromkeys(layouts))
