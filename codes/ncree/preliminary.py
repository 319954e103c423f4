"""The preliminary evaluation: the first storey's strength from the areas of its columns and walls."""

from twseismic.codes.ncree.capacity import ACCELERATION, SHEAR
from twseismic.engine import Declaration, Number, Provision, Symbol, Text

KINDS = {
    "column": ("C", Text("columns", "柱")),
    "rc_wall": (r"\mathrm{RCW}", Text("RC walls", "RC 牆")),
    "brick_4": (r"\mathrm{BW4}", Text("brick walls framed on four sides", "四面圍束磚牆")),
    "brick_3": (r"\mathrm{BW3}", Text("brick walls framed on three sides", "三面圍束磚牆")),
}
INPUTS = ("beta", *(f"{part}_{kind}" for kind in KINDS for part in ("tau", "A")), "Is")
_COLUMN_TAU = Text(
    "Give it: the example in NCREE's lecture has 4.56, which may not suit another building.",
    "請補上；國震中心講義之算例取 4.56，未必適用於其他建築物。",
)
_WALL_TAU = Text(
    "Take it from the evaluation form that you follow: none is held here.",
    "請依所採用之初步評估表填寫；本程式未收錄其數值。",
)

# fmt: off
SYMBOLS = [
    *(Symbol(f"tau_{kind}", rf"\tau_{{{mark}}}", Text("unit strength of {of}", "{of}之單位面積強度").fill(of=of),
             Number("kgf/cm2", least=0, most=100), hint=_COLUMN_TAU if kind == "column" else _WALL_TAU)
      for kind, (mark, of) in KINDS.items()),
    *(Symbol(f"A_{kind}", f"A_{{{mark}}}", Text("section area of {of}", "{of}之一樓斷面積").fill(of=of),
             Number("cm2", least=0, most=1e8)) for kind, (mark, of) in KINDS.items()),
    Symbol("beta", r"\beta", Text("reduction of the summed strength", "強度折減係數"), Number(above=0, most=1),
           hint=Text("Give it: the example in NCREE's lecture has 0.9.", "請補上；國震中心講義之算例取 0.9。")),
    Symbol("Vvm", r"V_{\mathrm{vm}}", Text("summed strength of the vertical members", "垂直構件之強度和"), SHEAR),
    Symbol("Vbs", r"V_{\mathrm{bs}}", Text("base shear strength, preliminary", "初評之基底剪力強度"), SHEAR),
    Symbol("V_demand", r"V_{\mathrm{demand}}", Text("seismic demand, preliminary", "初評之耐震需求"), SHEAR),
    Symbol("CDR_preliminary", r"\mathrm{CDR}_{\mathrm{pre}}",
           Text("capacity over demand, preliminary", "初評之容量需求比"),
           Number(above=0)),
    Symbol("Is", "I_s", Text("preliminary seismic index", "初評之耐震指標"), Number(above=0, most=1000)),
    Symbol("Ap_preliminary", r"A_{p,\mathrm{pre}}", Text("Ap from the preliminary index", "初評之最大地表加速度"),
           ACCELERATION),
]

DECLARATIONS: list[Declaration] = [
    Provision("Vvm", "(" + " + ".join(f"tau_{kind} * A_{kind}" for kind in KINDS) + ") / 1000",
              clause="NCREE 10", evidence="secondary", assumes={"Vvm": "tf"}),
    Provision("Vbs", "beta * Vvm", clause="NCREE 10", evidence="secondary"),
    Provision("V_demand", "I * SaD_Fu_m * W", clause="NCREE 11", evidence="secondary"),
    Provision("CDR_preliminary", "Vbs / V_demand", clause="NCREE 11", evidence="secondary"),
    Provision("Ap_preliminary", "Is / 100 * AT", clause="NCREE 11", evidence="secondary"),
]
