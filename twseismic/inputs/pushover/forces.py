"""Forces in members, from ETABS's tables: the columns' axial forces, and one hinge's response."""

from __future__ import annotations

import math

from attrs import frozen

from twseismic.engine import Text
from twseismic.inputs import teaspa
from twseismic.inputs.load_cases import CASE, STOREY, of_one_case
from twseismic.inputs.sources import Source
from twseismic.inputs.tables import ColumnSpec, DataRow, DataTable, TableSpec, find_tables, the_only, use_tables

_AXIAL = TableSpec(
    Text("table of column forces", "柱內力表"),
    {
        "storey": STOREY,
        "member": ColumnSpec(["Column", "Pier", "Label", "Frame", "柱", "柱編號"]),
        "case": CASE,
        "station": ColumnSpec(["Loc", "Location", "位置"], "m"),
        "P": ColumnSpec(["軸力"], "tf", adds_up=True),
    },
    needs=[["storey"], ["member"], ["P"]],
)
_RESPONSE = TableSpec(
    Text("hinge response", "塑鉸反應表"),
    {
        "case": CASE,
        "rotation": ColumnSpec(["Plastic Rotation", "R3 Plastic", "R3Pl", "塑性轉角"], "rad"),
        "moment": ColumnSpec(["M3", "M", "彎矩"], "tf-m"),
        "displacement": ColumnSpec(["Plastic Displacement", "U2 Plastic", "U2Pl", "塑性位移"], "m"),
        "shear": ColumnSpec(["V2", "V", "剪力"], "tf"),
    },
    needs=[["rotation", "displacement"], ["moment", "shear"]],
)


@frozen
class AxialSums:
    by_storey: dict[str, float]
    """The sum of the axial forces at the feet of each storey's columns, in tf."""
    may_hold_live_load: bool = False


def read_axial_sums(source: Source) -> AxialSums:
    if printed := teaspa.read(source):
        feet = {place: force / 1000 for place, force in printed.axial_loads().items()}
    else:
        stations: dict[tuple[str, str], list[tuple[float, float]]] = {}
        for table in use_tables(of_one_case(find_tables(source, _AXIAL))):
            for row in table.rows:
                place = row.word("storey"), row.word("member")
                stations.setdefault(place, []).append((_station(table, row), -table.number(row, "P")))
        feet = {place: min(each, key=lambda station: station[0])[1] for place, each in stations.items()}
    storeys = dict.fromkeys(storey for storey, _ in feet)
    sums = {name: abs(math.fsum(force for (storey, _), force in feet.items() if storey == name)) for name in storeys}
    return AxialSums(sums, printed is not None)


def _station(table: DataTable, row: DataRow) -> float:
    ends = {"": 0.0, "bottom": 0.0, "top": math.inf}
    word = row.word("station").lower()
    return ends[word] if word in ends else table.as_typed(row, "station")


def read_response(source: Source, is_moment: bool) -> list[tuple[float, float]]:
    """Each step's plastic rotation and moment, or plastic displacement and shear, in kgf and cm."""
    table = the_only(of_one_case(find_tables(source, _RESPONSE)))
    wanted = {"rotation": "rad", "moment": "tf-m"} if is_moment else {"displacement": "m", "shear": "tf"}
    if not wanted.keys() <= table.columns.keys():
        raise source.error("this hinge needs the columns {names}.", "此塑鉸須有 {names} 欄。", names=list(wanted))
    use_tables([table.without(*_RESPONSE.columns.keys() - {"case", *wanted})])
    scales = (1, 1e5) if is_moment else (100, 1e3)
    deformation, force = wanted
    return [(scales[0] * table.number(row, deformation), scales[1] * table.number(row, force)) for row in table.rows]
