"""The headings that name an input, however they are typed, and those that only look as if they did."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import cached_property

from twseismic.codes.symbols.chapters import SUBJECT_OF
from twseismic.engine import Choice, Note, Number, Parsed, Text
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.engine.text import nearest, plain
from twseismic.inputs.attachments import ATTACHMENTS
from twseismic.inputs.tables.headings import WORD_BREAKS, Glossary, Meaning, heading_key, without_brackets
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
"""Each input's headings, beside its name and its Chinese label."""

_HINTS = {
    "T_dyn": r".*(period|週期).*|t[1xy]|tdyn.*",
    "permit_date": r"permit|建照|.*(建照|建造|執照).*[年日].*",
    "hn": r"h.?",
    "alpha_y": r"ay",
}
"""Headings that may well mean an input, but are not sure enough to be read as it."""


class Vocabulary(Glossary):
    """The headings of the inputs of every edition."""

    def __init__(self) -> None:
        held = (symbol for each in editions() for symbol in each.rules.symbols.values())
        self.symbols = {symbol.name: symbol for symbol in held if not symbol.internal}
        self._ids = [each.id for each in editions()]

    @cached_property
    def _names(self) -> dict[str, str]:
        labels = [(symbol.label.zh, name) for name, symbol in self.symbols.items()]
        others = [(spelling, name) for name, spellings in HEADINGS.items() for spelling in spellings]
        own = [(name, name) for name in reversed([*self.symbols, *ATTACHMENTS])]
        return {heading_key(spelling): name for spelling, name in [*labels, *others, *own]}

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
        """It is `None` for an input that is no quantity."""
        symbol = self.symbols.get(name)
        return (
            "km" if name == "fault_distance" else symbol.unit if symbol and isinstance(symbol.domain, Number) else None
        )

    def find(self, cell: object) -> Meaning:
        """The input that a heading names, with its edition and its unit as typed."""
        typed = plain(str(cell)).strip("* ")
        edition = re.search(r"@\s*([^\s(\[]*)", typed) or re.search(rf"\(({'|'.join(self._ids)}) ?年?版?\)", typed)
        typed = typed.replace(edition[0], "") if edition else typed
        return super().find(typed)._replace(edition=edition[1] if edition else "")

    def name_of(self, spelling: str) -> str | None:
        return spelling if spelling in self.symbols else self._names.get(heading_key(spelling))

    def suffices(self, meanings: Collection[Meaning]) -> bool:
        """A header has three inputs or more, as a title or a summary may have a known word or two."""
        return len({each[:2] for each in meanings}) >= 3

    def suggestion(self, heading: str, present: set[str]) -> Text:
        wanted = self.readable - present - {"name"}
        absent = {key: name for key, name in self._names.items() if name in wanted}
        typed = without_brackets(heading.partition("@")[0])
        key = heading_key(typed)
        of_edition = [
            f"{name}@{id}"
            for id in self._ids
            if id in key and (name := self.name_of(key.replace(id, "").strip("年版")))
        ]
        swapped = [name for known, name in absent.items() if len(known) > 1 and sorted(known) == sorted(key)]
        hinted = [name for name, pattern in _HINTS.items() if name in wanted and re.fullmatch(pattern, key)]
        stems = [self.name_of(typed[: found.start()]) for found in WORD_BREAKS.finditer(typed)]
        begun = [name for name in stems if name in self.readable and name not in ("name", "location")]
        within = [name for known, name in absent.items() if name in HEADINGS and not known.isascii() and known in key]
        if names := [*of_edition, *swapped, *hinted, *filter(None, begun[-1:]), *within]:
            return nearest(names[0], names[:1])
        return nearest(
            typed, [name if known == heading_key(name) else known for known, name in absent.items()], cutoff=0.75
        )
