"""What the maps say of coordinates. One building and a million take the same path."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import shapely
from attrs import frozen

from twseismic.codes import registry
from twseismic.codes.places import Place, members
from twseismic.codes.places.coordinates import DEGREES, METRES
from twseismic.codes.working.fault_distances import listed, reach_of
from twseismic.codes.working.unknowns import Editions, tables_named
from twseismic.engine import Problem
from twseismic.maps import refusals
from twseismic.maps.areas import CLOSE, NOWHERE, Areas, Points, Rows
from twseismic.maps.projection import GEOGRAPHIC, OUTER_ISLANDS, Floats, on_the_plane
from twseismic.maps.store import Maps

_ON_119 = ("澎湖縣", "金門縣", "連江縣")
_BESIDE = 2.0
"""In km. A fault so close is worth a warning whatever its category."""
_ONE_AT_A_TIME = threading.Lock()
"""Threads may not share shapely's prepared shapes."""


@frozen(cache_hash=True)
class Site:
    """All that is known of a point but its distances, so that many rows share one."""

    refusal: Problem | None = None
    named: Place | None = None
    """The location that the user gave."""
    found: Place | None = None
    close_by: Place | None = None
    is_rough: bool = False
    is_on_119: bool = False
    island: Place | None = None
    """Where the same TWD97 figures would lie on the meridian 119, if that is on land too."""
    unlisted: tuple[str, ...] = ()
    """The faults within reach that no edition lists for the township."""
    is_beside_unlisted: bool = False

    @property
    def place(self) -> Place | None:
        return _completed(self.named, self.found)


def _completed(named: Place | None, found: Place | None) -> Place | None:
    """A given location wins. The map adds the township or the village that it leaves out."""
    is_wider = named and found and not named.village and named.township in (found.township, found.county)
    return found if is_wider or not named else named


@frozen
class Survey:
    xy: Floats
    sites: Sequence[Site]
    site_of: Rows
    """Each row's position in `sites`."""
    km: Mapping[str, Floats]
    """By fault, to the metre. It is NaN in a row where the fault is neither listed nor near."""

    def distances(self, row: int) -> dict[str, float]:
        return {fault: float(km[row]) for fault, km in self.km.items() if not np.isnan(km[row])}


def groups_at(place: Place | None) -> tuple[str, ...]:
    """The groups of faults that any edition lists at a place, the newest edition's first."""
    return _groups_at(place.township, tuple(registry)) if place and place.names_township else ()


@lru_cache(maxsize=1024)
def _groups_at(township: str, editions: Editions) -> tuple[str, ...]:
    tables = tables_named("zones", editions)
    return tuple(dict.fromkeys(group for table in tables for group in listed(Place(township), table)))


def newest_reach() -> float:
    """In km."""
    return reach_of(tables_named("near_faults", tuple(registry))[0])


@lru_cache(maxsize=1)
def _areas(maps: Maps, editions: Editions) -> Areas:
    return Areas(maps, editions)


def survey(maps: Maps, given: Mapping[str, Floats], named: Sequence[Place | None], named_in: Rows) -> Survey:
    """`given` has all four coordinates, with NaN for one that a row lacks. `named_in` gives positions in `named`."""
    with _ONE_AT_A_TIME, np.errstate(invalid="ignore"):
        areas = _areas(maps, tuple(registry))
        places = [*areas.places, None]  # So that NOWHERE is none of them.
        xy, on_119, island, refused = _positions(areas, given, _is_outer(named)[named_in])
        points = Points(xy)
        found = areas.at(points)
        refused[(refused == 0) & (found == NOWHERE) & bool(maps.townships)] = refusals.number(refusals.AT_SEA)
        close_by = areas.close_by(points, found)
        pair_of, firsts = _numbered([named_in, found + 1, refused])
        used = [None if refused[row] else _completed(named[named_in[row]], places[found[row]]) for row in firsts]
        km, unlisted = _distances(maps, points, used, pair_of)
        rough = _is_rough(np.array([given[name] for name in DEGREES]))
    beside = np.any(
        [np.zeros(len(xy), bool), *(rows & (km[name] <= _BESIDE) for name, rows in unlisted.items())], axis=0
    )
    in_degrees = ~np.isnan(given[DEGREES[0]]) | ~np.isnan(given[DEGREES[1]])
    site_of, firsts = _numbered(
        [pair_of, close_by + 1, rough, beside, on_119, island + 1, in_degrees, *unlisted.values()]
    )
    near = np.array([each[firsts] for each in unlisted.values()]).T.reshape(len(firsts), -1).tolist()

    def site(row: int, is_near: Sequence[bool]) -> Site:
        own, place = named[named_in[row]], used[pair_of[row]]
        if refused[row] or not place:
            return Site(refusals.problem(refused[row], maps, DEGREES if in_degrees[row] else METRES), own)
        faults = tuple(fault for fault, holds in zip(unlisted, is_near, strict=True) if holds)
        return Site(
            named=own, found=places[found[row]], close_by=places[close_by[row]], is_rough=bool(rough[row]),
            is_on_119=bool(on_119[row]), island=places[island[row]], unlisted=faults,
            is_beside_unlisted=bool(beside[row]),
        )  # fmt: skip

    return Survey(xy, [*map(site, firsts, near)], site_of, km)


def _is_rough(degrees: Floats) -> Any:
    """Whether both of a point's angles are whole hundredths of a degree, or whole minutes."""
    return np.any(
        [(abs(degrees * parts - np.round(degrees * parts)) < 1e-6).all(axis=0) for parts in (100, 60)], axis=0
    )


def _is_outer(places: Iterable[Place | None]) -> Any:
    return np.array([bool(each and each.township.startswith(_ON_119)) for each in places])


def _positions(areas: Areas, given: Mapping[str, Floats], said_outer: Any) -> tuple[Floats, Any, Rows, Rows]:
    """Each row's point on the plane, whether its meridian is 119, its other reading, and the number of its refusal."""
    refused, length = refusals.of_the_figures(given), len(said_outer)
    xy, on_119, island = np.column_stack([given[name] for name in METRES]), np.zeros(length, bool), np.full(length, -1)
    in_degrees = ~np.isnan(given[DEGREES[0]])
    if (rows := np.flatnonzero(in_degrees & (refused == 0))).size:
        by_degrees = on_the_plane(GEOGRAPHIC, *(given[name][rows] for name in reversed(DEGREES)))
        if (both := np.flatnonzero(np.hypot(*(xy[rows] - by_degrees).T) > CLOSE)).size:
            apart = np.hypot(*(on_the_plane(OUTER_ISLANDS, *xy[rows[both]].T) - by_degrees[both]).T) > CLOSE
            refused[rows[both[apart]]] = refusals.number(refusals.TWO_POINTS)
        xy[rows] = by_degrees
    if (rows := np.flatnonzero(~in_degrees & (refused == 0))).size:
        # The figures do not say which meridian they are on. Only the outer islands use 119.
        moved = on_the_plane(OUTER_ISLANDS, *xy[rows].T)
        there = areas.at(Points(moved))
        is_land = _is_outer([*areas.places, None])[there]
        rows, moved, there = rows[is_land], moved[is_land], there[is_land]
        is_moved = said_outer[rows] | (areas.at(Points(xy[rows])) == NOWHERE)
        xy[rows[is_moved]], on_119[rows[is_moved]], island[rows[~is_moved]] = moved[is_moved], True, there[~is_moved]
    xy[refused != 0] = np.nan
    return xy, on_119, island, refused


def _distances(
    maps: Maps, points: Points, places: Sequence[Place | None], place_of: Rows
) -> tuple[dict[str, Floats], dict[str, Any]]:
    """By fault, the kilometres; and the rows for which it is near but not listed."""
    if not maps.faults:
        return {}, {}
    by_township = {each.township: each for each in places if each}
    faults_of = {name: {fault for g in groups_at(each) for fault in members(g)} for name, each in by_township.items()}
    reach, is_placed = newest_reach(), np.array([each is not None for each in places])[place_of]
    nearby, km, unlisted = dict(points.near(maps.faults, 1000 * reach)), {}, {}
    for position, fault in enumerate(maps.faults.names):
        is_listed = np.array([bool(each and fault in faults_of[each.township]) for each in places])[place_of]
        wanted = is_listed.copy()
        wanted[nearby.get(position, [])] = True
        if (rows := np.flatnonzero(wanted & is_placed)).size:
            km[fault] = np.full(len(place_of), np.nan)
            km[fault][rows] = np.round(points.distance(maps.faults.shape(position), rows) / 1000, 3)
            unlisted[fault] = ~is_listed & (km[fault] <= reach)
            km[fault][~is_listed & ~unlisted[fault]] = np.nan
    return km, unlisted


@lru_cache(maxsize=4096)
def from_the_township(maps: Maps, township: str, group: str) -> float | None:
    """The least distance in km from any point of a township to a group's traces, if the maps have both."""
    if not (maps.faults and maps.townships):
        return None
    with _ONE_AT_A_TIME:
        area, traces = maps.townships.named(township), [*filter(None, map(maps.faults.named, members(group)))]
        if not (area and traces):
            return None
        rough = area.simplify(10, preserve_topology=False) or area  # Every corner is measured against every trace.
        return float(shapely.distance(rough, traces).min()) / 1000


def _numbered(columns: Sequence[Any]) -> tuple[Rows, list[int]]:
    """Numbers the distinct rows of columns of small whole numbers. Returns each row's number, and a row for each."""
    keys = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        if keys.max() > 2**40:
            keys = np.unique(keys, return_inverse=True)[1]
        keys = keys * (int(column.max()) + 1) + column
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    return numbers, firsts.tolist()
