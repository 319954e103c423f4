"""How a user's inputs reach NCREE's method: which input wins, what stands in for one, and what is refused."""

from twseismic.codes.ncree.preliminary import KINDS
from twseismic.engine import MISSING, Case, Check, Declaration, Note, Refusal, Text, Working

_NO_TARGET = Text(
    'missing. A performance target is held only for I = 1.0, 1.25 and 1.5, and I is {I}. State it: "Vmax", '
    '"0.8 Vmax before", "0.8 Vmax after" (the peak), or a roof displacement like "6 cm".',
    '未填。僅收錄 I = 1.0、1.25 及 1.5 之性能目標，而本案 I = {I}。請指定性能點："Vmax"、"0.8 Vmax before"（峰值前）、'
    '"0.8 Vmax after"（峰值後），或屋頂位移如 "6 cm"。',
)
_NO_LIMIT = Text(
    'missing. A drift limit is held only for I = 1.0, 1.25 and 1.5, and I is {I}. State it, as in "2 %".',
    '未填。僅收錄 I = 1.0、1.25 及 1.5 之層間位移角限值，而本案 I = {I}。請指定，如 "2 %"。',
)
_TARGET_BORROWED = Note("assumed", Text(
    "No source was found for the performance target of I = 1.0, so that of I = 1.25 is taken: Vmax.",
    "I = 1.0 之性能目標查無出處，故採 I = 1.25 之目標，即 Vmax。",
), advice=Text(
    "To state another, give pushover.point.",
    "若另有規定，請填 pushover.point。",
))  # fmt: skip
_LIMIT_BORROWED = Note("assumed", Text(
    "For I = 1.0 the limit on storey drift is taken as that of I = 1.25.",
    "I = 1.0 之層間位移角限值採 I = 1.25 之值。",
), advice=Text(
    "To state another, give pushover.drift_limit.",
    "若另有規定，請填 pushover.drift_limit。",
))  # fmt: skip
_AP_STANDS_IN = Note("limit", Text(
    "The first criterion of 8.3 is judged on Ap.",
    "8.3 節基準（一）以 Ap 判定。",
), advice=Text(
    "For the ground acceleration at full ductility, give pushover.Ac.",
    "若另有韌性用盡時之最大地表加速度，請填 pushover.Ac。",
))  # fmt: skip
_NONCONFORMING = Note("assumed", Text(
    "A beam's hoops are taken as not meeting the seismic provisions.",
    "梁箍筋假設不符合耐震特別規定。",
), advice=Text(
    "If they do, give conforming = true.",
    "若符合，請填 conforming = true。",
))  # fmt: skip


def _refused(name: str, on: str, when: str, key: str, en: str, zh: str) -> Check:
    return Check(name, on=on, when=when, then=Refusal(Text(en, zh), needs=[key]))


# fmt: off
DECLARATIONS: list[Declaration] = [
    Working("V_target", before=[Case("Vmax", when="I == 1", note=_TARGET_BORROWED)],
            otherwise=Refusal(_NO_TARGET, needs=["point"])),
    Working("drift_limit", before=[Case("0.02", when="I == 1", note=_LIMIT_BORROWED)], otherwise=Refusal(_NO_LIMIT)),
    Working("Ac", cases=[Case("Ap", note=_AP_STANDS_IN)]),

    # In the preliminary evaluation, a kind of wall counts as absent only where neither of its two figures is given.
    *(Working(f"{part}_{kind}", cases=[Case(MISSING, when=f"given({other}_{kind})"), Case("0")])
      for kind in KINDS if kind != "column" for part, other in (("tau", "A"), ("A", "tau"))),

    Working("hogging", cases=[Case("False")]),
    Working("flanged", "given(bf) or given(tf)"),
    Working("flange_compressed", "flanged and not hogging"),
    Working("d_bar", cases=[Case("h - bars.depth", when="hogging"), Case("bars.depth")]),
    Working("conforming", cases=[Case("False", note=_NONCONFORMING)]),
    Working("Mn", before=[Case(MISSING, when="not given(bars)")]),
    *(Working(name, before=[Case("Mn", when="given(Mn)"), Case(MISSING, when="not given(bars)")])
      for name in ("Mn_pos", "Mn_neg")),

    _refused("no_core", "dc", "dc <= 0", "cover",
             "leaves the section no core. Check h and cover.", "扣除保護層後已無核心斷面，請檢查 h 及 cover。"),
    _refused("crushed", "sigma", "sigma > fc", "P",
             "is more than the whole section's concrete carries. Check its unit.",
             "超過全斷面混凝土之抗壓強度，請檢查單位。"),
    _refused("no_moment", "Mn", "Mn <= 0", "P",
             "leaves the section no flexural strength. Check it, and the bars.",
             "此軸力下斷面已無彎矩強度，請檢查軸力及主筋。"),
    _refused("bars_outside", "d_bar", "largest(bars.depth) >= h", "bars",
             "a layer lies outside the section, whose h is {h} cm. Give each depth in cm from the compression face.",
             "有一排主筋位於斷面之外（h = {h} cm）。深度請以 cm 填寫，並由受壓面起算。"),
    _refused("too_much_steel", "d_bar", "sum(bars.area) > 0.12 * b * h", "bars",
             "take up more than 12 % of the section. Give each area in cm2.",
             "鋼筋量超過斷面積之 12%。斷面積請以 cm2 填寫。"),
    _refused("narrow_flange", "bf", "bf < b", "bf",
             "is less than b. Give the whole width of the flange.", "小於 b，請填翼版之全寬。"),
    _refused("thick_flange", "tf", "tf >= h", "tf",
             "is not less than h. Give the slab's thickness.", "未小於 h，請填樓版厚度。"),
]
