"""The storey pushover, which is this project's own method: a building's curve from its columns and walls."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from attrs import frozen

from twseismic.assessment.inputs.building import AssessmentInputs
from twseismic.assessment.inputs.members import Member, screening_steps
from twseismic.assessment.method_run import MethodRun
from twseismic.assessment.pushover.storey_curves import Push, Resistance, push
from twseismic.engine import InputError, Text
from twseismic.inputs.pushover.curves import Curve, CurveStep
from twseismic.model.result import Result

_NO_COLUMNS = Text(
    "storey {name} has no columns. The storey pushover needs every column of every storey.",
    "{name} 層沒有柱。樓層側推法須列出各層全部之柱。",
)


@frozen
class StoreyPushover:
    push: Push
    curve: Curve
    working: Result
    """The steps to each storey's share of the base shear, and to the weak storey."""


def resistance_of(column: Member) -> Resistance:
    values = column.backbone.values
    points = [(0, 0), (values["D_yield"], values["V_lateral"]), (values["D_shear"], values["V_lateral"])]
    return Resistance.through([*points, (values["D_axial"], 0)], values["D_axial"])


def walls_of(inputs: AssessmentInputs, level: int) -> list[tuple[Resistance, int]]:
    return [(Resistance.through(each.backbone), each.count) for each in inputs.standing_walls if each.level == level]


def storey_pushover(run: MethodRun, inputs: AssessmentInputs) -> StoreyPushover:
    run.require(["phi"])
    storeys = []
    for level, name in enumerate(run.storeys.names):
        if not (columns := [each for each in inputs.columns if each.level == level]):
            raise InputError.of(_NO_COLUMNS.fill(name=name), "column")
        storeys.append(Resistance.summed([*((resistance_of(e), e.count) for e in columns), *walls_of(inputs, level)]))
    given = {"storey": run.building["storey"], "Wx": run["Wx"], "phi": run["phi"]}
    working = screening_steps(given | {"V_peak": [each.peak / 1000 for each in storeys]}, ["V_weakest"])
    pushed = push(storeys, shear_shares(working))
    return StoreyPushover(pushed, curve_of(pushed, run.storeys.heights), working)


def shear_shares(working: Result) -> list[float]:
    return [each["shear_share"] for each in working.storeys]


def curve_of(pushed: Push, heights: Sequence[float]) -> Curve:
    drifts = (pushed.storey_D.T / heights).max(axis=1)
    steps = zip((pushed.D / 100).tolist(), (pushed.V / 1000).tolist(), drifts.tolist(), strict=True)
    return Curve([CurveStep(at, at, *each) for at, each in enumerate(steps)], (), None)


def with_axial_failure(pushover: Mapping[str, Any], pushed: Push) -> dict[str, Any]:
    """The keys of `[pushover]`, with the push's own axial failure where that comes before a stated one."""
    limits = [pushover.get("axial_failure"), pushed.axial_failure and pushed.axial_failure / 100]
    return dict(pushover) | ({"axial_failure": min(filter(None, limits))} if any(limits) else {})
