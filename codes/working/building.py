"""The height, the weight and the period, from whichever inputs give them."""

from twseismic.engine import MISSING, Case, Check, Declaration, Edition, Note, Refusal, Text, Working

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
    Working("hn", cases=[Case("hn_storeys", when="given(storey)"), Case(MISSING)]),
    *(Working(name, cases=[Case("0")]) for name in _ADDITIONS),
    Working("W_storeys", "sum(Wx)"),
    Working("W", cases=[
        Case("W_loads",   when="given(dead_load)"),
        Case("W_storeys", when="given(storey)"),
        Case(MISSING),
    ]),
    *map(_agrees_with_storeys, ["hn", "W"]),
    *map(_needs_dead_load, _ADDITIONS),

    Working("period_analysed", "given(T_dyn)"),
    Check("given_period_cap", on="T", when="given(T) and not given(nonbuilding) and T > T_max", then=Note("limit", Text(
        "The given T of {T} is used, though it is above this edition's cap of {T_max}.",
        "採用給定之 T = {T}，但已超過本版上限 {T_max}。",
    ), unsafe=True, advice=Text("Give it as T_dyn to have it capped.", "若要套用上限，請改填 T_dyn。"))),
]


def declarations(law: Edition) -> list[Declaration]:
    return DECLARATIONS
