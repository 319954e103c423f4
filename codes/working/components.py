"""Chapter 4: a component's coefficients by its item, and its importance factor against the building's."""

from twseismic.codes.working.shorthand import alternative, any_given, requires
from twseismic.engine import Case, Check, Declaration, Edition, Note, Procedure, Table, Text, Working


def _name(component: str, components: Table) -> Text:
    return Text(components.look_up("name_en", component), components.look_up("name_zh", component))


# fmt: off
DECLARATIONS: list[Declaration] = [
    Working("component_name", Procedure(_name)),
    *(requires(name, "given(component)") for name in ("ap", "Rp")),
    Working("Ip_design", before=[Case(when="not " + any_given("I", "use_class"), then=[
        Case("Ip", when="Ip >= 1.5"),
        Case("Ip", note=Note("assumed", Text(
            "Ip may not be below the building's I, which is taken as no higher.",
            "Ip 不得小於建築物之用途係數，此處假設已符合。",
        ), unsafe=True, advice=Text("Give I.", "請填 I。"))),
    ])]),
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
          ), unsafe=True)),
    *alternative("Fph", "flexible", Note("ambiguous", Text(
        "With ap = 2.5, Fph is {Fph_flexible}.", "若取 ap = 2.5，Fph 為 {Fph_flexible}。",
    ), unsafe=True), when="not given(ap) and given(component) and component == '4-1 13a'", ap="2.5"),
    *alternative("Fph", "largest_I", Note("assumed", Text(
        "In a building with I = 1.5, Fph is {Fph_largest_I}.", "若建築物之用途係數為 1.5，Fph 為 {Fph_largest_I}。",
    ), unsafe=True), when=f"not {any_given('I', 'use_class')} and Fph_largest_I > Fph", Ip_design="1.5"),
]


def declarations(law: Edition) -> list[Declaration]:
    return DECLARATIONS if "Fph" in law.provisions else []
