"""Where the code reads two ways and a force or a verdict turns on it, a note gives both."""

from collections.abc import Iterator

from twseismic.codes.working.shorthand import alternative
from twseismic.codes.working.storeys import DRIFTS_GIVEN
from twseismic.engine import Check, Declaration, Edition, Note, Supposing, Text, Working

# fmt: off
_LISTED_ONLY = "given(location) and not given(near_fault) and not near_fault and not basin and count(faults) > 0"


def _near_a_listed_fault(force: str, unless: str = "False") -> list[Declaration]:
    statement = Text(
        "The township is listed as near a fault, but no coefficient is raised at this distance. {force} is {used} as "
        "for an ordinary site, and {other} if the site still counts as near-fault.",
        "本鄉鎮市區列有鄰近斷層，但此距離之係數均未提高。{force} 依一般工址計算為 {used}；"
        "若仍視為近斷層工址則為 {other}。",
    ).fill(force=force.removesuffix("_design"), used=f"{{{force}}}", other=f"{{{force}_near}}")
    advice = Text("For that, give near_fault = true.", "如欲採用後者，請填 near_fault = true。")
    return alternative(force, "near", Note("ambiguous", statement, advice=advice, unsafe=True), near_fault="True",
                       when=f"{_LISTED_ONLY} and not ({unless}) and {force}_near > {force}")


def _either_way(outcome: Text) -> Note:
    statement = Text(
        "2.16.1 lifts the spectrum's floor, but can be read as doing so only for a period from analysis. {outcome}",
        "2.16.1 節免除反應譜之下限，但亦可解為僅限週期由分析求得者。{outcome}",
    )
    return Note("ambiguous", statement.fill(outcome=outcome), advice=Text("Give T_dyn.", "請填 T_dyn。"), unsafe=True)


_WITH_THE_FLOOR = {"SaD_unfloored": "SaD_drift"}
_FLOOR_MATTERS = "not period_analysed and SaD_drift > SaD_unfloored"


def _drift_with_the_floor(check: str) -> list[Declaration]:
    outcome = Text(
        "The drift passes without the floor, but with it the drift ratio is {demand}, which fails.",
        "不計下限時層間位移角符合規定；計入下限則為 {demand}，不符規定。",
    ).fill(demand=f"{{{check}_floored_demand}}")
    return [
        Working(f"{check}_floored", Supposing(check, **_WITH_THE_FLOOR)),
        Working(f"{check}_floored_demand", f"{check}_floored.demand"),
        Check(f"{check}_turns_on_floor", on=check, then=_either_way(outcome),
              when=f"{_FLOOR_MATTERS} and {check}.verdict == 'pass' and {check}_floored.verdict == 'fail'"),
    ]


_NO_DRIFTS = f"given(storey) and not {DRIFTS_GIVEN}"
_DRIFT_FORCE = alternative("V_drift", "floored", _either_way(Text(
    "The force for the drift check is {V_drift} without the floor, and {V_drift_floored} with it.",
    "檢核層間位移角之地震力，不計下限為 {V_drift}，計入下限為 {V_drift_floored}。",
)), when=f"{_NO_DRIFTS} and {_FLOOR_MATTERS} and V_drift_floored > 1.005 * V_drift", **_WITH_THE_FLOOR)


def declarations(law: Edition) -> Iterator[Declaration]:
    if "near_faults" in law.tables:
        yield from _near_a_listed_fault("Vz", unless="given(nonbuilding)")
        for force in ("Vz_design", "Vv", "Fpv"):
            yield from _near_a_listed_fault(force) if force in law.provisions else ()
    if "SaD_unfloored" in law.provisions:
        yield from _DRIFT_FORCE
        for check in ("drift", "damped_drift"):
            yield from _drift_with_the_floor(check) if check in law.provisions else ()
