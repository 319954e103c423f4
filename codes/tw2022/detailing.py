"""Chapter 6: the forces and movements that single members and joints are designed for."""

from twseismic.engine import Case, Check, Criterion, Declaration, Note, Provision, Requirement, Supposing, Text

# fmt: off
DEFORMATIONS: list[Declaration] = [
    # The commentary to 4.4 takes the design earthquake's displacements from equation 2-3, whichever force governs.
    Provision("inelastic_drift", "1.4 * alpha_y * Ra * drift_ratio * V / V_analysis",
              clause="6.2.4", evidence="official"),
    Provision("deformation_compatibility", Criterion([Requirement("inelastic_drift <= drift_capacity")], over="storey"),
              clause="6.2.4", evidence="official"),
    Provision("joint_required", "max(2 * wind_drift, inelastic_drift * storey.height, 0.0125)",
              clause="6.2.4", evidence="official", assumes={"joint_required": "m"}),
    Provision("cladding_joints", Criterion([Requirement("joint_required <= joint_movement", unit="m")], over="storey"),
              clause="6.2.4", evidence="official"),
    Provision("Fph_connector", Supposing("Fph", ap="1.0", Rp="3.0"), clause="6.2.4", evidence="official"),
    Provision("Fph_fastener",  Supposing("Fph", ap="1.0", Rp="1.0"), clause="6.2.4", evidence="official"),
]

FORCES: list[Declaration] = [
    Provision("F_tie", "0.2 * I * SDS * W_tied", clause="6.2.5", evidence="official"),
    Provision("F_collector", clause="6.2.6", evidence="official", cases=[
        Case("1.4 * alpha_y * collector_force",        when="not load_path_discontinuous"),
        Case("1.25 * 1.4 * alpha_y * collector_force", when="load_path_discontinuous", clause="6.2.12",
             commentary=True),
    ]),
    Provision("F_wall", "0.4 * I * SDS * W_wall", clause="6.2.8", evidence="official"),
    Provision("F_uplift", "0.2 * W_cantilever", clause="6.2.10", evidence="official"),
    Provision("F_support", "1.4 * alpha_y * support_force", clause="6.2.12", evidence="official"),
]

BELOW_THE_BASE: list[Declaration] = [
    Provision("basement_as_strong", Criterion([Requirement("first_strength <= basement_strength", unit="tf")]),
              clause="6.2.11", evidence="official"),
    Provision("basement_as_stiff", Criterion([Requirement("first_stiffness <= basement_stiffness", unit="tf/m")]),
              clause="6.2.11", evidence="official"),
    Provision("V_basement", "first_strength", clause="6.2.11", evidence="official"),
    Provision("V_grade_beams", "1.4 * alpha_y * V_design", clause="6.2.11", commentary=True, evidence="official"),
]


def _irregular(name: str, clause: str, when: str, wording: Text) -> list[Check]:
    return [Check(f"{name}_{on}", clause=clause, on=on, when=when, then=Note("limit", wording))
            for on in ("V_design", "VS")]


IRREGULAR_BUILDINGS: list[Declaration] = [
    *_irregular("forces_off_the_axes", "6.1", "off_the_axes", Text(
        "With torsional irregularity in both directions, or a non-parallel system, 6.1 asks for an earthquake off the "
        "main axes: members may be designed for 100 % of the force in one direction with 30 % in the other.",
        "兩主軸方向均具扭轉不規則性或具非平行結構系統者，依 6.1 節須考慮地震不沿主軸方向之效應："
        "構材可依一向 100% 加另一向 30% 之地震力設計。",
    )),
    *_irregular("joints_without_relief", "6.2.9", "plan_discontinuous", Text(
        "For this plan irregularity, 6.2.9 allows the joints of collectors neither a third more stress nor a load "
        "factor of 0.75.",
        "因具平面不規則性，依 6.2.9 節，匯集構材接頭之容許應力不得提高 1/3，載重係數亦不得乘以 0.75。",
    )),
    Check("wings_move_apart", clause="6.2.9", on="reentrant_corner", when="reentrant_corner.verdict == 'irregular'",
          then=Note("limit", Text(
        "With a re-entrant corner, 6.2.9 has the diaphragm designed for its wings moving with the body and against it.",
        "因具凹角，依 6.2.9 節，橫隔版應就外懸翼與本體同向及反向運動之較嚴重者設計。",
    ))),
    *_irregular("joints_raised", "6.2.12", "load_path_discontinuous", Text(
        "For this irregularity, 6.2.12 adds 25 % to the seismic forces where diaphragms, collectors and vertical "
        "members join.",
        "因具不規則性，依 6.2.12 節，橫隔版、匯集構材與垂直構材間接合處之地震內力應提高 25%。",
    )),
    *_irregular("supports_raised", "6.2.12", "members_offset", Text(
        "Members that support an offset wall or frame take 1.4 αy times their seismic forces, and ductile details "
        "(6.2.12).",
        "依 6.2.12 節，支撐不連續剪力牆或構架之構材，其地震內力應放大 1.4αy 倍，並須符合韌性細部設計要求。",
    )),
]

DECLARATIONS = [*DEFORMATIONS, *FORCES, *BELOW_THE_BASE, *IRREGULAR_BUILDINGS]
