"""Columns or beams, one a row, from a CSV file, a workbook or TEASPA's input."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from attrs import frozen

from twseismic.engine import Domain, Number, Text
from twseismic.inputs import teaspa
from twseismic.inputs.cases import STOREY
from twseismic.inputs.sources import Source
from twseismic.inputs.tables import ColumnSpec, TableSpec, read_table

_OTHER_HEADINGS = {
    "name": ["id", "column", "beam", "label", "名稱", "編號"],
    "storey": STOREY.spellings,
    "fc": ["fc'", "f'c"],
    "b": ["bw"],
}


@frozen
class MemberRow:
    place: Text | str
    cells: dict[str, Any]
    lacks_strength: bool = False
    """TEASPA works Mn out itself, so its input has none."""


def read_members(source: Source, kind: str, domains: Mapping[str, Domain]) -> list[MemberRow]:
    """`domains` are those of a member's keys."""
    if printed := teaspa.read(source):
        members = printed.columns() if kind == "column" else printed.beams()
        return [MemberRow(f"{each.get('storey', '')} {each['name']}".strip(), each, True) for each in members]
    if source.case:
        raise source.error("a table of members has no load cases. Leave out case.", "構件表沒有載重案例，請刪去 case。")
    columns = {
        key: ColumnSpec(_OTHER_HEADINGS.get(key, []), domain.unit if isinstance(domain, Number) else None)
        for key, domain in domains.items()
    }
    # Members whose strengths are given need no section.
    spec = TableSpec(
        Text("members", "構件資料"), columns, [["h", "Vn"]], keys=["name"], has_default_units=True, is_short=True
    )
    table = read_table(source, spec)
    return [MemberRow(Text("row {row}", "第 {row} 列").fill(row=row.number), table.values(row)) for row in table.rows]
