"""One building under every edition, against the demand that it was designed for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from attrs import frozen

from twseismic.codes.working.systems import system_name
from twseismic.codes.working.unknowns import UNKNOWNS, Unknown
from twseismic.comparison.explanation import Explanation, explain
from twseismic.comparison.permits import ORIGINAL, designed_under, earlier_rules_note, editions_in_force, permit_notes
from twseismic.engine import InputError, Note, Text
from twseismic.model.building import Building
from twseismic.model.display import Displayed
from twseismic.model.edition import edition, edition_name
from twseismic.model.outcomes import Outcome, Skipped, attempt, calculate, choose, refusal, results_of, spread_of
from twseismic.model.ranges import Range, Spread
from twseismic.model.result import Result


@frozen
class Baseline:
    """What the ratios are taken to."""

    edition: str | None
    """An edition's id; or, before 1997, the year of the rules then in force. Two are joined as in `1997/1999`."""
    basis: str
    """`permit_date`, `original_coefficient` or `oldest_shown`."""
    candidates: tuple[Outcome, ...] = ()
    """An outcome for each direction and each edition that the building may have been designed to."""
    coefficient: float | None = None

    @property
    def outcomes(self) -> Mapping[str | None, Outcome]:
        """By direction. It is empty where the rules are not held, or the permit's year leaves the edition open."""
        return {each.direction: each for each in self.candidates if each.edition == self.edition}

    @property
    def is_lacking(self) -> bool:
        """Whether the building is older than every edition, and its original V/W is not given."""
        return not self.candidates and not self.coefficient and self.basis == "permit_date"


@frozen(repr=False)
class Comparison(Displayed):
    building: Building
    outcomes: tuple[Outcome, ...]
    as_designed: Baseline
    notes: tuple[Note, ...]
    """On the comparison itself. Each result has notes of its own."""

    @property
    def results(self) -> list[Result]:
        return [outcome for outcome in self.outcomes if isinstance(outcome, Result)]

    @property
    def skipped(self) -> list[Skipped]:
        return [outcome for outcome in self.outcomes if isinstance(outcome, Skipped)]

    def ratio(self, result: Outcome) -> float | None:
        """Its design force over the as-designed one, where that is one known number."""
        span = self.ratio_range(result)
        return span[0] if span and span[0] == span[1] else None

    def ratio_range(self, result: Outcome, *, at_yield: bool = False) -> Range | None:
        """The least and greatest ratio, over all that is unknown. `at_yield` compares alpha_y V."""
        ratios = self.ratios(result, at_yield)
        return ratios.range if ratios else None

    def would_narrow(self, result: Outcome) -> str | None:
        """The input that would narrow the range of its ratio most; or, if that is no range, that of its force."""
        spreads = self.ratios(result, False), spread_of(result, _force)
        return next((spread.would_narrow for spread in spreads if spread and spread.would_narrow), None)

    def ratios(self, outcome: Outcome, at_yield: bool) -> Spread | None:
        """The ratio in every scenario, each with the same site in both editions."""
        if coefficient := self.as_designed.coefficient:
            return None if at_yield else spread_of(outcome, lambda values: _force(values) / (coefficient * values["W"]))
        figure = _force_at_yield if at_yield else _force
        bases = [each for each in self.as_designed.candidates if each.direction == outcome.direction]
        force, ratios = spread_of(outcome, figure), []
        for base in bases:
            if not (force and (divisor := spread_of(base, figure)) and divisor.range[0]):
                return None
            found = force.over(divisor).figures if base != outcome else [(each, 1.0) for each, _ in force.figures]
            which = {"permit_date": base.edition} if len(bases) > 1 else {}
            ratios += [({**scenario, **which}, ratio) for scenario, ratio in found]
        return Spread(tuple(ratios)) if ratios and force and force.range[0] else None

    def explain(self) -> list[Explanation]:
        """From the as-designed result to each other one; where that is no single result, from the oldest.

        A building from before 1997 with no original V/W has none, as a factor could be taken for its ratio.
        """
        explanations = []
        for direction in () if self.as_designed.is_lacking else self.building.directions:
            results = [each for each in self.results if each.direction == direction and _can_be_explained(each)]
            base = self.as_designed.outcomes.get(direction)
            for old in [base] if isinstance(base, Result) and _can_be_explained(base) else results[:1]:
                explanations += [explain(self.building, old, new) for new in results if new.edition != old.edition]
        return explanations

    def factors_to_show(self) -> list[Explanation]:
        """The explanations for a reader. Beside a ratio to the original V/W, those from an edition would mislead."""
        return [] if self.as_designed.coefficient else self.explain()

    @property
    def alpha_y_differs(self) -> bool:
        return _alpha_y_differs([*self.outcomes, *self.as_designed.candidates])

    def __repr__(self) -> str:
        return f"<Comparison of {self.results}, {len(self.skipped)} skipped>"


def compare(
    building: Building | Mapping[str, Any], editions: Iterable[str | int] | str | None = None, *, strict: bool = False
) -> Comparison:
    """An edition that lacks data is skipped, with its range if it has one.

    Raises `InputError` for a wrong input, or where nothing is left.
    """
    return compare_over(UNKNOWNS, building if isinstance(building, Building) else Building(building), editions, strict)


def compare_over(
    unknowns: Sequence[Unknown], building: Building, editions: Iterable[str | int] | str | None, strict: bool
) -> Comparison:
    """`compare`, where only these inputs may be unknown."""

    @cache
    def outcome_of(id: str, direction: str | None) -> Outcome:
        return attempt(building, edition(id), direction, strict, unknowns)

    chosen = choose(editions)
    outcomes = [outcome_of(each.id, direction) for direction in building.directions for each in chosen]
    # The old editions need no location, so their ranges alone are no answer.
    has_answer = any(isinstance(each, Result) for each in outcomes) or all(
        results_of(each) for each in outcomes if each.edition == chosen[-1].id
    )
    if building.problems() or not has_answer:
        raise refusal(
            building, [each for each in outcomes if isinstance(each, Result) or not each.envelope] or outcomes
        )
    baseline = _baseline(building, outcomes, outcome_of)
    notes = [*_baseline_notes(building, baseline, outcomes), *like_for_like([*baseline.candidates, *outcomes])]
    return Comparison(building, tuple(outcomes), baseline, tuple(dict.fromkeys(notes)))


def error_of_current_edition(building: Building) -> InputError | None:
    """The error under the edition in force. What only other editions lack is shown later, beside the result."""
    try:
        calculate(building, edition())
    except InputError as error:
        return error
    return None


def _force(values: Mapping[str, float]) -> float:
    return values["V_design"]


def _force_at_yield(values: Mapping[str, float]) -> float:
    return values["V_design"] * values["alpha_y"]


def _can_be_explained(result: Result) -> bool:
    """The factors need the site itself, even where the force is the same on every site that it may be."""
    return bool(result.values.get("V_design")) and not result.tried


def _baseline(
    building: Building, outcomes: Sequence[Outcome], outcome_of: Callable[[str, str | None], Outcome]
) -> Baseline:
    permit, coefficient = building.fact("permit_date"), building.fact(ORIGINAL)
    ids = editions_in_force(permit)
    if not ids and (permit or coefficient):
        return Baseline(designed_under(permit), ORIGINAL if coefficient else "permit_date", (), coefficient)
    exact: list[Outcome] = [each for each in outcomes if isinstance(each, Result)]
    shown = exact or [each for each in outcomes if results_of(each)]
    basis, ids = "permit_date" if ids else "oldest_shown", ids or [choose([each.edition for each in shown])[0].id]
    return Baseline("/".join(ids), basis, tuple(outcome_of(id, way) for id in ids for way in building.directions))


def _baseline_notes(building: Building, baseline: Baseline, outcomes: Sequence[Outcome]) -> Iterator[Note]:
    permit, has_coefficient = building.fact("permit_date"), bool(building.fact(ORIGINAL))
    if permit and not baseline.candidates:
        yield earlier_rules_note(permit, has_coefficient)
    yield from permit_notes(permit, has_coefficient)
    for base in baseline.candidates:
        if base not in outcomes:
            yield from _notes_of_unshown(base)


_NOT_WORKED = Text("its force is not worked out.", "資料不足，未計算其地震力。")


def _notes_of_unshown(base: Outcome) -> Iterator[Note]:
    """The ratios rest on the as-designed edition even where it is not shown."""
    prefix = Text("As designed ({id}): ", "原設計（{id}）：").fill(id=edition_name(base.edition))
    yield from (note.prefixed(prefix) for note in base.notes)
    if isinstance(base, Skipped):
        for problem in base.problems:
            yield Note("limit", _NOT_WORKED, advice=Text(problem.say("en"), problem.say("zh"))).prefixed(prefix)


def _alpha_y_differs(outcomes: Sequence[Outcome]) -> bool:
    values = {(each.direction, each.values.get("alpha_y")) for outcome in outcomes for each in results_of(outcome)}
    return len(values) > len({direction for direction, _ in values})


def like_for_like(outcomes: Sequence[Outcome]) -> Iterator[Note]:
    if _alpha_y_differs(outcomes):
        yield Note("ambiguous", Text(
            "The editions' forces are at different levels, since their αy differ.", "各版之 αy 不同，地震力之基準不一。"
        ), advice=Text("With different alpha_y, compare alpha_y V.", "請比較 αy V。"))  # fmt: skip
    # An item number names different systems in different editions' tables.
    meanings: dict[str, dict[Text, str]] = {}
    for result in (each for outcome in outcomes for each in results_of(outcome)):
        if (system := result.step("system")) and (table := result.rules.tables.get("systems")):
            meanings.setdefault(system.value, {}).setdefault(system_name(system.value, table), result.edition)
    for item, names in meanings.items():
        if len(names) > 1:
            each = [
                Text('"{name}" in {id}', "{id}為「{name}」").fill(name=name, id=edition_name(id))
                for name, id in names.items()
            ]
            yield Note("ambiguous", Text(
                "System {item} is {each}.", "結構系統 {item}：{each}。"
            ).fill(item=item, each=each), advice=Text(
                "If these differ, give each edition its own item.", "若非同一系統，請分別為各版指定項次。"
            ))  # fmt: skip
