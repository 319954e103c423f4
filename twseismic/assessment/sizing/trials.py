"""Sizes a retrofit: which columns need a jacket of one section, for CDR to reach 1 in every direction."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from attrs import define, evolve, field

from twseismic.assessment.assessment import Assessment, Sizing
from twseismic.assessment.inputs.fields import FieldReader, missing
from twseismic.assessment.inputs.measures import Jacket, JacketSection
from twseismic.assessment.inputs.members import Member
from twseismic.assessment.procedure import reassess
from twseismic.assessment.pushover import capacity
from twseismic.assessment.pushover.storey_curves import Resistance, push
from twseismic.assessment.pushover.storey_method import (
    curve_of,
    resistance_of,
    shear_shares,
    walls_of,
    with_axial_failure,
)
from twseismic.assessment.sizing.search import Layout, PairGroup, Score, fewest
from twseismic.assessment.strengthening.jackets import jacketed
from twseismic.engine import InputError

_Names = tuple[str, ...]
"""The jacketed columns of one storey. A name stands once for each of its columns."""
_ALIKE = ("h", "b", "fc", "bars", "Hn", "Ast", "s")
"""Two columns can be a symmetric pair only if they agree in these."""


def sized(results: Sequence[Assessment]) -> list[Assessment]:
    """The results of one edition's directions, each with the sizing. It adds to the measures that the user lists."""
    section = _section_of(results)
    trials = [_Trials(each.after or each, section) for each in results]
    groups = _like_columns(trials)

    def names_by_storey(layout: Layout) -> list[_Names]:
        chosen: list[_Names] = [() for _ in results[0].run.storeys.names]
        for (level, names), pairs in zip(groups, layout, strict=True):
            chosen[level] += names[: 2 * pairs]
        return chosen

    def score(layout: Layout) -> Score:
        chosen = names_by_storey(layout)
        scores = [each.score(chosen) for each in trials]
        failing = [each for each in scores if each.CDR < 1]
        capacities = sorted(value for each in failing for value in each.capacities)
        levels = {level for each in failing for level in each.limiting_levels}
        return Score(min(each.CDR for each in scores), capacities, levels)

    passing, best, is_exhaustive = fewest([PairGroup(level, len(names) // 2) for level, names in groups], score)
    if not passing:
        return [evolve(each, sizing=Sizing(section, (), best, None, is_exhaustive)) for each in results]
    layout = max(passing, key=lambda each: (-_unsupported(names_by_storey(each)), score(each).CDR))
    jackets = [
        Jacket(name, results[0].run.storeys.names[level], level, count, section)
        for level, names in enumerate(names_by_storey(layout))
        for name, count in Counter(names).items()
    ]
    afters = [reassess(each, [*each.inputs.jackets, *jackets]) for each in results]
    return [
        evolve(each, sizing=Sizing(section, jackets, after.values["CDR"], after, is_exhaustive))
        for each, after in zip(results, afters, strict=True)
    ]


def _section_of(results: Sequence[Assessment]) -> JacketSection:
    if not all(each.storey_pushover for each in results):
        raise missing(
            "pushover.method", 'must be "storey" in every direction, because sizing pushes the building many times.',
            '各方向均須為 "storey"，因補強量估算須反覆進行側推。',
        )  # fmt: skip
    section, *others = (each.inputs.sizing for each in results)
    if not section:
        raise missing(
            "sizing",
            'missing. Give the jacket to size as [sizing], like thickness = 15, bars = "12-D19", fy = 4200, '
            'hoops = "D13@10", fyt = 2800 and cover = 4.',
            '未填。請於 [sizing] 填擴柱斷面，如 thickness = 15、bars = "12-D19"、fy = 4200、hoops = "D13@10"、'
            "fyt = 2800、cover = 4。",
        )
    if any(each != section for each in others):
        raise missing("sizing", "must be the same in every direction.", "各方向須相同。")
    return section


def _unsupported(chosen: Sequence[_Names]) -> int:
    """How many jackets have none under them. A jacket's bars should run down to the footing."""
    return sum((Counter(upper) - Counter(lower)).total() for lower, upper in pairwise(chosen))


def _like_columns(trials: Sequence[_Trials]) -> list[tuple[int, _Names]]:
    """Each group's storey and columns. The most heavily loaded come first, as they are the first to fail axially."""
    groups: dict[object, list[Member]] = {}
    for key, column in trials[0].bare.items():
        if all(key in each.bare and each.bare[key].count == column.count for each in trials):
            likeness = repr([each.bare[key].cells.get(name) for each in trials for name in _ALIKE])
            groups.setdefault((column.level, likeness), []).append(column)
        else:
            raise missing(
                "column", "sizing needs the same columns, by name, storey and count, in every direction.",
                "估算補強量時，各方向之柱名稱、樓層及數量須一致。",
            )  # fmt: skip
    ordered = [sorted(each, key=lambda column: -column.values["P"]) for each in groups.values()]
    return [(each[0].level or 0, tuple(e.name for e in each for _ in range(e.count))) for each in ordered]


@define
class _Trials:
    """Pushes one direction with one layout after another. What two layouts share is computed once."""

    base: Assessment
    section: JacketSection
    bare: dict[tuple[int, str], Member] = field(init=False)
    _resistances: dict[tuple[int, str, bool], Resistance] = field(factory=dict)
    _storeys: dict[tuple[int, _Names], Resistance] = field(factory=dict)
    _fixed: list[list[tuple[Resistance, int]]] = field(init=False)
    _shares: list[float] = field(init=False)

    def __attrs_post_init__(self) -> None:
        assert self.base.storey_pushover
        inputs = self.base.inputs
        self._shares = shear_shares(self.base.storey_pushover.working)
        self.bare = {(each.level or 0, each.name): each for each in inputs.columns if not each.is_jacketed}
        self._fixed = [walls_of(inputs, level) for level in range(len(self._shares))]
        for each in inputs.columns:
            self._fixed[each.level or 0] += [(resistance_of(each), each.count)] if each.is_jacketed else []

    def score(self, chosen: Sequence[_Names]) -> Score:
        run, shares, heights = self.base.run, self._shares, self.base.run.storeys.heights
        storeys = [self._storey(level, names) for level, names in enumerate(chosen)]
        pushed = push(storeys, shares)
        stated = {key: value for key, value in self.base.inputs.pushover.items() if key == "point"}
        curve = curve_of(pushed, heights)
        capacities = [each.peak / share for each, share in zip(storeys, shares, strict=True)]
        try:
            point = capacity.performance_point(run, curve, with_axial_failure(stated, pushed), to_end_of_plateau=True)
        except InputError:  # This layout never reaches the displacement that the user states.
            return Score(0, capacities, {pushed.weak_level})
        at_point = pushed.storey_D[:, int(np.ceil(point.position))]
        limits = {"drift": heights, "axial_failure": [each.axial_failure for each in storeys]}.get(point.governs)
        levels = {pushed.weak_level, *([int(np.argmax(at_point / limits))] if limits else [])}
        return Score(capacity.ratio_at(run, curve, point), capacities, levels)

    def _storey(self, level: int, names: _Names) -> Resistance:
        if (level, names) not in self._storeys:
            counts = Counter(names)
            members = [(self._resistance(level, name, True), count) for name, count in counts.items()]
            members += [
                (self._resistance(level, name, False), column.count - counts[name])
                for (at, name), column in self.bare.items()
                if at == level
            ]
            self._storeys[level, names] = Resistance.summed([*members, *self._fixed[level]])
        return self._storeys[level, names]

    def _resistance(self, level: int, name: str, has_jacket: bool) -> Resistance:
        if (key := (level, name, has_jacket)) not in self._resistances:
            column, fields = self.bare[level, name], FieldReader()
            with fields.of_member("sizing", column.label), fields.at("sizing"):
                column = (
                    jacketed(column, self.section, self.base.inputs.placement.axis == "Y") if has_jacket else column
                )
            fields.raise_problems()
            self._resistances[key] = resistance_of(column)
        return self._resistances[key]
