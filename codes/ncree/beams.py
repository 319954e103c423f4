"""A reinforced-concrete beam's strengths, failure mode and hinges, in kgf and cm."""

from twseismic.codes.ncree.columns import DRIFT, FORCE, MODE, MOMENT, SPAN
from twseismic.codes.ncree.sections import inferred
from twseismic.engine import FLAG, Case, Declaration, Number, PerRow, Provision, Restated, Supposing, Symbol, Text

INPUTS = ("h", "b", "bf", "tf", "fc", "bars", "fyt", "Ln", "s", "Ast", "conforming", "Mn", "Mn_pos", "Mn_neg")
RESULTS = {"Vn": "Vn_beam", "Vb": "Vb_beam", "mode": "mode_beam", "shear_E": "shear_E"}
ROTATIONS = {f"rot_{point}{side}": f"rot_{point}{side}_beam" for side in ("", "_neg") for point in "CDE"}
"""Like `RESULTS`, this maps a beam's keys to the symbols that they stand for."""
_SHARE = Number(least=0, most=1)

# fmt: off
SYMBOLS = [
    Symbol("Ln", "L_B", Text("clear span", "梁淨長"), SPAN),
    Symbol("conforming", "", Text("hoops meet the seismic provisions", "箍筋符合耐震特別規定"), FLAG),
    Symbol("Mn_pos", "M_n^{+}", Text("positive flexural strength", "正彎矩強度"), MOMENT,
           hint=Text("Give it, or the bars.", "請補上，或填主筋 bars。")),
    Symbol("Mn_neg", "M_n^{-}", Text("negative flexural strength", "負彎矩強度"), MOMENT,
           hint=Text("Give it, or the bars.", "請補上，或填主筋 bars。")),
    Symbol("Vn_beam", "V_n", Text("shear strength of the beam", "梁剪力強度"), FORCE),
    Symbol("Vb_beam", "V_b", Text("shear at the beam's flexural strength", "梁達彎矩強度時之剪力"), FORCE),
    Symbol("mode_beam", "", Text("failure mode of the beam", "梁之破壞模式"), MODE),
    Symbol("A_net", r"A_{si}^{*}", Text("area of each layer, negative if compressed", "各排主筋斷面積（受壓者為負）"),
           PerRow("bars", Number("cm2"))),
    Symbol("rho_net", r"\Delta\rho", Text("tension less compression steel ratio", "拉力與壓力鋼筋比之差"), Number()),
    Symbol("rho_bal", r"\rho_b", Text("balanced steel ratio", "平衡鋼筋比"), Number(above=0)),
    Symbol("r_steel", "r", Text("steel index", "鋼筋比指標"), _SHARE),
    Symbol("r_pos", "r^{+}", Text("steel index under positive moment", "正彎矩之鋼筋比指標"), _SHARE),
    Symbol("r_neg", "r^{-}", Text("steel index under negative moment", "負彎矩之鋼筋比指標"), _SHARE),
    Symbol("t_shear", "t_V", Text("shear index", "剪應力指標"), _SHARE),
    *(Symbol(f"rot_{point}{side}_beam", rf"\theta_{point}^{{{sign}}}",
             Text("beam hinge: rotation at {point}, {of}", "梁彎矩鉸 {point} 點轉角（{of}）").fill(point=point, of=of),
             DRIFT)
      for side, sign, of in (("", "+", Text("positive", "正彎矩")), ("_neg", "-", Text("negative", "負彎矩")))
      for point in "CDE"),
    Symbol("shear_E", r"\gamma_E", Text("beam's shear hinge: drift at E", "梁剪力鉸 E 點位移角"), DRIFT),
]


def _between(*corners: str) -> str:
    """Interpolates between the rotations at (r, t) = (0, 0), (1, 0), (0, 1) and (1, 1)."""
    low, high = (f"((1 - r_pos) * {first} + r_pos * {second})" for first, second in (corners[:2], corners[2:]))
    return f"(1 - t_shear) * {low} + t_shear * {high}"


DECLARATIONS: list[Declaration] = [
    inferred("Mn_pos", Supposing("Mn", P="0")),
    inferred("Mn_neg", Supposing("Mn", P="0", hogging="True")),
    Provision("Vn_beam", "0.53 * sqrt(fc) * b * d + Ast * fyt * d / s", clause="NCREE 4", evidence="secondary",
              assumes={"fc": "kgf/cm2"}),
    Provision("Vb_beam", "(Mn_pos + Mn_neg) / Ln", clause="NCREE 7", evidence="secondary"),
    Restated("mode_beam", of="mode", using={"Vb": "Vb_beam", "Vn": "Vn_beam"}),

    inferred("A_net", steps=True, rule=[
        Case("bars.area",  when="d_bar >= c_n"),
        Case("-bars.area", when="d_bar < c_n"),
    ]),
    inferred("rho_net", [
        Case("sum(A_net) / (b * d)",                  when="not flanged"),
        Case("sum(A_net) / (bf * tf + b * (d - tf))", when="flanged"),
    ]),
    inferred("rho_bal", "0.85^2 * fc / fy_deepest * 6120 / (6120 + fy_deepest)", fy_deepest="kgf/cm2"),
    inferred("r_steel", "max(0, min(1, rho_net / (0.5 * rho_bal)))"),
    inferred("r_pos", Supposing("r_steel", P="0")),
    inferred("r_neg", Supposing("r_steel", P="0", hogging="True")),
    inferred("t_shear", "max(0, min(1, (Vb_beam / (b * d * sqrt(fc)) - 0.81) / 0.81))", fc="kgf/cm2"),

    # The corners are those of FEMA 273's table 6-6.
    inferred("rot_C_beam", [
        Case(_between("0.02", "0.01", "0.01", "0.005"),  when="not conforming"),
        Case(_between("0.025", "0.02", "0.02", "0.015"), when="conforming"),
    ]),
    Restated("rot_D_beam", of="rot_C_beam", using={}),
    inferred("rot_E_beam", [
        Case(_between("0.03", "0.015", "0.015", "0.01"), when="not conforming"),
        Case(_between("0.05", "0.03", "0.04", "0.02"),   when="conforming"),
    ]),
    *(Restated(f"rot_{point}_neg_beam", of=f"rot_{point}_beam", using={"r_pos": "r_neg"}) for point in "CDE"),
    inferred("shear_E", steps=True, rule=[Case("0.02", when="s <= d / 2"), Case("0.01", when="s > d / 2")]),
]
