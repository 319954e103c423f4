"""Units agree. They are compared as they are, not by dimension: formulas compute in them, so km is not m.

A bare number takes the unit of what it is compared with, but not of what it is added to. A table's cell fits any
unit, and so does a symbol whose unit the provision `assumes`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from attrs import frozen

from twseismic.engine import units
from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.printed_tree import Call, Chain, Literal, value_of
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
                _common([reader.of(formula.printed_tree), wanted])
            except _MismatchError as error:
                first, second = map(_written, error.args)
                yield name, _DISAGREE.fill(formula=formula.text, first=first, second=second)


@frozen
class _Reader:
    edition: Edition
    provision: Provision

    def of_symbol(self, name: str) -> Unit:
        return None if name in self.provision.assumes else _parsed(self.edition.domain_of(name).unit)

    def of(self, expression: Any) -> Unit:
        if _is_constant(expression):
            return {}
        if expression.is_Symbol:
            return self.of_symbol(expression.name)
        if isinstance(expression, Chain):
            self._compared(expression.args[::2])
            return {}
        if isinstance(expression, Call):
            return self._of_call(expression.args[0].name, expression.args[1:])
        left, right = map(self.of, expression.args)
        if expression.is_Add:
            return _common([left, right])
        if expression.is_Mul:
            return (
                None
                if left is None or right is None
                else _tidy({u: left.get(u, 0) + right.get(u, 0) for u in left | right})
            )
        if not _is_constant(expression.exp):
            return _common([left, right, {}])
        return _raised(left, Fraction(value_of(expression.exp)).limit_denominator(1000))

    def _compared(self, operands: Sequence[Any]) -> Unit:
        return _common([self.of(each) for each in operands if not _is_constant(each)])

    def _of_call(self, name: str, arguments: Sequence[Any]) -> Unit:
        if name in ("min", "max"):
            return self._compared(arguments)
        found = [self.of(each) for each in arguments]
        if name == "sqrt":
            return _raised(found[0], Fraction(1, 2))
        if name in ("ln", "gamma", "sin", "cos", "tan", "atan"):
            return _common([found[0], {}])
        return None if "." in name else {} if name in ("and", "or", "not", "given", "count") else found[0]


def _is_constant(expression: Any) -> bool:
    return not expression.has(Call) and all(isinstance(each, Literal) for each in expression.free_symbols)


def _common(found: Sequence[Unit]) -> Unit:
    known = [unit for unit in found if unit is not None]
    for other in known[1:]:
        if other != known[0]:
            raise _MismatchError(known[0], other)
    return known[0] if known else None


def _raised(unit: Unit, power: Fraction) -> Unit:
    return None if unit is None else _tidy({name: each * power for name, each in unit.items()})


def _tidy(powers: dict[str, Any]) -> Unit:
    return {name: Fraction(power) for name, power in powers.items() if power and name != "rad"}


def _parsed(unit: str) -> Unit:
    return _tidy(units.powers(unit))


def _written(unit: dict[str, Fraction]) -> str:
    return " ".join(name if power == 1 else f"{name}^{power}" for name, power in unit.items()) or "1"
