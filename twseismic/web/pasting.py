"""Cells copied from a spreadsheet, as the rows of an input such as `storey`. The table reader does the reading."""

from __future__ import annotations

from pathlib import Path
from typing import Any, cast

from attrs import evolve

from twseismic.engine import InputError, Number, Rows, Symbol, Text
from twseismic.engine.text import figure, join_texts
from twseismic.inputs.boring import columns as log_columns
from twseismic.inputs.boring import logs as boring_logs
from twseismic.inputs.levels import direction_of, is_base
from twseismic.inputs.notes import add_note, collecting_notes
from twseismic.inputs.sources import Source
from twseismic.inputs.storeys import files as storeys
from twseismic.inputs.storeys.checks import notes_on_storeys
from twseismic.inputs.storeys.rows import has_own_convention, levels_of, refuse_several_in_a_row
from twseismic.inputs.tables import ColumnSpec, DataTable, TableSpec
from twseismic.inputs.tables.pasted import read_pasted

_PASTED = Source(Path())
_OF_MODELS = {"elevation", "mass", "case"}
"""The columns that the form lacks, and that ETABS's tables have."""
_WORKED_OUT = ("height", "weight", "live_load")
_AS_PASTED = Text("Rows pasted: {count}, in the order given.", "已依原順序貼上 {count} 筆。")
_ORDER_UNKNOWN = Text(
    "Storeys pasted: {count}. The first row is taken as the lowest: if it is the roof, choose Reverse.",
    "已貼上 {count} 層，並以第一列為最底層；若第一列是屋頂，請按「上下顛倒」。",
)
_ORDERED = Text(
    "Storeys pasted: {count}, from {lowest} at the bottom to {highest} at the top.",
    "已貼上 {count} 層：最底層為 {lowest}，最上層為 {highest}。",
)
_OF_A_MODEL = Text("Only heights and weights are read, in m and tf.", "僅讀取層高及重量，單位為 m、tf。")
_OF_THE_CELLS = Text("What was pasted: {text}", "貼上之內容：{text}")
_NOT_UNDERSTOOD = Text(
    "these columns are not understood. Copy {fields}, in that order; or put those headings above them.",
    "無法判斷各欄之意義。請依序複製 {fields}，或於第一列加上這些標題。",
)


def pasted_rows(symbol: Symbol, text: str) -> tuple[list[dict[str, Any]], Text]:
    """The rows, and what to tell the user of how they were read. Their values are checked with the building's."""
    if not text.strip():
        raise InputError.of(Text("There is nothing to paste. Copy the cells first.", "沒有內容，請先複製儲存格。"))
    try:
        with collecting_notes() as notes:
            if symbol.name == "storey":
                rows, said = _storeys(_table(symbol, text))
                notes += notes_on_storeys(rows)
            else:
                rows = _layers(text) if symbol.name == "layer" else _as_typed(_table(symbol, text))
                said = _AS_PASTED.fill(count=len(rows))
    except InputError as error:
        raise InputError(evolve(each, text=_OF_THE_CELLS.fill(text=each.text)) for each in error.problems) from None
    sentences = [said, *(note.text for note in notes)]
    return rows, join_texts(sentences, " ", "")


def _table(symbol: Symbol, text: str) -> DataTable:
    """Without a header, the cells must be the usual columns, with or without the names. Any more would be a guess."""
    domain = cast(Rows, symbol.domain)
    labels = {name: domain.described.get(name, ("", Text(name, name)))[1] for name in domain.fields}
    columns = {
        name: ColumnSpec([labels[name], labels[name].zh], field.unit if isinstance(field, Number) else None)
        for name, field in domain.fields.items()
    }
    usual = [name for name in domain.fields if name == "name" or name not in domain.optional]
    needed = [name for name in usual if name != "name"]
    spec = TableSpec(symbol.label, columns, [needed or [*columns]], keys=["name"] * ("name" in columns))
    if symbol.name == "storey":
        spec = _for_storeys(columns)
        usual = ["storey", *needed]
    spec = evolve(spec, has_default_units=True, allows_blanks=True)
    if table := read_pasted(_PASTED, spec, text, [usual, needed]):
        return table
    raise InputError.of(_NOT_UNDERSTOOD.fill(fields=[labels[name] for name in ("name", *needed) if name in labels]))


def _as_typed(table: DataTable) -> list[dict[str, Any]]:
    return [table.values(row) for row in table.rows]


def _layers(text: str) -> list[dict[str, Any]]:
    """A boring log is read as its file would be."""
    with collecting_notes():  # The log's own reader tells what it does not use.
        table = read_pasted(_PASTED, log_columns.SPEC, text, [["thickness", "soil", "N"], ["thickness"]])
    if not table:
        raise InputError.of(_NOT_UNDERSTOOD.fill(fields=Text("thickness, soil, N", "厚度、土壤種類、N 值")))
    if len({row.word("borehole") for row in table.rows} - {""}) > 1:
        raise InputError.of(Text("holds several boreholes. Copy one.", "含多個鑽孔，請只複製一個。"))
    return [
        {name: figure(cell, 9) if isinstance(cell, float) else cell for name, cell in layer.items()}
        for layer in boring_logs.layers_in(table)
    ]


def _for_storeys(own: dict[str, ColumnSpec]) -> TableSpec:
    """A storey table's columns, and the form's own."""
    columns = {name: each for name, each in own.items() if name != "name"} | dict(storeys.SPEC.columns)
    return evolve(
        storeys.SPEC,
        columns=columns,
        needs=storeys.SPEC.needs[1:],
        keys=["storey"],
        wants=[["storey"], *storeys.SPEC.wants],
        follows_titles=True,
    )


def _storeys(table: DataTable) -> tuple[list[dict[str, Any]], Text]:
    names = [row.word("storey") for row in table.rows]
    if "storey" in table.columns and (
        any(map(is_base, names)) or table.columns.keys() & _OF_MODELS or has_own_convention(table)
    ):
        return _of_a_model(table)
    if table.columns.keys() & _OF_MODELS:
        raise InputError.of(Text("add a column with the storeys' names.", "請加上樓層名稱欄。"))
    refuse_several_in_a_row(table)
    values = map(table.without("count").values, table.rows)
    rows = [{"name" if key == "storey" else key: cell for key, cell in each.items()} for each in values]
    # Bare numbers may only count the rows.
    if all(names) and not all(map(str.isdigit, names)) and (direction := direction_of(names)):
        return rows[::direction], _ordered(names[::direction])
    return rows, _ORDER_UNKNOWN.fill(count=len(rows))


def _of_a_model(table: DataTable) -> tuple[list[dict[str, Any]], Text]:
    """ETABS's own tables, and others whose heights or weights must be worked out."""
    levels = levels_of(table)
    if not levels:
        raise InputError.of(storeys.NO_STOREY)
    add_note(table.source, _OF_A_MODEL)
    rows = [
        {"name": each.name}
        | {key: figure(value, 9) for key in _WORKED_OUT if (value := getattr(each, key)) is not None}
        for each in levels
    ]
    return rows, _ordered([each.name for each in levels])


def _ordered(names: list[str]) -> Text:
    return _ORDERED.fill(count=len(names), lowest=names[0], highest=names[-1])
