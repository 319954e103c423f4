"""The rows of a calculation."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import frozen

from twseismic.engine import FLAG, Check, Symbol, Text
from twseismic.reports.workbook.formulas.case_inputs import CaseInputs
from twseismic.reports.workbook.formulas.cases import OpenCase
from twseismic.reports.workbook.formulas.terms import SheetCell, Term
from twseismic.reports.workbook.formulas.values import Encoding


@frozen(eq=False)
class StepCells:
    """A step has a single value, or one for each of its rows. A check of each storey has both."""

    symbol: Symbol
    encoding: Encoding
    value: SheetCell | None
    by_row: Sequence[SheetCell] = ()
    rows: str = ""
    cases: Sequence[OpenCase] = ()
    case: SheetCell | None = None
    """The number of the case that is taken."""
    remark: Text | None = None

    @property
    def cells(self) -> list[SheetCell]:
        return [*filter(None, [self.value]), *self.by_row]


def refusal_step(inputs: CaseInputs, check: Check, test: Term) -> StepCells:
    """A check that may refuse a value has a row of its own, so that a reader sees why there is an error."""
    style, symbols = inputs.workbook.style, inputs.result.rules.symbols
    encoding = Encoding({True: style.pick("contradictory", "互相矛盾"), False: style.pick("consistent", "一致")})
    cell = inputs.workbook.cell(encoding.shown(inputs.run.holds(check)), encoding.written(test))
    labels = [symbols[name].label for name in check.when.names if inputs.run.has(name)]
    remark = Text("These must agree: {labels}", "下列各項不得互相矛盾：{labels}").fill(labels=labels)
    symbol = Symbol(check.name, "", Text("consistency of the inputs", "輸入資料之一致性"), FLAG, internal=True)
    return StepCells(symbol, encoding, cell, remark=remark)
