"""What a single cell holds, however it was typed or formatted."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time
from typing import Any

from twseismic.engine import InputError, units
from twseismic.engine.text import plain

_DASHES = ("", "-", "--", "—", "–", "─")
_BARE = re.compile(r"[-+−\d.,eE]+")
_PLAIN_NUMBER = re.compile(r" *-?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]{1,2})? *")
_PLAIN_ROW = re.compile(rf"{_PLAIN_NUMBER.pattern}(?:\x00{_PLAIN_NUMBER.pattern})*\x00*")
_STARTS_A_NUMBER = re.compile(r"(?:G\.?L\.? ?(?=[-−]))?[-+−]?\.?\d")  # A depth may be written GL-1.5.
_FRACTION = re.compile(r"1 ?/ ?([1-9]\d*(?:\.\d+)?)|(-?\d+(?:\.\d*)?) ?%")
_ERROR = re.compile(r"#N/A|#[A-Z/0_]+[!?]|#{3,}|Err:\d+|=.+")

DITTO_MARKS = ["同上", "同前", "仝上", "〃", "″", "′′", '"', "ditto"]
TOTAL_WORDS = (
    r"(?i)^(?:.*(?:[合總小共累]計|總和|加總).*|計|總(?:重量?|高度?|[厚深]度|數量?)|平均值?|最[大小]值?|[Σ∑].*"
    r"|.*total.*|sums?|all|max|min|average|mean):?$"
)
"""The usual labels of a row of totals, without their spaces. Any other label is found by its figures."""
FOOTNOTE = (
    r"(?i)^(?:[附備]?註|說明|資料來源|製表|以下空白|(?:notes?|remarks?|source)\b|[※*]|\d+[.、)]\s*[^\d\s]\D{3})|[:：。]"
)


class FormattedNumber(float):
    """A workbook's number whose format shows it with text after it, as in 1420 kN or 0.5 %."""

    shown: str

    def __new__(cls, stored: float, shown: str) -> FormattedNumber:
        number = super().__new__(cls, stored)
        number.shown = shown
        return number


def as_shown(cell: Any, unit: str | None) -> Any:
    """The cell with its format's text, where that bears on a column in `unit`. A column of text has `None`."""
    if not isinstance(cell, FormattedNumber):
        return cell
    return cell.shown if unit or (unit == "" and cell.shown.endswith("%")) else float(cell)


def as_text(cell: object) -> str:
    """A workbook's cell as it would be typed."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return "" if cell is None else str(cell).removesuffix(".0")


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell[-1:].isalnum() and plain(cell) in _DASHES)


def is_error(cell: object) -> bool:
    """Whether the cell holds an error such as #REF!, or a formula that was never calculated."""
    return isinstance(cell, str) and _ERROR.fullmatch(cell.strip()) is not None


def is_figure(cell: object) -> bool:
    """Whether the cell starts with a number. A unit may follow it."""
    if isinstance(cell, str):
        return bool(_STARTS_A_NUMBER.match(cell) or _STARTS_A_NUMBER.match(plain(cell)))
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def bare_number(cell: object) -> float | None:
    """The cell's number, if it holds a number and nothing else."""
    if isinstance(cell, (int, float)) and not isinstance(cell, bool):
        return float(cell)
    if _PLAIN_NUMBER.fullmatch(typed := str(cell)):  # A record is long, so the usual case comes first.
        return float(typed)
    if _BARE.fullmatch(typed := plain(typed)):
        with suppress(InputError):
            return units.parse(typed, "")
    return None


def are_plain_numbers(cells: Sequence[Any]) -> bool:
    """Whether a row holds numbers as a program writes them, and nothing else. Most rows of a long table do."""
    try:
        return _PLAIN_ROW.fullmatch("\0".join(cells)) is not None
    except TypeError:  # A workbook's cells are numbers already.
        return all(type(cell) in (float, int) for cell in cells)


def number_or_fraction(cell: object) -> float | None:
    """Likewise, but it may be written as drifts are: 1/250, or 0.4 %."""
    if (number := bare_number(cell)) is None and (found := _FRACTION.fullmatch(plain(as_text(cell)))):
        return 1 / float(found[1]) if found[1] else float(found[2]) / 100
    return number


def with_unit(cell: Any, unit: str) -> Any:
    """A bare number takes its column's unit. Any other cell stays as it is."""
    return f"{cell} {unit}" if unit and _BARE.fullmatch(plain(str(cell))) else cell


def column_letters(position: int) -> str:
    """A spreadsheet's name for the column at this position from 0."""
    before, last = divmod(position, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_position(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1
