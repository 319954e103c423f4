"""A boring log in a CSV file or a workbook, as the input `layer`."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from attrs import evolve

from twseismic.codes.symbols.layers import BLOWS, LAYER, SHARE
from twseismic.engine import InputError, Text
from twseismic.inputs.boring.columns import DESCRIPTION, DRIVES, FOR_LIQUEFACTION, SPEC
from twseismic.inputs.boring.depths import DEPTH_COLUMNS, depths_in, with_thicknesses
from twseismic.inputs.boring.holes import of_one_hole
from twseismic.inputs.boring.titles import water_in_title
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import read_source
from twseismic.inputs.tables import DataRow, DataTable, bare_number, find_tables, the_only, use_tables
from twseismic.inputs.tables.accounting import listed

_WITHOUT_THICKNESS = evolve(LAYER, optional=dict.fromkeys(LAYER.fields))
_DOMAINS = {**LAYER.fields, "LL": LAYER.fields["PI"], "PL": LAYER.fields["PI"]}
_STAND_INS = {
    "FC": (["silt", "clay"], ["silt", "clay"]),
    "PI": (["LL", "PL"], ["LL", "PL"]),
    "N": ([*DRIVES], ["N2", "N3"]),
    "soil": ([*DESCRIPTION], [*DESCRIPTION]),
}
"""For a column that a log may lack: those that stand in for it, and which of them it then needs."""
_WATER_FROM_TITLE = Text(
    "the water in the hole is {depth} m below the surface, as the title says.",
    "依表頭所載，孔內地下水位位於地表下 {depth} m。",
)
_TAKEN_AS_STOPPED = Text(
    'in the column "{column}", {cells} are beyond any test, and are taken as over 50.',
    "「{column}」欄之 {cells} 超出試驗可能之範圍，視為大於 50。",
)
_TAKEN_AS_BLANK = Text(
    'in the column "{column}", {cells} cannot be read or are out of range, and are taken as blank.',
    "「{column}」欄之 {cells} 無法判讀或超出範圍，視為空白。",
)


def read_boring_log(raw: object, folder: Path) -> list[dict[str, Any]]:
    return layers_in(the_only(of_one_hole(find_tables(read_source(raw, folder, ["hole"]), SPEC))))


def layers_in(table: DataTable) -> list[dict[str, Any]]:
    """The table holds one hole."""
    table, depths = with_thicknesses(table)
    for name, (parts, needed) in _STAND_INS.items():
        if name in table.columns or not table.columns.keys() >= set(needed):
            table = table.without(*parts)
    # A log that is wanted for Vs30 alone must not be refused for its other columns. Liquefaction says what it lacks.
    unasked = dict.fromkeys([*FOR_LIQUEFACTION, *DRIVES, "top"], "")
    use_tables([evolve(table, source=evolve(table.source, columns={**unasked, **table.source.columns}))])
    table = _with_column(table, "soil", "description", lambda row: row.word("description"))
    table = _with_column(table, "N", "N3", _blows_of_the_drives)
    layers = _checked_for_vs30(table, depths)
    for name in filter(table.columns.__contains__, FOR_LIQUEFACTION):
        for layer, value in zip(layers, _readable(table, name), strict=True):
            layer.update({} if value is None else {name: value})
    if "groundwater" not in table.columns and (water := water_in_title(table)) is not None:
        layers[0]["groundwater"] = water
        add_note(table.source, _WATER_FROM_TITLE.fill(depth=water))
    return [_with_plasticity(_with_fines(layer)) for layer in layers]


def _with_column(table: DataTable, name: str, source: str, cell_of: Callable[[DataRow], str]) -> DataTable:
    """The table with a column that is worked out. A fault in it is reported at the column `source`."""
    if source not in table.columns:
        return table
    rows = [evolve(row, cells={**row.cells, name: cell}) if (cell := cell_of(row)) else row for row in table.rows]
    return evolve(table, rows=rows, columns={**table.columns, name: table.columns[source]})


def _blows_of_the_drives(row: DataRow) -> str:
    """The last two drives count. Where one is blank or short, the test was stopped, and N is at least what is given."""
    words = {name: row.word(name) for name in DRIVES if name in row.cells}
    if short := [word for word in words.values() if bare_number(word) is None]:
        return short[-1]
    counted = [bare_number(words[name]) or 0 for name in ("N2", "N3") if name in words]
    if len(counted) == 2:
        return f"{sum(counted):g}"
    return f">{sum(counted):g}" if counted else f">{words['N1']}" if words else ""


def _checked_for_vs30(table: DataTable, depths: list[dict[str, float]]) -> list[dict[str, Any]]:
    """A count beyond any test, such as 508 for 50/8, comes of a test that was stopped."""
    wild = [row for row in table.rows if (bare_number(row.cells.get("N")) or 0) > BLOWS.most]
    _note_cells(table, "N", wild, _TAKEN_AS_STOPPED)
    rows = [evolve(row, cells={**row.cells, "N": ">50"}) if row in wild else row for row in table.rows]
    own = evolve(table, rows=rows).without("borehole", *DEPTH_COLUMNS, *DRIVES, *DESCRIPTION, *FOR_LIQUEFACTION)
    layers = own.checked_values(LAYER if "thickness" in own.columns else _WITHOUT_THICKNESS)
    return [layer | more for layer, more in zip(layers, depths, strict=True)]


def _readable(table: DataTable, name: str) -> list[Any]:
    """The column's value for each row, or `None`."""
    column, values, unread = table.without(*table.columns.keys() - {name}), list[Any](), []
    for row in table.rows:
        try:
            if name not in row.cells:
                values.append(None)
            elif name == "groundwater":
                values.append(LAYER.fields[name].read(depths_in(table, row, name)[0]))
            else:
                values.append(_DOMAINS.get(name, SHARE).read(column.values(row)[name]))
        except InputError:
            values.append(None)
            unread.append(row)
    _note_cells(table, name, unread, _TAKEN_AS_BLANK)
    return values


def _note_cells(table: DataTable, name: str, rows: list[DataRow], text: Text) -> None:
    if rows:
        heading = table.columns[name]
        cells = [f"{table.place(row.number, heading.position)} ({row.word(name)})" for row in rows]
        add_note(table.source, text.fill(column=heading.stem, cells=listed(cells)), "assumed")


def _with_fines(layer: dict[str, Any]) -> dict[str, Any]:
    """The fines are the silt and the clay. Their rounded shares may add up to a little over 100."""
    shares = [layer.pop(name) for name in ("silt", "clay") if name in layer]
    return layer | {"FC": min(sum(shares), 100.0)} if shares else layer


def _with_plasticity(layer: dict[str, Any]) -> dict[str, Any]:
    """A limit of `NP`, which is read as zero, says that the soil is not plastic."""
    liquid, plastic = layer.pop("LL", None), layer.pop("PL", None)
    if 0 in (liquid, plastic):
        return layer | {"PI": 0.0}
    return layer if None in (liquid, plastic) else layer | {"PI": round(max(liquid - plastic, 0.0), 6)}
