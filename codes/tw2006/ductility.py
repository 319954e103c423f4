"""2.9: allowable ductility and the force reduction factor."""

from twseismic.engine import Case, Declaration, Provision

# fmt: off
DECLARATIONS: list[Declaration] = [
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
