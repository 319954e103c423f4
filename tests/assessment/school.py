"""NCREE's example school, from tests/cases/school.toml, as a building."""

import tomllib
from pathlib import Path

DATA = tomllib.loads((Path(__file__).parents[1] / "cases" / "school.toml").read_text(encoding="utf-8"))
COLUMNS = [
    {"storey": storey, "name": name, "Hn": Hn, "P": P, **DATA["sections"][section]}
    for storey, name, section, Hn, P, *_ in DATA["columns"]
]
JACKET = {"thickness": 15, "bars": "6-D19", "bars_along_h": 2, "hoops": "D13@10", "fy": 4200, "fyt": 2800, "cover": 4}
SCHOOL = DATA["building"] | {"column": COLUMNS, "sizing": JACKET}
