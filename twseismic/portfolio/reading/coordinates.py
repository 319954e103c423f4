"""A register's coordinates become the cells of `location` and `fault_distance` that its rows leave empty."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import polars as pl
from attrs import frozen

from twseismic.codes import registry
from twseismic.codes.places import FaultDistances, Place, members, read_fault_distance
from twseismic.codes.places.coordinates import COORDINATES, DEGREES, METRES, READERS, read_pair
from twseismic.codes.places.faults import DISTANCE
from twseismic.codes.working.fault_distances import listed
from twseismic.documents.style import Style
from twseismic.engine import InputError, Note, Text
from twseismic.maps import notes
from twseismic.maps.areas import Rows
from twseismic.maps.distances import combined
from twseismic.maps.projection import Floats
from twseismic.maps.store import open_maps
from twseismic.maps.survey import Site, Survey, groups_at, newest_reach, survey
from twseismic.model.edition import edition
from twseismic.portfolio.reading.addresses import place_in
from twseismic.portfolio.reading.cells import NOT_GIVEN, as_input, refused_cell, shortened
from twseismic.portfolio.reading.layout import MAP_DISTANCE, MAP_LOCATION, POINT_IN_DOUBT, Field
from twseismic.portfolio.reading.vocabulary import PAIR
from twseismic.portfolio.texts import SEPARATOR, in_words

_PLAIN_PAIR = r"^\s*(\d+\.?\d*)\s*[, ]\s*(\d+\.?\d*)\s*$"
_UNREADABLE = math.inf
"""It stands for a cell that is no coordinate."""

_SET_ASIDE = Text("The coordinates are not used: {reason}", "未採用坐標：{reason}")
_IN_PLACE_OF_THE_ADDRESS = Note(
    "reading", Text("The address names no township, so the coordinates are used.", "無法由地址判定鄉鎮市區，改用坐標。")
)
_MAPS_USED = Text("Coordinates are read on these maps: {maps}.", "坐標依下列圖資判讀：{maps}。")
_OF_EDITIONS = Text("[{ids}] {note}", "[{ids}] {note}")
_DOUBTED = Text(
    "the maps raise a doubt about the site or its faults, which the column notes gives.",
    "依圖資，工址或其鄰近斷層有疑義，詳見 notes 欄。",
)


@frozen
class Located:
    """A block's columns, once the maps have been read."""

    location: pl.Series
    fault_distance: pl.Series
    notes: Sequence[pl.Series]
    shown: Sequence[pl.Series]
    """What the maps say, for the output and the ranking."""
    cautions: Mapping[Text, int]
    """How many rows have a note that could make the force unsafe."""


class _Said(NamedTuple):
    location: str | None = None
    """The row's location, where it changes."""
    notes: str | None = None
    is_unsafe: bool = False
    is_point_in_doubt: bool = False


class Locator:
    def __init__(self, distance: Field, style: Style) -> None:
        self._maps, self._rules, self._style = open_maps(), edition().rules, style
        self._field, self._unit = distance, " km" if distance.unit else ""
        self._said: dict[tuple[Site, bool, bool], _Said] = {}
        self._has_metres = False
        self._measured_in: set[Place] = set()

    @property
    def has_maps(self) -> bool:
        return bool(self._maps.held)

    @property
    def remarks(self) -> Iterator[Text]:
        """What holds for the whole list, once it has been read. A row's own notes keep to today's edition."""
        if not self.has_maps:
            yield notes.NOT_USED.wording
            return
        yield _MAPS_USED.fill(maps=[each.citation for each in self._maps.held])
        if self._has_metres:
            yield notes.TWD67
        if not self._maps.townships:
            yield notes.UNCHECKED.fill(named=Text("each row's township", "各列所填之行政區"))
        editions: dict[Text, list[str]] = {}
        for rules in filter(notes.has_older_map, registry):
            groups = {group for place in self._measured_in for group in listed(place, rules.tables["zones"])}
            if groups and self._maps.faults:
                absent = (note.statement for note in notes.without_a_trace(groups, self._maps.faults))
                for text in (notes.OLDER_MAP, *absent):
                    editions.setdefault(text, []).append(rules.id)
        yield from (_OF_EDITIONS.fill(ids=ids, note=text) for text, ids in editions.items())

    def __call__(
        self, cells: Mapping[str, pl.Series], location: pl.Series, distance: pl.Series, has_own_site: pl.Series
    ) -> Located:
        """`has_own_site` marks the rows that can do without their coordinates."""
        given = _figures(cells)
        is_given = ~np.isnan([*given.values()]).all(axis=0)
        self._has_metres |= bool((np.isnan(given[DEGREES[0]]) & ~np.isnan(given[METRES[0]])).any())
        addresses, named_in = _distinct(shortened(location))
        found = survey(self._maps, given, [*map(place_in, addresses)], named_in)
        sites, site_of = found.sites, found.site_of
        is_placed = is_given & np.array([not each.refusal for each in sites])[site_of]
        measured = self._measured(found, is_placed)
        completed, disputes, takes_the_map = self._with_given(found, is_placed, distance, measured)

        # What is said of a row depends on its site and on two flags. The last text is for a row without coordinates.
        keys = np.where(is_given, 4 * site_of + 2 * takes_the_map + has_own_site.to_numpy(), 4 * len(sites))
        distinct, positions = np.unique(keys, return_inverse=True)
        said = [
            self._say(sites[key // 4], bool(key & 2), bool(key & 1)) if key // 4 < len(sites) else _Said()
            for key in distinct.tolist()
        ]
        places, texts, is_unsafe, in_doubt = zip(*said, strict=True)
        is_unread = is_placed & _is_filled(location) & np.array([not each.named for each in sites])[site_of]
        unread = _texts([None, in_words(_IN_PLACE_OF_THE_ADDRESS, self._style)], is_unread.astype(np.intp))
        on_the_map = _texts([str(each.found) if each.found else None for each in sites], site_of)
        shown = [on_the_map.alias(MAP_LOCATION), measured.alias(MAP_DISTANCE)] if self.has_maps else []
        shown.append(pl.Series(POINT_IN_DOUBT, np.array(in_doubt)[positions]))
        doubted = np.array(is_unsafe)[positions] | disputes.is_not_null().to_numpy()
        cautions = {_DOUBTED: int(doubted.sum())}
        told = [unread, _texts(texts, positions), disputes]
        return Located(_texts(places, positions).fill_null(location), completed, told, shown, cautions)

    def _say(self, site: Site, takes_the_map: bool, has_own_site: bool) -> _Said:
        if (key := (site, takes_the_map, has_own_site)) not in self._said:
            said: list[Note] = []
            if not site.refusal:
                cell = str(site.place) if site.place != site.named else None
                said += notes.on_the_point(site)
                said += notes.on_the_place(site, self._rules) if site.found else []
                in_doubt = any(note.unsafe for note in said)
                said += notes.on_the_faults(site, self._maps, self._rules, takes_the_map)
                if takes_the_map and site.place and site.place.names_township:
                    self._measured_in.add(site.place)
            elif has_own_site:
                cell, in_doubt = None, self.has_maps
                said += [Note("ambiguous", _SET_ASIDE.fill(reason=site.refusal.text))] if self.has_maps else []
            else:
                cell, in_doubt = refused_cell(site.refusal.text), False
            words = SEPARATOR.join(in_words(note.without_advice(), self._style) for note in said)
            self._said[key] = _Said(cell, words or None, in_doubt or any(note.unsafe for note in said), in_doubt)
        return self._said[key]

    def _measured(self, found: Survey, is_placed: Any) -> pl.Series:
        """Cells like `車籠埔=1.5; 彰化=9`, with the nearest member of each listed group."""
        groups_of = [groups_at(each.place) for each in found.sites]
        is_nearest = {fault: np.zeros(len(is_placed), bool) for fault in found.km}
        for group in {group for groups in set(groups_of) for group in groups}:
            rows = np.flatnonzero(is_placed & np.array([group in groups for groups in groups_of])[found.site_of])
            if faults := sorted(members(group) & found.km.keys()):
                nearest = np.argmin([found.km[fault][rows] for fault in faults], axis=0)
                for position, fault in enumerate(faults):
                    is_nearest[fault][rows[nearest == position]] = True
        entries = [
            f"{fault}=" + _written(np.where(rows, np.minimum(found.km[fault], DISTANCE.most), math.nan)) + self._unit
            for fault, rows in is_nearest.items()
            if rows.any()
        ]
        if not entries:
            return pl.repeat(None, len(is_placed), dtype=pl.String, eager=True)
        joined = pl.select(pl.concat_str(map(pl.lit, entries), separator="; ", ignore_nulls=True)).to_series()
        return joined.set(joined == "", None)

    def _with_given(
        self, found: Survey, is_placed: Any, given: pl.Series, measured: pl.Series
    ) -> tuple[pl.Series, pl.Series, Any]:
        """The distances to use, the notes on those that the map disputes, and the rows that take any from the map."""
        is_given, reach = _is_filled(given), newest_reach()
        cells, takes_the_map = given.zip_with(pl.Series(is_given), measured), is_placed & ~is_given
        disputes, changed = np.zeros(len(given), np.intp), {}
        rows = np.flatnonzero(is_given & measured.is_not_null().to_numpy())
        groups_of = [groups_at(each.place) for each in found.sites] if rows.size else []
        for row, cell in zip(rows.tolist(), given.gather(rows), strict=True):
            if own := _distance(self._field, cell):
                both = combined(groups_of[found.site_of[row]], found.distances(row), own, reach)
                disputes[row], takes_the_map[row] = bool(both.disputed), bool(both.measured)
                if both.table:
                    unit = {name: self._unit * isinstance(km, float) for name, km in both.table.items()}
                    changed[row] = "; ".join(f"{name}={km}{unit[name]}" for name, km in both.table.items())
        dispute = in_words(notes.disputed(None, True).without_advice(), self._style)
        cells = cells.scatter([*changed], [*changed.values()]) if changed else cells
        return cells, _texts([None, dispute], disputes), takes_the_map


def _figures(cells: Mapping[str, pl.Series]) -> dict[str, Floats]:
    """The four coordinates, with NaN where one is not given. Registers write 0 for that too."""
    given = {name: _numbers(cells[name], name) for name in COORDINATES}
    if (rows := np.flatnonzero(_is_filled(cells[PAIR]) & np.isnan([*given.values()]).all(axis=0))).size:
        low, high = _pairs(cells[PAIR].gather(rows))
        given["latitude"][rows], given["longitude"][rows] = np.where(high > 360, [high, low], [low, high])
    # A heading like X坐標 or 經度 is found over either kind of figure, and their sizes tell which it is.
    for north, east, other_north, other_east in (("latitude", "longitude", *METRES[::-1]), (*METRES[::-1], *DEGREES)):
        sizes = np.array([given[north], given[east]])
        is_other = ((sizes > 10_000) & np.isfinite(sizes) if north in DEGREES else sizes < 360).all(axis=0)
        is_other &= np.isnan(given[other_north])
        given[other_north][is_other], given[other_east][is_other] = sizes[:, is_other]
        given[north][is_other] = given[east][is_other] = math.nan
    return given


def _numbers(cells: pl.Series, name: str) -> Floats:
    values: Floats = cells.cast(pl.Float64, strict=False).to_numpy().astype(float)
    if (rows := np.flatnonzero(np.isnan(values) & cells.is_not_null().to_numpy())).size:
        rows = rows[_is_filled(cells.gather(rows))]
        values[rows] = [_number(cell, name) for cell in cells.gather(rows)]
    return np.where(values == 0, math.nan, values)


def _number(cell: str, name: str) -> float:
    with suppress(InputError):
        return READERS[name](cell)
    return _UNREADABLE


def _pairs(cells: pl.Series) -> Floats:
    """A row of each pair's lesser figures, and one of the greater."""
    parts = cells.str.extract_groups(_PLAIN_PAIR).struct.unnest().cast(pl.Float64).to_numpy().astype(float)
    for row in np.flatnonzero(np.isnan(parts[:, 0])).tolist():
        pair = read_pair(cells[row])
        parts[row] = [*pair.values()] if pair else _UNREADABLE
    return np.sort(np.where(parts == 0, math.nan, parts), axis=1).T


def _written(numbers: Floats) -> pl.Series:
    return pl.Series(numbers, nan_to_null=True).cast(pl.String)


def _is_filled(cells: pl.Series) -> Any:
    return ~cells.str.contains(NOT_GIVEN).fill_null(True).to_numpy()


def _distinct(cells: pl.Series) -> tuple[list[str], Rows]:
    texts = cells.fill_null("")
    return texts.unique().sort().to_list(), texts.rank("dense").to_numpy().astype(np.intp) - 1


def _texts(texts: Sequence[str | None], positions: Rows) -> pl.Series:
    return pl.Series(texts, dtype=pl.String).gather(positions)


@lru_cache(maxsize=65536)
def _distance(field: Field, cell: str) -> FaultDistances | None:
    with suppress(InputError):  # The cell's own reader tells what is wrong with it.
        return read_fault_distance(as_input(field, cell))
    return None
