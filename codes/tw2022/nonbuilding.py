"""5.3, 5.4: a structure on the ground that is no building. Only the design earthquake applies to it."""

from pathlib import Path

from twseismic.engine import (
    Case,
    Criterion,
    Declaration,
    Provision,
    Requirement,
    Table,
)


def table(path: Path) -> Table:
    return Table("structures", path, keys=["nonbuilding"], row_names=["name_zh"],
                 number="5-1, 5-2", clause="5.2", evidence="official")  # fmt: skip


def ahead_of(general: Provision, special: Provision) -> Provision:
    """Chapter 5 modifies the rules of the other chapters (5.1), so its cases come first."""
    return general.with_branches([*special.branches, *general.branches])


# fmt: off
def _by_its_table(rule: str | Criterion) -> Case:
    return Case(when="item_named", then=[
        Case(rule, when="building_like",     clause="5.3", table="5-1"),
        Case(rule, when="not building_like", clause="5.4", table="5-2"),
    ])


R = Provision("R", clause="5.4", evidence="official", cases=[_by_its_table("structures.R(structure_item)")])
T = Provision("T", clause="5.2", evidence="official", cases=[Case("T_dyn", when="is_nonbuilding")])

DECLARATIONS: list[Declaration] = [
    table(Path(__file__).with_name("nonbuilding.csv")),

    Provision("Vh", clause="5.4", evidence="official", steps=True, assumes={"T": "s"}, cases=[
        Case("V", when="building_like", clause="5.3"),
        Case(when="not building_like", then=[
            Case("SDS * I * W / (3 * alpha_y)",        when="T < 0.06",  equation="5-1"),
            Case("I / (1.2 * alpha_y) * SaD_Fu_m * W", when="T >= 0.06", equation="5-2"),
        ]),
    ]),
    Provision("Vv", clause="5.4", evidence="official", steps=True, assumes={"T": "s"}, cases=[
        Case("Vz", when="building_like", clause="5.3"),
        Case(when="not building_like", then=[
            Case(when="T < 0.06", then=[
                Case("1/2 * Vh", when="not near_fault"),
                Case("2/3 * Vh", when="near_fault"),
            ]),
            Case("Vz", when="T >= 0.06"),
        ]),
    ]),

    Provision("item_height_limit", clause="5.4", evidence="official", cases=[
        Case("height_limit", when="on_a_tower"),  # The limit is that of the tower's system, in table 1-3.
        _by_its_table("structures.height_limit(structure_item)"),
    ]),
    Provision("nonbuilding_height", clause="5.3", evidence="official", cases=[
        Case(Criterion([Requirement("hn < item_height_limit", unit="m")]), when="structure_item == '5-1 2.2.1'",
             table="5-1"),
        _by_its_table(Criterion([Requirement("hn <= item_height_limit", when="item_height_limited", unit="m")])),
    ]),
]
