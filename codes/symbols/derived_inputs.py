"""What the code derives I, the microzone and W from."""

from twseismic.codes.symbols.building import AREA, LOAD, WEIGHT
from twseismic.codes.symbols.layers import LENGTH
from twseismic.codes.symbols.site import MICROZONE
from twseismic.codes.symbols.situations import named_situation
from twseismic.engine import Choice, Number, Symbol, Text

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

    Symbol("bedrock_depth", "", Text("depth to bedrock", "基盤深度"), LENGTH),
    named_situation("shallow_bedrock", Text("shallow bedrock", "淺基盤"),
                    Text("no shallow bedrock", "非淺基盤")),
    Symbol("design_microzone", "", Text("microzone used for design", "設計採用之微分區"), MICROZONE, internal=True),
]
