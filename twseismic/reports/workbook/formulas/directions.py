"""The flags that one direction's findings raise in the others, such as an irregularity."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from attrs import frozen

from twseismic.codes.symbols import TOLD_ACROSS_DIRECTIONS
from twseismic.engine import FLAG
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.case_inputs import CaseInputs
from twseismic.reports.workbook.formulas.cases import open_cases
from twseismic.reports.workbook.formulas.terms import Term, literal
from twseismic.reports.workbook.formulas.translator import RowSpan, SheetScope, Translator

_FOUND_BY = {told: found for found, told in TOLD_ACROSS_DIRECTIONS.items()}


def is_told(inputs: CaseInputs, name: str) -> bool:
    rules = inputs.result.rules
    return len(inputs.directions) > 1 and _FOUND_BY.get(name) in rules.provisions and rules.domain_of(name) == FLAG


def told_flag(name: str, inputs: CaseInputs, scopes: Sequence[SheetScope]) -> Term:
    """`scopes` are those of `inputs.directions`."""
    found = [
        _OnItsOwn(scope, each).finding(name if each is inputs else _FOUND_BY[name])
        for scope, each in zip(scopes, inputs.directions, strict=True)
    ]
    if any(each.known is True for each in found):
        return literal(True)
    return terms.call("OR", *varying) if (varying := [each for each in found if each.varies]) else literal(False)


@frozen
class _OnItsOwn:
    """A direction before it hears from the others. Afterwards its formulas would be circular."""

    scope: SheetScope
    inputs: CaseInputs

    def finding(self, name: str) -> Term:
        provision = self.inputs.result.rules.provisions.get(name)
        if name in self.inputs.own or not provision:
            return literal(self.inputs.own.get(name, False))
        translator = Translator(self, name)
        cases = [(case.test, case.value(translator)) for case in open_cases(provision, translator)]
        return terms.unless_error(terms.first_of(cases), False)

    def given(self, name: str, span: RowSpan | None) -> Term:
        return literal(name in self.inputs.own) if name in _FOUND_BY else self.scope.given(name, span)

    def read(self, name: str, span: RowSpan | None) -> Term:
        own = self.inputs.own
        return literal(own[name]) if name in _FOUND_BY and name in own else self.scope.read(name, span)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.scope, name)
