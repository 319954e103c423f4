"""Where a value came from: all that a step says, apart from the numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

from attrs import frozen

from twseismic.engine.declarations.citations import Citation, Evidence
from twseismic.engine.declarations.domains import FLAG, Domain, Number, PerRow
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.notes import Note
from twseismic.engine.declarations.provisions import Branch, Check, source_of
from twseismic.engine.declarations.symbols import Symbol
from twseismic.engine.one_case.interpreter import Derivation
from twseismic.engine.one_case.steps import AppliedCase


@frozen
class Provenance:
    symbol: Symbol
    is_figure: bool
    """Whether the symbol is a number that users may see."""
    convert: Callable[[Any], Any]
    """Gives a value its symbol's type, as a formula may give an `int` for a `Number`."""
    cases: tuple[AppliedCase, ...]
    citation: Citation | None
    evidence: Evidence | None
    uses: tuple[str, ...]
    notes: tuple[tuple[Note, Check | None, tuple[int, ...]], ...]
    """Each declared note, with the check that must hold for it, if any, and the rows that took its case."""


@lru_cache(maxsize=1024)
def provenance_of(
    edition: Edition, outputs: tuple[str, ...], derivations: tuple[tuple[str, Derivation], ...]
) -> Mapping[str, Provenance]:
    """For the outputs and all that they were derived from. No value enters it, so many cases share one result.

    The symbols are in the order of the edition's provisions, except that each comes after those that it uses.
    """
    derived = dict(derivations)

    def topological_order(names: Iterable[str], placed: dict[str, Provenance]) -> dict[str, Provenance]:
        for name in names:
            if name not in placed:
                source = _provenance(edition, name, *derived.get(name, ((), ())))
                topological_order(source.uses, placed)[name] = source
        return placed

    needed = topological_order(outputs, {})
    return topological_order([*(name for name in edition.provisions if name in needed), *needed], {})


@lru_cache(maxsize=8192)
def _provenance(edition: Edition, name: str, branches: tuple[Branch, ...], reads: tuple[str, ...]) -> Provenance:
    """A given value has no branches and no reads."""
    symbol, tables = edition.symbols[name], [edition.tables[read] for read in reads if read in edition.tables]
    taken = list(dict.fromkeys(branches))
    citation, evidence = source_of(taken, tables) if taken else (None, None)

    def rows_of(some: list[Branch]) -> tuple[int, ...]:
        return tuple(row for row, branch in enumerate(branches, start=1) if branch in some)

    of_cases = dict.fromkeys(note for branch in taken for note in branch.notes)
    return Provenance(
        symbol,
        not symbol.internal and symbol.domain.numeric and symbol.domain != FLAG,
        _converter(symbol.domain),
        tuple(AppliedCase(branch, rows_of([branch]) if len(taken) > 1 else ()) for branch in taken),
        citation,
        evidence,
        tuple(read for read in reads if read not in edition.tables),
        (
            *((table.note, None, ()) for table in tables if table.note),
            *((check.then, check, ()) for check in edition.checks.get(name, ()) if isinstance(check.then, Note)),
            *((note, None, rows_of([branch for branch in taken if note in branch.notes])) for note in of_cases),
        ),
    )


def _converter(domain: Domain) -> Callable[[Any], Any]:
    if isinstance(domain, PerRow):
        each = _converter(domain.each)
        return lambda values: tuple(None if value is None else each(value) for value in values)
    return float if isinstance(domain, Number) else lambda value: value
