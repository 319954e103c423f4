"""From a location to its zone, its zone coefficients, or its microzone of the Taipei basin."""

from collections.abc import Iterator

from attrs import evolve

from twseismic.codes import tw2011
from twseismic.codes.symbols.site import ZONE, ZONE_COEFFICIENTS
from twseismic.codes.working import zoning_lookup
from twseismic.codes.working.shorthand import any_given
from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Procedure,
    Refusal,
    Text,
    Working,
)

_NO_SITE = Text(
    "missing. Give location; or all four zone coefficients; or, in the Taipei basin, microzone.",
    "未填。請填 location，或填齊四個震區係數；位於臺北盆地者填 microzone。",
)
_IN_THE_BASIN = Text(
    "the tables give none in the Taipei basin, where this location is. Give all four zone coefficients, or none.",
    "此位置屬臺北盆地，表中沒有此係數。四個震區係數請全部填寫，或全部不填。",
)
_BASIN_ZONES = {"2": "地震二區", "B": "地震乙區"}
"""The zone that stands in for the basin's: whichever of these an edition has."""

# fmt: off
_IN_THE_VILLAGE_LIST: list[Declaration] = [
    Working("by_village", Procedure(lambda location: location.zoned_by_village)),
    Working("listed_in_basin", cases=[
        Case(Procedure(zoning_lookup.listed_in_basin), when="by_village"),
        Case("False", when="not by_village"),
    ]),
    Check("microzone_is_in_basin", on="basin", when="given(microzone) and not basin", then=Refusal(Text(
        "is false, but a microzone is given. Remove one of the two.",
        "填為 false，卻又給了 microzone。請刪去其中之一。",
    ))),
]

_BY_COEFFICIENTS: list[Declaration] = [
    Working("coefficients_given", any_given(*ZONE_COEFFICIENTS)),
    Working("township", Procedure(zoning_lookup.township)),
    Working("village", Procedure(zoning_lookup.village)),
    *(Working(name, before=[
        Case(Refusal(_NO_SITE),      when="not given(location)"),
        Case(Refusal(_IN_THE_BASIN), when="listed_in_basin"),
    ]) for name in ZONE_COEFFICIENTS),
    Working("basin", cases=[
        Case("True",            when="given(microzone)"),
        Case("False",           when="coefficients_given"),
        Case("listed_in_basin", when="given(location)"),
        Case("False"),
    ]),
    Working("microzone", before=[Case(when="not (given(location) and listed_in_basin)", then=Refusal(Text(
        "missing. In the Taipei basin this edition needs the microzone, or a location with its village.",
        "未填。位於臺北盆地時，本版需要 microzone，或含里名的 location。",
    )))]),
    Check("basin_against_location", on="basin",
          when="(given(microzone) or coefficients_given) and basin != listed_in_basin",
          then=Note("ambiguous", Text(
              "The inputs disagree on the Taipei basin. By the location {location}: {listed_in_basin}. "
              "By the given microzone or coefficients, which are used: {basin}.",
              "是否位於臺北盆地，輸入互有出入。依位置{location}：{listed_in_basin}；"
              "依給定之微分區或震區係數（採用）：{basin}。",
          ), unsafe=True)),
    Check("coefficients_in_basin", on="basin", when="basin and coefficients_given", then=Note("ambiguous", Text(
        "The site is given as in the Taipei basin, so the given zone coefficients are not used.",
        "工址已指定位於臺北盆地，故未採用給定之震區係數。",
    ))),
]

_BASIN_OF_2011: list[Declaration] = [
    evolve(tw2011.edition.tables["villages"], number="2-6 (2011)", note=Note("assumed", Text(
        "This edition's outline of the Taipei basin is not held, so the village list of 2011 stands in for it.",
        "未收錄本版之臺北盆地範圍，以 100 年版之里名表代用。",
    ), brief=Text("2011's basin outline.", "盆地同 100 年版。"))),
    Working("basin", cases=[
        Case("True",            when="given(microzone)"),
        Case("listed_in_basin", when="given(location)"),
        Case("False"),
    ]),
    Check("basin_against_location", on="basin", when="given(microzone) and not listed_in_basin",
          then=Note("ambiguous", Text(
              "The given microzone puts the site in the Taipei basin, though {location} is listed outside it.",
              "依給定之微分區視為位於臺北盆地，但{location}並未表列於盆地內。",
          ), unsafe=True)),
]


def zones_of(law: Edition, name: str = "Z") -> list[str]:
    """The zones for which the provision `name` has a case."""
    conditions = [each.text for each in law.provisions[name].formulas] if name in law.provisions else []
    return [zone for zone in ZONE.options if any(f"zone == '{zone}'" in text for text in conditions)]


def _by_zone(law: Edition) -> Iterator[Declaration]:
    zones = zones_of(law)
    listed = ", ".join({"A": "A 甲", "B": "B 乙"}.get(zone, zone) for zone in zones)
    yield Working("zone", cases=[
        *(Case(f"'{zone}'", when="basin", note=Note("assumed", Text(
            f"This edition's zoning is not held. The Taipei basin is taken as zone {zone}.",
            f"未收錄本版之震區劃分，假設臺北盆地屬{_BASIN_ZONES[zone]}。",
        ), brief=Text(f"Zone {zone}.", f"屬{_BASIN_ZONES[zone]}。"))) for zone in zones if zone in _BASIN_ZONES),
        Case(Refusal(Text(
            f"this edition's zoning is not held. Give its zone ({listed}), or Z.",
            f"未收錄本版之震區劃分。請填本版之震區（{listed}），或填 Z。",
        ))),
    ])
    foreign = Refusal(needs=["zone"], wording=Text(
        f"{{zone}} is a zone of another edition. Give one of this edition's ({listed}) in its own [edition] table.",
        f"{{zone}} 是其他版本之震區。請在本版之 [edition] 表下填本版之震區（{listed}）。",
    ))
    yield Working("Z", otherwise=foreign)
    unknown = [zone for zone in zones if zone not in zones_of(law, "Zv")]
    wording = Text("no rule is known for zones {zones}. Give it.", "震區 {zones} 之規定不詳，請直接給定。")
    yield Working("Zv", otherwise=Refusal(wording.fill(zones=unknown)) if unknown else foreign)


def declarations(law: Edition) -> Iterator[Declaration]:
    yield from _IN_THE_VILLAGE_LIST
    yield from _BY_COEFFICIENTS if "villages" in law.tables else _BASIN_OF_2011
    if "Z" in law.provisions:
        yield from _by_zone(law)
