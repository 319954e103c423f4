"""What a workbook holds: for each edition and direction, the cells that its results rest on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from attrs import frozen

from twseismic.documents.style import Style
from twseismic.documents.verdicts import verdict_text
from twseismic.engine import Finding, InputError, Number, Step, Text
from twseismic.engine.declarations.domains import of_one_value
from twseismic.model.result import Result
from twseismic.reports.contents import Contents
from twseismic.reports.outline import EVERYTHING_ELSE
from twseismic.reports.sections import OF_THE_FORCES
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.calculation import LiveCalculation
from twseismic.reports.workbook.formulas.case_inputs import CaseInputs
from twseismic.reports.workbook.formulas.inputs import InputCells, WorkbookInputs, any_changed
from twseismic.reports.workbook.formulas.notes import LiveNote, live_notes
from twseismic.reports.workbook.formulas.steps import StepCells
from twseismic.reports.workbook.formulas.tables import WorkbookTables
from twseismic.reports.workbook.formulas.terms import CannotFollow, SheetCell, literal, precedents
from twseismic.reports.workbook.formulas.values import Encoding

STALE = Text("write anew", "須重新產生")
"""What a result that cannot follow shows, once an input that it rests on has changed."""


@frozen
class FrozenResult:
    """A result that no formula gives. Only a single value is shown."""

    step: Step
    inputs: Sequence[InputCells]
    cell: SheetCell | None


@frozen(slots=False, eq=False)
class WorkbookCase:
    """One edition in one direction."""

    calculation: LiveCalculation
    notes: Sequence[LiveNote]
    lost: Sequence[Step]
    """The results that cannot follow."""

    @classmethod
    def of(cls, calculation: LiveCalculation) -> WorkbookCase:
        lost: list[Step] = []
        for name in calculation.inputs.outputs:
            try:
                with suppress(InputError):
                    calculation.resolve(name)
            except CannotFollow:
                lost += filter(None, [calculation.inputs.result.step(name)])
        return cls(calculation, list(live_notes(calculation)), lost)

    @property
    def result(self) -> Result:
        return self.calculation.inputs.result

    @property
    def roots(self) -> list[SheetCell]:
        steps = filter(None, map(self.calculation.steps.get, self.calculation.inputs.outputs))
        return [*(cell for step in steps for cell in step.cells), *(note.text for note in self.notes)]


@frozen(slots=False)
class WorkbookContents:
    report: Contents
    style: Style
    cases: Sequence[WorkbookCase]
    """The newest edition comes first."""
    tables: WorkbookTables
    used: set[SheetCell]
    """A cell that no result rests on is left out."""
    inputs: Sequence[InputCells]

    @classmethod
    def of(cls, report: Contents, style: Style) -> WorkbookContents:
        tables = WorkbookTables(inputs := WorkbookInputs(style))
        results = report.stated_results
        newest_first = [*dict.fromkeys(each.rules for each in results)][::-1]
        calculations = []
        for rules in sorted(newest_first, key=lambda each: not each.has_come_into_force):
            given: list[CaseInputs] = []
            given += [CaseInputs(report.building, each, inputs, given) for each in results if each.rules is rules]
            directions: list[LiveCalculation] = []
            directions += [LiveCalculation(each, tables, directions) for each in given]
            calculations += directions
        cases = [WorkbookCase.of(each) for each in calculations]
        used = set(precedents((cell for case in cases for cell in case.roots), set()))
        return cls(report, style, cases, tables, used, inputs.close(used))

    @property
    def editions(self) -> dict[str, list[WorkbookCase]]:
        ids = dict.fromkeys(case.result.edition for case in self.cases)
        return {id: [case for case in self.cases if case.result.edition == id] for id in ids}

    def steps(self, case: WorkbookCase) -> dict[str, StepCells]:
        return {name: step for name, step in case.calculation.steps.items() if not self.used.isdisjoint(step.cells)}

    def sections(self, case: WorkbookCase) -> Iterator[tuple[Text, list[StepCells]]]:
        """The sections of the calculation sheet. Each has the steps that it rests on and no earlier one has."""
        steps, seen = self.steps(case), set[SheetCell]()
        owners = {cell: name for name, step in steps.items() for cell in step.cells}
        order = [*(name for name in case.result.rules.provisions if name in steps), *steps]

        def reached(names: Sequence[str], seen: set[SheetCell]) -> dict[str, None]:
            cells = precedents((cell for name in names if name in steps for cell in steps[name].cells), seen)
            return dict.fromkeys(owners[cell] for cell in cells if cell in owners)

        listed, checks = set[str](), [name for name in case.result.checks if name in steps]
        for section in OF_THE_FORCES:
            for part in section.parts:
                wanted = order if EVERYTHING_ELSE in part.results else part.results
                # What only a check needs stays with the checks.
                later = {cell for name in checks if name not in wanted for cell in steps[name].cells} - seen
                needed = reached(wanted, seen | later)
                seen |= later
                names = [name for name in reached([n for n in order if n in needed], seen) if name not in listed]
                seen -= later
                listed.update(names)
                if names and (title := part.title or section.title):
                    yield title, [steps[name] for name in names]

    @cached_property
    def frozen(self) -> dict[WorkbookCase, dict[str, FrozenResult]]:
        def is_shown(step: Step) -> bool:
            return isinstance(step.value, Finding) or isinstance(of_one_value(step.symbol.domain), Number)

        return {
            case: {step.name: self._frozen(case, step) for step in case.lost if is_shown(step)} for case in self.cases
        }

    def _frozen(self, case: WorkbookCase, step: Step) -> FrozenResult:
        inputs = [each for each in case.calculation.inputs.feeding(step.name) if each in self.inputs]
        if isinstance(step.value, tuple):
            return FrozenResult(step, inputs, None)
        if isinstance(step.value, Finding):
            value = self.style.say(verdict_text(step.value.verdict, step.name))
        else:
            value = Encoding.of(step.symbol.domain, self.style).shown(step.value)
        formula = terms.call("IF", any_changed(inputs), literal(self.style.say(STALE)), literal(value))
        return FrozenResult(step, inputs, SheetCell(value, formula if inputs else None))

    def cell(self, case: WorkbookCase, name: str) -> SheetCell | None:
        """The cell that holds a symbol's single value, be it a step, an input or a result that cannot follow."""
        if step := self.steps(case).get(name):
            return step.value
        if name in self.frozen[case]:
            return self.frozen[case][name].cell
        found = case.calculation.inputs.cells(name) if name != "fault_distance" else None
        return found.cells[0] if found and found in self.inputs and not found.rows else None
