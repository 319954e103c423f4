"""One building in one direction under one edition: its capacity, the verdict of 8.3, and the eleven checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from attrs import frozen

from twseismic.assessment.checks import building as building_checks
from twseismic.assessment.checks import model as model_checks
from twseismic.assessment.checks.builder import CheckBuilder, CheckResult, RangeResult, abridged, measure
from twseismic.assessment.inputs.building import PUSHOVER_SYMBOLS, AssessmentInputs
from twseismic.assessment.inputs.fields import missing
from twseismic.assessment.inputs.members import Member
from twseismic.assessment.method_run import MethodRun, with_file_keys
from twseismic.assessment.pushover import capacity
from twseismic.assessment.pushover.capacity import CURVE_UNITS, CapacityStep, PerformancePoint
from twseismic.codes.ncree.verdict import CRITERIA
from twseismic.engine import InputError, Note, Text
from twseismic.inputs.curves import Curve
from twseismic.inputs.notes import notes_on
from twseismic.model.edition import Edition
from twseismic.model.result import Result

_SHOWN = (
    *("Vmax", "Ap", "AT", "CDR", "Ac", "T_po", "Vbs", "CDR_preliminary", "Ap_preliminary"),
    *("unit_weight", "period_ratio", "strength_ratio", "V_members"),
)
_SITE = ("location", "microzone", "SS_D", "S1_D", "SDS", "SD1")


@frozen(repr=False)
class Assessment:
    edition: str
    direction: str | None
    verdict: str
    """Section 8.3's verdict is `pass` if either criterion is met, and otherwise `fail` or `not checked`."""
    criteria: Sequence[RangeResult]
    checks: Sequence[CheckResult]
    point: PerformancePoint | None
    notes: tuple[Note, ...]
    steps: Sequence[CapacityStep]
    demand: Sequence[tuple[float, float]]
    """Sd and Sa of the design earthquake, at the performance point's damping."""
    members: Sequence[Member]
    working: Result
    code_working: Result

    @property
    def values(self) -> dict[str, Any]:
        """The values are in tf, m, s and g. `D`, `V`, `Sa` and the like are those of the performance point."""
        return {name: value for name, value in self.working.values.items() if not name.endswith("_before")}

    @property
    def units(self) -> dict[str, str]:
        return {name: self.working.units[name] for name in self.values}

    @property
    def curve(self) -> list[dict[str, float]]:
        return [{name: step[name] for name in CURVE_UNITS} for step in self.steps]

    @property
    def columns(self) -> list[dict[str, Any]]:
        return [each.results() for each in self.members if each.kind == "column"]

    @property
    def beams(self) -> list[dict[str, Any]]:
        return [each.results() for each in self.members if each.kind == "beam"]

    @property
    def fails(self) -> bool:
        return "fail" in (self.verdict, *(each.status for each in self.checks))

    def __repr__(self) -> str:
        ratio = f"CDR = {self.values['CDR']:.3f}, " if "CDR" in self.values else ""
        return f"<Assessment {' '.join(filter(None, [self.edition, self.direction]))}: {ratio}{self.verdict}>"


def assess(
    edition: Edition, direction: str | None, building: Mapping[str, Any], inputs: AssessmentInputs
) -> Assessment:
    """Raises `InputError` where what the building asks for cannot be worked out."""
    curve = inputs.curve
    borrowed, notes = _from_teaspa(building, inputs)
    run = MethodRun(edition, {**building, **borrowed})
    _give_inputs(run, inputs)
    notes += _teaspa_disagreements(run, curve)
    run.require(_required(inputs))
    steps, point, demand, shown = [], None, [], [*_SHOWN]
    try:
        if curve:
            steps = capacity.capacity_spectrum(run, curve)
            point, said = capacity.performance_point(run, curve, inputs.pushover)
            run.give(**capacity.elastic_branch(steps), **capacity.inputs_at(steps, point))
            run.require(["CDR"])
            longest = 1.3 * max(run["T0_eq"], *(step["Teq"] for step in steps))
            periods = sorted([run["T0_eq"], *(longest * at / 80 for at in range(1, 81))])
            demand = capacity.damped_demand(run, run.current, periods)
            notes += [*curve.notes, *said]
            shown += [] if "point" in inputs.pushover else ["V_target"]
            shown += ["drift_limit"] if "drifts" in inputs.pushover or any(e.drift for e in curve.readings) else []
        working, code_working = run.working(shown)
    except InputError as error:
        raise InputError(with_file_keys(error.problems)) from None
    members = [*inputs.columns, *inputs.beams]
    criteria = []
    for each in CRITERIA:
        with suppress(InputError):
            criteria.append(measure(run, each.name))
    notes = [*notes_on(building), *inputs.notes, *code_working.notes, *notes, *working.notes, *_member_notes(members)]
    return Assessment(
        edition.id, direction, run["verdict"], criteria, list(_checks(run, inputs, steps)), point,
        tuple(dict.fromkeys(notes)), steps, demand, members, working, code_working,
    )  # fmt: skip


def _give_inputs(run: MethodRun, inputs: AssessmentInputs) -> None:
    """Beside a curve, a stated Vmax or Ap is what a report claims, to be checked. Without one it is taken as given."""
    stated, curve = (
        {key: inputs.pushover[key] for key in PUSHOVER_SYMBOLS if key in inputs.pushover},
        inputs.curve,
    )
    if curve:
        stated = {f"{key}_reported" if key in ("Vmax", "Ap") else key: value for key, value in stated.items()}
        run.give(Vmax=max(each.V for each in curve.readings))
        if curve.printed and curve.printed.kappa is not None:
            run.give(kappa=curve.printed.kappa)
    else:
        no_curve = missing("pushover.curve", "missing (the pushover curve's file).", "未填（側推曲線檔）。")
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
    if inputs.curve:
        yield from ("alpha1", "PF", "kappa", "SDS", "SD1", *([] if "point" in given else ["V_target"]))
    elif given - {"Vmax", "Ap", "Ac", "Sa_elastic", "Sd_elastic", "mode_shape"} and "Ap" not in given:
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


def _member_notes(members: Sequence[Member]) -> Iterator[Note]:
    """Each note is given once, with the names of the members that it concerns."""
    bearing: dict[Note, list[str]] = {}
    for member in members:
        for note in (*member.notes, *member.working.notes):
            bearing.setdefault(note, []).append(member.label)
    for note, names in bearing.items():
        yield Note(
            note.kind, Text("{text} ({names})", "{text}（{names}）").fill(text=note.text, names=abridged(names, 4))
        )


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
