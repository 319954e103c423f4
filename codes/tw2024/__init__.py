"""The 2024 amendment (113年版): the village lists of Taipei and New Taipei are redone."""

from datetime import date
from pathlib import Path

from twseismic.codes import tw2022
from twseismic.engine import Table, Text

# fmt: off
edition = tw2022.edition.amend(
    "2024", title=Text("2024 edition (ROC 113)", "113 年版"), in_force=date(2024, 3, 1), aliases=["113"],
    order="台內國字第1130801422號",
    replace=[
        Table("villages", Path(__file__).with_name("villages.csv"), keys=["township", "village"],
              number="2-6(a),(b)", clause="2.7", evidence="official"),
    ],
)
