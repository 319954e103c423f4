"""What a result would be under another reading of the code, or with another input. Notes print these values."""

from twseismic.codes.symbols.forces import FORCE
from twseismic.engine import Domain, Number, Symbol, Text


def _alternatives(names: str, suffix: str, how: Text, domain: Domain = FORCE) -> list[Symbol]:
    label = Text("{name} {how}", "{how}之 {name}")
    return [
        Symbol(f"{name}_{suffix}", "", label.fill(name=name, how=how), domain, internal=True) for name in names.split()
    ]


_NEAR = Text("as at a near-fault site", "視為近斷層工址")
_FLOORED = Text("with the spectrum's floor", "計入反應譜下限")

# fmt: off
SYMBOLS = [
    *_alternatives("Vz Vz_design Vv Fpv", "near", _NEAR),
    *_alternatives("V_drift", "floored", _FLOORED),
    *_alternatives("drift damped_drift", "floored", _FLOORED, Domain()),
    *_alternatives("drift damped_drift", "floored_demand", _FLOORED, Number(least=0)),
    *_alternatives("V_design", "with_walls", Text("with non-structural walls", "具非結構牆時")),
    *_alternatives("V_design", "capped_T", Text("with the period at its cap", "週期取上限")),
    *_alternatives("Fph", "largest_I", Text("with the largest importance factor", "採最大用途係數")),
    *_alternatives("Fph", "flexible", Text("with the ap of other flexible components", "採其餘柔性設備 ap 值")),
    *_alternatives("V_design", "bearing_R", Text("with the bearing walls' R", "採承重牆 R 值")),
    *_alternatives("V_design Vh", "largest_R", Text("with the table's largest R", "採表列最大 R 值")),
    *_alternatives("Fph_connector Fph_fastener", "by_table", Text("by table 4-1", "依表 4-1 ")),
    *_alternatives("Fph", "largest_Rp", Text("with the tables' largest Rp", "採表列最大 Rp 值")),
    *_alternatives("V_design Vh VS", "largest_alpha_y", Text("with the commentary's alpha_y", "採解說所列 alpha_y")),
    Symbol("alpha_y_largest", "", Text("largest alpha_y of the commentary", "解說所列最大之 αy"),
           Number(least=1, most=2.5), internal=True),
    Symbol("Rp_largest", "", Text("largest Rp of the tables", "表列最大之 Rp"), Number(least=1, most=8), internal=True),
]
