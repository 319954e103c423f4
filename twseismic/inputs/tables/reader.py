"""Finding the tables of one kind in a file, as ETABS writes them and as people type and paste them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from attrs import evolve

from twseismic.engine import Text
from twseismic.engine.declarations.domains import unknown_key
from twseismic.engine.text import plain
from twseismic.files import read_text
from twseismic.inputs.sources import Source
from twseismic.inputs.tables.accounting import account_for
from twseismic.inputs.tables.body import read_body
from twseismic.inputs.tables.cells import as_text, is_blank
from twseismic.inputs.tables.columns import (
    note_rival_columns,
    own_columns,
    refuse_doubtful_columns,
    repeats_figures,
    side_by_side,
)
from twseismic.inputs.tables.data import DataTable
from twseismic.inputs.tables.delimited import DELIMITERS, records
from twseismic.inputs.tables.grids import CellGrid
from twseismic.inputs.tables.header import ColumnHeading, Header, HeaderFinder, prose_in
from twseismic.inputs.tables.headings import without_brackets
from twseismic.inputs.tables.specs import TableSpec
from twseismic.inputs.tables.stated_units import SAYS_UNIT, is_unit, units_in
from twseismic.inputs.tables.workbooks import read_worksheets
from twseismic.limits import LIMITS, check_count

REPEATED_HEADER = Text("the header again", "重複之標題列")
_TRIAL_LINES = 200
_MOST_SIDEWAYS_ROWS = 60


def read_table(source: Source, spec: TableSpec) -> DataTable:
    """The file's only such table, or the one that the user picked. What is not used of the file is noted."""
    [table] = use_tables([the_only(find_tables(source, spec))])
    return table


def find_tables(source: Source, spec: TableSpec) -> list[DataTable]:
    """Every such table, or the one that the user picked. Pass those that are used to `use_tables`."""
    return picked(source, spec, all_tables(source, spec))


def use_tables(tables: Sequence[DataTable]) -> Sequence[DataTable]:
    """Refuses a column of these tables whose meaning is in doubt, and notes all else in their file as not used."""
    for table in tables:
        refuse_doubtful_columns(table)
        note_rival_columns(table)
    account_for(tables)
    return tables


def all_tables(source: Source, spec: TableSpec) -> list[DataTable]:
    """Every such table that has rows. There may be none."""
    for name in source.columns.keys() - spec.columns.keys():
        text = unknown_key(name, [*spec.columns])
        raise source.error("columns.{name}: {text}", "columns.{name}：{text}", name=name, text=text)
    if source.is_workbook:
        return tables_in(source, spec, read_worksheets(source))
    if source.worksheet:
        raise source.error("is no workbook, so it has no sheets. Leave out sheet.", "不是活頁簿，請刪去 sheet。")
    return tables_in(
        source, spec, [split_text(read_text(source.path), spec, HeaderFinder(spec, source.columns, infers=True))]
    )


def tables_in(source: Source, spec: TableSpec, grids: Sequence[CellGrid]) -> list[DataTable]:
    """The tables with the usual headings; failing those, with loose ones; failing those, laid sideways."""

    def search(grids: Sequence[CellGrid], infers: bool) -> list[DataTable]:
        finder = HeaderFinder(spec, source.columns, infers)
        return [table for grid in grids for table in _in_grid(source, spec, grid, finder)]

    names = [grid.worksheet for grid in grids]
    found = search(grids, infers=spec.may_infer and not _has_usual_headings(source, spec, grids))
    found = found or search(_sideways(spec, grids), infers=True)
    return [evolve(table, worksheets=names) for table in found]


def _has_usual_headings(source: Source, spec: TableSpec, grids: Sequence[CellGrid]) -> bool:
    finder, lacking = HeaderFinder(spec, source.columns), [*spec.needs, *spec.wants]
    for header in (each for grid in grids for each in finder.headers(grid)):
        if not (lacking := [group for group in lacking if not any(each.name in group for each in header.known)]):
            return True
    return False


def _sideways(spec: TableSpec, grids: Sequence[CellGrid]) -> list[CellGrid]:
    """The grids that may hold a table with its headings down the side, transposed."""
    return [each.transposed() for each in grids if spec.is_short and len(each.rows) <= _MOST_SIDEWAYS_ROWS]


def picked(source: Source, spec: TableSpec, found: list[DataTable]) -> list[DataTable]:
    if not found:
        raise source.error(
            "holds no {title}. It has no header row with {names}, or no rows under it. For other headings, choose the "
            'columns by their letters, as in {{ file = "{file}", columns = {{ {name} = "B" }} }}.',
            '找不到{title}。須有含 {names} 之標題列，其下有資料。若標題不同，請以欄位字母指定，如 {{ file = "{file}", '
            'columns = {{ {name} = "B" }} }}。',
            file=source.path.name, name=spec.needs[-1][0],
            title=spec.title, names=[" / ".join(map(spec.usual_headings, group)) for group in spec.needs],
        )  # fmt: skip
    if source.table and source.table > len(found):
        raise source.error("has only {count} such tables.", "只有 {count} 個這樣的表。", count=len(found))
    return [found[source.table - 1]] if source.table else found


def the_only(tables: Sequence[DataTable]) -> DataTable:
    if len(tables) > 1 and not tables[0].source.path.name:
        raise tables[0].source.error("holds several tables. Copy one.", "含多個表，請只複製一個。")
    if len(tables) > 1:
        raise tables[0].source.error(
            "holds several load cases or tables, which start at the cells {cells}. Keep one, or pick one as in "
            '{{ file = "{file}", table = 1 }}{or_worksheet}.',
            "含多個載重案例或多個表，分別自儲存格 {cells} 開始。請只保留一個，或以 "
            '{{ file = "{file}", table = 1 }}{or_worksheet} 指定。',
            cells=[each.place(each.rows[0].number, each.columns[_first_needed(each)].position) for each in tables],
            file=tables[0].source.path.name,
            or_worksheet=Text(' or sheet = "{name}"', ' 或 sheet = "{name}"').fill(name=tables[0].grid.worksheet)
            if tables[0].grid is not tables[-1].grid else "",
        )  # fmt: skip
    return tables[0]


def _first_needed(table: DataTable) -> str:
    return next(name for name in table.spec.needs[0] if name in table.columns)


def split_text(text: str, spec: TableSpec, finder: HeaderFinder) -> CellGrid:
    """The text in cells. Of all the ways to split it, the right one shows the most known headings."""

    def splits(text: str) -> Iterator[CellGrid]:
        for delimiter in DELIMITERS:
            yield CellGrid([cells for cells, _ in records(text + "\n", delimiter, True)] if delimiter in text else [])
        lines = [line.strip() for line in text.split("\n")]
        yield CellGrid([re.split(r"\s{2,}", line) for line in lines], is_split_at_spaces=True)
        phrases = [re.escape(each) for each in sorted(spec.spellings, key=len, reverse=True) if " " in each]
        cell = re.compile(rf"(?:{'|'.join([*phrases, r'[^ ]+'])})(?: ?[(\[][^)\]]*[)\]])?", re.IGNORECASE)
        yield CellGrid([cell.findall(" ".join(line.split())) for line in lines], is_split_at_spaces=True)

    def score(grid: CellGrid) -> int:
        headers = finder.headers(grid)
        if grid.is_split_at_spaces:  # A heading with a comma in it is a piece of a CSV file's header.
            headers = (each for each in headers if not any("," in without_brackets(h.text) for h in each.headings))
        return max((len({h.name for h in each.known}) for each in headers), default=0)

    found = [*map(score, splits("\n".join(text.split("\n", _TRIAL_LINES)[:_TRIAL_LINES])))]
    found = found if any(found) else [*map(score, splits(text))]
    found = found if any(found) else [sum(map(score, _sideways(spec, [grid]))) for grid in splits(text)]
    return next(grid for grid, each in zip(splits(text), found, strict=True) if each == max(found))


def _in_grid(source: Source, spec: TableSpec, grid: CellGrid, finder: HeaderFinder) -> Iterator[DataTable]:
    headers: list[Header] = []
    repeats: dict[int, Text] = {}
    for header in finder.headers(grid):
        if headers and header.headings == headers[-1].headings and _follows_data(grid, header):
            repeats |= dict.fromkeys(range(header.start + 1, header.end + 1), REPEATED_HEADER)
        else:
            headers.append(header)
    top = 0
    for at, header in enumerate(headers):
        end = headers[at + 1].start if headers[at + 1 :] else len(grid.rows)
        indices = [index for index in range(header.end, end) if index + 1 not in repeats]
        if spec.is_short and len(indices) > LIMITS["row"][0]:
            filled = [index for index in indices if not all(map(is_blank, grid.rows[index]))]
            check_count("row", filled, source=f"{source.path} {grid.worksheet}".strip())
        beside: list[DataTable] = []
        title = [plain(" ".join(map(as_text, cells))) for cells in grid.rows[top : header.end - 1]]
        for headings in side_by_side(spec, header):
            columns = {each.name or "": each for each in reversed(headings)}
            repeated = [each for each in headings if each not in columns.values()]
            table = DataTable(source, spec, grid, header, dict(reversed(columns.items())), (), repeats, (), repeated)
            table = evolve(table, title=title, follows_another=top > 0)
            table = with_stated_units(read_body(table, indices), top, end)
            if beside and table.rows and repeats_figures(beside[0], table):
                beside[0] = evolve(beside[0], repeated=[*beside[0].repeated, *own_columns(beside[0], table)])
            elif table.rows:
                beside.append(table)
        yield from beside
        top = max([header.end, *(table.rows[-1].number for table in beside)])


def _follows_data(grid: CellGrid, header: Header) -> bool:
    """A printed table repeats its header on each page, with no gap or title before it."""
    return sum(not is_blank(cell) for cell in grid.rows[header.start - 1]) >= len(header.known)


def with_stated_units(table: DataTable, top: int, end: int) -> DataTable:
    """The table with the units that its worksheet's name states, and the prose in these rows of its grid."""
    rows, data = table.grid.rows, {row.number - 1 for row in table.rows}
    worded = [row.number - 1 for row in table.rows if not row.is_plain]
    around = prose_in(rows[at] for at in range(top, end) if rows[at] and at not in data)
    beside = (cell for at in worded for cell in rows[at] if isinstance(cell, str) and SAYS_UNIT.search(cell))
    # A column may state a unit in each row, and a table laid sideways has its title among its headings.
    unknown = [each for each in table.header.headings if not each.name]
    in_rows = [text for each in unknown for text in _as_units(table, each)]
    titles = [each.text for each in unknown if table.grid.is_transposed and _is_empty(table, each.position)]
    return evolve(table, stated_units=units_in([table.grid.worksheet, *around, *beside, *in_rows, *titles]))


def _as_units(table: DataTable, heading: ColumnHeading) -> list[str]:
    """The cells of a column that holds only units. One letter, such as T or N, counts only under no other heading."""
    cells = {plain(as_text(table.grid.cell(row.number - 1, heading.position))) for row in table.rows} - {""}
    is_for_units = not heading.text or SAYS_UNIT.fullmatch(heading.text.strip())
    return [f"({each})" if is_for_units else each for each in sorted(cells)] if all(map(is_unit, cells)) else []


def _is_empty(table: DataTable, position: int) -> bool:
    return all(is_blank(table.grid.cell(row.number - 1, position)) for row in table.rows)
