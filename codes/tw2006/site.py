"""2.4, 2.7: the site's spectral coefficients and corner periods."""

from pathlib import Path

from twseismic.codes.common.not_held import not_held
from twseismic.engine import MISSING, Case, Check, Declaration, Note, Provision, Refusal, Restated, Table, Text

_HERE = Path(__file__).parent
NO_SITE_FACTOR = Case(
    Refusal(Text("the basin has none: its microzone gives the spectrum.", "臺北盆地無此係數，反應譜由微分區決定。")),
    when="basin",
)

MAXIMUM_EARTHQUAKE = {
    "SS_D_site": "SS_M_site", "S1_D_site": "S1_M_site", "Fa_D": "Fa_M", "Fv_D": "Fv_M",
    "SDS": "SMS", "SD1": "SM1", "T0_D": "T0_M", "T0_damped": "T0_damped_M", "microzones.SDS": "microzones.SMS",
}  # fmt: skip

# fmt: off
# The rule of 2011, which stands in for this edition's own.
VS30_CLASS = Provision("vs30_class", clause="2.4", evidence="derived", assumes={"vs30": "m/s"}, cases=[
    Case("1", when="vs30 >= 270"),
    Case("2", when="180 <= vs30 < 270"),
    Case("3", when="vs30 < 180"),
])
SITE_CLASS = Provision("site_class", clause="2.4", evidence="secondary", cases=[
    Case("vs30_class", when="given(vs30) or given(layer)", note=Note("assumed", Text(
        "The site class follows from vs30 by today's rule. This edition classed sites otherwise: give site_class.",
        "地盤種類依現行規範由 vs30 判定；本版之分類方式不同，請填 site_class。",
    ))),
    Case(MISSING),
])


def _not_for_the_basin(name: str) -> Check:
    return Check(f"{name}_in_basin", on="basin", when=f"basin and given({name})", then=Note("limit", Text(
        f"The Taipei basin's spectra follow from SDS, SMS and the corner periods: the given {name} is not used.",
        f"臺北盆地之反應譜由 SDS、SMS 及轉換週期決定，未採用給定之 {name}。",
    )))


DECLARATIONS: list[Declaration] = [
    Table("short_period", _HERE / "short_period.csv", keys=["site_class"], linear_in="SS",
          number="2-2(a)", clause="2.4", evidence="secondary"),
    Table("one_second", _HERE / "one_second.csv", keys=["site_class"], linear_in="S1",
          number="2-2(b)", clause="2.4", evidence="secondary"),
    Table("microzones", _HERE / "microzones.csv", keys=["microzone"],
          number="2-8(b)", clause="2.7", evidence="secondary"),

    Provision("design_microzone", "microzone", clause="2.7", evidence="derived"),
    not_held("bedrock", Text("shallow bedrock", "淺基盤"), "bedrock_depth", on="design_microzone"),
    VS30_CLASS,
    SITE_CLASS,
    Provision("Fa_D", clause="2.4", evidence="secondary", cases=[
        Case("short_period.Fa(site_class, SS_D_site)", when="not basin"),
        NO_SITE_FACTOR,
    ]),
    Provision("Fv_D", clause="2.4", evidence="secondary", cases=[
        Case("one_second.Fv(site_class, S1_D_site)", when="not basin"),
        NO_SITE_FACTOR,
    ]),
    Provision("SDS", clause="2.4", evidence="secondary", cases=[
        Case("Fa_D * SS_D_site",                 when="not basin", equation="2-4"),
        Case("microzones.SDS(design_microzone)", when="basin", clause="2.7"),
    ]),
    Provision("SD1", clause="2.4", evidence="secondary", cases=[
        Case("Fv_D * S1_D_site", when="not basin", equation="2-4"),
        Case([Case("SDS * microzones.T0(design_microzone)", when="not given(T0_D)")], clause="2.7", evidence="derived"),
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

    *map(_not_for_the_basin, ["SD1", "SM1", "Fa_D", "Fv_D", "Fa_M", "Fv_M"]),
]
