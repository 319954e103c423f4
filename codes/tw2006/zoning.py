"""2.3, 2.7: the zone coefficients of a township or a village, and the microzones of the Taipei basin."""

from pathlib import Path

from twseismic.codes.places.table_keys import VILLAGE_LIST, ZONE_LIST
from twseismic.engine import (
    Case,
    Declaration,
    Note,
    Provision,
    Table,
    Text,
)

TABLES_OF_2011 = Path(__file__).parents[1] / "tw2011"
ZONING_OF_2011 = Note("assumed", Text(
    "The zoning tables of 2006 are not held, so those of 2011 stand in for them.",
    "未收錄 94 年版之震區表，以 100 年版之表代用。",
), brief=Text("2011's zoning.", "震區同 100 年版。"))  # fmt: skip


# fmt: off
def _zone_coefficient(name: str) -> Provision:
    return Provision(name, clause="2.3", evidence="secondary", cases=[
        Case(f"zones.{name}(township)",             when="not by_village"),
        Case(f"villages.{name}(township, village)", when="by_village", clause="2.7"),
    ])


DECLARATIONS: list[Declaration] = [
    Table("zones", TABLES_OF_2011 / "zones.csv", **ZONE_LIST,
          number="2-1", clause="2.3", evidence="secondary", note=ZONING_OF_2011),
    Table("villages", TABLES_OF_2011 / "villages.csv", **VILLAGE_LIST,
          number="2-8(a)", clause="2.7", evidence="secondary", note=ZONING_OF_2011),
    *map(_zone_coefficient, ["SS_D", "S1_D", "SS_M", "S1_M"]),
    Provision("microzone", "villages.microzone(township, village)", clause="2.7", evidence="secondary"),
]
