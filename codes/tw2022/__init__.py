"""The 2022 amendment (111年版): near-fault coefficients by distance, more faults, new zoning, and new numbering."""

from datetime import date
from pathlib import Path

from twseismic.codes import tw2011
from twseismic.codes.places.table_keys import ZONE_LIST
from twseismic.codes.tw2022 import (
    components,
    damper_design,
    damper_modes,
    damping,
    detailing,
    devices,
    dynamics,
    importance,
    irregularity,
    isolation,
    isolation_bounds,
    isolation_checks,
    isolation_dynamics,
    liquefaction,
    misprints,
    modelling,
    near_fault,
    nonbuilding,
    prototype_test,
    retrofit,
    soft_ground,
    systems,
    vertical,
)
from twseismic.engine import Provision, Table, Text

_HERE = Path(__file__).parent

# fmt: off
edition = tw2011.edition.amend(
    "2022", title=Text("2022 edition (ROC 111)", "111 年版"), in_force=date(2022, 10, 1), aliases=["111"],
    confirm=["1", "2", "3", "6"],
    replace=[
        Table("zones", _HERE / "zones.csv", **ZONE_LIST, number="2-1", clause="2.3", evidence="official"),
        *near_fault.REPLACED,
        nonbuilding.ahead_of(tw2011.edition.provisions["T"], nonbuilding.T),
        importance.IMPORTANCE,
        Provision("walls_count", "True", clause="2.17", evidence="official"),
        *dynamics.DECLARATIONS,
    ],
    add=[
        *near_fault.ADDED,
        *systems.DECLARATIONS,
        *irregularity.DECLARATIONS,
        *modelling.DECLARATIONS,
        *vertical.DECLARATIONS,
        *nonbuilding.DECLARATIONS,
        *retrofit.DECLARATIONS,
        *detailing.DECLARATIONS,
        *isolation.DECLARATIONS,
        *isolation_bounds.DECLARATIONS,
        *isolation_dynamics.DECLARATIONS,
        *isolation_checks.DECLARATIONS,
        *damping.DECLARATIONS,
        *damper_design.DECLARATIONS,
        *damper_modes.DECLARATIONS,
        *components.DECLARATIONS,
        *prototype_test.DECLARATIONS,
        *devices.DECLARATIONS,
        *misprints.DECLARATIONS,
        *soft_ground.EARTHQUAKES, *liquefaction.DECLARATIONS, *soft_ground.VERDICT,
    ],
    repeal=["NA_D", "NV_D", "NA_M", "NV_M", "Sa_vertical_scaled"],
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
