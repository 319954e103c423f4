"""R and the height limit from an edition's table of structural systems, where that is held."""

from collections.abc import Iterator

from twseismic.codes.tw1997.ductility import SYSTEM_HEIGHT
from twseismic.codes.working.shorthand import requires
from twseismic.engine import (
    MISSING,
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Procedure,
    Refusal,
    Table,
    Text,
    Working,
)


def system_name(system: str, systems: Table) -> Text:
    return Text(systems.look_up("name_en", system), systems.look_up("name_zh", system))


def _is_limited(system: str, systems: Table) -> bool:
    systems.look_up("R", system)  # Refuses an item that the table lacks.
    return systems.index[system,][0]["height_limit"] is not None


# fmt: off
_BY_THE_TABLE: list[Declaration] = [
    Working("system_name", Procedure(system_name)),
    Working("height_limited", Procedure(_is_limited)),
    Check("above_height_limit", on="R", when="hn > height_limit", then=Note("limit", Text(
        "At {hn} the building is above the {height_limit} limit of its system ({system_name}).",
        "建築物高 {hn}，超過此結構系統（{system_name}）之高度限制 {height_limit}。",
    ))),
]

_NO_TABLE = Refusal(Text("this edition's table 1-3 is not held.", "未收錄本版之表 1-3。"), needs=["system"])
_TABLE_NOT_HELD: list[Declaration] = [
    Working("R", cases=[
        Case(Refusal(Text(
            "missing. This edition's table 1-3 is not held, so system cannot stand for R. Give R.",
            "未填。未收錄本版之表 1-3，無法由 system 查得，請填 R。",
        )), when="given(system)"),
        Case(MISSING),
    ]),
    Working("height_limited", _NO_TABLE),
    Working("height_limit", _NO_TABLE),
    Working.standing_in(SYSTEM_HEIGHT),
]


def declarations(law: Edition) -> Iterator[Declaration]:
    yield requires("system_height", "given(system)")
    if "systems" in law.tables:
        yield from _BY_THE_TABLE
        yield requires("R", "given(system) or item_named" if "structures" in law.tables else "given(system)")
    else:
        yield from _TABLE_NOT_HELD
