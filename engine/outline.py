"""All of a record that follows from the ways taken, whatever the numbers. Cases that take the same ways share it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from attrs import frozen

from twseismic.engine.domains import FLAG, Domain, Number, PerRow
from twseismic.engine.editions import Edition
from twseismic.engine.notes import Note
from twseismic.engine.provisions import Branch
from twseismic.engine.quick_run import QuickRun, Way, condition_of
from twseismic.engine.remarks import Remark, disagreement, remark
from twseismic.engine.sources import Citation, Evidence, weakest
from twseismic.engine.steps import Working
from twseismic.engine.symbols import Symbol
from twseismic.engine.text import Text

_UNCONFIRMED = Text(
    "No source was opened for this edition's rule for {names}. Check it against the printed code.",
    "本版下列規定未經查證原文，請核對規範：{names}。",
)


@frozen
class Line:
    """A step without its numbers."""

    symbol: Symbol
    workings: tuple[Working, ...]
    citation: Citation | None
    evidence: Evidence | None
    uses: tuple[str, ...]
    remarks: tuple[Remark, ...]
    as_declared: Callable[[Any], Any]
    is_figure: bool
    """Whether it is a number that a user may see by name."""


@frozen
class Outline:
    lines: Mapping[str, Line]
    """Each after those that it uses."""
    remarks: tuple[Remark, ...]


def outline_of(run: QuickRun, outputs: Iterable[str]) -> Outline:
    return _outline(run.edition, tuple(outputs), tuple(run.ways), tuple(run.ways.values()))


@lru_cache(maxsize=4096)
def _outline(edition: Edition, outputs: tuple[str, ...], derived: tuple[str, ...], taken: tuple[Way, ...]) -> Outline:
    ways = dict(zip(derived, taken, strict=True))

    def in_order(names: Iterable[str], line_of: Callable[[str], Line]) -> dict[str, Line]:
        placed: dict[str, Line] = {}

        def place(name: str) -> None:
            line = line_of(name)
            for used in line.uses:
                if used not in placed:
                    place(used)
            placed[name] = line

        for name in names:
            if name not in placed:
                place(name)
        return placed

    needed = in_order(outputs, lambda name: _line(edition, name, ways.get(name)))
    # As the edition lists its provisions, as far as the uses allow.
    lines = in_order(
        [*(item.name for item in edition.declarations if item.name in needed), *needed], needed.__getitem__
    )
    remarks = [each for line in lines.values() for each in line.remarks]
    if doubted := tuple(
        Text(name, each.symbol.label.zh) for name, each in lines.items() if each.evidence == "unconfirmed"
    ):
        unconfirmed = Note("unconfirmed", _UNCONFIRMED, (("names", doubted, ""),))
        remarks.append(Remark(None, lambda *_: unconfirmed))
    return Outline(lines, tuple(remarks))


@lru_cache(maxsize=8192)
def _line(edition: Edition, name: str, way: Way | None) -> Line:
    """A given value has no way."""
    symbol, (branches, reads) = edition.symbols[name], way or ((), ())
    tables = [edition.tables[read] for read in dict.fromkeys(reads) if read in edition.tables]
    taken = _rows_by_branch(branches)
    citation = evidence = None
    if taken:
        citation = branches[0].citation.within(tables[0].citation) if tables else branches[0].citation
        evidence = weakest(*(branch.evidence for branch in taken), *(table.evidence for table in tables))
    remarks = [*_remarks(edition, name, [table.note for table in tables if table.note], taken)]
    if not way and name in edition.provisions:
        remarks.append(disagreement(edition, name))
    return Line(
        symbol,
        tuple(Working(branch, rows if len(taken) > 1 else ()) for branch, rows in taken.items()),
        citation,
        evidence,
        tuple(read for read in dict.fromkeys(reads) if read not in edition.tables),
        tuple(remarks),
        _as_declared(symbol.domain),
        is_figure=symbol.domain.numeric and symbol.domain != FLAG and not symbol.internal,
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
    checked = [(each.then, condition_of(each)) for each in edition.checks.get(name, ()) if isinstance(each.then, Note)]
    for note, when in [*((note, None) for note in of_tables), *checked, *((note, None) for note in of_cases)]:
        yield remark(edition, note, when, of_cases.get(note, ()))


def _as_declared(domain: Domain) -> Callable[[Any], Any]:
    """A formula may give a whole number where the symbol is a `Number`."""
    if isinstance(domain, PerRow):
        each = _as_declared(domain.each)
        return lambda values: tuple(map(each, values))
    return float if isinstance(domain, Number) else lambda value: value
