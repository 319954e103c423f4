"""What the names and the figures of the storeys show about a list of them, however it was given."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any, cast

from twseismic.codes.symbols.building import STOREY
from twseismic.engine import InputError, Note, Text
from twseismic.engine.text import plain
from twseismic.inputs.levels import (
    LEAST_STOREY_HEIGHT,
    are_running_totals,
    direction_of,
    is_base,
    is_ground_floor,
    is_roof,
    is_typical,
    is_underground,
    rank,
    several_storeys,
)
from twseismic.inputs.notes import NotedList, StoreyValues
from twseismic.inputs.tables.cells import TOTAL_WORDS

SEVERAL_STOREYS = Text(
    '"{name}" names several storeys. Give each storey a row of its own.', "「{name}」代表多個樓層，請每層各填一列。"
)
_COUNTED_ONCE = Text('"{name}" names several storeys, but is counted as one.', "「{name}」代表多個樓層，但僅以一層計。")
_TYPICAL = Text(
    '"{name}" may stand for several storeys, but is counted as one.', "「{name}」可能代表多個樓層，但僅以一層計。"
)
_TWICE = Text("{names}: listed more than once, and counted each time.", "{names} 重複出現，每列皆計為一層。")
_OUT_OF_ORDER = Text("{above} is taken as above {below}, as listed.", "依所列順序，{above} 位於 {below} 之上。")
_LIKE_ELEVATIONS = Text(
    "The storeys' heights grow like elevations, but each is taken as one storey's.",
    "各層層高逐層遞增，形似高程，但仍視為單層之高度。",
)
_LIKE_SUMS = Text(
    "The storeys' weights grow downwards like running totals, but each is taken as one floor's.",
    "各層重量向下逐層遞增，形似累計值，但仍視為單層之重量。",
)
_EACH_ITS_OWN = Text("Give each storey its own value.", "請確認所填為各層本身之值。")
_UNDERGROUND = Text(
    "{names}: counted as above the base, in the height and the weight.", "{names} 視為基面以上之樓層，計入高度及重量。"
)
_GROUND_FLOOR = Text(
    "{name} is counted as a floor above the base, with its weight and the height of the storey under it.",
    "{name} 視為基面以上之樓版，其重量及其下一層之層高均已計入。",
)
_SET_THE_BASE = Text(
    'If it is the ground floor, remove it too; or add base = "{name}" to storey_table.',
    '若其為地面層，請一併刪除；或於 storey_table 加上 base = "{name}"。',
)
_OTHER_STOREYS = Text(
    "has the storeys {listed}, but the building has {count}. Give the storeys the same names in both, and keep no "
    "other row above the base.",
    "表列樓層為 {listed}，但建築物為 {count} 層。請使兩者之樓層名稱一致，並刪除基面以上多餘之列。",
)
_DRIFTS_LEFT_OUT = Text(
    "The drifts of {names} are not used, as they are under the lowest storey.",
    "{names} 位於最底層之下，未採用其層間位移角。",
)
_TOTAL = Text('"{name}" is counted as a storey.', "「{name}」已計為一個樓層。")
_GAP = Text("No storey is listed between {below} and {above}.", "{below} 與 {above} 之間未列任何樓層。")
_REVERSED = Text(
    "The storeys are listed from {top} down to {bottom}, so they were taken in reverse, from the bottom up.",
    "樓層資料由 {top} 往下列至 {bottom}，已改依由下而上之順序計算。",
)
_TOP_DOWN = Text(
    "the names run from {top} down to {bottom}, so the order of {keys} is in doubt. List all of them bottom up.",
    "樓層名稱由 {top} 往下列至 {bottom}，故無法確定 {keys} 之順序。請一律由下而上排列。",
)


def with_checked_storeys(inputs: Mapping[str, Any], written: Mapping[str, Any]) -> Mapping[str, Any]:
    """The inputs with the storeys bottom up, and noted where their names cast doubt on them.

    `written` has every key of the building, so as to show whether anything else depends on the storeys' order.
    """
    rows = inputs.get("storey")
    if not isinstance(rows, list | tuple) or not rows or not all(isinstance(row, Mapping) for row in rows):
        return inputs
    names, notes = _names(rows), [*getattr(rows, "notes", ())]
    if not isinstance(rows, NotedList) and direction_of(names) < 0:
        ends = {"top": names[0], "bottom": names[-1]}
        if keys := list(_in_storey_order(written, len(rows))):
            return {**inputs, "storey": InputError.of(_TOP_DOWN.fill(keys=keys, **ends), "storey")}
        rows, notes = rows[::-1], [Note("assumed", _REVERSED.fill(**ends))]
    checked = {**inputs, "storey": NotedList(rows, [*notes, *notes_on_storeys(rows)])}
    if isinstance(drifts := inputs.get("drift_ratio"), StoreyValues) and len(drifts) != len(rows):
        checked["drift_ratio"] = _above_the_base(drifts, _names(rows))
    return checked


def _above_the_base(drifts: StoreyValues, storeys: Sequence[str]) -> NotedList | InputError:
    """A model's drifts go on down through its basements."""
    listed = [*drifts.by_name]
    lower, upper = listed[: -len(storeys)], listed[-len(storeys) :]
    is_same = [plain(name).lower() for name in upper] == [name.lower() for name in storeys]
    if not is_same or not all(is_base(name) or is_underground(name) or is_ground_floor(name) for name in lower):
        return InputError.of(_OTHER_STOREYS.fill(listed=listed, count=len(storeys)), "drift_table")
    return NotedList(drifts[len(lower) :], [*drifts.notes, Note("reading", _DRIFTS_LEFT_OUT.fill(names=lower))])


def _names(rows: Sequence[Mapping[str, Any]]) -> list[str]:
    return [plain(str(row.get("name") or "")) for row in rows]


def notes_on_storeys(rows: Sequence[Mapping[str, Any]]) -> Iterator[Note]:
    """Points out the rows, listed bottom up, that may not be one storey above the base each."""
    names = _names(rows)
    unranked = [name for name in names if rank(name) is None]
    is_total_of_one = len(names) == 2 and len({*_figures(rows, "weight")}) == 1
    odd_end = unranked if (len(names) > 2 or is_total_of_one) and unranked in (names[:1], names[-1:]) else []
    if underground := [name for name in names if is_underground(name)]:
        advice = Text("Remove {names} if under the base.", "{names} 若位於基面以下，請刪除。").fill(names=underground)
        yield Note("assumed", _UNDERGROUND.fill(names=underground), advice=advice, unsafe=True)
        for name in filter(is_ground_floor, names if is_roof(names[-1]) else ()):
            yield Note("assumed", _GROUND_FLOOR.fill(name=name), advice=_SET_THE_BASE.fill(name=name), unsafe=True)
    several = several_storeys(names)
    yield from _notes_on_order(names)
    yield from _notes_on_running_totals(rows)
    for at, name in enumerate(names):
        if name in several or is_typical(name):
            text = _COUNTED_ONCE if name in several else _TYPICAL
            advice = Text("Give each storey a row of its own.", "請每層各填一列。")
            yield Note("assumed", text.fill(name=name), advice=advice, unsafe=True)
        elif name in odd_end or re.match(TOTAL_WORDS, "".join(name.split())) or _is_sum(rows, at):
            advice = Text("Remove it if it is a total, or no storey.", "若為合計或並非樓層，請刪除。")
            yield Note("assumed", _TOTAL.fill(name=name or f"storey[{at + 1}]"), advice=advice, unsafe=True)
    for below, above in pairwise(names):
        low, high = rank(below), rank(above)
        # Many buildings have no 4F, so one number may be left out.
        if low and high and 0 < low < high - 2 < 200 and below not in several:
            advice = Text("Each row counts as one storey: add those that are missing.", "如有漏列請補上。")
            yield Note("assumed", _GAP.fill(below=below, above=above), advice=advice, unsafe=True)


def _notes_on_order(names: Sequence[str]) -> Iterator[Note]:
    numbered = [(name, min(found, 1001)) for name in names if (found := rank(name)) is not None]
    if twice := [name for name, count in Counter(name for name, _ in numbered).items() if count > 1]:
        yield Note("assumed", _TWICE.fill(names=twice), unsafe=True)
    for (below, low), (above, high) in pairwise(numbered):
        if high < low and not (below.isdigit() or is_underground(above)):
            advice = Text("List the storeys bottom up.", "請由下而上排列。")
            yield Note("assumed", _OUT_OF_ORDER.fill(below=below, above=above), advice=advice, unsafe=True)
            return


def _notes_on_running_totals(rows: Sequence[Mapping[str, Any]]) -> Iterator[Note]:
    heights, weights = _figures(rows, "height"), _figures(rows, "weight")
    if are_running_totals(heights, LEAST_STOREY_HEIGHT) and heights[-1] > 1.6 * heights[0]:
        yield Note("assumed", _LIKE_ELEVATIONS, advice=_EACH_ITS_OWN, unsafe=True)
    if len(weights) > 3 and are_running_totals(weights[::-1], 0.6 * weights[0] / len(weights)):
        yield Note("assumed", _LIKE_SUMS, advice=_EACH_ITS_OWN, unsafe=True)


def _figures(rows: Sequence[Mapping[str, Any]], key: str) -> list[float]:
    """It is empty if a value is faulty. The fault is told when the input is read."""
    with suppress(InputError):
        return [cast(float, STOREY.fields[key].read(row.get(key))) for row in rows]
    return []


def _is_sum(rows: Sequence[Mapping[str, Any]], at: int) -> bool:
    """Whether the first or the last storey is as high and as heavy as all the others together."""
    if len(rows) > 2 and at in (0, len(rows) - 1):
        columns = (_figures(rows, key) for key in ("height", "weight"))
        return all(each and math.isclose(2 * each[at], sum(each), rel_tol=0.001) for each in columns)
    return False


def _in_storey_order(table: Mapping[str, Any], count: int, prefix: str = "") -> Iterator[str]:
    """The keys that have a value for each storey, or that may name a storey by its place in the list."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _in_storey_order(value, count, f"{prefix}{key}.")
        elif key in ("damper", "mode") or (key != "storey" and _is_list_of_values(value, count)):
            yield prefix + key


def _is_list_of_values(value: Any, count: int) -> bool:
    is_list = isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1
    return is_list and len(value) == count and not isinstance(value[0], Mapping)
