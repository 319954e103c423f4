"""From the distances on the map to the input `fault_distance`. The code's table chooses the faults."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from attrs import frozen

from twseismic.codes.places import FaultDistances, members
from twseismic.codes.places.faults import DISTANCE, FAR, MinimumDistance, OneDistance

_AGREES = 0.1
"""In km. A distance that was scaled off a map is seldom closer than this."""


@frozen
class Distances:
    """What the editions are given, and how it came about."""

    table: Mapping[str, float | str] | None
    """It is `None` where the input stays as the user gave it."""
    measured: Mapping[str, float]
    """The entries that come from the map."""
    disputed: Mapping[str, float]
    """The map's distances where given ones are used that differ."""
    is_unsafe: bool = False
    """Whether the map has a fault nearer than it was given."""


def nearest_of(group: str, km: Mapping[str, float]) -> str | None:
    """Editions group the faults differently. A group's distance is that of its nearest member, which is named."""
    return min(sorted(members(group) & km.keys()), key=km.__getitem__, default=None)


def combined(groups: Sequence[str], km: Mapping[str, float], given: FaultDistances | None, reach: float) -> Distances:
    """A given distance wins. The map supplies those that are left out, or given only as a bound that it bears out."""
    nearest = {group: fault for group in groups if (fault := nearest_of(group, km))}
    on_the_map = {fault: min(km[fault], DISTANCE.most) for fault in nearest.values()}
    least = min(on_the_map, key=km.__getitem__, default="")
    if not least or not given or (isinstance(given, MinimumDistance) and given.km < km[least]):
        return Distances(on_the_map or None, on_the_map, {})
    if isinstance(given, OneDistance):
        pairs, measured = [(least, given.to(""))], {}
    else:
        own = {name: members(name) for name, _ in given.by_name}
        pairs = [(fault, d) for name, d in given.by_name if (fault := nearest_of(name, km)) and fault in on_the_map]
        covered = [members(group) for group in groups if any(members(group) & each for each in own.values())]
        measured = {fault: d for fault, d in on_the_map.items() if not any(fault in each for each in covered)}
        # One member's distance stands for its whole group, though another may be nearer.
        pairs += [(f, d) for group, f in nearest.items() if (d := given.to(group) or 0) > km[f] and f not in measured]
    differing = [(fault, d) for fault, d in pairs if abs(d - km[fault]) > _AGREES and min(d, km[fault]) < reach]
    table = {name: FAR if math.isinf(d) else d for name, d in given.by_name} | measured
    is_unsafe = any(km[fault] < d for fault, d in differing)
    return Distances(table if measured else None, measured, {fault: km[fault] for fault, _ in differing}, is_unsafe)
