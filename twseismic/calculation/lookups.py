"""Where in a table a value was read: its row and, for an interpolation, both of its ends."""

from __future__ import annotations

import ast
import math
from collections.abc import Iterator
from typing import Any

from attrs import frozen

from twseismic.documents.style import Style
from twseismic.engine import Edition, Table, Text
from twseismic.engine.declarations.compiler import compile_for_case
from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.operations import at_most, equal
from twseismic.engine.text import figure

_ANY_KEY = Text("the whole district", "全區")


@frozen
class Lookup:
    """One value from a table."""

    table: Table
    column: str
    keys: tuple[Any, ...]
    key_words: tuple[Any, ...]
    """What a reader calls each of the keys."""
    position: float | None
    unit: str
    """The unit of the position."""
    of_a_series: bool

    @property
    def value(self) -> Any:
        return self.table.look_up(self.column, *self.keys, *([self.position] if self.table.axis else []))

    def _entries(self) -> list[tuple[float, float]]:
        """The places on the table's axis on either side of the position, each with its value."""
        position, rows = self.position or 0, self.table.index[self.keys]
        entries = [(row[self.table.axis], row[self.column]) for row in rows if row[self.column] is not None]
        beyond = next((at for at, (node, _) in enumerate(entries) if at_most(position, node)), len(entries))
        if self.table.linear_in and beyond < len(entries) and equal(position, entries[beyond][0]):
            return [entries[beyond]]
        return [entry for entry in entries[max(beyond - 1, 0) : beyond + 1] if math.isfinite(entry[0])]

    def interpolated_from(self) -> list[float]:
        """The values at both ends, if it is an interpolation."""
        values = [value for _, value in self._entries()]
        return values if self.table.linear_in and len(values) == 2 else []

    def interval(self) -> str:
        """The stretch of the table's axis in which the position lies."""
        nodes, position = [node for node, _ in self._entries()], self.position or 0
        if len(nodes) == 2:
            return f"{figure(nodes[0])}～{self.place(nodes[1])}"
        sign = "" if self.table.linear_in and equal(position, nodes[0]) else "≤ " if position <= nodes[0] else "> "
        return sign + self.place(nodes[0])

    def place(self, node: float) -> str:
        return f"{figure(node, 5)}\u00a0{self.unit}".strip()

    def in_words(self, style: Style) -> str:
        words = [style.say(_ANY_KEY if key == "*" else key) for key in self.key_words]
        if self.position is not None:
            nodes, ends = [self.place(node) for node, _ in self._entries()], self.interpolated_from()
            if ends and equal(*ends):
                text = Text("{at} lies in {interval}: the same at both ends", "{at} 介於 {interval}，兩端表列值相同")
            elif ends:
                text = Text("{at} lies in {interval}: between {ends}", "{at} 介於 {interval}，於 {ends} 間內插")
            elif len(nodes) == 2 or self.table.steps_up_to:
                text = Text("{at} lies in {interval}", "{at}，屬 {interval}")
            elif nodes == [self.place(self.position)]:
                text = Text("as listed at {at}", "取 {at} 之表列值")
            else:
                text = Text("{at} is beyond the table: as listed at {end}", "{at} 在表列範圍外，取 {end} 之值")
            facts = {"interval": self.interval(), "ends": "～".join(map(figure, ends)), "end": nodes[0]}
            words.append(style.say(text.fill(at=self.place(self.position), **facts)))
        return style.pick("; ", "；").join(words)


def lookups_in(formula: Formula, rules: Edition, scope: Any) -> Iterator[Lookup]:
    """A look-up of a series, such as the faults near a site, gives one for each member."""
    for node in ast.walk(formula.syntax):
        match node:
            case ast.Call(ast.Attribute(ast.Name(name), column), arguments):
                table, values = rules.tables[name], [compile_for_case(each)(scope) for each in arguments]
                symbols = [rules.symbols.get(ast.unparse(each)) for each in arguments]
                words = [of_one_value(symbol.domain).words if symbol else {} for symbol in symbols]
                length = max((len(each) for each in values if isinstance(each, tuple)), default=0)
                for at in range(length or 1):
                    own = [each[at] if isinstance(each, tuple) else each for each in values]
                    keys = tuple(own[: len(table.keys)])
                    named = tuple(known.get(key, key) for known, key in zip(words, keys, strict=False))
                    unit = symbols[-1].unit if symbols[-1] else ""
                    yield Lookup(table, column, keys, named, own[-1] if table.axis else None, unit, bool(length))
