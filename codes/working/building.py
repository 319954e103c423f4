"""The height, the weight and the period, from whichever inputs give them."""

from twseismic.codes.working.shorthand import alternative
from twseismic.engine import MISSING, Case, Check, Declaration, Edition, Note, Refusal, Text, Working

_CHECK_UNITS = Text("Check the units: a bare weight is in tf.", "請檢查單位：未標單位之重量視為 tf。")
_ADDITIONS = ("partition_area", "storage_load", "contents")


def _agrees_with_storeys(name: str) -> Check:
    total = f"{name}_storeys"
    disagree = Text(
        f"is {{{name}}}, but the storeys add up to {{{total}}}: over 1 % apart. Mend the storeys, or leave it out.",
        f"給定值 {{{name}}} 與各層總和 {{{total}}} 相差超過 1%。請修正樓層資料，或刪去此值。",
    )
    return Check(
        f"{total}_agree", on=name, when=f"given(storey) and abs({name} / {total} - 1) > 0.01", then=Refusal(disagree)
    )


def _needs_dead_load(name: str) -> Check:
    return Check(f"{name}_alone", on="W", when=f"given({name}) and (given(W) or not given(dead_load))",
                 then=Refusal(Text(
        "would not be counted. Give dead_load in place of W, or put it in each [[storey]].",
        "不會被計入。請以 dead_load 取代 W，或改填於各 [[storey]] 之下。",
    ), needs=[name]))  # fmt: skip


# fmt: off
DECLARATIONS: list[Declaration] = [
    Working("hn_storeys", "sum(storey.height)"),
    Working("storey_count", cases=[Case("count(storey)", when="given(storey)"), Case(MISSING)]),
    Working("hn", cases=[
        Case("hn_storeys", when="given(storey)"),
        Case("storey_count * storey_height", when="given(storey_count) and given(storey_height)",
             note=Note("assumed", Text(
                 "The height is taken as {storey_count} × {storey_height}.",
                 "高度以 {storey_count} 層、每層 {storey_height} 估計。",
             ), brief=Text("hn = {storey_count} × {storey_height}.", "高 {storey_count} × {storey_height}。"))),
        Case(MISSING),
    ]),
    # 樓高 may mean the height of one storey, or their number, as well as that of the building.
    Check("height_per_storey", on="hn", when="given(hn) and given(storey_count) and hn / storey_count < 2",
          then=Note("ambiguous", Text(
        "A height of {hn} is too low for {storey_count} storeys. It must be that of the whole building.",
        "高度 {hn} 與地上 {storey_count} 層顯不相當；應為整棟建築物之高度。",
    ), unsafe=True)),
    *(Working(name, cases=[Case("0")]) for name in _ADDITIONS),
    Working("W_storeys", "sum(Wx)"),
    Working("W", cases=[
        Case("W_loads",   when="given(dead_load)"),
        Case("W_storeys", when="given(storey)"),
        Case(MISSING),
    ]),
    *map(_agrees_with_storeys, ["hn", "W"]),
    *map(_needs_dead_load, _ADDITIONS),
    # Buildings weigh from about 0.05 tf/m2 (a steel shed) to 2 tf/m2. A weight in kN or kgf lies far above that.
    Check("weight_per_area", on="W", when="given(floor_area) and (W > 4 * floor_area or W < 0.02 * floor_area)",
          then=Note("limit", Text(
        "No building weighs {W} on a floor area of {floor_area}.",
        "重量 {W} 與總樓地板面積 {floor_area} 顯不相當。",
    ), advice=_CHECK_UNITS)),
    Check("weight_per_height", on="W",
          when="(given(storey) or given(W) and given(hn)) and not given(floor_area) and W > 20000 * hn",
          then=Note("limit", Text(
        "A weight of {W} is very great for a height of {hn}.",
        "重量 {W} 相對於高度 {hn} 過大。",
    ), advice=_CHECK_UNITS)),

    Check("given_period_cap", on="T", when="given(T) and not given(nonbuilding) and T > T_max", then=Note("limit", Text(
        "The given T of {T} is used, though it is above this edition's cap of {T_max}.",
        "採用給定之 T = {T}，但已超過本版上限 {T_max}。",
    ), unsafe=True, advice=Text("Give it as T_dyn to have it capped.", "若要套用上限，請改填 T_dyn。"))),
    *alternative("V_design", "capped_T", Note("limit", Text(
        "With the period at its cap of {T_max}, the design base shear is {V_design_capped_T}.",
        "若週期取上限 {T_max}，設計水平總橫力為 {V_design_capped_T}。",
    ), unsafe=True), T="T_max",
        when="given(T) and not given(nonbuilding) and T > T_max and V_design_capped_T > V_design"),
]


def declarations(law: Edition) -> list[Declaration]:
    return DECLARATIONS
