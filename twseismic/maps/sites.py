"""Coordinates among a building's inputs become its `location` and `fault_distance`."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from attrs import field, frozen

from twseismic.codes import registry
from twseismic.codes.places import FaultDistances, Place, read_fault_distance, read_place
from twseismic.codes.places.coordinates import COORDINATES, DEGREES, METRES, OWN_SITE, READERS
from twseismic.codes.working.unknowns import Editions
from twseismic.engine import Edition, InputError, Note, Problem, Text
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.inputs.notes import NotedText
from twseismic.maps import notes, refusals
from twseismic.maps.distances import Distances, combined
from twseismic.maps.store import Maps, open_maps
from twseismic.maps.survey import Site, Survey, groups_at, newest_reach, survey


@frozen
class MappedSite:
    """One building on the maps."""

    maps: Maps
    given: Mapping[str, float] = field(hash=False)
    xy: tuple[float, float]
    site: Site
    place: Place
    km: Mapping[str, float] = field(hash=False)
    distances: Distances = field(hash=False)

    @property
    def coordinates(self) -> Text:
        if DEGREES[0] in self.given:
            north, east = (f"{self.given[name]:.5f}°" for name in DEGREES)
            return Text(f"{north}N, {east}E", f"北緯 {north}、東經 {east}")
        x, y = (f"{self.given[name]:.0f}" for name in METRES)
        return Text("TWD97 x {x}, y {y}", "TWD97 X {x}、Y {y}").fill(x=x, y=y)


def mapped_site(inputs: Mapping[str, Any], rules: Edition) -> MappedSite | None:
    """It is `None` where there are no maps and the building needs none. Raises `InputError`."""
    read = read_inputs(rules.symbols, {name: inputs.get(name) for name in (*COORDINATES, "location", "fault_distance")})
    for error in (each for each in read.values() if isinstance(each, InputError)):
        raise error
    maps, given = open_maps(), {name: read[name] for name in COORDINATES if name in read}
    named, distance = read.get("location"), read.get("fault_distance")
    if not maps.held and any(inputs.get(name) is not None for name in OWN_SITE):
        if distance or not groups_at(named):
            return None
        raise InputError.of(refusals.NO_MAPS, *given)
    found = _surveyed(maps, tuple(given.items()), named, tuple(registry))
    site, km = found.sites[0], found.distances(0)
    if site.refusal or not site.place:
        raise InputError(filter(None, [site.refusal]))
    distances = combined(groups_at(site.place), km, distance, newest_reach())
    return MappedSite(maps, given, (found.xy[0, 0], found.xy[0, 1]), site, site.place, km, distances)


@lru_cache(maxsize=256)
def _surveyed(maps: Maps, given: tuple[tuple[str, float], ...], named: Place | None, _: Editions) -> Survey:
    columns = {name: np.array([dict(given).get(name, math.nan)]) for name in COORDINATES}
    return survey(maps, columns, [named], np.zeros(1, np.intp))


def located(inputs: Mapping[str, Any], rules: Edition) -> dict[str, Any]:
    """The inputs with what the maps add. Where that fails, the location is the error, to be told with the rest."""
    try:
        found = mapped_site(inputs, rules)
    except InputError as error:
        # A building file reports a wrong value by itself, but only an edition can tell that the index is damaged.
        damaged = [Problem((error.source,), each.text) for each in error.problems]
        return {**inputs, "location": InputError(damaged) if error.source else error}
    key = next(name for name in COORDINATES if inputs.get(name) is not None)
    completed = {
        **inputs,
        key: NotedText(str(READERS[key](inputs[key])), _notes(found, inputs, rules) if found else [notes.NOT_USED]),
    }
    if found and found.place != found.site.named:
        completed["location"] = str(found.place)
    if found and found.distances.table:
        completed["fault_distance"] = found.distances.table
    return completed


def _notes(found: MappedSite, inputs: Mapping[str, Any], rules: Edition) -> Iterator[Note]:
    site, distances = found.site, found.distances
    facts = [*([site.found] if site.found and site.found == found.place else []), *notes.in_km(distances.measured)]
    if facts:
        text = Text("From the maps, at {point}: {facts}.", "依圖資，{point}：{facts}。")
        yield Note("reading", text.fill(point=found.coordinates, facts=facts))
    if DEGREES[0] not in found.given:
        yield Note("reading", notes.TWD67)
    yield from notes.on_the_point(site)
    yield from notes.on_the_place(site, rules)
    if distances.disputed and "near_faults" in rules.tables:
        yield notes.disputed(distances.disputed, distances.is_unsafe)
    is_measured = inputs.get("fault_distance") is None or bool(distances.measured)
    yield from notes.on_the_faults(site, found.maps, rules, is_measured, found.km)


def located_many(inputs: Mapping[str, Any], rules: Edition) -> dict[str, Any]:
    """The same for the columns of `evaluate_many`. A refused row's location is the error."""
    from twseismic.engine.columns.inputs import cell, is_column

    held = {name: raw for name in (*COORDINATES, *OWN_SITE, "fault_distance") if (raw := inputs.get(name)) is not None}
    lengths = {len(raw) for name, raw in held.items() if is_column(rules.symbols[name], raw)}
    if not lengths:
        return located(inputs, rules)
    if len(lengths) > 1 or not (length := lengths.pop()):
        return dict(inputs)  # The engine tells of columns that differ in length.

    def column(name: str) -> list[Any]:
        raw = held.get(name)
        return [cell(rules.symbols[name], raw, row) for row in range(length)] if name in held else [None] * length

    maps, places, distances = open_maps(), column("location"), column("fault_distance")
    given = {name: np.array([_read(READERS[name], each, math.nan) for each in column(name)]) for name in COORDINATES}
    numbers: dict[Place | None, int] = {}
    named_in = np.array([numbers.setdefault(_read(read_place, each), len(numbers)) for each in places])
    found, reach = survey(maps, given, [*numbers], named_in), newest_reach()
    has_site = [any(each is not None for each in own) for own in zip(*map(column, OWN_SITE), strict=True)]
    for row in np.flatnonzero(~np.isnan([*given.values()]).all(axis=0)).tolist():
        site = found.sites[found.site_of[row]]
        distance: FaultDistances | None = _read(read_fault_distance, distances[row])
        is_wrong = (places[row] is not None and not site.named) or (distances[row] is not None and not distance)
        if is_wrong or (has_site[row] and not maps.held):
            continue
        places[row] = InputError([site.refusal]) if site.refusal else str(site.place)
        if groups := groups_at(site.place):
            distances[row] = combined(groups, found.distances(row), distance, reach).table or distances[row]
    return {**inputs, "location": places, "fault_distance": distances}


def _read(read: Any, raw: Any, otherwise: Any = None) -> Any:
    """The engine reads the same cell again, and tells what is wrong with it."""
    with suppress(InputError):
        return otherwise if raw is None else read(raw)
    return otherwise
