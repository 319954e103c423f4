"""The 2022 amendment (111年版): near-fault coefficients by distance, more faults, new zoning, and new numbering."""

from datetime import date
from pathlib import Path

from twseismic.codes import tw2011
from twseismic.codes.tw2022 import chapters, dynamics, near_fault, nonbuilding
from twseismic.codes.tw2022.importance import IMPORTANCE
from twseismic.codes.working.systems import ductility_capacity, height_limit, system_limits
from twseismic.codes.working.zoning import ZONE_LIST
from twseismic.engine import Provision, Table, Text

_HERE = Path(__file__).parent

# fmt: off
edition = tw2011.edition.amend(
    "2022", title=Text("2022 edition (ROC 111)", "111 年版"), in_force=date(2022, 10, 1), aliases=["111"],
    confirm=["1", "2", "3", "6"],
    replace=[
        Table("zones", _HERE / "zones.csv", **ZONE_LIST, number="2-1", clause="2.3", evidence="official"),
        *near_fault.REPLACED,
        nonbuilding.ahead_of(ductility_capacity("1.7"), nonbuilding.R),
        nonbuilding.ahead_of(tw2011.edition.provisions["T"], nonbuilding.T),
        *height_limit("1.7"),
        IMPORTANCE,
        Provision("walls_count", "True", clause="2.17", evidence="official"),
        *dynamics.REPLACED,
    ],
    add=[
        *near_fault.ADDED,
        *dynamics.ADDED,
        Table("systems", _HERE / "systems.csv", keys=["system"], number="1-3", clause="1.7", evidence="official"),
        *system_limits("1.7"),
        *chapters.DECLARATIONS,
    ],
    repeal=["NA_D", "NV_D", "NA_M", "NV_M", "Sa_vertical_scaled", "other_chapters_not_held"],
    renumber={
        "2.4": "2.5", "2.5": "2.4",
        "table 2-2(a)": "table 2-4(a)", "table 2-2(b)": "table 2-4(b)",
        "eq. 2-8": "eq. 2-6", "eq. 2-9": "eq. 2-7", "eq. 2-10": "eq. 2-8", "eq. 2-11": "eq. 2-9",
        "eq. 2-13": "eq. 2-10", "eq. 2-14": "eq. 2-11", "eq. 2-15": "eq. 2-12",
        "eq. 2-16a": "eq. 2-13a", "eq. 2-16b": "eq. 2-13b", "eq. 2-16c": "eq. 2-13c", "eq. 2-16d": "eq. 2-13d",
        "eq. 2-17": "eq. 2-14", "eq. 2-18": "eq. 2-15", "eq. 2-19": "eq. 2-16", "eq. 2-20": "eq. 2-17",
        "eq. 2-21": "eq. 2-18", "eq. 2-22": "eq. 2-19",
    },
)
