"""The inputs that have few possible values, so that a result can be given as a range where one is not known.

Each declares the values to try. Nothing else in the program knows which inputs these are.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, product
from typing import Any

from attrs import evolve, field, frozen

from twseismic.codes.places import FaultDistances, Place, members
from twseismic.codes.places.faults import MinimumDistance, OneDistance
from twseismic.codes.places.gazetteer import townships
from twseismic.codes.working import fault_distances, zoning_lookup
from twseismic.codes.working.zones import zones_of
from twseismic.engine import Choice, Edition, Table, Text

Editions = tuple[Edition, ...]
Known = Mapping[str, Any]
_JUST_BEYOND = 1e-6
"""A millimetre, in km."""
_OMITTED = Text(
    "This edition's list omits the village, so each zone of its district is tried. Its figure 2-1 settles which.",
    "本版之里名表未列此里，以同區各里之震區試算；確切震區須查該版圖 2-1。",
)


def no_doubt(_: Known, editions: Editions) -> None:
    return None


@frozen(eq=False)
class Unknown:
    """An input that may be unknown, or known only in part."""

    name: str
    each: Text
    """What is tried, as in "the same for each site class"."""
    values: Callable[[Known, Editions], Sequence[Hashable]]
    """The values to try, from what is known of the inputs in `reads`. There are none where the input is settled."""
    reads: tuple[str, ...] = field(default=(), kw_only=True)
    unless: str | None = field(default=None, kw_only=True)
    """No value is tried where this symbol has one without it, as the site class has from Vs30."""
    irrelevant_if: str | None = field(default=None, kw_only=True)
    """No value is tried where this situation is known to hold."""
    among: str | None = field(default=None, kw_only=True)
    """Where this symbol has a value, it lists the only values that are possible, as a boring log does for the class."""
    doubt: Callable[[Known, Editions], Text | None] = field(default=no_doubt, kw_only=True)
    """Why values are tried for an input that is given, in an edition or in today's. The result then stays a range."""
    asked_as: tuple[str, ...] = field(default=(), kw_only=True)
    """Other inputs that an edition may ask for in its place."""
    per_edition: bool = field(default=False, kw_only=True)
    """Whether each edition has its own. If not, a ratio takes the same value in both of its editions."""


def tables_named(name: str, editions: Editions) -> list[Table]:
    """The editions' tables of this name, newest first and each once."""
    held = [table for each in reversed(editions) if (table := each.tables.get(name))]
    return list({table.path: table for table in held}.values())


def _places(known: Known, editions: Editions) -> Sequence[Place]:
    return _places_within(known["location"], editions) if "location" in known else ()


@lru_cache(maxsize=4096)
def _places_within(place: Place, editions: Editions) -> tuple[Place, ...]:
    """One place for each way in which the editions zone the parts of a county or of a district."""
    villages = tables_named("villages", editions)
    if place.names_township and not place.zoned_by_village:
        return ()
    if place.village and zoning_lookup.village_row(place, villages[0]):
        return _zoned_as_others(place, villages)
    in_county = [name for name, each in townships().items() if each.county == place.township]
    by_zoning: dict[Hashable, Place] = {}
    for township in in_county or [place.township]:
        for part in zoning_lookup.villages_of(township, villages) or [Place(township)]:
            by_zoning.setdefault(zoning_of(part, editions), part)
    return tuple(by_zoning.values())


def _zoned_as_others(place: Place, villages: Sequence[Table]) -> tuple[Place, ...]:
    """A village that an older table omits, in each zone that this table has in its district.

    There are none if today's zone is not among those, as the village is then unlike any that was listed.
    """

    def zone(part: Place, table: Table) -> Hashable:
        row = zoning_lookup.village_row(part, table)
        return row and tuple(row[name] for name in table.value_columns)

    found: list[Place] = []
    for table in (each for each in villages if not zone(place, each)):
        by_zone = {zone(part, table): part for part in zoning_lookup.villages_of(place.township, [table])}
        if zone(place, villages[0]) in by_zone:
            found += [evolve(place, zoned_as=part.village) for part in by_zone.values()]
    return tuple(found)


def zoning_of(place: Place, editions: Editions) -> Hashable:
    """It is equal for two places that the editions zone alike."""
    villages, zones = tables_named("villages", editions), tables_named("zones", editions)
    rows = [(table, zoning_lookup.village_row(place, table)) for table in villages]
    rows += [(table, row) for table in zones for row in table.index.get((place.township,), [None])]
    zoning = [row and tuple(row[name] for name in table.value_columns) for table, row in rows]
    return (*zoning, *(row and row.get("fault_row") for _, row in rows))


def _unlisted_village(known: Known, editions: Editions) -> Text | None:
    """A village that today's table does not list is misspelt or no longer exists. The older tables omit some."""
    if "location" not in known or not known["location"].village:
        return None
    today, *older = (zoning_lookup.village_row(known["location"], each) for each in tables_named("villages", editions))
    if not today:
        return Text("The village is not in the code's list.", "規範之里名表未列此里。")
    return None if all(older) else _OMITTED


def faults_near(place: Place, editions: Editions) -> list[str]:
    """The fault groups listed at a place today, then those of older editions that share no fault with them."""
    groups: list[str] = []
    for table in tables_named("zones", editions) if place.names_township else ():
        listed = fault_distances.listed(place, table)
        groups += [new for new in listed if not any(members(new) & members(old) for old in groups)]
    return groups


def _distances(known: Known, editions: Editions) -> Sequence[FaultDistances]:
    given = known.get("fault_distance")
    if "location" not in known or not (given is None or isinstance(given, MinimumDistance)):
        return ()
    return _distances_to(tuple(faults_near(known["location"], editions)), given.km if given else None, editions)


@lru_cache(maxsize=1024)
def _distances_to(faults: tuple[str, ...], beyond: float | None, editions: Editions) -> tuple[FaultDistances, ...]:
    """Far from all the faults, near each alone, near two at once, and last equally near them all.

    A force need not fall with the distance, so every node of the tables is tried, and both sides of every step. Two
    faults are tried only on their steps: one may govern the short periods and the other the long ones, and the ratio
    to a stepped edition is least or greatest there.
    """
    tables = tables_named("near_faults", editions)
    nodes = {fault: _nodes(fault, tables, beyond) for fault in faults}
    steps = {fault: _nodes(fault, [each for each in tables if each.steps_up_to], beyond) for fault in faults}
    if not any(nodes.values()):
        return ()
    near = [{fault: km} for fault in faults if len(faults) > 1 for km in nodes[fault]]
    for pair in combinations(faults, 2):
        near += [dict(zip(pair, kms, strict=True)) for kms in product(*(steps[fault] for fault in pair))]
    some = [FaultDistances(tuple((fault, each.get(fault, math.inf)) for fault in faults)) for each in near]
    far, *together = (OneDistance((("", km),)) for km in sorted({math.inf}.union(*nodes.values()), reverse=True))
    return (far, *some, *together)


def _nodes(fault: str, tables: Sequence[Table], beyond: float | None) -> list[float]:
    found = set()
    for table in tables:
        own = [row[table.axis] for row in table.rows if members(row["faults"]) & members(fault)]
        nodes = [km for km in own if math.isfinite(km)]
        found |= {*nodes, *(km + _JUST_BEYOND for km in (nodes if table.steps_up_to else nodes[-1:]))}
    nearest = 0.0 if beyond is None else beyond + _JUST_BEYOND
    return sorted({max(km, nearest) for km in found}) if any(km > nearest for km in found) else []


def _options_of(name: str) -> Callable[[Known, Editions], Sequence[Hashable]]:
    def options(_: Known, editions: Editions) -> Sequence[Hashable]:
        domain = editions[-1].symbols[name].domain
        return [*domain.options] if isinstance(domain, Choice) else []

    return options


def _zones(_: Known, editions: Editions) -> Sequence[str]:
    return [zone for edition in editions for zone in zones_of(edition)]


# fmt: off
UNKNOWNS = (
    Unknown("location", Text("village or district that the address may be in", "地址可能所在之里或行政區"),
            _places, reads=("location",), doubt=_unlisted_village),
    Unknown("fault_distance", Text("distance to the listed faults", "與表列斷層之距離"),
            _distances, reads=("location", "fault_distance")),
    Unknown("site_class", Text("site class", "地盤種類"),
            _options_of("site_class"), unless="site_class", irrelevant_if="basin", among="log_classes",
            asked_as=("vs30",)),
    Unknown("frame", Text("kind of frame", "構造類別"), _options_of("frame"), unless="frame"),
    Unknown("zone", Text("zone", "震區"), _zones, unless="Z", per_edition=True),
)
"""An input comes after those that its values depend on."""
