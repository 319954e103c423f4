"""2.3, 2.7: from a location to the zone coefficients, or to a microzone of the Taipei basin."""

from pathlib import Path

from twseismic.codes.symbols.site import ZONE_COEFFICIENTS
from twseismic.codes.working import zoning
from twseismic.codes.working.zoning import VILLAGE_LIST, ZONE_LIST
from twseismic.engine import Case, Check, Declaration, Note, Procedure, Provision, Refusal, Table, Text

TABLES_OF_2011 = Path(__file__).parents[1] / "tw2011"
ZONING_OF_2011 = Note("assumed", Text(
    "The zoning tables of 2006 are not held, so those of 2011 stand in for them.",
    "未收錄 2006 年版之震區表，以 2011 年版之表代用。",
))  # fmt: skip

_NO_SITE = Text(
    "missing. Give location; or all four zone coefficients; or, in the Taipei basin, microzone.",
    "未填。請填 location，或填齊四個震區係數；位於臺北盆地者填 microzone。",
)
_IN_THE_BASIN = Text(
    "the tables give none in the Taipei basin, where this location is. Give all four zone coefficients, or none.",
    "此位置屬臺北盆地，表中沒有此係數。四個震區係數請全部填寫，或全部不填。",
)


def _zone_coefficient(name: str) -> Provision:
    return Provision(name, clause="2.3", evidence="secondary", cases=[
        Case(when="given(location)", then=[
            Case(f"zones.{name}(township)",             when="not by_village"),
            Case(f"villages.{name}(township, village)", when="not listed_in_basin", clause="2.7"),
            Case(Refusal(_IN_THE_BASIN)),
        ]),
        Case(Refusal(_NO_SITE)),
    ])  # fmt: skip


# fmt: off
DECLARATIONS: list[Declaration] = [
    Table("zones", TABLES_OF_2011 / "zones.csv", **ZONE_LIST,
          number="2-1", clause="2.3", evidence="secondary", note=ZONING_OF_2011),
    Table("villages", TABLES_OF_2011 / "villages.csv", **VILLAGE_LIST,
          number="2-8(a)", clause="2.7", evidence="secondary", note=ZONING_OF_2011),

    Provision("township", Procedure(zoning.township), clause="2.3", evidence="secondary"),
    Provision("village", Procedure(zoning.village), clause="2.7", evidence="secondary"),
    *zoning.basin_by_location("2.7", "secondary"),
    *map(_zone_coefficient, ZONE_COEFFICIENTS),

    Provision("basin", clause="2.7", evidence="secondary", cases=[
        Case("True",            when="given(microzone)"),
        Case("False",           when="coefficients_given"),
        Case("listed_in_basin", when="given(location)"),
        Case("False"),
    ]),
    Provision("microzone", clause="2.7", evidence="secondary", cases=[
        Case("villages.microzone(township, village)", when="given(location) and listed_in_basin"),
        Case(Refusal(Text(
            "missing. In the Taipei basin this edition needs the microzone, or a location with its village.",
            "未填。位於臺北盆地時，本版需要 microzone，或含里名的 location。",
        ))),
    ]),

    Check("basin_against_location", on="basin",
          when="(given(microzone) or coefficients_given) and basin != listed_in_basin",
          then=Note("ambiguous", Text(
              "The inputs disagree on the Taipei basin. By the location {location}: {listed_in_basin}. "
              "By the given microzone or coefficients, which are used: {basin}.",
              "是否位於臺北盆地，輸入互有出入。依位置{location}：{listed_in_basin}；"
              "依給定之微分區或震區係數（採用）：{basin}。",
          ))),
    Check("coefficients_in_basin", on="basin", when="basin and coefficients_given", then=Note("ambiguous", Text(
        "The site is given as in the Taipei basin, so the given zone coefficients are not used.",
        "工址已指定位於臺北盆地，故未採用給定之震區係數。",
    ))),
]
