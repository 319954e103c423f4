"""Which column a heading names, however it is typed: `W`, `重量 W（kN）`, `W_kN` or `重　量`."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import NamedTuple

from twseismic.engine.text import plain
from twseismic.inputs.sources import converts
from twseismic.inputs.tables.stated_units import bare_unit, is_unit

BRACKETS = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]?")
WORD_BREAKS = re.compile(r"[\s_/,:.]+|(?<=[^\x00-\x7f])(?=[A-Za-z%])|(?<=[A-Za-z])(?=[^\x00-\x7f])")
_MULTIPLIER = re.compile(r"[\d百千仟萬]")


class Meaning(NamedTuple):
    """What a heading says. Only a portfolio's headings can name an edition."""

    name: str | None
    edition: str = ""
    unit: str = ""


def heading_key(heading: str) -> str:
    """A form in which two spellings of one heading are equal."""
    return re.sub(r"[\s_-]", "", plain(heading).lower()).replace("台", "臺").replace("周期", "週期")


def without_brackets(heading: str) -> str:
    return " ".join(BRACKETS.sub(" ", plain(heading)).split())


class Glossary(ABC):
    """The headings that one kind of table knows."""

    @abstractmethod
    def name_of(self, spelling: str) -> str | None:
        """The column that has exactly this heading."""

    @abstractmethod
    def unit_of(self, name: str) -> str | None:
        """The unit that a column is read into: empty for a pure number, and `None` for text."""

    @abstractmethod
    def suffices(self, meanings: Collection[Meaning]) -> bool:
        """Whether these known headings make a header."""

    def may_label_a_title(self, name: str) -> bool:
        """Whether a title may give one value under this name. Above another heading, it then names no column."""
        return False

    def loosely(self, heading: str) -> Meaning:
        """What an unknown heading means in a table that has no better column for it."""
        return Meaning(None)

    def completed(self, names: Sequence[str | None], columns: Sequence[Sequence[object]]) -> dict[int, str]:
        """The unknown columns that their first cells show the meaning of, by position."""
        return {}

    def lacks(self, name: str, present: Collection[str | None]) -> bool:
        return name not in present

    def find(self, cell: object) -> Meaning:
        """The column that a heading names, with its unit as typed."""
        typed = plain(str(cell)).strip("*: ")
        if name := self.name_of(typed):  # A label may have brackets of its own.
            return Meaning(name)
        name, unit = self._name_and_unit(without_brackets(typed))
        bracketed = [each for each in BRACKETS.findall(typed) if name is None or self.name_of(each.strip()) != name]
        remarks = [*filter(None, [unit, *map(bare_unit, bracketed)])]
        if any(map(is_unit, remarks)):  # Beside a unit, a remark changes nothing unless it is a multiplier.
            remarks = [each for each in remarks if is_unit(each) or _MULTIPLIER.search(each)]
        return Meaning(name, "", ", ".join(remarks))

    def _name_and_unit(self, stem: str) -> tuple[str | None, str]:
        if name := self.name_of(stem):
            return name, ""
        for found in WORD_BREAKS.finditer(stem):
            name, rest = self.name_of(stem[: found.start()]), stem[found.end() :]
            if name and self.name_of(rest) == name:  # The heading is in two languages.
                return name, ""
            if name and (unit := self.unit_of(name)) and converts(bare_unit(rest), unit):
                return name, bare_unit(rest)
        return None, ""
