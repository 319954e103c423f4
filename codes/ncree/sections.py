"""The flexural strength of a reinforced-concrete section from its bars, in kgf and cm. Compression is positive.

These rules were inferred from the inputs and outputs of TEASPA 3.
"""

from twseismic.codes.ncree import equilibrium
from twseismic.engine import (
    FLAG,
    Case,
    Declaration,
    Number,
    PerRow,
    Procedure,
    Provision,
    Rows,
    Symbol,
    Text,
    Trials,
    situation,
)
from twseismic.engine.declarations.rules import Rule

STEEL = Number("kgf/cm2", least=1000, most=15000)
BAR_DEPTH = Number("cm", above=0, most=1000)
BAR_AREA = Number("cm2", above=0, most=2000)
_FORCE = Number("kgf")
_STRESS = Number("kgf/cm2")
_LENGTH = Number("cm", above=0, most=2000)

# fmt: off
SYMBOLS = [
    Symbol("bars", "", Text("layers of main bars", "主筋（逐排）"), Rows(
        {"depth": BAR_DEPTH, "area": BAR_AREA, "fy": STEEL},
        described={"depth": ("d_i", Text("depth", "深度")), "area": ("A_{si}", Text("area", "斷面積")),
                   "fy": ("f_{yi}", Text("yield strength", "降伏強度"))},
    )),
    Symbol("bf", "b_f", Text("width of the flange", "翼版寬度"), _LENGTH),
    Symbol("tf", "t_f", Text("thickness of the flange", "翼版厚度"), Number("cm", least=0, most=2000)),
    Symbol("hogging", "", Text("negative moment", "負彎矩"), FLAG, internal=True),
    Symbol("flanged", "", Text("T section", "T 形斷面"), FLAG, internal=True),
    Symbol("flange_compressed", "", Text("flange in compression", "翼版受壓"),
           situation(Text("flange in compression", "翼版受壓"), Text("no flange in compression", "無受壓翼版")),
           internal=True),
    Symbol("d_bar", "d_i", Text("depth of each layer from the compression face", "各排主筋至受壓面之距離"),
           PerRow("bars", BAR_DEPTH), internal=True),
    Symbol("Es", "E_s", Text("modulus of the steel", "鋼筋彈性模數"), _STRESS),
    Symbol("beta1", r"\beta_1", Text("depth of the stress block over c", "等值應力塊深度係數"),
           Number(least=0.65, most=0.85)),
    Symbol("c_n", "c", Text("depth of the neutral axis, by equilibrium", "中性軸深度（由力平衡求得）"), _LENGTH),
    Symbol("a_n", "a", Text("depth of the stress block", "等值應力塊深度"), _LENGTH),
    Symbol("C_web", "C_c", Text("force in the concrete", "混凝土壓力"), _FORCE),
    Symbol("C_flange", "C_f", Text("force in the flange's overhangs", "翼版外伸部分之壓力"), _FORCE),
    Symbol("f_bar", "f_{si}", Text("stress in each layer", "各排主筋之應力"), PerRow("bars", _STRESS)),
    Symbol("F_bar", "F_{si}", Text("force in each layer", "各排主筋之內力"), PerRow("bars", _FORCE)),
    Symbol("N_n", "N", Text("sum of the forces, equal to P", "內力和（等於 P）"), _FORCE),

    Symbol("d_deepest", r"d_{\max}", Text("depth of the deepest layer", "最外排拉力筋之深度"), BAR_DEPTH),
    Symbol("fy_deepest", "f_y", Text("yield strength of the deepest layer", "最外排拉力筋之降伏強度"), STEEL),
    Symbol("c_y", "c_y",
           Text("depth of the neutral axis at yield, by equilibrium", "降伏時之中性軸深度（由力平衡求得）"), _LENGTH),
    Symbol("curvature_y", r"\phi_y", Text("curvature at yield", "降伏曲率"), Number("rad/cm", above=0)),
    Symbol("C_y", "C_y", Text("force in the concrete at yield", "降伏時之混凝土壓力"), _FORCE),
    Symbol("f_bar_y", "f_{si,y}", Text("stress in each layer at yield", "降伏時各排主筋之應力"),
           PerRow("bars", _STRESS)),
    Symbol("F_bar_y", "F_{si,y}", Text("force in each layer at yield", "降伏時各排主筋之內力"), PerRow("bars", _FORCE)),
    Symbol("N_y", "N_y", Text("sum of the forces at yield, equal to P", "降伏時之內力和（等於 P）"), _FORCE),
    Symbol("My", "M_y", Text("moment at first yield", "降伏彎矩"), Number("kgf-cm")),
    Symbol("point_B", "M_B / M_n", Text("moment hinge: M / Mn at B", "彎矩鉸 B 點之 M / Mn"), Number(above=0, most=1)),
]


def _fy_deepest(d_bar: tuple[float, ...], bars: dict[str, tuple[float, ...]]) -> float:
    return min(fy for depth, fy in zip(d_bar, bars["fy"], strict=True) if depth == max(d_bar))


def inferred(name: str, rule: str | Rule | list[Case], steps: bool = False, **assumes: str) -> Provision:
    """A rule that no document states, but that reproduces TEASPA's output."""
    formula, cases = (None, rule) if isinstance(rule, list) else (rule, [])
    return Provision(name, formula, cases=cases, clause="NCREE 4", evidence="derived", assumes=assumes, steps=steps)


DECLARATIONS: list[Declaration] = [
    inferred("Es", "2040000"),
    inferred("beta1", fc="kgf/cm2", rule=[
        Case("0.85",                                     when="fc <= 280"),
        Case("max(0.85 - 0.05 * (fc - 280) / 70, 0.65)", when="fc > 280", evidence="unconfirmed"),
    ]),
    inferred("c_n", Trials(equilibrium.at_strength)),
    inferred("a_n", "min(beta1 * c_n, h)"),
    inferred("C_web", "0.85 * fc * b * a_n"),
    inferred("C_flange", "0.85 * fc * (bf - b) * min(a_n, tf)"),
    inferred("f_bar", "max(-bars.fy, min(bars.fy, 0.003 * Es * (c_n - d_bar) / c_n))"),
    inferred("F_bar", steps=True, rule=[
        Case("bars.area * (f_bar - 0.85 * fc)", when="d_bar < c_n"),
        Case("bars.area * f_bar",               when="d_bar >= c_n"),
    ]),
    inferred("N_n", [
        Case("C_web + sum(F_bar)",            when="not flange_compressed"),
        Case("C_web + C_flange + sum(F_bar)", when="flange_compressed"),
    ]),
    inferred("Mn", [
        Case("C_web * (h - a_n) / 2 + sum(F_bar * (h / 2 - d_bar))", when="not flange_compressed"),
        Case("C_web * (h - a_n) / 2 + C_flange * (h - min(a_n, tf)) / 2 + sum(F_bar * (h / 2 - d_bar))",
             when="flange_compressed"),
    ]),

    # At first yield the concrete is cracked and linear, with no cap on its stress.
    inferred("d_deepest", "largest(d_bar)"),
    inferred("fy_deepest", Procedure(_fy_deepest)),
    inferred("c_y", Trials(equilibrium.at_yield)),
    inferred("curvature_y", "fy_deepest / (Es * (d_deepest - c_y))"),
    inferred("C_y", "Ec * curvature_y * b * c_y^2 / 2"),
    inferred("f_bar_y", "max(-bars.fy, min(bars.fy, Es * curvature_y * (c_y - d_bar)))"),
    inferred("F_bar_y", "bars.area * (f_bar_y - Ec * curvature_y * max(c_y - d_bar, 0))"),
    inferred("N_y", "C_y + sum(F_bar_y)"),
    inferred("My", "C_y * (h / 2 - c_y / 3) + sum(F_bar_y * (h / 2 - d_bar))"),
    inferred("point_B", "min(My / Mn, 0.95)"),
]
