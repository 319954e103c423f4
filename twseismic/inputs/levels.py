"""A building's levels as its files list them, and which way up the list runs."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from attrs import frozen

from twseismic.codes.symbols.numerals import with_digits
from twseismic.inputs.sources import Source

BASE = "base|基面|基礎"
_NUMERALS = "一二三四五六七八九"
_NUMBER = rf"\d{{1,3}}|[{_NUMERALS}]?十[{_NUMERALS}]?|[{_NUMERALS}]"
_ROOF = r"P?R(?:\d|F|$|oof)|PH|屋[頂突]|頂"
LEVEL_NAMES = rf"(?i)(?:{_ROOF}|G[FL]|B\d|地下(?:室$|{_NUMBER})|(?:stor[e]?y|level|[LF]|第|地上)? ?(?:{_NUMBER}))"
"""How the usual names of levels start."""
_RANGE = re.compile(
    rf"(?i)(.*?(?:{_NUMBER})\s*(?:FL?|[樓層])?)\s*(?:[~〜至到、,&/]|to|[-–—](?=.*(?:F|[樓層])))"
    rf"\s*([A-Z第]*(?:{_NUMBER}|RF).*)"
)
_COUNTED = re.compile(r"(?i)[×x*]\s*\d+\s*[層)]*$|\(共?\d+\s*層\)")
_TYPICAL = re.compile(r"(?i)標準|一般層|\btyp")
LEAST_STOREY_HEIGHT = 2.0


@frozen
class Level:
    """A floor, in m and tf. `height` is that of the storey under it."""

    name: str
    height: float | None = None
    weight: float | None = None
    is_floor: bool = True
    """It is false for a dummy level, such as a model has at the window sills."""
    live_load: float | None = None


def is_base(name: str) -> bool:
    return re.fullmatch(BASE, name, re.IGNORECASE) is not None


def is_roof(name: str) -> bool:
    return re.match(_ROOF, name, re.IGNORECASE) is not None


def is_ground_floor(name: str) -> bool:
    return rank(name) in (0, 1)


def is_underground(name: str) -> bool:
    return re.match(r"(?i)B\d|地下", name) is not None


def several_storeys(names: Sequence[str]) -> list[str]:
    """The names that stand for several storeys, like 3F~10F. In a chain like 1F~2F, 2F~3F, each is one storey."""
    ranges = {name: (rank(found[1]) or 0, rank(found[2]) or 0) for name in names if (found := _RANGE.match(name))}
    ends = sorted(sorted(pair) for pair in ranges.values())
    is_chain = len(ends) > 1 and all(a[1] == b[0] == a[0] + 1 for a, b in pairwise(ends))
    is_chain = is_chain and not ends[-1][0] + 1 < ends[-1][1] < 1000
    several = [name for name in names if (name in ranges and not is_chain) or _COUNTED.search(name)]
    for below, name, above in zip(names, names[1:], names[2:], strict=False):
        if is_typical(name) and 2 < abs((rank(above) or math.inf) - (rank(below) or 0)) < 200:
            several.append(name)
    return several


def is_typical(name: str) -> bool:
    """Whether it names a typical storey, and so may stand for several."""
    return _TYPICAL.search(name) is not None and rank(name) is None


def are_elevations(heights: Sequence[float]) -> bool:
    """Whether storey heights grow as no building's do. Among four or more, one step may be a mezzanine's."""
    return len(heights) > 2 and are_running_totals(heights, 2.5 if len(heights) == 3 else 1.5)


def are_running_totals(values: Sequence[float], least: float) -> bool:
    """Whether each value exceeds the last by at least `least`, as elevations do."""
    return len(values) > 1 and all(b - a >= least for a, b in pairwise([0, *values]))


def rank(name: str) -> float | None:
    """A number that grows with the level, for names like B1F, GFL, 2F, 三樓, STORY3, RF and R2F."""
    found = re.search(_NUMBER, name)
    number = int(with_digits(found[0])) if found else 0
    if is_roof(name):
        return 1000 * (1 + (name.upper().startswith("P") or "突" in name)) + number
    if is_underground(name):
        return -number
    return number if found or re.match(r"(?i)G(F|L)", name) else None


def direction_of(names: Sequence[str]) -> int:
    """It is 1 where the names run up, -1 where they run down, and 0 where they do not say."""
    ranks = [each for name in names if (each := rank(name)) is not None]
    if len(set(ranks)) > 1:
        return 1 if ranks == sorted(ranks) else -1 if ranks == sorted(ranks, reverse=True) else 0
    return is_roof(names[-1]) - is_roof(names[0])


def bottom_up(source: Source, names: Sequence[str], elevations: Mapping[str, float] | None = None) -> list[str]:
    """Orders the names by their elevations, by where the base stands, or by their numbers. It never guesses."""
    if elevations and all(name in elevations for name in names):
        return sorted(names, key=elevations.__getitem__)
    if len(names) < 2 or is_base(names[0]) or is_base(names[-1]):
        return [*names] if names and is_base(names[0]) else [*names][::-1]
    if direction := direction_of(names):
        return [*names][::direction]
    raise source.error(
        "it is not clear whether {names} run up or down. Add a row BASE at the foot, or a column Elevation.",
        "無法判斷 {names} 是由下而上或由上而下。請於最底層之下加一列 BASE，或加上 Elevation 欄。",
        names=list(names),
    )
