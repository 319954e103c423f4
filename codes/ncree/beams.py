"""A reinforced-concrete beam's shear strength and failure mode, in kgf and cm. Its rotations' rule is not held."""

from twseismic.codes.ncree.columns import DRIFT, FORCE, MODE, MOMENT, SPAN
from twseismic.engine import MISSING, Case, Declaration, Provision, Restated, Symbol, Text

INPUTS = ("h", "b", "fc", "fyt", "Ln", "s", "Ast", "Mn", "Mn_pos", "Mn_neg")
RESULTS = {"Vn": "Vn_beam", "Vb": "Vb_beam", "mode": "mode_beam"}
"""A beam's keys, and the symbols that they stand for."""
ROTATIONS = {f"rot_{point}{side}": f"rot_{point}{side}_beam" for side in ("", "_neg") for point in "CDE"}
"""The user gives these rotations, to set against the model's."""

# fmt: off
SYMBOLS = [
    Symbol("Ln", "L_B", Text("clear span", "梁淨長"), SPAN),
    Symbol("Mn_pos", "M_n^{+}", Text("positive flexural strength", "正彎矩強度"), MOMENT),
    Symbol("Mn_neg", "M_n^{-}", Text("negative flexural strength", "負彎矩強度"), MOMENT),
    Symbol("Vn_beam", "V_n", Text("shear strength of the beam", "梁剪力強度"), FORCE),
    Symbol("Vb_beam", "V_b", Text("shear at the beam's flexural strength", "梁達彎矩強度時之剪力"), FORCE),
    Symbol("mode_beam", "", Text("failure mode of the beam", "梁之破壞模式"), MODE),
    *(Symbol(name, "", Text("beam hinge: {key}", "梁彎矩鉸 {key}").fill(key=key), DRIFT)
      for key, name in ROTATIONS.items()),
]

DECLARATIONS: list[Declaration] = [
    *(Provision(name, cases=[Case("Mn", when="given(Mn)"), Case(MISSING)], clause="NCREE 7", evidence="derived")
      for name in ("Mn_pos", "Mn_neg")),
    Provision("Vn_beam", "0.53 * sqrt(fc) * b * d + Ast * fyt * d / s", clause="NCREE 4", evidence="secondary",
              assumes={"fc": "kgf/cm2"}),
    Provision("Vb_beam", "(Mn_pos + Mn_neg) / Ln", clause="NCREE 7", evidence="secondary"),
    Restated("mode_beam", of="mode", using={"Vb": "Vb_beam", "Vn": "Vn_beam"}),
]
