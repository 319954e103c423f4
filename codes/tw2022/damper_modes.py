"""10.3.2: the damping of each mode, and the floor under a response-spectrum analysis."""

from typing import Any

from twseismic.codes.tw2022.damping import BY_TABLE_3_1
from twseismic.engine import (
    Case,
    Check,
    Criterion,
    Declaration,
    InputError,
    Note,
    Provision,
    Refusal,
    Requirement,
    Restated,
    Text,
    Trials,
)
from twseismic.engine.declarations.domains import RowValues
from twseismic.engine.declarations.rules import Suppose

_OF_THE_STATIC_SHAPE = ("Wk", "sum_WD", "sum_WV", "W_Dj", "W_Vj", "delta_j", "u_rj", "omega1", "v_j", "F_Vj")
_NEEDS_ROOF = Text(
    "missing. Nonlinear dampers depend on the amplitude, so give the roof's displacement in this mode.",
    "未填。非線性消能元件與振幅有關，請填此振態之屋頂位移。",
)


def _in_the_mode(suppose: Suppose, mode: RowValues, number: float, storeys: int, amplitude_matters: bool) -> Any:
    """The building as it stands in one mode. Without a roof displacement, the shape counts as metres."""
    period, shape, roof = (mode[field][int(number) - 1] for field in ("period", "shape", "roof"))
    place = f"mode[{int(number)}]"
    if len(shape) != storeys or (roof and not shape[-1]):
        text = Text(
            "needs a value for each of the {count} storeys, the roof's not 0.", "須有 {count} 層之值，且屋頂不為 0。"
        )
        raise InputError.of(text.fill(count=storeys), f"{place}.shape")
    if amplitude_matters and not roof:
        raise InputError.of(_NEEDS_ROOF, f"{place}.roof")
    state = {"T1": period, "ui": tuple(each * (roof / shape[-1] if roof else 1) for each in shape)}
    return suppose(state | {"Fi": suppose(state)["F_inertia"]})


def _strain_energy(
    suppose: Suppose, mode: RowValues, mode_number: float, storey: RowValues, amplitude_matters: bool
) -> float:
    """Equation 10-9, with the mode's inertia forces and displacements."""
    return float(_in_the_mode(suppose, mode, mode_number, len(storey), amplitude_matters)["Wk"])


def _work(suppose: Suppose, mode: RowValues, mode_number: float, storey: RowValues, amplitude_matters: bool) -> float:
    """Equation 10-11, with the mode's period and strokes, summed over the dampers."""
    case = _in_the_mode(suppose, mode, mode_number, len(storey), amplitude_matters)
    return float(case["sum_WD"] + case["sum_WV"])


# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("mode_number", "sum_down(1)", clause="10.3.2", evidence="derived"),
    Provision("F_inertia", "Wx / gravity * omega1^2 * ui", clause="10.3.2", evidence="derived"),
    Provision("beta_m", clause="10.3.2", evidence="derived", cases=[
        Case("mode.damping", when="given(mode.damping)"),
        Case("beta"),
    ]),
    Provision("W_mk", Trials(_strain_energy), clause="10.3.2", equation="10-17", evidence="official"),
    Provision("W_mj", Trials(_work), clause="10.3.2", equation="10-18", evidence="official"),
    Check("static_values_in_modes", on="W_mk", when=" or ".join(f"given({name})" for name in _OF_THE_STATIC_SHAPE),
          then=Refusal(needs=["mode"], wording=Text(
              "a given energy, frequency or damper response is the static shape's, so no mode follows. Remove one.",
              "給定之能量、頻率或元件反應僅適用於靜力變形，無法據以計算各振態，請擇一刪去。",
          ))),
    Provision("beta_eff_m", "beta_m + W_mj / (4 * pi * W_mk)", clause="10.3.2", equation="10-16", evidence="official"),
    Restated("B_m", of="B_D", using={"xi_eD": "beta_eff_m", "TeD": "mode.period"},
             cite=BY_TABLE_3_1 | {"9.2.4": "10.3.2"}, evidence="derived"),
    Restated("CF1_m", of="CF1", using={"beta_eff": "beta_eff_m"}, cite={"10.3.1": "10.3.2"}),
    Restated("CF2_m", of="CF2", using={"beta_eff": "beta_eff_m"}, cite={"10.3.1": "10.3.2"}),
    Provision("modal_damping_limit", clause="10.3.2", evidence="official", cases=[
        Case(when="given(mode)", then=Criterion(over="mode", requirements=[
            Requirement("beta_eff_m < 0.30", when="mode.period == largest(mode.period)"),
        ])),
    ]),
    Provision("damped_dynamic_scale", "max(0.90 * V_damped / V_dynamic, 1)", clause="10.3.2", evidence="official"),
]

# The 2024 amendment mends this word.
NAMES_THE_WRONG_TYPE = Check(
    "modal_type_misprinted", on="beta_eff_m", when="sum_WV > 0", then=Note("ambiguous", Text(
        "This edition's 10.3.2 B, on velocity-dependent dampers, opens with displacement-dependent ones. It is read "
        "as its heading says.",
        "本版 10.3.2 節 B 項（速度型元件）首句誤植為位移型，此處依標題解讀。",
    )),
)
