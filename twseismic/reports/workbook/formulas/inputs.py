"""The cells that a user may change, and the test that each is within its range."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from attrs import define, field

from twseismic.documents.style import Style
from twseismic.engine import Choice, Domain, InputError, Number, Text
from twseismic.engine.text import figure
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.terms import SheetCell, Term, call, fill, literal, reference
from twseismic.reports.workbook.formulas.values import Encoding


@define(eq=False, kw_only=True)
class InputCells:
    """One input: a single cell, or one for each row. Editions and directions that agree on it share it."""

    name: str
    label: Text
    domain: Domain
    """Of one cell."""
    value: Any
    style: Style
    direction: str | None = None
    rows: str = ""
    word: str | None = None
    """What may stand in place of a number. An empty word lets the cell be blank."""
    remarks: list[Text] = field(factory=list)
    editions: list[str] = field(factory=list)
    encoding: Encoding = field(init=False)
    cells: list[SheetCell] = field(init=False)
    originals: list[SheetCell] = field(init=False)
    """A copy of the values as they were written."""
    changes: SheetCell = field(init=False)
    """How many of the cells differ from that copy."""

    def __attrs_post_init__(self) -> None:
        self.encoding = Encoding.of(self.domain, self.style)
        shown = [self.encoding.shown(each) for each in (self.value if self.rows else [self.value])]
        self.cells = [SheetCell(each, is_input=True) for each in shown]
        self.originals = [SheetCell(each) for each in shown]
        self.changes = SheetCell(0, fill("SUMPRODUCT(--({}<>{}))", reference(*self.cells), reference(*self.originals)))

    @property
    def options(self) -> list[Any]:
        return [self.encoding.shown(each) for each in self.domain.options] if isinstance(self.domain, Choice) else []

    @property
    def _bounds(self) -> list[tuple[str, float]]:
        assert isinstance(self.domain, Number)
        bounds = {">": self.domain.above, ">=": self.domain.least, "<=": self.domain.most}
        return [(sign, self.encoding.shown(bound)) for sign, bound in bounds.items() if math.isfinite(bound)]

    @property
    def _is_whole(self) -> bool:
        """A domain says so only by refusing a fraction that is within its bounds."""
        if isinstance(self.domain, Number) and self.domain.admits(fraction := self.domain.least + 0.5):
            try:
                self.domain.read(fraction)
            except InputError:
                return True
        return False

    def admits(self, cells: Term) -> Term:
        """It is 1 for each cell that holds an allowed value, and 0 for any other."""
        if self.options:
            return terms.joined("+", [terms.shows(cells, each).within(terms.ATOM) for each in self.options], terms.SUM)
        tests = [fill(f"({{}}{sign}{{}})", cells, literal(bound)) for sign, bound in self._bounds]
        tests += [fill("({}=INT({}))", cells, cells)] * self._is_whole
        number = terms.joined("*", [call("ISNUMBER", cells), *(tests or [literal(1)])])
        return number if self.word is None else fill("{}+({})", number, terms.shows(cells, self.word))

    @property
    def allowed(self) -> str:
        """What the cell takes, in words."""
        style = self.style
        if self.options:
            if self.encoding.words:
                return style.pick("choose from the list", "由清單選擇")
            words = [f"{each} = {style.say(self.domain.words.get(each, each))}" for each in self.options]
            return style.say(words)
        forms = {">": Text("above {x}", "大於 {x}"), ">=": Text("at least {x}", "不小於 {x}")}
        limits = [forms.get(sign, Text("at most {x}", "不大於 {x}")).fill(x=figure(x)) for sign, x in self._bounds]
        limits += [Text("a whole number", "整數")] * self._is_whole
        if self.word is not None:
            limits += [Text('or "{x}"', "或填「{x}」").fill(x=self.word) if self.word else Text("or blank", "或留白")]
        return style.say(limits)


@define
class WorkbookInputs:
    """Every input of the workbook. While one is out of its range, no formula that reads an input gives a value."""

    style: Style
    out_of_range: SheetCell = field(init=False)
    """The number of such cells."""
    _known: dict[tuple[str, str | None, Any], InputCells] = field(factory=dict)

    def __attrs_post_init__(self) -> None:
        self.out_of_range = SheetCell(0, name=self.style.pick("inputs_out_of_range", "輸入錯誤數"))

    def shared(self, wanted: InputCells, edition: str) -> InputCells:
        found = self._known.setdefault((wanted.name, wanted.direction, wanted.value), wanted)
        found.editions = [*dict.fromkeys([*found.editions, edition])]
        found.remarks = [*dict.fromkeys([*found.remarks, *wanted.remarks])]
        return found

    def cell(self, value: Any, formula: Term) -> SheetCell:
        """Pasting gets past Excel's own validation, so a formula that reads an input tests the inputs too."""
        if any(cell.is_input for cell in formula.cells):
            formula = fill("IF({}=0,{},NA())", reference(self.out_of_range), formula)
        return SheetCell(value, formula if formula.cells or formula.varies else None)

    def close(self, read: set[SheetCell]) -> list[InputCells]:
        """The inputs that these cells include. Only they are shown, and only they count towards `out_of_range`."""
        used = [each for each in self._known.values() if not read.isdisjoint(each.cells)]
        counts = [fill("SUMPRODUCT(1-({}))", each.admits(reference(*each.cells))) for each in used]
        self.out_of_range.formula = terms.unless_error(terms.joined("+", counts), 1) if used else None
        return used


def any_changed(inputs: Iterable[InputCells]) -> Term:
    counts: Sequence[Term] = [reference(each.changes) for each in inputs]
    return terms.unless_error(fill("{}>0", terms.joined("+", counts)), True) if counts else literal(False)
