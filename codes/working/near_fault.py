"""Whether a site is near a fault, from a location with distances or from given values.

An edition raises the zone coefficients by factors, or reads them from tables, or has no near-fault rule.
"""

from twseismic.codes.symbols.site import NEAR_FAULT_FACTORS, ZONE_COEFFICIENTS
from twseismic.codes.working import fault_distances
from twseismic.codes.working.shorthand import any_given
from twseismic.engine import MISSING, Case, Check, Declaration, Edition, Note, Procedure, Refusal, Text, Working

_NEEDS_FACTORS = Text(
    "the site is given as near a fault. This edition needs location with fault_distance, or NA_D, NV_D, NA_M and NV_M.",
    "輸入顯示工址鄰近斷層。本版需要 location 及 fault_distance，或 NA_D、NV_D、NA_M、NV_M。",
)
_NEEDS_COEFFICIENTS = Text(
    "the site is given as near a fault. This edition needs location with fault_distance, "
    "or SS_D_near, S1_D_near, SS_M_near and S1_M_near.",
    "輸入顯示工址鄰近斷層。本版需要 location 及 fault_distance，或 SS_D_near、S1_D_near、SS_M_near、S1_M_near。",
)
_ALL_FOUR = Text("missing. Give all four near-fault coefficients.", "未填。四個近斷層係數須全部填寫。")

# fmt: off
_INPUTS: list[Declaration] = [
    Working("near_values_given", any_given(*(f"{name}_near" for name in ZONE_COEFFICIENTS))),
    Working("factors_raise", " or ".join(f"given({name}) and {name} > 1" for name in NEAR_FAULT_FACTORS)),
    Working("distance_given", cases=[
        Case(Procedure(lambda fault_distance: not fault_distance.all_far), when="given(fault_distance)"),
        Case("False"),
    ]),
]

_NO_RULE = Check("no_near_fault_rule", on="Z", when="distance_given or factors_raise or near_values_given",
       then=Note("limit", Text(
    "This edition has no near-fault rule, so the distance to a fault does not change its forces.",
    "本版沒有近斷層規定，與斷層之距離不影響地震力。",
)))

_DISTANCES: list[Declaration] = [
    Working("faults", Procedure(fault_distances.listed)),
    Working("faults_in_reach", cases=[
        Case(Procedure(fault_distances.in_reach), when="distance_given"),
        Case(Procedure(lambda: ()),               when="given(fault_distance) or count(faults) == 0"),
        Case(Refusal(needs=["fault_distance"], wording=Text(
            'missing. {location} is listed as near {faults}. Give one distance in km, a table by fault, or "far".',
            '未填。{location}鄰近之斷層：{faults}。請填一個距離（km）、各斷層之距離，或 "far"。',
        ))),
    ]),
    Working("r", Procedure(fault_distances.distances)),
    Working("fault_in_reach", "fault_source == 'location' and count(faults_in_reach) > 0"),
    Working("faults_left_out", Procedure(fault_distances.left_out)),
    Working("faults_by_proxy", Procedure(fault_distances.by_proxy)),
    Working("distances_unused", Procedure(fault_distances.unused)),

    Check("faults_without_distance", on="faults_in_reach", when="distance_given and count(faults_left_out) > 0",
          then=Note("assumed", Text(
              "No distance is given to {faults_left_out}, listed for this township: taken as far.",
              "表列鄰近斷層（{faults_left_out}）之距離不詳，假設工址不在其影響範圍內。",
          ), unsafe=True, advice=Text(
              "Give each a distance in fault_distance.",
              "請於 fault_distance 填入各斷層之距離。",
          ))),
    Check("distance_without_fault", on="faults_in_reach", when="distance_given and count(distances_unused) > 0",
          then=Note("limit", Text(
              "The distance ({distances_unused}) is not used: this edition lists no such fault here.",
              "本版未將該斷層列為此地之鄰近斷層，故未採用其距離（{distances_unused}）。",
          ))),
    Check("distance_by_proxy", on="faults_in_reach", when="distance_given and count(faults_by_proxy) > 0",
          then=Note("assumed", Text(
              "The distance to {faults_by_proxy} is taken from a fault that another edition groups with it.",
              "{faults_by_proxy}之距離，以其他版本中同組斷層之距離代用。",
          ))),
    Check("distance_in_basin", on="basin", when="basin and distance_given", then=Note("limit", Text(
        "The Taipei basin has no near-fault rule, so the distance to a fault is not used.",
        "臺北盆地無近斷層規定，故未採用斷層距離。",
    ))),
    Check("near_fault_in_basin", on="basin", when="basin and (factors_raise or near_values_given)", then=Refusal(Text(
        "the site is in the Taipei basin, which has no near-fault rule, yet near-fault values are given. Remove one.",
        "工址位於臺北盆地（無近斷層規定），卻又給了近斷層係數或調整因子。請刪去其中之一。",
    ))),
]


def _source(own_values: str, foreign_values: str, needs: Text) -> Working:
    """A location wins, unless its only near-fault input is of another edition's kind."""
    return Working("fault_source", cases=[
        Case("'location'", when=f"given(location) and (distance_given or not {foreign_values})"),
        Case("'given'",    when=own_values),
        Case(Refusal(needs, needs=["location", "fault_distance"]), when=foreign_values),
        Case(Refusal(needs, needs=["location"]),                   when="distance_given"),
        Case("'far'", when="given(fault_distance)"),
        Case("'far'", note=Note("assumed", Text(
            "The site is taken as far from every fault.",
            "假設工址非近斷層。",
        ), unsafe=True, advice=Text(
            'Give location to look that up, or fault_distance = "far".',
            '請填 location 以查表，或填 fault_distance = "far" 確認。',
        ))),
    ])


def _unless_looked_up(name: str, own_values: str, refusal: Refusal, far: str) -> Working:
    return Working(name, before=[Case(when="fault_source != 'location'", then=[
        Case(refusal, when=own_values),
        Case(far),
    ])])


def _not_below_the_zone(name: str) -> Check:
    is_below = f"given({name}_near) and {name}_near < {name}"
    return Check(f"{name}_near_floor", on=f"{name}_near", when=is_below, then=Refusal(Text(
        f"is below the zone's {name} of {{{name}}}, and a fault never lowers it. Check both.",
        f"小於震區係數 {name} = {{{name}}}；近斷層效應不會降低係數，請檢查。",
    )))


_BY_FACTORS: list[Declaration] = [
    Working("factors_given", any_given(*NEAR_FAULT_FACTORS)),
    _source("factors_given", "near_values_given", _NEEDS_FACTORS),
    *(_unless_looked_up(name, "factors_given", MISSING, far="1.0") for name in NEAR_FAULT_FACTORS),
    Working("near_fault", "not basin and (NA_D > 1 or NV_D > 1 or NA_M > 1 or NV_M > 1)"),
    Check("other_editions_values", on="fault_source", when="near_values_given and not near_fault",
          then=Note("ambiguous", Text(
              "The given near-fault coefficients are not of this edition, which finds the site far from faults.",
              "給定之近斷層係數不適用於本版；依本版，工址不屬近斷層。",
          ), unsafe=True)),
]

_BY_COEFFICIENTS: list[Declaration] = [
    _source("near_values_given", "factors_raise", _NEEDS_COEFFICIENTS),
    *(_unless_looked_up(f"{name}_near", "near_values_given", Refusal(_ALL_FOUR), far=name)
      for name in ZONE_COEFFICIENTS),
    *map(_not_below_the_zone, ZONE_COEFFICIENTS),
    Working("near_fault", cases=[
        Case("False", when="basin"),
        Case("False", when="not near_values_given and (fault_source == 'far' or count(faults_in_reach) == 0)"),
        Case("SS_D_near > SS_D or S1_D_near > S1_D or SS_M_near > SS_M or S1_M_near > S1_M", when="not basin"),
    ]),
    Check("other_editions_values", on="fault_source", when="factors_raise and not near_fault",
          then=Note("ambiguous", Text(
              "This edition has no NA or NV. The given ones say near a fault, but it finds the site far from faults.",
              "本版沒有 NA、NV。給定之調整因子顯示鄰近斷層；但依本版，工址不屬近斷層。",
          ), unsafe=True)),
]


def declarations(law: Edition) -> list[Declaration]:
    if "near_faults" not in law.tables:
        return [*_INPUTS, _NO_RULE]
    return [*_INPUTS, *_DISTANCES, *(_BY_FACTORS if "NA_D" in law.provisions else _BY_COEFFICIENTS)]
