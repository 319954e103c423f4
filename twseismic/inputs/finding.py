"""Finding tables as ETABS writes them and people paste them.

There may be a title above the header and a row of units below it, several tables on a sheet, and scratch work beside
and under each. The `Layout` says which columns are wanted; all others are passed over.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

from attrs import evolve

from twseismic.engine import InputError, Text
from twseismic.engine.text import plain
from twseismic.files import read_text
from twseismic.inputs.layouts import CASE, STOREY, Layout, Row, Table
from twseismic.inputs.sources import Source, converts
from twseismic.inputs.tables import Grid, Heading, heading_key, is_blank, read_grids, read_heading

_STARTS_A_HEADER = {heading_key(word) for word in (*STOREY, *CASE, "Step", "Name", "Group", "Case", "Mode")}
_STARTS_A_NUMBER = re.compile(r"[-+−]?\.?\d")
SUMMARY = re.compile(r"(sum|total|all|max|min|average)s?:?|合計|總計|小計|總重|最大值?|平均", re.IGNORECASE)


def find_tables(source: Source, layout: Layout) -> list[Table]:
    """Every such table that has rows, or the one that the user picked. There is at least one."""
    return picked(source, layout, all_tables(source, layout))


def all_tables(source: Source, layout: Layout) -> list[Table]:
    if source.is_workbook:
        return [table for grid in read_grids(source.path) for table in _in_grid(source, layout, grid)]
    # One text under each way of splitting it: the right one shows the most columns.
    grids = [*read_grids(source.path), *_split_at_spaces(read_text(source.path), layout)]
    best = max(grids, key=lambda grid: max((len(columns) for _, columns in _headers(layout, grid)), default=0))
    return list(_in_grid(source, layout, best))


def picked(source: Source, layout: Layout, found: list[Table]) -> list[Table]:
    if not found:
        raise source.error(
            "holds no {title}. It needs a header row with {names}, and rows under it.",
            "找不到{title}。須有含 {names} 之標題列，其下有資料。",
            title=layout.title, names=[" / ".join(_usual(layout, name) for name in group) for group in layout.needs],
        )  # fmt: skip
    if source.table and source.table > len(found):
        raise source.error("has only {count} such tables.", "只有 {count} 個這樣的表。", count=len(found))
    return [found[source.table - 1]] if source.table else found


def the_only(tables: Sequence[Table]) -> Table:
    if len(tables) > 1:
        raise tables[0].source.error(
            "holds several load cases or tables, which start at rows {rows}. Keep one, or pick one as in "
            '{{ file = "{file}", table = 1 }}.',
            "含多個載重案例或多個表，分別自第 {rows} 列開始。請只保留一個，或以 "
            '{{ file = "{file}", table = 1 }} 指定。',
            rows=[each.rows[0].number for each in tables], file=tables[0].source.path.name,
        )  # fmt: skip
    return tables[0]


def _usual(layout: Layout, name: str) -> str:
    return " / ".join([spelling for spelling, of in layout.spellings.items() if of == name][:2])


def _split_at_spaces(text: str, layout: Layout) -> Iterator[Grid]:
    lines = [line.strip() for line in text.split("\n")]
    yield [re.split(r"\s{2,}", line) for line in lines]
    phrases = sorted((each for each in layout.spellings if " " in each), key=len, reverse=True)
    cell = re.compile(rf"(?:{'|'.join([*map(re.escape, phrases), r'[^ ]+'])})(?: ?[(\[][^)\]]*[)\]])?", re.IGNORECASE)
    yield [cell.findall(" ".join(line.split())) for line in lines]


def _headers(layout: Layout, grid: Grid) -> Iterator[tuple[int, dict[str, Heading]]]:
    """A heading that comes again in a row starts the next table, beside the first."""
    recognise = cache(partial(_heading, layout))
    for index, cells in enumerate(grid):
        tables: list[dict[str, Heading]] = [{}]
        for position, cell in enumerate(cells if len(cells) > 1 else ()):
            if isinstance(cell, str) and not _STARTS_A_NUMBER.match(cell) and (known := recognise(cell)):
                if known[0] in tables[-1]:
                    tables.append({})
                tables[-1][known[0]] = evolve(known[1], position=position)
        yield from ((index, each) for each in tables if all(each.keys() & group for group in layout.needs))


def _heading(layout: Layout, cell: str) -> tuple[str, Heading] | None:
    heading = read_heading(0, cell)
    if name := layout.known.get(heading_key(heading.typed)):
        return name, heading
    words, _, unit = heading.typed.replace("_", " ").rpartition(" ")  # As in D_cm.
    name = layout.known.get(heading_key(words), "")
    is_unit = name in layout.numbers and converts(unit, layout.numbers[name][0])
    return (name, Heading(0, words, unit)) if is_unit else None


def _in_grid(source: Source, layout: Layout, grid: Grid) -> Iterator[Table]:
    headers = list(_headers(layout, grid))
    for index, columns in headers:
        end = min((other for other, _ in headers if other > index), default=len(grid))
        body = list(enumerate(grid[index + 1 : end], start=index + 2))
        first = next((at for at, (_, cells) in enumerate(body) if not all(map(is_blank, cells))), None)
        if first is not None and (with_units := _with_units(layout, columns, grid[index], body[first][1])):
            columns, body = with_units, body[first + 1 :]
        table = Table(source, layout, columns, ())
        if rows := list(_rows(table, body, len(grid[index]))):
            yield evolve(table, rows=rows)


def _with_units(
    layout: Layout, columns: Mapping[str, Heading], header: Sequence[Any], cells: Sequence[Any]
) -> dict[str, Heading] | None:
    """The columns with the units of this row, if it is a row of units."""
    typed = [
        "" if is_blank(cell) else re.sub(r"(?i)^(text|unitless)$", "", plain(str(cell)).strip("()[]")) for cell in cells
    ]
    measured = {name: heading for name, heading in columns.items() if name in layout.numbers}
    if len(typed) < len(header) and all(typed):  # Split at spaces, so that the blanks are lost: go by dimension.
        fitting = {name: {unit for unit in typed if converts(unit, layout.numbers[name][0])} for name in measured}
        found = {name: fits.pop() for name, fits in fitting.items() if len(fits) == 1}
    else:
        found = {name: "".join(typed[each.position : each.position + 1]) for name, each in measured.items()}
    if not any(found.values()) or not all(re.match(r"[^\W\d]|%|$", unit) for unit in found.values()):
        return None
    return {name: evolve(heading, unit=found.get(name) or heading.unit) for name, heading in columns.items()}


def _rows(table: Table, body: Sequence[tuple[int, Sequence[Any]]], width: int) -> Iterator[Row]:
    """Scratch work may follow the rows. A row that cannot be read among them, or straight after them, is a fault."""
    layout, mark = table.layout, next(name for name in table.layout.mark if name in table.columns)
    odd: InputError | None = None
    last = body[0][0] - 1 if body else 0
    for number, cells in body:
        filled = {name: cells[h.position] for name, h in table.columns.items() if h.position < len(cells)}
        row = Row(number, {name: cell for name, cell in filled.items() if not is_blank(cell)})
        if _starts_another(cells, is_apart=number > last + 1):
            return
        if not row.cells or (SUMMARY.fullmatch(row.word(mark)) and not layout.keeps_totals):
            continue
        if not table.source.is_workbook and not all(map(is_blank, cells[width:])) and _fills(layout, row, mark):
            raise table.source.error(
                "row {row} has more cells than the header. Look for a comma or a space inside a value.",
                "第 {row} 列之欄數多於標題列，請檢查數值中是否有逗號或空格。", row=number,
            )  # fmt: skip
        is_last = layout.last_row and re.fullmatch(layout.last_row, row.word(mark), re.IGNORECASE)
        lacking = [group for group in ([mark], *layout.needs) if not any(_fills(layout, row, name) for name in group)]
        if lacking and not is_last:
            name = next(name for name in lacking[0] if name in table.columns)
            text = Text(
                '"{cell}" cannot be read. Mend the row, or remove it.', "無法讀取「{cell}」，請修正或刪去此列。"
            )
            odd = odd or table.fault(row, name, text.fill(cell=row.word(name)))
            if number == last + 1 and _fills(layout, row, mark) and (len(row.cells) > 1 or mark in layout.numbers):
                raise odd
        elif odd:
            raise odd
        else:
            yield row
            if is_last and last >= body[0][0]:  # At the head of a table it ends nothing.
                return
            last = number


def _fills(layout: Layout, row: Row, name: str) -> bool:
    return name in row.cells and (name in layout.words or _STARTS_A_NUMBER.match(row.word(name)) is not None)


def _starts_another(cells: Sequence[Any], is_apart: bool) -> bool:
    words = [plain(str(cell)) for cell in cells if not is_blank(cell)]
    if not words or any(_STARTS_A_NUMBER.match(word) for word in words):
        return False
    is_header = len(words) > 1 and heading_key(words[0]) in _STARTS_A_HEADER
    return (
        is_header or words[0].upper().startswith("TABLE:") or (is_apart and len(words) > 2 and not is_blank(cells[0]))
    )
