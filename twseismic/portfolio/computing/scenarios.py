"""The scenarios of many rows at once: each row is repeated for every combination of its unknown inputs' values."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray

from twseismic.engine.columns.inputs import Floats
from twseismic.engine.columns.numbering import Combinations, Numbers
from twseismic.model.ranges import SAME

MOST_AT_ONCE = 400_000
"""More scenarios than this are worked out in several turns, to keep the memory flat."""


class Candidates:
    """The values to try for an input, as codes. They are listed once for each distinct set of what they depend on."""

    def __init__(self, width: int, list_values: Callable[..., Sequence[float]]) -> None:
        self._distinct, self._list_values = Combinations(width), list_values
        self._starts, self._counts, self.values = np.empty(0, np.intp), np.empty(0, np.intp), np.array([math.nan])

    def locate(self, *columns: Floats | float) -> tuple[Numbers, Numbers]:
        """For each row, where its values start in `values`, and how many they are."""
        numbers = self._distinct.number(*columns)
        if new := [self._list_values(*codes) for codes in self._distinct.seen[len(self._counts) :]]:
            counts = np.array([len(each) for each in new])
            self._starts = np.append(self._starts, len(self.values) + np.cumsum(counts) - counts)
            self._counts = np.append(self._counts, counts)
            self.values = np.concatenate([self.values, *new])
        return self._starts[numbers], self._counts[numbers]


@frozen(slots=False)
class Scenarios:
    """The scenarios of each row stand together, and the rows are in their order."""

    rows: Numbers
    """The row of each scenario."""
    tried: Mapping[str, Floats] = field(factory=dict)
    """The code of the value that is tried for each input, or NaN."""
    choices: Mapping[str, Numbers] = field(factory=dict)
    """The position of that value among the row's values. An input that has one value in every row is left out."""

    def take(self, some: Numbers | slice) -> Scenarios:
        tried = {name: codes[some] for name, codes in self.tried.items()}
        return Scenarios(self.rows[some], tried, {name: each[some] for name, each in self.choices.items()})

    @cached_property
    def firsts(self) -> Numbers:
        """The position of each row's first scenario."""
        return np.flatnonzero(np.diff(self.rows, prepend=-1))

    def range(self, figures: Floats) -> tuple[Floats, Floats]:
        """Each row's least and greatest figure. A scenario that has none counts as impossible."""
        if len(self.firsts) == len(self.rows):
            return figures, figures
        low, high = np.fmin.reduceat(figures, self.firsts), np.fmax.reduceat(figures, self.firsts)
        return low, np.where(high - low <= SAME * high, low, high)

    def first_with(self, figures: Floats) -> Numbers:
        """The position of each row's first scenario that has a figure, or -1."""
        positions = np.where(np.isnan(figures), len(figures), np.arange(len(figures)))
        first: Numbers = np.minimum.reduceat(positions, self.firsts)
        return np.where(first < len(figures), first, -1)

    def for_each(self, by_row: NDArray[Any]) -> NDArray[Any]:
        """Repeats each row's value for all its scenarios."""
        return np.repeat(by_row, np.diff(self.firsts, append=len(self.rows)))

    @np.errstate(all="ignore")
    def width_left_by(self, name: str, figures: Floats) -> Floats:
        """The greatest figure over the least once the input is known, on average over its values, as in `Spread`."""
        groups = self.for_each(self.firsts) + self.choices[name]
        low, high = np.full(len(groups), math.inf), np.zeros(len(groups))
        np.minimum.at(low, groups, np.nan_to_num(figures, nan=math.inf))
        np.maximum.at(high, groups, np.nan_to_num(figures))
        widths: Floats = np.add.reduceat(high / low, self.firsts) / np.add.reduceat(
            high > 0, self.firsts, dtype=np.intp
        )
        return widths.round(9)


@frozen
class Axis:
    """One unknown input of a block of rows."""

    name: str
    candidates: Callable[[Scenarios], tuple[Numbers, Numbers, Floats]]
    """For each scenario so far, where its values start and how many they are; and all the values."""


def expand(scenarios: Scenarios, axes: Sequence[Axis], only_ends: bool = False) -> Iterator[Scenarios]:
    """All the scenarios, some rows at a time. With `only_ends`, each input takes just its first and its last value."""
    if not axes:
        yield scenarios
        return
    starts, counts, values = axes[0].candidates(scenarios)
    repeats = np.clip(counts, 1, 2 if only_ends else None)
    if (total := repeats.sum()) > MOST_AT_ONCE and len(scenarios.firsts) > 1:
        pieces = min(math.ceil(total / MOST_AT_ONCE), len(scenarios.firsts))
        cuts = [each[0] for each in np.array_split(scenarios.firsts, pieces)]
        for start, stop in zip(cuts, [*cuts[1:], None], strict=True):
            yield from expand(scenarios.take(slice(start, stop)), axes, only_ends)
        return
    starts, choices = np.where(counts > 0, starts, 0), {}
    if total > len(repeats):
        parents = np.repeat(np.arange(len(repeats)), repeats)
        choices[axes[0].name] = choice = np.arange(total) - (np.cumsum(repeats) - repeats)[parents]
        scenarios, starts = (
            scenarios.take(parents),
            starts[parents] + (choice * (counts[parents] - 1) if only_ends else choice),
        )
    longer = Scenarios(
        scenarios.rows, {**scenarios.tried, axes[0].name: values[starts]}, {**scenarios.choices, **choices}
    )
    yield from expand(longer, axes[1:], only_ends)
