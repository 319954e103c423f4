"""2.2, 2.10: the base shear and its two floors."""

from twseismic.engine import Case, Check, Declaration, Note, Provision, Restated, Supposing, Text

# Near a fault V* takes SaD, T0 and Fu all from the plain zone coefficients, with T unchanged.
_WITHOUT_FAULTS = {"SS_D_site": "SS_D", "S1_D_site": "S1_D"} | {
    name: f"{name}_far" for name in ("Fa_D", "Fv_D", "SDS", "SD1", "T0_D", "T0_damped", "SaD", "Fu", "SaD_Fu_m")
}

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("SaD_Fu_m", clause="2.2", evidence="secondary", cases=[
        Case(when="not given(damping) or damping == 0.05", equation="2-2", then=[
            Case("SaD / Fu",                when="SaD / Fu <= 0.3"),
            Case("0.52 * SaD / Fu + 0.144", when="0.3 < SaD / Fu < 0.8"),
            Case("0.70 * SaD / Fu",         when="SaD / Fu >= 0.8"),
        ]),
        # Equation 2-2 stands for the soil's damping, so a damped spectrum takes its place.
        Case("SaD / Fu", when="damping != 0.05", clause="3.3", evidence="unconfirmed", note=Note("limit", Text(
            "With a damping ratio of {damping}, table 3-1 takes the place of the reduction of equation 2-2.",
            "阻尼比 {damping}：以表 3-1 之阻尼修正取代式 2-2 之折減。",
        ))),
    ]),
    Provision("V", "I / (1.4 * alpha_y) * SaD_Fu_m * W", clause="2.2", equation="2-3", evidence="secondary"),

    Provision("V_star", clause="2.10.1", evidence="secondary", cases=[
        Case("I * Fu / (3.5 * alpha_y) * SaD_Fu_m * W",         when="basin",          equation="2-16b"),
        Case("I * Fu / (4.2 * alpha_y) * SaD_Fu_m * W",         when="not near_fault", equation="2-16a"),
        Case("I * Fu_far / (4.2 * alpha_y) * SaD_Fu_m_far * W", when="near_fault",     equation="2-16a"),
    ]),
    *(Restated(far, of=name, using=_WITHOUT_FAULTS) for name, far in _WITHOUT_FAULTS.items() if far.endswith("_far")),

    # The text only puts R in place of Ra, which would leave T0_D. Worked examples and offices use T0_M.
    Provision("T0_FuM", clause="2.10.2", evidence="derived", cases=[
        Case("T0_D", when="given(FuM_corner) and FuM_corner == 'T0D'"),
        Case("T0_M"),
    ]),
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

    Provision("V_design_T0M", clause="2.10.2", evidence="derived", cases=[
        Case(Supposing("V_design", FuM_corner="'T0M'"), when="given(FuM_corner)"),
        Case("V_design"),
    ]),
    Provision("V_design_T0D", Supposing("V_design", FuM_corner="'T0D'"), clause="2.10.2", evidence="derived"),
    # Beyond both corners FuM is R, whichever is taken.
    Check("FuM_readings", on="V_design",
          when="T0_D != T0_M and (T < T0_D or T < T0_M) and abs(V_design_T0D / V_design_T0M - 1) > 0.005",
          then=Note("ambiguous", Text(
              'The code leaves open which corner period FuM uses. V_design is {V_design_T0M} with T0M, the usual '
              'reading, and {V_design_T0D} with FuM_corner = "T0D".',
              '規範未明定 FuM 採用之轉換週期。採 T0M（一般作法）時設計水平總橫力為 {V_design_T0M}；'
              '填 FuM_corner = "T0D" 則為 {V_design_T0D}。',
          ))),
]
