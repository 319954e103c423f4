"""A boring log in a CSV file or a workbook, as the input `layer`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from attrs import evolve

from twseismic.codes.symbols.layers import BLOWS, LAYER, SHARE
from twseismic.engine import InputError, Text
from twseismic.inputs.boreholes import of_one_hole
from twseismic.inputs.layer_depths import DEPTH_COLUMNS, depths_in, with_thicknesses
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import read_source
from twseismic.inputs.tables import (
    ColumnSpec,
    DataRow,
    DataTable,
    TableSpec,
    bare_number,
    find_tables,
    the_only,
    use_tables,
)
from twseismic.inputs.tables.accounting import listed

# fmt: off
_FOR_VS30 = {
    "thickness": ColumnSpec(["厚度", "層厚", "土層厚度", "layer thickness"], "m", adds_up=True),
    "bottom": ColumnSpec(["to", "depth to", "bottom depth", "lower depth", "下限深度", "深度下限", "層底深度",
                          "底部深度", "底深", "層底", "終止深度", "結束深度", "迄深", "深度迄", "深度至"], "m"),
    "depth": ColumnSpec(["sample depth", "test depth", "SPT depth", "深度", "取樣深度", "採樣深度", "試樣深度",
                         "試驗深度", "土層深度", "鑽探深度", "深度範圍"], "m"),
    "soil": ColumnSpec(["soil type", "classification", "USCS", "土壤", "土層", "土質", "土壤種類", "土層種類",
                        "土壤分類", "土層分類", "統一土壤分類", "統一分類", "USCS分類"]),
    "N": ColumnSpec(["N值", "SPT", "SPT-N", "SPT-N值", "N value", "SPT N value", "blow count", "標準貫入N值",
                     "標準貫入試驗N值"], ""),
    "qu": ColumnSpec(["unconfined strength", "無圍壓縮強度", "單壓強度", "單軸壓縮強度"], "kgf/cm2"),
    "Vs": ColumnSpec(["Vsi", "measured Vs", "剪力波速", "實測剪力波速"], "m/s",
                     resembles=r"vs(?![a-z])|velocity|波速|m/s"),
    "borehole": ColumnSpec(["hole", "hole no", "hole id", "borehole no", "borehole id", "boring", "boring no", "BH",
                            "孔號", "孔名", "鑽孔", "鑽孔編號", "鑽孔名稱", "鑽探孔號"]),
    "top": ColumnSpec(["from", "depth from", "top depth", "upper depth", "上限深度", "深度上限", "層頂深度", "頂部深度",
                       "頂深", "層頂", "起始深度", "開始深度", "起深", "深度起", "深度自"], "m"),
}
_FOR_LIQUEFACTION = {
    "unit_weight": ColumnSpec(["total unit weight", "bulk unit weight", "gamma", "γ", "γt", "γm", "rt", "單位重",
                               "統體單位重", "總體單位重", "總單位重", "濕單位重", "土壤單位重", "單位體積重"],
                              "tf/m3"),
    "FC": ColumnSpec(["fines", "fines content", "細料", "細料含量", "細粒含量", "細粒料含量"], "%"),
    "silt": ColumnSpec(["粉土", "粉土含量", "沉泥"], "%"),
    "clay": ColumnSpec(["黏土", "粘土", "黏土含量", "粘土含量"], "%"),
    "PI": ColumnSpec(["Ip", "plasticity index", "塑性指數"], "%"),
    "D50": ColumnSpec(["平均粒徑"], "mm"),
    "D10": ColumnSpec(["有效粒徑"], "mm"),
    "groundwater": ColumnSpec(["water depth", "water table", "water level", "GWL", "GWT", "水位", "地下水位",
                               "地下水位深度", "地下水深度"], "m"),
}
# fmt: on
SPEC = TableSpec(
    Text("layers of a boring log", "土層資料"),
    _FOR_VS30 | _FOR_LIQUEFACTION,
    needs=[["thickness", "bottom", "depth"]],
    has_default_units=True,
)
_WITHOUT_THICKNESS = evolve(LAYER, optional=dict.fromkeys(LAYER.fields))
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
    if "FC" in table.columns or not {"silt", "clay"} <= table.columns.keys():
        table = table.without("silt", "clay")
    # A log that is wanted for Vs30 alone must not be refused for its other columns. Liquefaction says what it lacks.
    unasked = dict.fromkeys([*_FOR_LIQUEFACTION, "top"], "")
    use_tables([evolve(table, source=evolve(table.source, columns={**unasked, **table.source.columns}))])
    layers = _checked_for_vs30(table, depths)
    for name in filter(table.columns.__contains__, _FOR_LIQUEFACTION):
        for layer, value in zip(layers, _readable(table, name), strict=True):
            layer.update({} if value is None else {name: value})
    return [*map(_with_fines, layers)]


def _checked_for_vs30(table: DataTable, depths: list[dict[str, float]]) -> list[dict[str, Any]]:
    """A count beyond any test, such as 508 for 50/8, comes of a test that was stopped."""
    wild = [row for row in table.rows if (bare_number(row.cells.get("N")) or 0) > BLOWS.most]
    _note_cells(table, "N", wild, _TAKEN_AS_STOPPED)
    rows = [evolve(row, cells={**row.cells, "N": ">50"}) if row in wild else row for row in table.rows]
    own = evolve(table, rows=rows).without("borehole", *DEPTH_COLUMNS, *_FOR_LIQUEFACTION)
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
                values.append(LAYER.fields.get(name, SHARE).read(column.values(row)[name]))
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
