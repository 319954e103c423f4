"""Height and weight, from the storeys or from the loads; and the reach of the static method."""

from twseismic.engine import MISSING, Case, Check, Declaration, Note, Provision, Refusal, Restated, Text
from twseismic.engine.declarations.citations import Evidence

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
def size(period_clause: str, weight_evidence: Evidence) -> list[Declaration]:
    return [
        Provision("hn_storeys", "sum(storey.height)", clause=period_clause, evidence="derived"),
        Provision("hn", clause=period_clause, evidence="derived", cases=[
            Case("hn_storeys", when="given(storey)"),
            Case(MISSING),
        ]),
        *(Provision(name, cases=[Case("0")], clause="2.2", evidence="derived") for name in _ADDITIONS),
        # 75 kgf/m2 of partitions, a quarter of the stored live load, and all of a tank's contents.
        Provision("W_loads", "dead_load + 0.075 * partition_area + storage_load / 4 + contents",
                  clause="2.2", evidence=weight_evidence, assumes={"partition_area": "m2", "W_loads": "tf"}),
        Restated("Wx", of="W_loads",
                 using={"dead_load": "storey.weight"} | {name: f"storey.{name}" for name in _ADDITIONS}),
        Provision("W_storeys", "sum(Wx)", clause="2.2", evidence="derived"),
        Provision("W", clause="2.2", evidence="derived", cases=[
            Case("W_loads",   when="given(dead_load)"),
            Case("W_storeys", when="given(storey)"),
            Case(MISSING),
        ]),
        *map(_agrees_with_storeys, ["hn", "W"]),
        *map(_needs_dead_load, _ADDITIONS),
    ]


STATIC_METHOD_SCOPE = Check(
    "static_method_scope", on="V_design", when="given(storey) and count(storey) >= 15 or hn >= 50",
    then=Note("limit", Text(
        "From 50 m or 15 storeys a dynamic analysis is required. The static force is then what it is scaled to.",
        "高度達 50 公尺或 15 層以上須進行動力分析；靜力總橫力僅作為調整動力分析結果之依據。",
    )),
)
