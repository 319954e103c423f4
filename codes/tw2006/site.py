"""2.4, 2.7: the site's spectral coefficients and corner periods."""

from pathlib import Path

from twseismic.engine import Case, Declaration, Provision, Restated, Table

_HERE = Path(__file__).parent
MAXIMUM_EARTHQUAKE = {
    "SS_D_site": "SS_M_site", "S1_D_site": "S1_M_site", "Fa_D": "Fa_M", "Fv_D": "Fv_M",
    "SDS": "SMS", "SD1": "SM1", "T0_D": "T0_M", "T0_damped": "T0_damped_M", "microzones.SDS": "microzones.SMS",
}  # fmt: skip

# fmt: off
DECLARATIONS: list[Declaration] = [
    Table("short_period", _HERE / "short_period.csv", keys=["site_class"], linear_in="SS",
          number="2-2(a)", clause="2.4", evidence="secondary"),
    Table("one_second", _HERE / "one_second.csv", keys=["site_class"], linear_in="S1",
          number="2-2(b)", clause="2.4", evidence="secondary"),
    Table("microzones", _HERE / "microzones.csv", keys=["microzone"],
          number="2-8(b)", clause="2.7", evidence="secondary"),

    Provision("Fa_D", clause="2.4", evidence="secondary", cases=[
        Case("short_period.Fa(site_class, SS_D_site)", when="not basin"),
    ]),
    Provision("Fv_D", clause="2.4", evidence="secondary", cases=[
        Case("one_second.Fv(site_class, S1_D_site)", when="not basin"),
    ]),
    Provision("SDS", clause="2.4", evidence="secondary", cases=[
        Case("Fa_D * SS_D_site",                 when="not basin", equation="2-4"),
        Case("microzones.SDS(design_microzone)", when="basin", clause="2.7"),
    ]),
    Provision("SD1", clause="2.4", evidence="secondary", cases=[
        Case("Fv_D * S1_D_site", when="not basin", equation="2-4"),
    ]),
    Provision("T0_D", clause="2.6", evidence="secondary", assumes={"T0_D": "s"}, cases=[
        Case("SD1 / SDS",                       when="not basin", equation="2-8"),
        Case("microzones.T0(design_microzone)", when="basin", clause="2.7"),
    ]),
    Restated("Fa_M", of="Fa_D", using=MAXIMUM_EARTHQUAKE),
    Restated("Fv_M", of="Fv_D", using=MAXIMUM_EARTHQUAKE),
    Restated("SMS",  of="SDS",  using=MAXIMUM_EARTHQUAKE),
    Restated("SM1",  of="SD1",  using=MAXIMUM_EARTHQUAKE),
    Restated("T0_M", of="T0_D", using=MAXIMUM_EARTHQUAKE),
]
