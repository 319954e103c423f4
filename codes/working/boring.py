"""The site class from Vs30 or a boring log, and what stands in where the code's formulas end.

Where a layer's Vs is only bounded, the log is worked at both bounds. If they give one class, the lower is the Vs30.
"""

from collections.abc import Iterator

from twseismic.codes.symbols.soils import StoppedCount, kind_of_soil
from twseismic.codes.tw2011 import ground
from twseismic.codes.working.shorthand import any_given, requires
from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Procedure,
    Refusal,
    Restated,
    Supposing,
    Text,
    Working,
)


def _is_stopped(blows: float) -> bool:
    return isinstance(blows, StoppedCount)


def _classes(firmest_class: int, softest_class: int) -> tuple[int, ...]:
    return tuple(range(firmest_class, softest_class + 1))


def _open_layers(longest_times: tuple[float, ...], shortest_times: tuple[float, ...]) -> tuple[int, ...]:
    """Their numbers, starting with the one whose bounds move Vs30 the most."""
    spreads = {at + 1: long - short for at, (long, short) in enumerate(zip(longest_times, shortest_times, strict=True))}
    return tuple(sorted(filter(spreads.get, spreads), key=lambda number: -round(spreads[number], 9)))


def _assumed(en: str, zh: str, unsafe: bool = False) -> Note:
    return Note("assumed", Text(en, zh), unsafe=unsafe, advice=Text("Measure Vs there.", "建議實測 Vs。"))


# fmt: off
_ABOVE_RANGE = _assumed(
    "In layers {rows}, N is above its formula's range (clay 25, sand 50), so that bound is used.",
    "第 {rows} 層之 N 值超出經驗式範圍（黏土 25、砂土 50），以上限值計算。",
)
_BELOW_RANGE = _assumed(
    "In sand layers {rows}, N is below the formula's range, so N = 1 is used. That may overstate Vs.",
    "第 {rows} 層砂土之 N 值低於經驗式範圍，以 N = 1 計算，可能高估 Vs。", unsafe=True,
)
_NO_FORMULA = _assumed(
    "Layers {rows} are neither clay nor sand, so Vs is taken to lie between those two formulas.",
    "第 {rows} 層非黏土亦非砂土，假設 Vs 介於兩經驗式之間。",
)
_NO_N = _assumed(
    "In layers {rows}, N is not known, so every N in the formula's range is allowed for.",
    "第 {rows} 層之 N 值不明，以經驗式之全部範圍考量。",
)
_NO_QU = Note("assumed", Text(
    "Layers {rows} may be soft clay and have no qu. Vs is taken to lie between that of qu = 0.2 kgf/cm2 and of N = 2.",
    "第 {rows} 層可能為軟弱黏土而無 qu，假設 Vs 介於 qu = 0.2 kgf/cm2 與 N = 2 所得之值之間。",
), advice=Text("Give qu.", "請填 qu。"))

_N_IS_OPEN = "(not given(layer.N) or test_stopped)"

_LAYERS: list[Declaration] = [
    Working("log_depth", "sum(layer.thickness)"),
    Working("layer_top", "sum_down(layer.thickness) - layer.thickness"),
    Working("d_i", steps=True, before=[
        Case("30 - layer_top", when="sum_up(1) == 1 and log_depth < 30", note=Note("assumed", Text(
            "The boring log ends at {log_depth}. Its last layer is taken to go on to 30 m.",
            "鑽探資料僅至 {log_depth}，假設最下層延伸至 30 公尺。",
        ))),
    ]),
    Working("soil_words", cases=[Case("layer.soil", when="given(layer.soil)"), Case("''")]),
    Working("soil_kind", Procedure(kind_of_soil)),
    Working("blows", cases=[Case("layer.N", when="given(layer.N)"), Case("0")]),
    Working("test_stopped", Procedure(_is_stopped)),
    Working("needs_formula", "d_i != 0 and not given(layer.Vs)"),  # Below 30 m a layer needs no data.
    # From N = 2 the formula for clay gives more than that for sand, until the one ends and the other passes it at 49.
    Working("soil_i", cases=[
        Case("soil_kind", when="soil_kind == 'clay' or soil_kind == 'sand'"),
        Case("'sand'", when="not needs_formula"),
        Case(note=_NO_FORMULA, then=[
            Case("'sand'", when=f"upper_bound and ({_N_IS_OPEN} or blows >= 49)"),
            Case("'clay'", when="upper_bound"),
            Case("'clay'", when="not upper_bound and blows < 2"),
            Case("'sand'"),
        ]),
    ]),
    Working("N_i", steps=True, cases=[
        Case("0", when="not needs_formula"),
        Case(when=f"upper_bound and {_N_IS_OPEN}", then=[Case("25", when="soil_i == 'clay'"), Case("50")]),
        Case(when="not given(layer.N)", note=_NO_N, then=[Case("0", when="soil_i == 'clay'"), Case("1")]),
        Case("25", when="soil_i == 'clay' and (blows > 25 or test_stopped and blows == 25)", note=_ABOVE_RANGE),
        Case("50", when="soil_i == 'sand' and (blows > 50 or test_stopped and blows == 50)", note=_ABOVE_RANGE),
        Case("1",  when="soil_i == 'sand' and blows < 1", note=_BELOW_RANGE),
        Case("2",  when="soil_i == 'clay' and blows < 2 and upper_bound and not given(layer.qu)"),
        Case("layer.N"),
    ]),
    # Under 0.2 kgf/cm2, the commentary to 11.1.2 says, a specimen can hardly be formed.
    Working("qu_i", cases=[
        Case("layer.qu", when="given(layer.qu)"),
        Case("0.2", when="needs_formula and soil_i == 'clay' and N_i < 2", note=_NO_QU),
        Case("0.2"),
    ]),
    Working("Vs_i", before=[
        Case("layer.Vs", when="given(layer.Vs)"),
        Case("0",        when="d_i == 0"),
        # Gravel or rock that was never driven into may be far stiffer than the formulas reach.
        Case("3000",     when="upper_bound and not given(layer.N) and (soil_kind == 'gravel' or soil_kind == 'other')"),
    ], otherwise=Refusal(Text("the code has no formula for it. Give its Vs.", "規範無適用之經驗式，請填 Vs。"))),
    Working("travel_time", before=[Case("0", when="d_i == 0")]),
    requires("vs30", "given(layer)"),
    requires("site_class", any_given("vs30", "layer")),
]

_FROM_THE_LOG = "given(layer) and not given(vs30)"
_RANGE = Text(
    "By the boring log, Vs30 lies between {vs30_least} (site class {softest_class}) and {vs30_most} "
    "(site class {firmest_class}). ",
    "依鑽探資料，Vs30 介於 {vs30_least}（第 {softest_class} 類地盤）與 {vs30_most}（第 {firmest_class} 類地盤）之間。",
)


def _after_the_range(en: str, zh: str) -> Text:
    return Text(_RANGE + en, _RANGE.zh + zh)


_BOUNDS: list[Declaration] = [
    Working("upper_bound", "False"),
    Restated("bound_vs30", of="vs30", using={}),
    Restated("bound_class", of="site_class", using={"vs30": "bound_vs30"}),
    *(Working(name, Supposing(target, upper_bound=bound)) for name, target, bound in [
        ("vs30_least",    "bound_vs30",  "False"), ("vs30_most",      "bound_vs30",  "True"),
        ("softest_class", "bound_class", "False"), ("firmest_class",  "bound_class", "True"),
        ("longest_times", "travel_time", "False"), ("shortest_times", "travel_time", "True"),
    ]),
    Working("log_classes", Procedure(_classes)),
    Working("open_layers", Procedure(_open_layers)),
    Check("class_left_open", on="vs30", when=f"{_FROM_THE_LOG} and softest_class != firmest_class",
          then=Refusal(needs=["site_class"], wording=Text(
              "the boring log gives class {softest_class} (Vs30 {vs30_least} m/s) at one bound, and class "
              "{firmest_class} ({vs30_most} m/s) at the other. Layers {open_layers} decide, the first the most. "
              "Give their Vs, or their N, qu or soil as clay or sand; or give site_class.",
              "依鑽探資料，下限為第 {softest_class} 類地盤（Vs30 {vs30_least} m/s），上限為第 {firmest_class} 類地盤"
              "（{vs30_most} m/s），取決於第 {open_layers} 層（依影響大小排列）。"
              "請補上其 Vs、N 值或 qu，或將其歸為黏土或砂土；亦可直接填 site_class。",
          ))),
    Check("class_at_both_bounds", on="vs30", when=f"{_FROM_THE_LOG} and vs30_least < vs30_most",
          then=Note("assumed", _after_the_range("The lower is used.", "採用下限。"))),
    Check("class_not_from_log", on="log_classes", when=f"{_FROM_THE_LOG} and softest_class != firmest_class",
          then=Note("limit", _after_the_range("So it does not settle the class.", "故無法據以判定地盤種類。"))),
    Check("class_beyond_bounds", on="log_classes",
          when=f"{_FROM_THE_LOG} and given(site_class) and softest_class != firmest_class "
               "and not firmest_class <= site_class <= softest_class",
          then=Note("ambiguous", unsafe=True, wording=Text(
              "The given site class {site_class} is outside what the boring log allows: "
              "class {firmest_class} to {softest_class}.",
              "給定之第 {site_class} 類地盤不在鑽探資料可能之範圍（第 {firmest_class} 至 {softest_class} 類）內。",
          ))),
]

_BY_TODAYS_RULE = Check("class_by_todays_rule", on="site_class", when="not given(site_class)",
                        then=Note("assumed", Text(
    "The site class follows from Vs30 by today's rule. This edition classed sites otherwise.",
    "地盤種類依現行規範由 Vs30 判定，與本版之分類方式不同。",
), advice=Text("For its own class, give site_class.", "請填 site_class。")))


def declarations(law: Edition) -> Iterator[Declaration]:
    yield from _LAYERS + _BOUNDS
    if "site_class" not in law.provisions:
        yield from map(Working.standing_in, ground.DECLARATIONS)
        yield _BY_TODAYS_RULE
