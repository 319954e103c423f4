"""The date of the building permit, from whatever a register says of a building's permits."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache

import polars as pl

from twseismic.codes import registry
from twseismic.codes.symbols.dates import first_and_last_day, read_date
from twseismic.codes.symbols.numerals import with_digits
from twseismic.engine import InputError, Note, Text
from twseismic.engine.text import plain
from twseismic.portfolio.reading.cells import as_date, is_given

_FROM_THE_NUMBER = Text("Permit year from its number, ROC {year}.", "依建照字號取 {year} 年。")
_NUMBER_OVER_DATE = Text(
    "Permit year from its number, of ROC {year}, not the occupancy date.", "依建照字號取 {year} 年，不採使用執照日期。"
)
_FROM_COMPLETION = Note("assumed", Text(
    "The date of the occupancy permit or of completion is taken as the permit's. An older edition may apply.",
    "以使用執照或完工日期代替建照日期，原設計可能適用更早之版本。",
), unsafe=True, brief=Text("The date of the occupancy or completion.", "依使用執照或完工日期。"))  # fmt: skip
_UNREADABLE = Text('"{cell}" is no clear date or year, so it is not used.', "「{cell}」不是明確的日期或年份，未採用。")
_ROUGHLY_EARLY = Text(
    '"{cell}" is no clear date, but may be before 1997. There is no ratio.',
    "「{cell}」不是明確的日期，但可能早於 86 年 5 月，故無比值。",
)
_JAPANESE_PERIOD = re.compile("日[治據式]|日本時[代期]|[光戰]復?前|光復初|清[代朝治領]|明治|大正|昭和")
_ITS_LAST_YEAR = 1945
_YEAR_IN_WORDS = re.compile(r"(?<![\d./])(19\d\d|[1-9]\d)(?:[./]\d\d?){0,2}(?!\d|年?[以之]?後|[月日層棟樓期號])")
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
    # The earliest is the nearest to the permit, and a full date says more than its year.
    later = min(filter(_year, completions), key=lambda cell: _days(cell)[-1], default=None)
    if (first := _year(numbered)) and first <= (_year(later) or first):
        wording = _NUMBER_OVER_DATE if later else _FROM_THE_NUMBER
        return numbered, Note("assumed", wording.fill(year=int(numbered or 0)))
    if later:
        return later, _FROM_COMPLETION
    if rough := roughly_early(year, *completions):
        return None, Note("reading", _ROUGHLY_EARLY.fill(cell=rough[1]))
    unreadable = next(filter(is_given, (year, *completions)), None)
    return None, Note("reading", _UNREADABLE.fill(cell=unreadable)) if unreadable else None


def roughly_early(*cells: str | None) -> tuple[int, str] | None:
    """The earliest year that words like 約60年, 72、78 or 日治時期 point to, and those words.

    It serves only to rank a building among those older than every edition. No ratio rests on a guess at a year.
    """
    found = [(year, cell) for cell in cells if cell for year in _years_in(cell)]
    return min((each for each in found if not registry.in_force_on(date(each[0], 1, 1))), default=None)


def _years_in(cell: str) -> list[int]:
    if _JAPANESE_PERIOD.search(cell):
        return [_ITS_LAST_YEAR]
    typed = with_digits("".join(plain(cell).split()))
    return [year for figure in _YEAR_IN_WORDS.findall(typed) if (year := _year(figure))]


def _year(cell: str | None) -> int | None:
    return days[0].year if (days := _days(cell)) else None


@lru_cache(maxsize=65536)
def _days(cell: str | None) -> tuple[date, ...]:
    """The first and the last day that a cell may mean, or none."""
    with suppress(InputError):
        return first_and_last_day(read_date(as_date(cell))) if cell else ()
    return ()
