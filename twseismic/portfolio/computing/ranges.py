"""Unknown is a range, for a block of rows. It gives what `compare` gives for each row alone."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from attrs import define, field

from twseismic.codes import registry
from twseismic.codes.working.unknowns import UNKNOWNS, Unknown, no_doubt
from twseismic.comparison.permits import ORIGINAL, editions_in_force
from twseismic.engine.columns.inputs import Codebook, Floats
from twseismic.engine.columns.numbering import Numbers
from twseismic.model.edition import Edition
from twseismic.portfolio.computing.demands import NO_WEIGHT, SITE_COEFFICIENTS, Demands, Figures, Parts, rows_of
from twseismic.portfolio.computing.scenarios import Axis, Candidates, Scenarios, expand
from twseismic.portfolio.counts import Flags
from twseismic.portfolio.reading.layout import Field
from twseismic.portfolio.reading.vocabulary import FORCE, GOVERNS

PERMIT = "permit_date"
NARROWING = (*(each.name for each in UNKNOWNS), PERMIT)
"""The inputs that may narrow a range."""


class UnknownValues:
    """Knows the values to try for each unknown input. It serves all the blocks of a run."""

    def __init__(self, editions: Sequence[Edition], today: Edition, codebook: Codebook) -> None:
        self.editions, self.today, self._codebook = editions, today, codebook
        self.demands = Demands(editions, today, codebook)
        self.candidates = {each: Candidates(1 + len(each.reads), partial(self._values, each)) for each in UNKNOWNS}
        self.permits = Candidates(1, self._positions)

    def _known(self, unknown: Unknown, codes: Sequence[float]) -> dict[str, Any]:
        given = zip(unknown.reads, codes, strict=True)
        return {name: self._codebook.value(code) for name, code in given if not math.isnan(code)}

    def doubts(self, unknown: Unknown, columns: Sequence[Floats]) -> Any:
        """For each row, a bit for each edition in which the input is in doubt."""

        def work(*codes: float) -> float:
            known, today = self._known(unknown, codes), self.today.rules
            return sum(1 << at for at, each in enumerate(self.editions) if unknown.doubt(known, (each.rules, today)))

        return self._codebook.each_distinct(unknown, columns, unknown.doubt, work)[0]

    def _values(self, unknown: Unknown, position: float, *codes: float) -> list[float]:
        """`position` is that of the edition, which matters only where each edition has its own values."""
        if unknown.per_edition and math.isnan(position):
            return []
        among = (self.editions[int(position)].rules,) if unknown.per_edition else tuple(registry)
        encode = self._codebook.encoder(self.today.rules.symbols[unknown.name].domain)
        return [encode(value) for value in unknown.values(self._known(unknown, codes), among)]

    def _positions(self, permit: float) -> list[float]:
        """The positions of the editions that a building may have been designed to."""
        ids = [] if math.isnan(permit) else editions_in_force(self._codebook.value(permit))
        return [position for position, each in enumerate(self.editions) if each.id in ids]


@define
class EditionRows:
    """What a block's rows have of an edition that their ratios rest on."""

    wanted: Flags
    answered: Flags
    """The rows that have a force, or a range of it."""
    is_single: Flags
    is_doubtful: Flags
    example: dict[str, Floats] = field(factory=dict)
    """For a row that lacks inputs, the values of its first scenario. Its notes are taken from that one."""


class BlockRanges:
    """The ranges of one block. A row that lacks nothing has one scenario, so its range is a single number."""

    def __init__(self, unknown_values: UnknownValues, parts: Parts, is_sound: Flags) -> None:
        self._unknown_values, self._parts, self._rows, length = (
            unknown_values,
            parts,
            np.flatnonzero(is_sound),
            len(is_sound),
        )
        self._absent = np.full(length, math.nan)
        self._general = {
            key.symbol.name: column for key, column in parts.items() if isinstance(key, Field) and not key.edition
        }
        self._given = unknown_values.demands.as_given(parts)
        self._has_values = {each: self._count(each) > 0 for each in UNKNOWNS if not each.per_edition}
        doubts = np.zeros(length, np.int32)
        for unknown in (each for each in self._has_values if each.doubt is not no_doubt):
            bits = unknown_values.doubts(unknown, [*map(self._input, unknown.reads)])
            doubts |= np.where(self._has_values[unknown] & (bits > 0), bits, 0).astype(np.int32)
        self.ends: dict[tuple[str, str], Floats] = defaultdict(self._absent.copy)
        """By `ratio`, `coefficient`, `SDS` or `SD1`, and `min` or `max`."""
        self.would_narrow = np.full(length, -1)
        """A position in `NARROWING`, or -1."""
        self.by_edition = {
            each.id: EditionRows(
                np.zeros(length, bool),
                np.zeros(length, bool),
                np.zeros(length, bool),
                doubts & (1 << position) > 0,
                {unknown.name: self._absent.copy() for unknown in UNKNOWNS},
            )
            for position, each in enumerate(unknown_values.editions)
        }
        self._single = {
            id: {name: np.where(is_sound, figures[name], math.nan) for name in (FORCE, GOVERNS)}
            for id, figures in self._given.items()
        }
        axes = [
            Axis(PERMIT, self._designed_to),
            *(Axis(each.name, partial(self._to_try, each, True)) for each in UNKNOWNS),
        ]
        for scenarios in expand(Scenarios(self._rows), axes) if self._rows.size else ():
            self._add(scenarios)

    def force(self, edition: Edition) -> tuple[Floats, Floats]:
        """The design force where it is one number, and the code of what governs it."""
        if edition != self._unknown_values.today:
            self._settle(edition)
        force, governs = self._single[edition.id][FORCE], self._single[edition.id][GOVERNS]
        stays_a_range = self.by_edition[edition.id].is_doubtful & np.isnan(self._given[edition.id][FORCE])
        force = np.where(self._parts[NO_WEIGHT] | stays_a_range, math.nan, force)
        return force, np.where(np.isnan(force), math.nan, governs)

    def _input(self, name: str) -> Floats:
        column: Floats = self._general.get(name, self._absent)
        return column

    def _count(self, unknown: Unknown) -> Numbers:
        return self._unknown_values.candidates[unknown].locate(0.0, *map(self._input, unknown.reads))[1]

    def _designed_to(self, scenarios: Scenarios) -> tuple[Numbers, Numbers, Floats]:
        return *self._unknown_values.permits.locate(
            self._input(PERMIT)[scenarios.rows]
        ), self._unknown_values.permits.values

    def _to_try(self, unknown: Unknown, with_today: bool, scenarios: Scenarios) -> tuple[Numbers, Numbers, Floats]:
        """The values of an input, where the scenario's edition lacks it, or today's does."""
        rows, positions = scenarios.rows, scenarios.tried[PERMIT]
        lacks = self._given[self._unknown_values.today.id][unknown][rows] & with_today
        for position, each in enumerate(self._unknown_values.editions):
            if (lacking := self._given[each.id][unknown]).any():
                lacks |= (positions == position) & lacking[rows]
        some, candidates = np.flatnonzero(lacks), self._unknown_values.candidates[unknown]
        starts, counts = np.zeros((2, len(rows)), np.intp)
        if some.size:
            reads = [self._input(name)[rows[some]] for name in unknown.reads]
            for name, column in zip(unknown.reads, reads, strict=True):
                if name in scenarios.tried:
                    np.copyto(column, tried := scenarios.tried[name][some], where=~np.isnan(tried))
            starts[some], counts[some] = candidates.locate(positions[some] if unknown.per_edition else 0.0, *reads)
        return starts, counts, candidates.values

    def _figures(self, edition: Edition, scenarios: Scenarios, wanted: Flags | bool = True) -> Figures:
        """The edition's figures in the wanted scenarios. Only those of rows that lack an input are worked out anew."""
        given, rows = self._given[edition.id], scenarios.rows
        names = [key for key in given if isinstance(key, str)]
        figures = {name: np.where(wanted, given[name][rows], math.nan) for name in names}
        is_tried = np.logical_or.reduce([~np.isnan(scenarios.tried[each.name]) for each in UNKNOWNS])
        is_lacking = np.logical_or.reduce([np.isnan(figures[name]) for name in names])
        if (some := np.flatnonzero(wanted & is_tried & is_lacking)).size:
            tried: dict[Hashable, Floats] = {each.name: scenarios.tried[each.name][some] for each in UNKNOWNS}
            for name, column in self._unknown_values.demands.as_tried(
                edition, rows_of(self._parts, rows[some]) | tried
            ).items():
                figures[name][some] = column
        return figures

    @np.errstate(all="ignore")
    def _add(self, scenarios: Scenarios) -> None:
        rows, positions, unknown_values = (
            scenarios.rows[scenarios.firsts],
            scenarios.tried[PERMIT],
            self._unknown_values,
        )
        today = self._figures(unknown_values.today, scenarios)
        self._keep_single(unknown_values.today, scenarios, today)
        self._keep_example(unknown_values.today, scenarios, today[FORCE], np.ones(len(rows), bool))
        original = np.where(np.isnan(positions), self._input(ORIGINAL)[scenarios.rows] * today["W"], math.nan)
        is_incomplete = np.zeros(len(rows), bool)
        for position, each in enumerate(unknown_values.editions):
            if (wanted := positions == position).any():
                force = (today if each == unknown_values.today else self._figures(each, scenarios, wanted))[FORCE]
                original, in_rows = np.where(wanted, force, original), np.logical_or.reduceat(wanted, scenarios.firsts)
                if each != unknown_values.today:
                    self._keep_example(each, scenarios, force, in_rows)
                is_incomplete |= in_rows & ~self.by_edition[each.id].answered[rows]
        ratio = np.where(scenarios.for_each(is_incomplete), math.nan, today[FORCE] / original)
        figures = {"ratio": ratio, "coefficient": today[FORCE] / today["W"]} | {
            name: today[name] for name in SITE_COEFFICIENTS
        }
        for name, column in figures.items():
            self.ends[name, "min"][rows], self.ends[name, "max"][rows] = scenarios.range(column)
        self._find_narrowing(scenarios, figures)

    def _keep_single(self, edition: Edition, scenarios: Scenarios, figures: Figures) -> None:
        for name, column in self._single[edition.id].items():
            low, high = scenarios.range(figures[name])
            column[scenarios.rows[scenarios.firsts]] = np.where(low == high, low, math.nan)

    def _keep_example(self, edition: Edition, scenarios: Scenarios, forces: Floats, wanted: Flags) -> None:
        rows, first, kept = scenarios.rows[scenarios.firsts], scenarios.first_with(forces), self.by_edition[edition.id]
        kept.wanted[rows], kept.answered[rows], kept.is_single[rows] = (
            wanted,
            first >= 0,
            np.equal(*scenarios.range(forces)),
        )
        lacking = np.flatnonzero((first >= 0) & np.isnan(self._given[edition.id][FORCE][rows]))
        for name, column in kept.example.items():
            column[rows[lacking]] = scenarios.tried[name][first[lacking]]

    def _find_narrowing(self, scenarios: Scenarios, figures: Mapping[str, Floats]) -> None:
        """For the ratio if that is a range, or else for V/W. A row that has neither takes the site's coefficients."""
        if not (names := [name for name in NARROWING if name in scenarios.choices]):
            return
        rows = scenarios.rows[scenarios.firsts]
        has_force = scenarios.for_each(~np.isnan(self.ends["coefficient", "min"][rows]))
        figure = np.where(has_force, figures["coefficient"], sum(figures[name] for name in SITE_COEFFICIENTS))
        ratio_varies = self.ends["ratio", "min"][rows] < self.ends["ratio", "max"][rows]
        figure = np.where(scenarios.for_each(ratio_varies), figures["ratio"], figure)
        best = np.argmin([scenarios.width_left_by(name, figure) for name in names], axis=0) if names[1:] else 0
        narrowing = np.array([*map(NARROWING.index, names)])[best]
        self.would_narrow[rows] = np.where(np.less(*scenarios.range(figure)), narrowing, -1)

    def _settle(self, edition: Edition) -> None:
        """Finds the rows whose force is the same in every scenario. Most differ at the ends, so those go first.

        An edition's own unknown, which is its zone, always changes the force, so it alone is not worth trying.
        """
        given, position = self._given[edition.id], self._unknown_values.editions.index(edition)
        lacks = np.logical_or.reduce([given[each] & has_values for each, has_values in self._has_values.items()])
        lacks &= ~self.by_edition[edition.id].is_doubtful  # Those stay a range in any case.
        rows, force = (
            np.flatnonzero(lacks & self.by_edition[self._unknown_values.today.id].answered),
            self._single[edition.id][FORCE],
        )
        axes = [Axis(each.name, partial(self._to_try, each, False)) for each in UNKNOWNS]
        for only_ends in (True, False):
            differs = np.zeros(len(force), bool)
            start = Scenarios(rows, {PERMIT: np.full(len(rows), float(position))})
            for scenarios in expand(start, axes, only_ends) if rows.size else ():
                figures = self._figures(edition, scenarios)
                self._keep_single(edition, scenarios, figures)
                differs[scenarios.rows[scenarios.firsts]] = np.less(*scenarios.range(figures[FORCE]))
            rows = rows[~differs[rows]]
