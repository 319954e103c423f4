"""From a formula's sympy tree to its layout: in symbols, or with the numbers of a scope put in."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import sympy
from attrs import frozen

from twseismic.engine.declarations.citations import Citation
from twseismic.engine.declarations.domains import Rows
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.operations import ACROSS_ROWS, CONSTANTS
from twseismic.engine.declarations.printed_tree import Call, Chain, Literal, value_of
from twseismic.engine.declarations.provisions import Branch
from twseismic.engine.text import Language, Text, figure, say
from twseismic.engine.typeset.latex import from_latex
from twseismic.engine.typeset.nodes import (
    Atom,
    Cases,
    Fence,
    Fraction,
    Group,
    Node,
    Root,
    Script,
    joined,
    operator,
    row,
)

DIGITS = 5
WORDS = {
    "and": Text(" and ", " 且 "), "or": Text(" or ", " 或 "), "not": Text("not ", "非"),
    "count": Text("count", "個數"), "True": Text("yes", "是"), "False": Text("no", "否"),
    "otherwise": Text("otherwise", "其他"),
}  # fmt: skip
OVER_ROWS = {
    "sum": r"\Sigma_i", "sum_up": r"\Sigma_{i \ge x}", "sum_down": r"\Sigma_{i \le x}",
    "largest": r"\max_i", "least": r"\min_i",
}  # fmt: skip
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
# How tightly each kind of expression holds together. It is bracketed wherever a tighter one is needed.
_OR, _AND, _NOT, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(8)


@frozen
class Typesetter:
    """With a `scope`, each symbol gives way to its value there."""

    edition: Edition
    language: Language = "en"
    scope: Any = None

    def formula(self, formula: Formula) -> Node:
        return self._within(formula.printed_tree, _OR)

    def conditions(self, conditions: Sequence[Formula]) -> Node:
        loosest = _AND if len(conditions) > 1 else _OR
        parts = [self._within(condition.printed_tree, loosest) for condition in conditions]
        return joined(self._word("and"), parts) if parts else self._word("otherwise")

    def cases(self, branches: Sequence[Branch], guards: int = 0) -> Node:
        """Formulas beside their conditions, less the first `guards` of those, which they share."""
        rows = [
            (self.formula(b.rule), self.conditions(b.conditions[guards:]))
            for b in branches
            if isinstance(b.rule, Formula)
        ]
        return Cases(tuple((formula, row(Atom("text", "; "), condition)) for formula, condition in rows))

    def symbol(self, name: str) -> Node:
        """Its typeset form, or its meaning in words where it has none."""
        base, _, field = name.partition(".")
        symbol = self.edition.symbols[base]
        latex, label = symbol.latex, symbol.label
        if field:
            described = symbol.domain.described if isinstance(symbol.domain, Rows) else {}
            latex, label = described.get(
                field, ("", Text("{label}: {field}", "{label}：{field}").fill(label=label, field=field))
            )
        return from_latex(latex) if latex else Atom("text", say(label, self.language))

    def value(self, value: Any) -> Node:
        if isinstance(value, tuple) and value:
            return joined(operator(","), [self.value(each) for each in value])
        if isinstance(value, bool) or not isinstance(value, int | float):
            return Atom("text", say(value, self.language))
        number = Atom("number", figure(abs(value), DIGITS))
        return row(operator("−"), number) if value < 0 else number

    def _within(self, expression: Any, needed: int) -> Node:
        node, strength = self._lay_out(expression)
        return Fence(node) if strength < needed else node

    def _lay_out(self, expression: Any) -> tuple[Node, int]:
        if isinstance(expression, Literal):
            return self._literal(expression.name), _ATOM
        is_across = isinstance(expression, Call) and expression.args[0].name in (*ACROSS_ROWS, "count")
        if self.scope is not None and (expression.is_Symbol or is_across):
            node = self.value(value_of(expression, self.scope))
            return node, _SUM if isinstance(node, Group) else _ATOM
        if self.scope is not None and isinstance(expression, Call) and "." in expression.args[0].name:
            found = value_of(expression, self.scope)
            if isinstance(found, tuple):  # Several rows at once: their values say more than their keys run together.
                return self.value(found), _SUM
        if expression.is_Symbol:
            node = self.symbol(expression.name)
            is_compound = isinstance(node, Group) and any(item in (operator("−"), operator("/")) for item in node.items)
            return node, _SUM if is_compound else _ATOM
        if isinstance(expression, Chain):
            parts = [
                operator(_SIGNS.get(part.name, part.name)) if at % 2 else self._within(part, _SUM)
                for at, part in enumerate(expression.args)
            ]
            return row(*parts), _COMPARISON
        if isinstance(expression, Call):
            return self._call(expression.args[0].name, expression.args[1:])
        return self._arithmetic(expression)

    def _literal(self, written: str) -> Node:
        if written in WORDS:
            return self._word(written)
        if written in CONSTANTS:
            return from_latex(f"\\{written}")
        if written[0] in "'\"":
            return Atom("text", f"“{written[1:-1]}”")
        return Atom("number", f"{Decimal(written):f}")  # 1e-3 would be read as 1 e − 3.

    def _arithmetic(self, expression: Any) -> tuple[Node, int]:
        left, right = expression.args
        if expression.is_Pow:
            exponent = self._within(right, _OR)
            if isinstance(exponent, Fraction) and isinstance(exponent.top, Atom) and isinstance(exponent.bottom, Atom):
                exponent = row(exponent.top, operator("/"), exponent.bottom)
            return Script(self._within(left, _ATOM), sup=exponent), _POWER
        if expression.is_Add:
            sign, term = ("−", right.args[1]) if _is_negation(right) else ("+", right)
            return row(self._within(left, _SUM), operator(sign), self._within(term, _PRODUCT)), _SUM
        if _is_negation(expression):
            return row(operator("−"), self._within(right, _PRODUCT)), _SUM
        if right.is_Pow and right.exp is sympy.S.NegativeOne:
            return Fraction(self._within(left, _SUM), self._within(right.base, _SUM)), _POWER
        first, second = self._within(left, _PRODUCT), self._within(right, _POWER)
        is_written = self.scope is not None or _edge(second, 0) in ("number", "text") or _edge(first, -1) == "text"
        return row(first, operator("×") if is_written else Atom("space", " "), second), _PRODUCT

    def _call(self, name: str, arguments: Sequence[Any]) -> tuple[Node, int]:
        if name in ("and", "or"):
            strength = _AND if name == "and" else _OR
            return joined(self._word(name), [self._within(each, _NOT) for each in arguments]), strength
        if name == "given":
            return self._presence(arguments[0], Text("{} is given", "已給定 {}")), _NOT
        if name == "not" and isinstance(arguments[0], Call) and arguments[0].args[0].name == "given":
            return self._presence(arguments[0].args[1], Text("{} is not given", "未給定 {}")), _NOT
        if name == "not":
            denied = self._within(arguments[0], _ATOM)
            is_phrase = isinstance(denied, Atom) and denied.kind == "text"
            return row(self._word(name), Fence(denied) if is_phrase else denied), _NOT
        if name in ("above", "below"):
            step = self._within(arguments[1], _ATOM) if len(arguments) > 1 else Atom("number", "1")
            place = row(Atom("letter", "x"), operator("+" if name == "above" else "−"), step)
            return Script(Fence(self._within(arguments[0], _OR), "[]"), sub=place), _POWER
        inside = joined(operator(","), [self._within(each, _OR) for each in arguments])
        if name == "sqrt":
            return Root(inside), _POWER
        if name == "abs":
            return Fence(inside, "||"), _ATOM
        return row(self._function(name), Fence(inside)), _ATOM if name in WORDS else _POWER

    def _presence(self, symbol: Any, wording: Text) -> Node:
        before, after = (Atom("text", words) for words in say(wording, self.language).split("{}"))
        return row(*(each for each in (before, self.symbol(symbol.name), after) if each != Atom("text", "")))

    def _function(self, name: str) -> Node:
        table, _, column = name.partition(".")
        if column:
            cited = say(Citation(table=self.edition.tables[table].number).text, self.language)
            return Atom("text", f"{cited}: {column}")
        if name in OVER_ROWS:
            return from_latex(OVER_ROWS[name])
        return self._word(name) if name in WORDS else Atom("name", "Γ" if name == "gamma" else name)

    def _word(self, name: str) -> Atom:
        return Atom("text", say(WORDS[name], self.language))


def _is_negation(expression: Any) -> bool:
    return bool(expression.is_Mul and expression.args[0] is sympy.S.NegativeOne)


def _edge(node: Node, end: int) -> str:
    """The kind of atom at one end. A fraction that starts with a number counts as one, lest 2 1/2 be misread."""
    match node:
        case Group(items):
            return _edge(items[end], end)
        case Script(inner) | Fraction(inner) if end == 0:
            return _edge(inner, end)
    return node.kind if isinstance(node, Atom) else ""
