"""Chapters 4 and 5: a component fixed to a building, and a structure that is no building."""

import re
from functools import partial

from twseismic.codes.symbols.building import DUCTILITY, HEIGHT, WEIGHT
from twseismic.codes.symbols.forces import FORCE
from twseismic.codes.symbols.situations import named_situation
from twseismic.engine import FLAG, Domain, InputError, Number, Parsed, Symbol, Text, situation
from twseismic.engine.text import plain


def _read_item(tables: tuple[str, ...], example: str, raw: object) -> str:
    found = re.fullmatch(r"(?:table|表)?\s*(\d-\d)(?:[\s:/,-]+(\S+))?", plain(str(raw)).lower())
    if not found or found[1] not in tables:
        text = Text(
            'must be a table ({tables}) and its item, like "{example}".',
            '須為表號（{tables}）加項次，如 "{example}"。',
        )
        raise InputError.of(text.fill(tables=tables, example=example))
    return " ".join(filter(None, found.groups()))


IMPORTANCE = Number(least=1, most=2)
_BY_ITEM = Text(
    'Give it, or component as an item of table 4-1 or 4-2, like "4-1 2a".',
    '請補上，或以 component 填表 4-1、4-2 之項次，如 "4-1 2a"。',
)
NONBUILDING_CHECKS = {"nonbuilding_height": Text("height limit of the structure", "雜項工作物高度限制")}

# fmt: off
COMPONENT = [
    Symbol("component", "", Text("item of table 4-1 or 4-2", "構體或設備（表 4-1、4-2 項次）"),
           Parsed(partial(_read_item, ("4-1", "4-2"), "4-1 2a"))),
    Symbol("component_name", "", Text("kind of component", "構體或設備種類"), Domain(), internal=True),
    Symbol("ap", "a_p", Text("amplification of the component", "共振放大倍數"), Number(least=1, most=5), hint=_BY_ITEM),
    Symbol("Rp", "R_p", Text("response reduction of the component", "地震反應折減係數"), DUCTILITY, hint=_BY_ITEM),
    Symbol("Rpa", "R_{pa}", Text("allowable response reduction", "容許地震反應折減係數"), DUCTILITY),
    Symbol("Ip", "I_p", Text("importance factor of the component", "構體或設備之用途係數"), IMPORTANCE,
           hint=Text("Give 1.5 if it must keep working, holds hazards or is a warehouse store's rack; otherwise 1.0.",
                     "震後須維持機能、含危險物品者及大賣場儲存架填 1.5，其餘填 1.0。")),
    Symbol("Ip_design", r"I_{p,\mathrm{design}}",
           Text("Ip, not below the building's I", "採用之 Ip（不小於建築物之 I）"),
           IMPORTANCE, internal=True),
    Symbol("hx", "h_x", Text("height of the component's floor above the base", "構體所在樓層距基面之高度"),
           Number("m", least=0, most=1000)),
    Symbol("Wp", "W_p", Text("weight of the component, in operation", "構體自重或設備操作載重"), WEIGHT),
    Symbol("Fph_unbounded", "F_{ph,0}", Text("horizontal force, before its bounds", "水平地震力（未計上下限）"), FORCE,
           internal=True),
    Symbol("Fph_max", r"F_{ph,\max}", Text("upper bound of the horizontal force", "水平地震力上限"), FORCE),
    Symbol("Fph_min", r"F_{ph,\min}", Text("lower bound of the horizontal force", "水平地震力下限"), FORCE),
    Symbol("Fph", "F_{ph}", Text("horizontal force on the component", "構體或設備之最小設計水平總橫力"), FORCE),
    Symbol("Fpv", "F_{pv}", Text("vertical force on the component", "構體或設備之最小設計垂直地震力"), FORCE),
    Symbol("cladding", "", Text("the component is exterior cladding", "構體為外圍牆版"), FLAG),
    Symbol("Fph_connector", r"F_{ph,\mathrm{c}}", Text("force on the cladding's connectors", "外牆版接合桿件之地震力"),
           FORCE),
    Symbol("Fph_fastener", r"F_{ph,\mathrm{f}}", Text("force on the cladding's fasteners", "外牆版接合元件之地震力"),
           FORCE),
]

NONBUILDING = [
    Symbol("nonbuilding", "", Text("item of table 5-1 or 5-2", "雜項工作物（表 5-1、5-2 項次）"),
           Parsed(partial(_read_item, ("5-1", "5-2"), "5-2 1.1"))),
    Symbol("structure_item", "", Text("item of table 5-1 or 5-2 that applies", "適用之表 5-1、5-2 項次"), Domain(),
           internal=True),
    Symbol("item_like_system", "", Text("the system's item in table 5-1", "結構系統於表 5-1 之項次"), Domain(),
           internal=True),
    Symbol("nonbuilding_name", "", Text("kind of structure", "雜項工作物結構型式"), Domain(), internal=True),
    Symbol("item_named", "", Text("an item of the table is named", "已指定表列項次"),
           situation(Text("structure listed in table 5-1 or 5-2", "表 5-1、5-2 所列之雜項工作物"),
                     Text("building", "建築物")), internal=True),
    Symbol("building_like", "", Text("like a building", "相似於建築結構"),
           situation(Text("like a building", "相似於建築結構"),
                     Text("unlike a building", "非相似於建築結構")), internal=True),
    named_situation("is_nonbuilding", Text("non-building structure", "雜項工作物"),
                    Text("building", "建築物")),
    named_situation("on_a_tower", Text("supported on a tower", "支承於塔架"),
                    Text("not supported on a tower", "非支承於塔架")),
    Symbol("item_height_limited", "", Text("the item has a height limit", "此項次有高度限制"),
           situation(Text("the item has a height limit", "此項次有高度限制"),
                     Text("the item has no height limit", "此項次無高度限制")), internal=True),
    Symbol("item_height_limit", r"h_{\max}", Text("height limit of the item", "表列高度限制"), HEIGHT, internal=True),
    Symbol("Vh", "V_h", Text("horizontal force on the structure", "雜項工作物之最小設計水平總橫力"), FORCE),
    Symbol("Vv", "V_v", Text("vertical force on the structure", "雜項工作物之最小設計垂直地震力"), FORCE),
    *(Symbol(name, "", label, Domain(), internal=True) for name, label in NONBUILDING_CHECKS.items()),
]
