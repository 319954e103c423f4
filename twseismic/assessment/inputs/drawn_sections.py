"""Turns the bars and hoops of a drawing into the layers and areas that the formulas take, in kgf and cm."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from twseismic.assessment.inputs.fields import missing
from twseismic.assessment.inputs.placement import whole_number
from twseismic.codes import bar_sizes
from twseismic.codes.ncree.columns import SIZE
from twseismic.codes.ncree.sections import STEEL
from twseismic.engine import Domain, InputError, Note, Parsed, Problem, Text
from twseismic.engine.text import plain
from twseismic.inputs.pushover.reinforcement import DrawnBars, Layer, area_of, read_bars, read_hoops

SECTION_DOMAINS: dict[str, Domain] = {
    "bars": Parsed(read_bars),
    "fy": STEEL,
    "hoops": Parsed(read_hoops),
    "legs": whole_number(2, 20),
}
BARS_ALONG_H = whole_number(2, 50)
_SPREAD = Note("assumed", Text(
    "A column's bars are spread as evenly as possible around it, with the largest at the corners.",
    "柱主筋假設沿周邊均勻配置，最大號數位於角隅。",
), advice=Text(
    "To say how many stand along a side of length h, give bars_along_h.",
    "若要指定 h 邊之支數，請填 bars_along_h。",
), unsafe=True)  # fmt: skip
_WIDEST = Note("assumed", Text(
    "Where hoops have several spacings, the widest is taken for the whole member.",
    "箍筋有數種間距者，全長均取最大間距。",
))  # fmt: skip


def _read_sizes(raw: Any) -> tuple[float, float]:
    sides = re.fullmatch(r"([\d.]+)\s*([cm]?m)?\s*[x×*]\s*([\d.]+)\s*([cm]?m)?", plain(str(raw)).lower())
    if not sides:
        raise missing(
            "", 'must be a rectangle like "30x50": the side along X and then that along Y, in cm.',
            '須為矩形斷面，如 "30x50"：先 X 向後 Y 向，單位 cm。',
        )  # fmt: skip
    h, own_unit, b, unit = sides.groups()
    return SIZE.read(f"{h} {own_unit or unit or 'cm'}"), SIZE.read(f"{b} {unit or own_unit or 'cm'}")


SIZES = Parsed(_read_sizes)


def with_sizes(cells: Mapping[str, Any]) -> dict[str, Any]:
    """The cells, with a `size` spelled out as `h` and `b`."""
    if "size" in cells and (twice := sorted(cells.keys() & {"h", "b"})):
        raise missing(twice[0], "is given by size already. Keep one.", "與 size 重複，請只保留一項。")
    return {**cells, **dict(zip("hb", cells.get("size", ()), strict=False))}


def with_hoops(cells: Mapping[str, Any], notes: list[Note]) -> dict[str, Any]:
    """The cells, with `hoops` and `legs` spelled out as `s`, `d_hoop` and `Ast`. A stated `Ast` wins."""
    if "hoops" not in cells:
        if "legs" in cells:
            raise missing("legs", 'goes with hoops, like "#3@25".', '須與 hoops（如 "#3@25"）並用。')
        return dict(cells)
    if twice := sorted(cells.keys() & {"s", "d_hoop"}):
        raise missing(twice[0], "is given by hoops already. Keep one.", "與 hoops 重複，請只保留一項。")
    hoops = cells["hoops"]
    notes += [_WIDEST] if hoops.varies else []
    Ast = cells.get("legs", 2) * bar_sizes.hoop_area(hoops.number)
    return {"s": hoops.spacing, "d_hoop": bar_sizes.diameter(hoops.number), "Ast": Ast, **cells}


def column_layers(cells: Mapping[str, Any], is_turned: bool, notes: list[Note]) -> tuple[Layer, ...]:
    """The layers across h; or across b, if the column is turned. The bars stand around the perimeter."""
    _require(cells)
    [*bars], *others = cells["bars"].faces
    if others or len(bars) < 4 or len(bars) % 2:
        raise missing(
            "bars", 'a column needs an even number of bars, at least 4, like "8-#6" or "4-#7+4-#6".',
            '柱主筋須為 4 支以上之偶數，如 "8-#6" 或 "4-#7+4-#6"。',
        )  # fmt: skip
    bars.sort(reverse=True)
    edge, on_two_sides = _edge(cells, bars[0]), len(bars) // 2 + 2
    inside = {side: cells[side] - 2 * edge for side in "hb"}

    def unevenness(along_h: int) -> float:
        return float(abs(inside["h"] / (along_h - 1) - inside["b"] / (on_two_sides - along_h - 1)))

    along_h = cells.get("bars_along_h") or min(range(2, on_two_sides - 1), key=unevenness)
    if along_h > on_two_sides - 2:
        text = Text("can be at most {most} with {count} bars.", "主筋共 {count} 支時，最多為 {most}。")
        raise InputError.of(text.fill(most=on_two_sides - 2, count=len(bars)), "bars_along_h")
    along = {"h": along_h, "b": on_two_sides - along_h}
    if any(inside[side] < (along[side] - 1) * bar_sizes.diameter(bars[0]) for side in "hb"):
        raise _do_not_fit()
    is_plain = len(bars) == 4 or "bars_along_h" in cells or not unevenness(along_h)
    notes += [] if is_plain and len(set(bars[4:])) < 2 else [_SPREAD]
    depth, width = "bh" if is_turned else "hb"
    between = area_of(bars[4:]) / max(len(bars) - 4, 1)
    outer = area_of(bars[:4]) / 2 + (along[width] - 2) * between
    areas = [outer, *[2 * between] * (along[depth] - 2), outer]
    return tuple((edge + inside[depth] * at / (len(areas) - 1), area, cells["fy"]) for at, area in enumerate(areas))


def beam_layers(cells: Mapping[str, Any]) -> tuple[Layer, ...]:
    _require(cells)
    if len(cells["bars"].faces) != 2:
        raise missing(
            "bars", 'give a beam\'s top and bottom bars, like "4-#6 / 2-#5".',
            '梁主筋請分上、下層填寫，如 "4-#6 / 2-#5"。',
        )  # fmt: skip
    top, bottom = cells["bars"].faces
    depths = _edge(cells, max(top)), cells["h"] - _edge(cells, max(bottom))
    if depths[0] >= depths[1]:
        raise _do_not_fit()
    return (depths[0], area_of(top), cells["fy"]), (depths[1], area_of(bottom), cells["fy"])


def is_drawn(cells: Mapping[str, Any]) -> bool:
    return isinstance(cells.get("bars"), DrawnBars)


def steel_zone(cells: Mapping[str, Any]) -> float:
    """From a face to the far side of the largest bars along it."""
    largest = max(cells["bars"].faces[0])
    return _edge(cells, largest) + bar_sizes.diameter(largest) / 2


def _edge(cells: Mapping[str, Any], number: int) -> float:
    """From a face to the centre of the bars along it."""
    return float(cells["cover"] + cells["d_hoop"] + bar_sizes.diameter(number) / 2)


def _require(cells: Mapping[str, Any]) -> None:
    text = Text("missing. Bars as a drawing states them need it.", "未填。主筋以圖說方式填寫時須有此項。")
    absent = [key for key in ("h", "b", "fy", "cover", "d_hoop") if key not in cells]
    if absent:
        raise InputError(Problem((key.replace("d_hoop", "hoops"),), text) for key in absent)


def _do_not_fit() -> InputError:
    return missing(
        "bars", "do not fit inside the section. Check h, b and cover, which are in cm.",
        "主筋無法配置於斷面之內。請檢查 h、b 及 cover（單位為 cm）。",
    )  # fmt: skip
