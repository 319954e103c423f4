"""4.2: the forces on a part of a building, a non-structural member or a piece of equipment."""

from pathlib import Path

from twseismic.engine import MISSING, Case, Check, Declaration, Note, Procedure, Provision, Table, Text


def _name(component: str, components: Table) -> Text:
    return Text(components.look_up("name_en", component), components.look_up("name_zh", component))


# fmt: off
def _by_item(name: str) -> Provision:
    return Provision(name, clause="4.2", evidence="official", cases=[
        Case(f"components.{name}(component)", when="given(component)"),
        Case(MISSING),
    ])


DECLARATIONS: list[Declaration] = [
    Table("components", Path(__file__).with_name("components.csv"), keys=["component"],
          number="4-1, 4-2", clause="4.2", evidence="official"),
    Provision("component_name", Procedure(_name), clause="4.2", evidence="official"),
    _by_item("ap"),
    _by_item("Rp"),
    Provision("Rpa", clause="4.2", evidence="official", cases=[
        Case("1 + (Rp - 1) / 1.5", when="not basin", equation="4-2a"),
        Case("1 + (Rp - 1) / 2.0", when="basin",     equation="4-2b"),
    ]),
    Provision("Ip_design", clause="4.2", evidence="official", cases=[
        Case("max(Ip, I)", when="given(I) or given(use_class)"),
        Case("Ip", when="Ip >= 1.5"),
        Case("Ip", note=Note("assumed", Text(
            "Ip may not be below the building's I, which is taken as no higher. Give I.",
            "Ip 不得小於建築物之用途係數，此處假設已符合；請填 I。",
        ))),
    ]),

    Provision("Fph_unbounded", "0.4 * SDS * Ip_design * (ap / Rpa) * (1 + 2 * hx / hn) * Wp",
              clause="4.2", equation="4-1a", evidence="official"),
    Provision("Fph_max", "1.6 * SDS * Ip_design * Wp", clause="4.2", equation="4-1b", evidence="official"),
    Provision("Fph_min", "0.3 * SDS * Ip_design * Wp", clause="4.2", equation="4-1c", evidence="official"),
    Provision("Fph", clause="4.2", evidence="official", cases=[
        Case("Fph_min",       when="Fph_unbounded < Fph_min",             equation="4-1c"),
        Case("Fph_unbounded", when="Fph_min <= Fph_unbounded <= Fph_max", equation="4-1a"),
        Case("Fph_max",       when="Fph_unbounded > Fph_max",             equation="4-1b"),
    ]),
    Provision("Fpv", clause="4.2", evidence="official", cases=[
        Case("1/2 * Fph", when="not near_fault", equation="4-3a"),
        Case("2/3 * Fph", when="near_fault",     equation="4-3b"),
    ]),

    Check("Ip_raised", on="Ip_design", when="Ip_design > Ip", then=Note("limit", Text(
        "Ip may not be below the building's I, so {Ip_design} is used in place of the given {Ip}.",
        "Ip 不得小於建築物之用途係數，故以 {Ip_design} 取代給定之 {Ip}。",
    ))),
    Check("component_above_roof", on="Fph_unbounded", when="hx > hn", then=Note("limit", Text(
        "hx ({hx}) is above the roof ({hn}). It is used as given; the clause means the floor that carries the part.",
        "hx（{hx}）高於屋頂（{hn}），仍依給定值計算；條文所指為構體所在樓層之高度。",
    ))),
    Check("flexible_component_13a", on="ap", when="not given(ap) and component == '4-1 13a'",
          then=Note("ambiguous", Text(
              "Table 4-1 prints ap = 1.0 for item 13a, and 2.5 for the other flexible components. 1.0 is used.",
              "表 4-1 第 13a 項之 ap 為 1.0，其餘柔性設備均為 2.5；此處依表採用 1.0。",
          ))),
]
