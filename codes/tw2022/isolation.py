"""9.2.3 to 9.2.9: displacements and forces of an isolated building, by the static method.

The isolators' stiffness and damping depend on their displacement. `DD_assumed` and `DM_assumed` are the displacements
at which they are taken.
"""

from twseismic.engine import Case, Declaration, Provision, Restated, Supposing

_MAXIMUM = {"T0_D": "T0_M", "B_D": "B_M", "AD_bilinear": "AM_bilinear"} | {
    name.replace("#", "D"): name.replace("#", "M")
    for name in ("D#", "D#_assumed", "K#_bilinear", "Ke#", "AT#", "xi_e#", "Te#", "Sa#_isolated")
}


# fmt: off
def _spectrum(level: str, plateau: str, clause: str) -> Provision:
    """At 5 % damping, for B comes once, in equation 9-1; and falling without a floor."""
    sa, period, corner = f"Sa{level}", f"Te{level}", f"T0_{level}"
    return Provision(f"{sa}_isolated", clause=clause, evidence="official", cases=[
        Case(f"{plateau} * {corner} / {period}",      when=f"{period} > {corner}"),
        Case(Supposing(sa, T=period, damping="0.05"), when=f"{period} <= {corner}"),
    ])


def _damping(level: str, equation: str) -> Provision:
    return Provision(f"xi_e{level}", f"1 / (2 * pi) * (AT{level} / (Ke{level} * D{level}_assumed^2))",
                     clause="9.2.4", equation=equation, evidence="official")


DECLARATIONS: list[Declaration] = [
    Provision("W_isolated", "W + W_base", clause="9.2.4", evidence="official"),

    # The code defines the stiffness and the area on any loop (C9-8, C9-11). These are those of a bilinear one.
    Provision("Dy", "Qd / (Ku - Kd)", clause="9.2.2", evidence="derived"),
    Provision("KD_bilinear", clause="9.2.4", evidence="derived", cases=[
        Case("Kd",                   when="Qd == 0"),
        Case("Kd + Qd / DD_assumed", when="DD_assumed > Dy"),
        Case("Kd + Qd / Dy",         when="DD_assumed <= Dy"),
    ]),
    Provision("AD_bilinear", "4 * Qd * max(DD_assumed - Dy, 0)", clause="9.2.4", evidence="derived"),
    _damping("D", equation="9-6a"),
    Provision("TeD", "2 * pi * sqrt(W_isolated / (KeD * gravity))", clause="9.2.4", equation="9-4a",
              evidence="official"),
    _spectrum("D", plateau="SDS", clause="9.2.3.1"),
    Provision("B_D", clause="9.2.4", evidence="official", steps=True, cases=[
        Case("damping_factors.BS(xi_eD)", when="TeD <= T0_D", equation="9-5a"),
        Case("damping_factors.B1(xi_eD)", when="TeD > T0_D",  equation="9-5b"),
    ]),
    Provision("DD", "gravity / (4 * pi^2) * SaD_isolated * TeD^2 / B_D",
              clause="9.2.3.1", equation="9-1", evidence="official"),

    Restated("KM_bilinear", of="KD_bilinear", using=_MAXIMUM),
    Restated("AM_bilinear", of="AD_bilinear", using=_MAXIMUM),
    _damping("M", equation="9-6b"),
    Restated("TeM", of="TeD", using=_MAXIMUM, cite={"eq. 9-4a": "eq. 9-4b"}),
    _spectrum("M", plateau="SMS", clause="9.2.3.2"),
    Restated("B_M", of="B_D", using=_MAXIMUM),
    Restated("DM", of="DD", using=_MAXIMUM, cite={"9.2.3.1": "9.2.3.2", "eq. 9-1": "eq. 9-2"}),

    Provision("e_total", "eccentricity + 0.05 * plan_long", clause="9.2.3.2", evidence="official"),
    Provision("DTD", "DD * (1 + y_isolator * (12 * e_total / (plan_short^2 + plan_long^2)))",
              clause="9.2.3.2", equation="9-3a", evidence="official"),
    Restated("DTM_uncapped", of="DTD", using=_MAXIMUM, cite={"eq. 9-3a": "eq. 9-3b"}),
    Provision("DTM", "min(DTM_uncapped, 1.5 * DTD)", clause="9.2.3.2", evidence="official"),

    Provision("Vb", "KeD * DD / (0.8 * alpha_y)", clause="9.2.5.1", equation="9-7", evidence="official"),
    Provision("VS_unfloored", "KeD * DD / alpha_y", clause="9.2.5.2", equation="9-8", evidence="official"),
    Provision("F_activation", "Qd + Kd * Dy", clause="9.2.5.3", evidence="derived"),
    Provision("VS_floor", "max(V_wind, 1.5 * F_activation)", clause="9.2.5.3", evidence="official"),
    Provision("VS", "max(VS_unfloored, VS_floor)", clause="9.2.5.3", evidence="official"),

    # The slab on the isolators is level 0 of the sums. Under fx it moves by DD.
    Provision("fx", "KeD * DD * Wx / W_isolated", clause="9.2.6", equation="9-10", evidence="official"),
    Provision("ux", "DD + sum_down(sum_up(fx) / stiffness)", clause="9.2.6", evidence="derived"),
    Provision("Fx_isolated", "VS * Wx * ux / (W_base * DD + sum(Wx * ux))",
              clause="9.2.6", equation="9-9", evidence="official"),
    Provision("F_base", "VS * W_base * DD / (W_base * DD + sum(Wx * ux))",
              clause="9.2.6", equation="9-9", evidence="official"),
    Provision("Vx_isolated", "sum_up(Fx_isolated)", clause="9.2.6", evidence="derived"),
    Provision("Mx_isolated", "sum_up(Vx_isolated * storey.height)", clause="9.2.9", evidence="official"),
]
