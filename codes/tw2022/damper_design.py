"""10.1.2, 10.3, 10.4.3: the three design states, the conditions for linear analysis, drift, and capacity."""

from twseismic.codes.tw2022.damping import OF_A_DAMPER
from twseismic.codes.working import damper_storeys as storeys
from twseismic.engine import (
    MISSING,
    Case,
    Check,
    Criterion,
    Declaration,
    Note,
    Procedure,
    Provision,
    Refusal,
    Requirement,
    Restated,
    Supposing,
    Text,
)


def _rules_out(check: str, reason: Text) -> Check:
    wording = Text(
        "{reason} Nonlinear dynamic analysis (10.4) is required.", "{reason}須依 10.4 節進行非線性動力分析。"
    )
    return Check(
        f"{check}_unmet",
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
    Provision("Vx_velocity", Procedure(storeys.viscous_shear_in_storey), clause="10.3.1", evidence="derived"),
    Restated("Vx_acceleration", of="F_Aj", using={"F_Dj": "Vx_damped", "F_Vj": "Vx_velocity"}),
    Provision("Vx_envelope", "max(Vx_damped, Vx_velocity, Vx_acceleration)", clause="10.3.1", evidence="official"),
]

CONDITIONS: list[Declaration] = [
    # 10.3 sets the 30 % on what the dampers add; 10.3.2 and the commentary on the whole. The stricter is taken.
    Provision("damping_limit", Criterion([Requirement("beta_eff <= 0.30")]), clause="10.3", evidence="official"),
    Check("thirty_per_cent", on="beta_eff", when="0.30 < beta_eff <= 0.30 + beta", then=Note("ambiguous", Text(
        "The dampers add no more than 30 %, which 10.3 allows; its commentary limits the total, which is used here.",
        "消能元件提供之阻尼未超過 10.3 節之 30%；但解說以總阻尼比為限，此處從嚴認定。",
    ))),

    # A damper's elastic and viscous forces are a quarter of a cycle apart.
    Provision("shear_peak_j", "damper.count * sqrt(F_Dj^2 + F_Vj^2) * cos_j", clause="10.3.1", evidence="derived"),
    Provision("Vx_dampers", Procedure(storeys.peak_shear_in_storey), clause="10.3.1", evidence="derived"),
    Provision("Vx_frame", clause="10.3.1", evidence="derived", steps=True, cases=[
        Case("Vx_damped - k_dampers * ui",                  when="storey_number <= 1"),
        Case("Vx_damped - k_dampers * abs(ui - below(ui))", when="storey_number > 1"),
    ]),
    Check("frame_shear_negative", on="Vx_envelope", when="given(displacement) and least(Vx_frame) < 0", then=Refusal(
        needs=["displacement"], wording=Text(
            "at these, some storey's dampers alone carry more than its shear. Take them from a model that has the "
            "dampers' stiffness, and check the units and V_analysis.",
            "依此位移，部分樓層僅消能元件之出力即超過層剪力。"
            "請採用含元件勁度之模型所得之位移，並檢查單位及 V_analysis。",
        ))),
    Provision("damper_share", Criterion([Requirement("Vx_dampers <= 0.50 * Vx_frame", unit="tf")], over="storey"),
              clause="10.3.1", evidence="official"),
    Provision("strength_ratio_mean", "sum(strength / Vx_damped) / count(storey)", clause="10.3.1", evidence="official"),
    Provision("strength_uniformity", clause="10.3.1", evidence="official", cases=[
        Case(when="given(damper) and has_yielding_dampers", then=Criterion(over="storey", requirements=[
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
    Provision("V_drift_spectrum", Supposing("V_drift", damping="beta_assumed"), clause="10.4.3", evidence="derived"),
    Restated("V_drift_damped", of="V_damped", cite={"10.3.1": "10.4.3"},
             using={"V_design": "V_drift", "B_eff": "B_drift", "V_damped_spectrum": "V_drift_spectrum"}),
    Check("yield_in_moderate_earthquake", on="V_drift_damped", when="given(damper) and has_yielding_dampers",
          then=Note("limit", Text(
              "By 10.4.2, displacement-dependent dampers must not yield in the moderate earthquake. That is not "
              "checked; and V_drift_damped counts their damping, of which they give none until they yield.",
              "依 10.4.2 節，位移型元件於中小度地震下不得降伏，此項未檢核；"
              "V_drift_damped 已計入其阻尼，但元件未降伏前並不消能。",
          ))),
    Provision("damped_drift", clause="10.4.3", evidence="official", cases=[
        Case(Criterion([Requirement("drift_ratio * V_drift_damped / V_analysis <= 0.005")], over="storey"),
             when="given(drift_ratio) or given(drift_max) or given(displacement_max)"),
    ]),
]

CAPACITY: list[Declaration] = [
    Provision("device_count", clause="10.1.2", evidence="official", cases=[
        Case(Procedure(storeys.fewest_in_a_storey), when="given(damper)"),
        Case(MISSING),
    ]),
    Provision("devices_each_side", clause="10.1.2", evidence="official", cases=[
        Case(when="given(damper)", then=[
            Case(Procedure(storeys.fewest_on_a_side), when="sum(damper.left + damper.right) != 0"),
            Case("0", note=Note("assumed", Text(
                "The dampers' places are not given, so their capacity factor is 2.0. Give left and right.",
                "未給定消能元件之位置，容量放大倍數取 2.0；請填 left 及 right。",
            ))),
        ]),
        Case(MISSING),
    ]),
    Provision("capacity_factor", clause="10.1.2", evidence="official", steps=True, cases=[
        Case("2.0", when="device_count < 4"),
        Case(when="device_count >= 4", then=[
            Case("2.0", when="devices_each_side < 2"),
            Case("1.3", when="devices_each_side >= 2"),
        ]),
    ]),
    Provision("stroke_required", "capacity_factor * stroke_M", clause="10.1.2", evidence="official"),
    Restated("velocity_harmonic", of="v_j", using={"delta_j": "stroke_M"}, evidence="derived"),
    Provision("velocity_M", clause="10.1.2", evidence="derived", cases=[
        Case("velocity_harmonic", note=Note("assumed", Text(
            "The dampers' velocity in the maximum earthquake is taken as harmonic at T1. Higher modes may raise it, "
            "and force_required with it: give velocity_M.",
            "最大考量地震下之元件速度以週期 T1 之簡諧運動推算；高振態可能使其及 force_required 提高，請填 velocity_M。",
        ))),
    ]),
    Restated("velocity_required", of="stroke_required", using={"stroke_M": "velocity_M"}),
    Restated("force_required", of="F_dashpot", using=OF_A_DAMPER | {"v_device": "velocity_required"},
             cite={"10.2.2": "10.1.2"}),
]

DECLARATIONS = [*STATES, *CONDITIONS, *CAPACITY]

# The 2024 amendment mends this reference.
CITES_THE_BASEMENT = Check("distribution_miscited", on="Fi", when="True", then=Note("ambiguous", Text(
    "This edition's 10.3.1 cites 2.12, on basements, for the distribution over the height. 2.11 is used.",
    "本版 10.3.1 節之豎向分配誤引 2.12 節（地下部分），此處採用 2.11 節。",
)))
