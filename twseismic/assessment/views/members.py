"""The tables of storeys, columns and beams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from twseismic.assessment.assessment import Assessment
from twseismic.assessment.checks.builder import abridged
from twseismic.assessment.inputs.members import RESULT_UNITS
from twseismic.codes.ncree.columns import MODE
from twseismic.documents.blocks import NOTHING, Heading, View, Words, grid
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.engine.text import figure

_MEMBERS = {"column": Text("Columns", "柱"), "beam": Text("Beams", "梁")}
TITLES = {
    "name": Text("Name", "名稱"),
    "storey": Text("Storey", "樓層"),
    "count": Text("Count", "數量"),
    "mode": Text("Mode", "破壞模式"),
    "Mn_pos": Text("Mn+", "Mn+"),
    "Mn_neg": Text("Mn-", "Mn-"),
    "point_B": Text("M/Mn at B", "B 點 M/Mn"),
    **{
        f"rot_{at}{side}": Text(f"θ{at}{sign}", f"θ{at}{sign}")
        for at in "CDE"
        for side, sign in (("", ""), ("_neg", "-"))
    },
    **{f"shear_{at}": Text(f"γ{at}", f"γ{at}") for at in "CE"},
    "strength": Text("Strength", "層剪力強度"),
    "base_shear_at_peak": Text("Base shear at its peak", "達強度時之基底剪力"),
    "strength_to_add": Text("To add, §8.5", "8.5 節須增加"),
    "shear_failures": Text("Failing in shear", "剪力破壞之柱"),
}
_OF_HINGES = ("point_B", "rot_", "shear_")
STOREY_UNITS = dict.fromkeys(["strength", "base_shear_at_peak", "strength_to_add"], "tf")


def storeys_view(result: Assessment, style: Style) -> View:
    if not (storeys := result.storeys):
        return
    keys = [key for key in STOREY_UNITS if storeys[0][key] is not None]
    counted = bool(result.storey_pushover)
    rows = [
        [
            Words(each["name"], "bold" if each["name"] == result.weak_storey else ""),
            *[Words(str(result.inputs.column_count(level)))] * counted,
            *(Words(style.fixed(each[key], "tf")) for key in keys),
            Words(style.say(abridged(each["shear_failures"])) if each["shear_failures"] else NOTHING),
        ]
        for level, each in reversed(list(enumerate(storeys)))
    ]
    header = [
        style.say(TITLES["storey"]),
        *[style.pick("Columns", "柱數")] * counted,
        *(_title(key, "tf", style) for key in keys),
        _title("shear_failures", "", style),
    ]
    yield Heading(style.pick("Storeys", "各層強度"), 3)
    yield grid(header, rows, "l" + "r" * (counted + len(keys)) + "w")


def members_view(result: Assessment, style: Style, most: int | None = None, with_hinges: bool = True) -> View:
    for kind, members in (("column", result.columns), ("beam", result.beams)):
        if members:
            yield Heading(style.say(_MEMBERS[kind]), 3)
            yield from member_tables(members[:most], style, with_hinges)
        if more := len(members) - len(members[:most]):
            en, zh = "And {more} more: see report, or --format json.", "其餘 {more} 筆見計算書或 JSON 輸出。"
            yield Words(style.pick(en, zh, more=more), "dim")
    yield from _walls(result, style)


def _walls(result: Assessment, style: Style) -> View:
    """A backbone is the user's own, so a reviewer must see it."""
    if not (walls := result.inputs.walls):
        return
    states = {False: style.pick("standing", "既有"), True: style.pick("added", "增設")}
    rows = [
        [
            each.name,
            result.run.storeys.names[each.level],
            str(each.count),
            states[each.is_added],
            ", ".join(f"({figure(D)}, {style.fixed(V / 1000, 'tf')})" for D, V in each.backbone[1:]),
        ]
        for each in walls
    ]
    backbone = style.pick("One wall's backbone (cm, {unit})", "每道牆之骨幹曲線（cm，{unit}）", unit=style.force)
    header = [*(style.say(TITLES[key]) for key in ("name", "storey", "count")), style.pick("State", "狀態"), backbone]
    yield Heading(style.pick("Walls", "牆"), 3)
    yield grid(header, rows, "llrlw")


def member_tables(members: Sequence[Mapping[str, Any]], style: Style, with_hinges: bool) -> View:
    """The strengths and the hinges have a table each, because together they are too wide for a page."""
    keys = [key for key in members[0] if any(each[key] != (1 if key == "count" else None) for each in members)]
    hinges = [key for key in keys if key.startswith(_OF_HINGES)]
    tables = [[key for key in keys if key not in hinges]]
    tables += [[*(key for key in keys if key in ("name", "storey")), *hinges]] if hinges and with_hinges else []
    for shown in tables:
        yield grid(
            [_title(key, RESULT_UNITS.get(key, ""), style) for key in shown],
            [[_cell(key, each[key], style) for key in shown] for each in members],
            "".join("l" if key in ("name", "storey", "mode") else "r" for key in shown),
        )


def _title(key: str, unit: str, style: Style) -> str:
    return f"{style.say(TITLES.get(key, key))}\n{style.unit(unit)}".strip()


def _cell(key: str, value: object, style: Style) -> Words:
    if isinstance(value, float):
        unit = RESULT_UNITS.get(key, "")
        return Words(figure(value) if unit == "cm" else style.fixed(value, unit, 3 if key == "point_B" else 5))
    return Words(style.say(MODE.words[str(value)] if key == "mode" else value), "warning" if value == "shear" else "")
