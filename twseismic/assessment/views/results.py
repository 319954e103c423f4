"""`retrofit`: the verdict and the retrofit, then the capacity spectrum, the members and the checklist."""

from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Sequence

from twseismic.assessment import Evaluation
from twseismic.assessment.assessment import Assessment
from twseismic.assessment.pushover.capacity import CURVE_UNITS, LIMITS
from twseismic.assessment.views.checklist import checklist_view, figures_grid
from twseismic.assessment.views.headline import assessment_headline, other_remarks
from twseismic.assessment.views.members import members_view, storeys_view
from twseismic.assessment.views.strengthening import strengthening_view
from twseismic.calculation.view import result_title
from twseismic.documents.blocks import NOTHING, Heading, View, Words, grid, traced
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.engine.declarations.criteria import NOT_CHECKED
from twseismic.engine.text import figure

TITLE = Text("Seismic evaluation of an existing building", "既有建築物耐震能力評估")
_SOME_STEPS = Text(
    "{count} of the {total} steps are listed. All are used{json}.",
    "共 {total} 步，僅列出其中 {count} 步；計算採用全部步驟{json}。",
)
_IN_JSON = Text(", and the JSON output lists them", "，完整數值見 JSON 輸出")
_MOST_MEMBERS = 30
_MOST_STEPS = 100
_MOST_STEPS_OF_OUR_OWN = 8


def assessment_view(evaluation: Evaluation, style: Style) -> View:
    yield Heading("  ".join(filter(None, [evaluation.building.name, style.say(TITLE)])), 1)
    yield from assessment_headline(evaluation, style)
    yield from strengthening_view(evaluation.newest, style)
    yield from assessment_details(evaluation, style)


def assessment_details(evaluation: Evaluation, style: Style) -> View:
    for result in evaluation.newest:
        yield Heading(subject(result, style))
        yield from storeys_view(result, style)
        yield from capacity_view(result, style)
        yield from members_view(result, style, _MOST_MEMBERS, with_hinges=has_checklist(result))
        yield from checklist_view(result, style) if has_checklist(result) else ()
    yield from other_remarks(evaluation, style)
    yield reminder(style)


def has_checklist(result: Assessment) -> bool:
    """The eleven checks test a frame analysis. A storey pushover shows them only beside a model or answers.

    A preliminary evaluation shows them only if one could be made.
    """
    inputs = result.inputs
    if inputs.preliminary and not inputs.answers and all(each.status == NOT_CHECKED for each in result.checks):
        return False
    has_model = inputs.model or inputs.responses or any(each.in_model for each in result.members)
    return not result.storey_pushover or bool(has_model or inputs.answers)


def subject(result: Assessment, style: Style) -> str:
    return result_title(result.code_working.rules, result.direction, style)


def reminder(style: Style) -> Words:
    return Words(
        style.pick(
            "The evaluation is only as good as the model and the survey behind it. An engineer must review it.",
            "評估結果取決於分析模型及現況調查之正確性，須經專業技師複核。",
        ),
        "bold",
    )


def capacity_view(result: Assessment, style: Style) -> View:
    if result.point:
        yield Heading(style.pick("Capacity spectrum", "容量震譜"), 3)
        units = {name.replace("xi_", "ξ"): "cm" if u == "m" else style.unit(u) for name, u in CURVE_UNITS.items()}
        header = [f"{name}\n{unit}".strip() for name, unit in units.items()]
        curve, most = result.curve, _MOST_STEPS_OF_OUR_OWN if result.storey_pushover else _MOST_STEPS
        listed = _listed_steps(curve, result.point.position, most)
        rows = [[Words(str(at)), *map(Words, _step(curve[at], style))] for at in listed]
        point = [
            traced(cell, result, name, look="bold")
            for name, cell in zip(CURVE_UNITS, _step(result.values, style), strict=True)
        ]
        rows.insert(bisect(listed, result.point.position), [Words(style.pick("point", "性能點"), "bold"), *point])
        yield grid([style.pick("Step", "步"), *header], rows, "r" * (len(header) + 1))
        if len(listed) < len(curve):
            text = _SOME_STEPS.fill(
                count=len(listed), total=f"{len(curve):,}", json=Text("", "") if style.signed else _IN_JSON
            )
            yield Words(style.say(text), "dim")
        yield Words(
            style.pick(
                "The performance point is set by {limit}: a roof displacement of {D} cm, at {share} % of Vmax. "
                "α1 = {alpha1}, PF = {PF}, κ = {kappa}.",
                "性能點由{limit}控制：屋頂位移 {D} cm，基底剪力為 Vmax 之 {share}%。"
                "α1 = {alpha1}，PF = {PF}，κ = {kappa}。",
                limit=LIMITS[result.point.governs],
                D=100 * result.values["D"],
                share=figure(100 * result.values["V"] / result.values["Vmax"], 3),
                **{name: result.values[name] for name in ("alpha1", "PF", "kappa")},
            )
        )
    if result.criteria:
        yield Heading(style.pick("Section 8.3: either criterion suffices", "8.3 節：符合任一基準即可"), 3)
        yield figures_grid(result.criteria, style)


def _listed_steps(curve: Sequence[dict[str, float]], position: float, most: int) -> list[int]:
    """A long curve is listed at even intervals, and at its ends, its peak and either side of the performance point."""
    numbers = range(len(curve))
    peak = max(numbers, key=lambda at: curve[at]["V"])
    spaced = numbers[:: math.ceil(len(curve) / most)]
    return sorted({*spaced, 1, peak, math.floor(position), math.ceil(position), numbers[-1]})


def _step(step: dict[str, float], style: Style) -> list[str]:
    def cell(name: str, unit: str) -> str:
        if name in ("Teq", "Ap") and not step[name]:
            return NOTHING
        return (
            f"{100 * step[name]:.3f}"
            if unit == "m"
            else style.fixed(step[name], unit, 4 if name in ("Sa", "Ap") else 3)
        )

    return [cell(name, unit) for name, unit in CURVE_UNITS.items()]
