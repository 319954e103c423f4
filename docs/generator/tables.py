"""A declared table as HTML, laid out as the code prints it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

from twseismic.codes.places.table_keys import WHOLE_DISTRICT
from twseismic.codes.words import words_of
from twseismic.engine import Edition, Table, Text

from . import marks
from .catalogue import column_words
from .page import Page, table, tag

LONGEST_IN_A_CHAPTER = 200
_WORDS = {
    WHOLE_DISTRICT: Text("every village", "全區各里"),
    "upper": Text("upper", "上列"),
    "lower": Text("lower", "下列"),
}


def is_long(declared: Table) -> bool:
    return len(declared.rows) > LONGEST_IN_A_CHAPTER


def whole(page: Page, edition: Edition, declared: Table) -> str:
    parts = list(
        _pivoted(page, edition, declared) if declared.linear_in and declared.keys else _flat(page, edition, declared)
    )
    if declared.linear_in:
        axis = column_heading(page, edition, declared, declared.axis)
        wording = page.pick(
            "Linear in {axis}. Beyond the ends, the end values hold.",
            "依 {axis} 線性內插；超出範圍者取端點值。",
            axis=axis,
        )
        parts.append(tag("p", wording, "dim"))
    return "".join(parts)


def column_heading(page: Page, edition: Edition, declared: Table, column: str) -> str:
    if (key := f"{declared.name}.{column}") in words_of(edition).columns or column not in edition.symbols:
        return page.say(column_words(edition, key))
    symbol = edition.symbols[column]
    name = marks.symbol(edition, column, page.style.language) or page.say(symbol.label)
    return f"{name} ({marks.unit(symbol.unit)})" if symbol.unit else name


def _flat(page: Page, edition: Edition, declared: Table) -> Iterator[str]:
    other_language = "_zh" if page.style.language == "en" else "_en"
    columns = [column for column in declared.rows[0] if not column.endswith(other_language)]
    written = {column: cells(page, [each[column] for each in declared.rows]) for column in columns}
    if declared.steps_up_to:
        written[declared.axis] = [step for rows in declared.index.values() for step in _steps(declared.axis, rows)]
    header = [column_heading(page, edition, declared, column) for column in columns]
    yield table(header, zip(*written.values(), strict=True))


def _steps(axis: str, rows: Sequence[Any]) -> Iterator[str]:
    for low, high in zip([None, *(each[axis] for each in rows)], (each[axis] for each in rows), strict=False):
        if math.isinf(high):
            yield f"{axis}&nbsp;&gt;&nbsp;{low:g}"
        else:
            yield ("" if low is None else f"{low:g}&nbsp;&lt;&nbsp;") + f"{axis}&nbsp;≤&nbsp;{high:g}"


def _pivoted(page: Page, edition: Edition, declared: Table) -> Iterator[str]:
    """A table for each value, with the keys down the side and the axis across the top."""
    nodes = sorted({each[declared.axis] for each in declared.rows})
    for column in declared.value_columns:
        values = [each[column] for each in declared.rows]
        written = dict(zip(values, cells(page, values), strict=True))
        rows = [
            [
                *cells(page, key),
                *(written.get({each[declared.axis]: each[column] for each in under}.get(node), "") for node in nodes),
            ]
            for key, under in declared.index.items()
        ]
        value, axis, *keys = (
            column_heading(page, edition, declared, each) for each in (column, declared.axis, *declared.keys)
        )
        yield tag("p", page.pick("{value}. Across: {axis}", "{value}，依 {axis}：", value=value, axis=axis), "caption")
        yield table([*keys, *cells(page, nodes)], rows)


def cells(page: Page, values: Sequence[Any]) -> list[str]:
    """Numbers all with the decimals that the finest of them needs."""
    numbers = [each for each in values if isinstance(each, float) and math.isfinite(each)]
    decimals = max((len(f"{each:.6f}".rstrip("0").partition(".")[2]) for each in numbers), default=0)

    def cell(value: Any) -> str:
        if isinstance(value, float):
            return f"{value:.{decimals}f}"
        return page.say(_WORDS.get(value, value or "")).replace(";", "; ")

    return [cell(each) for each in values]
