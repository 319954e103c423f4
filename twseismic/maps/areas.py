"""The township and the village in which each of many points lies, and any other zone that is close by."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from twseismic.codes.places import Place
from twseismic.codes.working.unknowns import Editions, tables_named, zoning_of
from twseismic.codes.working.zoning_lookup import villages_of
from twseismic.maps.projection import Floats
from twseismic.maps.store import Map, Maps

Rows = NDArray[np.intp]
NOWHERE = -1
CLOSE = 50.0
"""In metres. A map's boundary and a picked point are not to be trusted within this."""
_MANY = 100


class Points:
    """They are sorted from west to east, so that those near a shape are quickly picked out."""

    def __init__(self, xy: Floats) -> None:
        self.xy, known = xy, np.flatnonzero(np.isfinite(xy).all(axis=1))
        self._rows = known[np.argsort(xy[known, 0])]
        self._x, self._y = xy[self._rows].T.copy()

    def near(self, map: Map, margin: float) -> Iterator[tuple[int, Rows]]:
        """Each shape's position, and the rows that lie within `margin` of its bounds."""
        if not len(self._rows):
            return
        x, y = self._x, self._y
        for position in map.meeting(x[0] - margin, y.min() - margin, x[-1] + margin, y.max() + margin):
            west, south, east, north = map.bounds[position]
            band = slice(*np.searchsorted(x, (west - margin, east + margin + 1e-6)))
            if (rows := self._rows[band][(y[band] >= south - margin) & (y[band] <= north + margin)]).size:
                yield position, rows

    def distance(self, shape: Any, rows: Rows) -> Floats:
        metres: Floats = shapely.distance(shape, shapely.points(self.xy[rows]))
        return metres

    def inside(self, shape: Any, rows: Rows) -> Rows:
        within: Rows = rows[shapely.intersects_xy(shape, *self.xy[rows].T)]
        return within


class Areas:
    """The townships and then the villages, numbered in one sequence."""

    def __init__(self, maps: Maps, editions: Editions) -> None:
        held = [each for each in (maps.townships, maps.villages) if each]
        self._maps = [(each, len(held[0].names) if at else 0) for at, each in enumerate(held)]
        self.places = [Place(*name.split(" ")) for each in held for name in each.names]
        self._by_village = {place.township for place in self.places if place.village}
        self._editions, self._surroundings = editions, dict[int, Any]()
        self._zones, self._numbers = np.full((len(self.places), 2), NOWHERE), dict[Hashable, int]()

    def at(self, points: Points) -> Rows:
        """A village has the last word, as its map is the finer one. A point just off the shore takes the nearest."""
        found = np.full(len(points.xy), NOWHERE)
        for map, first in self._maps:
            for position, rows in points.near(map, 0):
                found[points.inside(map.shape(position), rows[found[rows] < first])] = first + position
        least, outside = np.full(len(found), CLOSE), found == NOWHERE
        for map, _ in self._maps[:1] if outside.any() else ():
            for position, rows in points.near(map, CLOSE):
                rows, metres = self._close_to(map, position, position, points, rows[outside[rows]])
                is_nearer = metres <= least[rows]
                found[rows[is_nearer]], least[rows[is_nearer]] = position, metres[is_nearer]
        return found

    def close_by(self, points: Points, found: Rows) -> Rows:
        """The nearest place within `CLOSE` that is zoned otherwise. One that differs in the newest edition is first."""
        others, least = np.full(len(found), NOWHERE), np.full(len(found), np.inf)
        self._number_zones(np.unique(found[found != NOWHERE]).tolist())
        for map, first in self._maps:
            for position, rows in points.near(map, CLOSE):
                place = self.places[number := first + position]
                if not place.village and place.township in self._by_village:
                    continue
                self._number_zones([number])
                rows = rows[(found[rows] != NOWHERE) & (self._zones[found[rows], 0] != self._zones[number, 0])]
                rows, metres = self._close_to(map, position, number, points, rows)
                metres += 2 * CLOSE * (self._zones[found[rows], 1] == self._zones[number, 1])
                is_nearer = metres < least[rows]
                others[rows[is_nearer]], least[rows[is_nearer]] = number, metres[is_nearer]
        return others

    def _number_zones(self, numbers: list[int]) -> None:
        for number in (each for each in numbers if self._zones[each, 0] == NOWHERE):
            zonings = [zonings_of(self.places[number], some) for some in (self._editions, self._editions[-1:])]
            self._zones[number] = [self._numbers.setdefault(each, len(self._numbers)) for each in zonings]

    def _close_to(self, map: Map, position: int, number: int, points: Points, rows: Rows) -> tuple[Rows, Floats]:
        if not rows.size:
            return rows, np.empty(0)
        shape = map.shape(position)
        if rows.size > _MANY and number not in self._surroundings:  # A rough outline spares most of the measuring.
            self._surroundings[number] = shape.simplify(0.2 * CLOSE).buffer(1.5 * CLOSE, quad_segs=2)
            shapely.prepare(self._surroundings[number])
        if number in self._surroundings:
            rows = points.inside(self._surroundings[number], rows)
        metres = points.distance(shape, rows)
        return rows[metres <= CLOSE], metres[metres <= CLOSE]


@lru_cache(maxsize=16384)
def zonings_of(place: Place, editions: Editions) -> frozenset[Hashable]:
    """Every way in which the editions zone a place. A district has as many as its villages have."""
    parts = [] if place.village else villages_of(place.township, tables_named("villages", editions))
    return frozenset(zoning_of(part, editions) for part in parts or [place])
