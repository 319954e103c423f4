"""The capacity spectrum of a pushover curve, and its performance point."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from attrs import frozen

from twseismic.assessment.inputs.targets import Target
from twseismic.assessment.method_run import MethodRun
from twseismic.engine import InputError, Note, Text
from twseismic.inputs.pushover.curves import AT_REST, Curve, CurveStep
from twseismic.inputs.sources import under

CURVE_UNITS = {"D": "m", "V": "tf", "Sa": "", "Sd": "m", "Teq": "s", "xi_eq": "", "BS": "", "B1": "", "Ap": ""}
CapacityStep = dict[str, float]
LIMITS = {
    "strength": Text("the base shear of the target", "性能目標之基底剪力"),
    "stated": Text("the stated point", "指定之性能點"),
    "drift": Text("the limit on storey drift", "層間位移角限值"),
    "axial_failure": Text("the first axial failure of a column", "柱首次軸向破壞"),
}


@frozen
class PerformancePoint:
    """`position` counts steps from 0, with a fraction between two. `governs` is one of `LIMITS`."""

    position: float
    governs: str


def capacity_spectrum(run: MethodRun, curve: Curve, key: str) -> list[CapacityStep]:
    """Each step has the values of `CURVE_UNITS` and its area. An unloaded step has Teq and Ap of 0, as in TEASPA.

    `key` is the input that the curve came from.
    """
    constants = {name: run[name] for name in ("alpha1", "PF")}
    steps: list[CapacityStep] = []
    for reading in curve.readings:
        known = constants | {"D": reading.D, "V": reading.V} | (_as_step_before(steps[-1]) if steps else {"Ae": 0.0})
        if not (steps and reading.D and reading.V):
            known |= {"Teq": 0.0, "xi_eq": _elastic_damping(run), "Ap": 0.0}
        trial = run.supposing(**known)
        steps.append({name: float(trial[name]) for name in (*CURVE_UNITS, "Ae")})
    _refuse_wrong_units(run, steps, key)
    return steps


def _refuse_wrong_units(run: MethodRun, steps: Sequence[CapacityStep], key: str) -> None:
    greatest = {name: max(step[name] for step in steps) for name in ("D", "V", "Sa")}
    if not 0.005 < greatest["Sa"] < 5 or greatest["D"] > min(20, max(run["elevation"]) / 2):
        text = Text(
            "the curve reaches {V} tf and {D} m, in a building of {W} tf and {height} m. Check the units of both.",
            "曲線達 {V} tf、{D} m，而建築物重 {W} tf、高 {height} m。請檢查兩者之單位。",
        )
        raise InputError.of(text.fill(**greatest, W=run["W"], height=max(run["elevation"])), key)


def _elastic_damping(run: MethodRun) -> float:
    return float(run.supposing(Sa=1.0, Sd=1.0, Ae=0.5)["xi_eq"])


def _as_step_before(step: CapacityStep) -> CapacityStep:
    return {f"{name}_before": step[name] for name in ("Sa", "Sd", "Ae")}


def elastic_branch(steps: Sequence[CapacityStep]) -> CapacityStep:
    """Sa and Sd of the first step under load, which give the elastic period."""
    greatest = max(step["V"] for step in steps)
    first = next(step for step in steps if step["Teq"] and step["V"] > AT_REST * greatest)
    return {"Sa_elastic": first["Sa"], "Sd_elastic": first["Sd"]}


def inputs_at(steps: Sequence[CapacityStep], point: PerformancePoint) -> CapacityStep:
    """The inputs that make the point one more step. Its D and V are interpolated, and the rest follows from them."""
    index = math.ceil(point.position)
    before, after = steps[index - 1], steps[index]
    D, V = _between((before["D"], before["V"]), (after["D"], after["V"]), point.position - index + 1)
    return {"D": D, "V": V} | _as_step_before(before)


def damped_demand(run: MethodRun, steps: Sequence[CapacityStep]) -> list[tuple[float, float]]:
    """Sd and Sa of the design earthquake, at the point's damping."""
    longest = 1.3 * max(run["T0_eq"], *(step["Teq"] for step in steps))
    periods = sorted([run["T0_eq"], *(longest * at / 80 for at in range(1, 81))])
    known = {name: run[name] for name in ("BS", "B1", "AT")} | {"Sa": 1.0}
    unit_period = run.supposing(Sa=1.0, Sd=1.0)["Teq"]
    trials = (run.supposing(**known, Sd=(period / unit_period) ** 2) for period in periods)
    return [(trial["Sd_demand"], trial["Sa_demand"]) for trial in trials]


def ratio_at(run: MethodRun, curve: Curve, point: PerformancePoint) -> float:
    """CDR alone, without the steps. Sa and Sd are proportional to V and D, so the curve's own area gives `Ae`."""
    index = math.ceil(point.position)
    corners = [(each.D, each.V) for each in curve.readings[: index + 1]]
    D, V = corners[-1] = _between(corners[-2], corners[-1], point.position - index + 1)
    area = sum((V0 + V1) * (D1 - D0) / 2 for (D0, V0), (D1, V1) in pairwise(corners))
    known = {"D": D, "V": V, "alpha1": run["alpha1"], "PF": run["PF"]}
    trial = run.supposing(**known)
    known |= {"Sa": trial["Sa"], "Sd": trial["Sd"], "Ae": area * trial["Sa"] * trial["Sd"] / (V * D)}
    return float(run.supposing(**known)["CDR"])


def _between(start: tuple[float, float], end: tuple[float, float], share: float) -> tuple[float, float]:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def performance_point(
    run: MethodRun, curve: Curve, pushover: Mapping[str, Any], *, to_end_of_plateau: bool = False
) -> PerformancePoint:
    """The point is at whichever limit the push meets first."""
    readings, stated = curve.readings, pushover.get("point")
    target = stated or Target(run["V_target"] / run["Vmax"])
    drifts = _drifts(readings, pushover.get("drifts"))
    positions = {"stated" if stated else "strength": _position_of(target, readings, to_end_of_plateau)}
    if "axial_failure" in pushover:
        positions["axial_failure"] = _first_reaching([each.D for each in readings], pushover["axial_failure"])
    if drifts:
        run.require(["drift_limit"])
        positions["drift"] = _first_reaching([each or 0 for each in drifts], run["drift_limit"])
    reached = [PerformancePoint(position, limit) for limit, position in positions.items() if position is not None]
    if not reached:
        raise _never_reached(target, readings)
    point = min(reached, key=lambda each: each.position)
    if not point.position or not any(each.V for each in readings[1 : math.ceil(point.position) + 1]):
        text = Text("{limit} is met before the push begins. Check it.", "{limit}在側推開始前即已達到，請檢查。")
        raise InputError.of(text.fill(limit=LIMITS[point.governs]), "pushover")
    if lacking := [
        each.step
        for each, drift in zip(readings, drifts[: math.ceil(point.position) + 1], strict=False)
        if drift is None
    ]:
        raise InputError.of(_NO_DRIFTS.fill(steps=lacking), "pushover.drifts")
    if not drifts:
        _refuse_unknown_drifts(run, curve, point)
    if drifts or "drifts" in pushover:
        at = math.ceil(point.position)
        _refuse_drifts_of_another_push(run, readings[at], (drifts[at] or 0) if drifts else pushover["drifts"][None])
    return point


def _refuse_unknown_drifts(run: MethodRun, curve: Curve, point: PerformancePoint) -> None:
    """An unknown column may be passed over only if, as the drift, it would not cut the push short."""
    steps = curve.readings[: math.ceil(point.position) + 1]
    for column in curve.possible_drifts:
        limit = run.get("drift_limit")
        if limit and any(column.ratios.get(each.row, 0) >= limit for each in steps):
            raise under("pushover.curve", column.refusal)


def _refuse_drifts_of_another_push(run: MethodRun, reading: CurveStep, drift: float) -> None:
    """Some storey drifts at least as much as the whole does. Half is allowed: a model may start below the base."""
    if drift < (overall := reading.D / max(run["elevation"])) / 2:
        text = Text(
            "the largest storey drift is {drift} at step {step}, yet the roof has moved {overall} of the height. "
            "Check that the drifts are those of this push.",
            "第 {step} 步之最大層間位移角為 {drift}，而屋頂位移已達全高之 {overall}。請確認層間位移角出自同一次側推。",
        )
        raise InputError.of(text.fill(drift=drift, step=reading.step, overall=overall), "pushover.drifts")


def _first_reaching(values: Sequence[float], level: float) -> float | None:
    """The position, between two steps if need be, at which the values first rise to the level."""
    for at, value in enumerate(values):
        if value >= level or math.isclose(value, level):
            return min(at, at - 1 + (level - values[at - 1]) / (value - values[at - 1])) if at else 0
    return None


def _position_of(target: Target, readings: Sequence[CurveStep], to_end_of_plateau: bool) -> float | None:
    if target.displacement is not None:
        return _first_reaching([each.D for each in readings], target.displacement)
    shears = [each.V for each in readings]
    level, peak = target.share * max(shears), shears.index(max(shears))
    if to_end_of_plateau and target.share == 1:
        return next(at for at in range(peak, len(shears)) if not math.isclose(shears[at], level, rel_tol=1e-6)) - 1
    if not target.after_peak:
        return _first_reaching(shears, level)
    fallen = _first_reaching([-each for each in shears[peak:]], -level)
    return None if fallen is None else peak + fallen


def _drifts(readings: Sequence[CurveStep], by_step: Mapping[float | None, float] | None) -> list[float | None]:
    """The largest storey drift of each step. The list is empty if there are none, or only their envelope."""
    if by_step and by_step.keys() == {None}:
        return []
    drifts = [by_step.get(each.step) if by_step else each.drift for each in readings]
    return [drifts[0] or 0.0, *drifts[1:]] if by_step or any(drifts) else []


_NO_DRIFTS = Text(
    "there is no drift for steps {steps} of the curve. Export the drifts of the same case, step by step.",
    "缺少曲線第 {steps} 步之層間位移角。請逐步匯出同一載重案例之層間位移角。",
)


def _never_reached(target: Target, readings: Sequence[CurveStep]) -> InputError:
    wanted = (
        Text("{share} Vmax after the peak", "峰值後之 {share} Vmax").fill(share=target.share)
        if target.displacement is None
        else Text("a roof displacement of {D} cm", "屋頂位移 {D} cm").fill(D=100 * target.displacement)
    )
    text = Text(
        "the curve never reaches the performance point, {wanted}: it ends at {D} cm and {share} Vmax. "
        "Push further, or state a point that it reaches.",
        "曲線未達性能點（{wanted}）：終點為 {D} cm、{share} Vmax。請加大側推位移，或改指定曲線已達之點。",
    )
    last, greatest = readings[-1], max(each.V for each in readings)
    return InputError.of(text.fill(wanted=wanted, D=100 * last.D, share=last.V / greatest), "pushover.point")


def point_notes(run: MethodRun, pushover: Mapping[str, Any]) -> Iterator[Note]:
    if "point" in pushover and run.get("V_target") and run["I"] != 1:  # For I = 1 the method has no target.
        yield Note("ambiguous", Text(
            "The performance point is the stated one, in place of the method's for this I.",
            "性能點採用指定之點，而非本評估法依 I 所定者。",
        ))  # fmt: skip


def curve_notes(run: MethodRun, curve: Curve, pushover: Mapping[str, Any]) -> Iterator[Note]:
    """What a curve from a file leaves unchecked."""
    readings, by_step = curve.readings, bool(_drifts(curve.readings, pushover.get("drifts")))
    if max(each.V for each in readings[:-1]) < readings[-1].V:
        yield Note("limit", Text(
            "The curve is still rising where it ends, so its last point is taken as Vmax. The true peak may be higher.",
            "曲線至終點仍在上升，故以最後一點為 Vmax；實際峰值可能更高。",
        ))  # fmt: skip
    if "drifts" in pushover and not by_step:
        yield _envelope_note(run, pushover["drifts"][None])
    elif not by_step:
        yield Note("limit", Text(
            "No storey drifts are given, so the drift limit was not checked. It may come first.",
            "未提供層間位移角，故未檢核其限值；該限值可能先達到。",
        ), unsafe=True, advice=Text("To check it, give pushover.drifts.", "請填 pushover.drifts。"))  # fmt: skip
    if "axial_failure" not in pushover:
        yield Note("limit", Text(
            "Vertical capacity was not checked.", "未檢核垂直承載能力。"
        ), unsafe=True, advice=Text(
            "Give pushover.axial_failure, the roof displacement at which a column "
            "first fails axially.",
            "請填 pushover.axial_failure（柱首次軸向破壞時之屋頂位移）。",
        ))  # fmt: skip


def _envelope_note(run: MethodRun, largest: float) -> Note:
    run.require(["drift_limit"])
    if largest > run["drift_limit"]:
        text = Text(
            "the table has no steps, and its largest drift of {largest} is over the limit of {limit}. "
            "Export the drifts step by step, so that the point can be found.",
            "此表沒有步驟，且最大層間位移角 {largest} 超過限值 {limit}。請逐步匯出，以便決定性能點。",
        )
        raise InputError.of(text.fill(largest=largest, limit=run["drift_limit"]), "pushover.drifts")
    return Note("assumed", Text(
        "The drifts have no steps, and are taken as the envelope of the whole push. The largest, {largest}, is within "
        "the limit.",
        "層間位移角沒有步驟，視為整個側推之包絡值；最大值 {largest} 未超過限值。",
    ).fill(largest=largest))  # fmt: skip
