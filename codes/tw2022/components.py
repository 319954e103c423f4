"""4.2: the forces on a part of a building, a non-structural member or a piece of equipment."""

from pathlib import Path

from twseismic.engine import Case, Declaration, Provision, Table

# fmt: off
DECLARATIONS: list[Declaration] = [
    Table("components", Path(__file__).with_name("components.csv"), keys=["component"], row_names=["name_zh"],
          number="4-1, 4-2", clause="4.2", evidence="official"),
    Provision("ap", "components.ap(component)", clause="4.2", evidence="official"),
    Provision("Rp", "components.Rp(component)", clause="4.2", evidence="official"),
    Provision("Rpa", clause="4.2", evidence="official", cases=[
        Case("1 + (Rp - 1) / 1.5", when="not basin", equation="4-2a"),
        Case("1 + (Rp - 1) / 2.0", when="basin",     equation="4-2b"),
    ]),
    Provision("Ip_design", "max(Ip, I)", clause="4.2", evidence="official"),

    Provision("Fph_unbounded", "0.4 * SDS * Ip_design * (ap / Rpa) * (1 + 2 * hx / hn) * Wp",
              clause="4.2", equation="4-1a", evidence="official"),
    Provision("Fph_max", "1.6 * SDS * Ip_design * Wp", clause="4.2", equation="4-1b", evidence="official"),
    Provision("Fph_min", "0.3 * SDS * Ip_design * Wp", clause="4.2", equation="4-1c", evidence="official"),
    Provision("Fph", clause="4.2", evidence="official", cases=[
        Case("Fph_min",       when="Fph_unbounded < Fph_min",             equation="4-1c"),
        Case("Fph_unbounded", when="Fph_min <= Fph_unbounded <= Fph_max", equation="4-1a"),
        Case("Fph_max",       when="Fph_unbounded > Fph_max",             equation="4-1b"),
    ]),
    Provision("Fpv", clause="4.2", evidence="official", cases=[
        Case("1/2 * Fph", when="not near_fault", equation="4-3a"),
        Case("2/3 * Fph", when="near_fault",     equation="4-3b"),
    ]),
]
