"""R and the height limit from an edition's table of structural systems."""

from twseismic.engine import (
    MISSING,
    Case,
    Check,
    Criterion,
    Declaration,
    Note,
    Procedure,
    Provision,
    Requirement,
    Table,
    Text,
)
from twseismic.engine.declarations.citations import Evidence


def system_name(system: str, systems: Table) -> Text:
    return Text(systems.look_up("name_en", system), systems.look_up("name_zh", system))


def height_check(clause: str, evidence: Evidence) -> Provision:
    within = Criterion([Requirement("hn <= height_limit", when="height_limited", unit="m")])
    return Provision("system_height", clause=clause, evidence=evidence, cases=[Case(within, when="given(system)")])


def _is_limited(system: str, systems: Table) -> bool:
    systems.look_up("R", system)  # Refuses an item that the table lacks.
    return systems.index[system,][0]["height_limit"] is not None


def height_limit(clause: str) -> list[Declaration]:
    return [
        Provision("height_limited", Procedure(_is_limited), clause=clause, evidence="official"),
        Provision("height_limit", "systems.height_limit(system)", clause=clause, evidence="official"),
        height_check(clause, "official"),
    ]


def ductility_capacity(clause: str) -> Provision:
    return Provision("R", clause=clause, evidence="official", cases=[
        Case("systems.R(system)", when="given(system)"),
        Case(MISSING),
    ])  # fmt: skip


def system_limits(clause: str) -> list[Declaration]:
    too_tall = Text(
        "At {hn} the building is above the {height_limit} limit of its system ({system_name}).",
        "建築物高 {hn}，超過此結構系統（{system_name}）之高度限制 {height_limit}。",
    )
    return [
        Provision("system_name", Procedure(system_name), clause=clause, evidence="official"),
        Check("above_height_limit", on="R", when="hn > height_limit", then=Note("limit", too_tall)),
    ]
