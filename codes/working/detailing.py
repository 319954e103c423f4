"""Chapter 6: which of its checks the inputs ask for, and its second readings."""

from twseismic.codes.working.shorthand import requires
from twseismic.engine import Case, Check, Declaration, Edition, Note, Procedure, Refusal, Supposing, Text, Working

_ASKED_FOR_BY = {
    "deformation_compatibility": "drift_capacity",
    "cladding_joints": "joint_movement",
    "basement_as_strong": "basement_strength",
    "basement_as_stiff": "basement_stiffness",
}


# fmt: off
def _by_table_4_1(force: str, item: str) -> list[Declaration]:
    other = f"{force}_by_table"
    return [
        Working(other, Supposing("Fph", ap=f"components.ap('{item}')", Rp=f"components.Rp('{item}')")),
        Check(f"{other}_noted", on=force, when=f"{other} > 1.005 * {force}", then=Note("ambiguous", Text(
            "A part of the cladding's connections takes {used} by 6.2.4, but {other} as item {item}.",
            "外牆版接合之地震力依 6.2.4 節為 {used}，依表列項次 {item} 則為 {other}。",
        ).fill(used=f"{{{force}}}", other=f"{{{other}}}", item=item), unsafe=True)),
    ]


DECLARATIONS: list[Declaration] = [
    *(requires(check, f"given({name})") for check, name in _ASKED_FOR_BY.items()),
    Working("first_strength", Procedure(lambda strength: strength[0])),
    Working("first_stiffness", Procedure(lambda stiffness: stiffness[0])),
    Check("load_path_taken_as_continuous", on="F_collector",
          when="not (load_path_discontinuous or given(regular) and regular)", then=Note("assumed", Text(
              "The inputs show no break in the load path, so the collector's force lacks the 25 % of 6.2.12.",
              "依輸入值未查得地震力傳遞路徑不連續，故匯集構材之地震力未依 6.2.12 節提高 25%。",
          ), unsafe=True, advice=Text("Give the dimensions of any irregularity; or regular = true.",
                                      "請填不規則處之尺寸；或填 regular = true。"))),

    Working("inelastic_drift", before=[Case(Refusal(Text(
        "6.2.4 amplifies the drift of a building that yields. It is not held for an isolated one.",
        "6.2.4 節之位移放大適用於會降伏之建築物，未收錄隔震建築物之算法。",
    )), when="isolated")]),
    Working("largest_inelastic_drift", "largest(inelastic_drift)"),
    Working("largest_drift_governing", Supposing("largest_inelastic_drift", V="V_design")),
    Check("inelastic_drift_readings", on="inelastic_drift", when="V_design > 1.005 * V", then=Note("ambiguous", Text(
        "The drift of 6.2.4 is taken under the force of equation 2-3, and its largest ratio is "
        "{largest_inelastic_drift}. Under the force that governs the design it is {largest_drift_governing}.",
        "6.2.4 節之層間位移角依式 2-3 之地震力計算，最大為 {largest_inelastic_drift}；"
        "若依主控之設計水平總橫力則為 {largest_drift_governing}。",
    ), unsafe=True)),
    *_by_table_4_1("Fph_connector", "4-1 4b"),
    *_by_table_4_1("Fph_fastener", "4-1 4c"),
]


def declarations(law: Edition) -> list[Declaration]:
    return DECLARATIONS if "F_tie" in law.provisions else []
