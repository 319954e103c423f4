"""Matching the distances that a user gives to the faults that an edition lists for the township."""

from __future__ import annotations

import math
from functools import cache
from pathlib import Path

from twseismic.codes.places import FaultDistances, Place, members
from twseismic.codes.places.faults import MinimumDistance, OneDistance
from twseismic.codes.working.zoning_lookup import require_township
from twseismic.engine import InputError, Table, Text
from twseismic.engine.declarations.operations import at_most
from twseismic.engine.declarations.tables import read_rows

Names = tuple[str, ...]
_AS_GIVEN = Text("as given", "給定值")
_MAY_BE_IN_REACH = Text(
    '"{given}" does not settle it, as faults count up to {reach} km. Give the distance itself.',
    "「{given}」不足以判定，斷層影響範圍達 {reach} km。請填實際距離。",
)


def listed(location: Place, zones: Table) -> Names:
    require_township(location)
    rows = zones.index.get((location.township,), [])
    return tuple(group for row in rows for group in row["faults"].split(";") if group)


def reach_of(near_faults: Table) -> float:
    """Beyond this distance the table changes nothing."""
    return _reach(near_faults.path)


@cache
def _reach(near_faults: Path) -> float:
    return float(max(row["r"] for row in read_rows(near_faults) if math.isfinite(row["r"])))


def _is_within(distance: float | None, reach: float) -> bool:
    return distance is not None and math.isfinite(distance) and at_most(distance, reach)


def in_reach(faults: Names, fault_distance: FaultDistances, near_faults: Table) -> Names:
    reach = reach_of(near_faults)
    if isinstance(fault_distance, MinimumDistance):
        if faults and fault_distance.km < reach:
            raise InputError.of(_MAY_BE_IN_REACH.fill(given=fault_distance, reach=reach), "fault_distance")
        return ()
    if isinstance(fault_distance, OneDistance):
        return faults if _is_within(fault_distance.to(""), reach) else ()
    return tuple([group for group in faults if _is_within(fault_distance.to(group), reach)])


def distances(faults_in_reach: Names, fault_distance: FaultDistances) -> tuple[float | None, ...]:
    return tuple(map(fault_distance.to, faults_in_reach))


def left_out(faults: Names, fault_distance: FaultDistances) -> Names:
    if isinstance(fault_distance, OneDistance):
        return ()
    return tuple([group for group in faults if fault_distance.to(group) is None])


def by_proxy(faults: Names, fault_distance: FaultDistances) -> Names:
    """The listed faults whose distance is that of a fault which another edition groups with them."""
    if isinstance(fault_distance, OneDistance):
        return ()
    return tuple(
        group
        for group in faults
        if any(name and not members(name) & members(group) for name in fault_distance.names_for(group))
    )


def unused(faults: Names, fault_distance: FaultDistances, near_faults: Table) -> Names:
    """The given distances that are short enough to matter, but belong to no listed fault."""
    if isinstance(fault_distance, MinimumDistance) or (faults and isinstance(fault_distance, OneDistance)):
        return ()
    return tuple(
        _AS_GIVEN if not name else name if fault_distance.is_rounded else str(FaultDistances(((name, distance),)))
        for name, distance in fault_distance.by_name
        if _is_within(distance, reach_of(near_faults))
        and not any(name in fault_distance.names_for(group) for group in faults)
    )
