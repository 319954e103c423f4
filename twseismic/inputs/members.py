"""Columns or beams, one a row, from a CSV file, a workbook or TEASPA's input."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from attrs import frozen

from twseismic.engine import InputError, Text
from twseismic.engine.text import nearest, plain
from twseismic.inputs import teaspa
from twseismic.inputs.finding import SUMMARY
from twseismic.inputs.sources import Source
from twseismic.inputs.tables import read_sheet

_OTHER_HEADINGS = {
    "name": ["id", "column", "beam", "label", "名稱", "編號"],
    "storey": ["story", "樓層"],
    "fc": ["fc'", "f'c"],
    "b": ["bw"],
}


@frozen
class MemberRow:
    place: Text | str
    cells: dict[str, Any]
    lacks_strength: bool = False
    """TEASPA works Mn out itself, so its input has none."""


def read_members(source: Source, kind: str, keys: Sequence[str]) -> list[MemberRow]:
    if printed := teaspa.read(source):
        members = printed.columns() if kind == "column" else printed.beams()
        return [MemberRow(f"{each.get('storey', '')} {each['name']}".strip(), each, True) for each in members]
    if source.force or source.length or source.case or source.table:
        raise source.error(
            "a table of members takes no options. Bare numbers are in kgf and cm; put other units in its header.",
            "構件表不接受其他選項。未註明單位者視為 kgf 及 cm；其他單位請寫在標題中。",
        )
    spellings = {key: _OTHER_HEADINGS.get(key, []) for key in keys}
    try:
        sheet = read_sheet(source.path, spellings, required="h")
    except InputError as first:  # Members whose strengths are given need no section.
        try:
            sheet = read_sheet(source.path, spellings, required="Vn")
        except InputError:
            raise first from None
    for heading in sheet.others:  # A misspelt Vn or model_Mn would be passed over without a word.
        if suggestion := nearest(heading, [key for key in keys if key not in sheet.columns], cutoff=0.8):
            raise source.error(
                'the column "{heading}" is not known.{suggestion}', "無法辨識「{heading}」欄。{suggestion}",
                heading=heading, suggestion=suggestion,
            )  # fmt: skip
    rows = [(at, row) for at, row in sheet.rows if not any(SUMMARY.fullmatch(plain(str(cell))) for cell in row)]
    if not rows:
        raise source.error("has no members under its header.", "標題列之下沒有構件資料。")
    return [MemberRow(Text("row {row}", "第 {row} 列").fill(row=at), sheet.cells(row)) for at, row in rows]
