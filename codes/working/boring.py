"""The site class from Vs30 or a boring log, and what stands in where the code's formulas end."""

from collections.abc import Iterator

from twseismic.codes.tw2011 import ground
from twseismic.codes.working.shorthand import any_given, requires
from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Refusal,
    Text,
    Working,
)

# fmt: off
_ABOVE_RANGE = Note("assumed", Text(
    "In layers {rows}, N is above its formula's range (clay 25, sand 50), so that bound is used.",
    "第 {rows} 層之 N 值超出經驗式範圍（黏土 25、砂土 50），以上限值計算。",
), advice=Text("Measure Vs there.", "建議實測 Vs。"))
_BELOW_RANGE = Note("assumed", Text(
    "In sand layers {rows}, N is below the formula's range, so N = 1 is used. That may overstate Vs.",
    "第 {rows} 層砂土之 N 值低於經驗式範圍，以 N = 1 計算，可能高估 Vs。",
), unsafe=True, advice=Text("Measure Vs there.", "建議實測 Vs。"))

_HAS_NO_N = "given(layer.Vs) or d_i == 0 or not given(layer.N) or not given(layer.soil)"

_LOG: list[Declaration] = [
    Working("log_depth", "sum(layer.thickness)"),
    Working("layer_top", "sum_down(layer.thickness) - layer.thickness"),
    Working("d_i", steps=True, before=[
        Case("30 - layer_top", when="sum_up(1) == 1 and log_depth < 30", note=Note("assumed", Text(
            "The boring log ends at {log_depth}. Its last layer is taken to go on to 30 m.",
            "鑽探資料僅至 {log_depth}，假設最下層延伸至 30 公尺。",
        ))),
    ]),
    Working("N_i", steps=True, cases=[
        Case("0", when=_HAS_NO_N),
        Case(when="layer.soil == 'clay' or layer.soil == 'sand'", then=[
            Case("25", when="layer.soil == 'clay' and layer.N > 25", note=_ABOVE_RANGE),
            Case("50", when="layer.soil == 'sand' and layer.N > 50", note=_ABOVE_RANGE),
            Case("1",  when="layer.soil == 'sand' and layer.N < 1",  note=_BELOW_RANGE),
            Case("layer.N"),
        ]),
        Case("0"),
    ]),
    Working("Vs_i", assumes={"layer.N": ""}, before=[
        Case("layer.Vs", when="given(layer.Vs)"),
        Case("0",        when="d_i == 0"),  # Below 30 m a layer needs no data.
        # Reading the empty cell names it as missing.
        Case("layer.N", when="(layer.soil == 'clay' or layer.soil == 'sand') and not given(layer.N)"),
    ], otherwise=Refusal(Text(
        "the code has formulas for clay and sand only. Call the soil one of those, or give its measured Vs.",
        "規範僅有黏土及砂土之經驗式。請將土壤歸為其中一類，或填實測之 Vs。",
    ))),
    Working("travel_time", before=[Case("0", when="d_i == 0")]),
    requires("vs30", "given(layer)"),
    requires("site_class", any_given("vs30", "layer")),
]

_BY_TODAYS_RULE = Check("class_by_todays_rule", on="site_class", when="not given(site_class)",
                        then=Note("assumed", Text(
    "The site class follows from Vs30 by today's rule. This edition classed sites otherwise.",
    "地盤種類依現行規範由 Vs30 判定，與本版之分類方式不同。",
), advice=Text("For its own class, give site_class.", "請填 site_class。")))


def declarations(law: Edition) -> Iterator[Declaration]:
    yield from _LOG
    if "site_class" not in law.provisions:
        yield from (*map(Working.standing_in, ground.DECLARATIONS), _BY_TODAYS_RULE)
