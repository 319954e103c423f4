"""From an address to its township and, in Taipei and New Taipei, its village."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from attrs import frozen

from twseismic.codes.places.english import in_english
from twseismic.codes.places.gazetteer import Naming, Township, compact, fold, namings, townships
from twseismic.engine import InputError, Text
from twseismic.engine.text import nearest, plain

ZONED_BY_VILLAGE = ("臺北市", "新北市")

_BEFORE_THE_COUNTY = re.compile(r"^(?:\d{3}(?:-?\d{2,3})?|中華民國|(?:臺灣|福建)省?)*")
_VILLAGE = re.compile(r"([^\d]{2,3}?)里(?!路|街|大道)|([^\d]{2})村(?!路|街|大道)")
HOUSE_NUMBER = r"^([\d\s-]*[^\dA-Za-z\s-][^\dA-Za-z]*)\d.*"
"""A Chinese address names the same place with any digit after this pattern's group, so many share one reading."""


@cache
def leading_place() -> str:
    """A pattern for the start of an address written in full. Without its last character, it reads as the whole does.

    So a million addresses need a few thousand readings. It has no look-ahead, which polars lacks.
    """

    def names(by_village: bool) -> str:
        held = (name for name in townships() if name.startswith(ZONED_BY_VILLAGE) == by_village)
        return "|".join(name.replace("臺", "[臺台]") for name in held)

    start = rf"(?:[0-9]{{3}}|[0-9]{{5,6}})?(?:{names(False)}|(?:{names(True)})[一-龥]{{2}}里)"
    return rf"^{start}(?:[^\W路街大]|大[^\W道])"


@frozen
class Place:
    township: str
    """County and township, by today's names. It is the county or city alone where the address names no township."""
    village: str = ""

    @property
    def county(self) -> str:
        return townships()[self.township].county if self.names_township else self.township

    @property
    def names_township(self) -> bool:
        return self.township in townships()

    @property
    def zoned_by_village(self) -> bool:
        return self.township.startswith(ZONED_BY_VILLAGE)

    def __str__(self) -> str:
        return self.township + self.village


def read_place(raw: object) -> Place:
    if not isinstance(raw, str) or not plain(raw):
        raise InputError.of(Text("must be a place, like 臺中市霧峰區.", "須為地名，例如臺中市霧峰區。"))
    return _read_place(raw)


@lru_cache(maxsize=4096)
def _read_place(typed: str) -> Place:
    text = _BEFORE_THE_COUNTY.sub("", fold(typed))
    found = _in_chinese(text) or dict.fromkeys(in_english(typed), re.sub(r"[\x00-\x7f]", "", text))
    if len(found) > 1:
        wording = Text(
            '"{typed}" may be any of {names}. Write the one you mean.', "「{typed}」可能是 {names}，請寫明縣市。"
        )
        raise InputError.of(wording.fill(typed=typed, names=[str(township) for township in found]))
    if not found:
        raise _unknown(typed, text)
    [(township, rest)] = found.items()
    village = _VILLAGE.match(rest) if township.county in ZONED_BY_VILLAGE else None
    if not village:
        return Place(str(township))
    start = fold(typed).rfind(rest)  # The village keeps the characters that it was typed with.
    name = village[1] or village[2]
    return Place(str(township), f"{compact(typed)[start : start + len(name)] if start >= 0 else name}里")


@cache
def _counties() -> dict[str, str]:
    """Each county's present name, by its present or former one."""
    return {naming.county: naming.township.county for naming in namings()}


@cache
def _by_first_character() -> dict[str, list[Naming]]:
    index: dict[str, list[Naming]] = {}
    for naming in namings():
        index.setdefault(naming.name[0], []).append(naming)
    return index


def _in_chinese(text: str) -> dict[Township, str]:
    """The townships that the text may start with, each with what follows it."""
    if text[:3] in _counties():
        return _starting(text[3:], [_counties()[text[:3]]])
    like_its_start = [county for name, county in _counties().items() if name[:2] == text[:2]]
    return _starting(text, _counties().values()) or _starting(text[2:], like_its_start)


def _starting(text: str, counties: Iterable[str]) -> dict[Township, str]:
    within = set(counties)
    candidates = [naming for naming in _by_first_character().get(text[:1], ()) if naming.township.county in within]
    for current in (True, False):
        found = {
            n.township: text[len(n.name) :] for n in candidates if n.current == current and text.startswith(n.name)
        }
        if found:
            return found
    # 霧峰 without its 區, or 那瑪夏鄉 with the suffix of some years.
    return {
        n.township: "" for n in candidates if len(n.name) > 2 and n.name[:-1] in (text, re.sub("[鄉鎮市區]$", "", text))
    }


def _unknown(typed: str, text: str) -> InputError:
    known = townships()
    if text[:3] in _counties() and not re.match(".{4,6}[鄉鎮市區]", text):
        wording = Text('"{typed}" names no township. Add one of {names}.', "「{typed}」缺少鄉鎮市區，請加上：{names}。")
        names = [township.name for township in known.values() if township.county == _counties()[text[:3]]]
        return InputError.of(wording.fill(typed=typed, names=names))
    if text.isascii():
        suggestion = nearest(typed, [f"{each.name_en}, {each.county_en}" for each in known.values()], cutoff=0.5)
    else:
        alone = _starting(text[3:], _counties().values())  # The right township under the wrong county.
        by_name = [name for name, township in known.items() if nearest(text[:3], [township.name])]
        suggestion = (
            nearest(text[:6], map(str, alone), 0) or nearest(text[:6], known, 0.65) or nearest(text, by_name, 0)
        )
    wording = Text(
        'no township is called "{typed}". Start with the county and the township.{suggestion}',
        "查無「{typed}」，請以縣市及鄉鎮市區開頭。{suggestion}",
    )
    return InputError.of(wording.fill(typed=typed, suggestion=suggestion))
