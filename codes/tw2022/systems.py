"""1.7, 1.8, 2.9: the structural systems, with their ductility and their limits."""

from pathlib import Path

from twseismic.codes.tw1997.ductility import SYSTEM_HEIGHT
from twseismic.codes.tw2022 import nonbuilding
from twseismic.engine import Case, Check, Declaration, Note, Provision, Table, Text

# fmt: off
# The column `frame` is the system's formula for the period (2.6), and `nonbuilding` its like in table 5-1.
SYSTEMS = Table("systems", Path(__file__).with_name("systems.csv"), keys=["system"], remarks=["frame", "nonbuilding"],
                row_names=["name_zh"], number="1-3", clause="1.7", evidence="official")

_BY_SYSTEM = [
    Case("systems.R(system)", when="not nonstructural_walls"),
    Case(when="nonstructural_walls", then=[
        Case("min(systems.R(system), 4.0)", when="system_kind == 'moment'", commentary=True),
        Case("5/6 * systems.R(system)",     when="system_kind == 'dual'",   commentary=True),
        Case("systems.R(system)",           when="system_kind == 'bearing' or system_kind == 'frame'"),
    ]),
]

DECLARATIONS: list[Declaration] = [
    SYSTEMS,
    Provision("R_system", cases=_BY_SYSTEM, clause="1.7", evidence="official"),
    nonbuilding.ahead_of(Provision("R", clause="1.7", evidence="official", cases=[
        Case("min(R_system, R_bearing_across)", when="bearing_walls_across", clause="2.9"),
        *_BY_SYSTEM,
    ]), nonbuilding.R),
    Provision("height_limit", "systems.height_limit(system)", clause="1.7", evidence="official"),
    SYSTEM_HEIGHT.borrowed(clause="1.7", evidence="official"),
    Provision("V_moment_frame", "0.25 * V_design", clause="1.7", evidence="official"),

    Check("infill_in_two_stages", clause="1.7", on="R", when="nonstructural_walls and system_kind == 'moment'",
          then=Note("limit", Text(
        "A moment frame with unseparated walls is designed in two stages, with the walls and without them (1.7). "
        "Their failure must not damage the beams and columns beside them.",
        "抗彎矩構架具未隔開之非結構牆時，須依 1.7 節解說進行兩階段分析與設計，並檢核牆破壞時其旁之梁柱不致損壞。",
    ))),
    Check("brace_tests", clause="1.7", on="R", when="system == '2.3.6' or system == '4.2.5'", then=Note("limit", Text(
        "Buckling-restrained braces must pass the tests of appendix C (1.7).",
        "挫屈束制支撐須依附錄 C 進行構件性能試驗（1.7 節）。",
    ))),
    Check("tall_walls_or_bracing", clause="1.8", on="V_design", when="hn > 75 and walls_or_bracing",
          then=Note("limit", Text(
        "Above 75 m, 1.8 limits shear walls and bracing: those in one plane may take 50 % of the base shear at most, "
        "torsion aside, and torsion may cause 20 % of their force at most. Check both in your analysis.",
        "高度超過 75 公尺且具剪力牆或斜撐者，依 1.8 節，任一立面抵禦之地震力（不含扭矩效應）不得超過總橫力之 50%，"
        "扭矩效應造成之地震力不得超過 20%，應於結構分析中檢核。",
    ))),
]
