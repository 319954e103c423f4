"""The design spectrum in stages, for explaining a change. Firm ground is soil type 1, and faults change nothing."""

from twseismic.codes.symbols import factors as shares
from twseismic.engine import Declaration, Provision, Supposing

# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("zone_level", "Z", clause="2.2", evidence="derived"),
    Provision("Sa_zone", Supposing("ZC", Z="zone_level", site_class="1"), clause="2.2", evidence="derived"),
    Provision("Sa_firm", "Sa_zone", clause="2.2", evidence="derived"),
    Provision("Sa_site", "ZC", clause="2.2", evidence="derived"),
    *shares.DECLARATIONS,
]
