"""What a reader wants of a table, and the table as it was found, with its numbers in known units."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from attrs import field, frozen

from twseismic.engine import InputError, Text, units
from twseismic.engine.text import plain
from twseismic.inputs.sources import Source
from twseismic.inputs.tables import Heading, heading_key

STOREY = ["Story", "Story Name", "Level", "樓層", "層別"]
CASE = ["Load", "Load Case", "Load Case/Combo", "Output Case", "Case/Combo", "Combo", "載重", "載重組合"]


@frozen(slots=False)
class Layout:
    """`words` and `numbers` give each column's other headings; `numbers` also the unit that it is read into."""

    title: Text
    words: Mapping[str, Sequence[str]]
    numbers: Mapping[str, tuple[str, Sequence[str]]]
    needs: Sequence[Sequence[str]]
    """A table has at least one column of each group, and each of its rows fills one."""
    mark: Sequence[str] = field(kw_only=True)
    """The first of these that a table has tells its rows from scratch work."""
    last_row: str = field(default="", kw_only=True)
    """A pattern for the mark of the row that ends a table, which may be empty otherwise."""
    keeps_totals: bool = field(default=False, kw_only=True)

    @cached_property
    def spellings(self) -> dict[str, str]:
        others = {**self.words, **{name: spellings for name, (_, spellings) in self.numbers.items()}}
        return {spelling: name for name, spellings in others.items() for spelling in (name, *spellings)}

    @cached_property
    def known(self) -> dict[str, str]:
        return {heading_key(spelling): name for spelling, name in self.spellings.items()}


@frozen
class Row:
    number: int
    cells: Mapping[str, Any]
    """The filled ones."""

    def word(self, name: str) -> str:
        return plain(str(self.cells.get(name, ""))).removesuffix(".0")


@frozen
class Table:
    source: Source
    layout: Layout
    columns: Mapping[str, Heading]
    rows: Sequence[Row]

    def number(self, row: Row, name: str, unit: str | None = None) -> float:
        """In the layout's unit, or in `unit`. A cell's own unit comes first, then its column's, then the user's."""
        cell, target = row.cells.get(name), self.layout.numbers[name][0] if unit is None else unit
        bare = bare_number(cell)
        typed = "" if bare is None else self.unit_of(name, target)
        try:
            number = units.parse(str(cell or ""), target) if bare is None else units.convert(bare, typed, target)
            if not math.isfinite(number):
                raise InputError.of(Text("is not a finite number.", "不是有限的數值。"))
        except InputError as error:
            raise self.fault(row, name, error.problems[0].text) from None
        return number

    def as_typed(self, row: Row, name: str) -> float:
        """For a figure that only puts rows in order, and so needs no unit."""
        bare = bare_number(row.cells.get(name))
        return self.number(row, name) if bare is None else bare

    def unit_of(self, name: str, target: str) -> str:
        if self.columns[name].unit or target in ("", "rad"):
            return self.columns[name].unit
        theirs = {"tf": self.source.force, "m": self.source.length}
        if not all(theirs.get(each, True) for each in units.powers(target)):
            raise self.source.error(
                'the column "{column}" has no unit. Put it in the header, like D (cm), or name the file as '
                '{{ file = "{file}", units = "kgf, cm" }} with its own units.',
                "「{column}」欄沒有單位。請寫在標題中，如 D (cm)；或將檔名改寫為 "
                '{{ file = "{file}", units = "kgf, cm" }} 並填入實際單位。',
                column=self.columns[name].typed, file=self.source.path.name,
            )  # fmt: skip
        return re.sub(r"tf|m", lambda unit: theirs[unit[0]], target)

    def fault(self, row: Row, name: str, text: Text) -> InputError:
        return self.source.error(
            "row {row}, {column}: {text}", "第 {row} 列 {column}：{text}",
            row=row.number, column=self.columns[name].typed, text=text,
        )  # fmt: skip


def bare_number(cell: object) -> float | None:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    if re.fullmatch(r"[-+−\d.,eE]+", plain(str(cell))):
        with suppress(InputError):
            return units.parse(str(cell), "")
    return None
