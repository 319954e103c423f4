"""Spectral values, their reduction, and the forces."""

from twseismic.codes.symbols.building import DUCTILITY
from twseismic.codes.symbols.site import AMPLIFICATION, COEFFICIENT, CORNER
from twseismic.engine import Choice, Domain, Label, Number, Symbol, Text

FORCE_NAMES = {"V": "V", "V_star": "V*", "VM": "VM"}
FORCE = Number("tf", least=0, most=1e7)
SPECTRAL = Number(above=0, most=5)
IN_PLAIN_TEXT = {
    "Fa_D": "Fa", "Fv_D": "Fv", "T0_D": "T0", "SaD_Tv": "SaD",
    "SaD_Fu_m": "(SaD/Fu)m", "SaM_FuM_m": "(SaM/FuM)m", "SaDV_Fuv_m": "(SaDV/Fuv)m",
}  # fmt: skip
"""How a label writes a symbol whose name is not what an engineer would write."""


def _far(name: str, latex: str, domain: Domain) -> Symbol:
    near = name.removesuffix("_far")
    label = Text("{name} without near faults", "不計近斷層效應之 {name}").fill(name=IN_PLAIN_TEXT.get(near, near))
    return Symbol(name, rf"{{{latex}}}^{{*}}", label, domain, internal=True)


# fmt: off
SYMBOLS = [
    Symbol("SaD", "S_{aD}", Text("design spectral acceleration", "工址設計水平譜加速度係數"), SPECTRAL),
    Symbol("SaM", "S_{aM}", Text("maximum-considered spectral acceleration", "工址最大考量水平譜加速度係數"), SPECTRAL),
    Symbol("C", "C", Text("normalised spectral acceleration", "工址正規化水平加速度反應譜係數"), SPECTRAL),
    Symbol("ZC", "ZC", Text("elastic spectral acceleration, Z times C", "彈性譜加速度係數（Z 乘 C）"), SPECTRAL),
    Symbol("Fu", "F_u", Text("force reduction factor", "結構系統地震力折減係數"), DUCTILITY),
    Symbol("FuM", "F_{uM}", Text("force reduction factor, maximum", "最大考量地震之地震力折減係數"), DUCTILITY),
    Symbol("FuM_corner", "", Text("corner period that FuM uses", "FuM 採用之轉換週期"),
           Choice({"T0M": ["T0_M"], "T0D": ["T0_D"]})),
    Symbol("T0_FuM", "T_0", Text("corner period of FuM", "FuM 之轉換週期"), CORNER, internal=True),
    Symbol("SaD_Fu_m", r"\left(\frac{S_{aD}}{F_u}\right)_m", Text("modified SaD / Fu", "修正後之 SaD / Fu"), SPECTRAL),
    Symbol("SaM_FuM_m", r"\left(\frac{S_{aM}}{F_{uM}}\right)_m", Text("modified SaM / FuM", "修正後之 SaM / FuM"),
           SPECTRAL),
    Symbol("C_Fu_m", r"\left(\frac{C}{F_u}\right)_m", Text("modified C / Fu", "修正後之 C / Fu"), SPECTRAL),

    Symbol("V", "V", Text("base shear of the design earthquake", "最小設計水平總橫力"), FORCE),
    Symbol("V_star", "V^*", Text("base shear against yield in moderate earthquakes", "避免中小度地震降伏之設計地震力"),
           FORCE),
    Symbol("VM", "V_M", Text("base shear against collapse", "避免最大考量地震崩塌之設計地震力"), FORCE),
    Symbol("V_design", r"V_{\mathrm{design}}", Text("design base shear", "設計水平總橫力"), FORCE),
    Symbol("governs", "", Text("force that governs", "控制之地震力"), Label({
        name: Text(f"{force} governs", f"由 {force} 控制") for name, force in FORCE_NAMES.items()
    })),
    Symbol("V_star_near", "", Text("V* with the near-fault effect", "計入近斷層效應之 V*"), FORCE, internal=True),
    Symbol("V_design_T0D", "", Text("design base shear with FuM at T0D", "FuM 採 T0D 之設計水平總橫力"), FORCE,
           internal=True),
    Symbol("V_design_T0M", "", Text("design base shear with FuM at T0M", "FuM 採 T0M 之設計水平總橫力"), FORCE,
           internal=True),
    Symbol("Ft", "F_t", Text("added force at the roof", "頂層外加集中橫力"), FORCE),

    _far("Fa_D_far", "F_a^D", AMPLIFICATION),
    _far("Fv_D_far", "F_v^D", AMPLIFICATION),
    _far("SDS_far", "S_{DS}", COEFFICIENT),
    _far("SD1_far", "S_{D1}", COEFFICIENT),
    _far("T0_D_far", "T_0^D", CORNER),
    _far("SaD_far", "S_{aD}", SPECTRAL),
    _far("Fu_far", "F_u", DUCTILITY),
    _far("SaD_Fu_m_far", r"\left(\frac{S_{aD}}{F_u}\right)_m", SPECTRAL),

    Symbol("R_v", "R_v", Text("ductility capacity, vertical", "垂直向韌性容量"), DUCTILITY, internal=True),
    Symbol("Ra_v", "R_{av}", Text("allowable ductility, vertical", "垂直向容許韌性容量"), DUCTILITY, internal=True),
    Symbol("Fuv", "F_{uv}", Text("force reduction factor, vertical", "垂直向地震力折減係數"), DUCTILITY),
    Symbol("SaD_Tv", "S_{aD}(T_v)", Text("SaD at the vertical period", "垂直向週期對應之 SaD"), SPECTRAL,
           internal=True),
    Symbol("SaDV", "S_{aD,V}", Text("vertical design spectral acceleration", "垂直向設計譜加速度係數"), SPECTRAL),
    Symbol("SaDV_Fuv_m", r"\left(\frac{S_{aD,V}}{F_{uv}}\right)_m", Text("modified SaDV / Fuv", "修正後之 SaDV / Fuv"),
           SPECTRAL),
    Symbol("Cv", "C_v", Text("normalised vertical spectral acceleration", "正規化垂直加速度反應譜係數"), SPECTRAL),
    Symbol("Cv_Fuv_m", r"\left(\frac{C_v}{F_{uv}}\right)_m", Text("modified Cv / Fuv", "修正後之 Cv / Fuv"), SPECTRAL),
    Symbol("Vz", "V_Z", Text("vertical force", "垂直地震力"), FORCE),
    Symbol("Kz_column", "K_{Zc}", Text("vertical coefficient on a column's own weight", "柱自重之垂直地震力係數"),
           SPECTRAL),
    Symbol("Vz_plateau", "", Text("vertical force on the spectrum's plateau", "反應譜平台段之垂直地震力"), FORCE,
           internal=True),
]
