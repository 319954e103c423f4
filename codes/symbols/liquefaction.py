"""11.1: very soft layers and liquefaction."""

from twseismic.codes.symbols.layers import GRAIN_SIZE, LENGTH, SHARE, UNIT_WEIGHT, of_each_layer, of_the_log
from twseismic.engine import FLAG, Choice, Domain, Label, Number, Series, Symbol, Text, situation

METHODS = ("HBF", "NCEER", "JRA")
EARTHQUAKES = {
    "moderate": Text("moderate earthquake", "中小度地震"),
    "design": Text("design earthquake", "設計地震"),
    "maximum": Text("maximum earthquake", "最大考量地震"),
}
_MARKS = {"moderate": "S", "design": "D", "maximum": "M"}

_SCOPES = {
    "covered": Text("to be judged", "應評估"),
    "dry": Text("above the groundwater", "位於地下水位以上"),
    "deep": Text("deeper than 20 m", "深度超過 20 公尺"),
    "deep_water": Text("groundwater deeper than 10 m", "地下水位深於 10 公尺"),
    "plastic": Text("clayey or plastic", "黏性或塑性土層"),
    "coarse": Text("too coarse", "粒徑過粗"),
}
REASONS = _SCOPES | {
    "no_N": Text("no N", "缺 N 值"),
    "no_sample": Text("no sample", "缺試樣資料"),
    "dense": Text("too dense to liquefy", "緊密而不致液化"),
}
"""Why a layer has no factor of safety; or `covered`, where it has one."""

_STRESS, _RATIO = Number("tf/m2", least=0, most=3000), Number(least=0)
_BLOWS, _FACTOR, _REDUCTION = Number(least=0, most=3000), Number(least=0, most=10), Number(least=0, most=1)


def _methods(*names: str) -> Choice:
    spellings = {name: [f"{name}法"] for name in names}
    return Choice(spellings, words={name: Text(f"{name} method", f"{name} 法") for name in names})


def _layer_situation(name: str, holds: Text, otherwise: Text) -> Symbol:
    return of_each_layer(name, "", holds, situation(holds, otherwise))


# fmt: off
def _of_an_earthquake(name: str) -> list[Symbol]:
    def label(en: str, zh: str) -> Text:
        return Text(f"{en}, {{earthquake}}", f"{{earthquake}}之{zh}").fill(earthquake=EARTHQUAKES[name])

    mark = _MARKS[name]
    return [
        Symbol(f"A_{name}", f"A_{mark}", label("ground acceleration in g", "地表水平加速度（g）"),
               Number(above=0, most=2)),
        Symbol(f"Mw_{name}", f"M_{{w,{mark}}}", label("moment magnitude", "地震矩規模"), Number(least=5, most=9.5)),
        Symbol(f"MSF_{name}", rf"\mathrm{{MSF}}_{mark}", label("magnitude scaling factor", "規模修正因子"), _FACTOR,
               internal=True),
        of_each_layer(f"CRR_{name}", rf"\mathrm{{CRR}}_{mark}", label("cyclic resistance ratio", "抗液化剪力強度比"),
                      _RATIO, internal=False),
        of_each_layer(f"CSR_{name}", rf"\mathrm{{CSR}}_{mark}", label("cyclic stress ratio", "反覆剪應力比"), _RATIO,
                      internal=False),
        of_each_layer(f"FL_{name}", f"F_{{L,{mark}}}", label("factor of safety", "抗液化安全係數"), _RATIO,
                      internal=False),
    ]


CHECKS = {"liquefaction_moderate": Text("no liquefaction in the moderate earthquake", "中小度地震不得液化")}

SYMBOLS = [
    Symbol("liquefaction", "", Text("method for liquefaction", "液化評估方法"), _methods(*METHODS),
           hint=Text("Give HBF, NCEER or JRA: the code prefers none.", "請填 HBF、NCEER 或 JRA；規範未指定何者。")),
    Symbol("groundwater", "h_w", Text("depth to groundwater", "地下水位深度"), LENGTH),
    Symbol("drilling_groundwater", "h_{w0}", Text("depth to groundwater when drilled", "鑽探時之地下水位深度"), LENGTH),
    Symbol("energy_ratio", r"\mathrm{ER}", Text("energy ratio of the hammer", "錘擊能量比"),
           Number("%", least=30, most=100)),
    Symbol("compare_methods", "", Text("the three methods side by side", "並列三種液化評估方法"), FLAG),
    *(symbol for name in EARTHQUAKES for symbol in _of_an_earthquake(name)),
    *(Symbol(name, "", label, Domain()) for name, label in CHECKS.items()),

    of_each_layer("sigma_v0", r"\sigma_{v0}", Text("total overburden stress", "垂直總覆土壓力"), _STRESS, False),
    of_each_layer("sigma_v0_eff", r"{\sigma'}_{v0}", Text("effective overburden stress", "垂直有效覆土壓力"), _STRESS,
                  False),
    of_each_layer("N1_60cs", r"\left(N_1\right)_{60cs}", Text("N corrected for fines", "考慮細料含量之修正 N 值"),
                  _BLOWS, False),
    of_each_layer("Na", "N_a", Text("N corrected for grading", "考慮土壤粒度之修正 N 值"), _BLOWS, False),
    of_each_layer("DE", "D_E", Text("reduction of soil parameters, design earthquake", "設計地震之土壤參數折減係數"),
                  _REDUCTION, False),
    of_each_layer("DE_maximum", "D_{E,M}",
                  Text("reduction of soil parameters, maximum earthquake", "最大考量地震之土壤參數折減係數"),
                  _REDUCTION, False),

    of_each_layer("z_i", "z", Text("depth at which a layer is judged", "評估深度"), LENGTH),
    of_each_layer("z_table", "z", Text("depth in the table of reductions", "查折減係數之深度"),
                  Number("m", least=0, most=20)),
    of_each_layer("weight_i", "r_t", Text("unit weight used", "採用之單位重"), UNIT_WEIGHT),
    of_each_layer("FC_i", r"\mathrm{FC}", Text("fines content used", "採用之細料含量"), SHARE),
    of_each_layer("D50_i", "D_{50}", Text("mean grain size used", "採用之平均粒徑"), GRAIN_SIZE),
    of_each_layer("sigma_drilled", r"{\sigma'}_{v0,0}",
                  Text("effective overburden stress when drilled", "鑽探時之垂直有效覆土壓力"), _STRESS),
    of_each_layer("rd_i", "r_d", Text("stress reduction with depth", "剪應力沿深度之折減係數"), _FACTOR),
    of_each_layer("N60", "N_{60}", Text("N at 60 % of the energy", "能量比 60% 之 N 值"), _BLOWS),
    of_each_layer("N72", "N_{72}", Text("N at 72 % of the energy", "能量比 72% 之 N 值"), _BLOWS),
    of_each_layer("CN_i", "C_N", Text("correction for overburden", "有效覆土應力修正係數"), _FACTOR),
    of_each_layer("N1_60", r"\left(N_1\right)_{60}", Text("N corrected for overburden", "經覆土應力修正之 N 值"),
                  _BLOWS),
    of_each_layer("N1_72", r"\left(N_1\right)_{72}", Text("N corrected for overburden", "經覆土應力修正之 N 值"),
                  _BLOWS),
    *(of_each_layer(name, latex, Text("correction for fines", "細料含量修正係數"), _FACTOR) for name, latex in [
        ("Ks_fines", "K_s"), ("alpha_fines", r"\alpha"), ("beta_fines", r"\beta"), ("C1_fines", "C_1"),
        ("C2_fines", "C_2"),
    ]),
    of_each_layer("CRR_75", r"\mathrm{CRR}_{7.5}",
                  Text("cyclic resistance ratio at magnitude 7.5", "規模 7.5 時之抗液化剪力強度比"), _RATIO),

    _layer_situation("very_soft", Text("very soft layer", "極軟弱土層"), Text("not very soft", "非極軟弱土層")),
    _layer_situation("may_be_very_soft", Text("may be very soft", "可能為極軟弱土層"),
                     Text("no sign of being very soft", "無極軟弱之跡象")),
    _layer_situation("is_saturated", Text("below the groundwater", "位於地下水位以下"), _SCOPES["dry"]),
    _layer_situation("is_judged", Text("judged", "予以評估"), Text("not judged", "不予評估")),
    _layer_situation("is_plastic", _SCOPES["plastic"], Text("sandy or of low plasticity", "砂質或低塑性土層")),
    _layer_situation("is_coarse", _SCOPES["coarse"], Text("not too coarse", "粒徑未過粗")),
    _layer_situation("is_gravel", Text("gravelly soil", "礫質土"), Text("sandy soil", "砂質土")),
    _layer_situation("has_FL", Text("with a factor of safety", "有安全係數"),
                     Text("no factor of safety is needed", "不須計算安全係數")),
    _layer_situation("may_liquefy", Text("a layer that may liquefy", "可能液化之土層"),
                     Text("a layer that cannot liquefy", "不致液化之土層")),
    of_each_layer("layer_scope", "", Text("layers to be judged", "應評估液化之土層"), Label(_SCOPES)),
    of_each_layer("layer_data", "", Text("whether a layer can be judged", "土層可否評估"), Label(REASONS)),
    of_each_layer("layer_reason", "", Text("why a layer has no factor of safety", "未計算安全係數之原因"),
                  Label(REASONS)),
    of_each_layer("layer_number", "", Text("layer", "層次"), Number()),

    of_the_log("deepest_judged", Text("deepest layer that is judged", "予以評估之最深土層"), Number()),
    of_the_log("county", Text("county or city", "縣市"), Domain()),
    of_the_log("fines_method", Text("method that corrects for fines", "細料含量之修正方法"),
               _methods("HBF", "NCEER")),
    of_the_log("log_has_water", Text("the log gives the groundwater", "鑽探資料含地下水位"), FLAG),
    of_the_log("log_has_weights", Text("the log gives unit weights", "鑽探資料含單位重"), FLAG),
    of_the_log("very_soft_layers", Text("very soft layers", "極軟弱土層"), Series()),
    of_the_log("liquefied_layers", Text("layers liquefied in the design earthquake", "設計地震下液化之土層"),
               Series()),
    *(of_the_log(f"FL_{name}", Text(f"factors of safety by {name}", f"{name} 法之抗液化安全係數"), Series())
      for name in METHODS),
]
