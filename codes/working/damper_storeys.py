"""Which damper stands in which storey: the bookkeeping between the two tables, and the iteration over both."""

from __future__ import annotations

import math
from collections.abc import Sequence

from twseismic.codes.working.iteration import Settled, settle
from twseismic.engine import InputError, Text
from twseismic.engine.declarations.domains import RowValues
from twseismic.engine.declarations.rules import Suppose

Values = Sequence[float]
_START = 0.05
"""The first guess for a frame with no damping of its own. The iteration needs a positive one."""
_MEND = Text(
    "Check the dampers' properties and the storey stiffnesses, or give the displacements of your own analysis.",
    "請檢查消能元件性質及樓層勁度，或改填自行分析所得之位移。",
)
_UNDAMPED = Text(
    "is 0, and the dampers dissipate no energy at these displacements, so the building has no damping to design for. "
    "Give the frame's own damping, as in beta = 0.02, or check the dampers' C and Fy.",
    "為 0，且消能元件在此位移下未消耗能量，故建築物無阻尼可供設計。請填構架固有阻尼比，如 beta = 0.02，"
    "或檢查消能元件之 C 及 Fy。",
)


def _some_damping(beta_eff: float) -> float:
    if beta_eff <= 0:
        raise InputError.of(_UNDAMPED, "beta")
    return beta_eff


def settle_damping(suppose: Suppose, beta: float) -> Settled:
    """Assumes a damping ratio, reduces the forces by it, and computes the ratio again, until the two agree."""

    def again(assumed: Values) -> Values:
        return [_some_damping(suppose({"beta_assumed": assumed[0]})["beta_eff"])]

    return settle(again, [beta or _START], "beta_eff", _MEND)


def settle_damping_and_displacements(suppose: Suppose, beta: float, stiffness: Values) -> Settled:
    """As the commentary's five steps. The displacements are assumed too, for they set the dampers' stiffness."""

    def base_shear(damping: float) -> float:
        return float(suppose({"beta_assumed": damping})["Vx_damped"][0])

    def again(assumed: Values) -> Values:
        shear = base_shear(assumed[0])
        case = suppose({"beta_assumed": assumed[0], "ui": tuple(shear * each for each in assumed[1:])})
        return _some_damping(case["beta_eff"]), *(each / shear for each in case["ui_model"])

    # They are assumed per unit of base shear, which for linear dampers is the same in every round.
    start = beta or _START
    bare = suppose({"beta_assumed": start, "k_dampers": (0.0,) * len(stiffness)})
    found = settle(again, [start, *(each / bare["Vx_damped"][0] for each in bare["ui_model"])], "beta_eff", _MEND)
    damping, *per_unit = found.values
    shear = base_shear(damping)
    return Settled((damping, *(shear * each for each in per_unit)), found.rounds)


def settled_damping(damping_rounds: Settled) -> float:
    return damping_rounds.values[0]


def settled_displacement(damping_rounds: Settled, storey_number: float) -> float:
    return damping_rounds.values[int(storey_number)]


def rises_with_height(displacement: Values) -> bool:
    return list(displacement) == sorted(displacement)


def drift_across(storey_j: float, ui: Values) -> float:
    """The drift of the storey in which the damper stands."""
    if storey_j > len(ui):
        text = Text(
            "one stands in storey {storey}, but there are {count}.", "有元件位於第 {storey} 層，但僅有 {count} 層。"
        )
        raise InputError.of(text.fill(storey=int(storey_j), count=len(ui)), "damper")
    return abs(ui[int(storey_j) - 1] - (0.0, *ui)[int(storey_j) - 1])


def _total(storey: float, storeys: Values, values: Values) -> float:
    return math.fsum(value for where, value in zip(storeys, values, strict=True) if where == storey)


def stiffness_in_storey(storey_number: float, storey_j: Values, k_across_j: Values) -> float:
    """The sum over the storey's dampers."""
    return _total(storey_number, storey_j, k_across_j)


def viscous_shear_in_storey(storey_number: float, storey_j: Values, shear_Vj: Values) -> float:
    """The sum over the storey's dampers."""
    return _total(storey_number, storey_j, shear_Vj)


def peak_shear_in_storey(storey_number: float, storey_j: Values, shear_peak_j: Values) -> float:
    """The sum over the storey's dampers."""
    return _total(storey_number, storey_j, shear_peak_j)


def _fewest(damper: RowValues, field: str) -> float:
    return min(_total(storey, damper["storey"], damper[field]) for storey in damper["storey"])


def fewest_in_a_storey(damper: RowValues) -> float:
    return _fewest(damper, "count")


def fewest_on_a_side(damper: RowValues) -> float:
    return min(_fewest(damper, "left"), _fewest(damper, "right"))


def any_yields(damper: RowValues) -> bool:
    return "displacement" in damper["type"]


def any_is_nonlinear(damper: RowValues) -> bool:
    return any_yields(damper) or any(exponent not in (None, 1) for exponent in damper["exponent"])
