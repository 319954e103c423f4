"""R and the height limit from an edition's table of structural systems."""

from twseismic.engine import MISSING, Case, Check, Declaration, Note, Procedure, Provision, Table, Text


def system_name(system: str, systems: Table) -> Text:
    return Text(systems.look_up("name_en", system), systems.look_up("name_zh", system))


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
        Provision("height_limit", "systems.height_limit(system)", clause=clause, evidence="official"),
        Check("system_height", on="R", when="hn > height_limit", then=Note("limit", too_tall)),
    ]
