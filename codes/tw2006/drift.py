"""2.16: storey drift under its own force, and the separation from a neighbour.

Displacements come from one linear analysis under `V_analysis`, so they scale with the base shear.
"""

from twseismic.engine import Case, Check, Criterion, Declaration, Note, Provision, Requirement, Restated, Text

# fmt: off
DRIFT_RATIO = Provision("drift_ratio", "drift_max / storey.height", clause="2.16.1", evidence="derived")
DRIFT = Provision("drift", Criterion([Requirement("drift_ratio * V_drift / V_analysis <= 0.005")], over="storey"),
                  clause="2.16.1", evidence="secondary")

DECLARATIONS: list[Declaration] = [
    Provision("T_drift", clause="2.16.1", evidence="secondary", cases=[
        Case("T_dyn", when="period_analysed"),
        Case("T",     when="not period_analysed", default=True),
    ]),
    Restated("SaD_drift", of="SaD", using={"T": "T_drift"}),
    # Where the spectrum would level off at its floor, it goes on falling.
    Provision("SaD_unfloored", clause="2.16.1", evidence="secondary", cases=[
        Case(when="not damped", then=[
            Case("SaD_drift",            when="T_drift <= 2.5 * T0_D"),
            Case("SDS * T0_D / T_drift", when="T_drift > 2.5 * T0_D"),
        ]),
        Case(when="damped", then=[
            Case("SaD_drift",                   when="T_drift <= 2.5 * T0_damped"),
            Case("SDS * T0_D / (B1 * T_drift)", when="T_drift > 2.5 * T0_damped"),
        ]),
    ]),
    Restated("Fu_drift", of="Fu", using={"T": "T_drift"}),
    Restated("SaD_Fu_m_drift", of="SaD_Fu_m", using={"SaD": "SaD_unfloored", "Fu": "Fu_drift"}),
    # With I = 1. The code has no alpha_y here, and no 3.5 for the basin.
    Provision("V_drift", "Fu_drift / 4.2 * SaD_Fu_m_drift * W", clause="2.16.1", evidence="secondary"),
    DRIFT_RATIO,
    DRIFT,

    Provision("building_separation", clause="2.16.2", evidence="unconfirmed", formula=Criterion([
        Requirement("0.6 * 1.4 * alpha_y * Ra * largest(displacement_max) * V / V_analysis <= separation", unit="m"),
    ])),
    Check("separation_under_V_star", clause="2.16.2", on="building_separation", when="governs == 'V_star'",
          then=Note("unconfirmed", Text(
        "Where V* governs, this edition had a rule of its own for the separation. It is not held: 2011's is used.",
        "由 V* 控制時，本版之間隔另有規定但未收錄，此處採用 100 年版之規定。",
    ))),
]
