"""2.4: near a fault the four zone coefficients come from tables, linear in the distance, in place of NA and NV."""

from pathlib import Path

from twseismic.engine import (
    Case,
    Declaration,
    Provision,
    Table,
)


# fmt: off
def _near(name: str, table: str) -> Provision:
    """Near several faults, each coefficient is the largest on its own, and never below that of table 2-1."""
    return Provision(f"{name}_near", clause="2.4", evidence="official", cases=[
        Case(f"max({name}, near_faults.{name}(faults_in_reach, fault_row, r))", when="fault_in_reach", table=table),
        Case(name, when="not fault_in_reach"),
    ])


REPLACED: list[Declaration] = [
    Table("near_faults", Path(__file__).with_name("near_faults.csv"), keys=["faults", "fault_row"], linear_in="r",
          number="2-3-1–4", clause="2.4", evidence="official"),
    *(Provision(f"{name}_site", f"{name}_near", clause="2.4", evidence="official")
      for name in ("SS_D", "S1_D", "SS_M", "S1_M")),
]

ADDED: list[Declaration] = [
    # Each fault has an upper row, for townships at 0.80, and a lower one, for those at 0.70.
    Provision("fault_row", "zones.fault_row(township)", clause="2.4", table="2-3-1–4", evidence="official"),
    _near("SS_D", table="2-3-1"),
    _near("S1_D", table="2-3-2"),
    _near("SS_M", table="2-3-3"),
    _near("S1_M", table="2-3-4"),
]
