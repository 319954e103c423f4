"""Evaluate one case, and keep the steps and notes that its outputs rest on."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from attrs import evolve, frozen

from twseismic.engine.domains import FLAG, Domain, Number, PerRow, of_one_value
from twseismic.engine.editions import Edition
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.formula import Formula
from twseismic.engine.notes import Note, placeholders
from twseismic.engine.provisions import Branch
from twseismic.engine.run import Outcome, Run
from twseismic.engine.sources import Citation, Evidence, weakest
from twseismic.engine.symbols import Symbol, public_symbol, read_inputs
from twseismic.engine.text import Text

_AGREEMENT = 0.005
"""A given number this close to the computed one is that number, rounded."""

_DISAGREES = Text(
    "{name} is given as {given}, which is used; the other inputs give {computed}.",
    "{name} 採用給定值 {given}；依其他輸入則為 {computed}。",
)
_UNCONFIRMED = Text(
    "No source was opened for this edition's rule for {names}. Check it against the printed code.",
    "本版下列規定未經查證原文，請核對規範：{names}。",
)


@frozen
class Working:
    """A formula, the condition under which it was taken and, if only some rows took it, which."""

    branch: Branch
    rows: tuple[int, ...] = ()

    @property
    def formula(self) -> str:
        return self.branch.rule.text if isinstance(self.branch.rule, Formula) else ""

    @property
    def case(self) -> str:
        conditions = [each.text for each in self.branch.conditions]
        return " and ".join(f"({text})" if len(conditions) > 1 and " or " in text else text for text in conditions)


@frozen
class Step:
    """One line of the calculation. A given value has no citation and no evidence."""

    symbol: Symbol
    value: Any
    workings: tuple[Working, ...] = ()
    citation: Citation | None = None
    evidence: Evidence | None = None
    uses: Mapping[str, Any] = {}

    @property
    def formula(self) -> str:
        return "; ".join(working.formula for working in self.workings)

    @property
    def case(self) -> str:
        return "; ".join(working.case for working in self.workings)

    @property
    def name(self) -> str:
        return self.symbol.name

    @property
    def given(self) -> bool:
        return self.citation is None

    @property
    def shown(self) -> bool:
        """Whether a reader needs it. An internal flag only repeats what the inputs and the cases say."""
        return not (self.symbol.internal and of_one_value(self.symbol.domain) == FLAG)


@frozen
class Record:
    """Steps by name, each after those that it uses."""

    steps: Mapping[str, Step]
    notes: tuple[Note, ...]


def evaluate(
    edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str], optional: Sequence[str] = ()
) -> Record:
    """Work out `outputs`, and those of `optional` that the edition has and the inputs allow.

    Raises one `InputError` that names everything wrong or missing.
    """
    run = Run(edition, read_inputs(edition.symbols, inputs))
    problems = [problem for value in run.inputs.values() if isinstance(value, InputError) for problem in value.problems]
    problems += run.problems(per_row_inputs(edition, run.inputs))
    for name in outputs:
        problems += output_problems(edition, name) or run.problems([name])
    if problems:
        raise InputError(problems)
    steps: dict[str, Step] = {}
    for name in [*outputs, *(name for name in optional if name in edition.concepts and not run.problems([name]))]:
        _record(run, name, steps)
    steps = _in_declared_order(edition, steps)
    notes = [note for name in steps for note in _notes(run, name)]
    if unconfirmed := tuple(
        Text(name, step.symbol.label.zh) for name, step in steps.items() if step.evidence == "unconfirmed"
    ):
        notes.append(Note("unconfirmed", _UNCONFIRMED, (("names", unconfirmed, ""),)))
    return Record(steps, tuple(dict.fromkeys(notes)))


def per_row_inputs(edition: Edition, names: Iterable[str]) -> list[str]:
    """These must fit their rows, whether or not an output needs them."""
    return [name for name in names if name in edition.symbols and isinstance(edition.symbols[name].domain, PerRow)]


def output_problems(edition: Edition, name: str) -> list[Problem]:
    try:
        public_symbol(edition.symbols, name)
    except InputError as error:
        return list(error.problems)
    text = Text("the {id} edition has no such quantity.", "{id} 版沒有此項。").fill(id=edition.id)
    return [] if name in edition.concepts else [Problem((name,), text)]


def _record(run: Run, name: str, steps: dict[str, Step]) -> None:
    if name in steps:
        return
    symbol, outcome = run.edition.symbols[name], run.outcome(name)
    tables = [run.edition.tables[used] for used in outcome.uses if used in run.edition.tables]
    uses = {used: run[used] for used in outcome.uses if used not in run.edition.tables}
    for used in uses:
        _record(run, used, steps)
    step = Step(symbol, _as_declared(outcome.value, symbol.domain))
    if taken := _rows_by_branch(outcome):
        first = outcome.branches[0].citation
        step = evolve(
            step,
            workings=tuple(Working(branch, rows if len(taken) > 1 else ()) for branch, rows in taken.items()),
            citation=first.within(tables[0].citation) if tables else first,
            evidence=weakest(*(branch.evidence for branch in taken), *(table.evidence for table in tables)),
            uses=uses,
        )
    steps[name] = step


def _as_declared(value: Any, domain: Domain) -> Any:
    if isinstance(domain, PerRow):
        return tuple(_as_declared(each, domain.each) for each in value)
    return float(value) if isinstance(domain, Number) else value


def _rows_by_branch(outcome: Outcome) -> dict[Branch, tuple[int, ...]]:
    taken: dict[Branch, tuple[int, ...]] = {}
    for row, branch in enumerate(outcome.branches, start=1):
        taken[branch] = (*taken.get(branch, ()), row)
    return taken


def _in_declared_order(edition: Edition, steps: Mapping[str, Step]) -> dict[str, Step]:
    """As the edition lists its provisions, but each step after those that it uses."""
    ordered: dict[str, Step] = {}

    def place(name: str) -> None:
        if name in steps and name not in ordered:
            for used in steps[name].uses:
                place(used)
            ordered[name] = steps[name]

    for name in [*(item.name for item in edition.declarations), *steps]:
        place(name)
    return ordered


def _notes(run: Run, name: str) -> Iterator[Note]:
    edition, outcome = run.edition, run.outcome(name)
    checked = [c.then for c in edition.checks.get(name, ()) if isinstance(c.then, Note) and run.holds(c)]
    from_tables = [edition.tables[used].note for used in outcome.uses if used in edition.tables]
    noted: dict[Note, tuple[int, ...]] = dict.fromkeys([*filter(None, from_tables), *checked], ())
    for branch, rows in _rows_by_branch(outcome).items():
        noted |= {note: tuple(sorted({*noted.get(note, ()), *rows})) for note in branch.notes}
    for note, rows in noted.items():
        figures = [
            (each, rows, "") if each == "rows" else (each, run[each], edition.symbols[each].unit)
            for each in placeholders(note.wording)
        ]
        yield evolve(note, figures=tuple(figures))
    if run.given(name) and name in edition.provisions:
        yield from _disagreement(run, name)


def _agree(given: Any, computed: Any) -> bool:
    if isinstance(given, tuple):
        return all(map(_agree, given, computed))
    return math.isclose(given, computed, rel_tol=_AGREEMENT) if isinstance(given, float) else bool(given == computed)


def _disagreement(run: Run, name: str) -> Iterator[Note]:
    try:
        derived = run.derive(run.edition.provisions[name])
    except InputError:
        return
    given, computed, unit = run[name], derived.value, run.edition.symbols[name].unit
    if not _agree(given, computed) and not derived.branches[0].is_default:
        yield Note("ambiguous", _DISAGREES, (("name", name, ""), ("given", given, unit), ("computed", computed, unit)))
