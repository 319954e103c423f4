"""Builds the result of one of the eleven checks from its figures and the reviewer's answer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from attrs import define, field, frozen

from twseismic.assessment.inputs.building import ReviewAnswer
from twseismic.assessment.inputs.members import in_usual_units
from twseismic.assessment.method_run import MethodRun, with_file_keys
from twseismic.codes.ncree import checks, verdict
from twseismic.codes.ncree.ranges import Range
from twseismic.engine import InputError, Note, Problem, Text
from twseismic.engine.declarations.criteria import NOT_CHECKED
from twseismic.engine.declarations.formula import parse

_RANGES = {each.name: each for each in (*checks.RANGES, *verdict.CRITERIA)}


@frozen
class RangeResult:
    """A value against its range. `where` is the storey or the member; `against` is what the range is drawn around."""

    rule: Range
    where: str
    status: str
    value: float
    low: float | None
    high: float | None
    against: float | None
    unit: str
    caption: Text | None = None
    """`where` for a reader, if that names a key."""


@frozen
class CheckResult:
    number: int
    status: str
    computed: str
    """The status before the reviewer's answer."""
    figures: Sequence[RangeResult]
    values: Mapping[str, tuple[float, str]]
    """Figures that are shown, with their units, but held to no range."""
    notes: Sequence[Note]
    problems: Sequence[Problem]
    """What was not compared, and why."""
    answer: ReviewAnswer | None

    @property
    def title(self) -> Text:
        return checks.TITLES[self.number]

    @property
    def remarks(self) -> list[Text]:
        return [note.text for note in self.notes]

    @property
    def needs(self) -> tuple[str, ...]:
        return InputError(self.problems).keys


def measure(run: MethodRun, name: str, where: str = "", unit: str | None = None, **known: float) -> RangeResult:
    """Compare a figure with the range of this name. Raises `InputError` where an input is missing."""
    rule, trial = _RANGES[name], run.supposing(**known) if known else run.current
    if (finding := trial[name]).verdict == NOT_CHECKED:
        raise InputError(finding.problems)
    unit = rule.unit if unit is None else unit
    sides = [
        float(parse(each).on_case(trial)) if each else None
        for each in (rule.subject, rule.low, rule.high, rule.against)
    ]
    value, low, high, against = (in_usual_units(each, unit)[0] for each in sides)
    return RangeResult(rule, where, finding.verdict, value, low, high, against, in_usual_units(None, unit)[1])


@define
class CheckBuilder:
    """Collects the figures, remarks and missing inputs of one check."""

    run: MethodRun
    figures: list[RangeResult] = field(factory=list)
    values: dict[str, tuple[float, str]] = field(factory=dict)
    remarks: list[Text | Note] = field(factory=list)
    problems: list[Problem] = field(factory=list)
    doubted: bool = False
    incomplete: bool = False

    def compare(self, name: str, where: str = "", unit: str | None = None, **known: Any) -> None:
        self.figures.append(measure(self.run, name, where, unit, **known))

    def show(self, *names: str) -> None:
        symbols = self.run.rules.symbols
        self.values |= {name: (self.run[name], symbols[name].unit) for name in names if self.run.get(name) is not None}

    def doubt(self, en: str, zh: str, advice: Text | None = None, **values: object) -> None:
        self.remarks.append(Note("ambiguous", Text(en, zh).fill(**values), advice=advice))
        self.doubted = True

    @contextmanager
    def part(self, *, essential: bool) -> Iterator[None]:
        """Where an input is lacking the other parts go on. The check cannot pass without an essential one."""
        try:
            yield
        except InputError as error:
            self.problems += with_file_keys(error.problems)
            self.incomplete |= essential

    def verdict(self, number: int, answer: ReviewAnswer | None) -> CheckResult:
        statuses = {each.status for each in self.figures} | ({"review"} if self.doubted else set())
        computed = next((each for each in ("fail", "review") if each in statuses), "pass")
        if computed == "pass" and (self.incomplete or not self.figures):
            computed = NOT_CHECKED
        if number in checks.FOR_A_PERSON:
            computed = "review" if computed == "pass" else computed
            if not answer:
                text = Text("only the reviewer can judge this. {question}", "須由審查者判斷：{question}")
                self.problems.append(Problem(("review",), text.fill(question=checks.FOR_A_PERSON[number])))
        status = answer.status if answer and computed != "fail" else computed
        problems = InputError(self.problems).problems
        notes = [each if isinstance(each, Note) else Note("limit", each) for each in self.remarks]
        return CheckResult(number, status, computed, self.figures, self.values, notes, problems, answer)


def abridged(names: Sequence[str], most: int = 8) -> list[str]:
    return [*names[:most], *(["…"] if names[most:] else [])]
