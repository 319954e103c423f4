"""Dates as permits carry them: in the Western calendar, or in years of the Republic (民國)."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date, datetime

from attrs import frozen

from twseismic.engine import InputError, Text
from twseismic.engine.text import plain

ROC_EPOCH = 1911
_YEARS = range(ROC_EPOCH + 32, 2100)  # A smaller ROC year could as well be a day of the month.
_DATE = re.compile(r"(?:(?:中華)?民國|ROC)?(?:(\d{2,4})[-/.年](\d\d?)[-/.月](\d\d?)日?|(\d{3,4})(\d\d)(\d\d))", re.I)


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


def read_date(raw: object) -> date:
    day = raw.date() if isinstance(raw, datetime) else raw
    if not isinstance(day, date) and (match := _DATE.fullmatch("".join(plain(str(raw)).split()))):
        year, month, day_of_month = (int(part) for part in match.groups() if part)
        with suppress(ValueError):
            day = date(year + ROC_EPOCH if year < 1000 else year, month, day_of_month)
    if isinstance(day, date) and day.year in _YEARS:
        return day
    wording = Text(
        '"{raw}" is no date since 1943. Write the year first: 1998-06-01, 87/06/01 or 民國87年6月1日.',
        "「{raw}」不是民國 32 年以後的日期。請先寫年份，如 1998-06-01、87/06/01 或民國87年6月1日。",
    )
    raise InputError.of(wording.fill(raw=str(raw)))
