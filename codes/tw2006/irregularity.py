"""Tables 1-1 and 1-2, 2.9, 2.17 and 3.1: irregular and weak storeys. Their wording is that of later editions."""

from twseismic.engine import Criterion, Declaration, Provision, Requirement

_MEAN_OF_THREE = "(above(stiffness) + above(stiffness, 2) + above(stiffness, 3)) / 3"


# fmt: off
def _soft(name: str, of_next: str, of_three: str, unmet: str) -> Provision:
    return Provision(name, clause="1.6", table="1-1", evidence="unconfirmed", formula=Criterion(
        over="storey", unmet=unmet, requirements=[
            Requirement(f"{of_next} * above(stiffness) <= stiffness",  when="storeys_up > 1", unit="tf/m"),
            Requirement(f"{of_three} * {_MEAN_OF_THREE} <= stiffness", when="storeys_up > 3", unit="tf/m"),
        ],
    ))


def _weak(strength: str, when: str) -> Requirement:
    return Requirement(f"0.8 * above({strength} / Vx) <= {strength} / Vx", when=f"storeys_up > 1 and {when}",
                       excused_when=f"{strength} >= V_elastic * Vx / V_design")


R_BY_STOREY = Provision("R_by_storey", clause="2.9", evidence="unconfirmed", formula=Criterion(
    over="storey", requirements=[
        Requirement("storey_R <= above(storey_R)", when="storeys_up > 1", excused_when="above(sum_up(Wx)) < 0.1 * W"),
        # The building is designed whole, so with its least R.
        Requirement("R <= storey_R", when="R > storey_R", excused_when="sum_up(Wx) < 0.1 * W"),
    ],
))
TALL = [Requirement("hn < 50", unit="m"), Requirement("count(storey) < 15")]

DECLARATIONS: list[Declaration] = [
    _soft("soft_storey",           of_next="0.70", of_three="0.80", unmet="irregular"),
    _soft("extremely_soft_storey", of_next="0.60", of_three="0.70", unmet="fail"),
    Provision("mass_irregularity", clause="1.6", table="1-1", evidence="unconfirmed", formula=Criterion(
        over="storey", unmet="irregular", requirements=[
            Requirement("Wx <= 1.5 * above(Wx)", when="storeys_up > 2", unit="tf"),  # A light roof does not count.
            Requirement("Wx <= 1.5 * below(Wx)", when="sum_down(1) > 1", unit="tf"),
        ],
    )),
    Provision("torsional_irregularity", clause="1.6", table="1-2", evidence="unconfirmed", formula=Criterion(
        [Requirement("drift_max / drift_avg <= 1.2", when="not diaphragm_is_flexible")],
        over="storey", unmet="irregular",
    )),
    R_BY_STOREY,

    Provision("V_elastic", "FuM * SaM_FuM_m * I * W", clause="2.17", evidence="unconfirmed"),
    Provision("walls_count", "storeys_up > 1 and wall_area < 0.8 * above(wall_area)",
              clause="2.17", evidence="unconfirmed"),
    Provision("weak_storey", clause="2.17", evidence="unconfirmed", formula=Criterion(
        [_weak("strength", "walls_count"), _weak("strength_bare", "not walls_count")], over="storey",
    )),

    Provision("dynamic_analysis", clause="3.1", evidence="unconfirmed", formula=Criterion(
        met="not required", unmet="required", requirements=[
            *TALL,
            Requirement("hn <= 20",           when="hn > 20 and (mixed_systems or irregular_for_dynamics)", unit="m"),
            Requirement("count(storey) < 5",  when="count(storey) >= 5 and irregular_for_dynamics"),
            Requirement("count(storey) <= 5", when="mixed_systems"),
        ],
    )),
]
