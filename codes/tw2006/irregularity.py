"""Tables 1-1 and 1-2, 2.9, 2.17 and 3.1: irregular and weak storeys. Their wording is that of later editions."""

from twseismic.engine import Case, Check, Criterion, Declaration, Note, Provision, Refusal, Requirement, Text

_MEAN_OF_THREE = "(above(stiffness) + above(stiffness, 2) + above(stiffness, 3)) / 3"


# fmt: off
def _soft(name: str, of_next: str, of_three: str, unmet: str) -> Provision:
    return Provision(name, clause="1.6", table="1-1", evidence="unconfirmed", cases=[
        Case(when="given(stiffness)", then=Criterion(over="storey", unmet=unmet, requirements=[
            Requirement(f"{of_next} * above(stiffness) <= stiffness",  when="storeys_up > 1", unit="tf/m"),
            Requirement(f"{of_three} * {_MEAN_OF_THREE} <= stiffness", when="storeys_up > 3", unit="tf/m"),
        ])),
    ])


def _weak(strength: str, when: str) -> Requirement:
    return Requirement(f"0.8 * above({strength} / Vx) <= {strength} / Vx", when=f"storeys_up > 1 and {when}",
                       excused_when=f"{strength} >= V_elastic * Vx / V_design")


R_BY_STOREY = Provision("R_by_storey", clause="2.9", evidence="unconfirmed", cases=[
    Case(when="given(storey_R)", then=Criterion(over="storey", requirements=[
        Requirement("storey_R <= above(storey_R)", when="storeys_up > 1", excused_when="above(sum_up(Wx)) < 0.1 * W"),
        # The building is designed whole, so with its least R.
        Requirement("R <= storey_R", when="R > storey_R", excused_when="sum_up(Wx) < 0.1 * W"),
    ])),
])
TALL = [Requirement("hn < 50", unit="m"), Requirement("count(storey) < 15")]

DECLARATIONS: list[Declaration] = [
    _soft("soft_storey",           of_next="0.70", of_three="0.80", unmet="irregular"),
    _soft("extremely_soft_storey", of_next="0.60", of_three="0.70", unmet="fail"),
    Provision("mass_irregularity", clause="1.6", table="1-1", evidence="unconfirmed", cases=[
        Case(when="given(storey)", then=Criterion(over="storey", unmet="irregular", requirements=[
            Requirement("Wx <= 1.5 * above(Wx)", when="storeys_up > 2", unit="tf"),  # A light roof does not count.
            Requirement("Wx <= 1.5 * below(Wx)", when="sum_down(1) > 1", unit="tf"),
        ])),
    ]),
    Provision("torsional_irregularity", clause="1.6", table="1-2", evidence="unconfirmed", cases=[
        Case(Criterion([Requirement("drift_max / drift_avg <= 1.2")], over="storey", unmet="irregular"),
             when="given(drift_avg) or given(displacement_avg)"),
    ]),
    R_BY_STOREY,

    Provision("V_elastic", "FuM * SaM_FuM_m * I * W", clause="2.17", evidence="unconfirmed"),
    Provision("walls_count", clause="2.17", evidence="unconfirmed", cases=[
        Case("storeys_up > 1 and wall_area < 0.8 * above(wall_area)", when="given(strength_bare)"),
        Case("True", note=Note("assumed", Text(
            "Non-structural walls are counted in every storey. This edition counts them only where a storey has under "
            "80 % of the wall area above it: give strength_bare and wall_area.",
            "各層均計入非結構牆。本版僅於牆量少於上層 80% 時計入，請填 strength_bare 及 wall_area。",
        ))),
    ]),
    Provision("weak_storey", clause="2.17", evidence="unconfirmed", cases=[
        Case(Criterion([_weak("strength", "walls_count"), _weak("strength_bare", "not walls_count")], over="storey"),
             when="given(strength) or given(strength_bare)"),
    ]),

    Provision("irregularity_found", clause="3.1", evidence="derived", formula=(
        "given(irregular_across) and irregular_across"
        " or given(irregular_geometry) and irregular_geometry"
        " or given(stiffness) and soft_storey.verdict == 'irregular'"
        " or given(storey) and mass_irregularity.verdict == 'irregular'"
        " or (given(drift_avg) or given(displacement_avg)) and torsional_irregularity.verdict == 'irregular'"
    )),
    # What makes a building irregular, though 3.1 does not list it.
    Provision("other_irregularity", clause="1.6", evidence="derived", formula=(
        "given(other_across) and other_across or given(regular) and not regular"
        " or (given(strength) or given(strength_bare))"
        " and (weak_storey.verdict == 'fail' or weak_storey.verdict == 'excused')"
    )),
    Provision("irregular_for_dynamics", clause="3.1", evidence="derived", cases=[
        Case("True",  when="irregularity_found"),
        Case("False", when="given(regular) and regular"),
        Case("False",
             when="given(irregular_geometry) and given(stiffness) and (given(drift_avg) or given(displacement_avg))"
                           " and torsional_irregularity.verdict == 'pass'"),
        Case(Refusal(needs=["irregular_geometry"], wording=Text(
            "it is not known whether the building has an irregularity that 3.1 lists. Give stiffness, the edge drifts "
            "and irregular_geometry; or, if it has none at all, regular = true.",
            "無法判定是否具 3.1 節所列之不規則性。請填 stiffness、側邊層變位及 irregular_geometry；"
            "若無任何不規則性，填 regular = true。",
        ))),
    ]),
    Provision("mixed_systems", clause="3.1", evidence="derived", cases=[
        Case("True", when="given(storey_R) and least(storey_R) < largest(storey_R)"),
        Case("False"),
    ]),
    Provision("dynamic_analysis", clause="3.1", evidence="unconfirmed", cases=[
        Case(when="given(storey) or given(irregular_geometry) or given(mixed_systems) or hn >= 50",
             then=Criterion(met="not required", unmet="required", requirements=[
            *TALL,
            Requirement("hn <= 20",           when="hn > 20 and (mixed_systems or irregular_for_dynamics)", unit="m"),
            Requirement("count(storey) < 5",  when="count(storey) >= 5 and irregular_for_dynamics"),
            Requirement("count(storey) <= 5", when="mixed_systems"),
        ])),
    ]),
    Check("five_storeys", on="dynamic_analysis", when="count(storey) == 5 and hn <= 20 and irregular_for_dynamics",
          then=Note("ambiguous", Text(
              "Clause 3.1 can be read as from five storeys, or above five. The stricter reading is taken.",
              "3.1 節「5 層以上」是否含 5 層有疑義，此處從嚴認定。",
          ))),
    Check("regular_against_checks", on="V_design",
          when="given(regular) and regular and (irregularity_found or other_irregularity)",
          then=Note("ambiguous", Text(
              "The building is given as regular, but an irregularity is found. It is treated as irregular.",
              "雖填為規則性建築物，但檢核結果具不規則性，故以不規則性建築物處理。",
          ))),
]
