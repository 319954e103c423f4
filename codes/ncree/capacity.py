"""One step of a pushover curve as a point of the capacity spectrum, and the ground acceleration that brings it about.

Accelerations are in g.
"""

from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Note,
    Number,
    PerRow,
    Procedure,
    Provision,
    Restated,
    Symbol,
    Text,
)

ACCELERATION = Number(above=0, most=5)
DISPLACEMENT = Number("m", least=0, most=20)
SHEAR = Number("tf", above=0, most=1e7)
_SPECTRAL = Number(least=0, most=50)
_PERIOD = Number("s", above=0, most=20)
_FACTOR = Number(above=0, most=5)

# fmt: off
SYMBOLS = [
    Symbol("phi", r"\phi_x", Text("mode shape", "振態"), PerRow("storey", Number(above=0, most=1e6))),
    Symbol("phi_roof", r"\phi_{\mathrm{RF}}", Text("mode shape at the roof", "屋頂之振態值"), Number(above=0)),
    Symbol("alpha1", r"\alpha_1", Text("modal mass coefficient", "第一振態有效質量係數"), Number(above=0, most=1.02)),
    Symbol("PF", r"\mathrm{PF}", Text("participation factor at the roof", "屋頂之振態參與係數"), _FACTOR),
    Symbol("kappa", r"\kappa", Text("damping modification factor", "阻尼修正因子"), Number(least=0, most=1),
           hint=Text("Give it: 0.33 is usual for an old school building.", "請補上；老舊校舍通常取 0.33。")),

    Symbol("Vmax", r"V_{\max}", Text("greatest base shear", "最大基底剪力強度"), SHEAR),
    Symbol("V_target", r"V_{\mathrm{target}}", Text("base shear of the performance target", "性能目標之基底剪力"),
           SHEAR),
    Symbol("drift_limit", r"\theta_{\mathrm{limit}}",
           Text("storey drift of the performance target", "性能目標之層間位移角"),
           Number(above=0, most=0.1)),

    Symbol("D", r"\Delta_{\mathrm{RF}}", Text("roof displacement", "屋頂位移"), DISPLACEMENT),
    Symbol("V", "V", Text("base shear of the pushover", "側推之基底剪力"), Number("tf", least=0, most=1e7)),
    Symbol("Sa", "S_a", Text("spectral acceleration", "譜加速度"), _SPECTRAL),
    Symbol("Sd", "S_d", Text("spectral displacement", "譜位移"), DISPLACEMENT),
    Symbol("Sa_before", "S_{a,i-1}", Text("Sa of the step before", "前一步之譜加速度"), _SPECTRAL),
    Symbol("Sd_before", "S_{d,i-1}", Text("Sd of the step before", "前一步之譜位移"), DISPLACEMENT),
    Symbol("Ae_before", "A_{e,i-1}", Text("area up to the step before", "至前一步之容量震譜面積"), Number("m")),
    Symbol("Ae", "A_e", Text("area under the capacity spectrum", "容量震譜下之面積"), Number("m")),
    Symbol("Teq", r"T_{\mathrm{eq}}", Text("equivalent period", "等效基本振動週期"), _PERIOD),
    Symbol("xi_eq", r"\xi_{\mathrm{eq}}", Text("equivalent damping ratio", "等效阻尼比"), Number(least=0.05, most=2)),
    Symbol("BS", "B_S", Text("short-period damping factor", "短週期阻尼修正係數"), _FACTOR),
    Symbol("B1", "B_1", Text("long-period damping factor", "長週期阻尼修正係數"), _FACTOR),
    Symbol("T0_eq", "T_0", Text("corner period of the damped spectrum", "阻尼修正後之轉換週期"), _PERIOD),
    Symbol("Ap", "A_p", Text("performance ground acceleration", "性能最大地表加速度"), ACCELERATION),
    Symbol("Sa_demand", r"S_{a,\mathrm{demand}}",
           Text("damped demand at the equivalent period", "阻尼修正後之需求譜加速度"),
           _SPECTRAL),
    Symbol("Sd_demand", r"S_{d,\mathrm{demand}}", Text("its spectral displacement", "需求譜位移"), DISPLACEMENT),

    Symbol("Sa_elastic", "S_{a,e}", Text("Sa on the elastic branch", "線彈性段之譜加速度"), ACCELERATION),
    Symbol("Sd_elastic", "S_{d,e}", Text("Sd on the elastic branch", "線彈性段之譜位移"), Number("m", above=0, most=1)),
    Symbol("T_po", r"T_{\mathrm{po}}", Text("Teq of the elastic branch", "側推分析之基本振動週期（線彈性段 Teq）"),
           _PERIOD),
]

DECLARATIONS: list[Declaration] = [
    Provision("phi", cases=[Case("elevation / largest(elevation)")], clause="NCREE 9", evidence="secondary"),
    Provision("phi_roof", Procedure(lambda phi: phi[-1]), clause="NCREE 9", evidence="secondary"),
    Provision("alpha1", "sum(Wx * phi)^2 / (W * sum(Wx * phi^2))", clause="NCREE 9", evidence="secondary"),
    Provision("PF", "phi_roof * sum(Wx * phi) / sum(Wx * phi^2)", clause="NCREE 9", evidence="secondary"),

    # The target is the first point of the curve that reaches this shear, unless a storey reaches its drift sooner.
    Provision("V_target", clause="NCREE 11", evidence="secondary", steps=True, cases=[
        Case("0.8 * Vmax", when="I == 1.5"),
        Case("Vmax",       when="I == 1.25"),
    ]),
    Provision("drift_limit", clause="NCREE 11", evidence="secondary", steps=True, cases=[
        Case("0.01", when="I == 1.5"),
        Case("0.02", when="I == 1.25"),
    ]),

    Provision("Sa", "V / (alpha1 * W)", clause="NCREE 9", evidence="secondary"),
    Provision("Sd", "D / PF", clause="NCREE 9", evidence="secondary"),
    Provision("Teq", "2 * pi * sqrt(Sd / (Sa * 9.81))", clause="NCREE 9", evidence="secondary",
              assumes={"Sd": "m", "Teq": "s"}),
    Restated("T_po", of="Teq", using={"Sa": "Sa_elastic", "Sd": "Sd_elastic"}),

    Provision("Ae", "Ae_before + (Sa_before + Sa) * (Sd - Sd_before) / 2", clause="NCREE 11", evidence="secondary"),
    Provision("xi_eq", "0.05 + kappa * max(0, (4 * Ae - 2 * Sa * Sd) / (pi * Sa * Sd))",
              clause="NCREE 11", evidence="secondary"),
    Provision("BS", "damping_factors.BS(xi_eq)", clause="3.2", evidence="official"),
    Provision("B1", "damping_factors.B1(xi_eq)", clause="3.2", evidence="official"),
    Provision("T0_eq", "SD1 * BS / (SDS * B1)", clause="NCREE 11", evidence="secondary", assumes={"T0_eq": "s"}),
    Provision("Ap", clause="NCREE 11", evidence="secondary", cases=[
        Case("Sa / (1 + (2.5 / BS - 1) * Teq / (0.2 * T0_eq))", when="Teq <= 0.2 * T0_eq"),
        Case("BS / 2.5 * Sa",                                   when="0.2 * T0_eq <= Teq <= T0_eq"),
        Case("BS * Teq / (2.5 * T0_eq) * Sa",                   when="T0_eq <= Teq"),
    ]),

    # Ap's three branches read the other way: what the design earthquake asks at this period and damping.
    Provision("Sa_demand", "Sa * AT / Ap", clause="NCREE 11", evidence="derived"),
    Provision("Sd_demand", "Sd * AT / Ap", clause="NCREE 11", evidence="derived"),

    Check("beyond_the_floor", on="Ap", when="Teq > 2.5 * T0_eq", then=Note("ambiguous", Text(
        "Teq = {Teq} is beyond 2.5 T0, where the code's spectrum stops falling. The method's Ap ignores that floor, "
        "and so is higher than the code's spectrum would give.",
        "Teq = {Teq} 超過 2.5 T0，規範反應譜在此已不再下降；本評估法之 Ap 未計此下限，故高於依規範反應譜所得之值。",
    ), unsafe=True)),
    Check("higher_modes", on="alpha1", when="alpha1 < 0.6", then=Note("limit", Text(
        "The first mode holds {alpha1} of the mass. Below 0.6, the commentary to 8.2 advises a nonlinear time history "
        "for a building of the kinds in 3.1.",
        "第一振態有效質量比為 {alpha1}。低於 0.6 且屬 3.1 節所列之建築物，8.2 節解說建議採非線性動力歷時分析。",
    ), unsafe=True)),
    Check("periods_apart", on="T_po", when="T_po > 1.25 * T_dyn or T_dyn > 1.25 * T_po", then=Note("ambiguous", Text(
        "The curve's elastic branch has a period of {T_po}, but the analysed period is {T_dyn}.",
        "容量曲線線彈性段之週期為 {T_po}，而動力分析週期為 {T_dyn}。",
    ), unsafe=True, advice=Text(
        "Check the curve's units, the weights and the model's stiffness.",
        "請檢查曲線單位、樓層重量及模型勁度。",
    ))),
]
