"""A column's clear height, load and backbone, and its size with a jacket, in kgf and cm."""

from twseismic.codes.ncree.columns import SIZE
from twseismic.engine import Case, Check, Declaration, Note, Number, Provision, Refusal, Symbol, Text, Working

_DISPLACEMENT = Number("cm", above=0, most=1000)
_SHARED = Note("assumed", Text(
    "Where a column has no P, the weight above its storey is shared among that storey's columns by their areas.",
    "柱未給軸力 P 者，將該層以上之重量依柱斷面積分配。",
))  # fmt: skip

# fmt: off
SYMBOLS = [
    Symbol("H", "H", Text("storey height", "層高"), Number("cm", above=0, most=1e4)),
    Symbol("beam_depth", "h_B", Text("depth of the beam above", "柱頂之梁深"), Number("cm", least=5, most=500),
           hint=Text("Give it, or the clear height Hn.", "請補上，或直接填柱淨高 Hn。")),
    Symbol("sill", "h_w", Text("height of the window sill", "窗台高度"), Number("cm", least=0, most=1000)),
    Symbol("W_supported", r"W_{\mathrm{above}}", Text("weight above the storey", "該層以上之重量和"),
           Number("kgf", above=0)),
    Symbol("A_columns", r"\Sigma A_g", Text("area of the storey's columns", "該層柱之總斷面積"),
           Number("cm2", above=0)),
    Symbol("D_yield", r"\Delta_y", Text("displacement at which the column reaches Vu", "柱達側力強度時之位移"),
           _DISPLACEMENT),
    Symbol("D_shear", r"\Delta_s", Text("displacement at which its strength starts to fall", "柱強度開始衰減時之位移"),
           _DISPLACEMENT),
    Symbol("D_axial", r"\Delta_a", Text("displacement at which it fails axially", "柱軸向破壞時之位移"), _DISPLACEMENT),
    Symbol("thickness", "t_j", Text("thickness of the jacket, on every face", "擴柱每側增加之厚度"),
           Number("cm", least=5, most=60)),
    Symbol("h_jacketed", "h_j", Text("depth with the jacket", "擴柱後之斷面深度"), SIZE),
    Symbol("b_jacketed", "b_j", Text("width with the jacket", "擴柱後之斷面寬度"), SIZE),
]

DECLARATIONS: list[Declaration] = [
    Provision("Hn", "H - beam_depth - sill", clause="twseismic 1", evidence="derived"),
    Provision("P", "W_supported * b * h / A_columns", clause="twseismic 1", evidence="derived", note=_SHARED),

    Provision("D_yield", "V_lateral / Vb * dy * Hn", clause="twseismic 2", evidence="derived"),
    Provision("D_shear", clause="twseismic 2", evidence="derived", steps=True, cases=[
        Case("max(ds * Hn, D_yield)", when="Vb <= Vn"),
        Case("D_yield",               when="Vb > Vn"),
    ]),
    Provision("D_axial", clause="twseismic 2", evidence="derived", steps=True, cases=[
        Case("max(rot_E * Hn, D_shear)",   when="Vb <= Vn"),
        Case("max(shear_C * Hn, D_shear)", when="Vb > Vn"),
    ]),

    Provision("h_jacketed", "h + 2 * thickness", clause="twseismic 4", evidence="derived"),
    Provision("b_jacketed", "b + 2 * thickness", clause="twseismic 4", evidence="derived"),

    Working("sill", cases=[Case("0")]),
    Check("sill_in_metres", on="sill", when="0 < sill < 10", then=Refusal(Text(
        'is only {sill} cm. Give it in cm, or with its unit, as in "0.9 m".',
        '僅 {sill} cm。請以 cm 填寫，或註明單位如 "0.9 m"。',
    ))),
    Check("no_clear_height", on="Hn", when="Hn < 20", then=Refusal(needs=["beam_depth"], wording=Text(
        "and the sill leave almost nothing of a storey of {H} cm. Give both in cm.",
        "與窗台高度合計已接近或超過層高 {H} cm，兩者請以 cm 填寫。",
    ))),
]
