"""A boring log in a CSV file or a workbook, as the input `layer`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from twseismic.codes.symbols.derived_inputs import LAYER
from twseismic.engine import Text
from twseismic.inputs.sources import read_source
from twseismic.inputs.tables import ColumnSpec, TableSpec, read_table

_SPEC = TableSpec(
    Text("layers of a boring log", "土層資料"),
    {
        "thickness": ColumnSpec(["厚度", "層厚", "土層厚度"], "m", adds_up=True),
        "soil": ColumnSpec(["soil type", "土壤", "土層", "土質", "土壤種類", "土層種類", "土壤分類", "USCS"]),
        "N": ColumnSpec(["N值", "SPT-N", "SPT-N值", "N value"], ""),
        "qu": ColumnSpec(["無圍壓縮強度", "單壓強度"], "kgf/cm2"),
        "Vs": ColumnSpec(["Vsi", "剪力波速"], "m/s", resembles=r"vs(?![a-z])|velocity|波速|m/s"),
        "borehole": ColumnSpec(["hole", "孔號", "鑽孔", "鑽孔編號"]),
    },
    needs=[["thickness"]],
    has_default_units=True,
)


def read_boring_log(raw: object, folder: Path) -> list[dict[str, Any]]:
    table = read_table(read_source(raw, folder), _SPEC)
    if len({row.word("borehole") for row in table.rows} - {""}) > 1:
        raise table.source.error("holds several boreholes. Keep one.", "含多個鑽孔，請只保留一個。")
    return table.without("borehole").checked_values(LAYER)
