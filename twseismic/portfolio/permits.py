"""The date of the building permit, from whatever a register says of a building's permits."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import lru_cache

import polars as pl

from twseismic.codes.symbols.dates import first_and_last_day, read_date
from twseismic.engine import InputError, Note, Text
from twseismic.portfolio.cells import as_date, is_given

_FROM_THE_NUMBER = Text("Permit year from its number, ROC {year}.", "依建照字號取 {year} 年。")
_NUMBER_OVER_DATE = Text(
    "Permit year from its number, of ROC {year}, not the occupancy date.", "依建照字號取 {year} 年，不採使用執照日期。"
)
_FROM_COMPLETION = Note("assumed", Text(
    "The date of the occupancy permit or of completion is taken as the permit's. An older edition may apply.",
    "以使用執照或完工日期代替建照日期，原設計可能適用更早之版本。",
), unsafe=True, brief=Text("The date of the occupancy or completion.", "依使用執照或完工日期。"))  # fmt: skip
_UNREADABLE = Text('"{cell}" is no clear date or year, so it is not used.', "「{cell}」不是明確的日期或年份，未採用。")
NO_DATE = r"^\s*(?:0[-0/.年月日\s]*|1900[-/]0?1[-/]0+)$"
"""What databases and Excel write for a date that is not known."""
_YEAR_IN_NUMBER = r"^[^\d使第]{0,6}(\d{2,3})[^\d使]+\d[^使]*$"
"""A building permit's number starts with its ROC year, as in (087)某建字第1號. An occupancy permit's has 使."""


def may_be_of_any_permit(heading: str) -> bool:
    """Whether a column like 發照日期 dates whichever permit its row is about."""
    return not re.search("(?i)建|permit", heading)


def is_occupancy_permit(kinds: pl.Series, numbers: pl.Series) -> pl.Series:
    return kinds.fill_null(numbers).str.contains("使").fill_null(False)


def year_in(numbers: pl.Series) -> pl.Series:
    return numbers.str.normalize("NFKC").str.extract(_YEAR_IN_NUMBER)


@lru_cache(maxsize=65536)
def stand_in(year: str | None, numbered: str | None, *completions: str | None) -> tuple[str | None, Note | None]:
    """What to read in place of a missing permit date. `numbered` is the year in the building permit's number."""
    if _year(year):
        return year, None
    later = next(filter(_year, completions), None)
    if (first := _year(numbered)) and first <= (_year(later) or first):
        wording = _NUMBER_OVER_DATE if later else _FROM_THE_NUMBER
        return numbered, Note("assumed", wording.fill(year=int(numbered or 0)))
    if later:
        return later, _FROM_COMPLETION
    unreadable = next(filter(is_given, (year, *completions)), None)
    return None, Note("reading", _UNREADABLE.fill(cell=unreadable)) if unreadable else None


def _year(cell: str | None) -> int | None:
    with suppress(InputError):
        return first_and_last_day(read_date(as_date(cell)))[0].year if cell else None
    return None
