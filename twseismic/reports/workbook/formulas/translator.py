"""Translates a formula's syntax into a spreadsheet's. What no input can change is decided here, as the engine would."""

from __future__ import annotations

import ast
import math
import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, Protocol

from attrs import evolve, frozen

from twseismic.engine import InputError
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.operations import ACROSS_ROWS, CONSTANTS, FUNCTIONS, at_most, equal
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.terms import (
    ATOM,
    COMPARISON,
    NO_VALUE,
    POWER,
    PRODUCT,
    SUM,
    CannotFollow,
    Term,
    call,
    fill,
    literal,
)

_OPERATORS: dict[type, tuple[str, int, Callable[[Any, Any], Any]]] = {
    ast.Add: ("+", SUM, operator.add),
    ast.Sub: ("-", SUM, operator.sub),
    ast.Mult: ("*", PRODUCT, operator.mul),
    ast.Div: ("/", PRODUCT, operator.truediv),
    ast.Pow: ("^", POWER, math.pow),
}
EXCEL_FUNCTIONS = {
    **{name: name.upper() for name in ("sqrt", "ln", "log10", "exp", "abs", "sin", "cos", "tan", "atan", "min", "max")},
    "gamma": "_xlfn.GAMMA",
}


@frozen
class RowSpan:
    """The rows that a formula is about: one, or several at once inside a sum."""

    rows: str
    indices: range
    is_range: bool = False


class SheetScope(Protocol):
    def read(self, name: str, span: RowSpan | None) -> Term:
        """A symbol, a field of rows, or a check's verdict."""

    def given(self, name: str, span: RowSpan | None) -> Term: ...

    def rows_of(self, name: str) -> RowSpan | None:
        """All the rows that a symbol is, or has a value for."""

    def look_up(self, node: ast.Call, arguments: Sequence[Term], subject: str, span: RowSpan | None) -> Term: ...


@frozen
class Translator:
    """It raises `InputError` where the engine has no value whatever the inputs, and `CannotFollow`."""

    scope: SheetScope
    subject: str
    """The symbol that is being defined."""
    span: RowSpan | None = None

    def formula(self, formula: Formula) -> Term:
        return self.term(formula.syntax)

    def term(self, node: ast.expr) -> Term:
        match node:
            case ast.Constant(value):
                return literal(value)
            case ast.Name(name) if name in CONSTANTS:
                return literal(CONSTANTS[name])
            case ast.Name() | ast.Attribute():
                return self.scope.read(ast.unparse(node), self.span)
            case ast.BinOp(left, operation, right):
                return _arithmetic(self.term(left), operation, self.term(right))
            case ast.UnaryOp(ast.USub(), operand):  # Excel reads -x^2 as (-x)^2.
                return _folded(
                    fill("-{}", (term := self.term(operand)).within(ATOM), precedence=SUM), operator.neg, term
                )
            case ast.Call(ast.Name(function), arguments) if function in ACROSS_ROWS:
                return self._across(function, *arguments)
            case _ if self.span and self.span.is_range:
                return self._in_a_range(node)
            case ast.UnaryOp(ast.Not(), operand):
                return _negated(self.term(operand))
            case ast.BoolOp(joint, operands):
                return self._logic(isinstance(joint, ast.And), operands)
            case ast.Compare(first, signs, others):
                sides = [self.term(each) for each in (first, *others)]
                tests = [_comparison(*each) for each in zip(sides, signs, sides[1:], strict=False)]
                return _folded(call("AND", *tests), lambda *each: all(each), *tests) if tests[1:] else tests[0]
            case ast.Call(ast.Name("given"), [symbol]):
                return self.scope.given(ast.unparse(symbol), self.span)
            case ast.Call(ast.Name("count"), [counted]):
                return self._count(counted)
            case ast.Call(ast.Name(function), arguments) if function in EXCEL_FUNCTIONS:
                each = [self.term(argument) for argument in arguments]
                return _folded(call(EXCEL_FUNCTIONS[function], *each), FUNCTIONS[function], *each)
            case ast.Call(ast.Attribute(), arguments):
                return self.scope.look_up(node, [self.term(each) for each in arguments], self.subject, self.span)
        raise CannotFollow

    def _in_a_range(self, node: ast.expr) -> Term:
        """Only arithmetic works row by row on a range: MAX or IF would take the range whole."""
        if self._rows_in(node):
            raise CannotFollow
        return evolve(self, span=None).term(node)

    def _logic(self, is_and: bool, operands: Sequence[ast.expr]) -> Term:
        if len(operands) == 1:
            return self.term(operands[0])
        goes_on, settled = lambda: self._logic(is_and, operands[1:]), lambda: literal(not is_and)
        return terms.conditional(self.term(operands[0]), *((goes_on, settled) if is_and else (settled, goes_on)))

    def _count(self, counted: ast.expr) -> Term:
        if rows := self.scope.rows_of(ast.unparse(counted)):
            return literal(len(rows.indices))
        if not (series := self.term(counted)).varies:
            return literal(len(series.known))
        counts = [fill("({}<>{})", terms.reference(cell), literal(terms.ABSENT)) for cell in series.cells]
        return terms.joined("+", [literal(0), *counts], SUM)

    def _rows_in(self, node: ast.expr) -> RowSpan | None:
        found = (self.scope.rows_of(each.id) for each in ast.walk(node) if isinstance(each, ast.Name))
        return next(filter(None, found), None)

    def _across(self, function: str, node: ast.expr, step: ast.expr | None = None) -> Term:
        whole = self.scope.rows_of(self.span.rows) if self.span else self._rows_in(node)
        if not whole or (self.span and self.span.is_range):
            raise CannotFollow
        here, indices = self.span.indices[0] if self.span else 0, whole.indices
        if function in ("above", "below"):
            at = here + (ast.literal_eval(step) if step else 1) * (1 if function == "above" else -1)
            if at not in indices:
                raise InputError([])
            return evolve(self, span=RowSpan(whole.rows, indices[at : at + 1])).term(node)
        indices = {"sum_up": indices[here:], "sum_down": indices[: here + 1]}.get(function, indices)
        term = evolve(self, span=RowSpan(whole.rows, indices, is_range=True)).term(node)
        extreme = {"largest": "MAX", "least": "MIN"}.get(function)
        if not self._rows_in(node):
            total = term if extreme else _arithmetic(literal(len(indices)), ast.Mult(), term)
            return total if total.varies else literal(total.known)
        if len(term.parts) == 1:
            return call(extreme or "SUM", term)
        return call("SUMPRODUCT", call(extreme, term) if extreme else term)  # It makes no array formula needed.


def _folded(term: Term, function: Callable[..., Any], *operands: Term) -> Term:
    """The term as it was written, and with its value if those of its operands are known."""
    if not any(each.varies for each in operands):
        with suppress(ArithmeticError, ValueError):
            value = function(*(each.known for each in operands))
            return (
                literal(value) if any(each.parts == NO_VALUE.parts for each in operands) else evolve(term, known=value)
            )
    return term


def _arithmetic(left: Term, operation: ast.operator, right: Term) -> Term:
    if isinstance(operation, ast.Div) and left == right:  # A check may hold a value against its own source.
        return literal(1)
    sign, precedence, function = _OPERATORS[type(operation)]
    sides = [left.within(ATOM if precedence == POWER else precedence), right.within(precedence + 1)]
    return _folded(terms.joined(sign, sides, precedence), function, left, right)


def _negated(test: Term) -> Term:
    return _folded(call("NOT", test), operator.not_, test)


def _comparison(left: Term, sign: ast.cmpop, right: Term) -> Term:
    if isinstance(sign, ast.Eq | ast.NotEq):
        test = _folded(_equality(left, right), equal, left, right)
        return test if isinstance(sign, ast.Eq) else _negated(test)
    low, high = (left, right) if isinstance(sign, ast.Lt | ast.LtE) else (right, left)
    if isinstance(sign, ast.LtE | ast.GtE):
        return _folded(terms.not_above(low, high), at_most, low, high)
    test = fill("{}+{}<{}", low.within(SUM), terms.margin(low, high), high.within(SUM), precedence=COMPARISON)
    return _folded(test, lambda less, more: not at_most(more, less), low, high)


def _equality(left: Term, right: Term) -> Term:
    for one, other in ((left, right), (right, left)):
        if not other.varies and not isinstance(other.known, float):
            return terms.shows(one, one.words.get(other.known, other.known))
    if left.words != right.words:
        raise CannotFollow
    if left.words or COMPARISON in (left.precedence, right.precedence):
        return terms.joined("=", [left.within(SUM), right.within(SUM)], COMPARISON)
    difference = _arithmetic(left, ast.Sub(), right)
    return fill("ABS({})<={}", difference, terms.margin(left, right), precedence=COMPARISON)
