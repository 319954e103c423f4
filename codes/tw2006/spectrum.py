"""2.6, 2.7, 3.2: the design and maximum-considered spectra, at 5 % damping or at another ratio."""

from pathlib import Path

from twseismic.codes.tw2006.site import MAXIMUM_EARTHQUAKE
from twseismic.engine import Case, Declaration, Provision, Restated, Table


# fmt: off
def _shape(falling: str) -> list[Case]:
    return [
        Case("SDS * (0.4 + 3 * T / T0_D)", when="T <= 0.2 * T0_D"),
        Case("SDS",                        when="0.2 * T0_D < T <= T0_D"),
        Case(falling,                      when="T0_D < T <= 2.5 * T0_D"),
        Case("0.4 * SDS",                  when="2.5 * T0_D < T"),
    ]


def _damped_shape(falling: str) -> list[Case]:
    return [
        Case("SDS * (0.4 + (1 / BS - 0.4) * T / (0.2 * T0_damped))", when="T <= 0.2 * T0_damped"),
        Case("SDS / BS",                                             when="0.2 * T0_damped < T <= T0_damped"),
        Case(falling,                                                when="T0_damped < T <= 2.5 * T0_damped"),
        Case("0.4 * SDS / BS",                                       when="2.5 * T0_damped < T"),
    ]


DECLARATIONS: list[Declaration] = [
    Table("damping_factors", Path(__file__).with_name("damping_factors.csv"), linear_in="damping",
          number="3-1", clause="3.2", evidence="secondary"),
    Provision("BS", "damping_factors.BS(damping)", clause="3.2", evidence="secondary"),
    Provision("B1", "damping_factors.B1(damping)", clause="3.2", evidence="secondary"),
    Provision("T0_damped", clause="3.2", evidence="secondary", assumes={"T0_damped": "s"}, cases=[
        Case("SD1 * BS / (SDS * B1)", when="not basin", equation="3-1"),
        Case("T0_D * BS / B1",        when="basin",     equation="3-2"),
    ]),
    Restated("T0_damped_M", of="T0_damped", using=MAXIMUM_EARTHQUAKE),

    Provision("SaD", clause="2.6", evidence="secondary", assumes={"T": "s"}, cases=[
        Case(when="not damped", then=[
            Case(_shape(falling="SD1 / T"),        when="not basin", table="2-6(a)"),
            Case(_shape(falling="SDS * T0_D / T"), when="basin",     table="2-9(a)", clause="2.7"),
        ]),
        Case(when="damped", clause="3.2", then=[
            Case(_damped_shape(falling="SD1 / (B1 * T)"),        when="not basin", table="3-2"),
            Case(_damped_shape(falling="T0_D * SDS / (B1 * T)"), when="basin",     table="3-3"),
        ]),
    ]),
    Restated("SaM", of="SaD", using=MAXIMUM_EARTHQUAKE,
             cite={"table 2-6(a)": "table 2-6(b)", "table 2-9(a)": "table 2-9(b)"}),
]
