"""All of a record that follows from the ways taken, whatever the numbers. Cases that take the same ways share it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from attrs import field, frozen

from twseismic.engine.declarations.citations import Citation, Evidence
from twseismic.engine.declarations.domains import FLAG, Domain, Number, PerRow
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.notes import Note
from twseismic.engine.declarations.provisions import Branch, source_of
from twseismic.engine.declarations.symbols import Symbol
from twseismic.engine.one_case.plan import Plan
from twseismic.engine.one_case.remarks import Remark, disagreement, remark
from twseismic.engine.one_case.steps import AppliedCase
from twseismic.engine.one_case.translation import translate_check
from twseismic.engine.one_case.ways import Way
from twseismic.engine.text import Text

Convert = Callable[[Any], Any]

_UNCONFIRMED = Text(
    "No source was opened for this edition's rule for {names}. Check it against the printed code.",
    "本版下列規定未經查證原文，請核對規範：{names}。",
)


@frozen
class Line:
    """A step without its numbers."""

    symbol: Symbol
    cases: tuple[AppliedCase, ...]
    citation: Citation | None
    evidence: Evidence | None
    uses: tuple[str, ...]
    remarks: tuple[Remark, ...]
    as_declared: Convert


@frozen
class Outline:
    lines: Mapping[str, Line]
    """Each after those that it uses."""
    remarks: tuple[Remark, ...]
    _figures: dict[tuple[str, ...], list[tuple[str, Convert]]] = field(factory=dict)

    def figures(self, also: tuple[str, ...]) -> list[tuple[str, Convert]]:
        """The lines that are numbers and not internal, and `also` these."""
        if also not in self._figures:
            chosen = (name for name, line in self.lines.items() if name in also or _is_figure(line.symbol))
            self._figures[also] = [(name, self.lines[name].as_declared) for name in chosen]
        return self._figures[also]


def _is_figure(symbol: Symbol) -> bool:
    return not symbol.internal and symbol.domain.numeric and symbol.domain != FLAG


@lru_cache(maxsize=4096)
def outline_of(plan: Plan, allowed: tuple[str, ...], taken: tuple[Way, ...]) -> Outline:
    plan.learn(taken)
    edition, ways = plan.edition, {way.name: way for way in taken}
    needed = _each_after_its_uses([*plan.outputs, *allowed], lambda name: _line(edition, name, ways.get(name)))
    as_listed = [name for name in edition.provisions if name in needed]
    lines = _each_after_its_uses([*as_listed, *needed], needed.__getitem__)
    remarks = [each for line in lines.values() for each in line.remarks if not each.when or plan.may_hold(each.when)]
    if doubted := [line.symbol for line in lines.values() if line.evidence == "unconfirmed"]:
        names = tuple(Text(symbol.name, symbol.label.zh) for symbol in doubted)
        unconfirmed = Note("unconfirmed", _UNCONFIRMED, (("names", names, ""),))
        remarks.append(Remark(None, lambda *_: unconfirmed))
    return Outline(lines, tuple(remarks))


def _each_after_its_uses(names: Iterable[str], line_of: Callable[[str], Line]) -> dict[str, Line]:
    placed: dict[str, Line] = {}

    def place(names: Iterable[str]) -> None:
        for name in names:
            if name not in placed:
                line = line_of(name)
                place(line.uses)
                placed[name] = line

    place(names)
    return placed


@lru_cache(maxsize=8192)
def _line(edition: Edition, name: str, way: Way | None) -> Line:
    """A given value has no way."""
    symbol = edition.symbols[name]
    branches, reads = (way.branches, way.reads) if way else ((), ())
    tables = [edition.tables[read] for read in reads if read in edition.tables]
    taken = _rows_by_branch(branches)
    citation = evidence = None
    if taken:
        citation, evidence = source_of(list(taken), tables)
    remarks = [*_remarks(edition, name, [table.note for table in tables if table.note], taken)]
    if not way and name in edition.provisions:
        remarks.append(disagreement(edition, name))
    return Line(
        symbol,
        tuple(AppliedCase(branch, rows if len(taken) > 1 else ()) for branch, rows in taken.items()),
        citation,
        evidence,
        tuple(read for read in reads if read not in edition.tables),
        tuple(remarks),
        _as_declared(symbol.domain),
    )


def _rows_by_branch(branches: Iterable[Branch]) -> dict[Branch, tuple[int, ...]]:
    taken: dict[Branch, tuple[int, ...]] = {}
    for row, branch in enumerate(branches, start=1):
        taken[branch] = (*taken.get(branch, ()), row)
    return taken


def _remarks(
    edition: Edition, name: str, of_tables: Iterable[Note], taken: Mapping[Branch, tuple[int, ...]]
) -> Iterator[Remark]:
    of_cases: dict[Note, tuple[int, ...]] = {}
    for branch, rows in taken.items():
        of_cases |= {note: tuple(sorted({*of_cases.get(note, ()), *rows})) for note in branch.notes}
    checks = edition.checks.get(name, ())
    checked = [(each.then, translate_check(each)) for each in checks if isinstance(each.then, Note)]
    for note, when in [*((note, None) for note in of_tables), *checked, *((note, None) for note in of_cases)]:
        yield remark(edition, note, when, of_cases.get(note, ()))


def _as_declared(domain: Domain) -> Convert:
    """A formula may give a whole number where the symbol is a `Number`."""
    if isinstance(domain, PerRow):
        each = _as_declared(domain.each)
        return lambda values: tuple(map(each, values))
    return float if isinstance(domain, Number) else lambda value: value
