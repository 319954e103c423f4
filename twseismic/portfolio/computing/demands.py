"""What the editions demand of a block of rows. The functions here are traced, so they work on whole columns."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from twseismic.codes import registry
from twseismic.codes.working.unknowns import UNKNOWNS, Unknown
from twseismic.engine.columns.inputs import Codebook, Column, Floats
from twseismic.engine.columns.masks import Mask, any_of, as_floats, both, either, select, truth, where, without
from twseismic.engine.columns.numbering import Numbers
from twseismic.engine.columns.run import ColumnRun
from twseismic.engine.columns.tracing import TracedFunction, Values
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.model.edition import Edition
from twseismic.portfolio.distances import exact_distances
from twseismic.portfolio.fingerprints import Mark, figure_columns, fingerprints, marks_of_notes, marks_of_refusal
from twseismic.portfolio.reading.layout import Field
from twseismic.portfolio.reading.vocabulary import FORCE, GOVERNS

Parts = Mapping[Any, Values]
"""The inputs of a traced function. NaN is a value that is not given. The keys are these:

- A `Field` has its column, and `(field, n)` has the exact kilometres of the nth entry of its distances.
- The name of an unknown input has the value that is tried for it.
- `NO_WEIGHT` marks the rows that give no weight or other force, and `IS_SINGLE` those whose force is one number.
- `IS_DOUBTFUL` marks the rows with an input that may be a slip of the pen.
"""
Figures = Mapping[Any, NDArray[Any]]
NO_WEIGHT, IS_SINGLE, IS_DOUBTFUL = "no weight", "is single", "is doubtful"
UNIT_WEIGHT = 1.0
"""It stands in for a missing W. Forces are proportional to W, so V/W and the ratios are right with any."""
SITE_COEFFICIENTS = ("SDS", "SD1")

Entry = TypeVar("Entry")


def applying(by_field: Mapping[Field, Entry], edition: Edition) -> Iterator[tuple[str, Entry]]:
    """An edition's inputs, those that override last. A column for `2024` serves `2024+vs30` too."""
    for id in [None, *(each.id for each in registry.lineage(edition.rules))]:
        for field, entry in by_field.items():
            if field.edition == id and field.symbol.name in edition.rules.symbols:
                yield field.symbol.name, entry


def rows_of(parts: Parts, rows: Numbers) -> dict[Hashable, Values]:
    return {key: column.take(rows) for key, column in parts.items()}


class Demands:
    """Each method takes the parts of some rows, and gives a column for each figure. NaN is a figure that is lacking."""

    def __init__(self, editions: Sequence[Edition], today: Edition, codebook: Codebook) -> None:
        self._editions, self._today, self._codebook = editions, today, codebook
        self._traced: dict[Hashable, TracedFunction[Any]] = {}

    def as_given(self, parts: Parts) -> dict[str, Figures]:
        """By edition, its figures; and under each unknown input, whether the row lacks it.

        The editions are traced together, so that the rules that they share are worked out once.
        """
        by_edition: dict[str, dict[Any, NDArray[Any]]] = {each.id: {} for each in self._editions}
        for (id, key), column in self._call(self._in_every_edition, None, parts).items():
            by_edition[id][key] = column
        return dict(by_edition)

    def as_tried(self, edition: Edition, parts: Parts) -> Figures:
        return self._call(lambda parts: self._figures(self._run(edition, parts)), ("figures", edition.id), parts)

    def notes(self, edition: Edition, parts: Parts) -> Figures:
        """The `fingerprint` of the notes, each figure that they print, and each value tried that the edition took."""
        return self._call(partial(self._notes, edition), ("notes", edition.id), parts)

    def refusals(self, edition: Edition, parts: Parts, output: str) -> Figures:
        """The `fingerprint` of the reasons why the rows lack the output."""

        def work(parts: Parts) -> dict[str, Values]:
            run = self._run(edition, parts)
            return {"fingerprint": _fingerprints(run, [*marks_of_refusal(run, [output], run[output].refused)])}

        return self._call(work, ("refusals", edition.id, output), parts)

    def _call(self, work: Callable[[Parts], Mapping[Any, Values]], purpose: Hashable, parts: Parts) -> Figures:
        traced = self._traced.setdefault((purpose, *parts), TracedFunction(work))
        return traced(parts, len(parts[NO_WEIGHT]))

    def _in_every_edition(self, parts: Parts) -> dict[tuple[str, Any], Values]:
        results: dict[tuple[str, Any], Values] = {}
        for edition in self._editions:
            run = self._run(edition, parts)
            figures = self._figures(run)
            refused = any_of(run[name].refused for name in figures if name not in ("W", GOVERNS))
            lacking = {each: each in _bearing_on(edition) and both(refused, _is_open(each, run)) for each in UNKNOWNS}
            results |= {(edition.id, key): values for key, values in (figures | lacking).items()}
        return results

    def _figures(self, run: ColumnRun) -> dict[Any, Values]:
        names = [FORCE, GOVERNS, "W", *(SITE_COEFFICIENTS if run.edition is self._today.rules else ())]
        return {name: as_floats(select([(run[name].refused, math.nan), (True, run[name].values)])) for name in names}

    def _notes(self, edition: Edition, parts: Parts) -> dict[Any, Values]:
        run = self._run(edition, parts)
        marks = marks_of_notes(run, [FORCE, GOVERNS], True)
        columns: dict[Any, Values] = {figure: as_floats(each) for figure, each in figure_columns(run, marks).items()}
        marks += [((name,), truth(parts[name]), None) for name in (NO_WEIGHT, IS_SINGLE, IS_DOUBTFUL)]
        for each in UNKNOWNS:
            is_read = each in _bearing_on(edition) and each.name in run.inputs
            taken = is_read and where(np.equal, run.inputs[each.name].values, parts[each.name])
            columns[each] = as_floats(select([(taken, parts[each.name]), (True, math.nan)]))
            marks.append(((each.name,), taken, None))
        return columns | {"fingerprint": _fingerprints(run, marks)}

    def _run(self, edition: Edition, parts: Parts) -> ColumnRun:
        inputs: dict[str, Column] = {}
        exact: list[Values] = []
        fields = [field for _, field in applying({key: key for key in parts if isinstance(key, Field)}, edition)]
        for field in (each for each in fields if not each.edition):
            inputs[field.symbol.name] = _column(parts[field])
        unknowns = [each for each in _bearing_on(edition) if each.name in parts]
        for each in unknowns:  # These complete the column for all editions, and leave an edition's own as it is.
            if not each.unless:
                inputs[each.name] = _over(_column(parts[each.name]), inputs.get(each.name))
        for field in (each for each in fields if each.edition):
            inputs[field.symbol.name] = _over(_column(parts[field]), inputs.get(field.symbol.name))
        for field in (each for each in fields if each.symbol.name == "fault_distance"):
            exact = _exact_over(field, parts, exact)
        inputs["W"] = _over(Column(UNIT_WEIGHT, truth(parts[NO_WEIGHT]), False), inputs.get("W"))
        has_exact = exact and "r" in edition.rules.provisions and where(np.isnan, exact[0]) is not True
        run = ColumnRun(
            edition.rules, inputs, self._codebook, {"r": partial(exact_distances, exact)} if has_exact else {}
        )
        for each in unknowns:
            if each.unless and (tried := _column(parts[each.name])).given is not False:
                needed = Column(tried.values, both(tried.given, _is_open(each, run)), False)
                run = run.supposing({each.name: _over(needed, run.inputs.get(each.name))})
        return run


def _bearing_on(edition: Edition) -> list[Unknown]:
    return [each for each in UNKNOWNS if each.name in dependencies(edition.rules, (FORCE,))]


def _is_open(unknown: Unknown, run: ColumnRun) -> Mask:
    """The rows in which values are tried for the input. It mirrors the function of that name for one case."""
    is_open = run[unknown.unless].refused if unknown.unless else True
    if unknown.irrelevant_if:
        holds, refused, _ = run[unknown.irrelevant_if]
        return without(is_open, without(truth(holds), refused))
    return is_open


def _column(values: Floats) -> Column:
    return Column(values, without(True, where(np.isnan, values)), False)


def _over(column: Column, under: Column | None) -> Column:
    if under is None:
        return column
    return Column(
        select([(column.given, column.values), (True, under.values)]), either(column.given, under.given), False
    )


def _exact_over(field: Field, parts: Parts, under: Sequence[Values]) -> list[Values]:
    """The exact distances of a field in the rows where it is given, and elsewhere those that it overrides."""
    own = [column for key, column in parts.items() if isinstance(key, tuple) and key[0] == field]
    if not under:
        return own
    given, count = _column(parts[field]).given, max(len(own), len(under))
    padded = ([*each, *[math.nan] * (count - len(each))] for each in (own, under))
    return [select([(given, top), (True, bottom)]) for top, bottom in zip(*padded, strict=True)]


def _fingerprints(run: ColumnRun, marks: Sequence[Mark]) -> Values:
    """They are never 0, and differ from those of any other edition, so that those of several can be added up."""
    every_row: Mark = ((), True, None)
    return fingerprints(((run.edition.id, *label), rows, values) for label, rows, values in [every_row, *marks])
