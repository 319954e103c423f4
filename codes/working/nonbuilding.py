"""Chapter 5: which table and item a non-building structure is, and what it must be given."""

from twseismic.codes.working.shorthand import not_held
from twseismic.engine import MISSING, Case, Check, Declaration, Edition, Note, Procedure, Refusal, Table, Text, Working

_NEEDS_R = Text(
    'missing. Give it, or nonbuilding with its item, like "5-2 1.1".',
    '未填。請補上，或於 nonbuilding 加上項次，如 "5-2 1.1"。',
)
_NEEDS_PERIOD = Text(
    "missing. A non-building structure's period comes from analysis: the empirical formulas do not apply.",
    "未填。雜項工作物之週期須以結構力學方法求得，不適用經驗公式。",
)


def _name(structure_item: str, structures: Table) -> Text:
    return Text(structures.look_up("name_en", structure_item), structures.look_up("name_zh", structure_item))


def _names_an_item(structure_item: str) -> bool:
    return " " in structure_item


def _is_of_table_5_1(nonbuilding: str, structures: Table) -> bool:
    if _names_an_item(nonbuilding):
        structures.look_up("R", nonbuilding)  # Refuses an item that the table lacks, though a rigid one needs no R.
    return nonbuilding.startswith("5-1")


def _item_like(system: str, systems: Table) -> str:
    """Where table 5-1 lacks the system, 5.3 refers to table 1-3."""
    return str(systems.index.get((system,), [{}])[0].get("nonbuilding") or "5-1")


def _is_limited(structure_item: str, structures: Table) -> bool:
    structures.look_up("R", structure_item)
    return structures.index[structure_item,][0]["height_limit"] is not None


# fmt: off
DECLARATIONS: list[Declaration] = [
    Working("is_nonbuilding", "given(nonbuilding)"),
    Working("nonbuilding_name", Procedure(_name)),
    Working("item_like_system", Procedure(_item_like)),
    Working("structure_item", steps=True, cases=[
        Case(when="nonbuilding == '5-1' and given(system)", then=[
            Case("'5-1 2.2.2'", when="item_like_system == '5-1 2.2.1' and hn >= 10"),
            Case("item_like_system"),
        ]),
        Case("nonbuilding"),
    ]),
    Working("item_named", cases=[
        Case(Procedure(_names_an_item), when="given(nonbuilding)"),
        Case("False"),
    ]),
    Working("building_like", cases=[Case(Procedure(_is_of_table_5_1), when="given(nonbuilding)"), Case("False")]),
    Working("on_a_tower", "nonbuilding == '5-2 3'"),
    Working("item_height_limited", cases=[Case("height_limited", when="on_a_tower"), Case(Procedure(_is_limited))]),
    *(Working(name, otherwise=MISSING) for name in ("item_height_limit", "nonbuilding_height")),
    Working("R", before=[Case(Refusal(_NEEDS_R), when="given(nonbuilding) and not item_named and not building_like")]),
    Working("T", before=[
        Case(Refusal(_NEEDS_PERIOD, needs=["T_dyn"]), when="given(nonbuilding) and not period_analysed"),
    ]),

    Check("item_by_system", on="R", when="given(nonbuilding) and structure_item != nonbuilding",
          then=Note("limit", Text(
        "Table 5-1 lists this system, so its item {structure_item} applies in place of table 1-3 (5.3).",
        "表 5-1 列有此結構系統，依 5.3 節採用其項次 {structure_item}，不採表 1-3。",
    ))),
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
             "storey", "basement", "V_dynamic", "modal_mass", "vertical_earthquakes", on="Vh"),
]


def declarations(law: Edition) -> list[Declaration]:
    return DECLARATIONS if "structures" in law.tables else []
