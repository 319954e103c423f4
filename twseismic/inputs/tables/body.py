"""The rows under a header. Each is data, or is set aside for a reason, or is refused with its cell named."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from attrs import evolve

from twseismic.engine import InputError, Text
from twseismic.engine.text import plain
from twseismic.inputs.tables.cells import (
    FOOTNOTE,
    are_plain_numbers,
    as_shown,
    as_text,
    bare_number,
    is_blank,
    is_error,
    is_figure,
)
from twseismic.inputs.tables.data import EMPTY, DataRow, DataTable
from twseismic.inputs.tables.grids import Cells, MergedRange
from twseismic.inputs.tables.headings import heading_key
from twseismic.inputs.tables.totals import MAY_BE_TOTAL, find_totals

TOTAL = Text("totals", "合計列")
_HIDDEN = Text("hidden, and without figures", "隱藏且無數值")
REMARK = Text("a remark", "附註")
_STARTS_A_HEADER = re.compile(r"story(name)?|level|樓層|層別|(load|output)?(case)?/?(combo)?|step|name|group|mode")
_LONGEST_NAME = 12

_UNREADABLE = Text('"{cell}" cannot be read. Mend the row, or remove it.', "無法讀取「{cell}」，請修正或刪去此列。")
_ERROR = Text(
    'holds "{cell}" in place of a value. Mend the formula, and save the file again.',
    "內容為「{cell}」而非數值，請修正公式後重新存檔。",
)
_MERGED = Text(
    "is part of the merged cell {cells}, so its own value is not known. Unmerge it, and fill in each cell.",
    "屬於合併儲存格 {cells}，無法確定其值。請取消合併並逐格填寫。",
)
_TOO_WIDE = Text(
    "row {row} has more cells than the header. Look for a comma or a space inside a value.",
    "第 {row} 列之欄數多於標題列，請檢查數值中是否有逗號或空格。",
)


def read_body(table: DataTable, indices: Sequence[int]) -> DataTable:
    """The table with its rows, taken from these rows of its grid.

    Scratch work and footnotes may follow the data. A row that cannot be read among the data is a fault, and so is one
    after it that looks like data.
    """
    rows = list(_filled_rows(table, indices))
    spare = {row.number for row in rows if row.number - 1 in table.grid.hidden_rows and _is_spare(table, row)}
    rows = [row for row in rows if row.number not in spare]
    complete = [row for row in rows if row.is_plain or not _lacking(table, row)]
    totals, doubtful = find_totals(table, rows)
    data = {row.number for row in complete if row.number not in totals}
    first, last = min(data, default=0), max(data, default=0)
    shapes = {_shape(row.word(table.key)) for row in complete} if _has_names(table) else set()
    kept: list[DataRow] = []
    aside = dict.fromkeys(spare, _HIDDEN)

    def follows(row: DataRow) -> bool:
        """Whether the row comes straight after the data. One straight above another header is that table's title."""
        is_title = row.number == indices[-1] + 1 < len(table.grid.rows) and len(row.cells) == 1
        return row.number <= (kept[-1].number if kept else table.header.end) + 1 and not is_title

    for row in rows:
        is_amid = first < row.number < last
        if row.number in doubtful:
            raise table.fault(row, doubtful[row.number], MAY_BE_TOTAL)
        if kept and row.number > last and _continues_series(table, kept, row):
            raise _unreadable(table, row, table.key)
        if row.number in totals and not (is_amid and not _has_names(table)):
            aside[row.number] = TOTAL
        elif row.number in data:
            kept.append(row if row.is_plain else _checked(table, row))
        elif not is_amid and _is_remark(table, row):
            aside[row.number] = REMARK
        elif row.number < last or _looks_like_data(table, row, follows(row), shapes):
            kept.append(_incomplete(table, _checked(table, row)))
    return evolve(table, rows=kept, set_aside={**table.set_aside, **aside})


def _filled_rows(table: DataTable, indices: Sequence[int]) -> Iterator[DataRow]:
    """The rows with anything in a wanted column, up to the end of the table. A merged cell serves all its rows."""
    grid, columns = table.grid, [(n, each.position, table.spec.unit_of(n)) for n, each in table.columns.items()]
    above = {
        (index, each.left): each.top
        for each in grid.merged
        if each.top >= table.header.end and any(each.left == position for _, position, _ in columns)
        for index in range(each.top + 1, min(each.bottom + 1, len(grid.rows)))
    }
    prefixes = {name: re.compile(prefix) for name in table.columns if (prefix := table.spec.columns[name].prefix)}
    widths = range(max(at for _, at, _ in columns) + 1, len(table.header.headings) + 1) if not grid.merged else ()
    previous = None
    for index in indices:
        if len(typed := grid.rows[index]) in widths and typed[-1] != "" and are_plain_numbers(typed):
            yield DataRow(index + 1, {name: typed[at] for name, at, _ in columns}, is_plain=True)
            previous = index
            continue
        if not grid.rows[index] or all(is_blank(grid.cell(index, position)) for _, position, _ in columns):
            continue
        cells = {name: as_shown(grid.cell(above.get((index, at), index), at), unit) for name, at, unit in columns}
        for name, pattern in prefixes.items():
            cells[name] = pattern.sub("", plain(cells[name])) if isinstance(cells[name], str) else cells[name]
        row = DataRow(index + 1, {name: cell for name, cell in cells.items() if not is_blank(cell)})
        if _starts_another(grid.rows[index], is_apart=previous is not None and index > previous + 1):
            return
        yield row
        if previous is not None and _is_last(table, row):  # At the head of a table, that row ends nothing.
            return
        previous = index


def _is_spare(table: DataTable, row: DataRow) -> bool:
    """An office's template has more storeys than the building, and people hide those that they leave at zero."""
    summed = [row.cells.get(name, 0) for name in table.columns if table.spec.columns[name].adds_up]
    return bool(summed) and all(bare_number(cell) == 0 for cell in summed)


def _starts_another(cells: Cells, is_apart: bool) -> bool:
    """Whether the row is the title or the header of a table of another kind."""
    if any(is_figure(cell) or is_error(cell) for cell in cells):
        return False
    words = [plain(as_text(cell)) for cell in cells if not is_blank(cell)]
    if not words or re.search(FOOTNOTE, words[0]):
        return bool(words) and words[0].upper().startswith("TABLE:")
    is_header = len(words) > 1 and _STARTS_A_HEADER.fullmatch(heading_key(words[0])) is not None
    return is_header or (is_apart and len(set(words)) > 2 and not is_blank(cells[0]))


def _is_last(table: DataTable, row: DataRow) -> bool:
    return bool(table.spec.last_row and re.fullmatch(table.spec.last_row, row.word(table.key), re.IGNORECASE))


def _has_names(table: DataTable) -> bool:
    return table.spec.unit_of(table.key) is None


def _lacking(table: DataTable, row: DataRow) -> str | None:
    """A needed column that the row leaves blank, or fills with words in place of a number."""
    if _is_last(table, row):
        return None
    for group in [*([] if _has_names(table) else [[table.key]]), *table.spec.needs]:
        filled = [name for name in group if name in row.cells]
        if not any(table.spec.unit_of(name) is None or is_figure(row.cells[name]) for name in filled):
            return next(name for name in (*filled, *group) if name in table.columns)
    return None


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", name)


def _is_remark(table: DataTable, row: DataRow) -> bool:
    if any(bare_number(cell) is not None or is_error(cell) for cell in row.cells.values()):
        return False
    first = next(plain(as_text(cell)) for cell in table.grid.rows[row.number - 1] if not is_blank(cell))
    return len(first) > _LONGEST_NAME or re.search(FOOTNOTE, first) is not None


def _looks_like_data(table: DataTable, row: DataRow, follows: bool, shapes: set[str]) -> bool:
    """Whether an incomplete row after the data belongs to it."""
    name, names = row.word(table.key), table.spec.row_names
    if name and (_shape(name) in shapes or (names and re.match(names, name)) or is_error(row.cells[table.key])):
        return True
    if not follows:
        return False
    is_unnumbered = not any(table.key in group for group in table.spec.needs) and not _has_names(table)
    is_filled = len(row.cells) >= min(2, len(table.columns) - 1)
    # Under numbered rows, a word labels a result.
    is_keyed = bool(name) and (_has_names(table) or bare_number(name) is not None)
    return is_keyed or any(map(is_error, row.cells.values())) or (is_filled and not is_unnumbered)


def _continues_series(table: DataTable, data: Sequence[DataRow], row: DataRow) -> bool:
    """Whether a row straight after numbered ones lacks only its number: it goes further than any of them."""
    name = next(each for each in table.spec.needs[0] if each in table.columns)
    if (
        _has_names(table)
        or name == table.key
        or is_figure(row.cells.get(table.key))
        or row.number > data[-1].number + 1
    ):
        return False
    sizes = [abs(bare_number(each.cells.get(name)) or 0) for each in (*data, row)]
    return len(row.cells.keys() - {table.key}) > 1 and max(sizes[:-1]) < sizes[-1] < 2 * max(sizes[:-1])


def _checked(table: DataTable, row: DataRow) -> DataRow:
    """The row, unless one of its cells cannot be trusted."""
    for name, cell in row.cells.items():
        if is_error(cell):
            raise table.fault(row, name, _ERROR.fill(cell=cell))
    for merged in table.grid.merged:
        if merged.top < row.number <= merged.bottom + 1:
            _refuse_shared_value(table, row, merged)
    cells = table.grid.rows[row.number - 1]
    if not table.grid.worksheet and not all(map(is_blank, cells[len(table.header.headings) :])):
        raise table.source.refusal(_TOO_WIDE.fill(row=row.number))
    return row


def _refuse_shared_value(table: DataTable, row: DataRow, merged: MergedRange) -> None:
    """A value merged across two columns, or a weight merged over two rows, may be each one's or their sum.

    Each point of a curve or a record needs a value of its own too.
    """
    if is_blank(table.grid.cell(merged.top, merged.left)) or _is_last(table, row):
        return
    for name, heading in table.columns.items():
        is_below = heading.position == merged.left and row.number > merged.top + 1
        is_a_point = not _has_names(table) and any(name in group for group in table.spec.needs)
        needs_its_own = is_a_point or table.spec.columns[name].adds_up
        if merged.left < heading.position <= merged.right or (is_below and needs_its_own):
            raise table.fault(row, name, _MERGED.fill(cells=table.grid.span(merged)))


def _incomplete(table: DataTable, row: DataRow) -> DataRow:
    name = _lacking(table, row) or table.key
    if name not in row.cells and table.spec.allows_blanks:
        return row
    raise _unreadable(table, row, name)


def _unreadable(table: DataTable, row: DataRow, name: str) -> InputError:
    return table.fault(row, name, _UNREADABLE.fill(cell=row.word(name)) if name in row.cells else EMPTY)
