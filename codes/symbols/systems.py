"""What follows from the structural system: its kind, its period formula, and the walls that lower its R."""

from twseismic.codes.symbols.building import DUCTILITY
from twseismic.codes.symbols.forces import FORCE
from twseismic.codes.symbols.frames import FRAME
from twseismic.codes.symbols.situations import named_situation
from twseismic.engine import Choice, Label, Symbol, Text, situation

SYSTEM_KINDS = {
    "bearing": Text("bearing wall system", "承重牆系統"),
    "frame": Text("building frame system", "構架系統"),
    "moment": Text("moment frame system", "抗彎矩構架系統"),
    "dual": Text("dual system", "二元系統"),
}
"""In the order of table 1-3, whose item numbers begin with 1 to 4."""

# fmt: off
SYMBOLS = [
    Symbol("system_kind", "", Text("kind of structural system", "基本結構系統"),
           Choice(dict.fromkeys(SYSTEM_KINDS, ()), words=SYSTEM_KINDS), internal=True),
    Symbol("system_frame", "", Text("kind of frame that the system is, bare", "結構系統本身之構造類別"),
           Label({**FRAME.words, "unlisted": Text("not in the table", "表中未列")}), internal=True),
    Symbol("frame_used", "", Text("kind of frame used for the period", "週期經驗公式採用之構造類別"), FRAME,
           internal=True),
    Symbol("nonstructural_walls", "",
           Text("stiff non-structural walls, not separated from the frame", "具未隔開之非結構牆"),
           situation(Text("with unseparated non-structural walls", "具未隔開之非結構牆"),
                     Text("without unseparated non-structural walls", "無未隔開之非結構牆"))),
    named_situation("walls_or_bracing", Text("with shear walls or bracing", "具剪力牆或斜撐"),
                    Text("without shear walls or bracing", "無剪力牆及斜撐")),

    Symbol("R_system", r"R_{\mathrm{sys}}", Text("R of this direction's own system", "本向結構系統之韌性容量"),
           DUCTILITY, internal=True),
    Symbol("R_bearing", "", Text("R of this direction's bearing walls", "本向承重牆之韌性容量"), DUCTILITY,
           internal=True),
    Symbol("R_bearing_across", r"R_{\mathrm{wall}}",
           Text("R of the bearing walls in the other direction", "另一方向承重牆之韌性容量"), DUCTILITY),
    named_situation("bearing_walls_across", Text("bearing walls in the other direction only", "僅另一方向有承重牆"),
                    Text("no limit from the other direction", "不受另一方向限制")),
    Symbol("R_largest", "", Text("largest R of the table", "表列最大之韌性容量"), DUCTILITY, internal=True),
    Symbol("V_moment_frame", r"V_{\mathrm{MRF}}",
           Text("force that a dual system's moment frame resists alone", "二元系統之抗彎矩構架須單獨抵禦之地震力"),
           FORCE),
]
