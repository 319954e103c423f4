"""One building in one direction under one edition: its capacity, the verdict of 8.3, and the eleven checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from attrs import frozen

from twseismic.assessment import building_checks, capacity, model_checks
from twseismic.assessment.capacity import CURVE_UNITS, Point, Step
from twseismic.assessment.checklist import CheckBuilder, Figure, Verdict, measure, some
from twseismic.assessment.fields import lacks
from twseismic.assessment.inputs import PUSHOVER_SYMBOLS, AssessmentInputs
from twseismic.assessment.members import Member
from twseismic.assessment.method_run import MethodRun, placed
from twseismic.codes.ncree.verdict import CRITERIA
from twseismic.engine import InputError, Note, Text
from twseismic.inputs.curves import Curve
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
    """Of section 8.3: `pass` if either criterion is met, `fail`, or `not checked`."""
    criteria: Sequence[Figure]
    checks: Sequence[Verdict]
    point: Point | None
    notes: tuple[Note, ...]
    steps: Sequence[Step]
    demand: Sequence[tuple[float, float]]
    """Sd and Sa of the design earthquake, at the performance point's damping."""
    members: Sequence[Member]
    working: Result
    code_working: Result

    @property
    def values(self) -> dict[str, Any]:
        """In tf, m, s and g. `D`, `V`, `Sa` and the like are those of the performance point."""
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
    edition: Edition, direction: str | None, inputs: Mapping[str, Any], provided: AssessmentInputs
) -> Assessment:
    """Raises `InputError` where what the building asks for cannot be worked out."""
    curve = provided.curve
    borrowed, notes = _from_teaspa(inputs, provided)
    case = MethodRun(edition, {**inputs, **borrowed})
    _give(case, provided)
    notes += _teaspa_disagrees(case, curve)
    case.require(_required(provided))
    steps, point, demand, shown = [], None, [], [*_SHOWN]
    try:
        if curve:
            steps = capacity.walk(case, curve)
            point, said = capacity.performance_point(case, curve, provided.pushover)
            case.give(**capacity.elastic_branch(steps), **capacity.inputs_at(steps, point))
            case.require(["CDR"])
            longest = 1.3 * max(case["T0_eq"], *(step["Teq"] for step in steps))
            periods = sorted([case["T0_eq"], *(longest * at / 80 for at in range(1, 81))])
            demand = capacity.damped_demand(case, case.run, periods)
            notes += [*curve.notes, *said]
            shown += [] if "point" in provided.pushover else ["V_target"]
            shown += ["drift_limit"] if "drifts" in provided.pushover or any(e.drift for e in curve.readings) else []
        working, code_working = case.working(shown)
    except InputError as error:
        raise InputError(placed(error.problems)) from None
    members = [*provided.columns, *provided.beams]
    criteria = []
    for each in CRITERIA:
        with suppress(InputError):
            criteria.append(measure(case, each.name))
    notes = [*code_working.notes, *notes, *working.notes, *_of_members(members)]
    return Assessment(
        edition.id, direction, case["verdict"], criteria, list(_checks(case, provided, steps)), point,
        tuple(dict.fromkeys(notes)), steps, demand, members, working, code_working,
    )  # fmt: skip


def _give(case: MethodRun, provided: AssessmentInputs) -> None:
    """Beside a curve, a stated Vmax or Ap is what a report claims, to be checked. Without one it is taken as given."""
    stated, curve = (
        {key: provided.pushover[key] for key in PUSHOVER_SYMBOLS if key in provided.pushover},
        provided.curve,
    )
    if curve:
        stated = {f"{key}_reported" if key in ("Vmax", "Ap") else key: value for key, value in stated.items()}
        case.give(Vmax=max(each.V for each in curve.readings))
        if curve.printed and curve.printed.kappa is not None:
            case.give(kappa=curve.printed.kappa)
    else:
        no_curve = lacks("pushover.curve", "missing (the pushover curve's file).", "未填（側推曲線檔）。")
        case.give(Vmax=no_curve, Ap=no_curve)
    if not provided.preliminary.keys() - {"Is"}:
        case.give(
            Vbs=lacks("preliminary", "missing (the areas of the preliminary evaluation).", "未填（初步評估之斷面積）。")
        )
    case.give(**stated, **provided.preliminary)
    printed = provided.storeys_file or (curve.printed if curve and "storey" not in case.building else None)
    if shape := provided.pushover.get("mode_shape") or (printed and tuple(printed.mode_shape())):
        case.give(phi=shape)
    if "floor_areas" in provided.model and not case.get("floor_area"):
        case.give(floor_area=math.fsum(building_checks.floor_areas(case, provided)))
    try:
        case.give(V_members=building_checks.column_strength(case, provided.columns, 0))
    except InputError as error:
        case.give(V_members=error)


def _required(provided: AssessmentInputs) -> Iterator[str]:
    """To give an input is to ask for what follows from it."""
    given = provided.pushover.keys()
    if provided.curve:
        yield from ("alpha1", "PF", "kappa", "SDS", "SD1", *([] if "point" in given else ["V_target"]))
    elif given - {"Vmax", "Ap", "Ac", "Sa_elastic", "Sd_elastic", "mode_shape"} and "Ap" not in given:
        yield "Ap"
    for keys, names in (({"Ap"}, ["AT"]), ({"Ac"}, ["AT", "I"]), ({"mode_shape"}, ["phi"])):
        yield from names if given & keys else ()
    if given & {"Sa_elastic", "Sd_elastic"} and not provided.curve:
        yield "T_po"
    if provided.preliminary.keys() - {"Is"}:
        yield "CDR_preliminary"
    if "Is" in provided.preliminary:
        yield "Ap_preliminary"


def _from_teaspa(inputs: Mapping[str, Any], provided: AssessmentInputs) -> tuple[dict[str, Any], list[Note]]:
    """TEASPA's PGA file has the storeys and the site too. They serve where the building file has none."""
    printed = provided.curve.printed if provided.curve else None
    if not printed:
        return {}, []
    borrowed: dict[str, Any] = {} if inputs.keys() & set(_SITE) else printed.site()
    if "storey" not in inputs:
        borrowed["storey"] = [{"height": each.height, "weight": each.weight} for each in printed.levels()]
    names = [*borrowed, *(["kappa"] if printed.kappa is not None and "kappa" not in provided.pushover else [])]
    text = Text("Taken from TEASPA's PGA file: {names}.", "下列各項取自 TEASPA 之 PGA 檔：{names}。")
    return borrowed, [Note("assumed", text.fill(names=names))] if names else []


def _teaspa_disagrees(case: MethodRun, curve: Curve | None) -> Iterator[Note]:
    if curve and curve.printed:
        for name, theirs in (curve.printed.site() | {"kappa": curve.printed.kappa}).items():
            if theirs and case.get(name) and not math.isclose(theirs, case[name], rel_tol=0.005):
                text = Text(
                    "{name} is {own} here, but TEASPA was run with {theirs}.",
                    "{name} 採 {own}，而 TEASPA 採 {theirs}。",
                )
                yield Note("ambiguous", text.fill(name=name, own=case[name], theirs=theirs))


def _of_members(members: Sequence[Member]) -> Iterator[Note]:
    """Each note once, with the members that it bears on."""
    bearing: dict[Note, list[str]] = {}
    for member in members:
        for note in (*member.notes, *member.working.notes):
            bearing.setdefault(note, []).append(member.label)
    for note, names in bearing.items():
        yield Note(note.kind, Text("{text} ({names})", "{text}（{names}）").fill(text=note.text, names=some(names, 4)))


def _checks(case: MethodRun, provided: AssessmentInputs, steps: Sequence[Step]) -> Iterator[Verdict]:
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
        check = CheckBuilder(case)
        with check.part(essential=True):
            carry_out(check, provided)
        yield check.verdict(number, provided.answers.get(number))
