"""10.3.2: the damping of each mode, and the floor under a response-spectrum analysis."""

from typing import Any

from twseismic.codes.tw2022.damping import BY_TABLE_3_1
from twseismic.engine import (
    Criterion,
    Declaration,
    Provision,
    Requirement,
    Restated,
    Trials,
)
from twseismic.engine.declarations.rules import Suppose


def _strain_energy(suppose: Suppose, mode_state: Any) -> float:
    """Equation 10-9, with the mode's inertia forces and displacements."""
    return float(suppose(dict(mode_state))["Wk"])


def _work(suppose: Suppose, mode_state: Any) -> float:
    """Equation 10-11, with the mode's period and strokes, summed over the dampers."""
    case = suppose(dict(mode_state))
    return float(case["sum_WD"] + case["sum_WV"])


# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("F_inertia", "Wx / gravity * omega1^2 * ui", clause="10.3.2", evidence="derived"),
    Provision("W_mk", Trials(_strain_energy), clause="10.3.2", equation="10-17", evidence="official"),
    Provision("W_mj", Trials(_work), clause="10.3.2", equation="10-18", evidence="official"),
    Provision("beta_eff_m", "beta_m + W_mj / (4 * pi * W_mk)", clause="10.3.2", equation="10-16", evidence="official"),
    Restated("B_m", of="B_D", using={"xi_eD": "beta_eff_m", "TeD": "mode.period"},
             cite=BY_TABLE_3_1 | {"9.2.4": "10.3.2"}, evidence="derived"),
    Restated("CF1_m", of="CF1", using={"beta_eff": "beta_eff_m"}, cite={"10.3.1": "10.3.2"}),
    Restated("CF2_m", of="CF2", using={"beta_eff": "beta_eff_m"}, cite={"10.3.1": "10.3.2"}),
    Provision("modal_damping_limit", clause="10.3.2", evidence="official", formula=Criterion(
        [Requirement("beta_eff_m < 0.30", when="mode.period == largest(mode.period)")], over="mode",
    )),
    Provision("damped_dynamic_scale", "max(0.90 * V_damped / V_dynamic, 1)", clause="10.3.2", evidence="official"),
]
