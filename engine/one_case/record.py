"""Evaluate one case, and keep the steps and notes that its outputs rest on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.notes import Note
from twseismic.engine.declarations.operations import LACKING
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.errors import InputError
from twseismic.engine.one_case.interpreter import Run, output_problems, per_row_inputs
from twseismic.engine.one_case.outline import Outline, outline_of
from twseismic.engine.one_case.plan import plan_for
from twseismic.engine.one_case.remarks import notes_of
from twseismic.engine.one_case.steps import Step

_NO_STEPS = Outline({}, ())


class Record:
    """Every value found, how it was found, and the notes. Reading it computes nothing more."""

    def __init__(self, found: Mapping[str, Any], notes: tuple[Note, ...], outline: Outline = _NO_STEPS) -> None:
        self._outline, self._lines, self._found, self.notes = outline, outline.lines, found, notes

    @cached_property
    def steps(self) -> Mapping[str, Step]:
        """By name, each after those that it uses."""
        found = self._found
        return {
            name: Step(
                line.symbol,
                line.as_declared(found[name]),
                line.cases,
                line.citation,
                line.evidence,
                {used: found[used] for used in line.uses},
            )
            for name, line in self._lines.items()
        }

    def value(self, name: str) -> Any:
        """That of the step, or `None` where there is no such step."""
        return self._lines[name].as_declared(self._found[name]) if name in self._lines else None

    def figures(self, also: tuple[str, ...] = ()) -> dict[str, Any]:
        """The values of the steps that are numbers and not internal, and `also` of these."""
        found = self._found
        return {name: as_declared(found[name]) for name, as_declared in self._outline.figures(also)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and (self.notes, self.steps) == (other.notes, other.steps)

    def __repr__(self) -> str:
        return f"Record(steps={self.steps!r}, notes={self.notes!r})"


def evaluate(
    edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str], optional: Sequence[str] = ()
) -> Record:
    """Work out `outputs`, and those of `optional` that the edition has and the inputs allow.

    Raises one `InputError` that names everything wrong or missing.
    """
    given = read_inputs(edition.symbols, inputs)
    if InputError in map(type, given.values()):
        raise _refusal(Run(edition, given), outputs)
    plan = plan_for(edition, tuple(given), tuple(outputs), tuple(optional))
    run = plan.start(given)
    if not plan.is_answerable or LACKING in map(run.value, plan.required):
        raise _refusal(Run(edition, given), outputs)
    found = run.values
    allowed = [name for name in plan.optional if name in found or run.value(name) is not LACKING]
    outline = outline_of(plan, tuple(allowed), tuple(run.ways))
    return Record(found, notes_of(run, outline.remarks), outline)


def _refusal(run: Run, outputs: Sequence[str]) -> InputError:
    problems = [problem for value in run.inputs.values() if isinstance(value, InputError) for problem in value.problems]
    problems += run.problems(per_row_inputs(run.edition, run.inputs))
    for name in outputs:
        problems += output_problems(run.edition, name) or run.problems([name])
    return InputError(problems)
