"""Whole spectra: the law's spectral values at any period. And what scaling a dynamic analysis takes for granted."""

from collections.abc import Iterator

from twseismic.codes.working.shorthand import any_given, not_held, reads
from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Refusal,
    Restated,
    Supposing,
    Text,
    Working,
)

_HORIZONTAL = ("SaD", "SaM", "Fu", "FuM", "SaD_Fu_m", "SaM_FuM_m")
_VERTICAL = ("SaD_Tv", "SaDV", "Fuv", "SaDV_Fuv_m")
_ALONG_THE_SPECTRUM = {"T": "period", "T_v": "period"} | {name: f"{name}_curve" for name in (*_HORIZONTAL, *_VERTICAL)}
_DAMPING_NOT_HELD = Refusal(
    Text("this edition's spectra are held at 5 % damping only.", "僅收錄本版 5% 阻尼之反應譜。"), needs=["damping"]
)

# fmt: off
_NORMALISED: list[Declaration] = [
    Working("ZC", "Z * C"),  # What later editions call SaD.
    Restated("C_curve", of="C", using={"T": "period"}),
    Restated("Cv_curve", of="Cv", using={"T_v": "period"}),
    Working("Sa_design",   cases=[Case("Z * C_curve",   when="not damped"),   Case(_DAMPING_NOT_HELD)]),
    Working("Sa_vertical", cases=[Case("Zv * Cv_curve", when="not damped_v"), Case(_DAMPING_NOT_HELD)]),
    not_held("scaling", Text("scaling a dynamic analysis", "動力分析總橫力調整"), "V_dynamic"),
]

_OF_THE_SITE: list[Declaration] = [
    *(Restated(f"{name}_curve", of=name, using=_ALONG_THE_SPECTRUM) for name in (*_HORIZONTAL, *_VERTICAL)),
    Working("Sa_design",   "SaD_curve"),
    Working("Sa_maximum",  "SaM_curve"),
    Working("Sa_vertical", "SaDV_curve"),
    Check("scaled_from_given_values", on="spectrum_factor",
          when=any_given(*_HORIZONTAL, "V", "V_star", "VM", "V_design"), then=Refusal(needs=["scaled"], wording=Text(
              "a given spectral value, Fu or force holds at one period, so no spectrum follows from it. Remove it.",
              "給定之譜加速度、Fu 或地震力只適用於單一週期，無法據以調整反應譜，請刪去。",
          ))),
    Working("scaled_to_80", "given(scale_to_80) and scale_to_80"),
]

_TO_80_ALLOWED = Note("assumed", Text(
    "The conditions under which this edition allows 80 % are not held. They are taken as met; if not, 90 % applies.",
    "未收錄本版得調整至 80% 之條件，假設已符合；若不符合，應調整至 90%。",
), unsafe=True)
_TO_80_NOT_ALLOWED = Note("limit", Text(
    "This edition does not allow scaling to 80 %, so 90 % is used.",
    "本版不得調整至 80%，改採 90%。",
))

_FLOOR_NEAR_A_FAULT: list[Declaration] = [
    Working("V_star_near", Supposing("V_star", near_fault="False")),
    Check("floor_near_a_fault", on="spectrum_factor", when="near_fault and V_star_near > 1.005 * V_design",
          then=Note("ambiguous", Text(
        "The spectrum is scaled to the design base shear of {V_design}, as the commentary says. Clause 3.2 itself "
        "does not exempt its floor from the near-fault effect; read so, it scales to {V_star_near}.",
        "反應譜依解說調整至設計水平總橫力 {V_design}。3.2 節條文之下限式未註明免計近斷層效應，若照字面計入，"
        "應調整至 {V_star_near}。",
    ), unsafe=True)),
]


def declarations(law: Edition) -> Iterator[Declaration]:
    if "SaD" not in law.provisions:
        yield from _NORMALISED
        return
    yield from _OF_THE_SITE
    yield Check("scaling_to_80", on="static_share", when="scaled_to_80 and not given(static_share) and not irregular",
                then=_TO_80_ALLOWED if reads(law, "static_share", "scaled_to_80") else _TO_80_NOT_ALLOWED)
    if reads(law, "spectrum_factor", "V_design"):
        yield from _FLOOR_NEAR_A_FAULT
