"""What the code derives I, Vs30, the microzone and W from."""

from twseismic.codes.symbols.building import AREA, LOAD, WEIGHT
from twseismic.codes.symbols.site import MICROZONE, VELOCITY
from twseismic.codes.symbols.situations import named_situation
from twseismic.codes.symbols.soils import read_soil
from twseismic.engine import Choice, Number, Parsed, PerRow, Rows, Symbol, Text

LENGTH = Number("m", least=0, most=1000)
LAYER = Rows(
    {
        "thickness": Number("m", above=0, most=200),
        "soil": Parsed(read_soil, words={"clay": Text("clay", "黏性土層"), "sand": Text("sand", "砂質土層")}),
        "N": Number(least=0, most=300),
        "qu": Number("kgf/cm2", above=0, most=20),
        "Vs": VELOCITY,
    },
    optional=dict.fromkeys(["soil", "N", "qu", "Vs"]),
    described={
        "thickness": ("H_i", Text("thickness", "厚度")),
        "soil": ("", Text("soil", "土壤種類")),
        "N": ("N_i", Text("SPT N", "N 值")),
        "qu": ("q_u", Text("unconfined strength", "無圍壓縮強度")),
        "Vs": (r"V_{s,\mathrm{test}}", Text("measured Vs", "實測剪力波速")),
    },
)

# fmt: off
SYMBOLS = [
    Symbol("use_class", "", Text("class of use", "建築物用途分類"),
           Choice({n: [zh, f"第{zh}類", f"第{zh}類建築物"] for n, zh in enumerate("一二三四", 1)},
                  words={n: Text(f"use class {n}", f"第{zh}類建築物") for n, zh in enumerate("一二三四", 1)})),
    Symbol("floor_area", "A", Text("total floor area", "總樓地板面積"), Number("m2", above=0, most=1e7)),
    Symbol("public_area", "A_p", Text("floor area in the listed public uses", "供公眾使用之樓地板面積"), AREA),
    Symbol("assembly_area", "A_a", Text("floor area in places of assembly", "人群聚集場所之樓地板面積"), AREA),
    Symbol("class_3_area", "A_3", Text("floor area in class 3 uses", "第三類用途之樓地板面積"), AREA, internal=True),

    Symbol("dead_load", "W_D", Text("dead load, before the additions", "靜載重（未計加計項目）"), WEIGHT),
    Symbol("partition_area", "A_w", Text("floor area with movable partitions", "設活動隔間之樓地板面積"), AREA),
    Symbol("storage_load", "L_s", Text("live load of storage and book stacks", "倉庫、書庫之活載重"), LOAD),
    Symbol("contents", "W_c", Text("contents of tanks and pools", "水箱、水池之內容物重量"), LOAD),
    Symbol("W_loads", r"W_{\mathrm{loads}}", Text("dead load with its additions", "計入加計項目之靜載重"), WEIGHT,
           internal=True),

    Symbol("layer", "", Text("soil layers, top down", "土層資料（由上而下）"), LAYER),
    Symbol("log_depth", "", Text("depth of the boring log", "鑽探深度"), LENGTH, internal=True),
    Symbol("layer_top", "z_i", Text("depth to the top of the layer", "土層頂面深度"), PerRow("layer", LENGTH),
           internal=True),
    Symbol("d_i", "d_i", Text("thickness within 30 m", "30 公尺內之土層厚度"), PerRow("layer", LENGTH), internal=True),
    Symbol("N_i", "N_i", Text("SPT N used in the formula", "代入經驗式之 N 值"),
           PerRow("layer", Number(least=0, most=50)), internal=True),
    Symbol("Vs_i", "V_{si}", Text("shear-wave velocity of the layer", "土層平均剪力波速"), PerRow("layer", VELOCITY),
           internal=True),
    Symbol("travel_time", "t_i", Text("time to cross the layer", "剪力波通過土層之時間"),
           PerRow("layer", Number("s")), internal=True),

    Symbol("bedrock_depth", "", Text("depth to bedrock", "基盤深度"), LENGTH),
    named_situation("shallow_bedrock", Text("shallow bedrock", "淺基盤"),
                    Text("no shallow bedrock", "非淺基盤")),
    Symbol("design_microzone", "", Text("microzone used for design", "設計採用之微分區"), MICROZONE, internal=True),
]
