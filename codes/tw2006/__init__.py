"""The 2006 edition (94年版, as of January 2006): site spectra, near-fault factors and the maximum earthquake.

Its own text is not held. The rules come from a structural program's manual for it, and clause numbers that the
manual does not give are those of 2011.
"""

from datetime import date

from twseismic.codes.common.building import STATIC_METHOD_SCOPE, size
from twseismic.codes.common.importance import AREA_RULE_NOT_HELD, importance
from twseismic.codes.common.other_chapters import NOT_HELD
from twseismic.codes.common.site_inputs import SITE_INPUTS
from twseismic.codes.symbols import SYMBOLS
from twseismic.codes.tw2006 import (
    base_shear,
    boring,
    drift,
    ductility,
    dynamics,
    irregularity,
    near_fault,
    period,
    shares,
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
        *SITE_INPUTS,
        *size(period_clause="2.6", weight_evidence="unconfirmed"),
        importance("2.8", "unconfirmed", AREA_RULE_NOT_HELD),
        *zoning.DECLARATIONS,
        *near_fault.DECLARATIONS,
        *boring.PROVISIONS,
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
        *shares.DECLARATIONS,
        STATIC_METHOD_SCOPE,
        NOT_HELD,
    ],
    symbols=SYMBOLS,
    title=Text("2006 edition (ROC 94, as of 95)", "94 年版（95 年 1 月）"),
    in_force=date(2005, 7, 1),
    order="台內營字第0930087306號",
    aliases=["94", "95"],
)
