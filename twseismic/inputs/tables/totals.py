"""Telling a row of totals from a row of data, by its label or by its figures."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from itertools import accumulate

from twseismic.engine import Text
from twseismic.engine.text import figure, plain
from twseismic.inputs.notes import add_note
from twseismic.inputs.tables.cells import TOTAL_WORDS, as_text, bare_number, is_blank
from twseismic.inputs.tables.data import DataRow, DataTable

_TOTAL = re.compile(TOTAL_WORDS)
_LEADING_NUMBER = re.compile(r"[-+\d.,]*")
_ROUNDING = 0.002

MAY_BE_TOTAL = Text(
    "equals the sum of other rows. Remove the row if it is a total; if it is data, name it like the others.",
    "等於其他各列之和。若為合計請刪除；若為資料，請比照其他列命名。",
)
_OTHER_SUM = Text(
    'row {row} gives {stated} as the total of "{column}", but the rows add up to {found}.',
    "第 {row} 列所載「{column}」之合計為 {stated}，但各列之和為 {found}。",
)


def has_total_label(table: DataTable, row: DataRow) -> bool:
    """The label stands in the key column, or is the row's first cell."""
    first = next((cell for cell in table.grid.rows[row.number - 1] if not is_blank(cell)), "")
    labels = [cell for cell in (row.cells.get(table.key), first) if isinstance(cell, str) and bare_number(cell) is None]
    found = [label for label in map(plain, labels) if _TOTAL.match("".join(label.split()))]
    return any(not (label.isascii() and _is_row_name(table, label)) for label in found)


def _is_row_name(table: DataTable, label: str) -> bool:
    return bool(table.spec.row_names and re.match(table.spec.row_names, label))


def find_totals(table: DataTable, rows: Sequence[DataRow]) -> tuple[set[int], dict[int, str]]:
    """The numbers of the rows of totals; and of those that may be totals or data, each with the column to point at."""
    doubtful: dict[int, str] = {}
    totals = {row.number for row in rows if not row.is_plain and has_total_label(table, row)}
    summed = [name for name, column in table.spec.columns.items() if column.adds_up and name in table.columns]
    data = [row for row in rows if summed and row.number not in totals and _figures(row, summed)]
    is_named = table.spec.unit_of(table.key) is None and any(table.key in row.cells for row in data)
    for row in data[:: max(len(data) - 1, 1)] if is_named else data[-1:]:
        others = [each for each in data if each is not row and (table.key in each.cells or not is_named)]
        if len(others) > 1 and _may_be_total(table, row, summed):
            filled = [name for name in summed if all(_figures(each, [name]) for each in others)]
            if _is_sum(row, others, filled, whole=True):
                totals.add(row.number)
                data = [each for each in data if each is not row]
            elif is_named:  # Beside a sum may stand a mean, or a total that is out of date.
                for name in filled if len(others) > 2 else filled[-1:]:
                    doubtful |= {row.number: name} if _is_sum(row, others, [name], whole=True) else {}
    for at, row in enumerate(data if is_named and len(summed) > 1 else ()):
        above = [each for each in data[:at] if each.number not in totals] if _may_be_total(table, row, summed) else []
        if above and _is_sum(row, above, summed):
            if table.key not in row.cells:  # A subtotal needs no label, but a row of data needs a name.
                totals.add(row.number)
                doubtful.pop(row.number, None)
            elif len(_figures(row, summed)) > 1:
                doubtful[row.number] = table.key
    data = [row for row in data if row.number not in totals]
    if len(totals) == 1 and (last := next(row for row in rows if row.number in totals)) is rows[-1]:
        _compare_with_sum(table, last, data, summed)
    return totals, doubtful


def _may_be_total(table: DataTable, row: DataRow, summed: Sequence[str]) -> bool:
    return row.cells.keys() <= {*summed, table.key} and not _is_row_name(table, row.word(table.key))


def _figures(row: DataRow, names: Sequence[str]) -> dict[str, float]:
    def leading(cell: object) -> float | None:
        return bare_number(_LEADING_NUMBER.findall(plain(as_text(cell)))[0])

    return {name: number for name in names if (number := leading(row.cells.get(name))) is not None}


def _is_sum(row: DataRow, others: Sequence[DataRow], names: Sequence[str], whole: bool = False) -> bool:
    """Whether each of the row's figures is the sum of all the others, or else of the same two or more last ones."""
    figures = [_figures(each, names) for each in reversed(others)]
    fits = [
        [math.isclose(part, total, rel_tol=_ROUNDING) for part in accumulate(each.get(name, 0) for each in figures)]
        for name, total in _figures(row, names).items()
        if total
    ]
    runs = [*map(all, zip(*fits, strict=True))]
    return any(runs[-1:] if whole else runs[1:])


def _compare_with_sum(table: DataTable, total: DataRow, data: Sequence[DataRow], names: Sequence[str]) -> None:
    for name, stated in _figures(total, names).items():
        found = sum(_figures(row, [name]).get(name, 0) for row in data)
        if stated > found * (1 + _ROUNDING):  # A smaller figure may be a mean or a maximum.
            column = table.columns[name].stem
            text = _OTHER_SUM.fill(row=total.number, stated=figure(stated), column=column, found=figure(found))
            add_note(table.source, text, "assumed", Text("Check for a missing row.", "請檢查是否漏列。"))
