"""A reinforced-concrete column's strength, failure mode and hinges, in kgf and cm. Drifts are over the clear height."""

from twseismic.engine import Case, Check, Choice, Declaration, Note, Number, Provision, Symbol, Text

SIZE = Number("cm", least=5, most=1000)
SPAN = Number("cm", least=15, most=3000)
FORCE = Number("kgf", least=100, most=1e8)
MOMENT = Number("kgf-cm", least=1000, most=1e11)
DRIFT = Number("rad", least=0, most=1)
MODE = Choice(
    {"flexure": ["撓曲"], "shear": ["剪力"]}, words={"flexure": Text("flexure", "撓曲"), "shear": Text("shear", "剪力")}
)
_STRESS = Number("kgf/cm2", least=0, most=1e6)

INPUTS = ("h", "b", "fc", "fyt", "Hn", "P", "s", "cover", "d_hoop", "Ast", "bars", "Mn")
RESULTS = ("Vn", "Vb", "V_lateral", "mode", "rot_C", "rot_D", "rot_E", "shear_C", "shear_D")

MOMENT_HINGE = {"C": ("rot_C", 1.0), "D": ("rot_D", 1.0), "E": ("rot_E", 0.0)}
"""Each point's plastic rotation, and M / Mn. Without the bars, point B is known only to lie in `YIELD_SHARE`."""
SHEAR_HINGE = {"C": ("shear_C", 0.0), "D": ("shear_D", 0.0), "E": ("shear_D", 0.0)}
"""Each point's displacement over Hn, and V / Vn."""
YIELD_SHARE = (0.71, 0.95)

# fmt: off
SYMBOLS = [
    Symbol("h", "h", Text("depth in the direction of loading", "受力方向之斷面深度"), SIZE),
    Symbol("b", "b", Text("width", "斷面寬度"), SIZE),
    Symbol("fc", "f_c", Text("concrete strength", "混凝土抗壓強度"), Number("kgf/cm2", least=45, most=2000)),
    Symbol("fyt", "f_{yt}", Text("yield strength of the hoops", "箍筋降伏強度"),
           Number("kgf/cm2", least=1000, most=15000)),
    Symbol("Hn", "H_n", Text("clear height", "柱淨高"), SPAN),
    Symbol("P", "P", Text("gravity load, compression positive", "軸力（壓力為正）"), Number("kgf", least=0, most=1e8)),
    Symbol("s", "s", Text("spacing of the hoops", "箍筋間距"), Number("cm", least=2, most=100)),
    Symbol("cover", "c_c", Text("cover to the hoops", "保護層厚度"), Number("cm", least=0.5, most=15)),
    Symbol("d_hoop", "d_t", Text("diameter of the hoop bar", "箍筋直徑"), Number("cm", least=0.3, most=2.6)),
    Symbol("Ast", "A_{st}", Text("area of one set of hoop legs", "一組箍筋之總斷面積"),
           Number("cm2", least=0.1, most=60)),
    Symbol("Mn", "M_n", Text("flexural strength", "彎矩強度"), MOMENT,
           hint=Text("Give it, or the bars.", "請補上，或填主筋 bars。")),

    Symbol("d", "d", Text("effective depth", "有效深度"), SIZE),
    Symbol("dc", "d_c", Text("depth of the core", "核心混凝土深度"), Number("cm", above=0, most=1000)),
    Symbol("sigma", r"\sigma", Text("axial stress", "軸向應力"), _STRESS),
    Symbol("ft", "f_t", Text("tensile strength of the concrete", "混凝土抗拉強度"), _STRESS),
    Symbol("crack", r"\alpha", Text("angle of the shear crack", "剪力裂縫角度"), Number("rad", above=0, most=1)),
    Symbol("Ec", "E_c", Text("modulus of the concrete", "混凝土彈性模數"), _STRESS),
    Symbol("Ig", "I_g", Text("gross moment of inertia", "全斷面慣性矩"), Number("cm4", above=0)),
    Symbol("Vn", "V_n", Text("shear strength", "剪力強度"), FORCE),
    Symbol("Vb", "V_b", Text("shear at the flexural strength", "達彎矩強度時之剪力"), FORCE),
    Symbol("V_lateral", "V_u", Text("lateral strength", "側力強度"), FORCE),
    Symbol("mode", "", Text("failure mode", "破壞模式"), MODE),
    Symbol("dy", r"\delta_y", Text("drift at yield", "降伏位移角"), DRIFT),
    Symbol("ds_fit", r"\delta_{s0}", Text("drift at shear failure, before its floor", "剪力破壞位移角（未計下限）"),
           Number("rad", least=-1, most=1)),
    Symbol("ds", r"\delta_s", Text("drift at shear failure", "剪力破壞位移角"), DRIFT),
    Symbol("ductility", r"\mu", Text("displacement ductility", "位移韌性比"), Number(above=0, most=1000)),
    Symbol("k_hoop", "k", Text("share of the hoops that still acts", "箍筋強度折減係數"), Number(least=0.7, most=1)),
    Symbol("slope", "t", Text("slope of the failure plane", "軸向破壞面之斜率"), Number(above=0, most=3)),
    Symbol("da", r"\delta_a", Text("drift at axial failure", "軸向破壞位移角"), DRIFT),
    Symbol("da_shear", r"\delta_{a1}", Text("drift at axial failure, hoops whole", "軸向破壞位移角（箍筋不折減）"),
           DRIFT),
    Symbol("rot_C", r"\theta_C", Text("moment hinge: rotation at C", "彎矩鉸 C 點轉角"), DRIFT),
    Symbol("rot_D", r"\theta_D", Text("moment hinge: rotation at D", "彎矩鉸 D 點轉角"), DRIFT),
    Symbol("rot_E", r"\theta_E", Text("moment hinge: rotation at E", "彎矩鉸 E 點轉角"), DRIFT),
    Symbol("shear_C", r"\gamma_C", Text("shear hinge: drift at C", "剪力鉸 C 點位移角"), DRIFT),
    Symbol("shear_D", r"\gamma_D", Text("shear hinge: drift at D and E", "剪力鉸 D、E 點位移角"), DRIFT),
]


def _hinge(name: str, formula: str, **assumes: str) -> Provision:
    return Provision(name, formula, clause="NCREE 4", evidence="secondary", assumes=assumes)


DECLARATIONS: list[Declaration] = [
    _hinge("d", "0.8 * h"),
    _hinge("sigma", "P / (b * h)"),
    _hinge("ft", "1.06 * sqrt(fc)", fc="kgf/cm2", ft="kgf/cm2"),
    _hinge("crack", "pi / 4 - 0.5 * atan(sigma / (2 * ft * sqrt(1 + sigma / ft)))"),
    _hinge("Vn", "0.53 * (1 + sigma / 140) * sqrt(fc) * b * d + Ast * fyt * d / (s * tan(crack))",
           sigma="kgf/cm2", fc="kgf/cm2"),
    Provision("Vb", "2 * Mn / Hn", clause="NCREE 7", evidence="secondary"),
    Provision("V_lateral", "min(Vb, Vn)", clause="NCREE 10", evidence="secondary"),
    Provision("mode", clause="NCREE 7", evidence="secondary", cases=[
        Case("'flexure'", when="Vb <= Vn"),
        Case("'shear'",   when="Vb > Vn"),
    ]),

    _hinge("Ec", "15000 * sqrt(fc)", fc="kgf/cm2", Ec="kgf/cm2"),
    _hinge("Ig", "b * h^3 / 12"),
    _hinge("dy", "Vb * Hn^2 / (12 * 0.35 * Ec * Ig)"),
    _hinge("ds_fit", "0.03 + 4 * Ast / (b * s) - Vb / (133 * b * d * sqrt(fc)) - sigma / (40 * fc)", fc="kgf/cm2"),
    Provision("ds", clause="NCREE 4", evidence="secondary", cases=[
        Case("ds_fit", when="ds_fit >= 0.01"),
        Case("0.01",   when="ds_fit < 0.01", evidence="unconfirmed"),
    ]),
    _hinge("ductility", "ds / dy"),
    Provision("k_hoop", clause="NCREE 4", evidence="secondary", cases=[
        Case("1",                               when="ductility <= 2"),
        Case("1 - 0.3 * (ductility - 2) / 4", when="2 < ductility < 6"),
        Case("0.7",                             when="ductility >= 6"),
    ]),
    _hinge("dc", "h - 2 * cover - d_hoop"),
    Provision("slope", clause="NCREE 4", evidence="secondary", cases=[
        Case("tan(65 * pi / 180)", when="Hn / h >= tan(65 * pi / 180)"),
        Case("Hn / h",             when="Hn / h < tan(65 * pi / 180)", evidence="unconfirmed"),
    ]),
    _hinge("da",       "0.04 * (1 + slope^2) / (slope + P * s / (k_hoop * Ast * fyt * dc * slope))"),
    _hinge("da_shear", "0.04 * (1 + slope^2) / (slope + P * s / (Ast * fyt * dc * slope))"),

    _hinge("rot_C", "dy / 2"),
    Provision("rot_D", clause="NCREE 4", evidence="secondary", cases=[
        Case("ds - dy / 2", when="ds >= dy"),
        Case("dy / 2",      when="ds < dy", evidence="unconfirmed"),  # A backbone cannot run backwards.
    ]),
    _hinge("rot_E", "max(da, rot_D)"),
    _hinge("shear_C", "min(da_shear, 0.04)"),
    _hinge("shear_D", "10 * shear_C"),

    Check("very_short", on="V_lateral", when="Hn / h < 2.5", then=Note("limit", Text(
        "A very short column, with Hn / h under 2.5, may be weaker than these formulas say, as some were in "
        "laboratory tests.",
        "Hn / h 小於 2.5 之極短柱，實際強度可能低於公式所得，試驗中已有此例。",
    ), unsafe=True)),
    Check("shear_first", on="rot_E", when="Vb > Vn", then=Note("unconfirmed", Text(
        "The hinge formulas were matched with NCREE's program only on columns that yield in flexure first.",
        "塑鉸公式僅就撓曲先降伏之柱與國震中心程式核對過，剪力先破壞者未經核對。",
    ))),
]
