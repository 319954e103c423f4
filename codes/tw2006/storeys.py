"""2.11, 2.12, 2.14, 2.15, 6.2.9: the forces on each floor. The manual leaves these out, so they are later editions'."""

from twseismic.engine import Case, Declaration, Provision, Restated

# fmt: off
DISTRIBUTION = [
    Provision("Ft", clause="2.11", equation="2-17", evidence="unconfirmed", assumes={"T": "s"}, steps=True, cases=[
        Case("0",                                         when="T <= 0.7"),
        Case("min(0.07 * T * V_design, 0.25 * V_design)", when="T > 0.7"),
    ]),
    Provision("Fx", "(V_design - Ft) * Wx * elevation / sum(Wx * elevation)",
              clause="2.11", equation="2-18", evidence="unconfirmed"),
    Provision("tau", clause="2.15", table="2-8", evidence="unconfirmed", cases=[
        Case("1.0",                            when="storeys_up <= 10"),
        Case("1.0 - 0.02 * (storeys_up - 10)", when="10 < storeys_up < 20"),
        Case("0.8",                            when="storeys_up >= 20"),
    ]),
    # The forces above times their lever arms, summed as each storey's shear times its height.
    Provision("Mx", "tau * sum_up(Vx * storey.height)", clause="2.15", equation="2-21", evidence="unconfirmed"),
]
STATICS = [
    Provision("elevation", "sum_down(storey.height)", clause="2.11", evidence="derived"),
    Provision("Vx", "Ft + sum_up(Fx)", clause="2.11", evidence="derived"),
]

DECLARATIONS: list[Declaration] = [
    *DISTRIBUTION,
    *STATICS,
    Provision("Fpx", "min(max(Vx / sum_up(Wx), 0.15 * SDS * I), 0.3 * SDS * I) * Wx",
              clause="6.2.9", equation="6-1", evidence="unconfirmed"),

    Provision("Ax", clause="2.14", evidence="unconfirmed", cases=[
        # The code prints no lower bound, but an amplification cannot lessen the torque.
        Case("min(max((displacement_max / (1.2 * displacement_avg))^2, 1), 3.0)", equation="2-20",
             when="torsionally_irregular"),
        Case("1", when="not torsionally_irregular"),
    ]),
    Provision("Mt", clause="2.14", evidence="unconfirmed", steps=True, cases=[
        Case("Ax * 0.05 * plan_width * Fx",        when="storeys_up > 1"),
        Case("Ax * 0.05 * plan_width * (Fx + Ft)", when="storeys_up <= 1"),
    ]),

    Provision("K", "0.1 * (1 - min(basement.depth, 20) / 40) * SDS * I",
              clause="2.12", equation="2-19", evidence="unconfirmed", assumes={"basement.depth": "m"}),
    Provision("K_moderate", clause="2.12", evidence="unconfirmed", cases=[
        Case("K / 4.2", when="not basin"),
        Case("K / 3.5", when="basin"),
    ]),
    Restated("K_M", of="K", using={"SDS": "SMS"}),
    Provision("Fb", "K * basement.weight", clause="2.12", evidence="unconfirmed"),
    Restated("Fb_moderate", of="Fb", using={"K": "K_moderate"}),
    Restated("Fb_M", of="Fb", using={"K": "K_M"}),
]
