"""2.5: the near-fault factors NA and NV."""

from twseismic.codes.symbols.site import NEAR_FAULT_FACTORS
from twseismic.codes.tw2006.zoning import TABLES_OF_2011, ZONING_OF_2011
from twseismic.codes.working import fault_distances
from twseismic.engine import MISSING, Case, Check, Declaration, Note, Procedure, Provision, Refusal, Table, Text

# fmt: off
FAR_FROM_FAULTS = [
    Case("'far'", when="given(fault_distance)"),
    Case("'far'", note=Note("assumed", Text(
        'The site is taken as far from every fault. Give location to look that up, or fault_distance = "far".',
        '假設工址遠離斷層。請填 location 以查表，或填 fault_distance = "far" 確認。',
    ))),
]

_NEEDS_FACTORS = Text(
    "the site is given as near a fault. This edition needs location with fault_distance, or NA_D, NV_D, NA_M and NV_M.",
    "輸入顯示工址鄰近斷層。本版需要 location 及 fault_distance，或 NA_D、NV_D、NA_M、NV_M。",
)


def _factor(name: str) -> Provision:
    return Provision(name, clause="2.5", evidence="secondary", cases=[
        Case(when="fault_source == 'location'", then=[
            Case(f"max(near_faults.{name}(faults_in_reach, r))", when="count(faults_in_reach) > 0"),
            Case("1.0",                                          when="count(faults_in_reach) == 0"),
        ]),
        Case(MISSING, when="factors_given"),
        Case("1.0"),
    ])


DECLARATIONS: list[Declaration] = [
    Table("near_faults", TABLES_OF_2011 / "near_faults.csv", keys=["faults"], steps_up_to="r", remarks=["table"],
          number="2-5-1–7", clause="2.5", evidence="secondary", note=ZONING_OF_2011),

    Provision("fault_source", clause="2.5", evidence="derived", cases=[
        Case("'location'", when="given(location) and (distance_given or not near_values_given)"),
        Case("'given'",    when="factors_given"),
        Case(Refusal(_NEEDS_FACTORS, needs=["location", "fault_distance"]), when="near_values_given"),
        Case(Refusal(_NEEDS_FACTORS, needs=["location"]),                   when="distance_given"),
        *FAR_FROM_FAULTS,
    ]),
    Provision("faults", Procedure(fault_distances.listed), clause="2.3", evidence="secondary"),
    Provision("faults_in_reach", clause="2.5", evidence="secondary", cases=[
        Case(Procedure(fault_distances.in_reach), when="distance_given"),
        Case(Procedure(lambda: ()),               when="given(fault_distance) or count(faults) == 0"),
        Case(Refusal(needs=["fault_distance"], wording=Text(
            'missing. {location} is listed as near {faults}. Give one distance in km, a table by fault, or "far".',
            '未填。{location}鄰近之斷層：{faults}。請填一個距離（km）、各斷層之距離，或 "far"。',
        ))),
    ]),
    Provision("r", Procedure(fault_distances.distances), clause="2.5", evidence="secondary"),
    *map(_factor, NEAR_FAULT_FACTORS),

    Provision("SS_D_site", "NA_D * SS_D", clause="2.5", equation="2-6", evidence="secondary"),
    Provision("S1_D_site", "NV_D * S1_D", clause="2.5", equation="2-7", evidence="secondary"),
    Provision("SS_M_site", "NA_M * SS_M", clause="2.5", equation="2-6", evidence="secondary"),
    Provision("S1_M_site", "NV_M * S1_M", clause="2.5", equation="2-7", evidence="secondary"),
    Provision("near_fault", "not basin and (NA_D > 1 or NV_D > 1 or NA_M > 1 or NV_M > 1)",
              clause="2.5", evidence="derived"),

    Provision("faults_left_out", Procedure(fault_distances.left_out), clause="2.5", evidence="derived"),
    Provision("faults_by_kin", Procedure(fault_distances.by_kin), clause="2.5", evidence="derived"),
    Provision("distances_unused", Procedure(fault_distances.unused), clause="2.5", evidence="derived"),
    Check("faults_without_distance", on="faults_in_reach", when="distance_given and count(faults_left_out) > 0",
          then=Note("assumed", Text(
              "No distance is given to {faults_left_out}, listed for this township: taken as far.",
              "本鄉鎮表列之斷層（{faults_left_out}）未給距離，假設遠離。",
          ))),
    Check("distance_without_fault", on="faults_in_reach", when="distance_given and count(distances_unused) > 0",
          then=Note("limit", Text(
              "The distance ({distances_unused}) is not used: this edition lists no such fault for {location}.",
              "本版未將該斷層列為{location}之鄰近斷層，故未採用所給距離（{distances_unused}）。",
          ))),
    Check("other_editions_values", on="fault_source", when="near_values_given and not near_fault",
          then=Note("ambiguous", Text(
              "The given near-fault coefficients are not of this edition, which finds the site far from faults.",
              "給定之近斷層係數不適用於本版；依本版，工址不屬近斷層。",
          ))),
    Check("distance_by_kin", on="faults_in_reach", when="distance_given and count(faults_by_kin) > 0",
          then=Note("assumed", Text(
              "The distance to {faults_by_kin} is taken from a fault that another edition groups with it.",
              "{faults_by_kin}之距離，以其他版本中同組斷層之距離代用。",
          ))),
    Check("distance_in_basin", on="basin", when="basin and distance_given", then=Note("limit", Text(
        "The Taipei basin has no near-fault rule, so fault_distance is not used.",
        "臺北盆地沒有近斷層規定，故未採用 fault_distance。",
    ))),
    Check("near_fault_in_basin", on="basin", when="basin and (factors_raise or near_values_given)", then=Refusal(Text(
        "the site is in the Taipei basin, which has no near-fault rule, yet near-fault values are given. Remove one.",
        "工址位於臺北盆地（無近斷層規定），卻又給了近斷層係數或調整因子。請刪去其中之一。",
    ))),
]
