"""2.6: the fundamental period and its cap."""

from pathlib import Path

from twseismic.engine import Case, Declaration, Provision, Table

# fmt: off
T_CODE = Provision("T_code", clause="2.6", evidence="secondary", assumes={"hn": "m", "T_code": "s"}, cases=[
    Case("0.085 * hn^(3/4)", when="frame_used == 'steel'", equation="2-9", evidence="unconfirmed"),
    Case("0.070 * hn^(3/4)", when="frame_used == 'rc'",    equation="2-10"),
    Case("0.050 * hn^(3/4)", when="frame_used == 'other'", equation="2-11", evidence="unconfirmed"),
])
T_MAX = Provision("T_max", "Cu * T_code", clause="2.6", evidence="secondary")
T = Provision("T", clause="2.6", evidence="secondary", cases=[
    Case("min(T_dyn, T_max)", when="period_analysed"),
    Case("T_code",            when="not period_analysed", default=True),
])

DECLARATIONS: list[Declaration] = [
    Table("period_cap", Path(__file__).with_name("period_cap.csv"), linear_in="SD1",
          number="2-7", clause="2.6", evidence="secondary"),
    Provision("Cu", clause="2.6", evidence="secondary", cases=[
        Case("period_cap.Cu(SD1)", when="not basin"),
        Case("1.2",                when="basin"),
    ]),
    T_CODE, T_MAX, T,
]
