"""What the structural system settles: the period's formula, R and the height limit."""

from collections.abc import Iterator
from functools import partial

from twseismic.codes.symbols.systems import SYSTEM_KINDS
from twseismic.codes.tw1997.ductility import SYSTEM_HEIGHT
from twseismic.codes.tw2022.systems import SYSTEMS as STAND_IN
from twseismic.codes.working.shorthand import alternative, not_held, reads, requires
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


def _kind(systems: Table, system: str) -> str:
    systems.look_up("R", system)
    return list(SYSTEM_KINDS)[int(system[0]) - 1]


def _frame(systems: Table, system: str) -> str:
    """An item that the table lacks says nothing of the period, and a given R may make it needless."""
    return str(systems.index.get((system,), [{}])[0].get("frame", "unlisted"))


# fmt: off
_OVERRULED = "not given(T_code) and given(frame) and frame != frame_used"
_PERIOD_FORMULA: list[Declaration] = [
    Working("nonstructural_walls", cases=[
        Case("given(system) and given(frame) and frame == 'other' and system_frame != 'other'"),
    ]),
    # Of the given frame and the system's, the one with the shorter period is taken.
    Working("frame_used", cases=[
        Case("'other'",      when="given(frame) and frame == 'other'"),
        Case("'other'",      when="given(nonstructural_walls) and nonstructural_walls"),
        Case("frame",        when="not given(system) or system_frame == 'unlisted'"),
        Case("'other'",      when="system_frame == 'other'"),
        Case("'rc'",         when="given(frame) and frame == 'rc'"),
        Case("system_frame", when="given(frame) or given(nonstructural_walls)"),
        Case("frame"),
    ]),
    Check("frame_overruled", on="T_code", when=_OVERRULED, then=Note("limit", Text(
        "The given kind of frame does not fit the structural system or its walls. By 2.6 the empirical period is "
        "{T_code}, which is used.",
        "給定之構造類別與結構系統或非結構牆不符；依 2.6 節，經驗公式週期取 {T_code}。",
    ), advice=Text('Give frame = "{frame_used}", not "{frame}".', '請將 frame = "{frame}" 改為 "{frame_used}"。'))),
    Check("frame_stiffer_than_system", on="frame_used",
          when="given(system) and system_frame == 'steel' and frame_used == 'rc'", then=Note("ambiguous", Text(
        "The system is a steel moment frame, but the period is the shorter one of the given kind of frame.",
        "結構系統為鋼造抗彎矩構架，但週期依給定之構造類別取較短之值。",
    ), advice=Text("Check system and frame.", "請檢查 system 及 frame。"))),
]

_WALLS_UNSTATED = "given(system) and not given(R) and not given(nonstructural_walls)"
_BY_THE_TABLE: list[Declaration] = [
    Working("system_kind", Procedure(_kind)),
    Working("system_frame", Procedure(_frame)),
    Working("system_name", Procedure(system_name)),
    Working("height_limited", Procedure(_is_limited)),
    Check("R_lowered_by_walls", on="R", then=Note("limit", Text(
        "The period is that of a frame with stiff walls, so they are taken as not separated from it, and R is {R}.",
        "週期採具剛性牆之經驗公式，故視為具未隔開之非結構牆，R 取 {R}。",
    ), advice=Text("If this direction has none, give nonstructural_walls = false.",
                   "本方向若無此種牆，請填 nonstructural_walls = false。")),
          when=f"{_WALLS_UNSTATED} and nonstructural_walls and R < systems.R(system) "
               "and not (given(R_bearing_across) and R >= R_bearing_across)"),
    *alternative("V_design", "with_walls", nonstructural_walls="True", note=Note("ambiguous", Text(
        "R is that of a system without unseparated non-structural walls. With them it is 4.0 for a moment frame and "
        "5/6 of the table's for a dual system, and the design base shear is {V_design_with_walls}.",
        "R 取無未隔開非結構牆時之值；若有此種牆，抗彎矩構架取 4.0、二元系統取表列值之 5/6，"
        "設計水平總橫力為 {V_design_with_walls}。",
    ), unsafe=True, advice=Text("Give nonstructural_walls.", "請填 nonstructural_walls。")),
                 when=f"{_WALLS_UNSTATED} and (system_frame == 'other' or not given(frame)) "
                      "and V_design_with_walls > 1.005 * V_design"),
]

_ABOVE_THE_LIMIT = Note("limit", Text(
    "At {hn} the building is above the {height_limit} limit of its system ({system_name}).",
    "建築物高 {hn}，超過此結構系統（{system_name}）之高度限制 {height_limit}。",
))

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
    # Without this, one building would take different formulas for its period in different editions.
    Working("system_kind", Procedure(partial(_kind, STAND_IN))),
    Working("system_frame", Procedure(partial(_frame, STAND_IN))),
    Check("frame_by_later_table", on="frame_used",
          when="given(system) and not given(nonstructural_walls) and (not given(frame) or frame != frame_used)",
          then=Note("assumed", Text(
        "This edition's table 1-3 is not held. For the period, the system is read as an item of the 2022 table.",
        "未收錄本版之表 1-3；決定週期公式時，結構系統以 111 年版之項次解讀。",
    ))),
]

_BEARING_WALLS_ACROSS: list[Declaration] = [
    Working("bearing_walls_across", "given(R_bearing_across) and not (given(system) and system_kind == 'bearing')"),
    Check("R_capped_across", on="R", when="not given(R) and bearing_walls_across and R < R_system",
          then=Note("limit", Text(
        "The other direction has bearing walls, so by 2.9 R is {R} here too, in place of {R_system}.",
        "另一方向有承重牆，依 2.9 節，本方向之 R 亦取 {R}，不採 {R_system}。",
    ))),
    *alternative("V_design", "bearing_R", R="R_bearing_across", note=Note("limit", Text(
        "The given R of {R} is used, but 2.9 allows no more than the {R_bearing_across} of the bearing walls in the "
        "other direction. With that, the design base shear is {V_design_bearing_R}.",
        "採用給定之 R = {R}；但依 2.9 節，不得大於另一方向承重牆之 {R_bearing_across}，"
        "依此設計水平總橫力為 {V_design_bearing_R}。",
    ), unsafe=True), when="bearing_walls_across and R > R_bearing_across"),
]


def declarations(law: Edition) -> Iterator[Declaration]:
    yield from _PERIOD_FORMULA
    # Table 5-1 has limits of its own.
    by_table_1_3 = "not (building_like and item_named)" if "structures" in law.tables else "True"
    yield requires("system_height", f"given(system) and {by_table_1_3}")
    yield requires("V_moment_frame", "given(system) and system_kind == 'dual'")
    yield Working("walls_or_bracing", cases=[
        Case("system_kind != 'moment'", when="given(system) and system_frame != 'unlisted'"),
        Case("frame == 'other'"),
    ])
    yield Working("R_bearing", cases=[Case("R", when="given(system) and system_kind == 'bearing'"), Case(MISSING)])
    if "systems" in law.tables:
        yield from _BY_THE_TABLE
        yield Check("above_height_limit", on="R", when=f"hn > height_limit and {by_table_1_3}", then=_ABOVE_THE_LIMIT)
        yield requires("R", "given(system) or item_named" if "structures" in law.tables else "given(system)")
    else:
        yield from _TABLE_NOT_HELD
    if reads(law, "R", "R_bearing_across"):
        yield from _BEARING_WALLS_ACROSS
    else:
        yield not_held("bearing_walls", Text("R across bearing walls", "承重牆另一方向 R 值"), "R_bearing_across")
