"""Chapter 9: an isolation system, taken as a whole, and the building on it."""

from twseismic.codes.symbols.building import HEIGHT, LOAD, PERIOD, WEIGHT
from twseismic.codes.symbols.dynamics import DAMPING, MODIFIER
from twseismic.codes.symbols.forces import FORCE, SPECTRAL
from twseismic.codes.symbols.situations import named_situation
from twseismic.codes.symbols.storeys import MOMENT, MOVEMENT, STRENGTH
from twseismic.engine import Domain, Number, PerRow, Symbol, Text, situation

STIFFNESS = Number("tf/m", above=0, most=1e9)
ANY_STIFFNESS = Number("tf/m", least=0, most=1e9)
ENERGY = Number("tf-m", least=0, most=1e9)
STROKE = Number("m", least=0, most=10)
_DISTANCE = Number("m", least=0, most=1000)
_OR_BILINEAR = Text("Give it, or a bilinear system's Qd, Kd and Dy.", "請補上，或填雙線性隔震系統之 Qd、Kd 及 Dy。")
_TRUE_OR_FALSE = Text("Give true or false.", "請填 true 或 false。")

CHECKS = {
    "isolation_dynamics": Text("dynamic analysis of the isolated building", "隔震建築物之動力分析"),
    "isolated_drift": Text("storey drift above the isolators", "隔震上部結構之層間位移角"),
    "isolators_in_wind": Text("isolators do not yield in the design wind", "隔震元件於設計風力下不降伏"),
    "isolated_separation": Text("separation of the isolated building", "隔震建築物之間隔"),
    "isolation_gap": Text("gap to the retaining wall", "隔震建築物與擋土壁之間距"),
}


# fmt: off
def _pair(name: str, latex: str, label: Text, domain: Domain, hint: Text | None = None,
          internal: bool = False) -> list[Symbol]:
    """`#` stands for D, the design earthquake, and for M, the maximum."""
    levels = {"D": Text("{what}, design", "{what}（設計地震）"), "M": Text("{what}, maximum", "{what}（最大考量地震）")}
    return [
        Symbol(name.replace("#", level), latex.replace("#", level), wording.fill(what=label), domain,
               hint=hint or Text("", ""), internal=internal)
        for level, wording in levels.items()
    ]


def _at_bound(name: str, bound: str, label: Text, domain: Domain) -> Symbol:
    latex = rf"{name[0]}_{{{name[1:]},\mathrm{{{bound}}}}}"
    return Symbol(f"{name}_{bound}", latex, label.fill(name=name), domain)


_LOWER = Text("{name} at the lower bound", "性質取下限之 {name}")

SYMBOLS = [
    Symbol("gravity", "g", Text("acceleration of gravity", "重力加速度"), Number("m/s2", least=9, most=10),
           internal=True),
    Symbol("W_base", "W_0", Text("weight of the slab on the isolators", "隔震系統上方底版之重量"), LOAD),
    Symbol("W_isolated", r"W_{\mathrm{iso}}", Text("weight on the isolators", "隔震系統上方之總靜載重"), WEIGHT),

    Symbol("Qd", "Q_d", Text("characteristic strength of the isolators", "隔震系統之特徵強度"), STRENGTH),
    Symbol("Kd", "K_d", Text("post-yield stiffness of the isolators", "隔震系統之降伏後勁度"), ANY_STIFFNESS),
    Symbol("Ku", "K_u", Text("elastic stiffness of the isolators", "隔震系統之彈性勁度"), STIFFNESS),
    Symbol("Dy", "D_y", Text("yield displacement of the isolators", "隔震系統之降伏位移"), STROKE,
           hint=Text("Give it (0 for a slider), or Ku.", "請補上（滑動式填 0），或填 Ku。")),
    *_pair("D#_assumed", r"D_{#,\mathrm{iter}}", Text("displacement that the iteration settles on", "迭代收斂之位移"),
           MOVEMENT, internal=True),
    *_pair("K#_bilinear", r"K_{#,\mathrm{sec}}", Text("secant stiffness of the bilinear loop", "雙線性迴圈之割線勁度"),
           STIFFNESS, internal=True),
    *_pair("A#_bilinear", r"A_{#,\mathrm{loop}}", Text("area of the bilinear loop", "雙線性迴圈之面積"), ENERGY,
           internal=True),

    *_pair("Ke#", "K_{e#}", Text("effective stiffness", "隔震系統有效勁度"), STIFFNESS, _OR_BILINEAR),
    *_pair("AT#", "A_{T#}", Text("total loop area", "遲滯迴圈面積總和"), ENERGY),
    *_pair("xi_e#", r"\xi_{e#}", Text("equivalent damping ratio", "隔震系統等效阻尼比"), DAMPING, _OR_BILINEAR),
    *_pair("Te#", "T_{e#}", Text("effective period", "有效振動週期"), PERIOD),
    *_pair("Sa#_isolated", "S_{a#}(T_{e#})",
           Text("spectral acceleration without its floor", "譜加速度係數，不受下限限制"), SPECTRAL),
    *_pair("B_#", "B_#", Text("damping factor", "阻尼比修正係數"), MODIFIER),
    *_pair("D#", "D_#", Text("displacement of the isolators", "隔震系統位移"), MOVEMENT),

    Symbol("plan_long", "d", Text("longest plan dimension", "結構最長平面尺寸"), HEIGHT),
    Symbol("plan_short", "b", Text("shortest plan dimension, across the longest", "結構最短平面尺寸"), HEIGHT),
    Symbol("eccentricity", "e_0", Text("distance from the centre of mass to the isolators' centre of rigidity",
                                       "上部結構質心與隔震系統剛心之距離"), _DISTANCE),
    Symbol("e_total", "e", Text("eccentricity, with the accidental part", "實際偏心與意外偏心之和"), _DISTANCE),
    Symbol("y_isolator", "y", Text("distance of the isolator from the centre of rigidity, across the force",
                                   "隔震元件與剛心垂直於地震力方向之距離"), _DISTANCE),
    Symbol("DTM_uncapped", "D_{TM,0}", Text("maximum total displacement, before its cap", "最大總位移（未計上限）"),
           MOVEMENT, internal=True),
    *_pair("DT#", "D_{T#}", Text("total displacement", "總位移"), MOVEMENT),

    Symbol("V_wind", r"V_{\mathrm{wind}}", Text("base shear of the design wind", "設計風力之基層剪力"), FORCE),
    Symbol("F_activation", r"F_{\mathrm{act}}", Text("force that sets the isolators moving", "啟動隔震系統所需之側力"),
           FORCE),
    Symbol("Vb", "V_b", Text("base shear below the isolators", "隔震系統下方結構之最小設計水平總橫力"), FORCE),
    Symbol("VS_unfloored", "V_{S,0}", Text("base shear above them, before its floors", "上方結構之總橫力（未計下限）"),
           FORCE, internal=True),
    Symbol("VS_floor", r"V_{S,\min}", Text("floor of the base shear above them", "上方結構總橫力之下限"), FORCE),
    Symbol("VS", "V_S", Text("base shear above the isolators", "隔震系統上方結構之最小設計水平總橫力"), FORCE),
    Symbol("Vb_dynamic_min", r"V_{b,\mathrm{dyn}}",
           Text("least design shear below, in a dynamic analysis", "動力分析時下方結構設計總橫力之下限"), FORCE),
    Symbol("VS_spectrum_min", r"V_{S,\mathrm{spectrum}}",
           Text("least shear above, in a response-spectrum analysis", "反應譜分析時上方結構總橫力之下限"), FORCE),
    Symbol("VS_history_min", r"V_{S,\mathrm{history}}",
           Text("least shear above, in a time-history analysis", "歷時分析時上方結構總橫力之下限"), FORCE),
    Symbol("time_history", "", Text("the dynamic analysis is a time history", "動力分析採非線性歷時分析"),
           situation(Text("time-history analysis", "非線性歷時分析"),
                     Text("response-spectrum analysis", "反應譜分析"))),
    Symbol("Vb_adjusted", r"V_{b,\mathrm{adj}}",
           Text("design shear below, from the dynamic analysis", "動力分析調整後之下方結構設計總橫力"), FORCE),
    Symbol("VS_adjusted", r"V_{S,\mathrm{adj}}",
           Text("design shear above, from the dynamic analysis", "動力分析調整後之上方結構設計總橫力"), FORCE),
    *_pair("D#_reduced", "{D'}_#", Text("displacement, less the superstructure's share", "計入上部結構柔度之位移"),
           MOVEMENT),
    *_pair("DT#_reduced", "{D'}_{T#}", Text("total displacement from that", "據以求得之總位移"), MOVEMENT,
           internal=True),
    Symbol("DTM_reduced_uncapped", "{D'}_{TM,0}", Text("that total before its cap", "據以求得之最大總位移（未計上限）"),
           MOVEMENT, internal=True),
    *_pair("DT#_dynamic_min", r"D_{T#,\min}",
           Text("least total displacement in a dynamic analysis", "動力分析總位移之下限"),
           MOVEMENT),
    *_pair("DT#_dynamic", r"D_{T#,\mathrm{dyn}}",
           Text("total displacement of the dynamic analysis", "動力分析所得總位移"),
           MOVEMENT),
    *_pair("DT#_adjusted", r"D_{T#,\mathrm{adj}}", Text("total displacement to design for", "設計採用之總位移"),
           MOVEMENT),
    named_situation("fixed_base_period_known", Text("the fixed-base period is known", "已知固定基礎週期"),
                    Text("the fixed-base period is unknown", "固定基礎週期未知")),
    named_situation("displacements_analysed", Text("displacements from a dynamic analysis", "位移由動力分析求得"),
                    Text("displacements by the static method", "位移依靜力分析")),
    Symbol("Dr", "D_r", Text("displacement of the roof from the slab on the isolators", "上部結構對其底版之相對位移"),
           STROKE),
    Symbol("wall_gap", r"g_{\mathrm{wall}}", Text("gap provided to the retaining wall", "與擋土壁或阻礙物之間距"),
           _DISTANCE),
    *(Symbol(f"{name}_bound", "", Text("that check at the lower bound", "性質取下限之檢核"), Domain(), internal=True)
      for name in ("isolated_separation", "isolation_gap")),

    Symbol("isolator_variation", r"\eta_v",
           Text("variation of the isolators' properties, each way", "隔震元件性質之變異範圍"),
           Number(least=0.15, most=0.5)),
    *(_at_bound(name, "bound", _LOWER, MOVEMENT) for name in ("DD", "DM", "DTD", "DTM")),
    *(_at_bound(name, "lower", _LOWER, FORCE) for name in ("Vb", "VS")),
    *(_at_bound(name, "upper", Text("{name} at the upper bound", "性質取上限之 {name}"), FORCE)
      for name in ("Vb", "VS")),
    *(_at_bound(name, "bound", Text("{name} at the worse bound", "上下限分析之最大 {name}"), FORCE)
      for name in ("Vb", "VS")),
    named_situation("bilinear_isolators", Text("bilinear isolators", "雙線性隔震系統"),
                    Text("isolators given by effective values", "以有效勁度及等效阻尼比給定之隔震系統")),
    named_situation("wind_and_yield_known", Text("wind and yield force are known", "已知設計風力及降伏力"),
                    Text("wind or yield force is unknown", "設計風力或降伏力未知")),

    Symbol("fx", "f_x", Text("force that gives the deflected shape", "求位移分布之樓層橫力"), PerRow("storey", FORCE)),
    Symbol("ux", "u_x", Text("displacement of the floor under fx", "fx 作用下之樓層位移"), PerRow("storey", MOVEMENT)),
    Symbol("F_base", "F_0", Text("lateral force on the slab on the isolators", "隔震底版之橫力"), FORCE),
    Symbol("Fx_isolated", "F_x", Text("lateral force on the floor, isolated", "隔震建築物之樓層橫力"),
           PerRow("storey", FORCE)),
    Symbol("Vx_isolated", "V_x", Text("storey shear, isolated", "隔震建築物之層剪力"), PerRow("storey", FORCE)),
    Symbol("Mx_isolated", "M_x", Text("overturning moment, isolated", "隔震建築物之層底傾倒力矩"),
           PerRow("storey", MOMENT)),

    Symbol("recentring", "", Text("the isolators give a restoring force", "隔震系統具回復力"),
           situation(Text("the isolators give a restoring force", "隔震系統具回復力"),
                     Text("the isolators give no restoring force", "隔震系統不具回復力")),
           hint=_TRUE_OR_FALSE),
    Symbol("rate_independent", "", Text("the isolators do not depend on the loading rate", "隔震系統不受加載率影響"),
           situation(Text("the isolators do not depend on the loading rate", "隔震系統不受加載率影響"),
                     Text("the isolators depend on the loading rate", "隔震系統受加載率影響")), hint=_TRUE_OR_FALSE),
    Symbol("isolated_irregular", "", Text("known to be irregular", "已知具不規則性"),
           situation(Text("irregular building", "不規則性建築物"),
                     Text("regular building", "規則性建築物")), internal=True),
    Symbol("isolated_on_soft_site", "", Text("known to be on soft ground", "已知位於軟弱地盤"),
           situation(Text("site class 3 or the Taipei basin", "第三類地盤或臺北盆地"),
                     Text("site class 1 or 2", "第一類或第二類地盤")), internal=True),
    Symbol("isolators_unsuited", "", Text("the isolators are known not to suit the static method",
                                          "已知隔震系統不適用靜力分析"),
           situation(Text("the isolators do not suit the static method", "隔震系統不適用靜力分析"),
                     Text("the isolators suit the static method", "隔震系統適用靜力分析")), internal=True),
    *(Symbol(name, "", label, Domain(), internal=True) for name, label in CHECKS.items()),
]
