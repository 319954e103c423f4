"""The layers of a boring log, and the Vs30 that follows from them."""

from twseismic.codes.symbols.site import SITE_CLASS, VELOCITY
from twseismic.codes.symbols.soils import SOIL_KINDS, BlowCount, PlasticityIndex, UnitWeight, read_soil
from twseismic.engine import FLAG, Domain, Label, Number, Parsed, PerRow, Rows, Series, Symbol, Text

LENGTH = Number("m", least=0, most=1000)
BLOWS = BlowCount(least=0, most=300)
STRENGTH = Number("kgf/cm2", above=0, most=20)
SHARE = Number("%", least=0, most=100)
UNIT_WEIGHT = UnitWeight("tf/m3", least=0.8, most=3)
GRAIN_SIZE = Number("mm", above=0, most=1000)
_WITH_A_FORMULA = {kind: SOIL_KINDS[kind] for kind in ("clay", "sand")}

_FIELDS: dict[str, tuple[Domain, str, Text]] = {
    "thickness": (Number("m", above=0, most=200), "H_i", Text("thickness", "厚度")),
    "soil": (Parsed(read_soil, words=_WITH_A_FORMULA), "", Text("soil", "土壤種類")),
    "N": (BLOWS, "N", Text("SPT N", "N 值")),
    "qu": (STRENGTH, "q_u", Text("unconfined strength", "無圍壓縮強度")),
    "Vs": (VELOCITY, r"V_{s,\mathrm{test}}", Text("measured Vs", "實測剪力波速")),
    "depth": (Number("m", above=0, most=1000), "z_s", Text("depth of the sample", "取樣深度")),
    "unit_weight": (UNIT_WEIGHT, "r_t", Text("unit weight", "單位重")),
    "FC": (SHARE, "FC", Text("fines content", "細料含量")),
    "PI": (PlasticityIndex("%", least=0, most=500), "I_p", Text("plasticity index", "塑性指數")),
    "D50": (GRAIN_SIZE, "D_{50}", Text("mean grain size", "平均粒徑")),
    "D10": (GRAIN_SIZE, "D_{10}", Text("effective grain size", "有效粒徑")),
    "groundwater": (LENGTH, "h_w", Text("depth to groundwater", "地下水位深度")),
}
LAYER = Rows(
    {name: domain for name, (domain, _, _) in _FIELDS.items()},
    optional=dict.fromkeys(_FIELDS.keys() - {"thickness"}),
    described={name: (latex, label) for name, (_, latex, label) in _FIELDS.items()},
)


def of_each_layer(name: str, latex: str, label: Text, domain: Domain, internal: bool = True) -> Symbol:
    return Symbol(name, latex, label, PerRow("layer", domain), internal=internal)


def of_the_log(name: str, label: Text, domain: Domain) -> Symbol:
    return Symbol(name, "", label, domain, internal=True)


# fmt: off
SYMBOLS = [
    Symbol("layer", "", Text("soil layers, top down", "土層資料（由上而下）"), LAYER),
    of_the_log("log_depth", Text("depth of the boring log", "鑽探深度"), LENGTH),
    of_each_layer("layer_top", "z_i", Text("depth to the top of the layer", "土層頂面深度"), LENGTH),
    of_each_layer("d_i", "d_i", Text("thickness within 30 m", "30 公尺內之土層厚度"), LENGTH),
    of_each_layer("soil_words", "", Text("soil as written", "土壤描述"), Domain()),
    of_each_layer("soil_kind", "", Text("kind of soil", "土壤類別"), Label(SOIL_KINDS)),
    of_each_layer("blows", "", Text("N as written", "紀錄之 N 值"), BLOWS),
    of_each_layer("test_stopped", "", Text("the test stopped short", "貫入未達 30 公分"), FLAG),
    of_each_layer("needs_formula", "", Text("Vs is estimated", "Vs 須以經驗式推估"), FLAG),
    of_each_layer("soil_i", "", Text("formula used", "採用之經驗式"), Label(_WITH_A_FORMULA)),
    of_each_layer("N_i", "N_i", Text("SPT N used in the formula", "代入經驗式之 N 值"), Number(least=0, most=50)),
    of_each_layer("qu_i", "q_u", Text("qu used in the formula", "代入經驗式之無圍壓縮強度"), STRENGTH),
    of_each_layer("Vs_i", "V_{si}", Text("shear-wave velocity of the layer", "土層平均剪力波速"), VELOCITY),
    of_each_layer("travel_time", "t_i", Text("time to cross the layer", "剪力波通過土層之時間"), Number("s")),

    of_the_log("upper_bound", Text("each layer is at its highest Vs", "各土層取 Vs 之上限"), FLAG),
    of_the_log("bound_vs30", Text("Vs30 at one bound", "上限或下限之 Vs30"), VELOCITY),
    of_the_log("bound_class", Text("site class at one bound", "上限或下限之地盤種類"), SITE_CLASS),
    of_the_log("vs30_least", Text("lower bound of Vs30", "Vs30 之下限"), VELOCITY),
    of_the_log("vs30_most", Text("upper bound of Vs30", "Vs30 之上限"), VELOCITY),
    of_the_log("softest_class", Text("site class at the lower bound", "Vs30 下限之地盤種類"), SITE_CLASS),
    of_the_log("firmest_class", Text("site class at the upper bound", "Vs30 上限之地盤種類"), SITE_CLASS),
    of_the_log("log_classes", Text("site classes that the log allows", "鑽探資料可能之地盤種類"), Series()),
    of_the_log("longest_times", Text("travel times at the lower bound", "Vs 下限之通過時間"), Series("s")),
    of_the_log("shortest_times", Text("travel times at the upper bound", "Vs 上限之通過時間"), Series("s")),
    of_the_log("open_layers", Text("layers whose Vs is only bounded", "Vs 僅知範圍之土層"), Series()),
]
