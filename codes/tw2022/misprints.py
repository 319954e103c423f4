"""Slips in this edition's printing, which the next one mends."""

from twseismic.engine import Check, Note, Text

_RENUMBERED_LATER = " or ".join(f"nonbuilding == '5-2 {item}'" for item in ("10", "11.1", "14", "15"))

# fmt: off
DECLARATIONS = [
    # From item 9 on, this printing of table 5-2 skips numbers.
    Check("table_5_2_numbering", clause="5.2", on="Vh", when=_RENUMBERED_LATER, then=Note("ambiguous", Text(
        'This edition numbers table 5-2 unlike the next. Here {nonbuilding} is "{nonbuilding_name}".',
        "本版表 5-2 之項次與次版不同；本版之 {nonbuilding} 為「{nonbuilding_name}」。",
    ))),
    Check("distribution_miscited", clause="10.3.1", on="Fi", when="True", then=Note("ambiguous", Text(
        "This edition's 10.3.1 cites 2.12, on basements, for the distribution over the height. 2.11 is used.",
        "本版 10.3.1 節之豎向分配誤引 2.12 節（地下部分），此處採用 2.11 節。",
    ))),
    Check("modal_type_misprinted", clause="10.3.2", on="beta_eff_m", when="sum_WV > 0", then=Note("ambiguous", Text(
        "This edition's 10.3.2 B, on velocity-dependent dampers, opens with displacement-dependent ones. It is read "
        "as its heading says.",
        "本版 10.3.2 節 B 項（速度型元件）首句誤植為位移型，此處依標題解讀。",
    ))),
]
