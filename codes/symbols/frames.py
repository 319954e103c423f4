"""The kinds of frame that the empirical period knows, and the words that permits and registers have for them."""

from twseismic.engine import Choice, Text

_ENDINGS = ("", "造", "構造", "結構")
MATERIALS = {
    option: [stem + ending for stem in stems.split() for ending in _ENDINGS]
    for option, stems in {
        "steel": "鋼 鋼構 鋼骨 ss sc",
        "rc": "rc src r.c. r.c s.r.c. 鋼筋混凝土 鋼筋混擬土 鋼筋混泥土 "
        "鋼骨鋼筋混凝土 鋼骨混凝土 鋼骨rc 預鑄鋼筋混凝土 預力混凝土",
        "other": "加強磚 鋼筋混凝土加強磚 rc加強磚 rb 磚 磚石 磚木 木 木石 石 土 土磚 土石 竹 混凝土空心磚 "
        "加強混凝土空心磚 壁式預鑄鋼筋混凝土 輕鋼 輕鋼構 輕鋼架 輕型鋼 冷軋型鋼 鋼架 鋼鐵 鐵 鐵骨 鐵皮",
    }.items()
}
"""A material says nothing of walls or bracing, so steel and concrete are read as bare frames."""

_SYSTEMS = {
    "steel": ["鋼構造剛構架", "鋼造剛構架", "鋼造抗彎矩構架"],
    "rc": ["rc剛構架", "src剛構架", "鋼筋混凝土剛構架", "鋼筋混凝土抗彎矩構架", "偏心斜撐", "鋼造偏心斜撐"],
    "other": ["其他", "其它", "其他構造", "剪力牆", "rc剪力牆", "承重牆", "同心斜撐"],
}

FRAME = Choice(
    {option: [*MATERIALS[option], *_SYSTEMS[option]] for option in MATERIALS},
    words={
        "steel": Text("steel moment frame", "鋼構造剛構架"),
        "rc": Text("RC or SRC moment frame, or steel EBF", "RC、SRC 剛構架或鋼造偏心斜撐"),
        "other": Text("other structure", "其他構造"),
    },
)
