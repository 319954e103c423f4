"""Evaluate one case, and keep the steps and notes that its outputs rest on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from attrs import evolve, frozen

from twseismic.engine.domains import FLAG, Number
from twseismic.engine.editions import Edition
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.formula import Formula
from twseismic.engine.notes import Note, placeholders
from twseismic.engine.run import Run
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
    "本版 {names} 之規定未經查證原文，請核對規範。",
)


@frozen
class Step:
    """One line of the calculation. A given value has no citation and no evidence."""

    symbol: Symbol
    value: Any
    formula: str = ""
    case: str = ""
    """The condition under which the formula was taken."""
    citation: Citation | None = None
    evidence: Evidence | None = None
    uses: Mapping[str, Any] = {}

    @property
    def name(self) -> str:
        return self.symbol.name

    @property
    def given(self) -> bool:
        return self.citation is None

    @property
    def shown(self) -> bool:
        """Whether a reader needs it. An internal flag only repeats what the inputs and the cases say."""
        return not (self.symbol.internal and self.symbol.domain == FLAG)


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
    for name in outputs:
        problems += output_problems(edition, name) or run.problems([name])
    if problems:
        raise InputError(problems)
    steps: dict[str, Step] = {}
    for name in [*outputs, *(name for name in optional if name in edition.concepts and not run.problems([name]))]:
        _record(run, name, steps)
    steps = _in_declared_order(edition, steps)
    notes = [note for name in steps for note in _notes(run, name)]
    if unconfirmed := tuple(name for name, step in steps.items() if step.evidence == "unconfirmed"):
        notes.append(Note("unconfirmed", _UNCONFIRMED, (("names", unconfirmed, ""),)))
    return Record(steps, tuple(dict.fromkeys(notes)))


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
    step = Step(symbol, float(outcome.value) if isinstance(symbol.domain, Number) else outcome.value)
    if branch := outcome.branch:
        several = len(branch.conditions) > 1
        step = evolve(
            step,
            formula=branch.rule.text if isinstance(branch.rule, Formula) else "",
            case=" and ".join(f"({c.text})" if several and " or " in c.text else c.text for c in branch.conditions),
            citation=branch.citation.within(tables[0].citation) if tables else branch.citation,
            evidence=weakest(branch.evidence, *(table.evidence for table in tables)),
            uses=uses,
        )
    steps[name] = step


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
    for note in [*(outcome.branch.notes if outcome.branch else ()), *filter(None, from_tables), *checked]:
        figures = tuple((each, run[each], edition.symbols[each].unit) for each in placeholders(note.wording))
        yield evolve(note, figures=figures)
    if run.given(name) and name in edition.provisions:
        yield from _disagreement(run, name)


def _disagreement(run: Run, name: str) -> Iterator[Note]:
    try:
        derived = run.derive(run.edition.provisions[name])
    except InputError:
        return
    given, computed, unit = run[name], derived.value, run.edition.symbols[name].unit
    agrees = math.isclose(given, computed, rel_tol=_AGREEMENT) if isinstance(given, float) else given == computed
    if derived.branch and not derived.branch.is_default and not agrees:
        yield Note("ambiguous", _DISAGREES, (("name", name, ""), ("given", given, unit), ("computed", computed, unit)))
