"""Reads the rows of a column or beam schedule, and makes a member of each row in each of its storeys."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from attrs import evolve, frozen

from twseismic import engine
from twseismic.assessment.inputs import drawn_sections
from twseismic.assessment.inputs.drawn_sections import is_drawn
from twseismic.assessment.inputs.fields import FieldReader, missing, readers_of
from twseismic.assessment.inputs.members import COMPARED, SYMBOLS, Member, make_member, screening_steps
from twseismic.assessment.inputs.placement import NAME, PLACE_DOMAINS, Placement
from twseismic.codes import screening
from twseismic.codes.ncree import columns
from twseismic.engine import Domain, InputError, Note, Text
from twseismic.inputs.e2k import Model
from twseismic.inputs.pushover.members import read_members
from twseismic.inputs.sources import read_source
from twseismic.limits import LIMITS, check_count
from twseismic.model.result import Result

AS_DRAWN = "bars_as_drawn"
"""The cell that keeps a drawing's bars, once `bars` holds their layers."""
_BY_AXIS = ("Hn", "beam_depth", "sill", "bars", "legs", "Ast")
"""A column may have its own value of these for each direction, as in `sill_X`."""
_LEAST_STEEL = 0.001
"""No column has so little steel, but one whose sides are in mm seems to."""
_NEVER_GIVEN = ("mode", "V_lateral", "shear_D")
_OF_ONE_DIRECTION = ("Mn", "point_B", "hinge", *columns.RESULTS)
_IN_GENERAL_NOTES = ("fc", "fy", "fyt", "cover", "beam_depth")
"""Drawings state these once, and not in the schedule."""
_STATED_NOWHERE = Text(
    "missing. Give it here, once for all columns and beams, or in each row of the schedule.",
    "未填。請於此處統一填寫（適用於全部之柱、梁），或於配筋表逐列填寫。",
)
_COUNTED_ONCE = Note("assumed", Text(
    "A row of the column schedule without a count is taken as one column in each of its storeys.",
    "柱配筋表未填數量者，每層以 1 支計。",
), advice=Text("Give count, from the plan.", "請依平面圖填數量 count。"), unsafe=True)  # fmt: skip
_SAME_BOTH_WAYS = Note("assumed", Text(
    "Bars or strengths that describe one direction are used unchanged in both, with h along the load.",
    "僅代表單一方向之主筋或強度，兩向均照用（h 沿受力方向）。",
), advice=Text(
    "For the other direction, give bars_Y, or list the columns under each [direction].",
    "另一方向請填 bars_Y，或於各 [direction] 之下分別列出。",
), unsafe=True)  # fmt: skip
_HN_AS_GIVEN = Note("assumed", Text(
    "Where a column has both Hn and a sill, Hn is taken as the clear height above the sill.",
    "柱同時填有 Hn 及窗台高度者，Hn 視為窗台以上之淨高。",
))  # fmt: skip
_OVERLOADED = Text(
    "its share of the weight above is {P} tf, which its section cannot carry. Check the storeys' weights, and that "
    "every column is listed with its count.",
    "分得之上部重量為 {P} tf，超過其斷面所能承受。請檢查樓層重量，並確認已列出全部之柱及其數量。",
)


@frozen
class _Row:
    """One row in one storey, for the direction being assessed."""

    place: str
    cells: dict[str, Any]
    level: int | None
    notes: Sequence[Note]


def row_domains(kind: str, rules: engine.Edition) -> dict[str, Domain]:
    """The keys that a row may have."""
    domains = {key: rules.symbols[name].domain for key, name in SYMBOLS[kind].items() if key not in _NEVER_GIVEN}
    domains |= {f"model_{key}": domains[key] for key in COMPARED[kind]}
    domains |= {**PLACE_DOMAINS, **drawn_sections.SECTION_DOMAINS, "hinge": NAME}
    if kind == "beam":
        return domains | {"direction": NAME} | {key: rules.symbols[key].domain for key in ("cover", "d_hoop")}
    domains |= {key: screening.rules.symbols[key].domain for key in ("sill", "beam_depth")}
    domains |= {"size": drawn_sections.SIZES, "bars_along_h": drawn_sections.BARS_ALONG_H}
    return domains | {f"{key}_{axis}": domains[key] for key in _BY_AXIS for axis in "XY"}


def default_domains(rules: engine.Edition) -> dict[str, Domain]:
    """The keys of `[member_defaults]`."""
    domains = row_domains("column", rules)
    return {key: domains[key] for key in _IN_GENERAL_NOTES}


def with_defaults(fields: FieldReader, schedule: Schedule, defaults: Mapping[str, Any]) -> Schedule:
    """A value that no row as drawn has is asked for once, and those rows wait for it."""
    own = {key: value for key, value in defaults.items() if schedule.kind == "column" or key != "beam_depth"}
    rows = [(place, own | cells) for place, cells in schedule.rows]
    drawn = [cells for _, cells in rows if is_drawn(cells) and "Vn" not in cells]
    stated = {key.removesuffix("_X").removesuffix("_Y") for cells in drawn for key in cells}
    stated |= {"beam_depth"} if schedule.kind == "beam" or "Hn" in stated else set()
    lacking = [key for key in _IN_GENERAL_NOTES if key not in stated]
    if len(drawn) < 2 or not lacking:
        return evolve(schedule, rows=rows)
    told = {key for problem in fields.problems for key in problem.keys}
    for place in (place for key in lacking if (place := f"member_defaults.{key}") not in told):
        with fields.at(place):
            raise InputError.of(_STATED_NOWHERE)
    return Schedule(schedule.kind, [row for row in rows if not is_drawn(row[1])], is_whole=False)


def serves_both_directions(cells: Mapping[str, Any]) -> bool:
    """A column with layers is seen from one direction. One as drawn has h along X and b along Y."""
    return is_drawn(cells) or any(f"{key}_{axis}" in cells for key in _BY_AXIS for axis in "XY")


@frozen
class Schedule:
    """The rows of one kind of member, as they were read. Each has its place in the file."""

    kind: str
    rows: Sequence[tuple[str, dict[str, Any]]]
    is_whole: bool
    """Whether every row could be read."""


def read_schedule(
    fields: FieldReader, kind: str, written: Mapping[str, Any], folder: Path, rules: engine.Edition
) -> Schedule:
    domains, faults_at_start = row_domains(kind, rules), len(fields.problems)
    listed = fields.rows(kind, written.get(kind))
    with fields.at(f"{kind}_table"):
        if (table := written.get(f"{kind}_table")) is not None:
            found = read_members(read_source(table, folder), kind, domains)
            check_count(kind, found)
            listed += [(f"{kind}_table[{each.place}]", each.cells) for each in found]
    rows = []
    for number, (place, row) in enumerate(listed, start=1):
        faults = len(fields.problems)
        with fields.of_member(place, row.get("name")):
            cells = fields.table(place, row, readers_of(domains))
        if len(fields.problems) == faults:
            rows.append((place, {"name": str(number)} | cells))
    return Schedule(kind, rows, len(fields.problems) == faults_at_start)


def members_of(
    fields: FieldReader,
    schedule: Schedule,
    placement: Placement,
    rules: engine.Edition,
    model: Model | None,
    is_pushed: bool,
) -> list[Member]:
    """`is_pushed` says that the storey pushover will use them, and so needs the storey of every column."""
    kind, rows, faults = schedule.kind, list[_Row](), len(fields.problems)
    shares_weight = kind == "column" and any(
        _lacks_load(cells, is_pushed) and _has_storey(cells) for _, cells in schedule.rows
    )
    for place, cells in schedule.rows:
        with fields.of_member(place, cells["name"]), fields.at(place):
            if placement.serves(cells.get("direction")):
                is_common = placement.is_common(place.partition("[")[0])
                own, notes = _as_seen(kind, cells, placement, is_common, is_pushed)
                needs_level = "storeys" in cells or (kind == "column" and (is_pushed or shares_weight))
                needs_level |= "beam_depth" in own and "Hn" not in own
                rows += [_Row(place, *each, notes) for each in _in_each_storey(own, placement, needs_level)]
    with fields.at(kind):
        check_count(kind, rows)
    if is_pushed and kind == "column":
        _refuse_repeats(fields, rows)
    if len(rows) > LIMITS[kind][0]:
        return []
    is_whole = schedule.is_whole and len(fields.problems) == faults
    areas = _column_areas(rows)
    members = []
    for row in rows:
        label = f"{row.cells['storey']} {row.cells['name']}".strip()
        with fields.of_member(row.place, label), fields.at(row.place):
            if kind == "beam":
                members.append(make_member(kind, row.cells, row.level, rules, model, row.notes))
            elif is_whole or not _lacks_load(row.cells, is_pushed):  # A faulty row would shift the loads.
                members.append(_column(row, *_height_and_load(row, placement, areas, is_pushed), rules, model))
    return members


def _column(
    row: _Row, derived: Mapping[str, float], steps: Result | None, rules: engine.Edition, model: Model | None
) -> Member:
    try:
        return make_member("column", {**row.cells, **derived}, row.level, rules, model, row.notes, steps)
    except InputError as error:
        if "P" not in derived or "P" not in error.keys:
            raise
        raise InputError.of(_OVERLOADED.fill(P=derived["P"] / 1000), "P") from None


def _refuse_repeats(fields: FieldReader, rows: Sequence[_Row]) -> None:
    """Ranges of storeys that overlap would count a column twice."""
    text = Text(
        "storey {storey} has a column {name} already. Give each row its own name, and like columns a count.",
        "{storey} 層已有 {name}。同一層之各列須有不同名稱；相同之柱請以 count 填數量。",
    )
    seen = set()
    for row in rows:
        with fields.at(f"{row.place}.name"):
            if (key := (row.level, row.cells["name"])) in seen:
                raise InputError.of(text.fill(storey=row.cells["storey"], name=row.cells["name"]))
            seen.add(key)


def _has_storey(cells: Mapping[str, Any]) -> bool:
    return bool(cells.get("storey") or cells.get("storeys"))


def _lacks_load(cells: Mapping[str, Any], is_pushed: bool) -> bool:
    return "P" not in cells and (is_pushed or any(key.startswith("bars") for key in cells))


def _as_seen(
    kind: str, cells: Mapping[str, Any], placement: Placement, is_common: bool, is_pushed: bool
) -> tuple[dict[str, Any], list[Note]]:
    """The cells for this direction, with layers and areas in place of a drawing's words."""
    notes: list[Note] = []
    if kind == "beam":
        own = drawn_sections.with_hoops(cells, notes)
        return own | ({"bars": drawn_sections.beam_layers(own), AS_DRAWN: own["bars"]} if is_drawn(own) else {}), notes
    axis = placement.axis if serves_both_directions(cells) else "X"
    own = {**cells, **{key: cells[f"{key}_{axis}"] for key in _BY_AXIS if f"{key}_{axis}" in cells}}
    own = drawn_sections.with_hoops(drawn_sections.with_sizes(own), notes)
    is_turned = is_common and axis == "Y" and (is_drawn(own) or "bars_Y" in cells)
    if is_turned and (stated := [key for key in own if key in _OF_ONE_DIRECTION or key.startswith("model_")]):
        raise missing(
            stated[0], "holds for one direction only. Remove it, or list the column under each [direction].",
            "僅適用於單一方向。請刪除，或於各 [direction] 之下分別列出此柱。",
        )  # fmt: skip
    if is_pushed and is_common and len(placement.directions) > 1 and not (is_drawn(own) or "bars_Y" in cells):
        notes.append(_SAME_BOTH_WAYS)
    if is_drawn(own):
        notes += [_COUNTED_ONCE] if is_pushed and "count" not in own else []
        notes += [_HN_AS_GIVEN] if own.get("sill") and "Hn" in own else []
        own[AS_DRAWN], own["bars"] = own["bars"], drawn_sections.column_layers(own, is_turned, notes)
        if sum(area for _, area, _ in own["bars"]) < _LEAST_STEEL * own["h"] * own["b"]:
            raise missing(
                "h", "and b are far too large for these bars. Give both in cm.",
                "及 b 相對於主筋量過大，兩者請以 cm 填寫。",
            )  # fmt: skip
    if is_turned and own.keys() >= {"h", "b"}:
        own["h"], own["b"] = own["b"], own["h"]
    return own, notes


def _in_each_storey(
    cells: dict[str, Any], placement: Placement, needs_level: bool
) -> list[tuple[dict[str, Any], int | None]]:
    """A member that nothing places in a storey may name any storey, or none."""
    levels: Sequence[int | None] = [None]
    with suppress(*[] if needs_level else [InputError]):
        levels = placement.span(cells)
    if len(levels) == 1 and "storeys" not in cells:
        return [({"storey": "", **cells}, levels[0])]
    return [(cells | {"storey": placement.storeys.names[at or 0]}, at) for at in levels]


def _column_areas(rows: Sequence[_Row]) -> dict[int | None, float]:
    areas: dict[int | None, float] = {}
    for row in rows:
        area = row.cells.get("count", 1) * row.cells.get("h", 0) * row.cells.get("b", 0)
        areas[row.level] = areas.get(row.level, 0) + area
    return areas


def _height_and_load(
    row: _Row, placement: Placement, areas: Mapping[int | None, float], is_pushed: bool
) -> tuple[dict[str, float], Result | None]:
    """Hn and P, where the column lacks them and its storey gives them, with the steps that led to them."""
    cells = row.cells
    if row.level is None:
        return {}, None
    height = placement.storeys.heights[row.level]
    if is_pushed and cells.get("Hn", 0) + cells.get("sill", 0) > height + 0.5:
        text = Text(
            "is more than the storey's height of {height} cm, less any sill. Give the clear height above the sill.",
            "大於層高 {height} cm 扣除窗台後之高度。請填窗台以上之淨高。",
        )
        raise InputError.of(text.fill(height=height), "Hn")
    wanted = ["Hn"] if "Hn" not in cells and (is_pushed or cells.keys() & {"bars", "beam_depth"}) else []
    wanted += ["P"] if _lacks_load(cells, is_pushed) else []
    if not wanted:
        return {}, None
    given: dict[str, Any] = {key: cells[key] for key in ("h", "b", "beam_depth", "sill") if key in cells}
    given |= {"H": height, "W_supported": placement.storeys.weights_above[row.level]}
    given |= {"A_columns": areas[row.level] or 1}
    steps = screening_steps(given, wanted)
    return {name: steps.values[name] for name in wanted}, steps
