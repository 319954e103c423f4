"""The site's spectral coefficients: what the basin has none of, shallow bedrock, and Vs30 in place of a class."""

from collections.abc import Iterator

from twseismic.codes.working.shorthand import not_held
from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Refusal,
    Restated,
    Text,
    Working,
)

_NO_SITE_FACTOR = Refusal(
    Text("the basin has none: its microzone gives the spectrum.", "臺北盆地無此係數，反應譜由微分區決定。")
)


# fmt: off
def _not_for_the_basin(name: str) -> Check:
    return Check(f"{name}_in_basin", on="basin", when=f"basin and given({name})", then=Note("limit", Text(
        f"The Taipei basin's spectra follow from SDS, SMS and the corner periods: the given {name[:2]} is not used.",
        f"臺北盆地之反應譜由 SDS、SMS 及轉換週期決定，未採用給定之 {name[:2]}。",
    )))


_BY_MICROZONE: list[Declaration] = [
    *(Working(name, before=[Case(_NO_SITE_FACTOR, when="basin")]) for name in ("Fa_D", "Fv_D")),
    # The code gives the basin no SD1. This is the one that continues its spectrum.
    Working("SD1", otherwise=Case("SDS * microzones.T0(design_microzone)", when="not given(T0_D)", default=True)),
    *map(_not_for_the_basin, ["SD1", "SM1", "Fa_D", "Fv_D", "Fa_M", "Fv_M"]),
    Working("design_microzone", "microzone"),
]

_SHALLOW_BEDROCK: list[Declaration] = [
    Working("shallow_bedrock", before=[Case("False", when="not given(bedrock_depth)")]),
    Check("milder_microzone", on="design_microzone", when="design_microzone > microzone", then=Note("limit", Text(
        "With bedrock at {bedrock_depth}, microzone {microzone} is designed as {design_microzone}. "
        "The depth must be shown by a reliable method.",
        "基盤深度 {bedrock_depth}，微分區 {microzone} 改依微分區 {design_microzone} 設計；基盤深度須以可信方法證實。",
    ))),
    Check("not_as_general_zone", on="design_microzone", when="shallow_bedrock and microzone == 3",
          then=Note("limit", Text(
        "With bedrock at {bedrock_depth}, microzone 3 may be designed as a general zone, but is not here.",
        "基盤深度 {bedrock_depth}，臺北三區得依一般震區設計，但此處仍依臺北三區。",
    ), advice=Text(
        "To do so, give the four coefficients of the nearby general zone and the site class, and no microzone.",
        "如欲採用，請填相鄰一般震區之四個係數及地盤種類，且不填 microzone。",
    ))),
]

_HAS_VS30 = "given(vs30) or given(layer) and (softest_class == firmest_class or not given(site_class))"
_CONTINUOUS_IN_VS30: list[Declaration] = [
    Working("vs30_site", before=[
        Case("vs30", when=_HAS_VS30),
        Case(Refusal(Text("missing. Give it, or site_class.", "未填。請補上，或填 site_class。"), needs=["vs30"]),
             when="not given(site_class)"),
    ]),
    Check("vs30_by_class", on="vs30_site", when=f"not ({_HAS_VS30})", then=Note("assumed", Text(
        "Vs30 is taken as {vs30_site}, the proposal's value for site class {site_class}.",
        "假設 Vs30 為建議案第 {site_class} 類地盤之代表值 {vs30_site}。",
    ), advice=Text("Give vs30.", "請填 vs30。"))),
    Restated("vs30_class", of="site_class", using={}),
    Check("class_against_vs30", on="vs30_site", when="site_class != vs30_class", then=Note("ambiguous", Text(
        "The proposal has no site classes and uses Vs30 = {vs30}, which is not of the given class {site_class}.",
        "建議案不分地盤種類，採用 Vs30 = {vs30}；此值與給定之第 {site_class} 類地盤不符。",
    ))),
]


def declarations(law: Edition) -> Iterator[Declaration]:
    has_microzones = "microzones" in law.tables
    if has_microzones:
        yield from _BY_MICROZONE
    if "shallow_bedrock" in law.provisions:
        yield from _SHALLOW_BEDROCK
    else:
        yield not_held("bedrock", Text("shallow bedrock", "淺基盤"), "bedrock_depth",
                       on="design_microzone" if has_microzones else "V_design")
    if "vs30_site" in law.provisions:
        yield from _CONTINUOUS_IN_VS30
