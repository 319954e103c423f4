"""A building's levels as its files list them, and which way up the list runs."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from attrs import frozen

from twseismic.inputs.sources import Source

BASE = "base|基面|基礎"


@frozen
class Level:
    """A floor, in m and tf. `height` is that of the storey under it."""

    name: str
    height: float | None = None
    weight: float | None = None
    is_floor: bool = True
    """Not a dummy level, such as a model has at window sills."""


def is_base(name: str) -> bool:
    return re.fullmatch(BASE, name, re.IGNORECASE) is not None


def is_roof(name: str) -> bool:
    return re.match(r"(?i)P?R(\d|F|$|oof)|屋[頂突]|頂", name) is not None


def is_underground(name: str) -> bool:
    return re.match(r"(?i)B\d|地下", name) is not None


def bottom_up(source: Source, names: Sequence[str], elevations: Mapping[str, float] | None = None) -> list[str]:
    """By the elevations, by where the base stands, or by the names' numbers. Never by habit."""
    if elevations and all(name in elevations for name in names):
        return sorted(names, key=elevations.__getitem__)
    if len(names) < 2 or is_base(names[0]) or is_base(names[-1]):
        return [*names] if names and is_base(names[0]) else [*names][::-1]
    ranks = [rank for name in names if (rank := _rank(name)) is not None]
    if len(set(ranks)) > 1 and ranks in (sorted(ranks), sorted(ranks, reverse=True)):
        return [*names] if ranks[0] < ranks[-1] else [*names][::-1]
    raise source.error(
        "it is not clear whether {names} run up or down. Add a row BASE at the foot, or a column Elevation.",
        "無法判斷 {names} 是由下而上或由上而下。請於最底層之下加一列 BASE，或加上 Elevation 欄。",
        names=list(names),
    )


def _rank(name: str) -> float | None:
    """Of names like B1F, GFL, 2F, STORY3, RF and R2F."""
    digits = re.search(r"\d{1,3}", name)
    number = int(digits[0]) if digits else 0
    if is_roof(name):
        return 1000 * (1 + name.upper().startswith("P")) + number
    if is_underground(name):
        return -number
    return number if digits or re.match(r"(?i)G(F|L)", name) else None
