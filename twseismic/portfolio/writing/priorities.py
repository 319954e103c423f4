"""What the ranking and the summary need to know of each building, and the order in which to look at them."""

from __future__ import annotations

import re
from contextlib import suppress
from enum import IntEnum
from itertools import takewhile

import polars as pl

from twseismic.codes import registry
from twseismic.codes.places.gazetteer import fold
from twseismic.codes.symbols.dates import Year, first_and_last_day
from twseismic.comparison.permits import designed_under
from twseismic.engine import InputError
from twseismic.inputs.tables.streaming import RowBlock
from twseismic.portfolio.reading.addresses import names_its_township
from twseismic.portfolio.reading.cells import as_input, by_distinct, is_given, shortened, without_dittos
from twseismic.portfolio.reading.layout import POINT_IN_DOUBT, Layout
from twseismic.portfolio.reading.permits import roughly_early
from twseismic.portfolio.reading.vocabulary import COMPLETION, OCCUPANCY, OTHER_DATES, PLACE_PARTS

_FIGURES = ("ratio_min", "ratio_max", "coefficient_min", "coefficient_max", "SDS_min", "SDS_max")
_YEARS_TO_BUILD = 2
"""Our own allowance. It only decides whether the ranking asks for the permit's date."""
_POSTCODE = re.compile(r"^[\[(（【]\d+[\])）】]\s*")


class Priority(IntEnum):
    BEFORE_1997 = 0
    """Older than every edition, and without the original V/W."""
    HAS_RATIO = 1
    NO_RATIO = 2
    REFUSED = 3


def buildings_in(block: RowBlock, results: pl.DataFrame, layout: Layout) -> pl.DataFrame:
    fields = {each.symbol.name: each for each in layout.fields if not each.edition}

    def cells(position: int | None) -> pl.Series:
        if position is None:
            return pl.Series([None] * len(results), dtype=pl.String)
        return without_dittos(block.cells[str(position)])

    def inputs(name: str) -> pl.Series:
        return cells(fields[name].position if name in fields else None)

    def place(cell: str | None) -> tuple[str | None, ...]:
        with suppress(InputError):
            if cell and (found := fields["location"].symbol.read(cell)):
                return found.county, found.township.removeprefix(found.county) or None, found.village or None
        return None, None, None

    def permit(cell: str | None, *others: str | None) -> tuple[str | None, ...]:
        """The year; the words for it, where it is only rough; and its rules, if they are older than every edition."""
        with suppress(InputError):
            if cell and (raw := as_input(fields["permit_date"], cell)):
                first, _ = first_and_last_day(fields["permit_date"].symbol.read(raw))
                return str(first.year), None, None if registry.in_force_on(first) else designed_under(first) or ""
        if rough := roughly_early(cell, *others):
            return None, rough[1], designed_under(Year(rough[0])) or ""
        return None, None, None

    county, district, village = by_distinct([shortened(inputs("location"))], place)
    dates = [cells(each.position) for each in layout.own if each.symbol.name == "permit_date"]
    dates += [cells(layout.parts[name].position) for name in OTHER_DATES if name in layout.parts]
    year, rough_year, early = by_distinct([inputs("permit_date"), *dates], permit)
    completions = [cells(layout.parts[name].position) for name in (OCCUPANCY, COMPLETION) if name in layout.parts]
    [older] = by_distinct([inputs("permit_date"), year, *completions], _older_rules)
    parts = [cells(layout.parts[name].position) for name in PLACE_PARTS if name in layout.parts]
    [address] = by_distinct([cells(layout.address), *parts], _whole_address)
    [name] = by_distinct([cells(None), *map(cells, layout.names)], _whole_name)
    # What the whole list lacks is said once. It is no fault of a row whose site is known.
    to_mend = pl.when(pl.col("SDS_max").is_null() | (layout.advice is None)).then("error")
    priority = (
        pl.when(pl.col("ratio_max").is_not_null()).then(Priority.HAS_RATIO)
        .when(early.is_not_null()).then(Priority.BEFORE_1997)
        .when(to_mend.is_not_null()).then(Priority.REFUSED)
        .otherwise(Priority.NO_RATIO)
    )  # fmt: skip
    return results.select(
        *_FIGURES, "as_designed", "would_narrow", "error", to_mend=to_mend, priority=priority, name=name,
        address=address.fill_null(county + district), county=county, district=district, year=year.cast(pl.Int32),
        rough_year=rough_year, early_rules=early, village=village, older_rules=older,
        point_in_doubt=block.cells.get_column(POINT_IN_DOUBT, default=pl.lit(False)),
    )  # fmt: skip


def _older_rules(taken: str | None, year: str | None, *completions: str | None) -> tuple[str | None]:
    """The rules that the permit may fall under instead, where a completion soon after a change stands in for it."""
    if not (year and taken in completions):
        return (None,)
    before, then = (designed_under(Year(int(year) - back)) for back in (_YEARS_TO_BUILD, 0))
    return (before if before != then else None,)


def _whole_name(*parts: str | None) -> tuple[str | None]:
    return (" ".join(dict.fromkeys(part for part in parts if part and is_given(part))) or None,)


def _whole_address(address: str | None, *parts: str | None) -> tuple[str | None]:
    """The address, after the county, township and village that it leaves out."""
    street, *names = (_POSTCODE.sub("", cell.strip()) if cell and is_given(cell) else "" for cell in (address, *parts))
    left_out = [*takewhile(lambda name: fold(name) not in fold(street), filter(None, names))]
    if left_out and names_its_township(street):  # It may do so by a former name.
        left_out = [name for name in left_out[:1] if name.endswith(("縣", "市")) and fold(name)[:2] != fold(street)[:2]]
    return ("".join(left_out) + street or None,)


def worst_first(buildings: pl.DataFrame) -> pl.DataFrame:
    """Without a ratio, the oldest rules come first, and under the same rules the greatest demand today.

    `row` is the building's row on the sheet of results.
    """
    age = pl.when(pl.col("priority") == Priority.BEFORE_1997).then("early_rules")
    keys = [
        pl.col("priority"),
        age,
        *(-pl.col(name) for name in ("ratio_max", "ratio_min", "coefficient_max", "SDS_max")),
    ]
    return buildings.with_row_index("row", offset=2).sort(keys, nulls_last=True, maintain_order=True)
