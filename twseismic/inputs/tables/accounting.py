"""Telling the user of every row, column and worksheet of a file that was not used, and why."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from twseismic.engine import Text
from twseismic.engine.text import join_texts, plain
from twseismic.inputs.notes import add_note
from twseismic.inputs.tables.cells import column_letters, is_blank
from twseismic.inputs.tables.data import DataTable
from twseismic.inputs.tables.grids import CellGrid

_MOST_LISTED = 12
TITLE = Text("above the header", "位於標題列之上")
_OUTSIDE = Text("not part of the table", "不屬於此表")
NOT_USED = Text("left out of the data: {parts}.", "未列入資料：{parts}。")
_ROW = Text("row {rows} ({reason})", "第 {rows} 列（{reason}）")
_ROWS = Text("rows {rows} ({reason})", _ROW.zh)
_COLUMN = Text("the column {names} (not an input)", "{names} 欄（非所需之輸入值）")
_COLUMNS = Text("the columns {names} (not inputs)", _COLUMN.zh)
_REPEATS = Text("{names} (the same figures again)", "{names} 欄（數值重複）")
OTHER_WORKSHEETS = Text("the other worksheets, {names}", "其他工作表 {names}")
MERGED_DOWN = Text(
    "a merged cell's value is taken for each of its rows: {cells}.", "合併儲存格之值套用於其涵蓋之各列：{cells}。"
)
_INFERRED = Text('"{heading}" is read as {name}.', "「{heading}」視為 {name}。")
_HIDDEN = Text("rows that are hidden are counted too: {rows}.", "隱藏之列亦已計入：第 {rows} 列。")
_IF_NOT_MEANT = Text("Delete them if they are not meant.", "若不應計入，請刪除。")
_SIDEWAYS = Text("the table is read sideways, with its headings down the side.", "此表之標題位於左側，已依橫向讀取。")
_FROM_CELLS = Text("the rows or columns of the cells {cells}", "儲存格 {cells} 所在之列或欄")


def account_for(tables: Sequence[DataTable]) -> None:
    """Adds the notes on a file, given all the tables that are used of it."""
    source, by_grid = tables[0].source, dict[CellGrid, list[DataTable]]()
    for table in tables:
        by_grid.setdefault(table.grid, []).append(table)
    parts = []
    for grid, some in by_grid.items():
        where = f"{grid.worksheet}: " if len(by_grid) > 1 else ""
        unused = _unused_sideways(some) if grid.is_transposed else [*_rows(grid, some), *_columns(grid, some)]
        parts += [Text(where + each, where + each.zh) for each in unused]
        if grid.is_transposed:
            add_note(source, _SIDEWAYS)
        if hidden := sorted({row.number for each in some for row in each.rows if row.number - 1 in grid.hidden_rows}):
            add_note(source, _HIDDEN.fill(rows=listed([*map(str, hidden)])), "assumed", _IF_NOT_MEANT)
    for heading in (each for table in tables for each in table.columns.values() if each.is_inferred):
        add_note(source, _INFERRED.fill(heading=heading.stem, name=heading.name))
    used = {grid.worksheet for grid in by_grid}
    if not source.worksheet and (others := [name for name in tables[0].worksheets if name not in used]):
        parts.append(OTHER_WORKSHEETS.fill(names=listed(others)))
    if parts:
        add_note(source, NOT_USED.fill(parts=join_texts(parts)))
    if merged := [each for table in tables for each in _merged_down(table)]:
        add_note(source, MERGED_DOWN.fill(cells=listed(merged)))


def listed(names: Sequence[str]) -> list[str]:
    return [*names[:_MOST_LISTED], *(["…"] if len(names) > _MOST_LISTED else [])]


def rows_set_aside(numbers: Iterable[int], reason: Text) -> Text:
    """As in `rows 3, 7-9 (totals)`."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    spans = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return (_ROWS if runs[1:] or runs[0][1:] else _ROW).fill(rows=listed(spans), reason=reason)


def _rows(grid: CellGrid, tables: Sequence[DataTable]) -> Iterator[Text]:
    used = {row.number for table in tables for row in table.rows}
    used |= {index + 1 for table in tables for index in range(table.header.start, table.header.end)}
    reasons = {number: reason for table in tables for number, reason in table.set_aside.items()}
    top = min(table.header.start for table in tables)
    by_reason: dict[Text, list[int]] = {}
    for number, cells in enumerate(grid.rows, start=1):
        if cells and number not in used and not all(map(is_blank, cells)):
            by_reason.setdefault(reasons.get(number, TITLE if number <= top else _OUTSIDE), []).append(number)
    return (rows_set_aside(numbers, reason) for reason, numbers in by_reason.items())


def _columns(grid: CellGrid, tables: Sequence[DataTable]) -> Iterator[Text]:
    used = {each.position for table in tables for each in table.columns.values()}
    repeats = {each.position for table in tables for each in table.repeated} - used
    texts = {each.position: plain(each.text) for table in tables for each in table.header.headings if each.text}
    filled = {
        position
        for table in tables
        for row in table.rows
        for position, cell in enumerate(grid.rows[row.number - 1])
        if position not in used and not is_blank(cell)
    }

    def names(positions: Iterable[int]) -> list[str]:
        return listed([_column_name(at, texts) for at in sorted(positions)])

    if others := filled - repeats:
        yield (_COLUMNS if len(others) > 1 else _COLUMN).fill(names=names(others))
    if repeats:
        yield _REPEATS.fill(names=names(repeats))


def _unused_sideways(tables: Sequence[DataTable]) -> list[Text]:
    """Names the first cell of each row and column that is left out, in the file's own addresses."""
    grid, positions = tables[0].grid, {each.position for table in tables for each in table.columns.values()}
    rows = {row.number - 1 for table in tables for row in table.rows}
    rows |= {index for table in tables for index in range(table.header.start, table.header.end)}
    first: dict[tuple[bool, int], str] = {}
    for index, cells in enumerate(grid.rows):
        for position, cell in enumerate(cells):
            if not is_blank(cell) and not (index in rows and position in positions):
                first.setdefault((index in rows, position if index in rows else index), grid.address(index, position))
    return [_FROM_CELLS.fill(cells=listed([*first.values()]))] if first else []


def _column_name(position: int, headings: Mapping[int, str]) -> str:
    """Its heading, with its letter where that heading does not single it out."""
    heading, letters = " ".join(headings.get(position, "").split()), column_letters(position)
    is_repeated = [*headings.values()].count(headings.get(position, "")) > 1
    return f"{heading} [{letters}]" if is_repeated else heading or letters


def _merged_down(table: DataTable) -> list[str]:
    positions, used = {each.position for each in table.columns.values()}, {row.number for row in table.rows}
    return [
        table.grid.span(each)
        for each in table.grid.merged
        if each.left in positions and sum(each.top < number <= each.bottom + 1 for number in used) > 1
    ]
