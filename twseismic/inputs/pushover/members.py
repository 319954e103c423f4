"""Columns or beams, one a row, from a CSV file, a workbook or TEASPA's input."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from attrs import evolve, frozen

from twseismic.engine import Domain, Number, Text
from twseismic.inputs import teaspa
from twseismic.inputs.load_cases import STOREY
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import Source
from twseismic.inputs.tables import ColumnSpec, DataRow, DataTable, TableSpec, read_table
from twseismic.inputs.tables.accounting import listed
from twseismic.inputs.tables.cells import DITTO_MARKS
from twseismic.inputs.tables.data import EMPTY

_OTHER_HEADINGS: dict[str, Sequence[str]] = {
    "name": ["id", "column", "beam", "label", "名稱", "編號", "柱編號", "梁編號", "柱號", "梁號"],
    "storey": STOREY.spellings,
    "storeys": ["stories", "floors", "適用樓層", "樓層範圍"],
    "count": ["qty", "quantity", "數量", "柱數", "根數", "支數", "每層數量", "每層柱數"],
    "size": ["section", "斷面", "尺寸", "斷面尺寸", "柱斷面", "柱尺寸"],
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
_OF_THE_TYPE = ("name", "count", "size", "h", "b", "bars", "hoops")
"""A row without a name takes these from the row above. Any other blank may be meant as one, like a sill's."""
_CARRIED = Text(
    "these cells take the value of the row above, as under a merged cell: {cells}.",
    "下列儲存格視同合併儲存格，沿用上一列之值：{cells}。",
)
_LEFT_BLANK = Text(
    "these cells stay blank, though the row above has a value for the same member: {cells}. If they were merged with "
    "it, fill them in.",
    "下列儲存格維持空白，惟同一構件之上一列有值：{cells}。若原為合併儲存格，請逐格填寫。",
)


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
        Text("members, listed one to a row", "每種構件各佔一列之構件資料"),
        columns,
        [needs],
        keys=[key for key in ("name", "column") if key in columns],
        has_default_units=True,
        allows_blanks=True,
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
    place = Text("row {row}", "第 {row} 列")
    return [MemberRow(place.fill(row=row.number), table.values(row)) for row in filled_rows(table, kind)]


def filled_rows(table: DataTable, kind: str) -> list[DataRow]:
    """The rows with their dittos spelled out, and the blanks filled that merged cells leave in a paste or a CSV."""
    rows, carried, left = list[DataRow](), list[str](), list[str]()
    for row in table.rows:
        above = rows[-1].cells if rows else {}
        taken = [key for key in above if row.word(key).lower() in DITTO_MARKS]
        if "bars" in table.columns:
            blanks = [key for key in above if key not in row.cells]
            keys = [*(_OF_THE_TYPE if "name" in blanks else ()), *(("storey", "storeys") if kind == "column" else ())]
            taken += [key for key in blanks if key in keys]
            left += [_place(table, row, key) for key in blanks if "name" in blanks and key not in keys]
        carried += [_place(table, row, key) for key in table.columns if key in taken]
        rows.append(evolve(row, cells={**row.cells, **{key: above[key] for key in taken}}))
        needed = [key for key in table.spec.needs[0] if key in table.columns]
        if not rows[-1].cells.keys() & needed:
            raise table.fault(row, needed[0], EMPTY)
    if carried:
        add_note(table.source, _CARRIED.fill(cells=listed(carried)))
    if left:
        add_note(table.source, _LEFT_BLANK.fill(cells=listed(left)), "ambiguous")
    return rows


def _place(table: DataTable, row: DataRow, key: str) -> str:
    return table.place(row.number, table.columns[key].position)
