"""2.16: storey drift under its own force, and the separation from a neighbour.

The user's displacements come from one linear analysis, so they scale with the base shear to any edition's force.
"""

from twseismic.engine import (
    MISSING,
    Case,
    Check,
    Criterion,
    Declaration,
    Note,
    Provision,
    Refusal,
    Requirement,
    Restated,
    Text,
)  # fmt: skip


# fmt: off
def _drift(edge: str) -> Provision:
    floor = f"displacement_{edge}"
    return Provision(f"drift_{edge}", clause="2.16.1", evidence="derived", cases=[
        Case(MISSING, when=f"not given({floor})"),
        Case(note=Note("assumed", Text(
            "Storey drifts are taken as differences of the floors' displacements, as if one edge always moved most.",
            "層變位取相鄰樓層位移之差，即假設各層位移最大者均在同一側邊。",
        )), then=[
            Case(floor,                            when="sum_down(1) == 1"),
            Case(f"abs({floor} - below({floor}))", when="sum_down(1) > 1"),
        ]),
    ])


def _largest_not_below_mean(kind: str) -> Check:
    return Check(f"{kind}_edges", on="V_design",
                 when=f"(given({kind}_avg) or given({kind}_max)) and largest({kind}_avg - {kind}_max) > 0",
                 then=Refusal(Text("the mean is above the largest in some storey. Check both.",
                                   "部分樓層之平均值大於最大值，請檢查。"),
                              needs=[f"{kind}_max", f"{kind}_avg"]))


STOREY_DRIFTS = [
    _drift("max"),
    _drift("avg"),
    Provision("drift_ratio", "drift_max / storey.height", clause="2.16.1", evidence="derived"),
]
DRIFTS_ADD_UP = Check(
    "drifts_add_up", on="V_design",
    when="given(displacement_max) and largest(displacement_max) > 1.05 * sum(drift_ratio * storey.height)",
    then=Refusal(needs=["displacement_max"], wording=Text(
        "is more than the storey drifts add up to. Check that they come from one analysis, and their units.",
        "大於各層層變位之總和。請確認兩者出自同一分析，並檢查單位。",
    )),
)
DRIFT = Provision("drift", clause="2.16.1", evidence="secondary", cases=[
    Case(Criterion([Requirement("drift_ratio * V_drift / V_analysis <= 0.005")], over="storey"),
         when="given(drift_ratio) or given(drift_max) or given(displacement_max)"),
])

DECLARATIONS: list[Declaration] = [
    Provision("T_drift", clause="2.16.1", evidence="secondary", cases=[
        Case("T_dyn", when="given(T_dyn)"),
        Case("T"),
    ]),
    Restated("SaD_drift", of="SaD", using={"T": "T_drift"}),
    # Where the spectrum would level off at its floor, it goes on falling.
    Provision("SaD_unfloored", clause="2.16.1", evidence="secondary", cases=[
        Case("SDS * T0_D / T_drift",        when="not given(damping) and T_drift > 2.5 * T0_D"),
        Case("SDS * T0_D / (B1 * T_drift)", when="given(damping) and T_drift > 2.5 * T0_damped"),
        Case("SaD_drift"),
    ]),
    Restated("Fu_drift", of="Fu", using={"T": "T_drift"}),
    Restated("SaD_Fu_m_drift", of="SaD_Fu_m", using={"SaD": "SaD_unfloored", "Fu": "Fu_drift"}),
    # With I = 1. The code has no alpha_y here, and no 3.5 for the basin.
    Provision("V_drift", "Fu_drift / 4.2 * SaD_Fu_m_drift * W", clause="2.16.1", evidence="secondary"),
    *STOREY_DRIFTS,
    DRIFTS_ADD_UP,
    *map(_largest_not_below_mean, ["displacement", "drift"]),
    DRIFT,
    Check("drift_force_from_spectrum", on="V_drift", when="given(SaD) or given(Fu) or given(SaD_Fu_m)",
          then=Note("limit", Text(
              "V_drift has a period of its own, so it does not follow a given SaD or Fu.",
              "V_drift 採用不同之週期，不受給定之 SaD 或 Fu 影響。",
          ))),

    Provision("building_separation", clause="2.16.2", evidence="unconfirmed", cases=[
        Case(when="given(separation)", then=Criterion([
            Requirement("0.6 * 1.4 * alpha_y * Ra * largest(displacement_max) * V / V_analysis <= separation",
                        unit="m"),
        ])),
    ]),
    Check("separation_under_V_star", on="building_separation", when="governs == 'V_star'",
          then=Note("unconfirmed", Text(
        "Where V* governs, this edition had a rule of its own for the separation. It is not held: 2011's is used.",
        "由 V* 控制時，本版之間隔另有規定但未收錄，此處採用 2011 年版之規定。",
    ))),
]
