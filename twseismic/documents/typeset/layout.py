"""Lays a formula out as it was written, either in symbols or with the numbers of a scope put in."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from attrs import evolve, field, frozen

from twseismic.documents.typeset.latex import from_latex
from twseismic.documents.typeset.nodes import (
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
from twseismic.documents.typeset.situations import AND, OR, situation_of
from twseismic.engine.declarations.citations import Citation
from twseismic.engine.declarations.compiler import compile_for_case
from twseismic.engine.declarations.domains import Rows
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula, parse
from twseismic.engine.declarations.operations import ACROSS_ROWS, CONSTANTS
from twseismic.engine.declarations.provisions import Branch
from twseismic.engine.text import Language, Text, figure, say

DIGITS = 5
WORDS = {
    "and": AND, "or": OR, "not": Text("not ", "非"),
    "count": Text("count", "個數"), "True": Text("yes", "是"), "False": Text("no", "否"),
    "otherwise": Text("otherwise", "其他"),
}  # fmt: skip
OVER_ROWS = {
    "sum": r"\Sigma_i", "sum_up": r"\Sigma_{i \ge x}", "sum_down": r"\Sigma_{i \le x}",
    "largest": r"\max_i", "least": r"\min_i",
}  # fmt: skip
_SIGNS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠"}
# Precedences, lowest first. An expression is bracketed wherever a higher one is needed.
_OR, _AND, _NOT, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(8)


@frozen
class Typesetter:
    """With a `scope`, each symbol is replaced by its value in that scope."""

    edition: Edition
    language: Language = "en"
    scope: Any = None
    for_sheet: bool = field(default=False, kw_only=True)
    """A sheet gives a look-up its value or its table's number, never the column's name, and a count its own name."""
    _formula: Formula = field(default=parse("0"), kw_only=True)
    """The formula that is being laid out, for the text of its literals."""

    def formula(self, formula: Formula, loosest: int = _OR) -> Node:
        return evolve(self, formula=formula)._within(formula.syntax, loosest)

    def conditions(self, conditions: Sequence[Formula]) -> Node:
        loosest = _AND if len(conditions) > 1 else _OR
        parts = [self.formula(condition, loosest) for condition in conditions]
        return joined(self._word("and"), parts) if parts else self._word("otherwise")

    def cases(self, branches: Sequence[Branch], guards: int = 0) -> Node:
        """Each formula beside its conditions. The first `guards` conditions are shared, and are left out."""
        rows = [
            (self.formula(b.rule), self.conditions(b.conditions[guards:]))
            for b in branches
            if isinstance(b.rule, Formula)
        ]
        return Cases(tuple((formula, row(Atom("text", "; "), condition)) for formula, condition in rows))

    def symbol(self, name: str) -> Node:
        """A symbol's typeset form, or its meaning in words where it has none."""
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

    def _within(self, syntax: ast.expr, needed: int) -> Node:
        node, precedence = self._substituted(syntax) or self._lay_out(syntax)
        return Fence(node) if precedence < needed else node

    def _substituted(self, syntax: ast.expr) -> tuple[Node, int] | None:
        """The value that stands for a symbol, an aggregate, or a look-up of a series, where there is a scope."""
        if self.scope is None:
            return None
        match syntax:
            case ast.Call(ast.Attribute()):
                found = compile_for_case(syntax)(self.scope)
                # The values of several rows say more than their keys run together.
                if isinstance(found, tuple):
                    return self.value(found), _SUM
                return (self.value(found), _ATOM) if self.for_sheet else None
            case ast.Call(ast.Name(name)) if name not in (*ACROSS_ROWS, "count"):
                return None
            case ast.Name(name) if name in CONSTANTS:
                return None
            case ast.Name() | ast.Attribute() | ast.Call():
                node = self.value(compile_for_case(syntax)(self.scope))
                return node, _SUM if isinstance(node, Group) else _ATOM
        return None

    def _lay_out(self, syntax: ast.expr) -> tuple[Node, int]:
        if self.scope is None and (words := situation_of(syntax, self.edition)):
            return Atom("text", say(words, self.language)), _ATOM
        match syntax:
            case ast.Constant():
                return self._literal(self._formula.as_written(syntax)), _ATOM
            case ast.Name(name) if name in CONSTANTS:
                return from_latex(f"\\{name}"), _ATOM
            case ast.Name() | ast.Attribute():
                node = self.symbol(ast.unparse(syntax))
                is_compound = isinstance(node, Group) and (operator("−") in node.items or operator("/") in node.items)
                return node, _SUM if is_compound else _ATOM
            case ast.Compare(first, signs, others):
                parts = [self._within(first, _SUM)]
                for sign, other in zip(signs, others, strict=True):
                    parts += [operator(_SIGNS[type(sign)]), self._within(other, _SUM)]
                return row(*parts), _COMPARISON
            case ast.BoolOp(joint, operands):
                word, precedence = ("and", _AND) if isinstance(joint, ast.And) else ("or", _OR)
                return joined(self._word(word), [self._within(each, _NOT) for each in operands]), precedence
            case ast.UnaryOp(ast.Not(), ast.Call(ast.Name("given"), [symbol])):
                return self._presence(symbol, Text("{} is not given", "未給定 {}")), _NOT
            case ast.UnaryOp(ast.Not(), operand):
                denied = self._within(operand, _ATOM)
                is_phrase = isinstance(denied, Atom) and denied.kind == "text"
                return row(self._word("not"), Fence(denied) if is_phrase else denied), _NOT
            case ast.UnaryOp(ast.USub(), operand):
                return row(operator("−"), self._within(operand, _PRODUCT)), _SUM
            case ast.BinOp(left, operation, right):
                return self._arithmetic(left, operation, right)
            case ast.Call(function, arguments):
                return self._call(ast.unparse(function), arguments)
        raise AssertionError(f"The whitelist let {ast.dump(syntax)} through")

    def _literal(self, written: str) -> Node:
        if written in WORDS:
            return self._word(written)
        if written[0] in "'\"":
            return Atom("text", f"“{written[1:-1]}”")
        return Atom("number", f"{Decimal(written):f}")  # 1e-3 would be read as 1 e − 3.

    def _arithmetic(self, left: ast.expr, operation: ast.operator, right: ast.expr) -> tuple[Node, int]:
        if isinstance(operation, ast.Pow):
            exponent = self._within(right, _OR)
            if isinstance(exponent, Fraction) and isinstance(exponent.top, Atom) and isinstance(exponent.bottom, Atom):
                exponent = row(exponent.top, operator("/"), exponent.bottom)
            return Script(self._within(left, _ATOM), sup=exponent), _POWER
        if isinstance(operation, ast.Add | ast.Sub):
            sign = operator("+" if isinstance(operation, ast.Add) else "−")
            return row(self._within(left, _SUM), sign, self._within(right, _PRODUCT)), _SUM
        if isinstance(operation, ast.Div):
            return Fraction(self._within(left, _SUM), self._within(right, _SUM)), _POWER
        first, second = self._within(left, _PRODUCT), self._within(right, _POWER)
        is_written = self.scope is not None or _edge(second, 0) in ("number", "text") or _edge(first, -1) == "text"
        return row(first, operator("×") if is_written else Atom("space", " "), second), _PRODUCT

    def _call(self, name: str, arguments: Sequence[ast.expr]) -> tuple[Node, int]:
        if name == "given":
            return self._presence(arguments[0], Text("{} is given", "已給定 {}")), _NOT
        rows = self.edition.domain_of(ast.unparse(arguments[0])) if name == "count" and self.for_sheet else None
        if isinstance(rows, Rows) and rows.counted:
            return Atom("text", say(rows.counted, self.language)), _ATOM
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

    def _presence(self, symbol: ast.expr, wording: Text) -> Node:
        before, after = (Atom("text", words) for words in say(wording, self.language).split("{}"))
        return row(*(each for each in (before, self.symbol(ast.unparse(symbol)), after) if each != Atom("text", "")))

    def _function(self, name: str) -> Node:
        table, _, column = name.partition(".")
        if column:
            cited = say(Citation(table=self.edition.tables[table].number).text, self.language)
            return Atom("text", cited if self.for_sheet else f"{cited}: {column}")
        if name in OVER_ROWS:
            return from_latex(OVER_ROWS[name])
        return self._word(name) if name in WORDS else Atom("name", "Γ" if name == "gamma" else name)

    def _word(self, name: str) -> Atom:
        return Atom("text", say(WORDS[name], self.language))


def _edge(node: Node, end: int) -> str:
    """The kind of atom at one end. A fraction with a number on top counts as a number, or 2 1/2 would be misread."""
    match node:
        case Group(items):
            return _edge(items[end], end)
        case Script(inner) | Fraction(inner) if end == 0:
            return _edge(inner, end)
    return node.kind if isinstance(node, Atom) else ""
