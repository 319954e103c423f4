"""2.3, 2.5: the zone coefficient, the soil type and the Taipei basin."""

from twseismic.codes.tw2006 import boring
from twseismic.codes.tw2006.site import SITE_CLASS, VS30_CLASS
from twseismic.codes.tw2006.zoning import TABLES_OF_2011
from twseismic.codes.working.zoning import VILLAGE_LIST, basin_by_location
from twseismic.engine import Case, Check, Declaration, Note, Provision, Refusal, Table, Text

ZONE_NAMES = {"2": "地震二區", "B": "地震乙區"}


def zone(in_basin: str, zones: str) -> Provision:
    return Provision("zone", clause="2.3", evidence="derived", cases=[
        Case(f"'{in_basin}'", when="basin", note=Note("assumed", Text(
            f"This edition's zoning is not held. The Taipei basin is taken as zone {in_basin}.",
            f"未收錄本版之震區劃分，假設臺北盆地屬{ZONE_NAMES[in_basin]}。",
        ))),
        Case(Refusal(Text(
            f"this edition's zoning is not held. Give its zone ({zones}), or Z.",
            f"未收錄本版之震區劃分。請填本版之震區（{zones}），或填 Z。",
        ))),
    ])  # fmt: skip


def foreign_zone(zones: str) -> Refusal:
    return Refusal(needs=["zone"], wording=Text(
        f"{{zone}} is a zone of another edition. Give one of this edition's ({zones}) in its own [edition] table.",
        f"{{zone}} 是其他版本之震區。請在本版之 [edition] 表下填本版之震區（{zones}）。",
    ))  # fmt: skip


_ZONES = "1A, 1B, 2, 3"

# fmt: off
DECLARATIONS: list[Declaration] = [
    zone(in_basin="2", zones=_ZONES),
    Provision("Z", clause="2.3", evidence="official", cases=[
        Case("0.33", when="zone == '1A'"),
        Case("0.28", when="zone == '1B'"),
        Case("0.23", when="zone == '2'"),
        Case("0.18", when="zone == '3'"),
        Case(foreign_zone(_ZONES)),
    ]),

    Table("villages", TABLES_OF_2011 / "villages.csv", **VILLAGE_LIST,
          number="2-6 (2011)", clause="2.5", evidence="derived", note=Note("assumed", Text(
              "This edition's outline of the Taipei basin is not held, so the village list of 2011 stands in for it.",
              "未收錄本版之臺北盆地範圍，以 2011 年版之里名表代用。",
          ))),
    *basin_by_location("2.5", "derived"),
    Provision("basin", clause="2.5", evidence="derived", cases=[
        Case("True",            when="given(microzone)"),
        Case("listed_in_basin", when="given(location)"),
        Case("False"),
    ]),
    Check("basin_against_location", on="basin", when="given(microzone) and not listed_in_basin",
          then=Note("ambiguous", Text(
              "The given microzone puts the site in the Taipei basin, though {location} is listed outside it.",
              "依給定之微分區視為位於臺北盆地，但{location}並未表列於盆地內。",
          ))),

    *(provision.borrowed(clause="2.5", evidence="derived") for provision in boring.PROVISIONS),
    VS30_CLASS.borrowed(clause="2.5", evidence="derived"),
    SITE_CLASS.borrowed(clause="2.5", evidence="derived"),

    Check("no_near_fault_rule", on="Z", when="distance_given or factors_raise or near_values_given",
          then=Note("limit", Text(
              "This edition has no near-fault rule, so the distance to a fault does not change its forces.",
              "本版沒有近斷層規定，與斷層之距離不影響地震力。",
          ))),
]
