"""10.3.1: the effective damping ratio of a building with dampers, and the forces that it reduces.

The declarations follow one round of the commentary's iteration, from `beta_assumed` to `beta_eff`.
"""

from twseismic.engine import Case, Declaration, Provision, Restated

_YIELDS = "damper.type == 'displacement'"
_AS_BILINEAR = {"Qd": "Qd_j", "Kd": "Kd_j", "Dy": "Dy_j", "DD_assumed": "delta_j"}
OF_A_DAMPER = {
    "power_law": "power_law_j", "C0": "damper.C0", "exponent": "damper.exponent", "C_device": "C_j", "v_device": "v_j",
}  # fmt: skip
BY_TABLE_3_1 = {"9.2.4": "10.3.1", "eq. 9-5a": "eq. ", "eq. 9-5b": "eq. "}

# fmt: off
FORCES: list[Declaration] = [
    Provision("beta", cases=[Case("0.05")], clause="10.3.1", evidence="official"),

    # Step 1. The clause does not say when BS applies and when B1, so chapter 9's rule is used.
    Restated("B_eff", of="B_D", using={"xi_eD": "beta_assumed", "TeD": "T"}, cite=BY_TABLE_3_1, evidence="derived"),
    Provision("V_damped", "V_design / B_eff", clause="10.3.1", evidence="official"),

    # Step 2. The distribution of 2.11 is in proportion to the base shear.
    Provision("Fi", clause="10.3.1", evidence="official", steps=True, cases=[
        Case("Fx * V_damped / V_design",        when="storeys_up > 1"),
        Case("(Fx + Ft) * V_damped / V_design", when="storeys_up <= 1"),
    ]),
    Provision("Vx_damped", "sum_up(Fi)", clause="10.3.1", evidence="derived"),

    # Step 3.
    Provision("ui_model", "sum_down(Vx_damped / (stiffness + k_dampers))", clause="10.3.1", evidence="derived"),
    Provision("ui_bare", "sum_down(Vx / stiffness)", clause="10.3.1", evidence="derived"),
    Provision("T_rayleigh", "2 * pi * sqrt(sum(Wx * ui^2) / (gravity * sum(Fi * ui)))", clause="10.3.1",
              evidence="derived"),
    Provision("omega1", "2 * pi / T1", clause="10.2.2", evidence="official"),
]

DAMPERS: list[Declaration] = [
    Provision("cos_j", "cos(damper.angle * pi / 180)", clause="10.3.1", evidence="derived"),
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
        Case("damper.C"),
    ]),
    Restated("k_j", of="KD_bilinear", using=_AS_BILINEAR, cite={"9.2.4": "10.2.1"}),
    Provision("k_across_j", "damper.count * k_j * cos_j^2", clause="10.3.1", evidence="derived"),
]

ENERGY: list[Declaration] = [
    # Step 4.
    Restated("F_Vj", of="F_dashpot", using=OF_A_DAMPER),
    Restated("W_Dj", of="AD_bilinear", using=_AS_BILINEAR, cite={"9.2.4": "10.3.1"}),
    Provision("W_Vj", clause="10.3.1", evidence="official", cases=[
        # Equation 10-7 integrated over a harmonic cycle. With an exponent of 1 it is equation 10-11.
        Case("2^(2 + damper.exponent) * gamma(1 + damper.exponent / 2)^2 / gamma(2 + damper.exponent) * F_Vj * delta_j",
             when="power_law_j", evidence="derived"),
        Case("2 * pi^2 / T1 * C_j * delta_j^2", when="not power_law_j", equation="10-11"),
    ]),
    Provision("sum_WD", "sum(damper.count * W_Dj)", clause="10.3.1", evidence="derived"),
    Provision("sum_WV", "sum(damper.count * W_Vj)", clause="10.3.1", evidence="derived"),
    Provision("Wk", "1/2 * sum(Fi * ui)", clause="10.3.1", equation="10-9", evidence="official"),
    Provision("beta_eff", clause="10.3.1", evidence="official", cases=[
        Case("beta + (sum_WD + sum_WF) / (4 * pi * Wk)",          when="sum_WV == 0", equation="10-8"),
        Case("beta + (sum_WV + sum_WF) / (4 * pi * Wk)",          when="sum_WD == 0", equation="10-10"),
        Case("beta + (sum_WD + sum_WV + sum_WF) / (4 * pi * Wk)", when="sum_WD != 0", equation="10-13"),
    ]),
    Provision("beta_eff_linear", clause="10.3.1", equation="10-12", evidence="official", cases=[
        Case("beta + (pi * sum(damper.count * C_j * u_rj^2 * cos_j^2) + T1 / (2 * pi) * sum_WF) / (T1 * sum(Fi * ui))",
             when="not amplitude_matters"),
    ]),
]

DECLARATIONS = [*FORCES, *DAMPERS, *ENERGY]
