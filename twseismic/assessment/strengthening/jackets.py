"""A column with a reinforced-concrete jacket. The rule is this project's own.

The two act as one section of the enlarged size, with the old concrete's strength, both sets of bars, and the new hoops
alone. The clear height and the load stay as they were.
"""

from __future__ import annotations

from collections.abc import Sequence

from attrs import evolve

from twseismic.assessment.inputs.building import AssessmentInputs
from twseismic.assessment.inputs.drawn_sections import column_layers
from twseismic.assessment.inputs.fields import FieldReader
from twseismic.assessment.inputs.measures import Jacket, JacketSection
from twseismic.assessment.inputs.members import Member, make_member, screening_steps
from twseismic.engine import InputError, Text

_OF_THE_OLD_FRAME = ("Vmax", "Ap", "Ac", "axial_failure")
"""These keys of `[pushover]` describe the building as it stands."""
_NO_BARS = Text(
    "{name} has no bars, so it cannot be given a jacket. Give its bars in place of its Mn.",
    "{name} 未填主筋，無法計算擴柱。請以 bars 取代 Mn。",
)
_NO_SUCH_COLUMN = Text(
    'storey {storey} has no column "{name}". It has {names}.', "{storey} 層沒有「{name}」柱，只有 {names}。"
)
_TOO_MANY = Text(
    "storey {storey} has only {left} columns {name} that are still without a jacket.",
    "{storey} 層尚未擴柱之 {name} 只有 {left} 支。",
)


def jacketed(column: Member, section: JacketSection, is_turned: bool) -> Member:
    """`is_turned` says that the column's h lies along Y, whereas `bars_along_h` counts the jacket's bars along X."""
    old, new, notes = column.cells, section.cells, [*section.notes]
    if "bars" not in old:
        raise InputError.of(_NO_BARS.fill(name=column.label))
    size = screening_steps({"h": old["h"], "b": old["b"], "thickness": new["thickness"]}, ["h_jacketed", "b_jacketed"])
    h, b = size.values["h_jacketed"], size.values["b_jacketed"]
    new_bars = column_layers({**new, "h": b if is_turned else h, "b": h if is_turned else b}, is_turned, notes)
    old_bars = [(depth + new["thickness"], area, fy) for depth, area, fy in old["bars"]]
    cells = {key: old[key] for key in ("name", "storey", "fc", "Hn", "P", "sill") if key in old}
    cells |= {key: new[key] for key in ("fyt", "s", "d_hoop", "Ast", "cover")}
    cells |= {"h": h, "b": b, "bars": sorted([*old_bars, *new_bars])}
    member = make_member("column", cells, column.level, column.working.rules, None, notes, size, with_point_B=False)
    return evolve(member, is_jacketed=True)


def strengthened(inputs: AssessmentInputs, jackets: Sequence[Jacket]) -> AssessmentInputs:
    """The building with these jackets and its added walls."""
    fields, columns = FieldReader(), [*inputs.columns]
    for jacket in jackets:
        with fields.at(jacket.section.place):
            at = _position(columns, jacket)
            old = columns[at]
            count = jacket.count or old.count
            new = evolve(jacketed(old, jacket.section, inputs.placement.axis == "Y"), count=count)
            columns[at : at + 1] = [evolve(old, count=old.count - count), new] if count < old.count else [new]
    fields.raise_problems()
    pushover = {key: value for key, value in inputs.pushover.items() if key not in _OF_THE_OLD_FRAME}
    return evolve(inputs, columns=columns, pushover=pushover, is_strengthened=True, answers={}, model={}, responses=())


def _position(columns: Sequence[Member], jacket: Jacket) -> int:
    own = {at: each for at, each in enumerate(columns) if each.level == jacket.level}
    if jacket.column not in (names := list(dict.fromkeys(each.name for each in own.values()))):
        raise InputError.of(_NO_SUCH_COLUMN.fill(storey=jacket.storey, name=jacket.column, names=names[:20]), "column")
    bare = [at for at, each in own.items() if each.name == jacket.column and not each.is_jacketed]
    if (left := columns[bare[0]].count if bare else 0) < (jacket.count or 1):
        raise InputError.of(_TOO_MANY.fill(storey=jacket.storey, name=jacket.column, left=left), "count")
    return bare[0]
