"""The 2024 amendment (113年版): the village lists of Taipei and New Taipei are redone, and class 3 is redefined.

Table 5-2 is renumbered. Chapter 10 is reprinted with its misprints mended; none of its formulas or figures changes.
"""

from datetime import date
from pathlib import Path

from twseismic.codes import tw2022
from twseismic.codes.places.table_keys import VILLAGE_LIST
from twseismic.codes.tw2022 import misprints, nonbuilding
from twseismic.engine import Provision, Table, Text

# fmt: off
edition = tw2022.edition.amend(
    "2024", title=Text("2024 edition (ROC 113)", "113 年版"), in_force=date(2024, 3, 1), aliases=["113"],
    order="台內國字第1130801422號",
    confirm=["1", "2", "3", "4", "5", "6", "8.5", "9", "10", "11"],
    replace=[
        Table("villages", Path(__file__).with_name("villages.csv"), **VILLAGE_LIST,
              number="2-6(a),(b)", clause="2.7", evidence="official"),
        # Class 3 is now places of assembly, no longer the listed public uses. The thresholds are the same.
        Provision("class_3_area", "assembly_area", clause="2.8", evidence="official"),
        nonbuilding.table(Path(__file__).with_name("nonbuilding.csv")),
    ],
    repeal=[check.name for check in misprints.DECLARATIONS],
)
