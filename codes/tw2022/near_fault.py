"""2.4: near a fault the four zone coefficients come from tables, linear in the distance, in place of NA and NV."""

from pathlib import Path

from twseismic.codes.symbols.site import ZONE_COEFFICIENTS
from twseismic.codes.tw2006.near_fault import FAR_FROM_FAULTS
from twseismic.engine import Case, Check, Declaration, Note, Provision, Refusal, Table, Text

_NEEDS_COEFFICIENTS = Text(
    "the site is given as near a fault. This edition needs location with fault_distance, "
    "or SS_D_near, S1_D_near, SS_M_near and S1_M_near.",
    "輸入顯示工址鄰近斷層。本版需要 location 及 fault_distance，或 SS_D_near、S1_D_near、SS_M_near、S1_M_near。",
)
_ALL_FOUR = Text("missing. Give all four near-fault coefficients.", "未填。四個近斷層係數須全部填寫。")


# fmt: off
def _near(name: str, table: str) -> Provision:
    return Provision(f"{name}_near", clause="2.4", evidence="official", cases=[
        Case(when="fault_source == 'location'", then=[
            # The tables never fall below table 2-1; a coefficient that the user gives may be above them.
            Case(f"max({name}, near_faults.{name}(faults_in_reach, fault_row, r))",
                 when="count(faults_in_reach) > 0", table=table),
            Case(name, when="count(faults_in_reach) == 0"),
        ]),
        Case(Refusal(_ALL_FOUR), when="near_values_given"),
        Case(name),
    ])


def _not_below_the_zone(name: str) -> Check:
    is_below = f"given({name}_near) and {name}_near < {name}"
    return Check(f"{name}_near_floor", on=f"{name}_near", when=is_below, then=Refusal(Text(
        f"is below the zone's {name} of {{{name}}}, and a fault never lowers it. Check both.",
        f"小於震區係數 {name} = {{{name}}}；近斷層效應不會降低係數，請檢查。",
    )))


REPLACED: list[Declaration] = [
    Table("near_faults", Path(__file__).with_name("near_faults.csv"), keys=["faults", "fault_row"], linear_in="r",
          number="2-3-1–4", clause="2.4", evidence="official"),
    Provision("fault_source", clause="2.4", evidence="derived", cases=[
        Case("'location'", when="given(location) and (distance_given or not factors_raise)"),
        Case("'given'",    when="near_values_given"),
        Case(Refusal(_NEEDS_COEFFICIENTS, needs=["location", "fault_distance"]), when="factors_raise"),
        Case(Refusal(_NEEDS_COEFFICIENTS, needs=["location"]),                   when="distance_given"),
        *FAR_FROM_FAULTS,
    ]),
    *(Provision(f"{name}_site", f"{name}_near", clause="2.4", evidence="official") for name in ZONE_COEFFICIENTS),
    Provision("near_fault", clause="2.4", evidence="derived", cases=[
        Case("False", when="basin"),
        Case("False", when="not near_values_given and (fault_source == 'far' or count(faults_in_reach) == 0)"),
        Case("SS_D_near > SS_D or S1_D_near > S1_D or SS_M_near > SS_M or S1_M_near > S1_M", when="not basin"),
    ]),
    Check("other_editions_values", on="fault_source", when="factors_raise and not near_fault",
          then=Note("ambiguous", Text(
              "This edition has no NA or NV. The given ones say near a fault, but it finds the site far from faults.",
              "本版沒有 NA、NV。給定之調整因子顯示鄰近斷層；但依本版，工址不屬近斷層。",
          ))),
]

ADDED: list[Declaration] = [
    # Each fault has an upper row, for townships at 0.80, and a lower one, for those at 0.70.
    Provision("fault_row", "zones.fault_row(township)", clause="2.4", table="2-3-1–4", evidence="official"),
    _near("SS_D", table="2-3-1"),
    _near("S1_D", table="2-3-2"),
    _near("SS_M", table="2-3-3"),
    _near("S1_M", table="2-3-4"),
    *map(_not_below_the_zone, ZONE_COEFFICIENTS),
]
