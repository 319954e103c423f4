"""Cells that were copied from a spreadsheet, with or without their header."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.inputs.sources import Source
from twseismic.inputs.tables.body import read_body
from twseismic.inputs.tables.cells import is_blank, is_figure
from twseismic.inputs.tables.data import DataTable
from twseismic.inputs.tables.delimited import records
from twseismic.inputs.tables.grids import CellGrid
from twseismic.inputs.tables.header import ColumnHeading, Header, HeaderFinder
from twseismic.inputs.tables.reader import split_text, tables_in, the_only, use_tables, with_stated_units
from twseismic.inputs.tables.specs import TableSpec


def read_pasted(source: Source, spec: TableSpec, text: str, orders: Sequence[Sequence[str]]) -> DataTable | None:
    """The table in the text. If it has no header, its columns are those of the one of `orders` that has as many."""
    text = "\n".join(text.splitlines())
    tables = tables_in(source, spec, [split_text(text, spec, HeaderFinder(spec, infers=True))])
    table = the_only(tables) if tables else _without_header(source, spec, text, orders)
    return use_tables([table])[0] if table and table.rows else None


def _without_header(source: Source, spec: TableSpec, text: str, orders: Sequence[Sequence[str]]) -> DataTable | None:
    lines = text.split("\n")
    rows = [cells for cells, _ in records(text + "\n", "\t", True)] if "\t" in text else [*map(str.split, lines)]
    with_figures = [cells for cells in rows if any(map(is_figure, cells))]
    positions = sorted({at for cells in with_figures for at, cell in enumerate(cells) if not is_blank(cell)})
    names = next((each for each in orders if len(each) == len(positions)), None)
    if not names:
        return None
    by_position = dict(zip(positions, names, strict=True))
    headings = [ColumnHeading(at, by_position.get(at, ""), by_position.get(at)) for at in range(max(map(len, rows)))]
    columns = {each.name: each for each in headings if each.name}
    table = read_body(DataTable(source, spec, CellGrid(rows), Header(0, 0, headings), columns), range(len(rows)))
    return with_stated_units(table, 0, len(rows))
