"""Finds the rows that have the same notes, or the same reasons for a refusal.

Each row gets a hash of everything that decides them. One row with that hash is then evaluated alone, for the words.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial, reduce
from typing import Any

import numpy as np

from twseismic.engine.columns.masks import Mask, any_of, both, collapsed, either, where, without
from twseismic.engine.columns.numbering import SCATTER, Keys, as_keys
from twseismic.engine.columns.run import ColumnRun
from twseismic.engine.columns.tracing import Values, apply
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.engine.declarations.domains import Number
from twseismic.engine.declarations.notes import Note, placeholders
from twseismic.engine.one_case.notes import AGREEMENT, agree

Mark = tuple[tuple[Any, ...], Mask, Values | None]
"""A label, the rows that it applies to, and a value that tells those rows apart, if any."""
Figure = tuple[str, bool]
"""A symbol, and whether its provision's value is meant instead of the value that is used."""
_DISAGREES = "disagrees"


def fingerprints(marks: Iterable[Mark]) -> Values:
    """A hash of each row's marks. Rows with different marks get the same 64 bits about once in 10^19 pairs."""
    weights: dict[int, tuple[Mask, int]] = {}  # Marks that share a mask are added up first, to save passes.
    parts = []
    for label, rows, values in marks:
        if rows is not False:
            salt = int(_scrambled(np.array([hash(label) % 2**64], np.uint64))[0])
            if values is None:
                weights[id(rows)] = rows, (weights.get(id(rows), (rows, 0))[1] + salt) % 2**64
            else:
                parts.append(apply(np.multiply, apply(_salted, values, np.uint64(salt)), rows))
    parts += [apply(np.multiply, rows, np.uint64(weight)) for rows, weight in weights.values()]
    return reduce(partial(apply, np.add), parts, np.uint64(0))


def _salted(values: Values, salt: np.uint64) -> Values:
    keys = _scrambled(_scrambled(as_keys(values)) + salt)
    return keys if isinstance(values, np.ndarray) else keys[0]


def _scrambled(keys: Keys) -> Keys:
    keys = (keys ^ (keys >> np.uint64(32))) * SCATTER
    return keys ^ (keys >> np.uint64(29))


def marks_of_notes(run: ColumnRun, outputs: Sequence[str], rows: Mask) -> list[Mark]:
    """A mark for each note that `evaluate` would make, in those of the rows that have the outputs."""
    needed = {name: without(rows, run[name].refused) for name in outputs}
    marks: dict[tuple[Any, ...], Mask] = {}
    for name in reversed(list(run.resolved)):
        if (resting := needed.get(name, False)) is not False:
            for label, some in _notes_on(run, name, resting, needed):
                marks[label] = either(marks.get(label, False), some)
    return [(label, some, None) for label, some in marks.items()]


def _notes_on(run: ColumnRun, name: str, rows: Mask, needed: dict[str, Mask]) -> Iterator[tuple[tuple[Any, ...], Mask]]:
    edition = run.edition
    for check in edition.checks.get(name, ()):
        if isinstance(check.then, Note):
            yield (name, check.then), both(rows, run.holds(check))
    if name not in edition.provisions:
        return
    if (given := both(rows, run.given(name))) is not False:
        yield (name, _DISAGREES), both(given, _disagrees(run, name))
    if (computed := without(rows, given)) is False:
        return
    derivation = run.derive(name)
    for position, taken in derivation.taken.items():
        branch = edition.provisions[name].branches[position]
        yield from (((name, note), both(computed, taken)) for note in branch.notes)
        if branch.evidence == "unconfirmed":
            yield (name, "unconfirmed"), both(computed, taken)
    for used, reading in derivation.reads.items():
        if (table := edition.tables.get(used)) is None:
            needed[used] = either(needed.get(used, False), both(computed, reading))
            continue
        if table.note:
            yield (used, table.note), both(computed, reading)
        if table.evidence == "unconfirmed":
            yield (name, "unconfirmed"), both(computed, reading)


def _disagrees(run: ColumnRun, name: str) -> Mask:
    derived, (given, _, domain) = run.derive(name), run[name]
    branches = run.edition.provisions[name].branches
    silent = any_of([derived.refused, *(rows for at, rows in derived.taken.items() if branches[at].is_default)])
    if silent is True:
        return False
    if isinstance(domain, Number):
        return without(collapsed(apply(_far_apart, given, derived.values)), silent)
    work = run.codebook.on_codes(agree, [domain, domain], Number())
    agreeing, _, _ = run.codebook.each_distinct(("disagrees", name), [given, derived.values], agree, work)
    return without(where(np.equal, agreeing, 0), silent)


def _far_apart(given: Values, computed: Values) -> Values:
    return abs(given - computed) > AGREEMENT * np.maximum(abs(given), abs(computed))


def figure_columns(run: ColumnRun, marks: Iterable[Mark]) -> dict[Figure, Values]:
    """The columns of the figures that the notes of these marks print."""
    columns: dict[Figure, Values] = {}
    for (name, what), rows, _ in marks:
        if rows is not False and what == _DISAGREES:
            columns |= {(name, False): run[name].values, (name, True): run.derive(name).values}
        elif rows is not False and isinstance(what, Note):
            columns |= {(each, False): run[each].values for each in placeholders(what.wording) if each != "rows"}
    return columns


def figures_of(note: Note) -> dict[str, Figure]:
    """The placeholders of a note whose figures may differ among the rows that share its fingerprint."""
    shown = {name: value for name, value, _ in note.figures}
    if shown.keys() == {"name", "given", "computed"}:
        return {"given": (shown["name"], False), "computed": (shown["name"], True)}
    return {name: (name, False) for name in shown if name not in ("names", "rows")}


def marks_of_refusal(run: ColumnRun, outputs: Sequence[str], rows: Mask) -> Iterator[Mark]:
    """A refusal names everything that is missing, even for cases not reached, so every dependency is marked."""
    for name in dependencies(run.edition, tuple(outputs), asked=False):
        if rows is False or (refused := both(rows, run[name].refused)) is False:
            continue
        yield (name,), refused, None
        yield (name, "given"), both(refused, run.given(name)), None
        for check, refusal in run.edition.refusals.get(name, ()):
            if (holds := both(rows, run.refused_by[check.name])) is not False:
                yield (check.name,), holds, None
                yield from (((check.name, shown), holds, run[shown].values) for shown in refusal.names)
        if name in run.edition.provisions and (refused := without(refused, run.given(name))) is not False:
            derivation = run.derive(name)
            for label, some in [*derivation.taken.items(), *derivation.reads.items()]:
                yield (name, label), both(refused, some), None
            yield from (((name,), both(refused, some), values) for some, values in derivation.causes)
