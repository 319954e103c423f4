"""A made-up postal tariff: the engine with no earthquake in sight."""

from datetime import date
from pathlib import Path

from twseismic.engine import (
    FLAG,
    Case,
    Check,
    Choice,
    Edition,
    Note,
    Number,
    Provision,
    Refusal,
    Restated,
    Rows,
    Supposing,
    Symbol,
    Table,
    Text,
)  # fmt: skip

HERE = Path(__file__).parent
MONEY = Number(least=0)


def symbol(name, domain):
    return Symbol(name, name, Text(name, name), domain)


SYMBOLS = [
    symbol("item", Rows({"weight": Number("kgf", above=0)})),
    symbol("weight", Number("kgf", above=0, most=30)),
    symbol("length", Number("cm", above=0)),
    symbol("region", Choice({"near": ["local"], "far": [], "moon": []})),
    symbol("insured", FLAG),
    symbol("return_weight", Number("kgf", above=0)),
    *(
        symbol(name, MONEY)
        for name in ("worth", "postage", "return_postage", "oversize", "premium", "total", "if_near")
    ),
]

# fmt: off
TARIFF = Edition("first", symbols=SYMBOLS, in_force=date(2001, 1, 1), aliases=["one"], declarations=[
    Table("rates", HERE / "parcel_rates.csv", keys=["region"], steps_up_to="weight",
          number="A", clause="1", evidence="official"),
    Table("insurance", HERE / "parcel_insurance.csv", linear_in="worth", number="B", clause="3",
          evidence="unconfirmed"),
    Provision("weight", "sum(item.weight)", clause="1", evidence="derived"),
    Provision("postage", "rates.rate(region, weight)", clause="1", evidence="official"),
    Restated("return_postage", of="postage", using={"weight": "return_weight"}, cite={"1": "1a"}),
    Provision("oversize", clause="2", equation="2-1", evidence="secondary", cases=[
        Case("0",                    when="length <= 60"),
        Case("0.50 * (length - 60)", when="60 < length <= 150"),
        Case(Refusal(Text("{length} is too long to post.", "{length} 過長。"), needs=["length"])),
    ]),
    Provision("premium", clause="3", evidence="official", cases=[
        Case("insurance.premium(worth)", when="given(insured) and insured"),
        Case("0", note=Note("assumed", Text("Not insured.", "未保價。"))),
    ]),
    Provision("total", "postage + oversize + premium", clause="4", equation="4-1", evidence="official"),
    Provision("if_near", Supposing("total", region="'near'"), clause="4", evidence="derived"),
    Check("heavy", on="weight", when="weight > 20",
          then=Note("limit", Text("{weight} takes two.", "{weight} 須兩人。"))),
    Check("empty", on="premium", when="worth == 0", then=Refusal(Text("nothing to insure.", "無可保價。"))),
])
