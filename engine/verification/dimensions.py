"""Checks that units agree. Formulas compute in the units themselves, so km and m disagree although both are lengths.

A bare number takes the unit of what it is compared with, but not of what it is added to. A table's cell fits any
unit, and so does a symbol whose unit the provision `assumes`.
"""

from __future__ import annotations

import ast
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from attrs import frozen

from twseismic.engine import units
from twseismic.engine.declarations.compiler import compile_for_case
from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.operations import CONSTANTS
from twseismic.engine.declarations.provisions import Provision
from twseismic.engine.text import Text

Unit = dict[str, Fraction] | None
"""The power of each unit; or `None`, which fits any."""

_DISAGREE = Text(
    "units disagree in {formula}: {first} against {second}.", "{formula} 之單位不一致：{first} 與 {second}。"
)


class _MismatchError(Exception):
    pass


def faults(edition: Edition) -> Iterator[tuple[str, Text]]:
    for name, provision in edition.provisions.items():
        reader = _Reader(edition, provision)
        results: dict[Formula, Unit] = dict.fromkeys(provision.formulas)
        for branch in provision.branches:
            if isinstance(branch.rule, Formula) and branch.rule.names:
                results[branch.rule] = reader.of_symbol(name)
            for requirement in branch.rule.requirements if isinstance(branch.rule, Criterion) else ():
                results |= {side: _parsed(requirement.unit) for side in requirement.sides if side.names}
        for formula, wanted in results.items():
            try:
                _common([reader.of(formula.syntax), wanted])
            except _MismatchError as error:
                first, second = map(_written, error.args)
                yield name, _DISAGREE.fill(formula=formula.text, first=first, second=second)


@frozen
class _Reader:
    edition: Edition
    provision: Provision

    def of_symbol(self, name: str) -> Unit:
        return None if name in self.provision.assumes else _parsed(self.edition.domain_of(name).unit)

    def of(self, syntax: ast.expr) -> Unit:
        match syntax:
            case _ if _is_constant(syntax):
                return {}
            case ast.Compare(first, _, others):
                self._compared([first, *others])
                return {}
            case ast.BoolOp(_, operands):
                return self._of_call("and", operands)
            case ast.UnaryOp(operation, operand):
                return self._of_call("not", [operand]) if isinstance(operation, ast.Not) else self.of(operand)
            case ast.Call(function, arguments):
                return self._of_call(ast.unparse(function), arguments)
            case ast.BinOp(left, ast.Add() | ast.Sub(), right):
                return _common([self.of(left), self.of(right)])
            case ast.BinOp(left, ast.Mult(), right):
                return _product(self.of(left), self.of(right))
            case ast.BinOp(left, ast.Div(), right):
                return _product(self.of(left), _raised(self.of(right), Fraction(-1)))
            case ast.BinOp(base, ast.Pow(), power) if _is_constant(power):
                return _raised(self.of(base), Fraction(compile_for_case(power)(None)).limit_denominator(1000))
            case ast.BinOp(base, ast.Pow(), power):
                return _common([self.of(base), self.of(power), {}])
        return self.of_symbol(ast.unparse(syntax))

    def _compared(self, operands: Sequence[ast.expr]) -> Unit:
        return _common([self.of(each) for each in operands if not _is_constant(each)])

    def _of_call(self, name: str, arguments: Sequence[ast.expr]) -> Unit:
        if name in ("min", "max"):
            return self._compared(arguments)
        found = [self.of(each) for each in arguments]
        if name == "sqrt":
            return _raised(found[0], Fraction(1, 2))
        if name in ("ln", "log10", "exp", "gamma", "sin", "cos", "tan", "atan"):
            return _common([found[0], {}])
        return None if "." in name else {} if name in ("and", "not", "given", "count") else found[0]


def _is_constant(syntax: ast.expr) -> bool:
    return all(each.id in CONSTANTS for each in ast.walk(syntax) if isinstance(each, ast.Name))


def _common(found: Sequence[Unit]) -> Unit:
    known = [unit for unit in found if unit is not None]
    for other in known[1:]:
        if other != known[0]:
            raise _MismatchError(known[0], other)
    return known[0] if known else None


def _product(left: Unit, right: Unit) -> Unit:
    if left is None or right is None:
        return None
    return _tidy({name: left.get(name, 0) + right.get(name, 0) for name in left | right})


def _raised(unit: Unit, power: Fraction) -> Unit:
    return None if unit is None else _tidy({name: each * power for name, each in unit.items()})


def _tidy(powers: dict[str, Any]) -> Unit:
    return {name: Fraction(power) for name, power in powers.items() if power and name != "rad"}


def _parsed(unit: str) -> Unit:
    return _tidy(units.powers(unit))


def _written(unit: dict[str, Fraction]) -> str:
    return " ".join(name if power == 1 else f"{name}^{power}" for name, power in unit.items()) or "1"
