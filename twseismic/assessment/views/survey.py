"""What was evaluated, for a reviewer to check against the drawings: the storeys, and the members as drawn."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from twseismic.assessment import Evaluation
from twseismic.assessment.assessment import Assessment
from twseismic.assessment.inputs.members import Member
from twseismic.assessment.inputs.schedule import AS_DRAWN
from twseismic.assessment.views.members import TITLES
from twseismic.calculation.directions import by_direction, direction_prefix
from twseismic.documents.blocks import NOTHING, Heading, View, Words, grid
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.engine.text import figure
from twseismic.inputs.pushover.reinforcement import DrawnBars

_FIGURES = {
    "h": "h", "b": "b", "Ln": "Ln", "fc": "fc", "fy": Text("fy", "主筋 fy"), "fyt": Text("fyt", "箍筋 fy"),
    "cover": Text("Cover", "保護層"), "beam_depth": Text("Beam", "梁深"), "sill": Text("Sill", "窗台高"),
}  # fmt: skip
_SCHEDULES = {
    "column": Text("Column schedule (kgf, cm)", "柱配筋表（kgf、cm）"),
    "beam": Text("Beam schedule (kgf, cm)", "梁配筋表（kgf、cm）"),
}


def survey_view(evaluation: Evaluation, style: Style) -> View:
    results, permit = evaluation.newest, evaluation.building.fact("permit_date")
    if not results or not (storeys := results[0].inputs.placement.known_storeys):
        return
    yield Heading(style.pick("The building", "建築物基本資料"))
    if permit:
        yield Words(style.pick("Building permit: {day}.", "建照日期：{day}。", day=style.day(permit)))
    header = [
        style.say(TITLES["storey"]),
        style.pick("Height (cm)", "層高（cm）"),
        style.pick("Weight at and above it ({unit})", "該層及以上之重量（{unit}）", unit=style.force),
    ]
    rows = zip(storeys.names, storeys.heights, storeys.weights_above, strict=True)
    yield grid(header, [[name, figure(H), style.fixed(W / 1000, "tf")] for name, H, W in rows][::-1], "lrr")
    for kind in _SCHEDULES:
        yield from _schedules(kind, results, style)


def _schedules(kind: str, results: Sequence[Assessment], style: Style) -> View:
    """Directions share a table unless they differ, as in their sills."""
    tables = [
        (result.direction, _schedule(drawn, style))
        for result in results
        if (drawn := [each for each in result.members if each.kind == kind and AS_DRAWN in each.cells])
    ]
    for (header, *rows), directions in by_direction(tables, len(results)).items():
        yield Heading(direction_prefix(directions, style) + style.say(_SCHEDULES[kind]), 3)
        yield grid(header, rows, "llll".ljust(len(header), "r"))


def _schedule(members: Sequence[Member], style: Style) -> tuple[tuple[str, ...], ...]:
    """The header and the rows. A column's sides are left to each direction's table, which turns them."""
    keys = [key for key in _FIGURES if any(each.cells.get(key) for each in members)]
    keys = [key for key in keys if members[0].kind == "beam" or key not in ("h", "b")]
    header = [TITLES["name"], TITLES["storey"], Text("Bars", "主筋"), Text("Hoops", "箍筋"), *map(_FIGURES.get, keys)]
    rows = [
        [
            each.name,
            each.storey or NOTHING,
            bars_text(each.cells[AS_DRAWN]),
            style.say(hoops_text(each.cells)),
            *(figure(each.cells[key]) if key in each.cells else NOTHING for key in keys),
        ]
        for each in members
    ]
    return tuple(map(style.say, header)), *map(tuple, rows)


def bars_text(bars: DrawnBars) -> str:
    return " / ".join("+".join(f"{count}-#{size}" for size, count in Counter(face).items()) for face in bars.faces)


def hoops_text(cells: Mapping[str, Any]) -> Text:
    if hoops := cells.get("hoops"):
        text = Text("#{number}@{s}, {legs} legs", "#{number}@{s}，{legs} 肢")
        return text.fill(number=hoops.number, s=hoops.spacing, legs=cells.get("legs", 2))
    return Text("{Ast} cm2 @{s}", "{Ast} cm2 @{s}").fill(Ast=cells.get("Ast", NOTHING), s=cells.get("s", NOTHING))
