"""Compiles a formula to terms for columns. Equal subexpressions become one object, even across formulas."""

from __future__ import annotations

import ast
from functools import cache, reduce
from typing import Any

from attrs import frozen

from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.operations import CONSTANTS

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^", ast.And: "and", ast.Or: "or"}


@frozen(eq=False)
class Term:
    """`kind` is an operator or a function, or else `constant`, `symbol`, `given` or `table`, which have a `subject`."""

    kind: str
    subject: Any
    operands: tuple[Term, ...]


@cache
def term(kind: str, *operands: Term, subject: Any = None) -> Term:
    return Term(kind, subject, operands)


@cache
def compile_for_columns(formula: Formula) -> Term:
    """The formula must not span rows: columns leave those to the interpreter."""
    return _convert(formula.syntax)


def _convert(node: ast.expr) -> Term:
    match node:
        case ast.Constant(value):
            return term("constant", subject=float(value) if isinstance(value, int) else value)
        case ast.Name(name):
            return term("constant", subject=CONSTANTS[name]) if name in CONSTANTS else term("symbol", subject=name)
        case ast.Call(ast.Name("given"), [ast.Name(name)]):
            return term("given", subject=name)
        case ast.Call(ast.Attribute(ast.Name(table), column), arguments):
            return term("table", *map(_convert, arguments), subject=(table, column))
        case ast.Call(ast.Name(function), arguments):
            return term(function, *map(_convert, arguments))
        case ast.BinOp(left, operator, right):
            return term(_OPERATORS[type(operator)], _convert(left), _convert(right))
        case ast.UnaryOp(operator, operand):
            return term("not" if isinstance(operator, ast.Not) else "negative", _convert(operand))
        case ast.BoolOp(operator, operands):
            return _joined(_OPERATORS[type(operator)], [*map(_convert, operands)])
        case ast.Compare(first, operators, others):
            sides = [*map(_convert, [first, *others])]
            return _joined("and", [*map(_compare, sides, operators, sides[1:])])
    raise AssertionError(f"The whitelist let {ast.dump(node)} through")


def _joined(kind: str, operands: list[Term]) -> Term:
    return reduce(lambda left, right: term(kind, left, right), operands)


def _compare(left: Term, operator: ast.cmpop, right: Term) -> Term:
    """Uses only `<=` and `==`, so that the two cases on either side of a boundary share one comparison."""
    if isinstance(operator, ast.GtE | ast.Lt):
        left, right = right, left
    test = term("==" if isinstance(operator, ast.Eq | ast.NotEq) else "<=", left, right)
    return term("not", test) if isinstance(operator, ast.Lt | ast.Gt | ast.NotEq) else test
