"""The storeys of a building, as the members that stand in them refer to them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from attrs import frozen

from twseismic.codes.symbols.building import LABEL
from twseismic.engine import InputError, Text
from twseismic.engine.one_case.interpreter import Run
from twseismic.engine.text import plain
from twseismic.inputs.levels import rank

_EVERY = ("all", "全部", "各層")
_MARK = r"(?:fl?|樓|層)"


@frozen
class Storeys:
    """Each list runs bottom up. A storey without a name goes by its number."""

    names: Sequence[str]
    heights: Sequence[float]
    """In cm."""
    weights_above: Sequence[float]
    """What each storey's columns carry, in kgf."""

    @classmethod
    def of(cls, run: Run) -> Storeys:
        """Raises `InputError` where the run lacks them."""
        rows, weights = run["storey"], run["Wx"]
        return cls(
            [name or str(number) for number, name in enumerate(rows["name"], start=1)],
            [100 * each for each in rows["height"]],
            [1000 * sum(weights[at:]) for at in range(len(weights))],
        )

    def index(self, name: str) -> int | None:
        """Finds a storey by its name, or by its number from 1."""
        names, numbers = [plain(each).lower() for each in self.names], [str(at + 1) for at in range(len(self.names))]
        typed = plain(name).lower().removesuffix(".0")
        for known in (names, numbers):
            if typed in known:
                return known.index(typed)
        floors = [_floor(each + "f" if names == numbers else each) for each in names]
        # TEASPA's 2FL is the storey under the second floor, so it is never taken for an unnamed second storey.
        if (floor := _floor(typed)) and floors.count(floor) == 1 and not (names == numbers and typed.endswith("fl")):
            return floors.index(floor)
        return 0 if len(names) == 1 and not name else None

    def span(self, typed: str) -> list[int]:
        """The storeys that `2F`, `1F-3F`, `1, 3` or `all` stands for."""
        if plain(typed).lower() in _EVERY:
            return list(range(len(self.names)))
        if (alone := self.index(typed)) is not None:
            return [alone]
        typed = plain(typed)
        if mark := re.search(rf"(?i){_MARK}$", typed):  # In 2~4F the 2 is a floor's name too, and not a count from 1.
            typed = re.sub(r"(?<![A-Za-z\d])([\d一二三四五六七八九十]+)(?=\s*[-~–至,、;])", rf"\1{mark[0]}", typed)
        return sorted({at for part in re.split("[,、;]", typed) for at in self._range(part.strip())})

    def _range(self, typed: str) -> range:
        sides = [(typed[: each.start()], typed[each.end() :]) for each in re.finditer(r"\s*(?:[-~–至]|to)\s*", typed)]
        for pair in [(typed, typed), *sides]:
            first, last = map(self.index, pair)
            if first is not None and last is not None:
                return range(min(first, last), max(first, last) + 1)
        text = Text(
            'the building has no storey "{typed}". Give one of {names}, its number from 1, or a range like "1-3". '
            "Leave out a basement and a penthouse.",
            '建築物沒有「{typed}」這一層。請填 {names} 之一、由 1 起算之層數，或範圍如 "1-3"；地下室及屋突不必列入。',
        )
        raise InputError.of(text.fill(typed=typed, names=list(self.names)), "storey")


def _floor(name: str) -> float | None:
    """2F, 2FL, 2樓 and 二樓 are all floor 2."""
    return rank(name) if re.fullmatch(rf"[\d一二三四五六七八九十]+\s*{_MARK}", name) else None


def read_storey_text(raw: Any) -> str:
    """One storey or several, as text for `Storeys.span`."""
    parts = raw if isinstance(raw, list | tuple) else [raw]
    return ", ".join(str(LABEL.read(each)).strip().removesuffix(".0") for each in parts)
