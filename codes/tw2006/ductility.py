"""2.9: allowable ductility and the force reduction factor."""

from twseismic.codes.working.systems import height_check
from twseismic.engine import MISSING, Case, Declaration, Provision, Refusal, Text

_TABLE_NOT_HELD = Refusal(Text("this edition's table 1-3 is not held.", "未收錄本版之表 1-3。"), needs=["system"])

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("R", clause="1.7", evidence="derived", cases=[
        Case(Refusal(Text(
            "missing. This edition's table 1-3 is not held, so system cannot stand for R. Give R.",
            "未填。未收錄本版之表 1-3，無法由 system 查得，請填 R。",
        )), when="given(system)"),
        Case(MISSING),
    ]),
    Provision("height_limited", _TABLE_NOT_HELD, clause="1.7", evidence="derived"),
    Provision("height_limit", _TABLE_NOT_HELD, clause="1.7", evidence="derived"),
    height_check("1.7", "derived"),
    Provision("Ra", clause="2.9", evidence="secondary", cases=[
        Case("1 + (R - 1) / 1.5", when="not basin", equation="2-13"),
        Case("1 + (R - 1) / 2.0", when="basin",     equation="2-14"),
    ]),
    Provision("Fu", clause="2.9", equation="2-15", evidence="secondary", cases=[
        Case("Ra",
             when="T >= T0_D"),
        Case("sqrt(2 * Ra - 1) + (Ra - sqrt(2 * Ra - 1)) * (T - 0.6 * T0_D) / (0.4 * T0_D)",
             when="0.6 * T0_D <= T <= T0_D"),
        Case("sqrt(2 * Ra - 1)",
             when="0.2 * T0_D <= T <= 0.6 * T0_D"),
        Case("sqrt(2 * Ra - 1) + (sqrt(2 * Ra - 1) - 1) * (T - 0.2 * T0_D) / (0.2 * T0_D)",
             when="T <= 0.2 * T0_D"),
    ]),
]
