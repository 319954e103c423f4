"""3.2, 3.3: the input keeps its elastic shape, with one factor taken at the fundamental period. No 80 % option."""

from twseismic.codes.tw2006.dynamics import IRREGULAR
from twseismic.engine import Case, Check, Declaration, Note, Provision, Supposing, Text

# fmt: off
REPLACED: list[Declaration] = [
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
        IRREGULAR,
        Case("0.90", when="given(scale_to_80) and scale_to_80", note=Note("limit", Text(
            "This edition does not allow scaling to 80 %, so 90 % is used.",
            "本版不得調整至 80%，改採 90%。",
        ))),
        Case("0.90", when="regular"),
    ]),
]

ADDED: list[Declaration] = [
    Provision("V_star_near", Supposing("V_star", near_fault="False"), clause="3.2", evidence="derived"),
    Check("floor_near_a_fault", on="spectrum_factor", when="near_fault and V_star_near > 1.005 * V_design",
          then=Note("ambiguous", Text(
        "The spectrum is scaled to V_design = {V_design}, as the commentary says. Clause 3.2 itself does not exempt "
        "its floor from the near-fault effect; read so, it scales to {V_star_near}.",
        "反應譜依解說調整至設計水平總橫力 {V_design}。3.2 節條文之下限式未註明免計近斷層效應，"
        "若照字面計入，應調整至 {V_star_near}。",
    ))),
]
