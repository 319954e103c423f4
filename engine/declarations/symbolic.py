"""A provision as an ordinary sympy expression, which a user can differentiate, solve and substitute into."""

from __future__ import annotations

import ast
import math
import operator
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any

import sympy
from sympy.core.relational import _eval_is_eq
from sympy.core.symbol import Str

from twseismic.engine.declarations.domains import Series
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch
from twseismic.engine.declarations.rules import Refusal
from twseismic.engine.declarations.tables import Table, TableRow
from twseismic.engine.errors import InputError
from twseismic.engine.text import Text

_LONGEST_TABLE = 60
"""A table with more rows, such as a list of places, stays a named function."""
_NO_FORMULA = Text(
    "this provision is a check or a procedure, not a formula, so it has no expression. Use evaluate for its value.",
    "此項規定是檢核或計算程序，不是公式，因此沒有算式。請以 evaluate 求值。",
)
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.Pow: operator.pow, ast.USub: operator.neg, ast.And: sympy.And, ast.Or: sympy.Or, ast.Not: sympy.Not,
    ast.Lt: sympy.Lt, ast.LtE: sympy.Le, ast.Gt: sympy.Gt, ast.GtE: sympy.Ge, ast.Eq: sympy.Eq, ast.NotEq: sympy.Ne,
}  # fmt: skip
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sqrt": sympy.sqrt, "ln": sympy.log, "abs": sympy.Abs, "sin": sympy.sin, "cos": sympy.cos, "tan": sympy.tan,
    "atan": sympy.atan, "gamma": sympy.gamma, "min": sympy.Min, "max": sympy.Max, "exp": sympy.exp,
    "log10": lambda x: sympy.log(x, 10),
}  # fmt: skip
_OF_A_SERIES = {"min": "least", "max": "largest"}

# sympy leaves `Eq(Str("a"), Str("b"))` undecided. Its documentation of `is_eq` gives this way to decide it.
_eval_is_eq.register(Str, Str)(lambda left, right: left == right)


def provision_expression(edition: Edition, name: str) -> sympy.Basic:
    """The law's own cases for a symbol; or, where the law has none, those of the working."""
    branches = list((edition.law.provisions.get(name) or edition.provisions[name]).branches)
    if not any(isinstance(branch.rule, Formula) for branch in branches):
        raise InputError.of(_NO_FORMULA, name)
    while isinstance(branches[-1].rule, Refusal):  # A `Piecewise` has no value beyond its last case anyway.
        branches.pop()

    def value(branch: Branch) -> sympy.Basic:
        if isinstance(branch.rule, Formula):
            return formula_expression(edition, branch.rule)
        if isinstance(branch.rule, Refusal):
            return sympy.nan
        return sympy.Function(name)(*map(sympy.Symbol, dict.fromkeys(branch.rule.names)))

    return _piecewise(
        (value(branch), sympy.And(*(formula_expression(edition, each) for each in branch.conditions)))
        for branch in branches
    )


def formula_expression(edition: Edition, formula: Formula) -> sympy.Basic:
    def is_series(node: ast.expr) -> bool:
        names = {each.id for each in ast.walk(node) if isinstance(each, ast.Name)} & {*formula.names}
        return any(isinstance(edition.symbols[name].domain, Series) for name in names)

    def convert(node: ast.expr) -> sympy.Basic:
        match node:
            case ast.Constant(value):
                return _constant(value)
            case ast.Name("pi"):
                return sympy.pi
            case ast.Name() | ast.Attribute() | ast.Call(ast.Name("given")):
                return sympy.Symbol(ast.unparse(node))
            case ast.BinOp(left, sign, right):
                return _OPERATORS[type(sign)](convert(left), convert(right))
            case ast.UnaryOp(sign, operand):
                return _OPERATORS[type(sign)](convert(operand))
            case ast.BoolOp(sign, operands):
                return _OPERATORS[type(sign)](*map(convert, operands))
            case ast.Compare(first, signs, others):
                sides = pairwise(map(convert, [first, *others]))
                return sympy.And(*(_OPERATORS[type(sign)](*pair) for sign, pair in zip(signs, sides, strict=True)))
            case ast.Call(ast.Attribute(ast.Name(name), column), arguments):
                if len(edition.tables[name].rows) <= _LONGEST_TABLE and not is_series(node):
                    return _look_up(edition.tables[name], column, [*map(convert, arguments)])
                return sympy.Function(f"{name}.{column}")(*map(convert, arguments))
            case ast.Call(ast.Name(name), arguments) if name in _OF_A_SERIES:
                of_series = sympy.Function(_OF_A_SERIES[name])
                return _FUNCTIONS[name](*(of_series(convert(a)) if is_series(a) else convert(a) for a in arguments))
            case ast.Call(ast.Name(name), arguments):
                return (_FUNCTIONS.get(name) or sympy.Function(name))(*map(convert, arguments))
        raise AssertionError(f"The whitelist let {ast.dump(node)} through")

    return convert(formula.syntax)


def _constant(value: Any) -> sympy.Basic:
    """A decimal becomes the fraction that was written, so that no rounding moves a boundary between cases."""
    if isinstance(value, str):
        return Str(value)
    return sympy.Rational(repr(value)) if isinstance(value, float) and math.isfinite(value) else sympy.sympify(value)


def _piecewise(cases: Iterable[tuple[sympy.Basic, sympy.Basic]]) -> sympy.Basic:
    """It is left unevaluated, or sympy would turn the last condition into an "otherwise" that also takes NaN."""
    possible = [(value, condition) for value, condition in cases if condition is not sympy.false]
    if not possible or possible[0][1] is sympy.true:
        return possible[0][0] if possible else sympy.nan
    return sympy.Piecewise(*possible, evaluate=False)


def _look_up(table: Table, column: str, arguments: Sequence[sympy.Basic]) -> sympy.Basic:
    cases = []
    for key, rows in table.index.items():
        if filled := [row for row in rows if row[column] is not None]:
            matches = sympy.And(*map(sympy.Eq, arguments, map(_constant, key)))
            value = _along_axis(table, column, filled, arguments[-1]) if table.axis else _constant(filled[0][column])
            cases.append((value, matches))
    return _piecewise(cases)


def _along_axis(table: Table, column: str, rows: Sequence[TableRow], position: sympy.Basic) -> sympy.Basic:
    points = [(_constant(row[table.axis]), _constant(row[column])) for row in rows]
    if table.steps_up_to:
        return _piecewise((y, position <= x) for x, y in points)
    (first_x, first_y), (last_x, last_y) = points[0], points[-1]
    lines = [(y0 + (y1 - y0) / (x1 - x0) * (position - x0), position <= x1) for (x0, y0), (x1, y1) in pairwise(points)]
    pieces = [(first_y, position <= first_x), *lines, (last_y, position > last_x)]
    if all(y == first_y for _, y in points):
        return first_y
    # Neighbours on one straight line are one piece. The last stays apart, as its condition has no upper end.
    return _piecewise([*(piece for piece, after in pairwise(pieces[:-1]) if piece[0] != after[0]), *pieces[-2:]])
