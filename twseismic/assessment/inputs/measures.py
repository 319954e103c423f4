"""Walls, which the user describes by a backbone, and the jackets that the user lists or asks to have sized."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from attrs import frozen

from twseismic import engine
from twseismic.assessment.inputs import drawn_sections
from twseismic.assessment.inputs.fields import FieldReader, missing, readers_of
from twseismic.assessment.inputs.placement import NAME, PLACE_DOMAINS, Placement
from twseismic.codes import screening
from twseismic.engine import FLAG, Domain, InputError, Note, Number, Parsed, Text
from twseismic.inputs.pushover.reinforcement import rows_of_cells

_WHERE = {"column": NAME, **{key: PLACE_DOMAINS[key] for key in ("storey", "storeys", "count")}}
_NEEDED = ("thickness", "bars", "fy", "hoops", "fyt", "cover")


@frozen
class Wall:
    name: str
    level: int
    count: int
    backbone: Sequence[tuple[float, float]]
    """One wall's storey displacement in cm and its shear in kgf, from the origin."""
    is_added: bool
    """Whether it belongs to the retrofit, and not to the building as it stands."""


@frozen
class JacketSection:
    """The cells are `thickness`, the new bars as drawn, and the new hoops' `s`, `d_hoop`, `Ast`, `fyt` and `cover`."""

    place: str
    cells: Mapping[str, Any]
    notes: Sequence[Note]


@frozen
class Jacket:
    """`count` columns of one name in one storey. Without a count, all the columns of that name."""

    column: str
    storey: str
    level: int
    count: int | None
    section: JacketSection


def sizing_domains(rules: engine.Edition) -> dict[str, Domain]:
    return {
        "thickness": screening.rules.symbols["thickness"].domain,
        **drawn_sections.SECTION_DOMAINS,
        **{key: rules.symbols[key].domain for key in ("fyt", "cover")},
        "bars_along_h": drawn_sections.BARS_ALONG_H,
    }


def jacket_domains(rules: engine.Edition) -> dict[str, Domain]:
    return _WHERE | sizing_domains(rules)


def read_sizing(fields: FieldReader, raw: Any, rules: engine.Edition) -> JacketSection | None:
    faults = len(fields.problems)
    cells = fields.table("sizing", raw, readers_of(sizing_domains(rules)), _NEEDED)
    with fields.at("sizing"):
        if cells and len(fields.problems) == faults:
            return _section("sizing", cells)
    return None


def read_jackets(fields: FieldReader, raw: Any, rules: engine.Edition, placement: Placement) -> list[Jacket]:
    jackets: list[Jacket] = []
    for place, row in fields.rows("jacket", raw):
        faults = len(fields.problems)
        cells = fields.table(place, row, readers_of(jacket_domains(rules)), ("column", *_NEEDED))
        with fields.at(place):
            if len(fields.problems) == faults:
                section = _section(place, {key: value for key, value in cells.items() if key not in _WHERE})
                levels, names = placement.span(cells), placement.storeys.names
                jackets += [Jacket(cells["column"], names[at], at, cells.get("count"), section) for at in levels]
    return jackets


def _section(place: str, cells: Mapping[str, Any]) -> JacketSection:
    if not drawn_sections.is_drawn(cells):
        raise missing("bars", 'give the new bars as drawn, like "12-D19".', '新增主筋請以圖說方式填寫，如 "12-D19"。')
    notes: list[Note] = []
    own = drawn_sections.with_hoops(cells, notes)
    if drawn_sections.steel_zone(own) > own["thickness"]:
        raise missing(
            "thickness", "leaves no room for the cover, the hoops and the bars. Give it in cm, for each face.",
            "不足以容納保護層、箍筋及主筋。請填每側增加之厚度（cm）。",
        )  # fmt: skip
    return JacketSection(place, own, notes)


def read_walls(fields: FieldReader, raw: Any, placement: Placement) -> list[Wall]:
    readers = readers_of(WALL_DOMAINS)
    walls: list[Wall] = []
    for number, (place, row) in enumerate(fields.rows("wall", raw), start=1):
        faults = len(fields.problems)
        with fields.of_member(place, row.get("name")), fields.at(place):
            needs_direction = placement.is_common("wall") and len(placement.directions) > 1
            cells = fields.table(place, row, readers, ("backbone", *(["direction"] if needs_direction else [])))
            if len(fields.problems) == faults and placement.serves(cells.get("direction")):
                name, count, is_added = (
                    cells.get("name", f"W{number}"),
                    cells.get("count", 1),
                    cells.get("added", False),
                )
                walls += [Wall(name, at, count, cells["backbone"], is_added) for at in placement.span(cells)]
    return walls


def _read_backbone(raw: Any) -> tuple[tuple[float, float], ...]:
    example = Text(
        "[[0.5, 60000], [1.5, 80000], [4, 0]]: the storey's displacement in cm and the wall's shear in kgf",
        "[[0.5, 60000], [1.5, 80000], [4, 0]]：層間位移（cm）及牆之剪力（kgf）",
    )
    readers = Number("cm", least=0, most=100), Number("kgf", least=0, most=1e8)
    points = [(readers[0].read(D), readers[1].read(V)) for D, V in rows_of_cells(raw, 2, example)]
    points = points if points[0] == (0, 0) else [(0.0, 0.0), *points]
    if len(points) < 2 or not all(points[1]) or any(after[0] < before[0] for before, after in pairwise(points)):
        raise InputError.of(Text(
            "must rise from the origin, and its displacements may not fall.", "須由原點上升，且位移不得減少。"
        ))  # fmt: skip
    if max(V for _, V in points) < 1000 or points[-1][0] < 0.1:
        raise InputError.of(Text(
            'is too small for a wall. Bare numbers are in cm and kgf; otherwise give the unit, as in "60 tf".',
            '數值過小。未註明單位者視為 cm 及 kgf；其他單位請註明，如 "60 tf"。',
        ))  # fmt: skip
    return tuple(points)


WALL_DOMAINS = PLACE_DOMAINS | {"direction": NAME, "backbone": Parsed(_read_backbone), "added": FLAG}
