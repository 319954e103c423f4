"""A checked formula as unevaluated sympy that keeps the printed code's layout.

sympy's own nodes would print 0.70 as 0.7, sort the arguments of `Max` and `And`, and split `0.3 < x < 0.8`.
"""

from __future__ import annotations

import ast
from typing import Any

import sympy
from sympy.core.symbol import Str

from twseismic.engine.declarations.compiler import compile_for_case
from twseismic.engine.declarations.operations import CONSTANTS

_OPERATORS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}


class Literal(sympy.Symbol):
    """A number, constant, truth value or text, exactly as it was written."""


class Call(sympy.Expr):
    """A name, then the arguments in their written order: a function, `table.column`, `and`, `or` or `not`."""

    is_commutative = True


class Chain(sympy.Expr):
    """Operands with a comparison between each pair."""

    is_commutative = True


_MADE_FROM: dict[sympy.Expr, ast.expr] = {sympy.S.NegativeOne: ast.Constant(-1)}


def value_of(part: sympy.Expr, scope: Any = None) -> Any:
    """Of a name, a call or an exponent in a tree that `to_sympy` made."""
    return compile_for_case(_MADE_FROM[part])(scope)


def to_sympy(node: ast.expr, source: str) -> sympy.Expr:
    expression = _convert(node, source)
    _MADE_FROM[expression] = node
    return expression


def _convert(node: ast.expr, source: str) -> sympy.Expr:
    def convert(child: ast.expr) -> sympy.Expr:
        return to_sympy(child, source)

    match node:
        case ast.Constant():
            return Literal(ast.get_source_segment(source, node))
        case ast.Name(name) if name in CONSTANTS:
            return Literal(name)
        case ast.Name() | ast.Attribute():
            return sympy.Symbol(ast.unparse(node))
        case ast.BinOp(left, ast.Add(), right):
            return sympy.Add(convert(left), convert(right), evaluate=False)
        case ast.BinOp(left, ast.Sub(), right):
            return sympy.Add(convert(left), sympy.Mul(-1, convert(right), evaluate=False), evaluate=False)
        case ast.BinOp(left, ast.Mult(), right):
            return sympy.Mul(convert(left), convert(right), evaluate=False)
        case ast.BinOp(left, ast.Div(), right):
            return sympy.Mul(convert(left), sympy.Pow(convert(right), -1, evaluate=False), evaluate=False)
        case ast.BinOp(left, ast.Pow(), right):
            return sympy.Pow(convert(left), convert(right), evaluate=False)
        case ast.UnaryOp(ast.USub(), operand):
            return sympy.Mul(-1, convert(operand), evaluate=False)
        case ast.UnaryOp(ast.Not(), operand):
            return Call(Str("not"), convert(operand))
        case ast.BoolOp(operator, operands):
            return Call(Str(type(operator).__name__.lower()), *map(convert, operands))
        case ast.Call(function, arguments):
            return Call(Str(ast.unparse(function)), *map(convert, arguments))
        case ast.Compare(first, operators, others):
            parts = [convert(first)]
            for comparison, other in zip(operators, others, strict=True):
                parts += [Str(_OPERATORS[type(comparison)]), convert(other)]
            return Chain(*parts)
    raise AssertionError(f"The whitelist let {ast.dump(node)} through")
