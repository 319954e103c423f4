"""3.2, 3.3: whole spectra, their scaling for a dynamic analysis, and the scaling of its results."""

from twseismic.engine import Case, Check, Declaration, Note, Provision, Refusal, Restated, Text

_HORIZONTAL = ("SaD", "SaM", "Fu", "FuM", "SaD_Fu_m", "SaM_FuM_m")
_VERTICAL = ("SaD_Tv", "SaDV", "Fuv", "SaDV_Fuv_m")
ALONG_THE_SPECTRUM = {"T": "period", "T_v": "period"} | {name: f"{name}_curve" for name in (*_HORIZONTAL, *_VERTICAL)}

# fmt: off
IRREGULAR = Case("1.00", when="irregularity_found or other_irregularity or not regular")

DECLARATIONS: list[Declaration] = [
    *(Restated(f"{name}_curve", of=name, using=ALONG_THE_SPECTRUM) for name in (*_HORIZONTAL, *_VERTICAL)),
    Provision("Sa_design",   "SaD_curve",  clause="2.6",  evidence="derived"),
    Provision("Sa_maximum",  "SaM_curve",  clause="2.6",  evidence="derived"),
    Provision("Sa_vertical", "SaDV_curve", clause="2.18", evidence="derived"),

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
    Check("scaled_from_given_values", on="spectrum_factor",
          when=" or ".join(f"given({name})" for name in (*_HORIZONTAL, "V", "V_star", "VM", "V_design")),
          then=Refusal(needs=["scaled"], wording=Text(
              "a given spectral value, Fu or force holds at one period, so no spectrum follows from it. Remove it.",
              "給定之譜加速度、Fu 或地震力只適用於單一週期，無法據以調整反應譜，請刪去。",
          ))),
    Provision("Sa_vertical_scaled", "I / (1.4 * alpha_y) * SaDV_Fuv_m_curve", clause="3.2", evidence="secondary"),

    Provision("static_share", clause="3.3", evidence="secondary", cases=[
        IRREGULAR,
        Case("0.80", when="given(scale_to_80) and scale_to_80", note=Note("assumed", Text(
            "The conditions under which this edition allows 80 % are not held. They are taken as met.",
            "未收錄本版得調整至 80% 之條件，假設已符合。",
        ))),
        Case("0.90", when="regular"),
    ]),
    Provision("dynamic_scale", "max(static_share * V_design / V_dynamic, 1)", clause="3.3", evidence="secondary"),
]
