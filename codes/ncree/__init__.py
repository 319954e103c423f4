"""NCREE's evaluation of an existing building, and section 8.3, which judges its result.

The method is no edition of the code: it is a set of rules of its own, which takes `FROM_THE_CODE` and table 3-1 from an
edition. A clause like `NCREE 9` is that one of the eleven checks in 耐震能力詳細評估結果之檢核 (鍾立來 et al., 2018).
"""

from collections.abc import Iterator
from functools import lru_cache

from twseismic.codes import tw2022
from twseismic.codes.ncree import beams, capacity, checks, columns, preliminary, sections, verdict, working
from twseismic.codes.symbols import SYMBOLS
from twseismic.engine import Edition, InputError, Text

FROM_THE_CODE = (
    *("storey", "Wx", "elevation", "W", "I", "SDS", "SD1", "SaD_Fu_m"),
    *("T_code", "T_dyn", "floor_area", "stiffness", "strength"),
)
_PARTS = (capacity, preliminary, sections, columns, beams, checks)
_NO_SPECTRUM = Text(
    "The method needs SDS, SD1 and the damping factors of table 3-1, which the {id} edition does not have.",
    "本評估法需要 SDS、SD1 及表 3-1 之阻尼修正係數，{id} 版沒有這些規定。",
)


@lru_cache(maxsize=64)
def method(edition: Edition) -> Edition:
    """The method, under this edition. Raises `InputError` where the edition lacks what it needs."""
    if "damping_factors" not in edition.tables:
        raise InputError.of(_NO_SPECTRUM.fill(id=edition.id), "edition")
    # Chapter 8 was rewritten in 2022, and its earlier text was not opened.
    section_8_3 = verdict.declarations("official" if tw2022.edition.id in _lineage(edition) else "unconfirmed")
    return Edition(
        "ncree",
        [
            edition.tables["damping_factors"],
            *(each for part in _PARTS for each in part.DECLARATIONS),
            *section_8_3,
            *working.DECLARATIONS,
        ],
        symbols=[
            *(symbol for symbol in SYMBOLS if symbol.name in FROM_THE_CODE),
            *(symbol for part in (*_PARTS, verdict) for symbol in part.SYMBOLS),
        ],
        title=Text("NCREE's seismic evaluation", "國震中心耐震能力評估法"),
    )


def _lineage(edition: Edition | None) -> Iterator[str]:
    while edition:
        yield edition.id
        edition = edition.parent
