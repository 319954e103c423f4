"""What the ranking and the summary need to know of each building, and the order in which to look at them."""

from __future__ import annotations

import re
from contextlib import suppress
from enum import IntEnum
from itertools import takewhile

import polars as pl

from twseismic.codes import registry
from twseismic.codes.places.gazetteer import fold
from twseismic.codes.symbols.dates import first_and_last_day
from twseismic.engine import InputError
from twseismic.inputs.tables.streaming import RowBlock
from twseismic.portfolio.addresses import names_its_township
from twseismic.portfolio.cells import as_input, by_distinct, is_given, shortened, without_dittos
from twseismic.portfolio.layout import Layout
from twseismic.portfolio.vocabulary import PLACE_PARTS

_FIGURES = ("ratio_min", "ratio_max", "coefficient_min", "coefficient_max", "SDS_min", "SDS_max")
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
                return found.county, found.township.removeprefix(found.county) or None
        return None, None

    def permit(cell: str | None) -> tuple[str | None, ...]:
        with suppress(InputError):
            if cell and (raw := as_input(fields["permit_date"], cell)):
                first, _ = first_and_last_day(fields["permit_date"].symbol.read(raw))
                return str(first.year), None if registry.in_force_on(first) else "early"
        return None, None

    county, district = by_distinct([shortened(inputs("location"))], place)
    year, early = by_distinct([inputs("permit_date")], permit)
    parts = [cells(layout.parts[name].position) for name in PLACE_PARTS if name in layout.parts]
    [address] = by_distinct([cells(layout.address), *parts], _whole_address)
    has_ratio, is_refused = pl.col("ratio_max").is_not_null(), pl.col("error").is_not_null()
    priority = (
        pl.when(has_ratio).then(Priority.HAS_RATIO)
        .when(early.is_not_null()).then(Priority.BEFORE_1997)
        .when(is_refused).then(Priority.REFUSED)
        .otherwise(Priority.NO_RATIO)
    )  # fmt: skip
    return results.select(
        *_FIGURES, "as_designed", "would_narrow", "error", priority=priority, name=cells(layout.name),
        address=address, county=county, district=district, year=year.cast(pl.Int32),
    )  # fmt: skip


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
    age = pl.when(pl.col("priority") == Priority.BEFORE_1997).then(pl.col("as_designed").fill_null(""))
    keys = [
        pl.col("priority"),
        age,
        *(-pl.col(name) for name in ("ratio_max", "ratio_min", "coefficient_max", "SDS_max")),
    ]
    return buildings.with_row_index("row", offset=2).sort(keys, nulls_last=True, maintain_order=True)
