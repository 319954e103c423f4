"""The 2011 amendment (100年版): a flat period cap, site classes by Vs30, three microzones, and new zoning."""

from datetime import date
from pathlib import Path

from twseismic.codes import tw2006
from twseismic.codes.places.table_keys import VILLAGE_LIST, ZONE_LIST
from twseismic.codes.tw2011 import bedrock, ground, importance
from twseismic.engine import Provision, Table, Text

_HERE = Path(__file__).parent

# fmt: off
edition = tw2006.edition.amend(
    "2011", title=Text("2011 edition (ROC 100)", "100 年版"), in_force=date(2011, 7, 1), aliases=["100"],
    confirm=["2"],
    add=[importance.CLASS_3_AREA, *ground.DECLARATIONS, *bedrock.DECLARATIONS],
    replace=[
        importance.IMPORTANCE,
        Provision("Cu", "1.4", clause="2.6", evidence="official"),
        # Table 2-1 omits 七美鄉, has one row for Kinmen and Matsu, and two for 中西區: see its `printed_as` column.
        Table("zones", _HERE / "zones.csv", **ZONE_LIST, number="2-1", clause="2.3", evidence="official"),
        Table("near_faults", _HERE / "near_faults.csv", keys=["faults"], steps_up_to="r", remarks=["table"],
              number="2-4-1–7", clause="2.5", evidence="official"),
        Table("villages", _HERE / "villages.csv", **VILLAGE_LIST,
              number="2-6(a),(b)", clause="2.7", evidence="official"),
        Table("microzones", _HERE / "microzones.csv", keys=["microzone"],
              number="2-6(c)", clause="2.7", evidence="official"),
    ],
    repeal=["period_cap", "separation_under_V_star"],
    renumber={
        "table 2-6(a)": "table 2-5(a)", "table 2-6(b)": "table 2-5(b)",
        "table 2-9(a)": "table 2-7(a)", "table 2-9(b)": "table 2-7(b)",
    },
)
