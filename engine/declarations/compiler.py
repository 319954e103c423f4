"""Compiles a formula to a Python function of a scope.

A scope provides `scope[name]`, `given`, `field`, `look_up` and `across`. Values are asked for where they are used,
so `given(x) and x > 1` never asks for an absent `x`.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import Any

from twseismic.engine.declarations.operations import ACROSS_ROWS, CONSTANTS, FOR_CASE

_FORMS: dict[type, str] = {
    **{ast.Add: "({} + {})", ast.Sub: "({} - {})", ast.Mult: "({} * {})", ast.Div: "({} / {})"},
    **{ast.Pow: "power({}, {})", ast.USub: "(-{})", ast.And: "({} and {})", ast.Or: "({} or {})", ast.Not: "(not {})"},
}


class Printer:
    """Prints a syntax tree as Python source. A subclass may change how symbols and tables are read."""

    def read(self, name: str) -> str:
        return f"scope[{name!r}]"

    def given(self, name: str) -> str:
        return f"scope.given({name!r})"

    def look_up(self, table: str, column: str, keys: Sequence[str]) -> str:
        return f"scope.look_up({table!r}, {column!r}, {', '.join(keys)})"

    def print(self, node: ast.expr) -> str:
        match node:
            case ast.Constant():
                return ast.unparse(node)
            case ast.Name(name):
                return name if name in CONSTANTS else self.read(name)
            case ast.Attribute(ast.Name(name), field):
                return f"scope.field({name!r}, {field!r})"
            case ast.BinOp(left, operator, right):
                return _FORMS[type(operator)].format(self.print(left), self.print(right))
            case ast.UnaryOp(operator, operand):
                return _FORMS[type(operator)].format(self.print(operand))
            case ast.BoolOp(operator, operands):
                return reduce(_FORMS[type(operator)].format, map(self.print, operands))
            case ast.Compare():
                return reduce(_FORMS[ast.And].format, map(self._compare, _pairs(node)))
            case ast.Call(ast.Name("given"), [symbol]):
                return self.given(ast.unparse(symbol))
            case ast.Call(ast.Attribute(ast.Name(table), column), keys):
                return self.look_up(table, column, [*map(self.print, keys)])
            case ast.Call(ast.Name(function), arguments):
                listed = ", ".join(map(self.print, arguments))
                if function in ACROSS_ROWS:
                    return f"scope.across({function!r}, {_symbols_in(node)!r}, lambda scope: {listed})"
                return f"{function}({listed})"
        raise AssertionError(f"The whitelist let {ast.dump(node)} through")

    def _compare(self, pair: ast.Compare) -> str:
        left, operator, right = pair.left, pair.ops[0], pair.comparators[0]
        if isinstance(operator, ast.GtE | ast.Lt):
            left, right = right, left
        if isinstance(operator, ast.Eq | ast.NotEq):
            is_exact = isinstance(right, ast.Constant) and not isinstance(right.value, float)
            test = ("({} == {})" if is_exact else "equal({}, {})").format(self.print(left), self.print(right))
        else:
            test = f"at_most({self.print(left)}, {self.print(right)})"
        return _FORMS[ast.Not].format(test) if isinstance(operator, ast.Lt | ast.Gt | ast.NotEq) else test


def _pairs(chain: ast.Compare) -> Iterator[ast.Compare]:
    """Splits `a < b < c` into `a < b` and `b < c`."""
    for left, operator, right in zip([chain.left, *chain.comparators], chain.ops, chain.comparators, strict=False):
        yield ast.Compare(left, [operator], [right])


def _symbols_in(call: ast.Call) -> list[str]:
    called = {part for each in ast.walk(call) if isinstance(each, ast.Call) for part in ast.walk(each.func)}
    names = {each.id for each in ast.walk(call) if isinstance(each, ast.Name) and each not in called}
    return sorted(names - CONSTANTS.keys())


def compile_for_case(syntax: ast.expr) -> Callable[[Any], Any]:
    # The source is the printer's own, from a whitelisted tree. A formula's text is never run.
    function: Callable[[Any], Any] = eval(f"lambda scope: {Printer().print(syntax)}", {"__builtins__": {}, **FOR_CASE})
    return function
