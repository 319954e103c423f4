"""A boring log in a CSV file or a workbook, as the input `layer`."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from twseismic.codes.symbols.derived_inputs import LAYER
from twseismic.engine import InputError, Problem, Text
from twseismic.engine.text import nearest
from twseismic.files import file_error
from twseismic.inputs.tables import Sheet, read_sheet

_HEADINGS = {
    "thickness": ["厚度", "層厚", "土層厚度"],
    "soil": ["soil type", "土壤", "土層", "土質", "土壤種類", "土層種類", "土壤分類", "USCS"],
    "N": ["N值", "SPT-N", "SPT-N值", "N value"],
    "qu": ["無圍壓縮強度", "單壓強度"],
    "Vs": ["Vsi", "剪力波速"],
    "borehole": ["hole", "孔號", "鑽孔", "鑽孔編號"],
}


def read_boring_log(path: Path) -> list[dict[str, Any]]:
    sheet = read_sheet(path, _HEADINGS, required="thickness")
    _refuse_misspelt_headings(path, sheet)
    layers = [sheet.cells(row) for _, row in sheet.rows]
    if len({layer.pop("borehole", None) for layer in layers} - {None}) > 1:
        raise file_error(path, Text("holds several boreholes. Keep one.", "含多個鑽孔，請只保留一個。"))
    if not layers:
        raise file_error(path, Text("has no layers under its header.", "標題列之下沒有土層資料。"))
    problems = []
    for (number, _), layer in zip(sheet.rows, layers, strict=True):
        try:
            LAYER.read([layer])
        except InputError as error:
            for problem in error.problems:
                columns = [key.rpartition(".")[2] for key in problem.keys]
                place = Text("row {row}, {columns}: {text}", "第 {row} 列 {columns}：{text}")
                problems.append(Problem((), place.fill(row=number, columns=columns, text=problem.text)))
    if problems:
        raise InputError(problems, str(path))
    return layers


def _refuse_misspelt_headings(path: Path, sheet: Sheet) -> None:
    """A measured Vs under a misspelt heading would give way to the formula without a word."""
    absent = [
        spelling for name, others in _HEADINGS.items() if name not in sheet.columns for spelling in (name, *others)
    ]
    for heading in sheet.others:
        is_velocity = "Vs" not in sheet.columns and re.search(r"vs(?![a-z])|velocity|波速", heading.lower())
        if suggestion := nearest("Vs" if is_velocity else heading, absent, cutoff=0.75):
            text = Text('the column "{heading}" is not known.{suggestion}', "無法辨識「{heading}」欄。{suggestion}")
            raise file_error(path, text.fill(heading=heading, suggestion=suggestion))
