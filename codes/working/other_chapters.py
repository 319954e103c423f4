"""What chapter 2's base shear must say where another chapter modifies it, and in editions that lack that chapter."""

from twseismic.engine import Check, Declaration, Edition, Note, Refusal, Text

ISOLATED = "given(KeD) or given(Qd) or given(TeD) or given(DD)"
_DAMPED = "given(damper) or given(beta_eff) or given(sum_WD) or given(sum_WV)"
_NOT_BOTH = Refusal(needs=["damper"], wording=Text(
    "chapter 10 reduces the force of an ordinary building only. Remove the dampers; those among the isolators count "
    "in xi_eD and xi_eM.",
    "第十章之折減僅適用於一般建築物。請刪去消能元件之輸入；隔震層內之消能元件請計入 xi_eD 及 xi_eM。",
))  # fmt: skip

FOR_THE_BARE_BUILDING = Text(
    "{told} For the building alone, move these inputs under the later editions, like [edition.2024].",
    "{told}如需未裝設前之地震力，請將這些輸入移至較新版本之下，如 [edition.2024]。",
)
_NONE_HELD = Text(
    "this edition's chapters on dampers, isolation and non-building structures are not held.",
    "未收錄本版之消能、隔震及雜項工作物各章。",
)

# fmt: off
_NOT_HELD = Check("other_chapters_not_held", on="V_design", when=f"{_DAMPED} or {ISOLATED} or given(nonbuilding)",
                  then=Refusal(FOR_THE_BARE_BUILDING.fill(told=_NONE_HELD)))

_HELD: list[Declaration] = [
    Check("base_shear_replaced", on="V_design", when=f"({ISOLATED} or given(nonbuilding)) and not ({_DAMPED})",
          then=Refusal(Text(
              "does not apply. An isolated building takes VS and Vb, and a non-building structure Vh.",
              "不適用。隔震建築物請採用 VS 及 Vb，雜項工作物請採用 Vh。",
          ))),
    *(Check(f"dampers_beside_{on}", on=on, when=f"({ISOLATED} or given(nonbuilding)) and ({_DAMPED})", then=_NOT_BOTH)
      for on in ("V_design", "DD", "Vh")),
    Check("isolated_nonbuilding", on="Vh", when=ISOLATED, then=Note("limit", Text(
        "Vh and Vv are chapter 5's, for the structure without its isolators.",
        "Vh、Vv 為第五章之值，未計入隔震系統。",
    ))),
    Check("before_the_dampers", on="V_design", when=_DAMPED, then=Note("limit", Text(
        "The design base shear, Fx, Vx and Mx are chapter 2's, before the dampers reduce them.",
        "設計水平總橫力及 Fx、Vx、Mx 為第二章之值，尚未計入消能元件之折減。",
    ), advice=Text("With the dampers the force is V_damped.", "折減後之總橫力為 V_damped。"))),
]


def declarations(law: Edition) -> list[Declaration]:
    return _HELD if "DD" in law.provisions else [_NOT_HELD]
