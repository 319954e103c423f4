"""Checks 1, 3 and 7 to 11: the building's weight, failure modes, period, strength and capacity."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from attrs import evolve

from twseismic.assessment.checks.builder import CheckBuilder, abridged
from twseismic.assessment.inputs.building import FLOOR_AREAS, AssessmentInputs
from twseismic.assessment.inputs.fields import missing
from twseismic.assessment.inputs.members import Member, in_usual_units
from twseismic.assessment.method_run import MethodRun
from twseismic.engine import InputError, Note, Text


def weight_per_area(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    if "floor_areas" in inputs.model:
        areas = floor_areas(check.run, inputs)
        for name, weight, area in zip(check.run.storeys.names, check.run["Wx"], areas, strict=True):
            check.compare("weight_check", name, W=weight, floor_area=area)
    check.show("W", "floor_area")
    check.compare("weight_check")


def floor_areas(run: MethodRun, inputs: AssessmentInputs) -> tuple[float, ...]:
    return FLOOR_AREAS.spread("model.floor_areas", inputs.model["floor_areas"], len(run["storey"]))


def axial_forces(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    if not inputs.axial_sums:
        raise missing(
            "model.column_forces",
            "missing (ETABS's column forces under dead load).",
            "未填（ETABS 靜載重下之柱內力表）。",
        )
    run, sums = check.run, inputs.axial_sums.by_storey
    by_index = {index: name for name in sums if (index := run.storeys.index(name)) is not None}
    if not by_index and len(sums) == len(run.storeys.names):  # Other names: the lower a storey, the more it carries.
        by_index = dict(enumerate(sorted(sums, key=sums.__getitem__, reverse=True)))
    for index, name in sorted(by_index.items()):
        check.compare("axial_check", name, P_sum=sums[name], W_carried=run["W_above"][index])
    if inputs.axial_sums.may_hold_live_load:
        check.remarks.append(
            Text("TEASPA's axial loads may include half the live load.", "TEASPA 之軸力可能含一半活載重。")
        )
    if 0 not in by_index:
        text = Text(
            "has no forces for the first storey, {first}. It has {names}: name the storeys alike.",
            "沒有一樓（{first}）之軸力，只有 {names}。請使樓層名稱一致。",
        )
        raise InputError.of(text.fill(first=run.storeys.names[0], names=list(sums)), "model.column_forces")


def member_modes(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    members = [*inputs.columns, *inputs.beams]
    if not members:
        raise missing("column", "missing (the columns, and the beams if wanted).", "未填（柱之資料；梁可一併填寫）。")
    for member in members:
        suffix = "" if member.kind == "column" else "_beam"
        check.compare(
            f"{member.kind}_mode_check", member.label, **{key + suffix: member.values[key] for key in ("Vb", "Vn")}
        )
    if brittle := [each.label for each in members if each.values["mode"] == "shear"]:
        check.doubt(
            "Shear governs {count} of {total} members: {names}. See that the model's shear hinges form there.",
            "{total} 個構件中有 {count} 個為剪力破壞：{names}。應確認模型之剪力鉸於該處形成。",
            count=len(brittle), total=len(members), names=abridged(brittle),
        )  # fmt: skip


def column_strength(run: MethodRun, columns: Sequence[Member], index: int) -> float:
    """The summed lateral strength of one storey's columns, in tf."""
    places = [run.storeys.index(each.storey) for each in columns]
    if None in places or index not in places:
        text = Text(
            "every column of the storey is needed, each with its storey: one of {names}, or its number from 1.",
            "須列出該層全部之柱，且每支柱均填 storey（{names} 之一，或由 1 起算之層數）。",
        )
        raise InputError.of(text.fill(names=run.storeys.names), "column.storey" if columns else "column")
    own = [each for each, place in zip(columns, places, strict=True) if place == index]
    return float(
        in_usual_units(math.fsum(each.count * each.values["V_lateral"] for each in own), own[0].unit("V_lateral"))[0]
    )


def structure_mode(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    run = check.run
    with check.part(essential=False):
        if not inputs.joints:
            raise missing(
                "joint", "missing (Mn_columns and Mn_beams at a joint).", "未填（接頭處之 Mn_columns 及 Mn_beams）。"
            )
        for joint in inputs.joints:
            check.compare("joint_check", joint["name"], Mn_columns=joint["Mn_columns"], Mn_beams=joint["Mn_beams"])
    names = run.storeys.names
    with check.part(essential=False):
        for name, (own, above) in zip(names, pairwise(run["stiffness"] if names[1:] else ()), strict=False):
            check.compare("soft_check", name, to_above=own / above)
    with check.part(essential=False):
        strengths = run["strength"] if run.get("strength") or not inputs.columns else None
        strengths = strengths or tuple(column_strength(run, inputs.columns, at) for at in range(len(names)))
        for name, (own, above) in zip(
            names, pairwise(run.supposing(strength=strengths)["storey_capacity"]), strict=False
        ):
            check.compare("weak_check", name, to_above=own / above)
        if not run.get("strength"):
            statement = Text("Storey strengths are those of the listed columns alone.", "層剪力強度僅計所列之柱。")
            advice = Text("For walls too, give strength.", "若須計入牆，請填 strength。")
            check.remarks.append(Note("limit", statement, advice=advice))


def period(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    check.show("T_po", "T_dyn", "T_code")
    check.compare("period_check")


def base_shear(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    check.show("Vmax", "V_members", "Vbs")
    with check.part(essential=True):
        check.compare("strength_check")
    for name in ("members_check", "preliminary_check", *(["Vmax_check"] if check.run.get("Vmax_reported") else [])):
        with check.part(essential=False):
            check.compare(name)


def ground_acceleration(check: CheckBuilder, inputs: AssessmentInputs, steps: Sequence[dict[str, float]]) -> None:
    run = check.run
    check.show("Ap", "AT", "CDR", "CDR_preliminary", "Ap_preliminary")
    check.compare("criterion_2")
    if run["verdict"] == "pass" != check.figures[0].status:  # The first criterion is met, on the user's Ac.
        check.figures[0] = evolve(check.figures[0], status="review")
    if run.get("Ap_reported"):
        check.compare("Ap_check")
    for at, (reading, step) in enumerate(zip(inputs.curve.readings if inputs.curve else (), steps, strict=False)):
        if reading.Ap is not None and step["Ap"]:
            where = Text("TEASPA, step {at}", "TEASPA 第 {at} 步").fill(at=at)
            check.compare("Ap_check", where, Ap_reported=reading.Ap, Ap=step["Ap"])
