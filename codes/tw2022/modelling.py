"""2.13, 3.5: what the model of a building must allow for: flexible diaphragms, the P-delta effect and enough modes."""

from twseismic.engine import Case, Criterion, Declaration, Provision, Requirement

_MASSES = {"mass_ratio_X": "UX", "mass_ratio_Y": "UY", "mass_ratio_torsion": "RZ"}

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("rigid_deflection", "2 * drift_avg", clause="2.13", evidence="official"),
    Provision("flexible_diaphragm", clause="2.13", evidence="official", formula=Criterion(
        [Requirement("diaphragm_deflection <= rigid_deflection", unit="m")], over="storey", unmet="flexible",
    )),

    Provision("Px", "sum_up(Wx + live_load)", clause="2.13", evidence="official"),
    Provision("Vx_analysis", clause="2.13", evidence="derived", cases=[
        Case("Vx * V_analysis / V_design",    when="not isolated"),
        Case("Vx_isolated * V_analysis / VS", when="isolated", clause="9.3.9.1"),
    ]),
    Provision("stability_ratio", clause="2.13", evidence="official", cases=[
        Case("Px * drift_ratio / Vx_analysis",   when="not by_stiffness"),
        Case("Px / (stiffness * storey.height)", when="by_stiffness", evidence="derived"),
    ]),
    Provision("p_delta", Criterion([Requirement("stability_ratio < 0.1")], over="storey", unmet="required"),
              clause="2.13", evidence="official"),

    *(Provision(name, f"sum(modal_mass.{field})", clause="3.5", evidence="official") for name,
      field in _MASSES.items()),
    Provision("mass_participation", clause="3.5", evidence="official", formula=Criterion(
        [Requirement(f"0.90 * mass_above_ground < {name}") for name in _MASSES],
    )),
]
