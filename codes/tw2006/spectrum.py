"""2.6, 2.7: the design and maximum-considered spectra."""

from twseismic.codes.tw2006.site import MAXIMUM_EARTHQUAKE
from twseismic.engine import Case, Declaration, Provision, Restated


def _shape(falling: str) -> list[Case]:
    return [
        Case("SDS * (0.4 + 3 * T / T0_D)", when="T <= 0.2 * T0_D"),
        Case("SDS",                        when="0.2 * T0_D < T <= T0_D"),
        Case(falling,                      when="T0_D < T <= 2.5 * T0_D"),
        Case("0.4 * SDS",                  when="2.5 * T0_D < T"),
    ]  # fmt: skip


# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("SaD", clause="2.6", evidence="secondary", cases=[
        Case(_shape(falling="SD1 / T"),        when="not basin", table="2-6(a)"),
        Case(_shape(falling="SDS * T0_D / T"), when="basin",     table="2-9(a)", clause="2.7"),
    ]),
    Restated("SaM", of="SaD", using=MAXIMUM_EARTHQUAKE,
             cite={"table 2-6(a)": "table 2-6(b)", "table 2-9(a)": "table 2-9(b)"}),
]
