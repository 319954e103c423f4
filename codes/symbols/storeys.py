"""What belongs to each storey or basement, and the checks."""

from twseismic.codes.symbols.building import DUCTILITY, HEIGHT, LABEL, WEIGHT
from twseismic.codes.symbols.forces import FORCE, SPECTRAL
from twseismic.codes.symbols.situations import named_situation
from twseismic.engine import FLAG, Domain, Number, PerRow, Rows, Symbol, Text, situation

MOMENT = Number("tf-m", least=0)
MOVEMENT = Number("m", above=0, most=10)
STRENGTH = Number("tf", above=0, most=1e7)
BASEMENT = Rows(
    {"name": LABEL, "depth": Number("m", least=0, most=200), "weight": WEIGHT},
    optional={"name": None},
    described={
        "name": ("", Text("name", "名稱")),
        "depth": ("H", Text("depth", "深度")),
        "weight": ("W_b", Text("dead load", "靜載重")),
    },
)


def per_storey(name: str, latex: str, label: Text, each: Domain, internal: bool = False) -> Symbol:
    hint = Text("Give a list, bottom up.", "請由下而上逐層填寫。")
    return Symbol(name, latex, label, PerRow("storey", each), hint=hint, internal=internal)


def _basement(name: str, latex: str, label: Text, each: Domain) -> Symbol:
    return Symbol(name, latex, label, PerRow("basement", each))


CHECKS = {
    "drift": Text("storey drift", "層間相對側向位移角"),
    "building_separation": Text("building separation", "建築物之間隔"),
    "soft_storey": Text("soft storey", "軟層"),
    "extremely_soft_storey": Text("extremely soft storey", "極軟層"),
    "mass_irregularity": Text("mass irregularity", "質量不規則性"),
    "torsional_irregularity": Text("torsional irregularity", "扭轉不規則性"),
    "weak_storey": Text("weak storey", "弱層"),
    "system_height": Text("height limit of the system", "結構系統高度限制"),
    "R_by_storey": Text("R against the R above", "各層 R 值不大於其上層"),
    "dynamic_analysis": Text("dynamic analysis", "動力分析"),
}

# fmt: off
SYMBOLS = [
    per_storey("storeys_up", "n - x", Text("storeys from this one up", "本層及以上之層數"), Number(least=1, most=300),
               internal=True),
    per_storey("elevation", "h_x", Text("height of the floor above the base", "樓版距基面之高度"), HEIGHT),
    per_storey("Wx", "W_x", Text("seismic weight of the floor", "樓層重量"), WEIGHT),
    per_storey("Fx", "F_x", Text("lateral force on the floor, without Ft", "樓層橫力（不含 Ft）"), FORCE),
    per_storey("Vx", "V_x", Text("storey shear", "層剪力"), FORCE),
    per_storey("tau", r"\tau", Text("overturning reduction", "傾倒力矩折減因子"), Number(above=0, most=1)),
    per_storey("Mx", "M_x", Text("overturning moment at the storey's foot", "層底傾倒力矩"), MOMENT),
    per_storey("Fpx", "F_{px}", Text("diaphragm force", "橫隔版設計地震力"), FORCE),
    per_storey("plan_width", "B", Text("plan dimension across the force", "垂直於地震力方向之平面尺度"), HEIGHT),
    per_storey("Ax", "A_x", Text("amplification of accidental torsion", "意外扭矩放大係數"), Number(least=1, most=3)),
    per_storey("Mt", "M_t", Text("accidental torque on the floor", "樓層意外扭矩"), MOMENT),

    Symbol("basement", "", Text("basement floors", "地下層資料"),
           BASEMENT),
    _basement("K", "K", Text("basement coefficient, design", "地下層水平震度（設計地震）"), SPECTRAL),
    _basement("K_moderate", "K^*", Text("basement coefficient, moderate", "地下層水平震度（中小度地震）"), SPECTRAL),
    _basement("K_M", "K_M", Text("basement coefficient, maximum", "地下層水平震度（最大考量地震）"), SPECTRAL),
    _basement("Fb", "F_b", Text("basement force, design", "地下層水平地震力（設計地震）"), FORCE),
    _basement("Fb_moderate", "F_b^*", Text("basement force, moderate", "地下層水平地震力（中小度地震）"), FORCE),
    _basement("Fb_M", "F_{bM}", Text("basement force, maximum", "地下層水平地震力（最大考量地震）"), FORCE),

    Symbol("V_analysis", r"V_{\mathrm{analysis}}",
           Text("base shear that gave the displacements", "位移分析所用之總橫力"),
           STRENGTH,
           hint=Text("Give it, so that they can be scaled to each edition.", "請補上，以便換算至各版之地震力。")),
    per_storey("displacement_max", r"\delta_{\max}", Text("largest displacement of the floor", "樓層最大位移"),
               MOVEMENT),
    per_storey("displacement_avg", r"\delta_{\mathrm{avg}}",
               Text("mean displacement of its two edges", "樓層兩最外點位移平均值"), MOVEMENT),
    per_storey("drift_max", r"\Delta_{\max}", Text("largest storey drift", "最大側邊層變位"), MOVEMENT),
    per_storey("drift_avg", r"\Delta_{\mathrm{avg}}", Text("mean storey drift of the two edges", "兩側邊平均層變位"),
               MOVEMENT),
    per_storey("drift_ratio", r"\theta", Text("largest drift over the storey height", "最大層間位移角"),
               Number(above=0, most=0.1)),
    Symbol("separation", "", Text("setback provided", "留設之間隔"), Number("m", least=0, most=100)),
    per_storey("stiffness", "k_x", Text("lateral stiffness", "樓層側向勁度"), Number("tf/m", above=0)),
    per_storey("strength", "V_{ux}",
               Text("ultimate storey shear, with non-structural walls", "極限層剪力強度（含非結構牆）"), STRENGTH),
    per_storey("strength_bare", "V_{ux,0}",
               Text("ultimate storey shear, without them", "極限層剪力強度（不含非結構牆）"),
               STRENGTH),
    per_storey("strength_to_add", r"\Delta V_{ux}",
               Text("strength to add, to remove a weak storey", "排除弱層破壞須增加之層剪力強度"), FORCE),
    per_storey("wall_area", "A_{wx}", Text("section area of non-structural walls", "非結構牆之牆量"),
               Number("m2", least=0)),
    per_storey("walls_count", "", Text("non-structural walls count", "計入非結構牆"),
               situation(Text("non-structural walls count", "計入非結構牆"),
                     Text("non-structural walls do not count", "不計非結構牆")), internal=True),
    per_storey("storey_R", "R_x", Text("ductility capacity of the storey's system", "各層結構系統韌性容量"), DUCTILITY),
    Symbol("V_elastic", r"V_{\mathrm{elastic}}", Text("base shear that excuses a weak storey", "免除弱層限制之總剪力"),
           FORCE),

    Symbol("regular", "", Text("free of every irregularity in tables 1-1 and 1-2", "規則性建築物"),
           situation(Text("regular building", "規則性建築物"),
                     Text("irregular building", "不規則性建築物")),
           hint=Text("Give true or false. It sets how far the base shear of a dynamic analysis is scaled up.",
                     "動力分析總橫力之調整比例依此而定；無表 1-1、表 1-2 之任何不規則性者填 true，否則填 false。")),
    Symbol("irregular_geometry", "", Text("has the vertical geometric irregularity", "具立面幾何不規則性"), FLAG,
           hint=Text("Give true or false; or regular = true.", "請填 true 或 false；或填 regular = true。")),
    Symbol("mixed_systems", "", Text("the system changes with height", "結構系統沿高度改變"),
           situation(Text("the system changes with height", "結構系統沿高度改變"),
                     Text("one system throughout", "結構系統沿高度不變"))),
    Symbol("irregular_across", "", Text("an irregularity of 3.1 in another direction", "其他方向具 3.1 節之不規則性"),
           FLAG),
    Symbol("other_across", "", Text("any other irregularity there", "其他方向具他種不規則性"), FLAG),
    Symbol("torsion_across", "", Text("torsional irregularity in the other direction", "另一方向具扭轉不規則性"), FLAG),
    named_situation("torsion_found", Text("torsional irregularity is found", "查得扭轉不規則性"),
                    Text("no torsional irregularity is found", "未查得扭轉不規則性")),
    named_situation("geometry_known", Text("the vertical geometry is known", "已知立面幾何是否規則"),
                    Text("the vertical geometry is unknown", "未知立面幾何是否規則")),
    Symbol("other_irregularity", "", Text("another irregularity is found", "查得他種不規則性"),
           situation(Text("another irregularity is found", "具他種不規則性"),
                     Text("no other irregularity is found", "無他種不規則性")), internal=True),
    Symbol("irregularity_found", "", Text("an irregularity of 3.1 is found", "查得 3.1 節之不規則性"),
           situation(Text("an irregularity of 3.1 is found", "具 3.1 節之不規則性"),
                     Text("no irregularity of 3.1 is found", "無 3.1 節之不規則性")),
           internal=True),
    Symbol("irregular_for_dynamics", "", Text("irregular as 3.1 means it", "具 3.1 節之不規則性"),
           situation(Text("irregular in stiffness, mass, geometry or torsion", "具勁度、質量、立面幾何或扭轉不規則性"),
                     Text("regular in stiffness, mass, geometry and torsion", "無勁度、質量、立面幾何及扭轉不規則性")),
           internal=True),
    Symbol("height_limited", "", Text("the system has a height limit", "結構系統有高度限制"),
           situation(Text("the system has a height limit", "結構系統有高度限制"),
                     Text("the system has no height limit", "結構系統無高度限制")), internal=True),

    named_situation("irregular", Text("irregular building", "不規則性建築物"),
                    Text("regular building", "規則性建築物")),
    named_situation("torsionally_irregular", Text("torsionally irregular", "具扭轉不規則性"),
                    Text("torsionally regular", "無扭轉不規則性")),
    *(Symbol(name, "", label, Domain(), internal=True) for name, label in CHECKS.items()),
]
