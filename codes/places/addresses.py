"""From an address to its township and, in Taipei and New Taipei, its village."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from attrs import frozen

from twseismic.codes.places.coordinates import read_pair
from twseismic.codes.places.english import in_english
from twseismic.codes.places.gazetteer import Naming, Township, compact, fold, namings, townships
from twseismic.engine import InputError, Text
from twseismic.engine.text import nearest, plain

ZONED_BY_VILLAGE = ("臺北市", "新北市")

_BEFORE_THE_COUNTY = re.compile(r"^(?:\d[\d.-]*|中華民國|(?:臺灣|福建)省?)*")
"""A postcode, or the number that a list gives the county."""
_POSTCODE = re.compile(r"^\d{3}(?:-?\d{2,3})?(?![\d鄰號])")
_SHORT_NAMES = {
    "北市": "臺北市",
    "中市": "臺中市",
    "南市": "臺南市",
    "高市": "高雄市",
    "竹市": "新竹市",
    "竹縣": "新竹縣",
}
_LIKE_A_TOWNSHIP = re.compile(r"[^\d路街里村]{1,3}?(?:[鄉鎮市]|(?<![園社業])區)(?![路街場])")
_VILLAGE = re.compile(r"([^\d]{2,3}?)里(?!路|街|大道)|([^\d]{2})村(?!路|街|大道)")
HOUSE_NUMBER = r"\d[\d之-]*(?:[號巷弄鄰樓]|地號).*"
"""An address names the same place with `1號` for this pattern, so many share one reading."""


@cache
def leading_place() -> str:
    """A pattern for the start of an address written in full. Without its last character, it reads as the whole does.

    So a million addresses need a few thousand readings. It has no look-ahead, which polars lacks.
    """

    def names(by_village: bool) -> str:
        held = (name for name in townships() if name.startswith(ZONED_BY_VILLAGE) == by_village)
        return "|".join(name.replace("臺", "[臺台]") for name in held)

    start = rf"(?:[\[(]?[0-9]{{3,6}}[\])]? ?)?(?:{names(False)}|(?:{names(True)})[一-龥]{{2}}里)"
    return rf"^{start}(?:[^\W路街大]|大[^\W道])"


@frozen
class Place:
    township: str
    """County and township, by today's names. It is the county or city alone where the address names no township."""
    village: str = ""
    zoned_as: str = ""
    """Another village, whose zone is tried where an older table omits this one."""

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
    text = _from_the_county(typed)
    found = _in_chinese(text) or dict.fromkeys(in_english(typed), re.sub(r"[\x00-\x7f]", "", text))
    if len(found) > 1:
        wording = Text(
            '"{typed}" may be any of {names}. Write the one you mean.', "「{typed}」可能是 {names}，請寫明縣市。"
        )
        raise InputError.of(wording.fill(typed=typed, names=[str(township) for township in found]))
    if not found:
        if (start := _later_county(text)) > 0:
            return _read_place(compact(typed)[start - len(text) :])
        if (county := _counties().get(text[:3])) and not _LIKE_A_TOWNSHIP.match(text, 3):
            return Place(county)
        raise _unknown(typed, text)
    [(township, rest)] = found.items()
    rest = _POSTCODE.sub("", rest).removeprefix(township.county).removeprefix(fold(township.name))
    village = _VILLAGE.match(rest) if township.county in ZONED_BY_VILLAGE else None
    if not village:
        return Place(str(township))
    start = fold(typed).rfind(rest)  # The village keeps the characters that it was typed with.
    name = village[1] or village[2]
    return Place(str(township), f"{compact(typed)[start : start + len(name)] if start >= 0 else name}里")


def _from_the_county(typed: str) -> str:
    """The folded address, without a postcode before or after the county, and with the county once and in full."""
    text = _BEFORE_THE_COUNTY.sub("", fold(typed))
    if text[:2] in _SHORT_NAMES:
        text = _SHORT_NAMES[text[:2]] + text[2:]
    if (county := text[:3]) not in _counties():
        return text
    rest = _POSTCODE.sub("", text[3:])
    # 桃園縣桃園市 names a township, but 桃園市桃園市中壢區 and 新竹縣新竹市 repeat or correct the county.
    is_repeated = rest[:3] in _counties() and rest[:2] == county[:2]
    return rest if is_repeated and (_in_chinese(rest) or not _in_chinese(county + rest)) else county + rest


def _later_county(text: str) -> int:
    """Where the one county starts in an address that begins with something else, such as a science park; or else 0."""
    starts = [at for at in range(len(text)) if text[at : at + 3] in _counties()]
    return starts[0] if len(starts) == 1 and _in_chinese(text[starts[0] :]) else 0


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
        county, rest = _counties()[text[:3]], text[3:]
        return _starting(rest, [county]) or _with_another_suffix(rest, county)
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


def _with_another_suffix(text: str, county: str) -> dict[Township, str]:
    """Lists keep 鄉 or 鎮 long after a township has become a 市 or a 區."""
    return {
        naming.township: text[len(naming.name) :]
        for naming in _by_first_character().get(text[:1], ())
        if naming.current and naming.county == county and re.match(f"{naming.name[:-1]}[鄉鎮市區]", text)
    }


def _unknown(typed: str, text: str) -> InputError:
    if pair := read_pair(typed):
        mend = Text("these are coordinates. Give them as {x} and {y}.", "此為坐標，請改填 {x} 及 {y}。")
        x, y = pair
        return InputError.of(mend.fill(x=x, y=y))
    known = townships()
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
