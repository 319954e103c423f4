"""2.2, 2.4: the weight, the importance factor, the base shear and its floor.

This edition has no maximum-considered earthquake.
"""

from attrs import evolve

from twseismic.codes.tw2006.building import FLOOR_WEIGHT, IMPORTANCE, STATIC_METHOD_SCOPE, WEIGHT
from twseismic.engine import Case, Declaration, Provision

_V_STAR = "Z * I * Fu / (3.5 * alpha_y) * C_Fu_m * W"

# fmt: off
DECLARATIONS: list[Declaration] = [
    WEIGHT.borrowed(clause="2.2", evidence="official"),
    FLOOR_WEIGHT,
    IMPORTANCE.borrowed(clause="2.4", evidence="official"),
    evolve(STATIC_METHOD_SCOPE, clause="3"),
    Provision("C_Fu_m", "min(C / Fu, 1.0)", clause="2.2", equation="2.4", evidence="official"),
    Provision("V", "Z * I / (1.4 * alpha_y) * C_Fu_m * W", clause="2.2", equation="2.5", evidence="official"),
    Provision("V_star", clause="2", evidence="secondary", cases=[
        Case(_V_STAR, when="basin"),
        Case(_V_STAR, when="not basin", evidence="unconfirmed"),
    ]),
    Provision("V_design", "max(V, V_star)", clause="2", evidence="secondary"),
    Provision("governs", clause="2", evidence="secondary", cases=[
        Case("'V'",      when="V == V_design"),
        Case("'V_star'", when="V_star == V_design"),
    ]),
]
