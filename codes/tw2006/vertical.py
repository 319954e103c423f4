"""2.18: the vertical force."""

from twseismic.engine import Case, Check, Declaration, Note, Provision, Restated, Supposing, Text

# The soil damps the sway, not the floors' vibration, so the vertical force has a damping ratio of its own.
_VERTICALLY = {"T": "T_v", "damping": "damping_v", "BS": "BS_v", "B1": "B1_v", "T0_damped": "T0_damped_v"}

# fmt: off
R_V = Provision("R_v", "3.0", clause="2.18", evidence="secondary")
T_V = Provision("T_v", clause="2.18", evidence="derived", cases=[Case("T")])
PERIOD_NOT_GIVEN = Check("vertical_period", on="Vz", when="not given(T_v) and Vz_plateau > Vz",
                         then=Note("assumed", Text(
    "Vz takes the horizontal period as the vertical one. On the spectrum's plateau it is {Vz_plateau}: give T_v.",
    "垂直地震力 Vz 以水平向週期計算；若位於反應譜平台段則為 {Vz_plateau}，請填 T_v。",
)))

DECLARATIONS: list[Declaration] = [
    R_V,
    T_V,
    Restated("Ra_v", of="Ra", using={"R": "R_v"}),
    Restated("Fuv", of="Fu", using={"Ra": "Ra_v", "T": "T_v"}),
    Restated("BS_v", of="BS", using=_VERTICALLY),
    Restated("B1_v", of="B1", using=_VERTICALLY),
    Restated("T0_damped_v", of="T0_damped", using=_VERTICALLY),
    Restated("SaD_Tv", of="SaD", using=_VERTICALLY),
    Provision("SaDV", clause="2.18", equation="2-22", evidence="secondary", cases=[
        Case(when="given(SaD) and not given(T_v)", then=[
            Case("1/2 * SaD", when="not near_fault"),
            Case("2/3 * SaD", when="near_fault"),
        ]),
        Case("1/2 * SaD_Tv", when="not near_fault"),
        Case("2/3 * SaD_Tv", when="near_fault"),
    ]),
    Provision("SaDV_Fuv_m", clause="2.18", evidence="secondary", cases=[
        Case("SaDV / Fuv", when="given(damping_v) and damping_v != 0.05", evidence="derived"),
        Case(when="not near_fault", equation="C2-11a", then=[
            Case("SaDV / Fuv",                when="SaDV / Fuv <= 0.15"),
            Case("0.52 * SaDV / Fuv + 0.072", when="0.15 < SaDV / Fuv < 0.4"),
            Case("0.70 * SaDV / Fuv",         when="SaDV / Fuv >= 0.4"),
        ]),
        Case(when="near_fault", equation="C2-11b", then=[
            Case("SaDV / Fuv",                when="SaDV / Fuv <= 0.2"),
            Case("0.52 * SaDV / Fuv + 0.096", when="0.2 < SaDV / Fuv < 0.53"),
            Case("0.70 * SaDV / Fuv",         when="SaDV / Fuv >= 0.53"),
        ]),
    ]),
    Provision("Vz", "I / (1.4 * alpha_y) * SaDV_Fuv_m * W", clause="2.18", equation="C2-10", evidence="secondary"),
    Provision("Kz_column", clause="2.18", evidence="unconfirmed", cases=[
        Case("0.40 * SDS * I / (2 * alpha_y)", when="not near_fault"),
        Case("0.80 * SDS * I / (3 * alpha_y)", when="near_fault"),
    ]),

    Provision("Vz_plateau", Supposing("Vz", T_v="0.2 * T0_D"), clause="2.18", evidence="derived"),
    PERIOD_NOT_GIVEN,
]
