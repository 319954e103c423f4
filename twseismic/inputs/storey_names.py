"""What the names of the storeys show about a list of them, in a building file or in a table."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from twseismic.engine import InputError, Note, Text
from twseismic.engine.text import plain
from twseismic.inputs.levels import direction_of, is_several, is_underground, rank
from twseismic.inputs.notes import NotedList
from twseismic.inputs.tables.cells import TOTAL_WORDS

SEVERAL_STOREYS = Text(
    '"{name}" names several storeys. Give each storey a row of its own.', "「{name}」代表多個樓層，請每層各填一列。"
)
_COUNTED_ONCE = Text('"{name}" names several storeys, but is counted as one.', "「{name}」代表多個樓層，但僅以一層計。")
_UNDERGROUND = Text(
    "{names}: counted as above the base, in the height and the weight.", "{names} 視為基面以上之樓層，計入高度及重量。"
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
    if not isinstance(rows, list | tuple) or not all(isinstance(row, Mapping) for row in rows):
        return inputs
    names, notes = [plain(str(row.get("name") or "")) for row in rows], [*getattr(rows, "notes", ())]
    if not any(names):
        return inputs
    if not isinstance(rows, NotedList) and direction_of(names) < 0:
        ends = {"top": names[0], "bottom": names[-1]}
        if keys := list(_in_storey_order(written, len(rows))):
            return {**inputs, "storey": InputError.of(_TOP_DOWN.fill(keys=keys, **ends), "storey")}
        rows, names, notes = rows[::-1], names[::-1], [Note("assumed", _REVERSED.fill(**ends))]
    return {**inputs, "storey": NotedList(rows, [*notes, *notes_on_names(names)])}


def notes_on_names(names: Sequence[str]) -> Iterator[Note]:
    """The names are bottom up."""
    if underground := [name for name in names if is_underground(name)]:
        advice = Text("Remove {names} if under the base.", "{names} 若位於基面以下，請刪除。").fill(names=underground)
        yield Note("assumed", _UNDERGROUND.fill(names=underground), advice=advice, unsafe=True)
    for name in names:
        if is_several(name):
            advice = Text("Give each storey a row of its own.", "請每層各填一列。")
            yield Note("assumed", _COUNTED_ONCE.fill(name=name), advice=advice, unsafe=True)
        elif re.match(TOTAL_WORDS, "".join(name.split())):
            advice = Text("Remove it if it is the total of the others.", "若為合計，請刪除。")
            yield Note("assumed", _TOTAL.fill(name=name), advice=advice, unsafe=True)
    for below, above in pairwise(names):
        low, high = rank(below), rank(above)
        # Many buildings have no 4F, so one number may be left out.
        if low and high and 0 < low < high - 2 < 200 and not is_several(below):
            advice = Text("Each row counts as one storey: add those that are missing.", "如有漏列請補上。")
            yield Note("assumed", _GAP.fill(below=below, above=above), advice=advice, unsafe=True)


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
