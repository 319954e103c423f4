"""A building under several editions: a result, or what the edition lacks, for each edition and direction."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from operator import itemgetter
from typing import Any

from attrs import evolve, frozen

from twseismic.codes import registry
from twseismic.codes.working import requests
from twseismic.codes.working.unknowns import UNKNOWNS, Unknown
from twseismic.engine import InputError, Note, Problem, Text
from twseismic.inputs.notes import notes_on
from twseismic.model.building import Building
from twseismic.model.directions import inputs_in_direction
from twseismic.model.edition import Edition, edition, edition_name, editions, evaluate
from twseismic.model.ranges import Envelope, Range, Spread, account_for
from twseismic.model.result import Result, refuse_doubts


@frozen
class Skipped:
    """An edition that the inputs do not suffice for."""

    edition: str
    direction: str | None
    problems: tuple[Problem, ...]
    envelope: Envelope | None = None
    """Where all that is lacking has few possible values, the results for all of them."""
    refused: bool = False
    """Whether the edition gave a result that `strict` refused."""

    @property
    def needs(self) -> tuple[str, ...]:
        return InputError(self.problems).keys

    @property
    def notes(self) -> tuple[Note, ...]:
        """The notes that hold for the whole range."""
        return self.envelope.notes if self.envelope else ()

    @property
    def V_design_range(self) -> Range | None:
        return self.envelope.range("V_design") if self.envelope else None

    @property
    def coefficient_range(self) -> Range | None:
        """The least and the greatest V/W."""
        spread = spread_of(self, lambda values: values["V_design"] / values["W"])
        return spread.range if spread else None

    @property
    def would_narrow(self) -> str | None:
        """The input that would narrow the range of the design force most."""
        spread = spread_of(self, itemgetter("V_design"))
        return spread.would_narrow if spread else None


Outcome = Result | Skipped


def spread_of(outcome: Outcome | None, figure: Callable[[Any], float]) -> Spread | None:
    """A figure that is worked out from the symbols' values, in every scenario. A result has one scenario."""
    if isinstance(outcome, Result):
        with suppress(KeyError):
            return Spread((({}, figure(outcome.values)),))
    return outcome.envelope.spread(figure) if isinstance(outcome, Skipped) and outcome.envelope else None


def results_of(outcome: Outcome | None) -> Sequence[Result]:
    """The result itself, or those at the two ends of its range."""
    return [outcome] if isinstance(outcome, Result) else outcome.envelope.ends if outcome and outcome.envelope else ()


def choose(ids: Iterable[str | int] | str | None) -> list[Edition]:
    """The editions named, oldest first and each once. The default is all of them."""
    if ids is None or ids == "all":
        return editions()
    chosen = {each.id: each for each in map(edition, ids.split(",") if isinstance(ids, str) else ids)}
    if not chosen:
        raise InputError.of(Text("name at least one edition.", "請至少指定一個版本。"), "editions")
    return sorted(chosen.values(), key=lambda each: registry.position(each.rules))


def attempt(
    building: Building,
    edition: Edition,
    direction: str | None,
    strict: bool = False,
    unknowns: Sequence[Unknown] = UNKNOWNS,
) -> Outcome:
    inputs = inputs_in_direction(building, edition, direction)
    try:
        result = evaluate(edition, inputs, None, direction, unknowns)
    except InputError as error:
        has_range = not strict and account_for(unknowns, error.problems)
        envelope = envelope_of(edition, inputs, direction, unknowns) if has_range else None
        return Skipped(edition.id, direction, error.problems, envelope)
    try:
        if strict:
            refuse_doubts(result)
    except InputError as error:
        return Skipped(edition.id, direction, error.problems, refused=True)
    return result


def envelope_of(
    edition: Edition, inputs: Mapping[str, Any], direction: str | None, unknowns: Sequence[Unknown]
) -> Envelope | None:
    rules = edition.rules
    if "V_design" not in requests.for_inputs(rules, inputs).required:
        return None
    as_result = partial(Result, rules, requested=("V_design",), direction=direction, request_notes=notes_on(inputs))
    envelope = Envelope(rules, inputs, requests.for_outputs(rules, inputs, ["V_design"]), as_result, unknowns)
    return envelope if envelope.trials else None


def calculate(
    building: Building, edition: Edition, strict: bool = False, unknowns: Sequence[Unknown] = UNKNOWNS
) -> list[Result]:
    """A result for every direction, or one error for all of them."""
    outcomes = [attempt(building, edition, direction, strict, unknowns) for direction in building.directions]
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
        names = map(edition_name, some) if aspect == "edition" else some
        scope += names if len(some) < len(every) else []
    wording = Text("{text} [{scope}]", "{text}〔{scope}〕")
    return evolve(problem, text=wording.fill(text=problem.text, scope=scope)) if scope else problem
