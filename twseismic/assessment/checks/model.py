"""Checks 2, 4, 5 and 6: the model's members and hinges."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping

from attrs import evolve

from twseismic.assessment.checks.builder import CheckBuilder, abridged, measure
from twseismic.assessment.inputs.building import COUNTED, AssessmentInputs
from twseismic.assessment.inputs.fields import missing
from twseismic.assessment.inputs.members import COMPARED, Member
from twseismic.codes.ncree.columns import MOMENT_HINGE, SHEAR_HINGE
from twseismic.engine import Text
from twseismic.inputs.e2k import Model, ModelMember

_KINDS = {
    "column": Text("columns", "柱"),
    "beam": Text("beams", "梁"),
    "wall": Text("walls", "牆"),
    "brace": Text("braces", "斜撐"),
}
_HINGES = {"moment": Text("moment hinge", "彎矩鉸"), "shear": Text("shear hinge", "剪力鉸")}


def _model(inputs: AssessmentInputs) -> Model:
    if not inputs.e2k:
        raise missing("model.file", "missing (the ETABS model, as .e2k).", "未填（ETABS 模型之 .e2k 檔）。")
    return inputs.e2k


def _at(place: str, what: Text) -> Text:
    return Text("{place} {what}", "{place} {what}").fill(place=place, what=what) if place else what


def members_counted(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    members = _model(inputs).members
    for key, kind in COUNTED.items():
        by_level = Counter(each.level for each in members if each.kind == kind)
        for level, expected in inputs.model.get(key, {}).items():
            found = sum(count for name, count in by_level.items() if level.lower() in ("", name.lower()))
            check.compare("count_check", _at(level, _KINDS[kind]), in_model=found, expected=expected)
        if by_level:
            text = Text("The model has {count} {kind}: {levels}.", "模型之{kind}共 {count} 個：{levels}。")
            levels = [f"{level} {count}" for level, count in by_level.items()]
            check.remarks.append(text.fill(count=by_level.total(), kind=_KINDS[kind], levels=levels))
            with check.part(essential=True):
                if key not in inputs.model:
                    raise missing(
                        f"model.{key}", "missing (your own count, from the drawings).", "未填（依圖說清點之數量）。"
                    )


def hinge_properties(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    members = [*inputs.columns, *inputs.beams]
    if not members:
        raise missing("column", "missing (the members whose hinges are to be computed).", "未填（欲計算塑鉸之構件）。")
    if not any(each.in_model for each in members) and not inputs.e2k:
        raise missing(
            "model.file", "missing (the .e2k; or each member's model_Mn, model_rot_C and so on).",
            "未填（.e2k 檔；或於各構件填 model_Mn、model_rot_C 等）。",
        )  # fmt: skip
    for member in members:
        for key in COMPARED[member.kind]:
            if key in member.in_model and key in member.values:
                known = {"in_model": member.in_model[key], "expected": member.values[key]}
                own = key if key in member.working.rules.symbols else key.removesuffix("_neg")
                label = member.working.rules.symbols[own].label
                label = label if own == key else Text("{label} (negative)", "{label}（負向）").fill(label=label)
                caption = _at(member.label, label)
                where = Text(f"{member.label} {key}", caption.zh)
                check.figures.append(
                    evolve(measure(check.run, "hinge_check", where, member.unit(key), **known), caption=caption)
                )
    if inputs.e2k and (absent := [each.label for each in members if not each.in_model]):
        check.doubt(
            "No hinge was found in the model for {count} members: {names}.",
            "模型中找不到 {count} 個構件之塑鉸：{names}。",
            Text("Give each its hinge's name as hinge.", "請以 hinge 填其塑鉸名稱。"),
            count=len(absent), names=abridged(absent),
        )  # fmt: skip
    assigned = {hinge.name for each in (inputs.e2k.members if inputs.e2k else ()) for hinge, _ in each.hinges}
    if others := sorted(assigned - {hinge.name for each in members for hinge in each.hinges.values()}):
        text = Text(
            "{count} of the {total} hinges that the model uses belong to no listed member, and were not compared: "
            "{names}.",
            "模型使用之 {total} 種塑鉸中，有 {count} 種不屬於所列構件，未經比對：{names}。",
        )
        check.remarks.append(text.fill(count=len(others), total=len(assigned), names=abridged(others)))
    if odd := [name for each in inputs.columns for name in _misshapen(each)]:
        check.doubt(
            "{count} column hinges differ from the method's shape, or between their two sides: {names}.",
            "{count} 個柱塑鉸之形狀與本評估法不同，或正負向不對稱：{names}。", count=len(odd), names=abridged(odd),
        )  # fmt: skip
    if any("rot_C" in each.in_model and "rot_C" not in each.values for each in inputs.beams):
        with check.part(essential=False):
            raise missing(
                "beam.rot_C", "to have a beam's rotations compared, give its bars, or your own rotations.",
                "梁未填主筋即無法計算塑鉸轉角；請填 bars 或自行填入轉角，以便比對。",
            )  # fmt: skip


def _misshapen(column: Member) -> Iterator[str]:
    for kind, shape in (("moment", MOMENT_HINGE), ("shear", SHEAR_HINGE)):
        if (hinge := column.hinges.get(kind)) and hinge.positive:
            shares = {point: hinge.positive.points[point][1] for point in shape}
            if hinge.positive != hinge.negative or shares != {point: share for point, (_, share) in shape.items()}:
                yield hinge.name


def hinge_positions(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    frames = [each for each in _model(inputs).members if each.kind in ("column", "beam")]
    if not any(each.hinges for each in frames):
        raise missing("model.file", "has no hinge assigned to a column or a beam.", "模型之柱、梁均未指定塑鉸。")
    sills = {
        hinge.name: each.sill for each in inputs.columns for hinge in each.hinges.values() if each.sill is not None
    }
    lacking: dict[tuple[str, Text], list[str]] = {}
    for member in frames:
        for fault in _place_hinges(check, member, sills):
            lacking.setdefault((member.kind, fault), []).append(f"{member.level} {member.label}")
    for (kind, fault), names in lacking.items():
        check.doubt(
            "{count} {kind} have {fault}: {names}.", "{count} 支{kind}{fault}：{names}。",
            count=len(names), kind=_KINDS[kind], fault=fault, names=abridged(names),
        )  # fmt: skip


def _place_hinges(check: CheckBuilder, member: ModelMember, sills: Mapping[str, float]) -> Iterator[Text]:
    """A column's clear height may start at a window sill: the user's, or else a dummy level that it passes."""
    if not member.hinges:
        yield Text("no hinge at all", "未設任何塑鉸")
        return
    moments, shears = (sorted({at for hinge, at in member.hinges if hinge.kind == kind}) for kind in _HINGES)
    own = [sills[hinge.name] / member.length for hinge, _ in member.hinges if hinge.name in sills and member.length]
    foot = min(own or [0.0, *member.sills], key=lambda each: abs(each - min(moments, default=0)))
    places = [("moment", at, foot if at < (foot + 1) / 2 else 1.0) for at in moments]
    if len({expected for _, _, expected in places}) < 2:
        yield Text("no moment hinge at one end or both", "未於兩端均設彎矩鉸")
    if not shears:
        yield Text("no shear hinge", "未設剪力鉸")
    for kind, at, expected in [*places, *(("shear", at, (foot + 1) / 2) for at in shears)]:
        check.compare(
            "position_check", _at(f"{member.level} {member.label}", _HINGES[kind]), in_model=at, expected=expected
        )


def responses(check: CheckBuilder, inputs: AssessmentInputs) -> None:
    if not inputs.responses:
        raise missing(
            "response",
            "missing (a hinge's plastic deformation and force, step by step).",
            "未填（塑鉸各步之塑性變形與內力）。",
        )
    for response in inputs.responses:
        departure, step = response.departure()
        where = Text("{name}, step {step}", "{name} 第 {step} 步").fill(name=response.name, step=step)
        check.compare("response_check", where, departure=departure)
    if elastic := [each.name for each in inputs.responses if not any(plastic for plastic, _ in each.points)]:
        check.doubt(
            "These never yield, so they say nothing of the backbone: {names}.",
            "下列塑鉸從未降伏，無法驗證骨幹曲線：{names}。",
            names=elastic,
        )  # fmt: skip
