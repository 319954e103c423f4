"""Distances to faults as arrays, so that a run takes no longer when every row has its own.

The working matches distances to faults in Python, once for each distinct input. All that it needs to know of a distance
is whether it is within reach of the tables. So it is given a rounded input, which many rows share, and the exact
kilometres go beside that, straight to the look-ups in the tables.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any

import numpy as np
import polars as pl
from attrs import evolve

from twseismic.codes import registry
from twseismic.codes.places.faults import DISTANCE, FAR, FaultDistances, read_fault_distance
from twseismic.codes.working.fault_distances import reach_of
from twseismic.codes.working.unknowns import tables_named
from twseismic.engine import Domain, InputError, Number, Series, units
from twseismic.engine.columns.inputs import Codebook, Floats
from twseismic.engine.columns.masks import select, where
from twseismic.engine.columns.numbering import Combinations, Numbering
from twseismic.engine.columns.run import ColumnRun
from twseismic.engine.columns.scope import Vector
from twseismic.engine.columns.tracing import Values, apply
from twseismic.engine.declarations.operations import TOLERANCE

_MOST_FAULTS = 8
_ENTRY = rf"[^=;]+= *(?:[0-9]+(?:\.[0-9]+)?|{FAR})"
_BY_FAULT = rf"^{_ENTRY}(?:;{_ENTRY}){{0,{_MOST_FAULTS - 1}}}$"


class DistanceReader:
    """Reads the cells that hold one number, or a list like `車籠埔=1.5; 彰化=9`."""

    def __init__(self, unit: str, codebook: Codebook) -> None:
        self._factor, self._codebook = units.convert(1.0, unit or "km", "km"), codebook
        reaches = sorted({reach_of(table) for table in tables_named("near_faults", tuple(registry))})
        self._edges, self._rounded = np.multiply(reaches, 1 + TOLERANCE), np.array([*reaches, DISTANCE.most])
        self._codes: dict[tuple[str, tuple[float, ...]], float] = {}

    def read(self, cells: pl.Series) -> tuple[Floats, list[Floats]]:
        """The code of each row's rounded input, and the exact kilometres of its first entry, its second and so on.

        All are NaN where a cell has any other form, or is wrong.
        """
        if self._factor == 1:
            cells = cells.str.replace_all(r"([0-9]) *(?:km|公里)", "${1}")
        single = cells.cast(pl.Float64, strict=False).to_numpy() * self._factor
        exact, names = [np.where(DISTANCE.admits(single), single, math.nan)], np.zeros(len(cells))
        is_read, spellings = ~np.isnan(exact[0]), [""]
        if (rows := cells.str.contains(_BY_FAULT).arg_true().to_numpy()).size:
            lists = cells.gather(rows)
            faults = lists.str.replace_all("=[^;]*", "")
            numbers, firsts = Numbering()(faults.hash().to_numpy())
            names[rows], spellings, is_read[rows] = numbers + 1, ["", *faults.gather(firsts)], True
            for position, kilometres in enumerate(self._entries(lists)):
                exact += [np.full(len(cells), math.nan)] if position else []
                exact[position][rows] = kilometres
                is_read[rows] &= ~(np.isfinite(kilometres) & (kilometres > DISTANCE.most))
        rounded = [np.where(np.isnan(km), -1.0, self._rounded[np.searchsorted(self._edges, km)]) for km in exact]
        distinct = Combinations(1 + len(rounded))
        numbers = distinct.number(names, *rounded)
        codes = np.array([self._code(spellings[int(name)], tuple(kms)) for name, *kms in distinct.seen]).take(numbers)
        is_read &= ~np.isnan(codes)
        return np.where(is_read, codes, math.nan), [np.where(is_read, km, math.nan) for km in exact]

    def _entries(self, lists: pl.Series) -> list[Floats]:
        entries = lists.str.replace_all("[^=;]+= *", "").str.replace_all(FAR, "inf", literal=True).str.split(";")
        columns = (entries.list.get(at, null_on_oob=True) for at in range(entries.list.len().to_numpy().max()))
        return [column.cast(pl.Float64).to_numpy() * self._factor for column in columns]

    def _code(self, faults: str, rounded: tuple[float, ...]) -> float:
        if (faults, rounded) not in self._codes:
            names = [name.strip() for name in faults.split(";")]
            try:
                value = read_fault_distance(dict(zip(names, rounded, strict=False)) if faults else rounded[0])
                code = (
                    self._codebook.code(evolve(value, is_rounded=True))
                    if len(value.by_name) == len(names)
                    else math.nan
                )
            except InputError:
                code = math.nan
            self._codes[faults, rounded] = code
        return self._codes[faults, rounded]


def exact_distances(exact: Sequence[Values], run: ColumnRun) -> Vector:
    """The symbol `r`, which is the distance to each fault in reach, with an array for each of its items."""
    codebook, coded = run.codebook, run.derive("r")
    arguments = [run["faults_in_reach"].values, run["fault_distance"].values]
    work = codebook.on_codes(_entries_for, [Series(), Domain()], Series())
    entries, _, _ = codebook.each_distinct(_entries_for, arguments, _entries_for, work)

    def of_each(series: Values, function: Callable[..., float], *positions: int) -> Values:
        work = codebook.on_codes(partial(function, *positions), [Series()], Number())
        return codebook.each_distinct(function, [series], positions, work)[0]

    is_coded, items = where(np.isnan, exact[0]), []
    for fault in range(max(len(row["faults"].split(";")) for row in run.edition.tables["zones"].rows)):
        serving = [apply(np.multiply, km, of_each(entries, _serves, fault, at)) for at, km in enumerate(exact)]
        nearest = reduce(partial(apply, np.fmin), serving)
        items.append(
            nearest if is_coded is False else select([(is_coded, of_each(coded.values, _item, fault)), (True, nearest)])
        )
    return Vector(tuple(items), coded.refused, run.edition.symbols["r"].domain)


def _entries_for(faults: Sequence[str], given: FaultDistances) -> tuple[tuple[int, ...], ...]:
    """For each fault, the positions of the given distances that stand for it."""
    names = [name for name, _ in given.by_name]
    return tuple(tuple(map(names.index, given.names_for(fault))) for fault in faults)


def _serves(fault: int, entry: int, entries: Sequence[Sequence[int]]) -> float:
    return 1.0 if fault < len(entries) and entry in entries[fault] else math.nan


def _item(position: int, series: Sequence[Any]) -> Any:
    return series[position] if position < len(series) else math.nan
