"""10.2, 10.7.3: the force in one damper, its properties from a test loop, and its material."""

from twseismic.engine import MISSING, Case, Check, Declaration, Note, Provision, Refusal, Restated, Text

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("keff_loop", "(abs(F_plus) + abs(F_minus)) / (abs(D_plus) + abs(D_minus))",
              clause="10.2.2", equation="10-4", evidence="official"),
    Provision("keff", clause="10.2.2", evidence="derived", cases=[
        Case("keff_mean", when="tested"),
        Case(when="given(F_plus) or given(F_minus)", then=[
            Case("keff_loop", when="given(device) and device == 'displacement'", clause="10.2.1", equation="10-2",
                 evidence="official"),
            Case("keff_loop"),
        ]),
        Case(MISSING),
    ]),
    Check("maxwell_loop", on="keff", when="given(device) and device == 'maxwell' and not given(keff)",
          then=Note("limit", Text(
              "A loop gives the keff and C of a spring and dashpot side by side, at the test's period; not those of "
              "Maxwell's in series. Give keff_design and C_design likewise, and in [[damper]] use them as kelvin.",
              "由迴圈求得之 keff 及 C 為試驗週期下彈簧與阻尼並聯之值，並非 Maxwell 串聯模型之常數。"
              "keff_design 及 C_design 須以相同方式給定；用於 [[damper]] 時請以 kelvin 填入。",
          ))),
    Provision("K_storage", clause="10.2.2", equation="10-4", evidence="official", cases=[
        Case(Refusal(Text("only a viscoelastic damper has it.", "僅黏彈性元件有此值。")),
             when="given(device) and (device == 'displacement' or device == 'viscous')"),
        Case("keff"),
    ]),
    Provision("WD", clause="10.2.2", evidence="derived", cases=[Case("WD_mean", when="tested"), Case(MISSING)]),
    Provision("D_ave_loop", "(abs(D_plus) + abs(D_minus)) / 2", clause="10.2.2", evidence="official"),
    Provision("D_ave", clause="10.2.2", evidence="derived", cases=[
        Case("sum(D_ave_cycle) / count(cycle)", when="tested"),
        Case("D_ave_loop",                      when="not tested"),
    ]),
    Restated("omega_test", of="omega1", using={"T1": "T_test"}),
    Provision("C_device", clause="10.2.2", evidence="official", cases=[
        Case("WD / (pi * omega_test * D_ave^2)", when="tested or given(WD)", equation="10-5"),
        Case(MISSING),
    ]),
    Provision("K_loss", "C_device * omega_test", clause="10.2.2", equation="10-5", evidence="official"),
    Provision("beta_device", clause="10.7.3", evidence="official", cases=[
        Case("1 / (2 * pi) * (WD / (keff * D_ave^2))", when="device == 'displacement'", equation="10-20"),
        Case("pi * C_device / (T_test * keff)",        when="device == 'kelvin' or device == 'maxwell'",
             equation="10-21"),
        Case(Refusal(Text("a fluid viscous damper has none: it has no stiffness.",
                          "液態黏滯元件不具勁度，沒有此值。"))),
    ]),

    Provision("F_spring", "keff * D_device", clause="10.2.1", equation="10-1", evidence="official"),
    # C0 is the force at 1 m/s, so that its unit does not change with the exponent. A small one all but steps at 0.
    Provision("F_dashpot", clause="10.2.2", equation="10-7", evidence="official", assumes={"v_device": "m/s"},
              steps=True, cases=[
        Case(when="given(C0)", then=[
            Case("C0 * v_device^exponent",       when="v_device >= 0"),
            Case("-C0 * abs(v_device)^exponent", when="v_device < 0"),
        ]),
        Case("C_device * v_device"),
    ]),
    Provision("F_device", clause="10.2.2", evidence="official", cases=[
        Case("F_spring",             when="device == 'displacement'", equation="10-1", clause="10.2.1"),
        Case("F_spring + F_dashpot", when="device == 'kelvin'",       equation="10-3"),
        Case("F_dashpot",            when="device == 'maxwell'",      equation="10-6"),
        Case("F_dashpot",            when="device == 'viscous'",      equation="10-7"),
    ]),
    Provision("Dk", clause="10.2.2", equation="10-6", evidence="official", cases=[
        Case("F_device / keff", when="device == 'maxwell'"),
        Case(Refusal(Text("only a maxwell damper has it.", "僅液態黏彈性元件（maxwell）有此值。"))),
    ]),
    Provision("Dc", "D_device - Dk", clause="10.2.2", equation="10-6", evidence="official"),
    Check("exponent_without_C0", on="F_dashpot", when="given(exponent) and exponent != 1 and not given(C0)",
          then=Refusal(needs=["C0"], wording=Text(
              "missing. With an exponent, give the force at 1 m/s as C0: C_device is linear.",
              "未填。有速度指數時，請以 C0 填速度 1 m/s 時之出力；C_device 僅用於線性元件。",
          ))),

    Provision("G1",   "K1 * t_layer / A_bonded", clause="10.2.2", equation="C10-5", evidence="official"),
    Restated("G2",   of="G1", using={"K1": "K2"}),
    Restated("eta2", of="G1", using={"K1": "C2"}),
]
