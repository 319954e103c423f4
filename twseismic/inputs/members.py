"""Columns or beams, one a row, from a CSV file, a workbook or TEASPA's input."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from attrs import evolve, frozen

from twseismic.engine import Domain, Number, Text
from twseismic.inputs import teaspa
from twseismic.inputs.cases import STOREY
from twseismic.inputs.sources import Source
from twseismic.inputs.tables import ColumnSpec, TableSpec, read_table

_OTHER_HEADINGS: dict[str, Sequence[str]] = {
    "name": ["id", "column", "beam", "label", "名稱", "編號", "柱編號", "梁編號", "柱號", "梁號"],
    "storey": STOREY.spellings,
    "storeys": ["stories", "floors", "適用樓層", "樓層範圍"],
    "count": ["qty", "quantity", "數量", "柱數", "根數", "每層數量", "每層柱數"],
    "size": ["斷面", "尺寸", "斷面尺寸"],
    "h": ["深度", "斷面深度", "柱深"],
    "b": ["bw", "寬度", "斷面寬度", "柱寬"],
    "fc": ["fc'", "f'c", "混凝土強度"],
    "bars": ["main bars", "主筋"],
    "fy": ["主筋強度"],
    "hoops": ["ties", "stirrups", "箍筋"],
    "fyt": ["箍筋強度"],
    "legs": ["肢數", "箍筋肢數"],
    "cover": ["保護層", "保護層厚度"],
    "Hn": ["clear height", "淨高", "柱淨高"],
    "Ln": ["clear span", "淨長", "梁淨長", "淨跨"],
    "beam_depth": ["梁深"],
    "sill": ["窗台", "窗台高", "窗台高度"],
    "P": ["軸力"],
    "bars_along_h": ["h 邊支數"],
    "direction": ["方向"],
}


@frozen
class MemberRow:
    place: Text | str
    cells: dict[str, Any]


def members_spec(domains: Mapping[str, Domain], more_headings: Mapping[str, Sequence[str]] | None = None) -> TableSpec:
    """`domains` are those of a member's keys. One whose strengths are given needs no section."""
    columns = {
        key: ColumnSpec(
            [*_headings(key), *(more_headings or {}).get(key, ())], domain.unit if isinstance(domain, Number) else None
        )
        for key, domain in domains.items()
    }
    columns["count"] = evolve(columns["count"], resembles=r"數量|(?<!肢)數$|\b(?:no|nos|number)\b")
    needs = [key for key in ("h", "size", "Vn", "backbone", "thickness") if key in columns]
    return TableSpec(
        Text("members", "構件資料"),
        columns,
        [needs],
        keys=[key for key in ("name", "column") if key in columns],
        has_default_units=True,
        is_short=True,
    )


def _headings(key: str) -> list[str]:
    """`sill_X` may be headed 窗台高 X, or X 向窗台高."""
    stem, _, axis = key.rpartition("_")
    if axis not in ("X", "Y"):
        return [*_OTHER_HEADINGS.get(key, [])]
    forms = ("{name} {axis}", "{name}{axis}向", "{axis}向{name}")
    return [form.format(name=each, axis=axis) for each in (stem, *_OTHER_HEADINGS.get(stem, [])) for form in forms]


def read_members(source: Source, kind: str, domains: Mapping[str, Domain]) -> list[MemberRow]:
    if printed := teaspa.read(source):
        members = printed.columns() if kind == "column" else printed.beams()
        return [MemberRow(f"{each.get('storey', '')} {each['name']}".strip(), each) for each in members]
    if source.case:
        raise source.error("a table of members has no load cases. Leave out case.", "構件表沒有載重案例，請刪去 case。")
    table = read_table(source, members_spec(domains))
    return [MemberRow(Text("row {row}", "第 {row} 列").fill(row=row.number), table.values(row)) for row in table.rows]
