"""Dates as permits carry them: in the Western calendar, or in years of the Republic (民國)."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date, datetime

from attrs import frozen

from twseismic.codes.symbols.numerals import with_digits
from twseismic.engine import InputError, Text
from twseismic.engine.text import plain

ROC_EPOCH = 1911
_YEARS = range(ROC_EPOCH + 32, 2100)  # A smaller ROC year could as well be a day of the month.
_SPELT_OUT_YEARS = range(1850, 2100)
_EPOCHS = {"明治": 1867, "大正": ROC_EPOCH, "昭和": 1925}
"""The Japanese eras, in which the oldest public buildings are dated."""
_ERA = rf"(?P<era>(?:中華)?民國?|ROC|西元|公元|{'|'.join(_EPOCHS)})?"
_FORMS = [
    re.compile(_ERA + form, re.I)
    for form in (
        r"(?P<year>\d{1,4})[-/.年](?P<month>\d\d?)[-/.月](?P<day>\d\d?)[日.]?",
        r"(?P<year>\d{3,4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<year>\d{1,4})(?:年度?|[-/.年](?P<month>\d\d?)月?)?",
    )
]


@frozen
class Year:
    """A date of which only the year is known, in the Western calendar."""

    year: int

    def __str__(self) -> str:
        return str(self.year)


def first_and_last_day(known: date | Year) -> tuple[date, date]:
    return (date(known.year, 1, 1), date(known.year, 12, 31)) if isinstance(known, Year) else (known, known)


def roc_year(day: date) -> int:
    return day.year - ROC_EPOCH


def date_text(known: date | Year) -> Text:
    """Chinese counts the year from the founding of the Republic, or back from it."""
    count = known.year - ROC_EPOCH
    year = f"民國 {count} 年" if count > 0 else f"民國前 {1 - count} 年"
    return Text(str(known), year if isinstance(known, Year) else f"{year} {known.month} 月 {known.day} 日")


def read_date(raw: object) -> date | Year:
    """A date without its day counts as its year."""
    if isinstance(raw, date) and raw.year in _YEARS:
        return raw.date() if isinstance(raw, datetime) else raw
    typed = "" if isinstance(raw, date) else with_digits("".join(plain(str(raw)).split()))
    if match := next(filter(None, (form.fullmatch(typed) for form in _FORMS)), None):
        year, month, day = (int(match.groupdict().get(part) or 0) for part in ("year", "month", "day"))
        is_spelt_out = year and ("年" in typed or (year >= 1000 and not month))
        if year < 1000 and match["era"] not in ("西元", "公元"):
            year += _EPOCHS.get(match["era"], ROC_EPOCH)
        if year in (_SPELT_OUT_YEARS if is_spelt_out else _YEARS) and month <= 12:
            with suppress(ValueError):
                return date(year, month, day) if day else Year(year)
    wording = Text(
        '"{raw}" is no clear date. Write the year first: 1998-06-01, 87/06/01, 民國87年6月1日 or 民國87年.',
        "「{raw}」不是明確的日期。請先寫年份，如 1998-06-01、87/06/01、民國87年6月1日或民國87年。",
    )
    raise InputError.of(wording.fill(raw=str(raw)))
