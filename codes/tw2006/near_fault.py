"""2.5: the near-fault factors NA and NV."""

from twseismic.codes.tw2006.zoning import TABLES_OF_2011, ZONING_OF_2011
from twseismic.engine import (
    Case,
    Declaration,
    Provision,
    Table,
)


# fmt: off
def _factor(name: str) -> Provision:
    """Near several faults, each factor is the largest on its own."""
    return Provision(name, clause="2.5", evidence="secondary", cases=[
        Case(f"max(near_faults.{name}(faults_in_reach, r))", when="fault_in_reach"),
        Case("1.0",                                          when="not fault_in_reach"),
    ])


DECLARATIONS: list[Declaration] = [
    Table("near_faults", TABLES_OF_2011 / "near_faults.csv", keys=["faults"], steps_up_to="r", remarks=["table"],
          number="2-5-1–7", clause="2.5", evidence="secondary", note=ZONING_OF_2011),
    *map(_factor, ["NA_D", "NV_D", "NA_M", "NV_M"]),
    Provision("SS_D_site", "NA_D * SS_D", clause="2.5", equation="2-6", evidence="secondary"),
    Provision("S1_D_site", "NV_D * S1_D", clause="2.5", equation="2-7", evidence="secondary"),
    Provision("SS_M_site", "NA_M * SS_M", clause="2.5", equation="2-6", evidence="secondary"),
    Provision("S1_M_site", "NV_M * S1_M", clause="2.5", equation="2-7", evidence="secondary"),
]
