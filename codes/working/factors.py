"""The design force as a product of links, so that `--explain` can compare two editions link by link.

V_design = Sa_zone x near fault x site x 1/Fu x modification x floor x I x 1/alpha_y x W. Only the three spectral values
depend on the kind of spectrum.
"""

from twseismic.codes.symbols.factors import LINKS
from twseismic.engine import Case, Declaration, Edition, Supposing, Working

_FORMULAS = {
    "near_fault": "Sa_firm / Sa_zone",
    "site_amplification": "Sa_site / Sa_firm",
    "spectral_shape": "Sa_zone",
    "ductility": "1 / Fu",
    "modification": "V * alpha_y * Fu / (I * W * Sa_site)",
    "governing_floor": "V_design / V",
    "I": "I",
    "alpha_y": "1 / alpha_y",
    "W": "W",
}
# In the basin, or where the site's own coefficients are given, there are no stages to tell apart.
_AS_IT_IS = "basin or given(SDS) or given(SD1) or given(T0_D) or given(SaD)"

# fmt: off
# Firm ground is soil type 1, and faults change nothing.
_NORMALISED = [
    Working("zone_level", "Z"),
    Working("Sa_zone", Supposing("ZC", Z="zone_level", site_class="1")),
    Working("Sa_firm", "Sa_zone"),
    Working("Sa_site", "ZC"),
]

# The commentary equates the old Z with 0.4 SDS.
_OF_THE_SITE = [
    Working("zone_level", cases=[Case("0.4 * SDS", when=_AS_IT_IS), Case("0.4 * SS_D")]),
    Working("zone_corner", cases=[Case("T0_D", when=_AS_IT_IS), Case("S1_D / SS_D")], assumes={"zone_corner": "s"}),
    Working("Sa_zone",
            Supposing("SaD", SDS="zone_level / 0.4", SD1="zone_level / 0.4 * zone_corner", T0_D="zone_corner")),
    Working("Sa_firm", cases=[
        Case("Sa_zone", when=f"{_AS_IT_IS} or not near_fault"),
        Case(Supposing("SaD", Fa_D="1", Fv_D="1")),
    ]),
    Working("Sa_site", "SaD"),
]

_LINKS = [Working(LINKS[name], formula) for name, formula in _FORMULAS.items()]


def declarations(law: Edition) -> list[Declaration]:
    return [*(_OF_THE_SITE if "SaD" in law.provisions else _NORMALISED), *_LINKS]
