"""Assesses one building in one direction under one edition: its capacity, the verdicts, and the eleven checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from attrs import evolve

from twseismic.assessment.assessment import Assessment
from twseismic.assessment.checks import building as building_checks
from twseismic.assessment.checks import model as model_checks
from twseismic.assessment.checks.builder import CheckBuilder, CheckResult, abridged, measure
from twseismic.assessment.inputs.building import PUSHOVER_SYMBOLS, AssessmentInputs
from twseismic.assessment.inputs.fields import missing
from twseismic.assessment.inputs.measures import Jacket
from twseismic.assessment.inputs.members import Member, screening_steps
from twseismic.assessment.method_run import MethodRun, with_file_keys
from twseismic.assessment.pushover import capacity
from twseismic.assessment.pushover.capacity import CapacityStep, PerformancePoint
from twseismic.assessment.pushover.storey_method import StoreyPushover, storey_pushover, with_axial_failure
from twseismic.assessment.pushover.storey_notes import warnings_of
from twseismic.assessment.strengthening.jackets import strengthened
from twseismic.assessment.strengthening.weak_storey import check_weak_storey
from twseismic.codes.ncree.verdict import CRITERIA
from twseismic.engine import InputError, Note, Text
from twseismic.inputs.notes import notes_on
from twseismic.inputs.pushover.curves import Curve
from twseismic.model.edition import Edition
from twseismic.model.result import Result

_SHOWN = (
    *("Vmax", "Ap", "AT", "CDR", "Ac", "T_po", "Vbs", "CDR_preliminary", "Ap_preliminary"),
    *("unit_weight", "period_ratio", "strength_ratio", "V_members"),
)
_SITE = ("location", "microzone", "SS_D", "S1_D", "SDS", "SD1")


def assess(
    edition: Edition, direction: str | None, building: Mapping[str, Any], inputs: AssessmentInputs
) -> Assessment:
    """Raises `InputError` where what the building asks for cannot be worked out."""
    borrowed, notes = _from_teaspa(building, inputs)
    run = MethodRun(edition, {**building, **borrowed})
    _give_inputs(run, inputs)
    notes += _teaspa_disagreements(run, inputs.curve)
    run.require(_required(inputs))
    pushed = storey_pushover(run, inputs) if inputs.is_pushed else None
    curve = pushed.curve if pushed else inputs.curve
    notes = [*warnings_of(inputs), *(pushed.working.notes if pushed else ()), *notes]
    try:
        steps, point, said = _capacity(run, inputs, curve, pushed) if curve else ([], None, [])
        working, code_working = run.working([*_SHOWN, *_targets_used(inputs, curve)])
    except InputError as error:
        raise InputError(with_file_keys(error.problems)) from None
    notes += said
    demand = capacity.damped_demand(run, steps) if steps else []
    section_8_5 = check_weak_storey(run, _storey_strengths(run, inputs, pushed), inputs.is_strengthened)
    notes += section_8_5.notes if section_8_5 else ()
    members = [*inputs.columns, *inputs.beams]
    criteria = []
    for each in CRITERIA:
        with suppress(InputError):
            criteria.append(measure(run, each.name))
    notes = [*notes, *notes_on(building), *inputs.notes, *code_working.notes, *working.notes, *member_notes(members)]
    return Assessment(
        edition.id, direction, run["verdict"], criteria, list(_checks(run, inputs, steps)), point,
        tuple(dict.fromkeys(notes)), steps, demand, members, working, code_working,
        pushed, _shortfall(run), section_8_5, run, inputs,
    )  # fmt: skip


def _capacity(
    run: MethodRun, inputs: AssessmentInputs, curve: Curve, pushed: StoreyPushover | None
) -> tuple[list[CapacityStep], PerformancePoint, list[Note]]:
    """The capacity spectrum and its performance point, at which the run then stands."""
    run.give(Vmax=max(each.V for each in curve.readings))
    run.require([] if "point" in inputs.pushover else ["V_target"])
    steps = capacity.capacity_spectrum(run, curve, "column" if pushed else "pushover.curve")
    notes = list(capacity.point_notes(run, inputs.pushover))
    if pushed:  # Its first slope is not the building's stiffness, so it gives no elastic period.
        limits = with_axial_failure(inputs.pushover, pushed.push)
        point = capacity.performance_point(run, curve, limits, to_end_of_plateau=True)
    else:
        point = capacity.performance_point(run, curve, inputs.pushover)
        notes += [*curve.notes, *capacity.curve_notes(run, curve, inputs.pushover)]
        run.give(**capacity.elastic_branch(steps))
    run.give(**capacity.inputs_at(steps, point))
    run.require(["CDR"])
    return steps, point, notes


def _targets_used(inputs: AssessmentInputs, curve: Curve | None) -> Iterator[str]:
    if curve and "point" not in inputs.pushover:
        yield "V_target"
    if curve and ("drifts" in inputs.pushover or any(each.drift for each in curve.readings)):
        yield "drift_limit"


def reassess(result: Assessment, jackets: Sequence[Jacket]) -> Assessment:
    """The same building with these jackets, and with its added walls."""
    return assess(result.run.edition, result.direction, result.run.building, strengthened(result.inputs, jackets))


def _shortfall(run: MethodRun) -> Result | None:
    if run["verdict"] != "fail":
        return None
    given = {name: run.get(name) for name in ("AT", "Ap", "Vmax")}
    return screening_steps(given, ["Ap_shortfall", *(["V_shortfall"] if given["Vmax"] else [])])


def _storey_strengths(run: MethodRun, inputs: AssessmentInputs, pushed: StoreyPushover | None) -> list[float] | None:
    """What the listed members give each storey, in tf, if every storey has some."""
    if pushed:
        return [each["V_peak"] for each in pushed.working.storeys]
    with suppress(InputError):
        return [
            building_checks.column_strength(run, inputs.columns, level)
            + sum(each.count * max(V for _, V in each.backbone) for each in inputs.walls if each.level == level) / 1000
            for level in range(len(run.storeys.names))
        ]
    return None


def _give_inputs(run: MethodRun, inputs: AssessmentInputs) -> None:
    """Beside a curve, a stated Vmax or Ap is what a report claims, to be checked. Without one it is taken as given."""
    stated, curve = (
        {key: inputs.pushover[key] for key in PUSHOVER_SYMBOLS if key in inputs.pushover},
        inputs.curve,
    )
    if curve or inputs.is_pushed:
        stated = {f"{key}_reported" if key in ("Vmax", "Ap") else key: value for key, value in stated.items()}
        if curve and curve.printed and curve.printed.kappa is not None:
            run.give(kappa=curve.printed.kappa)
    else:
        no_curve = missing(
            "pushover.curve", 'missing (the pushover curve\'s file; or method = "storey", to build a curve).',
            '未填（側推曲線檔；或填 method = "storey"，由柱資料建立曲線）。',
        )  # fmt: skip
        run.give(Vmax=no_curve, Ap=no_curve)
    if not inputs.preliminary.keys() - {"Is"}:
        run.give(
            Vbs=missing(
                "preliminary", "missing (the areas of the preliminary evaluation).", "未填（初步評估之斷面積）。"
            )
        )
    run.give(**stated, **inputs.preliminary)
    printed = inputs.storeys_file or (curve.printed if curve and "storey" not in run.building else None)
    if shape := inputs.pushover.get("mode_shape") or (printed and tuple(printed.mode_shape())):
        run.give(phi=shape)
    if "floor_areas" in inputs.model and not run.get("floor_area"):
        run.give(floor_area=math.fsum(building_checks.floor_areas(run, inputs)))
    try:
        run.give(V_members=building_checks.column_strength(run, inputs.columns, 0))
    except InputError as error:
        run.give(V_members=error)


def _required(inputs: AssessmentInputs) -> Iterator[str]:
    """The results that must be computable, because the user gave an input that serves only them."""
    given = inputs.pushover.keys()
    if inputs.curve or inputs.is_pushed:
        yield from ("alpha1", "PF", "kappa", "SDS", "SD1", *([] if "point" in given else ["I"]))
    elif given - {"method", "Vmax", "Ap", "Ac", "Sa_elastic", "Sd_elastic", "mode_shape"} and "Ap" not in given:
        yield "Ap"
    for keys, names in (({"Ap"}, ["AT"]), ({"Ac"}, ["AT", "I"]), ({"mode_shape"}, ["phi"])):
        yield from names if given & keys else ()
    if given & {"Sa_elastic", "Sd_elastic"} and not inputs.curve:
        yield "T_po"
    if inputs.preliminary.keys() - {"Is"}:
        yield "CDR_preliminary"
    if "Is" in inputs.preliminary:
        yield "Ap_preliminary"


def _from_teaspa(building: Mapping[str, Any], inputs: AssessmentInputs) -> tuple[dict[str, Any], list[Note]]:
    """TEASPA's PGA file has the storeys and the site too. They serve where the building file has none."""
    printed = inputs.curve.printed if inputs.curve else None
    if not printed:
        return {}, []
    borrowed: dict[str, Any] = {} if building.keys() & set(_SITE) else printed.site()
    if "storey" not in building:
        borrowed["storey"] = [{"height": each.height, "weight": each.weight} for each in printed.levels()]
    names = [*borrowed, *(["kappa"] if printed.kappa is not None and "kappa" not in inputs.pushover else [])]
    text = Text("Taken from TEASPA's PGA file: {names}.", "下列各項取自 TEASPA 之 PGA 檔：{names}。")
    return borrowed, [Note("assumed", text.fill(names=names))] if names else []


def _teaspa_disagreements(run: MethodRun, curve: Curve | None) -> Iterator[Note]:
    if curve and curve.printed:
        for name, theirs in (curve.printed.site() | {"kappa": curve.printed.kappa}).items():
            if theirs and run.get(name) and not math.isclose(theirs, run[name], rel_tol=0.005):
                text = Text(
                    "{name} is {own} here, but TEASPA was run with {theirs}.",
                    "{name} 採 {own}，而 TEASPA 採 {theirs}。",
                )
                yield Note("ambiguous", text.fill(name=name, own=run[name], theirs=theirs))


def member_notes(members: Sequence[Member]) -> Iterator[Note]:
    """Each note is given once, with the names of the members that it concerns."""
    bearing: dict[Note, list[str]] = {}
    for member in members:
        for note in (*member.notes, *member.working.notes):
            bearing.setdefault(note, []).append(member.label)
    for note, names in bearing.items():
        text = Text("{text} ({names})", "{text}（{names}）").fill(
            text=note.without_advice().text, names=abridged(list(dict.fromkeys(names)), 4)
        )
        yield evolve(note, wording=text, figures=())


def _checks(run: MethodRun, inputs: AssessmentInputs, steps: Sequence[CapacityStep]) -> Iterator[CheckResult]:
    checks: list[Callable[[CheckBuilder, AssessmentInputs], None]] = [
        building_checks.weight_per_area,
        model_checks.members_counted,
        building_checks.axial_forces,
        model_checks.hinge_properties,
        model_checks.hinge_positions,
        model_checks.responses,
        building_checks.member_modes,
        building_checks.structure_mode,
        building_checks.period,
        building_checks.base_shear,
        partial(building_checks.ground_acceleration, steps=steps),
    ]
    for number, carry_out in enumerate(checks, start=1):
        check = CheckBuilder(run)
        with check.part(essential=True):
            carry_out(check, inputs)
        yield check.verdict(number, inputs.answers.get(number))
