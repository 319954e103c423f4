"""The 1999 amendment (88年), after the Chi-Chi earthquake: two zones, and a higher spectrum for the basin.

No page of its own text was opened.
"""

from datetime import date

from twseismic.codes import tw1997
from twseismic.codes.tw1997.spectrum import OUTSIDE_THE_BASIN
from twseismic.codes.tw1997.vertical import CV
from twseismic.engine import Case, Check, Note, Provision, Text

# fmt: off
edition = tw1997.edition.amend(
    "1999", title=Text("1999 amendment (ROC 88)", "88 年版"), in_force=date(1999, 12, 29), aliases=["88"],
    corroborate=[
        # A design office's comparison of 1999 and 2006 bears these out in the basin.
        "C_Fu_m", "V", "V_star", "V_design", "governs", "Ra", "eq. 2.18",
        # These stand in the parent regulation, which was still in force.
        "I", "Cu", "T_max", "T", "dynamic_analysis",
    ],
    replace=[
        Provision("Z", clause="2.3", evidence="secondary", cases=[
            Case("0.33", when="zone == 'A'", evidence="unconfirmed"),
            Case("0.23", when="zone == 'B'"),
        ]),
        Provision("C", clause="2.5", table="2.1(a)", evidence="secondary", assumes={"T": "s"}, cases=[
            Case(when="not basin", then=OUTSIDE_THE_BASIN, evidence="unconfirmed"),
            Case(when="basin", then=[
                Case("1.0",                when="T <= 0.03"),
                Case("8.824 * T + 0.7352", when="0.03 <= T <= 0.2"),
                Case("2.5",                when="0.2 <= T <= 1.32"),
                Case("3.3 / T",            when="1.32 <= T <= 3.3"),
                Case("1.0",                when="T >= 3.3"),
            ]),
        ]),
        CV.borrowed(clause="2"),
        Provision("Zv", clause="2", evidence="unconfirmed", cases=[
            Case("2/3 * Z", when="zone == 'A'"),
            Case("1/3 * Z", when="zone == 'B'"),
        ]),
        Check("system_zone", clause="2.6", on="R", when="zone_3_only", then=Note("limit", Text(
            "Table 1.3 allows this system ({system_name}) in zone 3 only, and this edition has no zone 3.",
            "表 1.3 規定此結構系統（{system_name}）只能用於地震三區，而本版已無地震三區。",
        ))),
    ],
)
