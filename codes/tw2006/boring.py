"""2.4: Vs30 from a boring log. The rule is that of 2011."""

from twseismic.engine import MISSING, Case, Note, Provision, Refusal, Text

# fmt: off
_ABOVE_RANGE = Note("assumed", Text(
    "In layers {rows}, N is above its formula's range (clay 25, sand 50), so that bound is used. Measure Vs there.",
    "第 {rows} 層之 N 值超出經驗式範圍（黏土 25、砂土 50），以上限值計算；建議實測 Vs。",
))
_BELOW_RANGE = Note("assumed", Text(
    "In sand layers {rows}, N is below the formula's range, so N = 1 is used. That may overstate Vs: measure it.",
    "第 {rows} 層砂土之 N 值低於經驗式範圍，以 N = 1 計算，可能高估 Vs；建議實測。",
))

PROVISIONS = [
    Provision("log_depth", "sum(layer.thickness)", clause="2.4", evidence="derived"),
    Provision("layer_top", "sum_down(layer.thickness) - layer.thickness", clause="2.4", evidence="derived"),
    Provision("d_i", clause="2.4", evidence="derived", assumes={"layer_top": "m", "d_i": "m"}, cases=[
        Case("0",              when="layer_top >= 30"),
        Case("30 - layer_top", when="layer_top < 30 <= layer_top + layer.thickness"),
        Case("30 - layer_top", when="sum_up(1) == 1", note=Note("assumed", Text(
            "The boring log ends at {log_depth}. Its last layer is taken to go on to 30 m.",
            "鑽探資料僅至 {log_depth}，假設最下層延伸至 30 公尺。",
        ))),
        Case("layer.thickness"),
    ]),
    Provision("Vs_i", clause="2.4", evidence="unconfirmed", assumes={"layer.qu": "kgf/cm2", "Vs_i": "m/s"}, steps=True,
              cases=[
        Case("layer.Vs", when="given(layer.Vs)"),
        Case("0",        when="d_i == 0"),  # Below 30 m a layer needs no data.
        Case(when="layer.soil == 'clay'", equation="2-5b", then=[
            Case("120 * layer.qu^0.36", when="layer.N < 2"),
            Case("100 * layer.N^(1/3)", when="2 <= layer.N <= 25"),
            Case("100 * 25^(1/3)",      when="layer.N > 25", note=_ABOVE_RANGE),
        ]),
        Case(when="layer.soil == 'sand'", equation="2-5c", then=[
            Case("80 * 1^(1/3)",       when="layer.N < 1", note=_BELOW_RANGE),
            Case("80 * layer.N^(1/3)", when="1 <= layer.N <= 50"),
            Case("80 * 50^(1/3)",      when="layer.N > 50", note=_ABOVE_RANGE),
        ]),
        Case(Refusal(Text(
            "the code has formulas for clay and sand only. Call the soil one of those, or give its measured Vs.",
            "規範僅有黏土及砂土之經驗式。請將土壤歸為其中一類，或填實測之 Vs。",
        ))),
    ]),
    Provision("travel_time", clause="2.4", evidence="derived", cases=[
        Case("d_i / Vs_i", when="d_i > 0"),
        Case("0",          when="d_i == 0"),
    ]),
    Provision("vs30", clause="2.4", evidence="unconfirmed", cases=[
        Case("sum(d_i) / sum(travel_time)", when="given(layer)", equation="2-5a"),
        Case(MISSING),
    ]),
]
