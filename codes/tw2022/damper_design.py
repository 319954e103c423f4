"""10.1.2, 10.3, 10.4.3: the three design states, the conditions for linear analysis, drift, and capacity."""

from twseismic.codes.tw2022.damping import OF_A_DAMPER
from twseismic.engine import (
    Case,
    Check,
    Criterion,
    Declaration,
    Note,
    Provision,
    Requirement,
    Restated,
    Text,
)


def _rules_out(check: str, reason: Text) -> Check:
    wording = Text(
        "{reason} Nonlinear dynamic analysis (10.4) is required.", "{reason}須依 10.4 節進行非線性動力分析。"
    )
    return Check(
        f"{check}_unmet",
        clause="10.3",
        on="beta_eff",
        when=f"{check}.verdict == 'fail'",
        then=Note("limit", wording.fill(reason=reason)),
    )


# fmt: off
STATES: list[Declaration] = [
    Provision("CF1", "cos(atan(2 * beta_eff))", clause="10.3.1", equation="10-14", evidence="official"),
    Provision("CF2", "sin(atan(2 * beta_eff))", clause="10.3.1", equation="10-15", evidence="official"),
    Provision("acceleration_factor", "CF1 + 2 * beta_eff * CF2", clause="10.3.1", evidence="official"),
    Provision("peak_acceleration", "acceleration_factor * Fi / Wx", clause="10.3.1", evidence="derived"),

    Restated("F_Dj", of="F_spring", using={"keff": "k_j", "D_device": "delta_j"}),
    Provision("F_Aj", "CF1 * F_Dj + CF2 * F_Vj", clause="10.3.1", evidence="official"),
    Provision("shear_Vj", "damper.count * F_Vj * cos_j", clause="10.3.1", evidence="derived"),
    Restated("Vx_acceleration", of="F_Aj", using={"F_Dj": "Vx_damped", "F_Vj": "Vx_velocity"}),
    Provision("Vx_envelope", "max(Vx_damped, Vx_velocity, Vx_acceleration)", clause="10.3.1", evidence="official"),
]

CONDITIONS: list[Declaration] = [
    # 10.3 sets the 30 % on what the dampers add; 10.3.2 and the commentary on the whole. The stricter is taken.
    Provision("damping_limit", Criterion([Requirement("beta_eff <= 0.30")]), clause="10.3", evidence="official"),

    # A damper's elastic and viscous forces are a quarter of a cycle apart.
    Provision("shear_peak_j", "damper.count * sqrt(F_Dj^2 + F_Vj^2) * cos_j", clause="10.3.1", evidence="derived"),
    Provision("Vx_frame", clause="10.3.1", evidence="derived", steps=True, cases=[
        Case("Vx_damped - k_dampers * ui",                  when="storey_number <= 1"),
        Case("Vx_damped - k_dampers * abs(ui - below(ui))", when="storey_number > 1"),
    ]),
    Provision("damper_share", Criterion([Requirement("Vx_dampers <= 0.50 * Vx_frame", unit="tf")], over="storey"),
              clause="10.3.1", evidence="official"),
    Provision("strength_ratio_mean", "sum(strength / Vx_damped) / count(storey)", clause="10.3.1", evidence="official"),
    Provision("strength_uniformity", clause="10.3.1", evidence="official", cases=[
        Case(when="has_yielding_dampers", then=Criterion(over="storey", requirements=[
            Requirement("0.80 * strength_ratio_mean <= strength / Vx_damped"),
            Requirement("strength / Vx_damped <= 1.20 * strength_ratio_mean"),
        ])),
    ]),
    _rules_out("damping_limit", Text("The effective damping is over 30 %.", "有效阻尼比超過 30%，")),
    _rules_out("damper_share", Text("The dampers carry over 50 % of the frame's shear in some storey.",
                                    "部分樓層消能元件之層剪力超過構架之 50%，")),
    _rules_out("strength_uniformity", Text("Some storey's strength ratio is outside 80 to 120 % of the mean.",
                                           "部分樓層之強度比不在平均值之 80% 至 120% 之間，")),

    Restated("B_drift", of="B_eff", using={"T": "T_drift"}),
    Restated("V_drift_damped", of="V_damped", cite={"10.3.1": "10.4.3"},
             using={"V_design": "V_drift", "B_eff": "B_drift", "V_damped_spectrum": "V_drift_spectrum"}),
    Check("yield_in_moderate_earthquake", clause="10.4.2", on="V_drift_damped", when="has_yielding_dampers",
          then=Note("limit", Text(
              "By 10.4.2, displacement-dependent dampers must not yield in the moderate earthquake. That is not "
              "checked; and the force for drift counts their damping, of which they give none until they yield.",
              "依 10.4.2 節，位移型元件於中小度地震下不得降伏，此項未檢核；檢核層間位移之地震力已計入其阻尼，"
              "但元件未降伏前並不消能。",
          ), unsafe=True)),
    Provision("damped_drift", clause="10.4.3", evidence="official", formula=Criterion(
        [Requirement("drift_ratio * V_drift_damped / V_analysis <= 0.005")], over="storey",
    )),
]

CAPACITY: list[Declaration] = [
    Provision("capacity_factor", clause="10.1.2", evidence="official", steps=True, cases=[
        Case("2.0", when="device_count < 4"),
        Case(when="device_count >= 4", then=[
            Case("2.0", when="devices_each_side < 2"),
            Case("1.3", when="devices_each_side >= 2"),
        ]),
    ]),
    Provision("stroke_required", "capacity_factor * stroke_M", clause="10.1.2", evidence="official"),
    Restated("velocity_harmonic", of="v_j", using={"delta_j": "stroke_M"}, evidence="derived"),
    Restated("velocity_required", of="stroke_required", using={"stroke_M": "velocity_M"}),
    Restated("force_in_phase", of="F_dashpot", using=OF_A_DAMPER | {"v_device": "velocity_required"},
             cite={"10.2.2": "10.1.2"}),
    # A Maxwell damper's spring and dashpot carry one force, which peaks ahead of the velocity.
    Provision("force_required", clause="10.1.2", evidence="official", cases=[
        Case("damper.C * velocity_required / sqrt(1 + (omega1 * damper.C / damper.k)^2)",
             when="damper.type == 'maxwell'", equation="10-6"),
        Case("force_in_phase", when="damper.type == 'kelvin'", equation="10-3"),
        Case("force_in_phase", when="damper.type == 'viscous' or damper.type == 'displacement'", equation="10-7"),
    ]),
]

DECLARATIONS = [*STATES, *CONDITIONS, *CAPACITY]
