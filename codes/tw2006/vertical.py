"""2.18: the vertical force."""

from twseismic.engine import Case, Declaration, Provision, Restated

# The soil damps the sway, not the floors' vibration, so the vertical force has a damping ratio of its own.
_VERTICALLY = {"T": "T_v"} | {name: f"{name}_v" for name in ("damping", "damped", "BS", "B1", "T0_damped")}

# fmt: off
R_V = Provision("R_v", "3.0", clause="2.18", evidence="secondary")

DECLARATIONS: list[Declaration] = [
    R_V,
    Restated("Ra_v", of="Ra", using={"R": "R_v"}),
    Restated("Fuv", of="Fu", using={"Ra": "Ra_v", "T": "T_v"}),
    Restated("BS_v", of="BS", using=_VERTICALLY),
    Restated("B1_v", of="B1", using=_VERTICALLY),
    Restated("T0_damped_v", of="T0_damped", using=_VERTICALLY),
    Restated("SaD_Tv", of="SaD", using=_VERTICALLY),
    Provision("SaDV", clause="2.18", equation="2-22", evidence="secondary", cases=[
        Case("1/2 * SaD_Tv", when="not near_fault"),
        Case("2/3 * SaD_Tv", when="near_fault"),
    ]),
    Provision("SaDV_Fuv_m", clause="2.18", commentary=True, evidence="secondary", cases=[
        Case("SaDV / Fuv", when="damped_v", evidence="derived"),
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
    Provision("Vz", "I / (1.4 * alpha_y) * SaDV_Fuv_m * W",
              clause="2.18", commentary=True, equation="C2-10", evidence="secondary"),
    Provision("Kz_column", clause="2.18", commentary=True, evidence="unconfirmed", cases=[
        Case("0.40 * SDS * I / (2 * alpha_y)", when="not near_fault"),
        Case("0.80 * SDS * I / (3 * alpha_y)", when="near_fault"),
    ]),
]
