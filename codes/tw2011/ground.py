"""2.4: the site class by Vs30, and Vs30 from a boring log."""

from twseismic.engine import Case, Provision

# fmt: off
SITE_CLASS = Provision("site_class", clause="2.4", evidence="official", assumes={"vs30": "m/s"}, cases=[
    Case("1", when="vs30 >= 270"),
    Case("2", when="180 <= vs30 < 270"),
    Case("3", when="vs30 < 180"),
])

DECLARATIONS = [
    Provision("d_i", clause="2.4", evidence="derived", assumes={"layer_top": "m", "d_i": "m"}, cases=[
        Case("0",               when="layer_top >= 30"),
        Case("30 - layer_top",  when="layer_top < 30 <= layer_top + layer.thickness"),
        Case("layer.thickness", when="layer_top + layer.thickness < 30"),
    ]),
    Provision("Vs_i", clause="2.4", evidence="official", assumes={"qu_i": "kgf/cm2", "Vs_i": "m/s"}, steps=True,
              cases=[
        Case(when="soil_i == 'clay'", equation="2-5b", then=[
            Case("120 * qu_i^0.36", when="N_i < 2"),
            Case("100 * N_i^(1/3)",     when="2 <= N_i <= 25"),
        ]),
        Case(when="soil_i == 'sand'", equation="2-5c", then=[
            Case("80 * N_i^(1/3)",      when="1 <= N_i <= 50"),
        ]),
    ]),
    Provision("travel_time", "d_i / Vs_i", clause="2.4", evidence="derived"),
    Provision("vs30", "sum(d_i) / sum(travel_time)", clause="2.4", equation="2-5a", evidence="official"),
    SITE_CLASS,
]
