"""3.2, 3.3: the input keeps its elastic shape, with one factor taken at the fundamental period. No 80 % option."""

from twseismic.engine import Case, Declaration, Provision

# fmt: off
DECLARATIONS: list[Declaration] = [
    # The clause prints a factor for each of V, V* and VM. Each is that force over W and the spectrum at T.
    Provision("spectrum_factor", clause="3.2", evidence="derived", cases=[
        Case("V_design / (W * SaM)", when="governs == 'VM'"),
        Case("V_design / (W * SaD)", when="governs != 'VM'"),
    ]),
    Provision("Sa_design_scaled", clause="3.2", evidence="official", cases=[
        Case("spectrum_factor * SaM_curve", when="governs == 'VM'"),
        Case("spectrum_factor * SaD_curve", when="governs != 'VM'"),
    ]),
    Provision("static_share", clause="3.3", evidence="official", cases=[
        Case("1.00", when="irregular"),
        Case("0.90", when="not irregular"),
    ]),
]
