"""2.4, 2.7: the site's spectral coefficients and corner periods."""

from pathlib import Path

from twseismic.engine import MISSING, Case, Check, Declaration, Note, Provision, Refusal, Restated, Table, Text

_HERE = Path(__file__).parent

MAXIMUM_EARTHQUAKE = {
    "SS_D_site": "SS_M_site", "S1_D_site": "S1_M_site", "Fa_D": "Fa_M", "Fv_D": "Fv_M",
    "SDS": "SMS", "SD1": "SM1", "T0_D": "T0_M", "microzones.SDS": "microzones.SMS",
}  # fmt: skip

# fmt: off
VS30_CLASS = Provision("vs30_class", clause="2.4", evidence="secondary", assumes={"vs30": "m/s"}, cases=[
    Case("1", when="vs30 >= 270"),
    Case("2", when="180 <= vs30 < 270"),
    Case("3", when="vs30 < 180"),
])
SITE_CLASS = Provision("site_class", clause="2.4", evidence="secondary", cases=[
    Case("vs30_class", when="given(vs30)", note=Note("assumed", Text(
        "The site class follows from vs30 by today's rule. This edition classed sites otherwise: give site_class.",
        "地盤種類依現行規範由 vs30 判定；本版之分類方式不同，請填 site_class。",
    ))),
    Case(MISSING),
])


def _one_second_in_basin(name: str, corner: str) -> Check:
    return Check(f"{name}_in_basin", on="basin", when=f"basin and given({name})", then=Note("limit", Text(
        f"In the Taipei basin the spectrum follows from {corner}, so the given {name} does not enter it.",
        f"臺北盆地之反應譜由 {corner} 決定，給定之 {name} 不影響反應譜。",
    )))


DECLARATIONS: list[Declaration] = [
    Table("short_period", _HERE / "short_period.csv", keys=["site_class"], linear_in="SS",
          number="2-2(a)", clause="2.4", evidence="secondary"),
    Table("one_second", _HERE / "one_second.csv", keys=["site_class"], linear_in="S1",
          number="2-2(b)", clause="2.4", evidence="secondary"),
    Table("microzones", _HERE / "microzones.csv", keys=["microzone"],
          number="2-8(b)", clause="2.7", evidence="secondary"),

    VS30_CLASS,
    SITE_CLASS,
    Provision("Fa_D", clause="2.4", evidence="secondary", cases=[
        Case("short_period.Fa(site_class, SS_D_site)", when="not basin"),
    ]),
    Provision("Fv_D", clause="2.4", evidence="secondary", cases=[
        Case("one_second.Fv(site_class, S1_D_site)", when="not basin"),
    ]),
    Provision("SDS", clause="2.4", evidence="secondary", cases=[
        Case("Fa_D * SS_D_site",          when="not basin", equation="2-4"),
        Case("microzones.SDS(microzone)", when="basin", clause="2.7"),
    ]),
    Provision("SD1", clause="2.4", evidence="secondary", cases=[
        Case("Fv_D * S1_D_site",               when="not basin", equation="2-4"),
        Case("SDS * microzones.T0(microzone)", when="basin and not given(T0_D)", clause="2.7", evidence="derived"),
        Case(Refusal(Text("in the basin it is not computed from a given corner period.",
                          "臺北盆地不由給定之轉換週期推算此值。"))),
    ]),
    Provision("T0_D", clause="2.6", evidence="secondary", cases=[
        Case("SD1 / SDS",                when="not basin", equation="2-8"),
        Case("microzones.T0(microzone)", when="basin", clause="2.7"),
    ]),
    Restated("Fa_M", of="Fa_D", using=MAXIMUM_EARTHQUAKE),
    Restated("Fv_M", of="Fv_D", using=MAXIMUM_EARTHQUAKE),
    Restated("SMS",  of="SDS",  using=MAXIMUM_EARTHQUAKE),
    Restated("SM1",  of="SD1",  using=MAXIMUM_EARTHQUAKE),
    Restated("T0_M", of="T0_D", using=MAXIMUM_EARTHQUAKE),

    _one_second_in_basin("SD1", "T0_D"),
    _one_second_in_basin("SM1", "T0_M"),
]
