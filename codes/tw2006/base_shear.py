"""2.2, 2.10: the base shear and its two floors."""

from twseismic.engine import Case, Declaration, Provision, Restated

# Near a fault V* takes SaD, T0 and Fu all from the plain zone coefficients, with T unchanged.
_WITHOUT_FAULTS = {"SS_D_site": "SS_D", "S1_D_site": "S1_D"} | {
    name: f"{name}_far" for name in ("Fa_D", "Fv_D", "SDS", "SD1", "T0_D", "T0_damped", "SaD", "Fu", "SaD_Fu_m")
}

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("SaD_Fu_m", clause="2.2", evidence="secondary", cases=[
        Case(when="not damped", equation="2-2", then=[
            Case("SaD / Fu",                when="SaD / Fu <= 0.3"),
            Case("0.52 * SaD / Fu + 0.144", when="0.3 < SaD / Fu < 0.8"),
            Case("0.70 * SaD / Fu",         when="SaD / Fu >= 0.8"),
        ]),
        # Equation 2-2 stands for the soil's damping, so a damped spectrum takes its place.
        Case("SaD / Fu", when="damped", clause="3.3", evidence="unconfirmed"),
    ]),
    Provision("V", "I / (1.4 * alpha_y) * SaD_Fu_m * W", clause="2.2", equation="2-3", evidence="secondary"),

    Provision("V_star", clause="2.10.1", evidence="secondary", cases=[
        Case("I * Fu / (3.5 * alpha_y) * SaD_Fu_m * W",         when="basin",          equation="2-16b"),
        Case("I * Fu / (4.2 * alpha_y) * SaD_Fu_m * W",         when="not near_fault", equation="2-16a"),
        Case("I * Fu_far / (4.2 * alpha_y) * SaD_Fu_m_far * W", when="near_fault",     equation="2-16a"),
    ]),
    *(Restated(far, of=name, using=_WITHOUT_FAULTS) for name, far in _WITHOUT_FAULTS.items() if far.endswith("_far")),

    Restated("FuM", of="Fu", using={"Ra": "R", "T0_D": "T0_FuM"}, cite={"2.9": "2.10.2"}),
    Restated("SaM_FuM_m", of="SaD_Fu_m", using={"SaD": "SaM", "Fu": "FuM"},
             cite={"2.2": "2.10.2", "eq. 2-2": "eq. 2-16d"}),
    Provision("VM", "I / (1.4 * alpha_y) * SaM_FuM_m * W", clause="2.10.2", equation="2-16c", evidence="secondary"),

    Provision("V_design", "max(V, V_star, VM)", clause="2.10", evidence="secondary"),
    Provision("governs", clause="2.10", evidence="secondary", cases=[
        Case("'V'",      when="V == V_design"),
        Case("'V_star'", when="V_star == V_design"),
        Case("'VM'",     when="VM == V_design"),
    ]),
]
