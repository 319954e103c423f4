"""The design spectrum in stages, for explaining a change. The commentary equates the old Z with 0.4 SDS."""

from twseismic.codes.symbols import factors as shares
from twseismic.engine import Case, Declaration, Provision, Supposing

# In the basin, or where the site's own coefficients are given, there are no stages to tell apart.
_AS_IT_IS = "basin or given(SDS) or given(SD1) or given(T0_D) or given(SaD)"

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("zone_level", clause="2.2", evidence="derived", cases=[
        Case("0.4 * SDS", when=_AS_IT_IS),
        Case("0.4 * SS_D"),
    ]),
    Provision("zone_corner", clause="2.2", evidence="derived", assumes={"zone_corner": "s"}, cases=[
        Case("T0_D", when=_AS_IT_IS),
        Case("S1_D / SS_D"),
    ]),
    Provision("Sa_zone",
              Supposing("SaD", SDS="zone_level / 0.4", SD1="zone_level / 0.4 * zone_corner", T0_D="zone_corner"),
              clause="2.2", evidence="derived"),
    Provision("Sa_firm", clause="2.2", evidence="derived", cases=[
        Case("Sa_zone", when=f"{_AS_IT_IS} or not near_fault"),
        Case(Supposing("SaD", Fa_D="1", Fv_D="1")),
    ]),
    Provision("Sa_site", "SaD", clause="2.2", evidence="derived"),
    *shares.DECLARATIONS,
]
