"""The factors that `--explain` splits a ratio into, and the symbols that they are computed from."""

from twseismic.engine import Number, Symbol, Text

FACTORS = {
    "period": Text("period", "週期"),
    "zoning": Text("zoning", "震區劃分"),
    "near_fault": Text("near fault", "近斷層效應"),
    "site_amplification": Text("site amplification", "工址放大"),
    "spectral_shape": Text("spectral shape", "反應譜形狀"),
    "ductility": Text("ductility", "韌性折減"),
    "modification": Text("cap or modification", "式 2-2 修正"),
    "governing_floor": Text("governing floor", "下限控制（V*、VM）"),
    "I": Text("I", "用途係數 I"),
    "alpha_y": Text("αy", "αy"),
    "W": Text("weight", "重量"),
    "given_values": Text("given values", "給定值"),
}

LINKS = {name: f"link_{name}" for name in FACTORS if name not in ("period", "zoning", "given_values")}
ZONING = ("zone_level", "zone_corner")
_SPECTRUM = ("zoning", "near_fault", "site_amplification", "spectral_shape")
HIDDEN_BY = dict.fromkeys(("SDS", "SD1", "SaD", "C"), _SPECTRUM) | dict.fromkeys(("V", "V_design"), tuple(FACTORS))
"""The factors that cannot be told apart where a symbol is given outright."""

# fmt: off
SYMBOLS = [
    Symbol("zone_level", "a_z", Text("ground acceleration of the zone", "震區之地表加速度係數"),
           Number(above=0, most=2), internal=True),
    Symbol("zone_corner", "T_z", Text("corner period of the zone", "震區之轉換週期"), Number("s", above=0, most=5),
           internal=True),
    Symbol("Sa_zone", r"S_{a,\mathrm{zone}}", Text("spectral value of the zone alone", "震區之譜加速度係數"), Number(),
           internal=True),
    Symbol("Sa_firm", r"S_{a,\mathrm{firm}}", Text("the same, with the faults", "計入近斷層效應之譜加速度係數"),
           Number(), internal=True),
    Symbol("Sa_site", r"S_{a,\mathrm{site}}", Text("the same, with the ground", "計入工址放大之譜加速度係數"), Number(),
           internal=True),
    *(Symbol(link, "", FACTORS[name] if name not in ("I", "alpha_y", "W") else Text("link of {name}",
                                                                                    "{name} 之因子").fill(name=name),
             Number("tf" if name == "W" else ""), internal=True) for name, link in LINKS.items()),
]
