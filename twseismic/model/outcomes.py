"""A building under several editions: a result, or what the edition lacks, for each edition and direction."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from attrs import evolve, frozen

from twseismic import engine
from twseismic.codes import registry
from twseismic.codes.symbols import TOLD_ACROSS_DIRECTIONS
from twseismic.codes.symbols.site import ZONE
from twseismic.engine import InputError, Note, Problem, Text
from twseismic.model.building import Building
from twseismic.model.edition import Edition, edition, editions, evaluate
from twseismic.model.result import Result, refuse_doubts

Range = tuple[float, float]


@frozen
class Skipped:
    """An edition that the inputs do not suffice for."""

    edition: str
    direction: str | None
    problems: tuple[Problem, ...]
    by_zone: tuple[Result, ...] = ()
    """Where only the zone is lacking, the result in each of the edition's zones."""
    refused: bool = False
    """Whether the edition gave a result that `strict` refused."""

    @property
    def needs(self) -> tuple[str, ...]:
        return InputError(self.problems).keys

    @property
    def notes(self) -> tuple[Note, ...]:
        """The notes that hold for the whole range of zones."""
        first = self.by_zone[0].notes if self.by_zone else ()
        return tuple(note for note in first if note.kind == "unconfirmed" or all(note in r.notes for r in self.by_zone))

    @property
    def V_design_range(self) -> Range | None:
        forces = [result.values["V_design"] for result in self.by_zone]
        return (min(forces), max(forces)) if forces else None


Outcome = Result | Skipped


def choose(ids: Iterable[str | int] | str | None) -> list[Edition]:
    """The editions named, oldest first and each once. The default is all of them."""
    if ids is None or ids == "all":
        return editions()
    chosen = {each.id: each for each in map(edition, ids.split(",") if isinstance(ids, str) else ids)}
    if not chosen:
        raise InputError.of(Text("name at least one edition.", "請至少指定一個版本。"), "editions")
    return sorted(chosen.values(), key=lambda each: registry.position(each.rules))


def attempt(building: Building, edition: Edition, direction: str | None, strict: bool = False) -> Outcome:
    inputs = building.inputs(edition, direction) | _flags_from_other_directions(building, edition, direction)
    try:
        result = evaluate(edition, inputs, direction=direction)
    except InputError as error:
        by_zone = _in_every_zone(edition, inputs, direction) if error.keys == ("zone",) and not strict else ()
        return Skipped(edition.id, direction, error.problems, by_zone)
    try:
        if strict:
            refuse_doubts(result)
    except InputError as error:
        return Skipped(edition.id, direction, error.problems, refused=True)
    return result


def _flags_from_other_directions(building: Building, edition: Edition, direction: str | None) -> dict[str, bool]:
    found: dict[str, bool] = {}
    for other in building.directions:
        if other != direction:
            with suppress(InputError):  # That direction's own attempt reports the error.
                steps = engine.evaluate(
                    edition.rules, building.inputs(edition, other), [], [*TOLD_ACROSS_DIRECTIONS]
                ).steps
                found |= {
                    flag: True for name, flag in TOLD_ACROSS_DIRECTIONS.items() if name in steps and steps[name].value
                }
    return found


def _in_every_zone(edition: Edition, inputs: Mapping[str, Any], direction: str | None) -> tuple[Result, ...]:
    results = []
    for zone in ZONE.options:
        with suppress(InputError):  # A zone of another edition.
            results.append(evaluate(edition, {**inputs, "zone": zone}, ["V_design"], direction))
    return tuple(results)


def calculate(building: Building, edition: Edition, strict: bool = False) -> list[Result]:
    """A result for every direction, or one error for all of them."""
    outcomes = [attempt(building, edition, direction, strict) for direction in building.directions]
    results = [outcome for outcome in outcomes if isinstance(outcome, Result)]
    if building.problems() or len(results) < len(outcomes):
        raise refusal(building, outcomes)
    return results


def refusal(building: Building, outcomes: Sequence[Outcome]) -> InputError:
    """All that is wrong in the file, and all that is lacking, each with the editions and directions that lack it."""
    wrong = building.problems()
    lacking: dict[Problem, list[Outcome]] = {}
    for outcome in outcomes:
        for problem in outcome.problems if isinstance(outcome, Skipped) else ():
            if not problem.wrong:
                lacking.setdefault(problem, []).append(outcome)
    return InputError(
        [*wrong, *(_scoped(problem, some, outcomes) for problem, some in lacking.items())], building.source
    )


def _scoped(problem: Problem, affected: Sequence[Outcome], outcomes: Sequence[Outcome]) -> Problem:
    """Names the editions and directions that have the problem, unless all of them have it."""
    scope: list[str | None] = []
    for aspect in ("edition", "direction"):
        some, every = (dict.fromkeys(getattr(outcome, aspect) for outcome in group) for group in (affected, outcomes))
        scope += some if len(some) < len(every) else []
    wording = Text("{text} [{scope}]", "{text}〔{scope}〕")
    return evolve(problem, text=wording.fill(text=problem.text, scope=scope)) if scope else problem
