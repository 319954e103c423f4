"""The worksheet of one edition's tables: the lines that its formulas read, and each reading with both of its ends."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from twseismic.calculation.directions import direction_title
from twseismic.codes.words import words_of
from twseismic.documents.style import Style
from twseismic.documents.typeset.linear import Span
from twseismic.engine import Edition, Table, Text
from twseismic.engine.text import figure
from twseismic.reports.workbook.contents import WorkbookCase, WorkbookContents
from twseismic.reports.workbook.formulas.tables import TableLine
from twseismic.reports.workbook.pages.looks import short_name, symbol_spans
from twseismic.reports.workbook.pages.writer import (
    CENTRED,
    FIXED,
    HEADER,
    RULED,
    SECTION,
    TITLE,
    Entry,
    SheetWriter,
    WorkbookWriter,
)

_READING = (
    *(Text("Read at", "查表位置"), Text("Node below", "前一節點"), Text("Node above", "後一節點")),
    *(Text("Value below", "前一節點之值"), Text("Value above", "後一節點之值"), Text("Result", "查得")),
)
_NODE = CENTRED | {"bg_color": "#DDEBF7"}


def tables_page(writer: WorkbookWriter, contents: WorkbookContents, cases: Sequence[WorkbookCase]) -> None:
    style, rules = contents.style, cases[0].result.rules
    lines = [each for each in contents.tables.lines.values() if each.rules is rules]
    if not (lines := [each for each in lines if not contents.used.isdisjoint(each.values)]):
        return
    columns = max(len(_READING), *(len(each.values) for each in lines))
    name = style.pick("{name} tables", "{name} 查表", name=short_name(rules.id, style))
    page = writer.page(name, [46, 10, *[9] * columns])
    page.across(style.pick("Tables: {name}", "查表：{name}", name=style.edition(rules.id)), TITLE)
    for table in sorted({each.table.name: each.table for each in lines}.values(), key=lambda each: each.number):
        page.gap()
        title = words_of(rules).columns.get(table.name, "")
        page.across(f"{style.say(table.citation.text)}  {style.say(title)}", SECTION)
        own = [each for each in lines if each.table is table]
        own.sort(key=lambda each: (each.key, [*table.value_columns].index(each.column)))
        for nodes in dict.fromkeys(each.nodes for each in own):
            _lines(page, [each for each in own if each.nodes == nodes], style)
    for case in cases:
        _readings(page, contents, case)


def _lines(page: SheetWriter, lines: Sequence[TableLine], style: Style) -> None:
    """Lines that have the same nodes, under those nodes."""
    rules, table, nodes = lines[0].rules, lines[0].table, lines[0].nodes
    if nodes:
        how = Text("linear between the nodes", "節點之間線性內插") if table.linear_in else Text("by steps", "分段取值")
        looks = _NODE | {"num_format": "General" if table.linear_in else '"≤ "General'}
        beyond = Entry(f"> {figure(nodes[-2].value)}" if nodes[1:] else "", _NODE)
        page.line(
            Entry(style.say(how), _NODE), Entry(_column(rules, table.axis, style), _NODE),
            *(Entry(each, looks) if math.isfinite(each.value) else beyond for each in nodes),
        )  # fmt: skip
    for line in lines:
        values = [Entry(each, FIXED | {"num_format": "0.00#"}) for each in line.values]
        page.line(_key(rules, table, line.key, style), Entry(_column(rules, line.column, style), CENTRED), *values)


def _readings(page: SheetWriter, contents: WorkbookContents, case: WorkbookCase) -> None:
    style, rules = contents.style, case.result.rules
    if not (readings := [each for each in case.calculation.readings if each.value in contents.used]):
        return
    page.gap()
    title = f"{style.pick('Readings', '查表結果')}  {direction_title([case.result.direction], style)}"
    page.line(*(Entry(style.say(each), HEADER | {"font_size": 9}) for each in (title, Text("For", "用於"), *_READING)))
    looks = CENTRED | {"num_format": "0.0000"}
    for each in sorted(readings, key=lambda each: [*rules.provisions].index(each.subject)):
        cited = Text("table {number}", "表 {number}").fill(number=each.table.number)
        key = _key(rules, each.table, each.key[:1], style)
        cells = [each.position, *(each.ends or [""] * 4), each.value]
        page.line(
            Entry(f"{style.say(cited)}  {key}", RULED), Entry(symbol_spans(rules, each.subject, style), CENTRED),
            *(Entry(cell, looks) for cell in cells),
        )  # fmt: skip


def _key(rules: Edition, table: Table, key: Sequence[Any], style: Style) -> str:
    def words(name: str, value: Any) -> Any:
        return rules.symbols[name].domain.words.get(value, value) if name in rules.symbols else value

    named = [words(name, value) for name, value in zip(table.keys, key, strict=False) if value is not None]
    return style.pick("; ", "；").join(map(style.say, named))


def _column(rules: Edition, column: str, style: Style) -> list[Span]:
    unit = rules.symbols[column].unit if column in rules.symbols else ""
    return [*(symbol_spans(rules, column, style) or [Span(column)]), Span(f" ({unit})" if unit else "")]
