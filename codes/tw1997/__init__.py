"""The 1997 edition (86年版), the first separate code: a zone coefficient times a normalised spectrum.

Clause 2.2 and tables 1.3 and 2.1 were read in pages of the code. Clause "2" marks a rule whose place in the
chapter is not known.
"""

from datetime import date

from twseismic.codes.symbols import SYMBOLS
from twseismic.codes.tw1997 import base_shear, ductility, site, spectrum, storeys, vertical
from twseismic.engine import Edition, Text

edition = Edition(
    "1997",
    [
        *site.DECLARATIONS,
        *spectrum.DECLARATIONS,
        *ductility.DECLARATIONS,
        *base_shear.DECLARATIONS,
        *vertical.DECLARATIONS,
        *storeys.DECLARATIONS,
    ],
    symbols=SYMBOLS,
    title=Text("1997 edition (ROC 86)", "86 年版"),
    in_force=date(1997, 5, 1),
    order="(86)台內營字第8672615號",
    aliases=["86"],
)
