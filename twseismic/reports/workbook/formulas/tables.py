"""The code's tables as cells, and reading them: by keys, by steps, or by interpolation between two nodes."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import Any

from attrs import define, evolve, field, frozen

from twseismic.engine import Edition, InputError, Table
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.inputs import WorkbookInputs
from twseismic.reports.workbook.formulas.terms import (
    ABSENT,
    ERROR,
    CannotFollow,
    SheetCell,
    Term,
    call,
    fill,
    literal,
    reference,
)

_MOST_KEYS = 20
"""An input may choose among so many lines of a table. Excel nests at most 64 IFs."""


@frozen(eq=False)
class TableLine:
    """One column of a table under one key, along the table's axis."""

    rules: Edition
    table: Table
    column: str
    key: tuple[Any, ...]
    nodes: tuple[SheetCell, ...]
    """Lines with the same nodes share these cells."""
    values: tuple[SheetCell, ...]


@frozen(eq=False)
class TableReading:
    rules: Edition
    table: Table
    subject: str
    """The symbol whose formula reads the table."""
    key: tuple[Any, ...]
    """The keys that no input can change, with None for the others."""
    position: SheetCell
    ends: tuple[SheetCell, ...]
    """Of an interpolation: the lower node, the upper one, and the values at both."""
    value: SheetCell


@define
class WorkbookTables:
    inputs: WorkbookInputs
    lines: dict[tuple[Any, ...], TableLine] = field(factory=dict)
    _nodes: dict[tuple[Any, ...], tuple[SheetCell, ...]] = field(factory=dict)

    def select(self, rules: Edition, table: Table, column: str, keys: Sequence[Term]) -> list[tuple[Term, TableLine]]:
        """Each line that the keys may come to, with the test for it."""
        found = [
            key
            for key, rows in table.index.items()
            if all(term.varies or term.known == own for term, own in zip(keys, key, strict=True))
            if any(row[column] is not None for row in rows)
        ]
        if not found:
            raise InputError([])
        if len(found) > _MOST_KEYS or column not in table.value_columns:
            raise CannotFollow

        def test(key: tuple[Any, ...]) -> Term:
            pairs = zip(keys, key, strict=True)
            return terms.all_of([terms.shows(term, term.words.get(own, own)) for term, own in pairs if term.varies])

        return [(test(key), self._line(rules, table, column, key)) for key in found]

    def _line(self, rules: Edition, table: Table, column: str, key: tuple[Any, ...]) -> TableLine:
        rows = [row for row in table.index[key] if row[column] is not None]
        along = tuple(row[table.axis] for row in rows if table.axis)
        identity = (rules.id, table.name)
        nodes = self._nodes.setdefault((*identity, along), tuple(map(SheetCell, along)))
        values = tuple(SheetCell(row[column]) for row in rows)
        return self.lines.setdefault((*identity, column, key), TableLine(rules, table, column, key, nodes, values))

    def reading(
        self, rules: Edition, table: Table, column: str, subject: str, arguments: Sequence[Term], now: Sequence[Any]
    ) -> TableReading:
        """`now` has the arguments' values for the inputs as they were written."""
        lines = self.select(rules, table, column, arguments[:-1])
        line = next((each for _, each in lines if each.key == tuple(now[:-1])), None)
        position = self.inputs.cell(now[-1], arguments[-1])
        x, stored = reference(position), iter(_stored(line, now[-1]))
        is_a_member = arguments[-1].members is not None

        def cell(formula: Term) -> SheetCell:
            formula = call("IF", terms.shows(x, ABSENT), literal(ABSENT), formula) if is_a_member else formula
            return self.inputs.cell(next(stored), formula)

        ys = terms.first_of([(test, reference(*each.values)) for test, each in lines])
        axes = [(test, reference(*(n for n in each.nodes if math.isfinite(n.value)))) for test, each in lines]
        xs = axes[0][1] if len({each.nodes for _, each in lines}) == 1 else terms.first_of(axes)
        if table.linear_in:
            low = cell(fill("INDEX({},MATCH(MAX({},MIN({})),{},1))", xs, x, xs, xs))
            high = cell(fill("INDEX({},MIN(MATCH({},{},0)+1,COUNT({})))", xs, reference(low), xs, xs))
            ends = (low, high, *(cell(fill("INDEX({},MATCH({},{},0))", ys, reference(n), xs)) for n in (low, high)))
            x1, x2, y1, y2 = map(reference, ends)
            slope = fill("({}-{})/({}-{})", y2, y1, x2, x1)
            value = cell(fill("IF(OR({}<={},{}={}),{},{}+{}*({}-{}))", x, x1, x1, x2, y1, y1, slope, x, x1))
        else:
            passed = fill("SUMPRODUCT(--({}+{}<{}))", xs, terms.margin(x), x)
            ends, value = (), cell(fill("INDEX({},1+{})", ys, passed))
        key = tuple(None if each.varies else each.known for each in arguments[:-1])
        return TableReading(rules, table, subject, key, position, ends, value)


def _stored(line: TableLine | None, position: Any) -> list[Any]:
    """What the cells of a reading show: the ends, if it is an interpolation, and then the table's own answer."""
    if position in (ABSENT, ERROR) or not line:
        return [position if position == ABSENT else ERROR] * 5
    value = line.table.look_up(line.column, *line.key, position)
    low = max(bisect_right([each.value for each in line.nodes], position) - 1, 0)
    ends = [cells[at].value for cells in (line.nodes, line.values) for at in (low, min(low + 1, len(cells) - 1))]
    return [*ends, value] if line.table.linear_in else [value]


def series(names: Sequence[Term], cells: Sequence[SheetCell]) -> Term:
    """MAX and MIN pass over the text in a member's cell, so one that is absent does not count."""
    return evolve(terms.joined(",", [reference(cell) for cell in cells]), members=tuple(names))
