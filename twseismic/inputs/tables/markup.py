"""What a worksheet holds and calamine does not give: its error cells, its number formats and its extent."""

from __future__ import annotations

import re

from attrs import define, field

from twseismic.inputs.tables.cells import FormattedNumber
from twseismic.inputs.tables.grids import MergedRange

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|([^\x00-\x7f%]|%)')


@define
class NumberFormat:
    """A format that shows text after the number, or shows the number scaled."""

    suffix: str
    scale: float

    def __call__(self, number: float) -> FormattedNumber:
        return FormattedNumber(number, f"{number * self.scale:.15g} {self.suffix}")


def read_number_format(code: str) -> NumberFormat | None:
    """From a format like `0.00%` or `#,##0" kN"`. Most formats change nothing that matters, and give `None`."""
    positive = re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', code)[0]
    masked = _LITERAL.sub(lambda found: "\0" * len(found[0]), positive)
    digits = re.search(r"(?i)(?:[0#?]|general|G/通用格式)(,*)[^0#?]*$", masked)
    if not digits:
        return None
    literals = list(_LITERAL.finditer(positive, digits.start()))
    suffix = "".join(found[1] or found[2] or found[3] or "" for found in literals).strip("() ")
    is_percent = any(found[3] == "%" for found in literals)
    return NumberFormat(suffix, (100 if is_percent else 1) / 1000 ** len(digits[1])) if suffix else None


@define
class Markup:
    """Cells are by row, then by column, each from 0."""

    errors: dict[int, dict[int, str]] = field(factory=dict)
    formats: dict[int, dict[int, NumberFormat]] = field(factory=dict)
    merged: list[MergedRange] = field(factory=list)
    """Only for a kind of file in which calamine does not find them."""
    hidden_rows: set[int] = field(factory=set)
    filled: int = 0
    """About how many cells hold a value."""
    lowest: tuple[int, int] = (0, 0)
    rightmost: tuple[int, int] = (0, 0)
