"""sympy printers that turn a formula into a Python function of a scope, for one case or for columns.

A scope answers `scope[name]`, `given`, `field`, `look_up` and `across`. Values are asked for where they are used,
so `given(x) and x > 1` never asks for an absent `x`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, ClassVar

import sympy
from sympy.printing.printer import Printer

from twseismic.engine.operations import ACROSS_ROWS, FOR_CASE, for_columns
from twseismic.engine.tree import Call, Chain, Literal


class _CasePrinter(Printer):
    forms: ClassVar[dict[str, str]] = {
        "and": "({} and {})",
        "or": "({} or {})",
        "not": "(not {})",
    }

    def _print_Literal(self, literal: Literal) -> str:
        return str(literal.name)

    def _print_Integer(self, integer: sympy.Integer) -> str:
        return str(integer.p)

    def _print_Symbol(self, symbol: sympy.Symbol) -> str:
        name, _, field = symbol.name.partition(".")
        return f"scope.field({name!r}, {field!r})" if field else f"scope[{name!r}]"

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
        arguments: list[str] = [self._print(argument) for argument in call.args[1:]]
        if name == "given":
            return f"scope.given({call.args[1].name!r})"
        if name in ACROSS_ROWS:
            names = sorted(each.name.partition(".")[0] for each in call.free_symbols if not isinstance(each, Literal))
            return f"scope.across({name!r}, {names!r}, lambda scope: {', '.join(arguments)})"
        if name == "not":
            return self.forms[name].format(*arguments)
        if name in self.forms:
            return reduce(self.forms[name].format, arguments)
        if "." in name:
            name, arguments = "scope.look_up", [*map(repr, name.split(".")), *arguments]
        return f"{name}({', '.join(arguments)})"

    def _print_Chain(self, chain: Chain) -> str:
        operands = [self._print(operand) for operand in chain.args[::2]]
        pairs = map(self._compare, operands, chain.args[1::2], operands[1:])
        return reduce(self.forms["and"].format, pairs)

    def _compare(self, left: str, operator: Any, right: str) -> str:
        if operator.name in (">=", "<"):
            left, right = right, left
        form = "equal({}, {})" if operator.name in ("==", "!=") else "at_most({}, {})"
        test = form.format(left, right)
        return self.forms["not"].format(test) if operator.name in ("<", ">", "!=") else test


class _ColumnPrinter(_CasePrinter):
    forms: ClassVar[dict[str, str]] = {
        "and": "both({}, {})",
        "or": "either({}, {})",
        "not": "(1 - {})",
    }


def compile_for_case(expression: sympy.Expr) -> Callable[[Any], Any]:
    return _compile(_CasePrinter().doprint(expression), FOR_CASE)


def compile_for_columns(expression: sympy.Expr) -> Callable[[Any], Any]:
    return _compile(_ColumnPrinter().doprint(expression), for_columns())


def _compile(source: str, functions: Mapping[str, Any]) -> Callable[[Any], Any]:
    # The source is the printers' own, from a whitelisted tree. A formula's text is never run.
    function: Callable[[Any], Any] = eval(f"lambda scope: {source}", {"__builtins__": {}, **functions})
    return function
