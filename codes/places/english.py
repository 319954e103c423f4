"""Townships in an English address, whose parts come in any order."""

from __future__ import annotations

import re
from functools import cache

from twseismic.codes.places.gazetteer import Township, townships
from twseismic.engine.text import plain

_SHORT_FORMS = {"dist": "district", "twp": "township"}


def in_english(typed: str) -> list[Township]:
    """Every township that the address may mean."""
    parts = [_words(part) for part in plain(typed).split(",")]
    whole = " ".join(parts)
    everywhere = list(townships().values())
    in_county = (
        [each for each in everywhere if f" {_words(each.county_en)} " in f" {whole} "]
        or [each for each in everywhere if _stem(each.county_en) in {*parts, *whole.split()[:1], *whole.split()[-1:]}]
        or everywhere
    )
    in_full = [each for each in in_county if f" {_words(each.name_en)} " in f" {whole} "]
    return in_full or [each for each in in_county if _stands_alone(each, parts)]


def _stands_alone(township: Township, parts: list[str]) -> bool:
    """Without its "District" a name may as well be a road's or a county's, so nothing else may stand beside it."""
    name, county = _stem(township.name_en), _stem(township.county_en)
    beside_county = rf"{name} {county}(?: city| county)?|{county}(?: city| county)? {name}"
    return name != county and any(part == name or re.fullmatch(beside_county, part) for part in parts)


@cache
def _stem(name: str) -> str:
    return _words(name).rpartition(" ")[0]


def _words(text: str) -> str:
    # Two-word names are joined, lest they also match Taipei City and Central District.
    joined = re.sub(r"(new)\s+(taipei)|(west)\s+(central)|['’]", r"\1\2\3\4", text.lower())
    return " ".join(_SHORT_FORMS.get(word, word) for word in re.findall("[a-z]+", joined))
