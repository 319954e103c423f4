"""Conditions in words: a test of a flag or a choice is printed as the name of the situation that it selects."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from typing import Any

from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.text import Language, Text, say

AND, OR = Text(" and ", " 且 "), Text(" or ", " 或 ")


def situation_of(test: ast.expr, edition: Edition) -> Text | None:
    """The words for `flag`, `not flag` or `choice == value`, where the symbol has them."""

    def words(symbol: ast.expr, value: Any) -> Text | None:
        name = ast.unparse(symbol)
        is_symbol = isinstance(symbol, ast.Name | ast.Attribute) and name.partition(".")[0] in edition.symbols
        found = of_one_value(edition.domain_of(name)).words if is_symbol else {}
        # True equals 1, so a numbered choice must not pass for a flag.
        return next((text for key, text in found.items() if key == value and type(key) is type(value)), None)

    match test:
        case ast.UnaryOp(ast.Not(), flag):
            return words(flag, False)
        case ast.Compare(symbol, [ast.Eq()], [ast.Constant(value)]):
            return words(symbol, value)
        case ast.Compare(symbol, [ast.NotEq()], [ast.Constant(value)]) if other := words(symbol, value):
            return Text("unless {other}", "非{other}").fill(other=other)
    return words(test, True)


def in_words(conditions: Sequence[Formula], edition: Edition, language: Language = "en") -> str:
    """Conditions that all hold, as plain text. What is no situation stays as it was written."""

    def written(test: ast.expr, formula: Formula, within: type) -> str:
        if isinstance(test, ast.BoolOp):
            joint = say(AND if isinstance(test.op, ast.And) else OR, language)
            text = joint.join(written(each, formula, type(test.op)) for each in test.values)
            return f"({text})" if isinstance(test.op, ast.Or) and within is ast.And else text
        return say(situation_of(test, edition) or formula.as_written(test).replace("**", "^"), language)

    within = ast.And if len(conditions) > 1 else ast.Or
    return say(AND, language).join(written(each.syntax, each, within) for each in conditions)
