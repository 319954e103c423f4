"""10.3.1: the effective damping ratio of a building with dampers, and the forces that it reduces.

The declarations follow one round of the commentary's iteration, from `beta_assumed` to `beta_eff`.
"""

from twseismic.codes.working import damper_storeys as storeys
from twseismic.engine import (
    MISSING,
    Case,
    Check,
    Declaration,
    Note,
    Procedure,
    Provision,
    Refusal,
    Restated,
    Supposing,
    Text,
    Trials,
)

_YIELDS = "damper.type == 'displacement'"
_AS_BILINEAR = {"Qd": "Qd_j", "Kd": "Kd_j", "Dy": "Dy_j", "DD_assumed": "delta_j"}
OF_A_DAMPER = {"C0": "damper.C0", "exponent": "damper.exponent", "C_device": "C_j", "v_device": "v_j"}
BY_TABLE_3_1 = {"9.2.4": "10.3.1", "eq. 9-5a": "eq. ", "eq. 9-5b": "eq. "}
_NEEDS_DISPLACEMENTS = Text(
    "missing. Give the frame's storey stiffnesses, without the dampers; or displacement and V_analysis.",
    "未填。請填構架（不含消能元件）之各層勁度；或填 displacement 及 V_analysis。",
)


# fmt: off
def _work(name: str, each: str) -> Provision:
    return Provision(name, clause="10.3.1", evidence="derived", cases=[
        Case(f"sum(damper.count * {each})", when="given(damper)"),
        Case("0"),
    ])


FORCES: list[Declaration] = [
    Provision("beta", clause="10.3.1", evidence="official",
              cases=[Case("damping", when="given(damping)"), Case("0.05")]),
    Provision("storeys_modelled", "given(damper) and given(stiffness) and not given(displacement) and not given(ui)",
              clause="10.3.1", evidence="derived"),
    Provision("damping_rounds", clause="10.3.1", evidence="official", cases=[
        Case(Trials(storeys.settle_damping_and_displacements), when="storeys_modelled"),
        Case(Trials(storeys.settle_damping),                   when="not storeys_modelled"),
    ]),
    Provision("beta_assumed", Procedure(storeys.settled_damping), clause="10.3.1", evidence="official"),

    # Step 1. The clause does not say when BS applies and when B1, so chapter 9's rule is used.
    Restated("B_eff", of="B_D", using={"xi_eD": "beta_assumed", "TeD": "T"}, cite=BY_TABLE_3_1, evidence="derived"),
    Provision("V_damped_spectrum", Supposing("V_design", damping="beta_assumed"), clause="10.3.1", evidence="derived"),
    Provision("V_damped", clause="10.3.1", evidence="official", cases=[
        Case("V_design / B_eff", when="not given(damping) or damping == 0.05"),
        # V_design has been corrected for the frame's own damping already, which must not count twice.
        Case("V_damped_spectrum", when="damping != 0.05", evidence="derived"),
    ]),
    Check("reduction_readings", on="V_damped", when="not given(V_design) and V_damped_spectrum > 1.005 * V_damped",
          then=Note("ambiguous", Text(
              "As 10.3.1 is worded, chapter 2's force is divided by B, which gives {V_damped}. On the damped spectrum "
              "of 3.2, without equation 2-2's reduction for the soil, it is {V_damped_spectrum}.",
              "依 10.3.1 節文義，將第二章之地震力除以 B，得 {V_damped}；"
              "若改依 3.2 節之阻尼修正反應譜（不併用式 2-2 之折減）則為 {V_damped_spectrum}。",
          ))),

    # Step 2. The distribution of 2.11 is in proportion to the base shear.
    Provision("Fi", clause="10.3.1", evidence="official", steps=True, cases=[
        Case("Fx * V_damped / V_design",        when="storeys_up > 1"),
        Case("(Fx + Ft) * V_damped / V_design", when="storeys_up <= 1"),
    ]),
    Provision("Vx_damped", "sum_up(Fi)", clause="10.3.1", evidence="derived"),

    # Step 3.
    Provision("storey_number", "sum_down(1)", clause="10.3.1", evidence="derived"),
    Provision("ui", clause="10.3.1", evidence="derived", cases=[
        Case("displacement * V_damped / V_analysis",  when="given(displacement)"),
        Case(Procedure(storeys.settled_displacement), when="storeys_modelled"),
        Case(Refusal(_NEEDS_DISPLACEMENTS, needs=["stiffness"])),
    ]),
    Provision("displacements_rise", Procedure(storeys.rises_with_height), clause="10.3.1", evidence="derived"),
    Check("displacements_fall", on="ui", when="given(displacement) and not displacements_rise",
          then=Refusal(needs=["displacement"], wording=Text(
              "falls with height. Give each floor's displacement from the base, bottom up; not the storey drifts.",
              "隨高度減小。請由下而上填各樓層相對於基面之位移，而非層間位移。",
          ))),
    Provision("T_rayleigh", "2 * pi * sqrt(sum(Wx * ui^2) / (gravity * sum(Fi * ui)))", clause="10.3.1",
              evidence="derived"),
    Provision("T1", clause="10.3.1", evidence="derived", cases=[
        Case("T_dyn", when="given(T_dyn)"),
        Case("T",     when="given(T)"),
        Case("T_rayleigh"),
    ]),
    Provision("omega1", "2 * pi / T1", clause="10.2.2", evidence="official"),
]

DAMPERS: list[Declaration] = [
    Provision("storey_j", "damper.storey", clause="10.3.1", evidence="derived"),
    Provision("cos_j", "cos(damper.angle * pi / 180)", clause="10.3.1", evidence="derived"),
    Provision("u_rj", Procedure(storeys.drift_across), clause="10.3.1", evidence="derived"),
    Provision("delta_j", "u_rj * cos_j", clause="10.3.1", evidence="derived"),
    Provision("v_j", "omega1 * delta_j", clause="10.3.1", evidence="official"),

    # Every damper's spring is a bilinear one, which for a velocity-dependent damper has no strength.
    Provision("Qd_j", clause="10.2.1", evidence="derived", cases=[
        Case("damper.Fy * (1 - damper.k_post / damper.k)", when=_YIELDS),
        Case("0"),
    ]),
    Provision("Dy_j", clause="10.2.1", evidence="derived",
              cases=[Case("damper.Fy / damper.k", when=_YIELDS), Case("0")]),
    # A Maxwell damper in harmonic motion (10-6) acts as a Kelvin one with this stiffness and the coefficient below.
    Provision("Kd_j", clause="10.2.2", evidence="derived", cases=[
        Case("damper.k_post", when=_YIELDS, clause="10.2.1"),
        Case("damper.k",      when="damper.type == 'kelvin'"),
        Case("damper.k * (omega1 * damper.C)^2 / (damper.k^2 + (omega1 * damper.C)^2)",
             when="damper.type == 'maxwell'"),
        Case("0",             when="damper.type == 'viscous'"),
    ]),
    Provision("C_j", clause="10.2.2", evidence="derived", cases=[
        Case("damper.C * damper.k^2 / (damper.k^2 + (omega1 * damper.C)^2)", when="damper.type == 'maxwell'"),
        Case("damper.C", when="given(damper.C)"),
        Case("0"),
    ]),
    Restated("k_j", of="KD_bilinear", using=_AS_BILINEAR, cite={"9.2.4": "10.2.1"}),
    Provision("k_across_j", "damper.count * k_j * cos_j^2", clause="10.3.1", evidence="derived"),
    Provision("k_dampers", Procedure(storeys.stiffness_in_storey), clause="10.3.1", evidence="derived"),
    Provision("ui_model", clause="10.3.1", evidence="derived", cases=[
        Case("sum_down(Vx_damped / (stiffness + k_dampers))", when="not given(displacement)"),
    ]),
    Provision("ui_bare", clause="10.3.1", evidence="derived", cases=[
        Case("sum_down(Vx / stiffness)", when="storeys_modelled"),
        Case(MISSING),
    ]),
]

ENERGY: list[Declaration] = [
    # Step 4.
    Restated("F_Vj", of="F_dashpot", using=OF_A_DAMPER),
    Restated("W_Dj", of="AD_bilinear", using=_AS_BILINEAR, cite={"9.2.4": "10.3.1"}),
    Provision("W_Vj", clause="10.3.1", evidence="official", cases=[
        # Equation 10-7 integrated over a harmonic cycle. With an exponent of 1 it is equation 10-11.
        Case("2^(2 + damper.exponent) * gamma(1 + damper.exponent / 2)^2 / gamma(2 + damper.exponent) * F_Vj * delta_j",
             when="given(damper.C0)", evidence="derived"),
        Case("2 * pi^2 / T1 * C_j * delta_j^2", equation="10-11"),
    ]),
    _work("sum_WD", "W_Dj"),
    _work("sum_WV", "W_Vj"),
    Provision("sum_WF", cases=[Case("0")], clause="10.3.1", evidence="derived"),
    Provision("Wk", "1/2 * sum(Fi * ui)", clause="10.3.1", equation="10-9", evidence="official"),
    Provision("beta_eff", clause="10.3.1", evidence="official", cases=[
        Case(when="given(damper) or given(sum_WD) or given(sum_WV)", then=[
            Case("beta + (sum_WD + sum_WF) / (4 * pi * Wk)",          when="sum_WV == 0", equation="10-8"),
            Case("beta + (sum_WV + sum_WF) / (4 * pi * Wk)",          when="sum_WD == 0", equation="10-10"),
            Case("beta + (sum_WD + sum_WV + sum_WF) / (4 * pi * Wk)", when="sum_WD != 0", equation="10-13"),
        ]),
        Case(MISSING),
    ]),
    Provision("beta_eff_linear", clause="10.3.1", equation="10-12", evidence="official", cases=[
        Case("beta + (pi * sum(damper.count * C_j * u_rj^2 * cos_j^2) + T1 / (2 * pi) * sum_WF) / (T1 * sum(Fi * ui))",
             when="not amplitude_matters"),
        Case(Refusal(Text("equation 10-12 is for linear dampers only.", "式 10-12 僅適用於線性黏滯元件。"))),
    ]),

    Provision("has_yielding_dampers", Procedure(storeys.any_yields), clause="10.2", evidence="derived"),
    Provision("amplitude_matters", Procedure(storeys.any_is_nonlinear), clause="10.2", evidence="derived"),
    Check("damping_at_design_force", on="Wk", when="given(damper) and amplitude_matters and not given(ui)",
          then=Note("ambiguous", Text(
              "These dampers' damping depends on the amplitude. As the commentary directs, it is taken under the "
              "design force; the earthquake moves the building further, where it may be less. "
              "Give Fi and ui for that state.",
              "此類元件之阻尼比隨振幅而變。依解說，係以設計地震力下之位移計算；"
              "實際地震位移較大，阻尼比可能較低，可填該狀態之 Fi 及 ui。",
          ))),
    Check("periods_disagree", on="T1", when="abs(T1 / T_rayleigh - 1) > 0.1", then=Note("ambiguous", Text(
        "The dampers are worked at the given period of {T1}, but the displacements imply {T_rayleigh}. Check both.",
        "消能元件以給定之週期 {T1} 計算，但由位移求得之週期為 {T_rayleigh}，請檢查。",
    ))),
    Check("stiffer_than_empirical", on="T_rayleigh", when="not given(T_dyn) and not given(T) and T_rayleigh < 0.95 * T",
          then=Note("assumed", Text(
              "The force is taken at the empirical period of {T}, but the model's is only {T_rayleigh}. Give T_dyn.",
              "地震力以經驗週期 {T} 計算，但模型之週期僅 {T_rayleigh}，請填 T_dyn。",
          ))),
]

DECLARATIONS = [*FORCES, *DAMPERS, *ENERGY]
