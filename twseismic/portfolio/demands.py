"""Each edition's design force for a block of rows, and the fingerprints of what must be said about it."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import partial, reduce
from typing import Any, TypeVar

import numpy as np

from twseismic.codes import registry
from twseismic.codes.symbols.site import ZONE
from twseismic.engine.columns.fingerprints import Mark, figure_columns, fingerprints, marks_of_notes, marks_of_refusal
from twseismic.engine.columns.inputs import Codebook, Column
from twseismic.engine.columns.masks import Mask, as_floats, both, either, select, where, without
from twseismic.engine.columns.run import ColumnRun
from twseismic.engine.columns.tracing import Values, apply
from twseismic.model.edition import Edition
from twseismic.portfolio.layout import Field
from twseismic.portfolio.vocabulary import FORCE, GOVERNS

AS_DESIGNED = "as designed"
"""The input that holds the position, among the editions, of the one that each row was designed to."""
WANTS_RATIO, IS_WRONG = "wants a ratio", "is wrong"

Entry = TypeVar("Entry")


def applying(by_field: Mapping[Field, Entry], edition: Edition) -> Iterator[tuple[str, Entry]]:
    """An edition's inputs, those that override last. A column for `2024` serves `2024+vs30` too."""
    for id in [None, *(each.id for each in registry.lineage(edition.rules))]:
        for field, entry in by_field.items():
            if field.edition == id and field.symbol.name in edition.rules.symbols:
                yield field.symbol.name, entry


class Demands:
    """The function that is traced. Its results are keyed by an edition's id, and then by `force`, `low` or `high` (NaN
    where there is none), `weight`, `governs`, the fingerprints `notes` and `lacks`, or a figure that a note prints.
    """

    def __init__(
        self, editions: Sequence[Edition], shown: Sequence[str], today: str, fields: Sequence[Field], codebook: Codebook
    ) -> None:
        self._editions, self._shown, self._today = editions, shown, today
        self._fields, self._codebook = fields, codebook

    def __call__(self, parts: Mapping[Hashable, Values]) -> dict[tuple[str, Any], Values]:
        columns = {field: Column.of(parts, field) for field in self._fields}
        sound = where(np.logical_not, parts[IS_WRONG])
        results: dict[tuple[str, Any], Values] = {}
        for position, edition in enumerate(self._editions):
            designed = both(sound, where(np.equal, parts[AS_DESIGNED], position))
            for_ratio = both(sound, where(np.equal, parts[WANTS_RATIO], True)) if edition.id == self._today else False
            rows = sound if edition.id in self._shown else either(designed, for_ratio)
            run = ColumnRun(edition.rules, _overlaid(columns, edition), self._codebook)
            results |= {(edition.id, key): values for key, values in self._of(run, rows, designed).items()}
        return results

    def _of(self, run: ColumnRun, rows: Mask, designed: Mask) -> dict[Any, Values]:
        lacking = rows is not False and both(rows, run[FORCE].refused)
        marks = [] if rows is False else marks_of_notes(run, [FORCE, GOVERNS], without(rows, lacking))
        figures, force = figure_columns(run, marks), _force(run, rows)
        forces = [force]
        unzoned = both(designed, lacking)
        for zone in ZONE.options if unzoned is not False and "zone" in run.edition.concepts else ():
            zoned = run.supposing({"zone": Column(self._codebook.code(zone), True)})
            forces.append(_force(zoned, unzoned))
            some = marks_of_notes(zoned, [FORCE, GOVERNS], without(unzoned, zoned[FORCE].refused))
            figures = figure_columns(run, some) | figures
            marks += [((zone, *label), marked, values) for label, marked, values in some]
            marks.append(((zone,), without(unzoned, zoned[FORCE].refused), None))
        return {
            "force": force,
            "low": reduce(partial(apply, np.fmin), forces),
            "high": reduce(partial(apply, np.fmax), forces),
            "weight": as_floats(run["W"].values),
            "governs": math.nan if rows is False else run[GOVERNS].values,
            "notes": _fingerprints(run, [(("computed",), without(rows, lacking), None), *marks]),
            "lacks": _fingerprints(run, [*marks_of_refusal(run, [FORCE], lacking)]),
        } | {figure: as_floats(values) for figure, values in figures.items()}


def _overlaid(columns: Mapping[Field, Column], edition: Edition) -> dict[str, Column]:
    inputs: dict[str, Column] = {}
    for name, column in applying(columns, edition):
        under = inputs.get(name, Column(column.values, False))
        inputs[name] = Column(
            select([(column.given, column.values), (True, under.values)]),
            either(column.given, under.given),
            either(column.refused, under.refused),
        )
    return inputs


def _force(run: ColumnRun, rows: Mask) -> Values:
    if rows is False:
        return math.nan
    return as_floats(select([(without(rows, run[FORCE].refused), run[FORCE].values), (True, math.nan)]))


def _fingerprints(run: ColumnRun, marks: Sequence[Mark]) -> Values:
    """Unlike any other edition's, so that they can be added up. 0 for a row without marks."""
    return fingerprints(((run.edition.id, *label), rows, values) for label, rows, values in marks)
