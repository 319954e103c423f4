"""Chapter 6: what an irregular building's members must be designed for."""

from twseismic.engine import Check, Declaration, Note, Text

# fmt: off
DECLARATIONS: list[Declaration] = [
    Check("forces_off_the_axes", clause="6.1", on="V_design", when="torsion_both_ways", then=Note("limit", Text(
        "With torsional irregularity in both directions, 6.1 asks for an earthquake off the main axes: design members "
        "for 100 % of the force in one direction with 30 % in the other.",
        "兩主軸方向均具扭轉不規則性，依 6.1 節須考慮地震不沿主軸方向之效應："
        "構材可依一向 100% 加另一向 30% 之地震力設計。",
    ))),
    Check("connections_of_irregular_plans", clause="6.2.12", on="V_design", when="torsion_either_way",
          then=Note("limit", Text(
        "For this irregularity, 6.2.12 adds 25 % to the seismic forces where diaphragms, collectors and vertical "
        "members join, and 6.2.9 allows those joints neither a third more stress nor a load factor of 0.75.",
        "因具不規則性，依 6.2.12 節，橫隔版、匯集構材與垂直構材間接合處之地震內力應提高 25%；"
        "依 6.2.9 節，其容許應力不得提高 1/3，載重係數亦不得乘以 0.75。",
    ))),
]
