"""Which storey gives way first, and how far the building falls short."""

from twseismic.codes.ncree.capacity import SHEAR
from twseismic.engine import Check, Declaration, Note, Number, PerRow, Provision, Symbol, Text

# fmt: off
SYMBOLS = [
    Symbol("V_peak", "V_{ux}", Text("peak of the storey's summed curve", "層剪力強度（構件曲線疊加之峰值）"),
           PerRow("storey", SHEAR)),
    Symbol("shear_share", "s_x", Text("storey shear over base shear", "層剪力與基底剪力之比"),
           PerRow("storey", Number(above=0, most=1))),
    Symbol("V_at_peak", r"V_{\mathrm{base},x}",
           Text("base shear that brings the storey to its peak", "該層達強度時之基底剪力"), PerRow("storey", SHEAR)),
    Symbol("V_weakest", r"V_{\max}", Text("base shear at the weak storey's peak", "弱層達強度時之基底剪力"), SHEAR),
    Symbol("Ap_shortfall", r"\Delta A_p", Text("shortfall in Ap", "Ap 之不足量"), Number(least=0)),
    Symbol("V_shortfall", r"\Delta V", Text("rough shortfall in strength", "基底剪力強度之概估不足量"),
           Number("tf", least=0)),
]

DECLARATIONS: list[Declaration] = [
    Provision("shear_share", "sum_up(Wx * phi) / sum(Wx * phi)", clause="twseismic 3", evidence="derived"),
    Provision("V_at_peak", "V_peak / shear_share", clause="twseismic 3", evidence="derived"),
    Provision("V_weakest", "least(V_at_peak)", clause="twseismic 3", evidence="derived"),

    Provision("Ap_shortfall", "max(0, AT - Ap)", clause="twseismic 5", evidence="derived"),
    # Ap grows in step with the strength if the period and the damping stay as they are.
    Provision("V_shortfall", "Vmax * Ap_shortfall / Ap", clause="twseismic 5", evidence="derived"),

    Check("not_low_rise", on="V_weakest", when="count(storey) > 6", then=Note("limit", Text(
        "The building has more than six storeys. The storey pushover is meant for low-rise frames, and ignores "
        "overturning and higher modes, so do not rely on it here.",
        "本建築物超過六層。樓層側推法僅適用於低矮構架，未計傾倒及高振態效應，其結果不宜採信。",
    ), unsafe=True)),
]
