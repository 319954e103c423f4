"""Notes for an input that describes one direction, but is made to stand for the whole building."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.assessment.inputs.building import AssessmentInputs
from twseismic.assessment.inputs.schedule import AS_DRAWN
from twseismic.codes.ncree.preliminary import KINDS
from twseismic.engine import Note, Text

_ONE_CURVE = Note("limit", Text(
    "Only one direction's curve was evaluated. The other direction may govern.",
    "僅評估單一方向之側推曲線，另一方向可能更為不利。",
), advice=Text("Give X and Y a curve each.", "請分別提供 X、Y 向之曲線。"), unsafe=True)  # fmt: skip
_SAME_CURVE = Note("ambiguous", Text(
    "The same pushover curve is used for more than one direction, though a push describes only one.",
    "不同方向採用同一條側推曲線，惟一條曲線僅代表一個方向。",
), advice=Text("Give each direction its own.", "請分別提供各向之曲線。"), unsafe=True)  # fmt: skip
_TAKEN_AS_X = Note("ambiguous", Text(
    "The curve's direction is not stated, so the column schedule is read for X.",
    "未指明曲線之方向，故柱配筋表以 X 向計算。",
), unsafe=True)  # fmt: skip
_SAME_WALLS = Note("ambiguous", Text(
    "The preliminary evaluation counts the same walls whatever the direction, but a wall resists only along its "
    "length.",
    "初步評估之牆量未分方向，惟牆僅能抵抗沿其長向之地震力。",
), advice=Text("Give the walls' areas for X and for Y.", "請分別填寫 X、Y 向之牆斷面積。"), unsafe=True)  # fmt: skip


def direction_notes(own: AssessmentInputs, others: Sequence[AssessmentInputs]) -> Iterator[Note]:
    """`others` are the inputs of the building's other directions."""
    if own.curve and not others:
        yield _ONE_CURVE
    if own.curve and any(each.curve and each.curve.readings == own.curve.readings for each in others):
        yield _SAME_CURVE
    if own.curve and own.placement.direction is None and any(AS_DRAWN in each.cells for each in own.columns):
        yield _TAKEN_AS_X
    is_shared = own.placement.direction is None or any(_wall_areas(each) == _wall_areas(own) for each in others)
    if is_shared and any(_wall_areas(own)):
        yield _SAME_WALLS


def _wall_areas(inputs: AssessmentInputs) -> list[float]:
    return [inputs.preliminary.get(f"A_{kind}", 0) for kind in KINDS if kind != "column"]
