"""One place from a register's columns for the county, the township, the village and the street address."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from twseismic.codes.places import Place, read_place
from twseismic.codes.places.gazetteer import fold
from twseismic.engine import InputError, Note, Text
from twseismic.engine.text import plain
from twseismic.portfolio.reading.cells import is_given

_DISAGREE = Text(
    "The address is in {used}, which is used. The other columns say {other}.",
    "地址位於{used}（採用），其他欄位則為{other}。",
)
_AS_THE_OTHERS = Text(
    "A district that several cities have is taken to be in {county}, like the rest of the list.",
    "多個縣市同名之行政區，比照清冊其餘各列視為位於{county}。",
)
_FEWEST_TOWNSHIPS = 3
"""Fewer do not show that a list is of one county."""
_CODE = re.compile(r"^[\W\d]+|[\W\d]+$")
"""The number that a list puts beside a name, as in [01]新北市."""


@lru_cache(maxsize=65536)
def joined_place(
    county: str | None, township: str | None, village: str | None, address: str | None
) -> tuple[str | None, Note | None]:
    """What to read as the row's location. The address has the last word, and the other columns complete it."""
    address = address if address and is_given(address) else ""
    own = place_in(address)
    prefix, listed = _in_columns(county or (own and own.county), township)
    if listed and not (own and own.names_township) and (not own or own.county == listed.county):
        street = fold(address).rpartition(listed.county)[2]
        in_county = place_in(listed.county + street)
        own = in_county if in_county and in_county.names_township else place_in(listed.township + street) or listed
    if not own:
        return prefix + address or None, None
    if listed and listed.township not in (own.township, own.county):
        return str(own), _disagreement(own, listed)
    by_column = _with_village(own, village) or listed
    if not (by_column and by_column.village):
        return str(own), None
    if own.village and fold(own.village) != fold(by_column.village):
        return str(own), _disagreement(own, by_column)
    return str(by_column), None


class SoleCounty:
    """A city's own list often leaves out the city, though several cities have a 中正區 or a 東區."""

    def __init__(self) -> None:
        self._counties: set[str] = set()
        self._townships: set[str] = set()

    def learn(self, cells: Iterable[str]) -> None:
        for place in filter(None, map(place_in, cells)):
            self._counties.add(place.county)
            self._townships.add(place.township)
            if self.is_ruled_out:
                return

    @property
    def is_ruled_out(self) -> bool:
        return len(self._counties) > 1

    def complete(self, cell: str | None) -> tuple[str | None, Note | None]:
        """The cell after the county of all the other rows, if it starts with one of that county's townships."""
        if cell and len(self._counties) == 1 and len(self._townships) >= _FEWEST_TOWNSHIPS and not place_in(cell):
            [county] = self._counties
            if (found := place_in(county + cell)) and found.names_township:
                wording, brief = _AS_THE_OTHERS.fill(county=county), Text(f"In {county}.", f"位於{county}。")
                return str(found), Note("assumed", wording, unsafe=True, brief=brief)
        return cell, None


def names_its_township(address: str) -> bool:
    return bool((place := place_in(address)) and place.names_township)


@lru_cache(maxsize=4096)
def _in_columns(county: str | None, township: str | None) -> tuple[str, Place | None]:
    """The two cells as one text, and the place that they name. Either cell may have both names."""
    county, township = (_name(cell) for cell in (county, township))
    text = f"{township}, {county}" if county and township and township.isascii() else county + township
    return text, place_in(text) or place_in(township) or place_in(county)


def _with_village(place: Place, cell: str | None) -> Place | None:
    if not (place.zoned_by_village and place.names_township and (name := _name(cell))):
        return None
    name = fold(name).removeprefix(place.county).removeprefix(place.township.removeprefix(place.county))
    if len(re.findall("..[里村]", name)) > 1:  # A shelter may serve several villages.
        return None
    return place_in(place.township + name + ("里" if len(name) == 2 else ""))


def _name(cell: str | None) -> str:
    return _CODE.sub("", plain(cell)) if cell and is_given(cell) else ""


@lru_cache(maxsize=65536)
def place_in(text: str) -> Place | None:
    with suppress(InputError):
        return read_place(text)
    return None


def _disagreement(used: Place, other: Place) -> Note:
    return Note("ambiguous", _DISAGREE.fill(used=used, other=other))
