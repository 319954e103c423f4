"""sympy printers that turn a formula into a Python function of a scope, for one case or for columns.

A scope answers `scope[name]`, `given`, `field`, `look_up` and `across`. Values are asked for where they are used,
so `given(x) and x > 1` never asks for an absent `x`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any, ClassVar

import sympy
from sympy.printing.printer import Printer

from twseismic.engine.operations import ACROSS_ROWS, FOR_CASE, for_columns
from twseismic.engine.tree import Call, Chain, Literal


class CasePrinter(Printer):
    forms: ClassVar[dict[str, str]] = {
        "and": "({} and {})",
        "or": "({} or {})",
        "not": "(not {})",
    }

    def read(self, name: str, field: str = "") -> str:
        return f"scope.field({name!r}, {field!r})" if field else f"scope[{name!r}]"

    def given(self, name: str) -> str:
        return f"scope.given({name!r})"

    def look_up(self, table: str, column: str, keys: Sequence[str]) -> str:
        return f"scope.look_up({table!r}, {column!r}, {', '.join(keys)})"

    def _print_Literal(self, literal: Literal) -> str:
        return str(literal.name)

    def _print_Integer(self, integer: sympy.Integer) -> str:
        return str(integer.p)

    def _print_Symbol(self, symbol: sympy.Symbol) -> str:
        return self.read(*symbol.name.split("."))

    def _print_Add(self, total: sympy.Add) -> str:
        return "({} + {})".format(*map(self._print, total.args))

    def _print_Mul(self, product: sympy.Mul) -> str:
        left, right = product.args
        if right.is_Pow and right.exp is sympy.S.NegativeOne:
            return f"({self._print(left)} / {self._print(right.base)})"
        return f"({self._print(left)} * {self._print(right)})"

    def _print_Pow(self, power: sympy.Pow) -> str:
        return "power({}, {})".format(*map(self._print, power.args))

    def _print_Call(self, call: Call) -> str:
        name: str = call.args[0].name
        if name == "given":
            return self.given(call.args[1].name)
        arguments: list[str] = [self._print(argument) for argument in call.args[1:]]
        if name in ACROSS_ROWS:
            names = sorted(each.name.partition(".")[0] for each in call.free_symbols if not isinstance(each, Literal))
            return f"scope.across({name!r}, {names!r}, lambda scope: {', '.join(arguments)})"
        if name == "not":
            return self.forms[name].format(*arguments)
        if name in self.forms:
            return reduce(self.forms[name].format, arguments)
        if "." in name:
            table, column = name.split(".")
            return self.look_up(table, column, arguments)
        return f"{name}({', '.join(arguments)})"

    def _print_Chain(self, chain: Chain) -> str:
        pairs = map(self._compare, chain.args[::2], chain.args[1::2], chain.args[2::2])
        return reduce(self.forms["and"].format, pairs)

    def _compare(self, left: sympy.Expr, operator: Any, right: sympy.Expr) -> str:
        if operator.name in (">=", "<"):
            left, right = right, left
        form = "equal({}, {})" if operator.name in ("==", "!=") else "at_most({}, {})"
        test = form.format(self._print(left), self._print(right))
        return self.forms["not"].format(test) if operator.name in ("<", ">", "!=") else test


class _ColumnPrinter(CasePrinter):
    forms: ClassVar[dict[str, str]] = {
        "and": "both({}, {})",
        "or": "either({}, {})",
        "not": "(1 - {})",
    }


def compile_for_case(expression: sympy.Expr) -> Callable[[Any], Any]:
    return _compile(CasePrinter().doprint(expression), FOR_CASE)


def compile_for_columns(expression: sympy.Expr) -> Callable[[Any], Any]:
    return _compile(_ColumnPrinter().doprint(expression), for_columns())


def _compile(source: str, functions: Mapping[str, Any]) -> Callable[[Any], Any]:
    # The source is the printers' own, from a whitelisted tree. A formula's text is never run.
    function: Callable[[Any], Any] = eval(f"lambda scope: {source}", {"__builtins__": {}, **functions})
    return function
