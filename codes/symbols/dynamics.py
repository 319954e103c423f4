"""Damping, the drift force, whole spectra, and the scaling of a dynamic analysis."""

from twseismic.codes.symbols.building import ANY_PERIOD, DUCTILITY
from twseismic.codes.symbols.forces import FORCE, IN_PLAIN_TEXT, SPECTRAL
from twseismic.codes.symbols.site import CORNER
from twseismic.codes.symbols.situations import named_situation
from twseismic.engine import FLAG, Domain, Number, Symbol, Text

DAMPING = Number(above=0, most=0.99)
MODIFIER = Number(least=0.5, most=3)

_AT_A_PERIOD: dict[str, tuple[str, Domain]] = {
    "SaD": ("S_{aD}", SPECTRAL),
    "SaM": ("S_{aM}", SPECTRAL),
    "Fu": ("F_u", DUCTILITY),
    "FuM": ("F_{uM}", DUCTILITY),
    "SaD_Fu_m": (r"\left(\frac{S_{aD}}{F_u}\right)_m", SPECTRAL),
    "SaM_FuM_m": (r"\left(\frac{S_{aM}}{F_{uM}}\right)_m", SPECTRAL),
    "SaD_Tv": ("S_{aD}", SPECTRAL),
    "SaDV": ("S_{aD,V}", SPECTRAL),
    "Fuv": ("F_{uv}", DUCTILITY),
    "SaDV_Fuv_m": (r"\left(\frac{S_{aD,V}}{F_{uv}}\right)_m", SPECTRAL),
    "C": ("C", SPECTRAL),
    "Cv": ("C_v", SPECTRAL),
}


def _at(name: str, suffix: str, latex_period: str, label: Text) -> Symbol:
    latex, domain = _AT_A_PERIOD[name]
    label = label.fill(name=IN_PLAIN_TEXT.get(name, name))
    return Symbol(f"{name}_{suffix}", f"{latex}({latex_period})", label, domain, internal=True)


def _damped_corner(name: str, latex: str, label: Text) -> Symbol:
    return Symbol(
        name,
        latex,
        Text("damped corner period, {of}", "阻尼修正後之轉換週期（{of}）").fill(of=label),
        CORNER,
        internal=True,
    )


# fmt: off
SYMBOLS = [
    Symbol("damping", r"\xi", Text("damping ratio, with soil-structure interaction", "阻尼比（含土壤互制）"), DAMPING),
    Symbol("damping_v", r"\xi_v", Text("damping ratio, vertical", "垂直向阻尼比"), DAMPING),
    named_situation("damped", Text("damping other than 5 %", "阻尼比非 5%"),
                    Text("5 % damping", "阻尼比 5%")),
    named_situation("damped_v", Text("vertical damping other than 5 %", "垂直向阻尼比非 5%"),
                    Text("5 % vertical damping", "垂直向阻尼比 5%")),
    Symbol("BS", "B_S", Text("short-period damping factor", "短週期阻尼修正係數"), MODIFIER, internal=True),
    Symbol("B1", "B_1", Text("long-period damping factor", "長週期阻尼修正係數"), MODIFIER, internal=True),
    Symbol("BS_v", "B_{Sv}", Text("short-period damping factor, vertical", "垂直向短週期阻尼修正係數"), MODIFIER,
           internal=True),
    Symbol("B1_v", "B_{1v}", Text("long-period damping factor, vertical", "垂直向長週期阻尼修正係數"), MODIFIER,
           internal=True),
    _damped_corner("T0_damped", "T_0", Text("design", "設計地震")),
    _damped_corner("T0_damped_M", "T_{0M}", Text("maximum", "最大考量地震")),
    _damped_corner("T0_damped_far", "T_0^{*}", Text("without faults", "不計近斷層效應")),
    _damped_corner("T0_damped_v", "T_{0v}", Text("vertical", "垂直向")),

    Symbol("T_drift", r"T_{\Delta}", Text("period for drift, without the cap", "計算位移之週期（不受上限）"),
           ANY_PERIOD),
    *(_at(name, "drift", r"T_{\Delta}", Text("{name} for drift", "計算位移之 {name}")) for name in ("SaD", "Fu",
                                                                                               "SaD_Fu_m")),
    Symbol("SaD_unfloored", r"S_{aD,\Delta}", Text("SaD for drift, without its floor", "計算位移之 SaD（不受下限）"),
           SPECTRAL, internal=True),
    Symbol("V_drift", r"V_{\Delta}", Text("base shear for drift", "檢核層間位移角之地震力"), FORCE),

    Symbol("period", "T_i", Text("a period of the spectrum", "反應譜之週期"), ANY_PERIOD),
    *(_at(name, "curve", "T_i", Text("{name} along the spectrum", "反應譜之 {name}")) for name in _AT_A_PERIOD),
    Symbol("Sa_design", "S_a", Text("elastic design spectrum", "設計地震彈性反應譜"), SPECTRAL),
    Symbol("Sa_maximum", "S_a", Text("elastic maximum-considered spectrum", "最大考量地震彈性反應譜"), SPECTRAL),
    Symbol("Sa_vertical", "S_a", Text("elastic vertical spectrum", "垂直向彈性反應譜"), SPECTRAL),
    Symbol("Sa_design_scaled", "S_a", Text("spectrum scaled for dynamic analysis", "動力分析用之調整後反應譜"),
           SPECTRAL),
    Symbol("Sa_vertical_scaled", "S_a",
           Text("vertical spectrum scaled for dynamic analysis", "動力分析用之調整後垂直向反應譜"), SPECTRAL),
    Symbol("spectrum_factor", r"\lambda", Text("factor on the spectrum for dynamic analysis", "動力分析之調整係數"),
           Number(above=0, most=5)),

    Symbol("V_dynamic", r"V_{\mathrm{dyn}}", Text("base shear of the dynamic analysis", "動力分析所得總橫力"),
           Number("tf", above=0, most=1e7)),
    Symbol("scale_to_80", "", Text("scale a regular building to 80 %", "規則性建築物調整至 80%"), FLAG),
    named_situation("scaled_to_80", Text("scaled to 80 %", "調整至 80%"),
                    Text("not scaled to 80 %", "不採 80% 之調整")),
    Symbol("static_share", r"\eta", Text("share of the static base shear to reach", "應達靜力總橫力之比例"),
           Number(least=0.8, most=1)),
    Symbol("dynamic_scale", r"\lambda_{\mathrm{dyn}}", Text("factor on the dynamic results", "動力分析結果之放大倍數"),
           Number(least=1, most=100)),
]
