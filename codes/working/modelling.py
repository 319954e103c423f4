"""What a structural model gives: the drifts for the P-delta check, the diaphragms' deflections, and the modes."""

from collections.abc import Iterator
from functools import partial

from twseismic.codes.working.other_chapters import ISOLATED
from twseismic.codes.working.shorthand import not_held, requires
from twseismic.codes.working.storeys import DRIFTS_GIVEN
from twseismic.engine import MISSING, Case, Check, Declaration, Edition, Note, Procedure, Text, Working
from twseismic.engine.declarations.domains import RowValues

_MOTIONS = ("UX", "UY", "RZ")
_APPENDAGE = 0.1
"""A mode with less than this share of the heaviest mode's mass is that of a part, such as a roof tower."""
_COUPLED = 1 / 3
"""A mode runs along an axis if it moves this share of the most that it moves in any way."""
_HIGHER_MODE = 0.5
"""A mode with less than this share of an axis's first period is a higher one. The second is near a third."""


def _heaviest_period(column: str, modal_mass: RowValues, shortest: float = 0) -> float:
    modes = zip(modal_mass[column], modal_mass["period"], strict=True)
    return float(max(each for each in modes if each[1] >= shortest)[1])


def _main_period(column: str, modal_mass: RowValues) -> float:
    """That of the fundamental mode with the most mass along an axis. A basement's own mode may have more."""
    least = _APPENDAGE * max(modal_mass[column])
    along = [
        period
        for period, mass, *motions in zip(*(modal_mass[name] for name in ("period", column, *_MOTIONS)), strict=True)
        if mass >= max(least, _COUPLED * max(each or 0 for each in motions))
    ]
    return _heaviest_period(column, modal_mass, _HIGHER_MODE * max(along, default=0))


def _has_heavier_mode(modal_mass: RowValues) -> bool:
    return any(_main_period(each, modal_mass) != _heaviest_period(each, modal_mass) for each in ("UX", "UY"))


def _lists_live_loads(storey: RowValues) -> bool:
    return any(each is not None for each in storey["live_load"])


# fmt: off
_LIVE_LOADS_GIVEN = "given(live_load) or given(storey) and live_loads_listed"

_PERIODS: list[Declaration] = [
    Working("isolated", ISOLATED),
    *(Working(f"T_mode_{axis}", Procedure(partial(_main_period, f"U{axis}"))) for axis in "XY"),
    # An isolated model's modes are the isolators', and T is the period on a fixed base.
    Working("period_analysed", "given(T_dyn) or given(modal_mass) and not isolated"),
    Working("T_dyn", cases=[
        Case(MISSING, when="not given(modal_mass) or isolated"),
        Case("min(T_mode_X, T_mode_Y)", when="not given(axis)", default=True, note=Note("assumed", Text(
            "The direction is not known to be X or Y, so the shorter of their periods is used: {T_mode_X} in X, "
            "{T_mode_Y} in Y.",
            "未能判定本方向為 X 向或 Y 向，故採兩向週期之較短者：X 向 {T_mode_X}，Y 向 {T_mode_Y}。",
        ), advice=Text("Name the directions X and Y, or give axis.", "請將方向命名為 X、Y，或填 axis。"))),
        Case("T_mode_X", when="axis == 'X'"),
        Case("T_mode_Y", when="axis == 'Y'"),
    ]),
    Working("higher_mode_heavier", Procedure(_has_heavier_mode)),
    Check("higher_mode_passed_over", on="T_dyn", when="not given(T_dyn) and higher_mode_heavier",
          then=Note("assumed", Text(
              "A higher mode moves the most mass, as a basement's or a podium's may. The fundamental periods are "
              "taken as {T_mode_X} in X and {T_mode_Y} in Y.",
              "有效質量最大者為高階振態，可能屬地下室或裙樓。基本振動週期取 X 向 {T_mode_X}、Y 向 {T_mode_Y}。",
          ), advice=Text("To change that, give T_dyn.", "如欲更改，請填 T_dyn。"))),
]

_HELD: list[Declaration] = [
    Working("live_load", cases=[Case("storey.live_load", when="live_loads_listed"), Case(MISSING)]),
    Working("by_stiffness", f"given(stiffness) and not {DRIFTS_GIVEN}"),
    requires("p_delta", _LIVE_LOADS_GIVEN),
    Check("p_delta_counts", on="p_delta", when="p_delta.verdict == 'required'", then=Note("limit", Text(
        "The secondary moment reaches 0.1 of the primary one. By 2.13, member forces and displacements must include "
        "the P-delta effect, and so must those that are checked here.",
        "二次彎矩達一次彎矩之 0.1；依 2.13 節，構材內力及位移（含此處檢核所用者）均須計入 P-Δ 效應。",
    ), unsafe=True)),
    requires("flexible_diaphragm", "given(diaphragm_deflection)"),
    Working("diaphragm_is_flexible", "given(diaphragm_deflection) and diaphragm_deflection > rigid_deflection"),
    Check("diaphragm_modelled_flexible", on="flexible_diaphragm", when="flexible_diaphragm.verdict == 'flexible'",
          then=Note("limit", Text(
        "A flexible diaphragm must be modelled as flexible (2.13). Table 1-2 does not test its storey for torsion.",
        "柔性樓版不得假設為剛性（2.13 節）；依表 1-2，該層不判定扭轉不規則性。",
    ))),
    requires("mass_participation", "given(modal_mass)"),
    Working("mass_above_ground", cases=[Case("1")]),
]

_NOT_HELD: list[Declaration] = [
    Working("diaphragm_is_flexible", "False"),
    not_held("p_delta", Text("the P-delta effect", " P-Δ 效應"), when=_LIVE_LOADS_GIVEN),
    not_held("diaphragms", Text("flexible diaphragms", "柔性樓版"), "diaphragm_deflection"),
    not_held("modes", Text("the number of modes", "振態數目"), "modal_mass"),
]


def declarations(law: Edition) -> Iterator[Declaration]:
    yield Working("live_loads_listed", Procedure(_lists_live_loads))
    yield from _PERIODS
    yield from _HELD if "p_delta" in law.provisions else _NOT_HELD
