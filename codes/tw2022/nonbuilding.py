"""5.3, 5.4: a structure on the ground that is no building. Only the design earthquake applies to it."""

from pathlib import Path

from twseismic.codes.common.not_held import not_held
from twseismic.engine import (
    Case,
    Check,
    Criterion,
    Declaration,
    Note,
    Procedure,
    Provision,
    Refusal,
    Requirement,
    Table,
    Text,
)

_ON_A_TOWER = "nonbuilding == '5-2 3'"  # Its height limit is that of the tower's system, in table 1-3.
_NEEDS_R = Text(
    'missing. Give it, or nonbuilding with its item, like "5-2 1.1".',
    '未填。請補上，或於 nonbuilding 加上項次，如 "5-2 1.1"。',
)
_NEEDS_PERIOD = Text(
    "missing. A non-building structure's period comes from analysis: the empirical formulas do not apply.",
    "未填。雜項工作物之週期須以結構力學方法求得，不適用經驗公式。",
)


def table(path: Path) -> Table:
    return Table("structures", path, keys=["nonbuilding"], number="5-1, 5-2", clause="5.2", evidence="official")


def _name(nonbuilding: str, structures: Table) -> Text:
    return Text(structures.look_up("name_en", nonbuilding), structures.look_up("name_zh", nonbuilding))


def _names_an_item(nonbuilding: str) -> bool:
    return " " in nonbuilding


def _is_of_table_5_1(nonbuilding: str, structures: Table) -> bool:
    if _names_an_item(nonbuilding):
        structures.look_up("R", nonbuilding)  # Refuses an item that the table lacks, though a rigid one needs no R.
    return nonbuilding.startswith("5-1")


def _is_limited(nonbuilding: str, structures: Table) -> bool:
    structures.look_up("R", nonbuilding)
    return structures.index[nonbuilding,][0]["height_limit"] is not None


def ahead_of(general: Provision, special: Provision) -> Provision:
    """Chapter 5 modifies the rules of the other chapters (5.1), so its cases come first."""
    return general.with_branches([*special.branches, *general.branches])


# fmt: off
def _by_its_table(rule: str | Criterion, when: str) -> Case:
    return Case(when=when, then=[
        Case(rule, when="building_like",     clause="5.3", table="5-1"),
        Case(rule, when="not building_like", clause="5.4", table="5-2"),
    ])


R = Provision("R", clause="5.4", evidence="official", cases=[
    _by_its_table("structures.R(nonbuilding)", when="given(nonbuilding) and item_named"),
    Case(Refusal(_NEEDS_R), when="given(nonbuilding) and not building_like"),
])
T = Provision("T", clause="5.2", evidence="official", cases=[
    Case(when="given(nonbuilding)", then=[
        Case("T_dyn", when="given(T_dyn)"),
        Case(Refusal(_NEEDS_PERIOD, needs=["T_dyn"])),
    ]),
])

DECLARATIONS: list[Declaration] = [
    table(Path(__file__).with_name("nonbuilding.csv")),
    Provision("nonbuilding_name", Procedure(_name), clause="5.2", evidence="official"),
    Provision("item_named", Procedure(_names_an_item), clause="5.2", evidence="derived"),
    Provision("building_like", clause="5.2", evidence="official", cases=[
        Case(Procedure(_is_of_table_5_1), when="given(nonbuilding)"),
        Case("False"),
    ]),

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

    Provision("item_height_limited", clause="5.2", evidence="official", cases=[
        Case("height_limited", when=_ON_A_TOWER),
        Case(Procedure(_is_limited)),
    ]),
    Provision("item_height_limit", clause="5.4", evidence="official", cases=[
        Case("height_limit", when=_ON_A_TOWER),
        _by_its_table("structures.height_limit(nonbuilding)", when="item_named"),
    ]),
    Provision("nonbuilding_height", clause="5.3", evidence="official", cases=[
        Case(Criterion([Requirement("hn < item_height_limit", unit="m")]), when="nonbuilding == '5-1 2.2.1'",
             table="5-1"),
        _by_its_table(Criterion([Requirement("hn <= item_height_limit", when="item_height_limited", unit="m")]),
                      when="item_named"),
    ]),
    Check("above_item_height", on="Vh", when="given(nonbuilding) and nonbuilding_height.verdict == 'fail'",
          then=Note("limit", Text(
              "At {hn} the structure is beyond the {item_height_limit} limit of its kind ({nonbuilding_name}).",
              "結構高 {hn}，不符此型式（{nonbuilding_name}）之高度限制 {item_height_limit}。",
          ))),
    Check("building_period_in_Vh", on="Vh", when="not given(nonbuilding) and not given(T) and not given(Vh)",
          then=Refusal(needs=["nonbuilding"], wording=Text(
              'missing. Give its table and item, like "5-2 1.1", so that a building\'s period rules are not applied.',
              '未填。請填表號及項次（如 "5-2 1.1"），以免套用建築物之週期規定。',
          ))),
    not_held("nonbuilding_storeys", Text("the forces and checks by storey of a non-building structure",
                                         "雜項工作物之各層地震力與檢核"),
             "storey", "basement", "V_dynamic", on="Vh"),
]

# From item 9 on, this printing of table 5-2 skips numbers. The 2024 amendment closes the gaps.
_RENUMBERED_LATER = " or ".join(f"nonbuilding == '5-2 {item}'" for item in ("10", "11.1", "14", "15"))
SAME_NUMBER_OTHER_ITEM = Check(
    "table_5_2_numbering", on="Vh", when=f"given(nonbuilding) and ({_RENUMBERED_LATER})",
    then=Note("ambiguous", Text(
        'This edition numbers table 5-2 unlike the next. Here {nonbuilding} is "{nonbuilding_name}".',
        "本版表 5-2 之項次與次版不同；本版之 {nonbuilding} 為「{nonbuilding_name}」。",
    )),
)
