"""The headings that name an input, however they are typed, and those that only look as if they did."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from twseismic.codes.symbols.chapters import SUBJECT_OF
from twseismic.engine import Choice, InputError, Note, Number, Parsed, Text, units
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.engine.text import nearest, plain
from twseismic.inputs.attachments import ATTACHMENTS
from twseismic.inputs.tables import heading_key
from twseismic.model.building import WHOLE_BUILDING
from twseismic.model.edition import editions

FORCE, GOVERNS = "V_design", "governs"

HEADINGS = {
    "name": ["名稱", "建物名稱", "建築名稱"],
    "location": ["地址", "位置", "地點", "住址", "工址", "門牌地址", "建物地址", "address"],
    "permit_date": ["建照日期", "建造執照日期", "建照核發日期", "發照日期", "建照年月日"],
    "original_coefficient": ["原設計橫力係數", "原設計地震力係數"],
    "fault_distance": ["斷層距離", "距斷層距離"],
    "site_class": ["地盤種類", "地盤類別", "地盤分類", "地盤"],
    "vs30": ["剪力波速", "平均剪力波速"],
    "microzone": ["微分區"],
    "basin": ["臺北盆地"],
    "hn": ["樓高", "高度", "總高度", "總樓高", "建物高度", "建築高度", "建築物高度", "height"],
    "W": ["重量", "總重", "總重量", "建物重量", "建築物重量", "weight"],
    "frame": ["構造", "構造別", "構造類別", "構造種類", "構造型式", "結構型式", "結構形式", "構架"],
    "R": ["韌性容量"],
    "alpha_y": ["αy", "起始降伏放大倍數", "降伏放大倍數"],
    "system": ["結構系統", "結構系統項次"],
    "T_dyn": ["分析週期"],
    "use_class": ["用途分類"],
}
"""Beside its name and its Chinese label."""

_HINTS = {
    "T_dyn": r".*(period|週期).*|t[1xy]|tdyn.*",
    "permit_date": r"permit|建照|.*(建照|建造|執照).*[年日].*",
    "hn": r"h.?",
    "alpha_y": r"ay",
}
"""Headings that may well mean an input, but are not sure enough to be read as it."""

_BRACKETS = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]?")
_BREAKS = re.compile(r"[\s_/,:.]+|(?<=[^\x00-\x7f])(?=[A-Za-z])|(?<=[A-Za-z])(?=[^\x00-\x7f])")


class Meaning(NamedTuple):
    name: str | None
    edition: str = ""
    unit: str = ""


def _key(heading: str) -> str:
    return heading_key(plain(heading)).replace("台", "臺").replace("周期", "週期")


def converts(unit: str, target: str) -> bool:
    try:
        return bool(unit and units.convert(1, unit, target))
    except InputError:
        return False


class Vocabulary:
    """Of every edition."""

    def __init__(self) -> None:
        held = (symbol for each in editions() for symbol in each.rules.symbols.values())
        self.symbols = {symbol.name: symbol for symbol in held if not symbol.internal}
        self._ids = [each.id for each in editions()]

    @cached_property
    def _names(self) -> dict[str, str]:
        labels = [(symbol.label.zh, name) for name, symbol in self.symbols.items()]
        others = [(spelling, name) for name, spellings in HEADINGS.items() for spelling in spellings]
        own = [(name, name) for name in reversed([*self.symbols, *ATTACHMENTS])]
        return {_key(spelling): name for spelling, name in [*labels, *others, *own]}

    @cached_property
    def readable(self) -> frozenset[str]:
        """What fits in a cell, and bears on the force, its notes or the ratio."""
        bearing = set(WHOLE_BUILDING)
        for rules in (each.rules for each in editions()):
            checks = [check for name in dependencies(rules, (FORCE,)) for check in rules.checks.get(name, ())]
            noted = [n for c in checks if isinstance(c.then, Note) for n in (*c.names, *c.when.asks_about)]
            bearing |= {*dependencies(rules, (FORCE,)), *(dependencies(rules, tuple(noted)) - SUBJECT_OF.keys())}
        fitting = {name for name, symbol in self.symbols.items() if isinstance(symbol.domain, Number | Choice | Parsed)}
        return frozenset(bearing & fitting - {FORCE})

    def unit_of(self, name: str) -> str | None:
        """Nothing, for an input that is no quantity."""
        symbol = self.symbols.get(name)
        return (
            "km" if name == "fault_distance" else symbol.unit if symbol and isinstance(symbol.domain, Number) else None
        )

    def find(self, cell: object) -> Meaning:
        """The input that a heading names, with its edition and its unit as typed."""
        typed = plain(str(cell)).strip("* ")
        edition = re.search(r"@\s*([^\s(\[]*)", typed) or re.search(rf"\(({'|'.join(self._ids)}) ?年?版?\)", typed)
        typed = typed.replace(edition[0], "") if edition else typed
        if name := self._name(typed):  # A label may have brackets of its own.
            return Meaning(name, edition[1] if edition else "")
        name, unit = self._name_and_unit(_BRACKETS.sub(" ", typed).strip())
        remarks = [each.strip() for each in _BRACKETS.findall(typed) if name is None or self._name(each) != name]
        return Meaning(name, edition[1] if edition else "", ", ".join(filter(None, [unit, *remarks])))

    def _name_and_unit(self, stem: str) -> tuple[str | None, str]:
        """As in `W`, `重量 W`, `W_kN` and `重量kN`."""
        if name := self._name(stem):
            return name, ""
        for found in _BREAKS.finditer(stem):
            name, rest = self._name(stem[: found.start()]), stem[found.end() :]
            if name and self._name(rest) == name:
                return name, ""
            if name and (unit := self.unit_of(name)) and converts(rest, unit):
                return name, rest
        return None, ""

    def _name(self, spelling: str) -> str | None:
        return spelling if spelling in self.symbols else self._names.get(_key(spelling))

    def score(self, row: Sequence[Any]) -> int:
        """A title or a summary may have a known word or two."""
        meanings = [self.find(cell) for cell in row if isinstance(cell, str) and len(cell) < 100]
        count = len({each[:2] for each in meanings if each.name})
        return count if count >= 3 else 0

    def suggestion(self, heading: str, present: set[str]) -> Text:
        wanted = self.readable - present - {"name"}
        absent = {key: name for key, name in self._names.items() if name in wanted}
        typed = _BRACKETS.sub(" ", heading.partition("@")[0]).strip()
        key = _key(typed)
        of_edition = [
            f"{name}@{id}" for id in self._ids if id in key and (name := self._name(key.replace(id, "").strip("年版")))
        ]
        swapped = [name for known, name in absent.items() if len(known) > 1 and sorted(known) == sorted(key)]
        hinted = [name for name, pattern in _HINTS.items() if name in wanted and re.fullmatch(pattern, key)]
        stems = [self._name(typed[: found.start()]) for found in _BREAKS.finditer(typed)]
        begun = [name for name in stems if name in self.readable and name not in ("name", "location")]
        within = [name for known, name in absent.items() if name in HEADINGS and not known.isascii() and known in key]
        if names := [*of_edition, *swapped, *hinted, *filter(None, begun[-1:]), *within]:
            return nearest(names[0], names[:1])
        return nearest(typed, [name if known == _key(name) else known for known, name in absent.items()], cutoff=0.75)
