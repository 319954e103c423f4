"""The vertical spectrum and force. The falling branches are derived as the horizontal ones are."""

from twseismic.codes.tw2006.vertical import R_V
from twseismic.engine import Case, Declaration, Provision, Restated


def _soil(plateau_ends: str, falling: str, tail_from: str) -> list[Case]:
    return [
        Case("1.0",             when="T_v <= 0.03"),
        Case("25 * T_v + 0.25", when="0.03 <= T_v <= 0.1"),
        Case("2.75",            when=f"0.1 <= T_v <= {plateau_ends}"),
        Case(falling,           when=f"{plateau_ends} <= T_v <= {tail_from}", evidence="derived"),
        Case("1.1",             when=f"T_v >= {tail_from}"),
    ]  # fmt: skip


# fmt: off
CV = Provision("Cv", clause="2", table="2.1(b)", evidence="official", assumes={"T_v": "s"}, cases=[
    Case(when="not basin", then=[
        Case(_soil("0.288", "1.2 / T_v^(2/3)", "1.139"), when="site_class == 1"),
        Case(_soil("0.403", "1.5 / T_v^(2/3)", "1.592"), when="site_class == 2"),
        Case(_soil("0.530", "1.8 / T_v^(2/3)", "2.093"), when="site_class == 3"),
    ]),
    Case(when="basin", then=[
        Case("1.0",                 when="T_v <= 0.03"),
        Case("21.43 * T_v + 0.357", when="0.03 <= T_v <= 0.1"),
        Case("2.5",                 when="0.1 <= T_v <= 1.32"),
        Case("3.3 / T_v",           when="1.32 <= T_v <= 3.3", evidence="derived"),
        Case("1.0",                 when="T_v >= 3.3"),
    ]),
])

DECLARATIONS: list[Declaration] = [
    Provision("Zv", clause="2", evidence="unconfirmed", cases=[
        Case("2/3 * Z", when="zone == '1A' or zone == '1B'"),
    ]),
    CV,
    R_V.borrowed(clause="2"),
    Restated("Ra_v", of="Ra", using={"R": "R_v"}),
    Restated("Fuv", of="Fu", using={"Ra": "Ra_v", "T": "T_v"}),
    Restated("Cv_Fuv_m", of="C_Fu_m", using={"C": "Cv", "Fu": "Fuv"}, evidence="unconfirmed"),
    Restated("Vz", of="V", using={"Z": "Zv", "C_Fu_m": "Cv_Fuv_m"}, evidence="unconfirmed"),

]
