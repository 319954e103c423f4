"""3.2, 3.3: the spectrum for a dynamic analysis, and the scaling of its results.

A name that ends in `_curve` is that quantity at any period of the spectrum.
"""

from twseismic.engine import Case, Declaration, Provision

# fmt: off
DECLARATIONS: list[Declaration] = [
    # The spectrum is reduced period by period. The factor on it is one number, so its Fu is that of the building.
    Provision("spectrum_factor", clause="3.2", evidence="secondary", cases=[
        Case("I / (1.4 * alpha_y)",                                when="governs == 'VM'"),
        Case("max(I / (1.4 * alpha_y), I * Fu / (4.2 * alpha_y))", when="not basin"),
        Case("max(I / (1.4 * alpha_y), I * Fu / (3.5 * alpha_y))", when="basin"),
    ]),
    Provision("Sa_design_scaled", clause="3.2", evidence="secondary", cases=[
        Case("spectrum_factor * SaM_FuM_m_curve", when="governs == 'VM'"),
        Case("spectrum_factor * SaD_Fu_m_curve",  when="governs != 'VM'"),
    ]),
    Provision("Sa_vertical_scaled", "I / (1.4 * alpha_y) * SaDV_Fuv_m_curve", clause="3.2", evidence="secondary"),

    Provision("static_share", clause="3.3", evidence="secondary", cases=[
        Case("1.00", when="irregular"),
        Case(when="not irregular", then=[
            Case("0.80", when="scaled_to_80"),
            Case("0.90", when="not scaled_to_80"),
        ]),
    ]),
    Provision("dynamic_scale", "max(static_share * V_design / V_dynamic, 1)", clause="3.3", evidence="secondary"),
]
