"""1.7: the structural systems, with their ductility and their height limits."""

from pathlib import Path

from twseismic.codes.tw1997.ductility import SYSTEM_HEIGHT
from twseismic.codes.tw2022 import nonbuilding
from twseismic.engine import (
    Declaration,
    Provision,
    Table,
)

# fmt: off
DECLARATIONS: list[Declaration] = [
    Table("systems", Path(__file__).with_name("systems.csv"), keys=["system"],
          number="1-3", clause="1.7", evidence="official"),
    nonbuilding.ahead_of(Provision("R", "systems.R(system)", clause="1.7", evidence="official"), nonbuilding.R),
    Provision("height_limit", "systems.height_limit(system)", clause="1.7", evidence="official"),
    SYSTEM_HEIGHT.borrowed(clause="1.7", evidence="official"),
]
