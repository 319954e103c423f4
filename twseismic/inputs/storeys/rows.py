"""The levels in a storey table, by whichever convention its heights are written."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from attrs import evolve

from twseismic.engine import Text, units
from twseismic.inputs.levels import (
    LEAST_STOREY_HEIGHT,
    Level,
    are_elevations,
    bottom_up,
    is_base,
    is_ground_floor,
    is_roof,
    rank,
    several_storeys,
)
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import converts
from twseismic.inputs.storeys.checks import SEVERAL_STOREYS
from twseismic.inputs.tables import ColumnSpec, DataRow, DataTable, bare_number
from twseismic.inputs.tables.columns import unit_of_unknown
from twseismic.inputs.tables.headings import heading_key

_TALLEST_FIRST_STOREY = 12.0
_LIVE_LOAD = re.compile(r"(各|每)?(樓?層)?總?活載重?(ll|wl|l)?|(floor|storey|story)?live(load)?|ll|wl")
_FIRST_FLOOR = re.compile(r"(?i)[1一壹] ?(?:FL?|樓|層)|G[FL]")
_ABOVE_BASE = Text(
    "{name} is counted as a floor above the base, which makes {count} storeys up to {roof}.",
    "{name} 視為基面以上之樓版，故至 {roof} 共 {count} 層。",
)
_IF_GROUND = Text(
    'If it is the ground floor, give base = "{name}" with the file.', '若為地面層，請於檔名旁加上 base = "{name}"。'
)
_AS_BASE = Text("{name} is taken as the base, so its weight is left out.", "{name} 視為基面，其重量不計入。")
_FROM_ZERO = Text("the base is taken at the elevation 0.", "基面高程取為 0。")
_ADD_BASE = Text("If it is not, add a row BASE.", "若非如此，請加一列 BASE。")
_AS_ELEVATIONS = Text(
    '"{column}" grows by a storey in each row, so it is read as the height above the base.',
    "「{column}」逐層累加，故視為距基面之高度。",
)
_OF_THE_STOREY_ABOVE = Text(
    "{roof} has no height, so each height is read as that of the storey above its floor.",
    "{roof} 無層高，故各列層高視為該樓版以上一層之高度。",
)


def refuse_several_in_a_row(table: DataTable) -> None:
    """The weight of a row like 3F~10F may be each storey's, or that of them all."""
    counts = [bare_number(row.cells.get("count")) or 1 for row in table.rows]
    are_numbers = sorted(counts) == [min(counts) + at for at in range(len(counts))]  # 層數 may number the rows.
    several = several_storeys([row.word("storey") for row in table.rows])
    for row, count in zip(table.rows, counts, strict=True):
        if (name := row.word("storey")) in several or (count > 1 and not are_numbers):
            raise table.fault(row, "storey" if count <= 1 else "count", SEVERAL_STOREYS.fill(name=name))


def levels_of(table: DataTable) -> list[Level]:
    """A table's levels, bottom up and without the base."""
    if "case" in table.columns:
        raise table.source.error("holds results of load cases, not storeys.", "內容為載重案例之結果，並非樓層資料。")
    refuse_several_in_a_row(table)
    rows: dict[str, DataRow] = {}
    for row in table.rows:
        if rows.setdefault(row.word("storey"), row) is not row:
            raise table.fault(row, "storey", Text("is listed twice. Keep one row.", "重複出現，每層請只保留一列。"))
    elevations = {name: table.number(row, "elevation") for name, row in rows.items() if "elevation" in row.cells}
    ordered = [rows[name] for name in bottom_up(table.source, list(rows), elevations)]
    heights: Sequence[float | None]
    if "height" in table.columns:
        heights = _from_heights(table, ordered, elevations)
    elif len(elevations) == len(rows):
        heights = _from_elevations(table, ordered)
    else:
        heights = [None] * (len(ordered) - is_base(ordered[0].word("storey")))
    floors = ordered[len(ordered) - len(heights) :]
    lowest = ordered[0].word("storey")
    if len(floors) < len(ordered) and not is_base(lowest) and _figure(ordered[0], "weight"):
        add_note(table.source, _AS_BASE.fill(name=lowest))
    highest = ordered[-1].word("storey")
    if (
        len(floors) == len(ordered)
        and _FIRST_FLOOR.fullmatch(lowest)
        and is_roof(highest)
        and "base" not in table.source.options
    ):
        text = _ABOVE_BASE.fill(name=lowest, count=len(floors), roof=highest)
        add_note(table.source, text, "assumed", _IF_GROUND.fill(name=lowest))
    return [
        Level(row.word("storey"), height, _weight(table, row), live_load=_live_load(table, row))
        for row, height in zip(floors, heights, strict=True)
    ]


def with_live_loads(table: DataTable) -> DataTable:
    """The table with its column of live loads, if that has a force for every floor. A load per area is left out."""
    found = [each for each in table.header.headings if _LIVE_LOAD.fullmatch(heading_key(each.stem)) and each.text]
    if len(found) != 1 or found[0].name:
        return table
    unit, at = unit_of_unknown(table, found[0]), found[0].position
    cells = [bare_number(table.grid.cell(row.number - 1, at)) for row in table.rows]
    loads = [cell for row, cell in zip(table.rows, cells, strict=True) if not is_base(row.word("storey"))]
    if not converts(unit, "tf") or any(each is None or each < 0 for each in loads):
        return table
    heading = evolve(found[0], name="live_load", units=(unit,))
    return evolve(
        table,
        spec=evolve(table.spec, columns={**table.spec.columns, "live_load": ColumnSpec([], "tf")}),
        header=evolve(table.header, headings=[heading if each is found[0] else each for each in table.header.headings]),
        columns={**table.columns, "live_load": heading},
        rows=[evolve(row, cells={**row.cells, "live_load": cell}) for row, cell in zip(table.rows, cells, strict=True)],
    )


def _live_load(table: DataTable, row: DataRow) -> float | None:
    return table.number(row, "live_load") if "live_load" in row.cells else None


def has_own_convention(table: DataTable) -> bool:
    """Whether the rows may be other than one storey each, with the height under its floor."""
    ends, heights = [table.rows[0], table.rows[-1]], [_figure(row, "height") or 0 for row in table.rows]
    if any(map(_has_heights_from_the_floor_up, (ends, ends[::-1]))):
        return True
    if any(_is_ground(row) and _figure(row, "height") == 0 for row in ends):
        return True
    return are_elevations(heights) or are_elevations(heights[::-1])


def _figure(row: DataRow, name: str) -> float | None:
    return bare_number(row.cells.get(name))


def _is_ground(row: DataRow) -> bool:
    return is_ground_floor(row.word("storey"))


def _has_heights_from_the_floor_up(rows: Sequence[DataRow]) -> bool:
    """On an architect's section, 1F has the first storey's height, and the roof has none."""
    foot, top = rows[0], rows[-1]
    is_weightless = "weight" in top.cells and ("weight" not in foot.cells or _figure(foot, "weight") == 0)
    has_no_height = _figure(top, "height") == 0 or ("height" not in top.cells and is_weightless)
    return _is_ground(foot) and is_roof(top.word("storey")) and has_no_height


def _from_heights(table: DataTable, rows: Sequence[DataRow], elevations: Mapping[str, float]) -> list[float]:
    """The height under each floor. There is one fewer than the rows if the first is the base."""
    names = [row.word("storey") for row in rows]
    if _has_heights_from_the_floor_up(rows):
        add_note(table.source, _OF_THE_STOREY_ABOVE.fill(roof=names[-1]), "assumed")
        heights = [table.number(row, "height") for row in rows[:-1]]
    else:
        has_base = is_base(names[0]) or (_is_ground(rows[0]) and _figure(rows[0], "height") == 0)
        heights = [table.number(row, "height") for row in rows[has_base:]]
    if not elevations and are_elevations(heights):
        add_note(table.source, _AS_ELEVATIONS.fill(column=table.columns["height"].stem), "assumed")
        return [above - below for below, above in pairwise([0, *heights])]
    for (above, below), height in zip(pairwise(names[::-1]), heights[::-1], strict=False):
        if height and below in elevations and above in elevations:
            _compare_with_elevations(table, above, height, elevations[above] - elevations[below])
    return heights


def _from_elevations(table: DataTable, rows: Sequence[DataRow]) -> list[float]:
    """The lowest row is the base, unless it is an upper floor one storey above the elevation 0."""
    elevations, name = [table.number(row, "elevation") for row in rows], rows[0].word("storey")
    is_upper = rank(name) == 2 and LEAST_STOREY_HEIGHT <= elevations[0] <= _TALLEST_FIRST_STOREY
    if is_upper:
        add_note(table.source, _FROM_ZERO, "assumed", _ADD_BASE)
    elif not (is_base(name) or (_is_ground(rows[0]) and abs(elevations[0]) < LEAST_STOREY_HEIGHT)) and elevations[0]:
        raise table.source.error("has elevations but no base. Add a row BASE.", "只有高程而無基面，請加一列 BASE。")
    return [above - below for below, above in pairwise([0.0] * is_upper + elevations)]


def _compare_with_elevations(table: DataTable, name: str, height: float, rise: float) -> None:
    if not math.isclose(height, rise, rel_tol=0.02):
        text = Text(
            "the height of {name} is {height} m, which is used, but it is {rise} m above the level under it.",
            "{name} 之層高採用 {height} m，但其與下一層之高程差為 {rise} m。",
        )
        add_note(table.source, text.fill(name=name, height=height, rise=rise), "ambiguous")


def _weight(table: DataTable, row: DataRow) -> float | None:
    if "weight" in table.columns:
        return table.number(row, "weight")
    if "mass" not in table.columns:
        return None
    if converts(table.columns["mass"].unit, "tf"):  # A kilogram weighs a kgf.
        return table.number(row, "mass")
    # ETABS 9 has no unit of mass: it is a force over an acceleration.
    return table.number(row, "mass", "tf-s2/m") * units.convert(1, "g", "m/s2")
