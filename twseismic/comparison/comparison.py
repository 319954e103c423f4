"""One building under every edition, against the demand that it was designed for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from attrs import frozen

from twseismic.codes import registry
from twseismic.codes.timeline import EARLIER_RULES, PERMIT_NOTES
from twseismic.codes.working.systems import system_name
from twseismic.comparison.explanation import Explanation, explain
from twseismic.engine import Note, Text
from twseismic.model.building import Building
from twseismic.model.display import Displayed
from twseismic.model.edition import edition
from twseismic.model.outcomes import Outcome, Range, Skipped, attempt, choose, refusal
from twseismic.model.result import Result

ORIGINAL = "original_coefficient"


@frozen
class Baseline:
    """What the ratios are taken to."""

    edition: str | None
    """An edition's id; or, before 1997, the year of the rules then in force."""
    basis: str
    """`permit_date`, `original_coefficient` or `oldest_shown`."""
    outcomes: Mapping[str | None, Outcome]
    """By direction. Empty where the rules are not held."""
    coefficient: float | None = None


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

    def ratio(self, result: Result) -> float | None:
        """Its design force over the as-designed one, where that is known."""
        span = self.ratio_range(result)
        return span[0] if span and span[0] == span[1] else None

    def ratio_range(self, result: Result, *, at_yield: bool = False) -> Range | None:
        """The least and greatest ratio: they differ where the old zone is unknown. `at_yield` compares alpha_y V."""
        force = _force(result, at_yield)
        if self.as_designed.coefficient:
            bases = [] if at_yield or "W" not in result.values else [self.as_designed.coefficient * result.values["W"]]
        else:
            base = self.as_designed.outcomes.get(result.direction)
            bases = [_force(each, at_yield) for each in _results(base)]
        return (force / max(bases), force / min(bases)) if force and bases and all(bases) else None

    def explain(self) -> list[Explanation]:
        """From the as-designed result to each other one; where that is no single result, from the oldest."""
        explanations = []
        for direction in self.building.directions:
            results = [result for result in self.results if result.direction == direction and _force(result, False)]
            base = self.as_designed.outcomes.get(direction)
            for old in [base] if isinstance(base, Result) and _force(base, False) else results[:1]:
                explanations += [explain(self.building, old, new) for new in results if new.edition != old.edition]
        return explanations

    @property
    def alpha_y_differs(self) -> bool:
        return _alpha_y_differs([*self.outcomes, *self.as_designed.outcomes.values()])

    def __repr__(self) -> str:
        return f"<Comparison of {self.results}, {len(self.skipped)} skipped>"


def compare(
    building: Building | Mapping[str, Any], editions: Iterable[str | int] | str | None = None, *, strict: bool = False
) -> Comparison:
    """An edition that lacks data is skipped. Raises `InputError` for a wrong input, or where nothing is left."""
    building = building if isinstance(building, Building) else Building(building)
    chosen = choose(editions)
    outcomes = [attempt(building, each, direction, strict) for direction in building.directions for each in chosen]
    if building.problems() or not (any(isinstance(each, Result) for each in outcomes) or all(map(_results, outcomes))):
        raise refusal(building, [each for each in outcomes if isinstance(each, Result) or not each.by_zone] or outcomes)
    baseline = _baseline(building, outcomes, strict)
    notes = [*_baseline_notes(building, baseline, outcomes), *like_for_like([*baseline.outcomes.values(), *outcomes])]
    return Comparison(building, tuple(outcomes), baseline, tuple(dict.fromkeys(notes)))


def _results(outcome: Outcome | None) -> Sequence[Result]:
    return [outcome] if isinstance(outcome, Result) else outcome.by_zone if outcome else ()


def _force(result: Result, at_yield: bool) -> float:
    return float(result.values.get("V_design", 0) * (result.values.get("alpha_y", 0) if at_yield else 1))


def designed_under(permit: date | None) -> str | None:
    """The id of the edition, or of the earlier rules, in force on that day."""
    if permit and (in_force := registry.in_force_on(permit)):
        return in_force.id
    return next((rules.id for rules in reversed(EARLIER_RULES) if permit and rules.in_force <= permit), None)


def _baseline(building: Building, outcomes: Sequence[Outcome], strict: bool) -> Baseline:
    permit, coefficient = building.fact("permit_date"), building.fact(ORIGINAL)
    in_force = registry.in_force_on(permit) if permit else None
    if not in_force and (permit or coefficient):
        return Baseline(designed_under(permit), ORIGINAL if coefficient else "permit_date", {}, coefficient)
    shown = [outcome for outcome in outcomes if isinstance(outcome, Result)] or outcomes
    id = in_force.id if in_force else choose([outcome.edition for outcome in shown])[0].id
    known = {outcome.direction: outcome for outcome in outcomes if outcome.edition == id}
    by_direction = {way: known.get(way) or attempt(building, edition(id), way, strict) for way in building.directions}
    return Baseline(id, "permit_date" if in_force else "oldest_shown", by_direction)


def _baseline_notes(building: Building, baseline: Baseline, outcomes: Sequence[Outcome]) -> Iterator[Note]:
    yield from permit_notes(building.fact("permit_date"), bool(building.fact(ORIGINAL)))
    for base in baseline.outcomes.values():
        if base not in outcomes:
            yield from _notes_of_unshown(base)


def permit_notes(permit: date | None, has_coefficient: bool) -> Iterator[Note]:
    in_force = registry.in_force_on(permit) if permit else None
    if permit and not in_force:
        yield _before_the_code(permit, has_coefficient)
    if has_coefficient and not in_force:
        yield Note("limit", Text(
            "The original V/W is used as given. The ratios mean something only if it is at the same αy.",
            "原設計橫力係數依給定值採用；其 αy 須與本比較相同，比值才有意義。",
        ))  # fmt: skip
    elif has_coefficient:
        yield Note("ambiguous", Text(
            "The given original V/W is not used: the permit falls under the {id} edition, whose formulas are held.",
            "建照日期適用已收錄之 {id} 年版，故未採用給定之原設計橫力係數。",
        ).fill(id=designed_under(permit)))  # fmt: skip
    yield from (note for begins, ends, note in PERMIT_NOTES if permit and begins <= permit < ends)


_NOT_WORKED = Text("its force is not worked out.", "資料不足，未計算其地震力。")


def _notes_of_unshown(base: Outcome) -> Iterator[Note]:
    """The ratios rest on the as-designed edition even where it is not shown."""
    prefix = Text("As designed ({id}): ", "原設計（{id}）：").fill(id=base.edition)
    if isinstance(base, Result):
        yield from (note.prefixed(prefix) for note in base.notes)
    else:
        for problem in base.problems:
            yield Note("limit", _NOT_WORKED, advice=Text(problem.say("en"), problem.say("zh"))).prefixed(prefix)


def _before_the_code(permit: date, has_coefficient: bool) -> Note:
    rules = {each.id: each for each in EARLIER_RULES}.get(designed_under(permit) or "")
    wording = (
        Text(
            "The permit of {day} falls under {title} ({order}), whose formulas are not held.",
            "{day} 之建照適用 {title}（{order}），其公式未收錄。",
        ).fill(day=permit, title=rules.title, order=rules.order)
        if rules
        else Text(
            "The permit of {day} is older than the first seismic rules, of {first}. No formulas are held for it.",
            "{day} 之建照早於 {first} 施行之首部耐震規定，沒有可用之公式。",
        ).fill(day=permit, first=EARLIER_RULES[0].in_force)
    )
    advice = Text(
        "For a ratio, give original_coefficient: V/W from the original calculation sheet.",
        "如需比值，請填 original_coefficient（原結構計算書之 V/W）。",
    )
    return Note("limit", wording, advice=None if has_coefficient else advice)


def _alpha_y_differs(outcomes: Sequence[Outcome]) -> bool:
    values = {(each.direction, each.values.get("alpha_y")) for outcome in outcomes for each in _results(outcome)}
    return len(values) > len({direction for direction, _ in values})


def like_for_like(outcomes: Sequence[Outcome]) -> Iterator[Note]:
    if _alpha_y_differs(outcomes):
        yield Note("ambiguous", Text(
            "The editions' forces are at different levels, since their αy differ.", "各版之 αy 不同，地震力之基準不一。"
        ), advice=Text("With different alpha_y, compare alpha_y V.", "請比較 αy V。"))  # fmt: skip
    # An item number names different systems in different editions' tables.
    meanings: dict[str, dict[Text, str]] = {}
    for result in (each for outcome in outcomes for each in _results(outcome)):
        if (system := result.step("system")) and (table := result.rules.tables.get("systems")):
            meanings.setdefault(system.value, {}).setdefault(system_name(system.value, table), result.edition)
    for item, names in meanings.items():
        if len(names) > 1:
            each = [
                Text('"{name}" in {id}', "{id} 版為「{name}」").fill(name=name, id=id) for name, id in names.items()
            ]
            yield Note("ambiguous", Text(
                "System {item} is {each}.", "結構系統 {item}：{each}。"
            ).fill(item=item, each=each), advice=Text(
                "If these differ, give each edition its own item.", "若非同一系統，請分別為各版指定項次。"
            ))  # fmt: skip
