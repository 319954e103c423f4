"""Faults by name, and the distances that a user gives to them."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from attrs import field, frozen

from twseismic.engine import InputError, Number, Problem, Text
from twseismic.engine.declarations.tables import read_rows
from twseismic.engine.text import figure, nearest, plain

FAR = "far"
DISTANCE = Number("km", least=0, most=500)
_MILLIMETRE = 1e-6
_SAYS_FAR = re.compile(rf"{FAR}|遠(?:離(?:斷層)?)?|非近斷層(?:區域?|工址)?|[無非不][鄰臨]近斷層|無(?:活動)?斷層")
_BEYOND = re.compile(r"(?:>(?!=)|大於(?!等於)|超過|逾|over )(.+)|(.+)以外")
_AT_LEAST = re.compile(r"(?:>=|[≥≧]|大於等於)(.+)|(.+?)(?:\(含\))?(?:以上|\+)")
_ROWS = Path(__file__).with_name("faults.csv")


def _key(name: str) -> str:
    return re.sub(r"斷層|全段|[(]?[南北]段[)]?|fault|[-\s–—─_]", "", plain(name).lower())


@cache
def _faults_by_key() -> dict[str, list[str]]:
    return {
        _key(name): row["faults"].split(";")
        for row in read_rows(_ROWS)
        for name in (row["name"], *row["also_spelt"].split(";"))
    }


@lru_cache(maxsize=1024)
def members(name: str) -> frozenset[str]:
    """The faults that a name stands for: one fault, a region, or several joined as the tables join them."""
    keys = re.split("[/、與;,]", _key(name))
    if not all(key in _faults_by_key() for key in keys):
        known = [row["name"] for row in read_rows(_ROWS)]
        suggestion = nearest(_key(name), known, 0.5) or Text(" The faults are {known}.", "可用：{known}。").fill(
            known=known
        )
        wording = Text(
            'no edition lists a fault called "{name}".{suggestion}', "各版規範均無「{name}」這條斷層。{suggestion}"
        )
        raise InputError.of(wording.fill(name=name, suggestion=suggestion))
    return frozenset(fault for key in keys for fault in _faults_by_key()[key])


def _kin(name: str) -> set[str]:
    return {row["kin"] for row in read_rows(_ROWS) if row["kin"] and row["name"] in members(name)}


@frozen
class FaultDistances:
    """Kilometres by the name that the user gave; infinite for a fault that is said to be far."""

    by_name: tuple[tuple[str, float], ...]
    is_rounded: bool = field(default=False, kw_only=True)
    """Whether the kilometres only stand for those of many rows of a portfolio, so that no note may print them."""

    def names_for(self, group: str) -> list[str]:
        """The names given for the group's own faults; failing those, for faults that some edition groups with them."""
        names = [name for name, _ in self.by_name]
        own = [name for name in names if not name or members(name) & members(group)]
        return own or [name for name in names if _kin(name) & _kin(group)]

    def to(self, group: str) -> float | None:
        """The shortest distance given for the group."""
        return min((km for name, km in self.by_name if name in self.names_for(group)), default=None)

    @property
    def all_far(self) -> bool:
        """True of the plain answer "far". A table never speaks for the faults that it leaves out."""
        return False

    @property
    def text(self) -> Text:
        far = Text("far", "非近斷層")
        each = [(name, far if math.isinf(km) else f"{figure(km, 5)}\u00a0km") for name, km in self.by_name]
        if self.all_far:
            return Text("far from every fault", "皆非近斷層")
        return Text("{all}", "{all}").fill(all=[Text("{n} {d}", "{n} {d}").fill(n=n, d=d) if n else d for n, d in each])

    def __str__(self) -> str:
        return ", ".join(f"{name} {FAR if math.isinf(km) else figure(km) + ' km'}" for name, km in self.by_name)


@frozen
class OneDistance(FaultDistances):
    """The same distance to every fault, under the empty name."""

    @property
    def all_far(self) -> bool:
        return math.isinf(self.by_name[0][1])

    def names_for(self, group: str) -> list[str]:
        return [""]

    def to(self, group: str) -> float:
        return self.by_name[0][1]

    def __str__(self) -> str:
        return super().__str__().strip()


@frozen
class MinimumDistance(OneDistance):
    """Every fault is known only to be farther than this, as a register writes `>15`."""

    @property
    def km(self) -> float:
        return self.by_name[0][1]

    @property
    def text(self) -> Text:
        return Text("over {km} km", "大於 {km} km").fill(km=self.km)

    def __str__(self) -> str:
        return f">{figure(self.km)} km"


def read_fault_distance(raw: object) -> FaultDistances:
    if not isinstance(raw, Mapping):
        return (isinstance(raw, str) and _read_minimum(plain(raw))) or OneDistance((("", _read_distance(raw)),))
    if not raw:
        raise InputError.of(Text('names no fault. Give a distance, or "far".', '未列任何斷層。請填距離，或 "far"。'))
    distances, problems = [], []
    for name, distance in raw.items():
        try:
            members(str(name))
            distances.append((str(name), _read_distance(distance)))
        except InputError as error:
            problems += [Problem((f".{name}",), problem.text) for problem in error.problems]
    if problems:
        raise InputError(problems)
    return FaultDistances(tuple(distances))


def _read_minimum(typed: str) -> MinimumDistance | None:
    if not (found := _BEYOND.fullmatch(typed) or _AT_LEAST.fullmatch(typed)):
        return None
    km = DISTANCE.read(found[1] or found[2])
    return MinimumDistance((("", km if found.re is _BEYOND else max(km - _MILLIMETRE, 0)),))


def _read_distance(raw: object) -> float:
    return math.inf if isinstance(raw, str) and _SAYS_FAR.fullmatch(plain(raw).lower()) else DISTANCE.read(raw)
