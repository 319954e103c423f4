"""One edition's calculation in one direction, as cells. A symbol gets its cells when a formula first reads it."""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from attrs import define, evolve, field

from twseismic.engine import FLAG, Criterion, Edition, Finding, InputError, PerRow, Provision, Rows
from twseismic.engine.declarations.compiler import compile_for_case
from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.one_case.row_scope import RowScope
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.case_inputs import LIVE_ROWS, MAY_BE_BLANK, CaseInputs
from twseismic.reports.workbook.formulas.cases import OpenCase, open_cases, verdict_of, verdicts, worst_of
from twseismic.reports.workbook.formulas.directions import is_told, told_flag
from twseismic.reports.workbook.formulas.faults import distances_in_reach
from twseismic.reports.workbook.formulas.steps import StepCells, refusal_step
from twseismic.reports.workbook.formulas.tables import TableReading, WorkbookTables, series
from twseismic.reports.workbook.formulas.terms import (
    ABSENT,
    ERROR,
    NO_VALUE,
    CannotFollow,
    SheetCell,
    Term,
    call,
    literal,
    reference,
)
from twseismic.reports.workbook.formulas.translator import RowSpan, Translator
from twseismic.reports.workbook.formulas.values import Encoding


@define(eq=False)
class LiveCalculation:
    inputs: CaseInputs
    tables: WorkbookTables
    directions: Sequence[LiveCalculation] = field(repr=False)
    """Those of every direction under this edition, this one among them."""
    steps: dict[str, StepCells] = field(factory=dict)
    readings: list[TableReading] = field(factory=list)
    _terms: dict[str, list[Term] | Exception] = field(factory=dict)
    """What a formula reads for each symbol: one term, or one for each row."""

    @property
    def rules(self) -> Edition:
        return self.inputs.result.rules

    # What a translator asks.

    def read(self, name: str, span: RowSpan | None = None) -> Term:
        base, _, part = name.partition(".")
        if part and not isinstance(self.rules.symbols[base].domain, Rows):
            if part != "verdict":
                raise CannotFollow
            return self.read(base)
        found, whole = self.resolve(name), self.rows_of(base)
        if not whole:
            return found[0]
        if not span or span.rows != whole.rows:
            raise CannotFollow
        if not span.is_range:
            if (term := found[span.indices[0]]).known is None:
                raise InputError([])
            return term
        cells = [cell for at in span.indices for cell in found[at].cells]
        if len(cells) < len(span.indices) or not of_one_value(self.rules.domain_of(name)).numeric:
            raise CannotFollow
        return self._encoding(name).read(*cells)

    def given(self, name: str, span: RowSpan | None = None) -> Term:
        if "." in name:
            return literal(self._scope(span).given(name))
        return self._optional(name) or literal(self.inputs.run.given(name) or is_told(self.inputs, name))

    def rows_of(self, name: str) -> RowSpan | None:
        domain = self.rules.symbols[name].domain if name in self.rules.symbols else None
        rows = name if isinstance(domain, Rows) else domain.of if isinstance(domain, PerRow) else ""
        if rows and self.inputs.run.has(rows) and rows not in LIVE_ROWS:
            raise CannotFollow
        return RowSpan(rows, range(len(self.inputs.run[rows]))) if rows else None

    def look_up(self, node: ast.Call, arguments: Sequence[Term], subject: str, span: RowSpan | None) -> Term:
        name, _, column = ast.unparse(node.func).partition(".")
        table = self.rules.tables[name]
        is_known = not any(each.varies for each in arguments)
        if is_known and (not table.axis or any(isinstance(each.known, tuple) for each in arguments)):
            return literal(table.look_up(column, *(each.known for each in arguments)))
        if not table.axis:
            lines = self.tables.select(self.rules, table, column, arguments)
            return terms.first_of([(test, reference(*line.values)) for test, line in lines])
        now = [self._now(partial(compile_for_case(each), self._scope(span))) for each in node.args]

        def reading(own: Sequence[Term], values: Sequence[Any]) -> SheetCell:
            self.readings.append(self.tables.reading(self.rules, table, column, subject, own, values))
            return self.readings[-1].value

        if arguments[-1].members is None:
            return reference(reading(arguments, now))
        cells = []
        for at, cell in enumerate(arguments[-1].cells):
            keys = [each.members[at] if each.members else each for each in arguments[:-1]]
            values = [value if key.varies else key.known for key, value in zip(keys, now, strict=False)]
            cells.append(reading([*keys, evolve(reference(cell), members=())], [*values, cell.value]))
        return series([], cells)

    # From a symbol to its cells.

    def resolve(self, name: str) -> list[Term]:
        if name not in self._terms:
            try:
                self._terms[name] = self._resolved(name)
                self._terms[name] = self._unless_refused(name)
            except (InputError, CannotFollow) as error:
                self._terms[name] = error
                self.steps.pop(name, None)
        if isinstance(found := self._terms[name], Exception):
            raise found
        return found

    def _resolved(self, name: str) -> list[Term]:
        run = self.inputs.run
        if self.inputs.faults and name in ("faults_in_reach", "r", "distance_given"):
            return [self._of_the_faults(name)]
        if cells := self.inputs.cells(name):
            found = [cells.encoding.read(cell) for cell in cells.cells]
            if (span := self.rows_of(name.partition(".")[0])) and not cells.rows:
                return self._step(name, found * len(span.indices))
            if not (is_given := self._optional(name)):
                return found
            otherwise = self.inputs.if_blank(name)
            return [call("IF", is_given, found[0], NO_VALUE if otherwise is None else literal(otherwise))]
        if is_told(self.inputs, name):
            return self._step(name, [told_flag(name, self.inputs, self.directions)])
        if provision := self.inputs.replaced.get(name) or (not run.given(name) and self.rules.provisions.get(name)):
            try:
                return self._derived(provision)
            except CannotFollow:
                if run.has(name) and self.inputs.feeding(name):
                    raise
        base, _, part = name.partition(".")
        value = run[base][part] if part else run[name]
        if part or isinstance(value, Finding):
            return [literal(each) for each in value] if part else [literal(value.verdict)]
        if isinstance(domain := self.rules.symbols[name].domain, PerRow):
            return self._step(name, [literal(each) for each in value])
        return self._step(name, [literal(value)]) if domain.numeric else [literal(value)]

    def _derived(self, provision: Provision) -> list[Term]:
        name, whole = provision.name, self.rows_of(provision.name)
        translators = self._translators(name, whole)
        cases = [list(open_cases(provision, each)) for each in translators]
        if len(cases[0]) == 1 and not cases[0][0].conditions and isinstance(cases[0][0].branch.rule, Criterion):
            return [self._judged(name, cases[0][0])]
        values = [[case.value(translator) for case in own] for own, translator in zip(cases, translators, strict=True)]
        if any(all(value == NO_VALUE for value in own) for own in values):
            raise InputError([])
        listed = [*{case.branch: case for own in cases for case in own}.values()]
        listed.sort(key=lambda case: provision.branches.index(case.branch))
        if not any(case.conditions for case in listed):
            return self._step(name, [own[0] for own in values], listed)
        encoding = self._encoding(name)
        written = [[encoding.written(value) for value in own] for own in values]
        if whole or not any(case.branch.role == "law" for case in listed):
            tests = [[case.test for case in own] for own in cases]
            chosen = [terms.first_of([*zip(*each, strict=True)]) for each in zip(tests, written, strict=True)]
            return self._placed(name, chosen, listed)
        numbers = terms.first_of([(case.test, literal(at)) for at, case in enumerate(listed, start=1)])
        taken = self.inputs.workbook.cell(self._now(partial(self._taken, listed)), numbers)
        return self._placed(name, [call("CHOOSE", reference(taken), *written[0])], listed, taken)

    def _taken(self, cases: Sequence[OpenCase]) -> Any:
        holds = (all(each.on_case(self.inputs.run) for each in case.conditions) for case in cases)
        return next((at for at, is_taken in enumerate(holds, start=1) if is_taken), ERROR)

    def _step(self, name: str, found: Sequence[Term], cases: Sequence[OpenCase] = ()) -> list[Term]:
        """A number always gets a cell. Anything else gets one only if an input can change it."""
        domain = of_one_value(self.rules.symbols[name].domain)
        is_number = domain.numeric and domain != FLAG and all(each.parts != NO_VALUE.parts for each in found)
        if not is_number and not any(each.varies for each in found):
            return [literal(each.known) for each in found]
        if not (domain.numeric or self._encoding(name).words):
            raise CannotFollow
        placed = self._placed(name, [self._encoding(name).written(each) for each in found], cases)
        return [evolve(term, known=each.known) for term, each in zip(placed, found, strict=True)]

    def _placed(
        self, name: str, formulas: Sequence[Term], cases: Sequence[OpenCase], taken: SheetCell | None = None
    ) -> list[Term]:
        symbol, encoding, span = self.rules.symbols[name], self._encoding(name), self.rows_of(name)
        if not (encoding.words or of_one_value(symbol.domain).numeric):
            raise CannotFollow
        now = self._now(lambda: self.inputs.run[name], False if is_told(self.inputs, name) else ERROR)
        stored = now if isinstance(now, tuple) else [now] * len(formulas)
        if encoding.is_flag and now == ERROR and not span:  # A situation may be unknown, and yet not be needed.
            cell = self.inputs.workbook.cell(ABSENT, terms.unless_error(formulas[0], ABSENT))
            self.steps[name] = StepCells(symbol, encoding, cell, cases=cases)
            return [call("IF", terms.shows(reference(cell), ABSENT), NO_VALUE, encoding.read(cell))]
        cells = [
            self.inputs.workbook.cell(encoding.shown(value), each) for value, each in zip(stored, formulas, strict=True)
        ]
        self.steps[name] = (
            StepCells(symbol, encoding, None, cells, span.rows, cases)
            if span
            else StepCells(symbol, encoding, cells[0], cases=cases, case=taken)
        )
        return [encoding.read(cell) for cell in cells]

    def _judged(self, name: str, case: OpenCase) -> Term:
        criterion, finding = case.branch.rule, self.inputs.run[name]
        assert isinstance(criterion, Criterion)
        encoding = verdicts(name, criterion, self.inputs.workbook.style)
        by_row: list[SheetCell] = []
        if criterion.over and not self.inputs.run.has(criterion.over):
            formula = literal(encoding.shown(finding.verdict))
        elif criterion.over:
            now = {each.row: each.verdict for each in finding.by_row}
            for row, translator in enumerate(self._translators(name, self.rows_of(criterion.over)), start=1):
                shown = encoding.shown(now.get(row, criterion.met))
                by_row.append(self.inputs.workbook.cell(shown, verdict_of(criterion, translator, encoding)))
            formula = worst_of(by_row, encoding)
        else:
            formula = verdict_of(criterion, Translator(self, name), encoding)
        cell = self.inputs.workbook.cell(encoding.shown(finding.verdict), formula)
        self.steps[name] = StepCells(self.rules.symbols[name], encoding, cell, by_row, criterion.over, [case])
        return encoding.read(cell)

    def _unless_refused(self, name: str) -> list[Term]:
        found, step = self.resolve(name), self.steps.get(name)
        if not (refusals := self.rules.refusals.get(name)):
            return found
        if step and step.value and step.value.formula:  # A check reads the symbol as it would be if unrefused.
            self._terms[name] = [self._unrefused(step, step.value.formula, found[0])]
        tests = []
        for check, _ in refusals:
            test = terms.unless_error(terms.attempted(partial(Translator(self, name).formula, check.when)), False)
            if test.varies:
                self.steps[check.name] = refusal = refusal_step(self.inputs, check, test)
                tests.append(refusal.encoding.read(*refusal.cells))
            elif test.known:
                raise InputError([])
        if tests and name not in self.steps:
            found = self._placed(name, [self._encoding(name).written(each) for each in found], ())
        for cell in self.steps[name].cells if tests else ():
            cell.formula = call("IF", call("OR", *tests), NO_VALUE, cell.formula or literal(cell.value))
        return found

    def _unrefused(self, step: StepCells, formula: Term, term: Term) -> Term:
        """The formula of a step's cell, to be read in place of the cell."""
        sources = [case.value(Translator(self, step.symbol.name)) for case in step.cases if len(step.cases) == 1]
        if sources and not step.cases[0].conditions:
            return sources[0]
        inline = formula.within(terms.ATOM).parts
        return evolve(
            term, parts=tuple(p for part in term.parts for p in ([part] if isinstance(part, str) else inline))
        )

    def _of_the_faults(self, name: str) -> Term:
        if name == "distance_given":  # The source of the near-fault values is the location either way.
            return literal(self.inputs.run[name])
        if name == "faults_in_reach":
            return series([literal(group) for group in self.inputs.faults], self.read("r").cells)
        self.steps |= (steps := distances_in_reach(self.inputs))
        return series([], [cell for step in steps.values() for cell in step.cells])

    def _optional(self, name: str) -> Term | None:
        """Whether the cell is filled, if it is one that may be blank."""
        cells = self.inputs.cells(name) if name in MAY_BE_BLANK else None
        return call("ISNUMBER", reference(*cells.cells)) if cells else None

    def _translators(self, name: str, whole: RowSpan | None) -> list[Translator]:
        spans = [RowSpan(whole.rows, range(at, at + 1)) for at in whole.indices] if whole else [None]
        return [Translator(self, name, span) for span in spans]

    def _scope(self, span: RowSpan | None) -> Any:
        return RowScope(self.inputs.run, span.rows, span.indices[0]) if span else self.inputs.run

    def _encoding(self, name: str) -> Encoding:
        return Encoding.of(self.rules.domain_of(name), self.inputs.workbook.style)

    @staticmethod
    def _now(work_out: Callable[[], Any], otherwise: Any = ERROR) -> Any:
        try:
            return work_out()
        except (ArithmeticError, ValueError):
            return otherwise
