"""10.2, 10.7.3: the force in one damper, its properties from a test loop, and its material."""

from twseismic.engine import Case, Declaration, Provision, Restated

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("keff_loop", "(abs(F_plus) + abs(F_minus)) / (abs(D_plus) + abs(D_minus))",
              clause="10.2.2", equation="10-4", evidence="official"),
    Provision("keff", clause="10.2.2", evidence="derived", cases=[
        Case("keff_mean", when="tested"),
        Case("keff_loop", when="device == 'displacement'", clause="10.2.1", equation="10-2"),
        Case("keff_loop"),
    ]),
    Provision("K_storage", "keff", clause="10.2.2", equation="10-4", evidence="official"),
    Provision("D_ave_loop", "(abs(D_plus) + abs(D_minus)) / 2", clause="10.2.2", evidence="official"),
    Provision("D_ave", clause="10.2.2", evidence="derived", cases=[
        Case("sum(D_ave_cycle) / count(cycle)", when="tested"),
        Case("D_ave_loop",                      when="not tested"),
    ]),
    Restated("omega_test", of="omega1", using={"T1": "T_test"}),
    Provision("C_device", "WD / (pi * omega_test * D_ave^2)", clause="10.2.2", equation="10-5", evidence="official"),
    Provision("K_loss", "C_device * omega_test", clause="10.2.2", equation="10-5", evidence="official"),
    Provision("beta_device", clause="10.7.3", evidence="official", cases=[
        Case("1 / (2 * pi) * (WD / (keff * D_ave^2))", when="device == 'displacement'", equation="10-20"),
        Case("pi * C_device / (T_test * keff)",        when="device == 'kelvin' or device == 'maxwell'",
             equation="10-21"),
    ]),

    Provision("F_spring", "keff * D_device", clause="10.2.1", equation="10-1", evidence="official"),
    # C0 is the force at 1 m/s, so that its unit does not change with the exponent. A small one all but steps at 0.
    Provision("F_dashpot", clause="10.2.2", equation="10-7", evidence="official", assumes={"v_device": "m/s"},
              steps=True, cases=[
        Case(when="power_law", then=[
            Case("C0 * v_device^exponent",       when="v_device >= 0"),
            Case("-C0 * abs(v_device)^exponent", when="v_device < 0"),
        ]),
        Case("C_device * v_device", when="not power_law", default=True),
    ]),
    Provision("F_device", clause="10.2.2", evidence="official", cases=[
        Case("F_spring",             when="device == 'displacement'", equation="10-1", clause="10.2.1"),
        Case("F_spring + F_dashpot", when="device == 'kelvin'",       equation="10-3"),
        Case("F_dashpot",            when="device == 'maxwell'",      equation="10-6"),
        Case("F_dashpot",            when="device == 'viscous'",      equation="10-7"),
    ]),
    Provision("Dk", clause="10.2.2", equation="10-6", evidence="official", cases=[
        Case("F_device / keff", when="device == 'maxwell'"),
    ]),
    Provision("Dc", "D_device - Dk", clause="10.2.2", equation="10-6", evidence="official"),

    Provision("G1", "K1 * t_layer / A_bonded",
              clause="10.2.2", commentary=True, equation="C10-5", evidence="official"),
    Restated("G2",   of="G1", using={"K1": "K2"}),
    Restated("eta2", of="G1", using={"K1": "C2"}),
    # The commentary names the storage and loss moduli beside figure C10-7, but gives them no equation of their own.
    Restated("G_storage", of="G1", using={"K1": "K_storage"}, evidence="derived"),
    Restated("G_loss",    of="G1", using={"K1": "K_loss"},    evidence="derived"),
    Provision("loss_factor", "K_loss / K_storage", clause="10.2.2", commentary=True, evidence="derived"),
]
