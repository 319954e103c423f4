"""This project's own method for screening a low-rise frame and sizing its retrofit: a pushover, storey by storey.

It is neither part of the code nor NCREE's. It takes members' strengths and drifts from NCREE's formulas, and hands its
curve back to them. A clause like `twseismic 2` is one of its five parts, which words.toml names.
"""

from twseismic.codes.ncree import capacity, columns, verdict
from twseismic.codes.screening import members, storeys
from twseismic.codes.symbols import SYMBOLS
from twseismic.engine import Edition, Text

_BORROWED = (
    *("storey", "Wx", "phi", "Vmax", "Ap", "AT"),
    *("h", "b", "Hn", "P", "Vb", "V_lateral", "dy", "ds", "rot_E", "shear_C", "Vn"),
)

rules = Edition(
    "screening",
    [*members.DECLARATIONS, *storeys.DECLARATIONS],
    symbols=[
        *(each for each in SYMBOLS if each.name in _BORROWED[:2]),
        *(each for part in (capacity, columns, verdict) for each in part.SYMBOLS if each.name in _BORROWED),
        *members.SYMBOLS,
        *storeys.SYMBOLS,
    ],
    title=Text("twseismic's storey pushover", "twseismic 之樓層側推法"),
)
