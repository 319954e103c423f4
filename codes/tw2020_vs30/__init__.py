"""A proposal that was never adopted (NCREE-20-015): site factors continuous in Vs30, in place of three classes.

Its control points Fa,2, Fa,3, Fv,2 and Fv,3 are the code's own values for classes 2 and 3. Of its two bounds on each
factor, a case shows the one that it can reach.
"""

from twseismic.codes import tw2011
from twseismic.codes.symbols.site import VELOCITY
from twseismic.engine import Amendment, Case, Check, Note, Provision, Symbol, Text


def _continuous(name: str, table: str, at: str, least: str, equation: str) -> Provision:
    class_2, class_3 = f"{table}(2, {at})", f"{table}(3, {at})"
    return Provision(name, clause="2.5", equation=equation, evidence="official", assumes={"vs30_site": "m/s"}, cases=[
        Case(when="not basin", then=[
            Case(f"max(1.0 - 1.4427 * ln(vs30_site / 520) * ({class_2} - 1.0), {least})",
                 when="vs30_site > 260"),
            Case(f"min({class_2} - 1.9333 * ln(vs30_site / 260) * ({class_3} - {class_2}), {class_3})",
                 when="vs30_site <= 260"),
        ]),
    ])  # fmt: skip


# fmt: off
amendment = Amendment(
    symbols=[Symbol("vs30_site", "V_{S30}", Text("Vs30 of the site", "工址之 Vs30"), VELOCITY, internal=True)],
    replace=[
        _continuous("Fa_D", "short_period.Fa", "SS_D_site", least="0.9", equation="2-5a"),
        _continuous("Fv_D", "one_second.Fv",   "S1_D_site", least="0.8", equation="2-5b"),
    ],
    add=[
        Provision("vs30_site", clause="2.5", evidence="official", cases=[
            Case("520", when="site_class == 1"),
            Case("260", when="site_class == 2"),
            Case("155", when="site_class == 3"),
        ]),
        Check("proposal", clause="2.5", on="basin", when="True", then=Note("limit", Text(
            "The continuous site factors are a proposal (NCREE-20-015). They have never been in force.",
            "連續式工址放大係數為建議案（NCREE-20-015），從未施行。",
        ))),
    ],
)

edition = amendment.applied_to(
    tw2011.edition, "2020-vs30", title=Text("2020 proposal on the 2011 edition", "109 年建議案（以 100 年版為基礎）"),
    order="NCREE-20-015",
)
