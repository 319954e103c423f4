"""Chapter 10: one damper, its test loop, its material and its prototype test."""

from typing import Any

from twseismic.codes.symbols.damper_rows import COEFFICIENT, DEVICE, EXPONENT, POWER_LAW, Whole
from twseismic.codes.symbols.dampers import FREQUENCY, SPEED
from twseismic.codes.symbols.forces import FORCE
from twseismic.codes.symbols.isolation import ANY_STIFFNESS, ENERGY, STIFFNESS
from twseismic.codes.symbols.recordings import force_unit, length_unit, read_record
from twseismic.codes.symbols.storeys import MOVEMENT, STRENGTH
from twseismic.engine import Domain, InputError, Number, Parsed, PerRow, Rows, Symbol, Text, situation

SIGNED_FORCE = Number("tf", least=-1e7, most=1e7)
SIGNED_STROKE = Number("m", least=-10, most=10)
_MODULUS = Number("tf/m2", above=0, most=1e9)
_TESTED_MODULUS = Number("tf/m2", least=0, most=1e9)
_OWN_DAMPING = Number(least=0, most=100)
_TOLERANCE = Number(above=0, most=1)
_DESIGN_VALUE = Text("Give the value that the design assumed.", "請填設計時採用之值。")

_LOOP: dict[str, tuple[str, Text, Domain]] = {
    "D_plus": ("D^{+}", Text("largest displacement", "最大正位移"), MOVEMENT),
    "D_minus": ("D^{-}", Text("least displacement", "最大負位移"), SIGNED_STROKE),
    "F_plus": ("F^{+}", Text("force at the largest displacement", "最大正位移時之力"), SIGNED_FORCE),
    "F_minus": ("F^{-}", Text("force at the least displacement", "最大負位移時之力"), SIGNED_FORCE),
    "WD": ("W_D", Text("area of the loop", "遲滯迴圈面積"), ENERGY),
}
_OF_A_CYCLE = _LOOP | {
    "F0_max": ("F_0^{+}", Text("largest force at zero displacement", "零位移之最大力"), SIGNED_FORCE),
    "F0_min": ("F_0^{-}", Text("least force at zero displacement", "零位移之最小力"), SIGNED_FORCE),
    "F_drop": (r"\Delta F", Text("fall in force while loading, beyond noise", "加載中超出雜訊之力量下降"), FORCE),
}
CYCLE = Rows(
    {"number": Whole(least=1, most=1e6), **{name: domain for name, (_, _, domain) in _OF_A_CYCLE.items()}},
    optional={"number": None, "F_drop": None},
    described={"number": ("", Text("cycle", "循環")), **{name: each[:2] for name, each in _OF_A_CYCLE.items()}},
    counted=Text("cycles", "循環數"),
)

CHECKS = {
    "test_length": Text("test: number of cycles", "試驗：循環數"),
    "test_rising_force": Text("test 1: no fall in force", "試驗 1：增額承載容量非負"),
    "test_stiffness": Text("test 2: each cycle's stiffness", "試驗 2：各循環有效勁度"),
    "test_zero_force": Text("test 3: each cycle's force at zero", "試驗 3：各循環零位移之力"),
    "test_area": Text("test 4: each cycle's area", "試驗 4：各循環迴圈面積"),
    "test_design_values": Text("test 5, 6: means against the design", "試驗 5、6：平均值與設計值"),
    "test_force_velocity": Text("test 7: force against velocity", "試驗 7：力與速度關係"),
}


def _read_span(raw: Any) -> tuple[int, int]:
    numbers = [int(Whole(least=1, most=1e6).read(each)) for each in raw] if isinstance(raw, list | tuple) else []
    if len(numbers) != 2 or numbers[0] > numbers[1]:
        raise InputError.of(Text("must be the first and last cycle, like [2, 6].", "須為起訖循環，如 [2, 6]。"))
    return numbers[0], numbers[1]


# fmt: off
LAW = [
    Symbol("device", "", Text("type of damper", "消能元件型式"), DEVICE,
           hint=Text("Give displacement, kelvin (solid viscoelastic), maxwell (fluid viscoelastic) or viscous.",
                     "請填 displacement（位移型）、kelvin（固態黏彈性）、"
                     "maxwell（液態黏彈性）或 viscous（液態黏滯）。")),
    Symbol("keff", r"k_{\mathrm{eff}}", Text("effective stiffness of the damper", "消能元件有效勁度"), ANY_STIFFNESS),
    Symbol("C_device", "C", Text("linear damping coefficient", "線性阻尼係數"), COEFFICIENT),
    Symbol("C0", "C_0", Text("nonlinear damping coefficient: the force at 1 m/s", "非線性阻尼係數（1 m/s 時之出力）"),
           STRENGTH),
    Symbol("exponent", r"\alpha", Text("velocity exponent", "速度指數"), EXPONENT),
    Symbol("power_law", "", Text("nonlinear viscous damper", "非線性黏滯元件"), POWER_LAW, internal=True),
    Symbol("D_device", "D", Text("displacement across the damper", "元件兩端之相對位移"), SIGNED_STROKE),
    Symbol("v_device", "v", Text("velocity across the dashpot", "阻尼兩端之相對速度"),
           Number("m/s", least=-100, most=100)),
    Symbol("F_dashpot", "F_c", Text("viscous force", "黏滯力"), SIGNED_FORCE),
    Symbol("F_spring", "F_k", Text("elastic force", "彈性力"), SIGNED_FORCE),
    Symbol("F_device", "F", Text("force in the damper", "消能元件之受力"), SIGNED_FORCE),
    Symbol("Dk", "D_k", Text("displacement of the spring", "彈簧之相對位移"), SIGNED_STROKE),
    Symbol("Dc", "D_c", Text("displacement of the dashpot", "阻尼之相對位移"), SIGNED_STROKE),
]

LOOP = [
    *(Symbol(name, latex, label, domain) for name, (latex, label, domain) in _LOOP.items()),
    Symbol("T_test", r"T_{\mathrm{test}}", Text("period of the test, 1 / f", "試驗週期（測試頻率之倒數）"),
           Number("s", above=0, most=1e5),
           hint=Text("Give it, or a record with a time column.", "請補上，或於試驗紀錄中加入時間欄。")),
    Symbol("omega_test", r"\omega", Text("circular frequency of the test", "試驗角頻率"), FREQUENCY),
    Symbol("D_ave", r"D_{\mathrm{ave}}", Text("amplitude of the loop", "平均位移振幅"), MOVEMENT),
    Symbol("D_ave_loop", r"D_{\mathrm{loop}}", Text("mean of the two peaks", "正負位移絕對值之平均"), MOVEMENT,
           internal=True),
    Symbol("keff_loop", r"k_{\mathrm{loop}}", Text("effective stiffness of the loop", "迴圈之有效勁度"), ANY_STIFFNESS,
           internal=True),
    Symbol("K_storage", "K'", Text("storage stiffness", "儲藏勁度"), ANY_STIFFNESS),
    Symbol("K_loss", "K''", Text("loss stiffness", "耗散勁度"), ANY_STIFFNESS),
    Symbol("beta_device", r"\beta'", Text("damping ratio of the damper itself", "元件本身之有效阻尼比"), _OWN_DAMPING),
]

MATERIAL = [
    Symbol("K1", "K_1", Text("first spring of the standard linear solid", "標準線性固體模型之彈簧常數 K1"), STIFFNESS),
    Symbol("K2", "K_2", Text("second spring of the standard linear solid", "標準線性固體模型之彈簧常數 K2"), STIFFNESS),
    Symbol("C2", "C_2", Text("dashpot of the standard linear solid", "標準線性固體模型之阻尼係數"), COEFFICIENT),
    Symbol("t_layer", "t", Text("thickness of the viscoelastic material", "黏彈性材料厚度"),
           Number("m", above=0, most=1)),
    Symbol("A_bonded", "A_b", Text("bonded area", "束縛面積"), Number("m2", above=0, most=1000)),
    Symbol("G1", "G_1", Text("shear modulus of the first spring", "材料剪力模數 G1"), _MODULUS),
    Symbol("G2", "G_2", Text("shear modulus of the second spring", "材料剪力模數 G2"), _MODULUS),
    Symbol("eta2", r"\eta_2", Text("viscosity of the material", "材料黏滯係數"), Number("tf-s/m2", least=0, most=1e9)),
    Symbol("G_storage", "G'", Text("storage shear modulus", "儲藏剪力模數"), _TESTED_MODULUS),
    Symbol("G_loss", "G''", Text("loss shear modulus", "耗散剪力模數"), _TESTED_MODULUS),
    Symbol("loss_factor", r"\eta", Text("loss factor", "耗散因子"), Number(least=0, most=1e6)),
]

TEST = [
    Symbol("test_record", "", Text("test record", "試驗紀錄"), Parsed(read_record),
           hint=Text("Name its file as damper_test.", "請以 damper_test 指定試驗紀錄檔。")),
    Symbol("test_force_unit", "", Text("unit of force in the record", "試驗紀錄之力單位"), Parsed(force_unit)),
    Symbol("test_length_unit", "", Text("unit of displacement in the record", "試驗紀錄之位移單位"),
           Parsed(length_unit)),
    Symbol("test_cycles", "", Text("first and last cycle to judge", "納入檢核之起訖循環"), Parsed(_read_span)),
    Symbol("loops_found", "", Text("full cycles found in the record", "紀錄中之完整循環數"), Domain(), internal=True),
    Symbol("loops", "", Text("cycles that are judged", "納入檢核之循環數"), Domain(), internal=True),
    Symbol("points_per_cycle", "", Text("fewest points in a cycle", "單一循環最少之資料點數"), Whole(least=1, most=1e7),
           internal=True),
    Symbol("wild_points", "", Text("wild points in the record", "紀錄中之突波點數"), Whole(least=0, most=1e7),
           internal=True),
    Symbol("swings_left_out", "", Text("half cycles outside the full cycles", "未構成完整循環之半循環數"),
           Whole(least=0, most=1e7), internal=True),
    Symbol("waveform_departure", "", Text("departure of the motion from a sine", "位移歷時與正弦波之差異"),
           Number(least=0, most=100), internal=True),
    Symbol("cycle", "", Text("cycles of the test", "試驗之各循環"), CYCLE),
    Symbol("tested", "", Text("a test is given", "已給定試驗結果"),
           situation(Text("from a prototype test", "依實體試驗"),
                     Text("from one loop", "依單一遲滯迴圈")), internal=True),
    Symbol("keff_cycle", r"k_{\mathrm{eff},i}", Text("effective stiffness of the cycle", "各循環之有效勁度"),
           PerRow("cycle", ANY_STIFFNESS)),
    Symbol("D_ave_cycle", r"D_{\mathrm{ave},i}", Text("amplitude of the cycle", "各循環之平均位移振幅"),
           PerRow("cycle", MOVEMENT)),
    Symbol("C_cycle", "C_i", Text("linear damping coefficient of the cycle", "各循環之線性阻尼係數"),
           PerRow("cycle", COEFFICIENT)),
    Symbol("beta_cycle", r"\beta'_i", Text("damping ratio of the cycle", "各循環之有效阻尼比"),
           PerRow("cycle", _OWN_DAMPING)),
    Symbol("v_cycle", "v_i", Text("peak velocity of the cycle", "各循環之最大速度"), PerRow("cycle", SPEED)),
    Symbol("F0_theory_cycle", r"F_{0,\mathrm{law},i}",
           Text("the design law's force in the cycle", "各循環之設計理論力"),
           PerRow("cycle", FORCE)),
    Symbol("keff_mean", r"k_{\mathrm{mean}}", Text("mean effective stiffness", "平均有效勁度"), ANY_STIFFNESS,
           internal=True),
    Symbol("WD_mean", r"W_{D,\mathrm{mean}}", Text("mean area of the loops", "平均迴圈面積"), ENERGY, internal=True),
    Symbol("F0_max_mean", r"F_{0,\mathrm{mean}}^{+}",
           Text("mean largest force at zero displacement", "零位移之平均最大力"),
           SIGNED_FORCE, internal=True),
    Symbol("F0_min_mean", r"F_{0,\mathrm{mean}}^{-}",
           Text("mean least force at zero displacement", "零位移之平均最小力"),
           SIGNED_FORCE, internal=True),
    Symbol("has_stiffness", "", Text("the damper has an effective stiffness", "元件具有效勁度"),
           situation(Text("the damper has an effective stiffness", "元件具有效勁度"),
                     Text("the damper has no stiffness", "元件不具勁度"))),
    Symbol("test_tolerance", r"\epsilon", Text("scatter allowed between cycles", "各循環間之容許差異"), _TOLERANCE),
    Symbol("design_tolerance", r"\epsilon_d", Text("departure allowed from the design values", "與設計值之容許差異"),
           _TOLERANCE),
    Symbol("keff_design", r"k_{\mathrm{design}}", Text("effective stiffness, as designed", "有效勁度之設計值"),
           STIFFNESS,
           hint=_DESIGN_VALUE),
    Symbol("F0_design", r"F_{0,\mathrm{design}}", Text("force at zero displacement, as designed", "零位移之力之設計值"),
           STRENGTH, hint=_DESIGN_VALUE),
    Symbol("WD_design", r"W_{D,\mathrm{design}}", Text("area of the loop, as designed", "迴圈面積之設計值"),
           Number("tf-m", above=0, most=1e9), hint=_DESIGN_VALUE),
    Symbol("C_design", r"C_{\mathrm{design}}", Text("linear damping coefficient, as designed", "線性阻尼係數之設計值"),
           COEFFICIENT, hint=Text("Give it, or C0 and exponent.", "請補上，或填 C0 及 exponent。")),
    Symbol("v_test", r"v_{\mathrm{test}}", Text("peak velocity of the test", "試驗之最大速度"), SPEED, internal=True),
    Symbol("F0_theory", r"F_{0,\mathrm{law}}", Text("the design law's force in the test", "試驗條件下之設計理論力"),
           FORCE,
           internal=True),
    Symbol("WD_theory", r"W_{D,\mathrm{law}}", Text("the design law's area in the test", "試驗條件下之設計理論面積"),
           ENERGY,
           internal=True),
    *(Symbol(name, "", label, Domain(), internal=True) for name, label in CHECKS.items()),
]
