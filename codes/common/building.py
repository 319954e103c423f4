"""Height and weight from the storeys, and the reach of the static method."""

from twseismic.engine import MISSING, Case, Check, Declaration, Note, Provision, Refusal, Text


def _from_storeys(name: str, field: str, clause: str) -> list[Declaration]:
    total = f"{name}_storeys"
    disagree = Text(
        f"is {{{name}}}, but the storeys add up to {{{total}}}: over 1 % apart. Mend the storeys, or leave it out.",
        f"給定值 {{{name}}} 與各層總和 {{{total}}} 相差超過 1%。請修正樓層資料，或刪去此值。",
    )
    return [
        Provision(total, f"sum(storey.{field})", clause=clause, evidence="derived"),
        Provision(name, clause=clause, evidence="derived", cases=[Case(total, when="given(storey)"), Case(MISSING)]),
        Check(
            total + "_agree",
            on=name,
            when=f"given(storey) and abs({name} / {total} - 1) > 0.01",
            then=Refusal(disagree),
        ),
    ]


def size(period_clause: str) -> list[Declaration]:
    return [*_from_storeys("hn", "height", period_clause), *_from_storeys("W", "weight", "2.2")]


STATIC_METHOD_SCOPE = Check(
    "static_method_scope",
    on="V_design",
    when="given(storey) and count(storey) >= 15 or hn >= 50",
    then=Note("limit", Text(
        "From 50 m or 15 storeys a dynamic analysis is required. The static force is then what it is scaled to.",
        "高度達 50 公尺或 15 層以上須進行動力分析；靜力總橫力僅作為調整動力分析結果之依據。",
    )),
)  # fmt: skip
