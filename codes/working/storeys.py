"""The storeys' drifts from whichever displacements are given, and which of their checks the inputs ask for."""

from collections.abc import Iterator

from twseismic.codes.working.shorthand import any_given, not_held, requires
from twseismic.engine import (
    MISSING,
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Refusal,
    Text,
    Working,
)

DRIFTS_GIVEN = any_given("drift_ratio", "drift_max", "displacement_max")
EDGES_GIVEN = any_given("drift_avg", "displacement_avg")


# fmt: off
def _drift(edge: str) -> Working:
    floor = f"displacement_{edge}"
    return Working(f"drift_{edge}", cases=[
        Case(MISSING, when=f"not given({floor})"),
        Case(note=Note("assumed", Text(
            "Storey drifts are taken as differences of the floors' displacements, as if one edge always moved most.",
            "層變位取相鄰樓層位移之差，即假設各層位移最大者均在同一側邊。",
        )), then=[
            Case(floor,                            when="sum_down(1) == 1"),
            Case(f"abs({floor} - below({floor}))", when="sum_down(1) > 1"),
        ]),
    ])


def _largest_not_below_mean(kind: str) -> Check:
    return Check(f"{kind}_edges", on="V_design",
                 when=f"(given({kind}_avg) or given({kind}_max)) and largest({kind}_avg - {kind}_max) > 0",
                 then=Refusal(Text("the mean is above the largest in some storey. Check both.",
                                   "部分樓層之平均值大於最大值，請檢查。"),
                              needs=[f"{kind}_max", f"{kind}_avg"]))


_DRIFTS: list[Declaration] = [
    Working("storeys_up", "sum_up(1)"),
    _drift("max"),
    _drift("avg"),
    *(requires(name, DRIFTS_GIVEN) for name in ("drift", "damped_drift")),
    requires("building_separation", "given(separation)"),
    Check("drifts_add_up", on="V_design",
          when="given(displacement_max) and largest(displacement_max) > 1.05 * sum(drift_ratio * storey.height)",
          then=Refusal(needs=["displacement_max"], wording=Text(
              "is more than the storey drifts add up to. Check that they come from one analysis, and their units.",
              "大於各層層變位之總和。請確認兩者出自同一分析，並檢查單位。",
          ))),
]

_TORSION: list[Declaration] = [
    *map(_largest_not_below_mean, ["displacement", "drift"]),
    Working("torsionally_irregular", f"{EDGES_GIVEN} and torsional_irregularity.verdict != 'pass'"),
    Working("Ax", before=[
        Case("1", when=f"not ({EDGES_GIVEN} or given(regular) and regular)", default=True, note=Note("assumed", Text(
            "The building is taken as free of torsional irregularity, so Ax = 1. With it, Ax may reach 3.",
            "假設建築物無扭轉不規則性，取 Ax = 1；若具扭轉不規則性，Ax 最大可達 3。",
        ), unsafe=True, advice=Text("Give its edge displacements.", "請填兩側邊之位移。"))),
        Case(when=f"torsionally_irregular and not {any_given('displacement_max', 'displacement_avg')}", then=Refusal(
            needs=["displacement_max", "displacement_avg"], wording=Text(
                "missing. The drifts show torsional irregularity, so the torque for plan_width is amplified by Ax, "
                "which takes the floors' displacements. Give each as a list in m, bottom up.",
                "未填。層變位顯示具扭轉不規則性，依 plan_width 計算之意外扭矩須以 Ax 放大，而 Ax 需要各層位移。"
                "請由下而上填寫（m）。",
            ))),
    ]),
]

_OWN_PERIOD = Check("drift_force_from_spectrum", on="V_drift", when=any_given("SaD", "Fu", "SaD_Fu_m"),
                    then=Note("limit", Text(
    "The force for drift has a period of its own, so it does not follow a given SaD or Fu.",
    "檢核層間位移之地震力採用不同之週期，不受給定之 SaD 或 Fu 影響。",
)))

_NOT_HELD = {
    "Mt": not_held("torsion", Text("accidental torsion", "意外扭矩"), "plan_width"),
    "building_separation": not_held("separation", Text("building separation", "建築物間隔"), "separation"),
    "K": not_held("basement", Text("basement forces", "地下層地震力"), "basement"),
}
"""By the provision that an edition lacks."""


def declarations(law: Edition) -> Iterator[Declaration]:
    yield from _DRIFTS
    if "Ax" in law.provisions:
        yield from _TORSION
    if "T_drift" in law.provisions:
        yield _OWN_PERIOD
    yield from (check for name, check in _NOT_HELD.items() if name not in law.provisions)
