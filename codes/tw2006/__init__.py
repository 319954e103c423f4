"""The 2006 edition (94年版, as of January 2006): site spectra, near-fault factors and the maximum earthquake.

Its own text is not held. The rules come from a structural program's manual for it, and clause numbers that the
manual does not give are those of 2011.
"""

from datetime import date

from twseismic.codes.symbols import SYMBOLS
from twseismic.codes.tw2006 import (
    base_shear,
    building,
    drift,
    ductility,
    dynamics,
    irregularity,
    near_fault,
    period,
    site,
    spectrum,
    storeys,
    vertical,
    zoning,
)
from twseismic.engine import Edition, Text

edition = Edition(
    "2006",
    [
        *building.DECLARATIONS,
        *zoning.DECLARATIONS,
        *near_fault.DECLARATIONS,
        *site.DECLARATIONS,
        *period.DECLARATIONS,
        *spectrum.DECLARATIONS,
        *ductility.DECLARATIONS,
        *base_shear.DECLARATIONS,
        *vertical.DECLARATIONS,
        *storeys.DECLARATIONS,
        *drift.DECLARATIONS,
        *irregularity.DECLARATIONS,
        *dynamics.DECLARATIONS,
    ],
    symbols=SYMBOLS,
    title=Text("2006 edition (ROC 94, as of 95)", "94 年版（95 年 1 月）"),
    in_force=date(2005, 7, 1),
    order="台內營字第0930087306號",
    aliases=["94", "95"],
)
