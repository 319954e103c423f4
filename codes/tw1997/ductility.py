"""2.6: the structural systems, allowable ductility and the force reduction factor."""

from pathlib import Path

from twseismic.engine import Case, Check, Criterion, Declaration, Note, Provision, Requirement, Table, Text


def _reduction(rise_ends: str, plateau_ends: str, full_from: str, *, rise: str, climb: str) -> list[Case]:
    """The one shape of equations 2.16 to 2.18. `rise` and `climb` are the printed widths of its sloping parts."""
    root = "sqrt(2 * Ra - 1)"
    return [
        Case("Ra",                                                       when=f"T >= {full_from}"),
        Case(f"{root} + (Ra - {root}) * (T - {plateau_ends}) / {climb}", when=f"{plateau_ends} <= T <= {full_from}"),
        Case(root,                                                       when=f"{rise_ends} <= T <= {plateau_ends}"),
        Case(f"{root} + ({root} - 1) * (T - {rise_ends}) / {rise}",      when=f"0.03 <= T <= {rise_ends}"),
        Case("1.0",                                                      when="T <= 0.03"),
    ]  # fmt: skip


# fmt: off
SYSTEM_HEIGHT = Provision("system_height", clause="2.6", evidence="official",
                          formula=Criterion([Requirement("hn <= height_limit", when="height_limited", unit="m")]))

DECLARATIONS: list[Declaration] = [
    Table("systems", Path(__file__).with_name("systems.csv"), keys=["system"], remarks=["frame"],
          row_names=["name_zh"], number="1.3", clause="2.6", evidence="official"),
    # The table has items of its own for frames with non-structural walls.
    Provision("R", clause="2.6", evidence="official", cases=[
        Case("systems.R(system)", when="not nonstructural_walls"),
        Case(when="nonstructural_walls", then=[
            Case("systems.R('3.1.3')", when="system == '3.1.1' or system == '3.1.2'"),
            Case("systems.R('4.1.2')", when="system == '4.1.1'"),
            Case("systems.R(system)"),
        ]),
    ]),
    Provision("height_limit", "systems.height_limit(system)", clause="2.6", evidence="official"),
    SYSTEM_HEIGHT,
    Check("limit_of_item_2_1", clause="2.6", on="R", when="system == '2.1'", then=Note("unconfirmed", Text(
        "The copy of table 1.3 that was read shows no height limit for this system, so none is checked.",
        "所查得之表 1.3 影本未載此結構系統之高度限制，故未檢核。",
    ))),
    Provision("zone_3_only", "systems.zone_3_only(system) == 1", clause="2.6", evidence="official"),
    Check("system_zone", clause="2.6", on="R", when="zone_3_only and (Z > 0.18 or zone != '3')",
          then=Note("limit", Text(
        "Table 1.3 allows this system ({system_name}) in zone 3 only.",
        "表 1.3 規定此結構系統（{system_name}）只能用於地震三區。",
    ))),

    Provision("Ra", clause="2.6", evidence="secondary", cases=[
        Case("1 + (R - 1) / 2", when="basin"),
        Case("1 + (R - 1) / 2", when="not basin", evidence="unconfirmed"),
    ]),
    Provision("Fu", clause="2.6", evidence="official", assumes={"T": "s"}, cases=[
        Case(when="not basin", then=[
            # The copy lacks soil type 1. In the other three, the plateau ends midway between its neighbours.
            Case(_reduction("0.15", "0.242", "0.333", rise="0.12", climb="0.091"), when="site_class == 1",
                 evidence="derived"),
            Case(_reduction("0.15", "0.308", "0.465", rise="0.12", climb="0.157"), when="site_class == 2",
                 equation="2.16"),
            Case(_reduction("0.2",  "0.406", "0.611", rise="0.17", climb="0.205"), when="site_class == 3",
                 equation="2.17"),
        ]),
        Case(_reduction("0.2", "0.8", "1.4", rise="0.17", climb="0.6"), when="basin", equation="2.18"),
    ]),
]
