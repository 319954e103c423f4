"""The eleven checks of a detailed evaluation: the figures that they compare, and the ranges."""

from twseismic.codes.ncree.capacity import ACCELERATION, SHEAR
from twseismic.codes.ncree.columns import MOMENT
from twseismic.codes.ncree.ranges import Range
from twseismic.engine import Declaration, Number, PerRow, Provision, Symbol, Text

TITLES = {
    1: Text("Weight per floor area", "單位樓地板面積之重量"),
    2: Text("Model of the structural system", "結構系統之模擬及設定"),
    3: Text("Axial forces in the vertical members", "垂直構件之軸力"),
    4: Text("Hinge properties", "非線性鉸之參數"),
    5: Text("Hinge positions", "非線性鉸之位置"),
    6: Text("Force against displacement of members", "構件力與位移之關係"),
    7: Text("Failure modes of members", "構件之破壞模式"),
    8: Text("Failure mode of the structure", "結構之破壞模式"),
    9: Text("Stiffness (period)", "結構之勁度（週期）"),
    10: Text("Greatest base shear", "結構之最大基底剪力強度"),
    11: Text("Performance ground acceleration", "性能最大地表加速度"),
}
FOR_A_PERSON = {
    2: Text(
        "Do the members' places, sections and supports match the building?", "構件之位置、斷面及支承是否與現況相符？"
    ),
    8: Text("Do the hinges of the pushover form the mechanism expected?", "側推分析之塑鉸分布是否符合預期之破壞機制？"),
}
"""No figure settles these checks, so the reviewer must answer them."""


def _agrees(name: str, label: Text, subject: str, against: str, clause: str, unit: str = "") -> Range:
    return Range(
        name,
        label,
        subject,
        low=f"0.95 * {against}",
        high=f"1.05 * {against}",
        against=against,
        unit=unit,
        clause=clause,
    )


# fmt: off
_IN_THE_LECTURE = [
    Range("weight_check", Text("weight per floor area", "單位樓地板面積之重量"), "unit_weight",
          low="0.90", high="1.40", unit="tf/m2", clause="NCREE 1"),
    Range("count_check", Text("members in the model", "模型之構件數"), "in_model",
          low="expected", high="expected", against="expected", clause="NCREE 2", unmet="fail"),
    Range("column_mode_check", Text("2 Mn / Hn against Vn", "2 Mn / Hn 與 Vn"), "Vb",
          high="Vn", unit="kgf", clause="NCREE 7"),
    Range("beam_mode_check", Text("(Mn+ + Mn-) / Ln against Vn", "(Mn+ + Mn-) / Ln 與 Vn"), "Vb_beam",
          high="Vn_beam", unit="kgf", clause="NCREE 7"),
    Range("joint_check", Text("columns' Mn against beams'", "強柱弱梁：柱與梁之彎矩強度和"), "Mn_columns",
          low="Mn_beams", sign="<", unit="kgf-cm", clause="NCREE 8"),
    Range("soft_check", Text("stiffness over that of the storey above", "軟層：與上層之勁度比"), "to_above",
          low="1", clause="NCREE 8"),
    Range("weak_check", Text("strength for its shear, over that above", "弱層：容量需求比與上層之比"), "to_above",
          low="1", clause="NCREE 8"),
    Range("period_check", Text("analysed over empirical period", "分析週期與經驗週期之比"), "period_ratio",
          low="0.95", high="1.90", clause="NCREE 9"),
    Range("strength_check", Text("Vmax / W", "正規化強度 Vmax / W"), "strength_ratio",
          low="0.077", high="0.28", sign="<", clause="NCREE 10"),
    Range("members_check", Text("Vmax against the first storey's columns", "Vmax 與一樓柱之側力強度和"), "Vmax",
          high="V_members", unit="tf", clause="NCREE 10"),
    Range("preliminary_check", Text("Vmax against the preliminary Vbs", "Vmax 與初評之 Vbs"), "Vmax",
          low="Vbs", sign="<", unit="tf", clause="NCREE 10"),
]
# The lecture asks only that these be close. It accepts hinges that are 2.4 % apart.
_OUR_TOLERANCES = [
    _agrees("axial_check", Text("sum of axial forces", "軸力和"), "P_sum", "W_carried", "NCREE 3", "tf"),
    _agrees("hinge_check", Text("hinge in the model", "模型之塑鉸參數"), "in_model", "expected", "NCREE 4"),
    Range("position_check", Text("position along the member", "塑鉸之相對位置"), "in_model",
          low="expected - 0.05", high="expected + 0.05", against="expected", clause="NCREE 5"),
    Range("response_check", Text("departure from the backbone", "與骨幹曲線之差（對強度之比）"), "departure",
          high="0.05", clause="NCREE 6"),
    _agrees("Vmax_check", Text("reported Vmax", "報告所載之 Vmax"), "Vmax_reported", "Vmax", "NCREE 10", "tf"),
    _agrees("Ap_check", Text("reported Ap", "報告所載之 Ap"), "Ap_reported", "Ap", "NCREE 11"),
]
RANGES = [*_IN_THE_LECTURE, *_OUR_TOLERANCES]

SYMBOLS = [
    Symbol("unit_weight", "w", Text("weight per floor area", "單位樓地板面積之重量"), Number("tf/m2", above=0)),
    Symbol("in_model", r"x_{\mathrm{model}}", Text("value in the model", "模型之值"), Number()),
    Symbol("expected", "x", Text("value expected", "應有之值"), Number()),
    Symbol("W_above", r"W_{\mathrm{above}}", Text("weight above the storey", "該層以上之重量和"),
           PerRow("storey", SHEAR)),
    Symbol("W_carried", r"W_{\mathrm{above}}", Text("weight that one storey carries", "單一樓層承受之重量"), SHEAR),
    Symbol("P_sum", r"\Sigma P", Text("sum of its axial forces", "該層垂直構件之軸力和"), Number("tf")),
    Symbol("departure", r"\epsilon", Text("departure from the backbone", "與骨幹曲線之差"), Number(least=0)),
    Symbol("Mn_columns", r"\Sigma M_{nC}", Text("columns' strength at a joint", "接頭處柱之彎矩強度和"), MOMENT),
    Symbol("Mn_beams", r"\Sigma M_{nB}", Text("beams' strength at a joint", "接頭處梁之彎矩強度和"), MOMENT),
    Symbol("to_above", "r", Text("ratio to the storey above", "與上層之比值"), Number(above=0)),
    Symbol("storey_capacity", "V_{iC}", Text("storey strength over its share of the shear", "層剪力容量與需求分配之比"),
           PerRow("storey", SHEAR)),
    Symbol("period_ratio", r"r_T", Text("analysed over empirical period", "動力分析週期與經驗週期之比"),
           Number(above=0)),
    Symbol("strength_ratio", r"r_V", Text("greatest base shear over weight", "最大基底剪力與重量之比"),
           Number(above=0)),
    Symbol("V_members", r"\Sigma V_u", Text("lateral strength of the first storey's columns", "一樓柱之側力強度和"),
           SHEAR),
    Symbol("Vmax_reported", r"V_{\max,\mathrm{report}}", Text("Vmax as reported", "報告所載之 Vmax"), SHEAR),
    Symbol("Ap_reported", r"A_{p,\mathrm{report}}", Text("Ap as reported", "報告所載之 Ap"), ACCELERATION),
    *(each.symbol for each in RANGES),
]

DECLARATIONS: list[Declaration] = [
    Provision("unit_weight", "W / floor_area", clause="NCREE 1", evidence="secondary"),
    Provision("W_above", "sum_up(Wx)", clause="NCREE 3", evidence="secondary"),
    Provision("storey_capacity", "strength * sum(Wx * phi) / sum_up(Wx * phi)", clause="NCREE 8", evidence="derived"),
    Provision("period_ratio", "T_dyn / T_code", clause="NCREE 9", evidence="secondary"),
    Provision("strength_ratio", "Vmax / W", clause="NCREE 10", evidence="secondary"),
    *(each.provision("secondary") for each in _IN_THE_LECTURE),
    *(each.provision("derived") for each in _OUR_TOLERANCES),
]
