"""`retrofit`: the verdicts, then the capacity spectrum, the members and the checklist."""

from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Sequence

from twseismic.assessment import Evaluation
from twseismic.assessment.assessment import Assessment
from twseismic.assessment.pushover.capacity import CURVE_UNITS, LIMITS
from twseismic.assessment.views.checklist import checklist_view, figures_grid, status_word
from twseismic.calculation.view import result_title
from twseismic.documents.blocks import NOTHING, Heading, View, Words, grid, traced
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.engine.text import figure
from twseismic.model.outcomes import Skipped

TITLE = Text("Seismic evaluation of an existing building", "既有建築物耐震能力評估")
_SUMMARY = {"Vmax": "Vmax", "Ap": "Ap (g)", "AT": "AT (g)", "CDR": "CDR", "Vbs": "Vbs"}
MODES = {"flexure": Text("flexure", "撓曲"), "shear": Text("shear", "剪力")}
_MEMBERS = {"column": Text("Columns", "柱"), "beam": Text("Beams", "梁")}
_MOST_MEMBERS = 30
_MOST_STEPS = 100


def assessment_view(evaluation: Evaluation, style: Style) -> View:
    yield Heading("  ".join(filter(None, [evaluation.building.name, style.say(TITLE)])), 1)
    yield from summary_view(evaluation, style)
    for result in newest(evaluation):
        yield Heading(subject(result, style))
        yield from capacity_view(result, style)
        yield from members_view(result, style, _MOST_MEMBERS)
        yield from checklist_view(result, style)
    yield from remarks(evaluation.outcomes, style)
    yield reminder(style)


def newest(evaluation: Evaluation) -> list[Assessment]:
    """Each direction's result under the latest edition."""
    return list({each.direction: each for each in evaluation.results}.values())


def subject(result: Assessment, style: Style) -> str:
    return result_title(result.code_working.rules.title, result.direction, style)


def reminder(style: Style) -> Words:
    return Words(
        style.pick(
            "The evaluation is only as good as the model and the survey behind it. An engineer must review it.",
            "評估結果取決於分析模型及現況調查之正確性，須經專業技師複核。",
        ),
        "bold",
    )


def summary_view(evaluation: Evaluation, style: Style) -> View:
    titles = _SUMMARY | {
        "CDR_preliminary": style.pick("CDR, prelim.", "初評 CDR"),
        "Ap_preliminary": style.pick("Ap, prelim.", "初評 Ap"),
    }
    units = {name: each.units[name] for name in titles for each in evaluation.results if name in each.values}
    header = [f"{titles[name]} ({style.unit(unit)})" if unit else titles[name] for name, unit in units.items()]
    rows: list[list[str | Words]] = []
    for each in evaluation.outcomes:
        values = {} if isinstance(each, Skipped) else each.values
        cells = [
            traced(style.fixed(values[name], unit, 3 if "CDR" in name else 4), each, name)
            if name in values
            else NOTHING
            for name, unit in units.items()
        ]
        verdict = style.pick("skipped", "未計算") if isinstance(each, Skipped) else status_word(each.verdict, style)
        rows.append([" ".join(filter(None, [each.edition, each.direction])), *cells, verdict])
    yield grid([style.pick("Edition", "版本"), *header, "§8.3"], rows, "l" + "r" * len(header) + "l")


def capacity_view(result: Assessment, style: Style) -> View:
    if result.point:
        yield Heading(style.pick("Capacity spectrum", "容量震譜"), 3)
        header = [f"{name}\n{'cm' if unit == 'm' else style.unit(unit)}".strip() for name, unit in CURVE_UNITS.items()]
        curve = result.curve
        listed = _listed_steps(curve, result.point.position)
        rows = [[Words(str(at)), *map(Words, _step(curve[at], style))] for at in listed]
        point = [
            traced(cell, result, name, look="bold")
            for name, cell in zip(CURVE_UNITS, _step(result.values, style), strict=True)
        ]
        rows.insert(bisect(listed, result.point.position), [Words(style.pick("point", "性能點"), "bold"), *point])
        yield grid([style.pick("Step", "步"), *header], rows, "r" * (len(header) + 1))
        if len(listed) < len(curve):
            yield Words(style.pick(
                "{count} of the {total} steps are listed. All are used, and retrofit --format json lists them.",
                "共 {total} 步，僅列出其中 {count} 步；計算採用全部步驟，完整數值見 retrofit --format json。",
                count=len(listed), total=f"{len(curve):,}",
            ), "dim")  # fmt: skip
        yield Words(
            style.pick(
                "The performance point is set by {limit}: {D} cm, {share} Vmax. alpha1 = {alpha1}, PF = {PF}, "
                "kappa = {kappa}.",
                "性能點由{limit}控制：{D} cm、{share} Vmax。alpha1 = {alpha1}，PF = {PF}，kappa = {kappa}。",
                limit=LIMITS[result.point.governs],
                D=100 * result.values["D"],
                share=figure(result.values["V"] / result.values["Vmax"], 3),
                **{name: result.values[name] for name in ("alpha1", "PF", "kappa")},
            )
        )
    if result.criteria:
        yield Heading(style.pick("Section 8.3: either criterion suffices", "8.3 節：符合任一基準即可"), 3)
        yield figures_grid(result.criteria, style)


def _listed_steps(curve: Sequence[dict[str, float]], position: float) -> list[int]:
    """A long curve is listed at even intervals, and at its ends, its peak and either side of the performance point."""
    numbers = range(len(curve))
    peak = max(numbers, key=lambda at: curve[at]["V"])
    spaced = numbers[:: math.ceil(len(curve) / _MOST_STEPS)]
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


def members_view(result: Assessment, style: Style, most: int | None = None) -> View:
    for kind, members in (("column", result.columns), ("beam", result.beams)):
        if members:
            keys = [key for key in members[0] if any(each[key] is not None for each in members)]
            titles = {"name": style.pick("Name", "名稱"), "storey": style.pick("Storey", "樓層")}
            titles |= {"mode": style.pick("Mode", "破壞模式")} | {key: f"{key} ({style.force})" for key in ("Vn", "Vb")}
            rows: Sequence[list[str]] = [
                [_member_cell(key, each[key], style) for key in keys] for each in members[:most]
            ]
            yield Heading(style.say(_MEMBERS[kind]), 3)
            align = "".join("l" if key in ("name", "storey", "mode") else "r" for key in keys)
            yield grid([titles.get(key, key) for key in keys], rows, align)
            if len(rows) < len(members):
                more = len(members) - len(rows)
                yield Words(
                    style.pick(
                        "And {more} more: see report, or --format json.",
                        "其餘 {more} 筆見 report 或 --format json。",
                        more=more,
                    ),
                    "dim",
                )


def _member_cell(key: str, value: object, style: Style) -> str:
    if isinstance(value, float):
        return style.fixed(value, "tf" if key in ("Vn", "Vb") else "", 5)
    return style.say(MODES[str(value)] if key == "mode" and value else value)
