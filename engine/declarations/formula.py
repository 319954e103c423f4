"""Formula text, checked against a whitelist when it is declared, and compiled when it is first used."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import Any

from attrs import frozen

from twseismic.engine.declarations.compiler import compile_for_case
from twseismic.engine.declarations.operations import ACROSS_ROWS, CONSTANTS, FUNCTIONS
from twseismic.engine.errors import DeclarationError

_ALLOWED = (
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.UnaryOp, ast.USub),
    *(ast.Compare, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq, ast.BoolOp, ast.And, ast.Or, ast.Not),
)


@frozen(slots=False)
class Formula:
    """Arithmetic with `^` for powers; comparisons; `and`, `or`, `not`; `'text'`; `operations`' functions and `pi`;
    `given(symbol)`; `rows.field`; and `table.column(keys)`. Make one with `parse`."""

    text: str
    names: tuple[str, ...]
    """The symbols whose values it uses."""
    asks_about: tuple[str, ...]
    """The symbols inside `given()`."""
    lookups: tuple[tuple[str, str], ...]
    """The table and the column of each look-up."""
    has_text: bool

    @cached_property
    def spans_rows(self) -> bool:
        """Whether it uses a field of rows, or one of `operations.ACROSS_ROWS`."""
        return _spans_rows(self.syntax)

    @cached_property
    def short_circuits(self) -> bool:
        """Whether `and` or `or` may leave some of its names unused."""
        return re.search(r"\b(and|or)\b", self.text) is not None

    @property
    def orders(self) -> bool:
        """Whether it compares by size."""
        return "<" in self.text or ">" in self.text

    @cached_property
    def syntax(self) -> ast.expr:
        """The syntax tree. The compilers, the typesetter and the checks of units all walk it."""
        return _syntax(self.text)

    def as_written(self, node: ast.expr) -> str:
        """The text of a node of `syntax`, which keeps the last zero of 0.70."""
        return ast.get_source_segment(_source(self.text), node) or ""

    @cached_property
    def on_case(self) -> Callable[[Any], Any]:
        return compile_for_case(self.syntax)

    def renamed(self, names: Mapping[str, str]) -> Formula:
        return parse(re.sub(r"'[^']*'|\"[^\"]*\"|[\w.]+", lambda word: names.get(word[0], word[0]), self.text))


def parse(text: str) -> Formula:
    return _parse(text)  # mypy cannot take a cached function as an attrs converter.


@lru_cache(maxsize=8192)
def _parse(text: str) -> Formula:
    names, asks_about, lookups, texts = [], [], [], []

    def visit(node: ast.AST) -> None:
        match node:
            case ast.Name(name) if name in CONSTANTS:
                pass
            case ast.Name(name) | ast.Attribute(ast.Name(name)):
                names.append(name)
            case ast.Constant(str() as literal):
                texts.append(literal)
            case ast.Constant(int() | float()):
                pass
            case ast.Call(ast.Name("given"), [ast.Name(name) | ast.Attribute(ast.Name(name))], []):
                asks_about.append(name)
            case ast.Call(ast.Attribute(ast.Name(table), column), [_, *_] as arguments, []):
                lookups.append((table, column))
                visit_all(arguments)
            case ast.Call(ast.Name(function), [_, *_] as arguments, []) if function in (*FUNCTIONS, *ACROSS_ROWS):
                visit_all(arguments)
            case _ if isinstance(node, _ALLOWED):
                visit_all(ast.iter_child_nodes(node))
            case _:
                raise DeclarationError(f"{ast.unparse(node) or type(node).__name__} is not allowed in {text!r}")

    def visit_all(nodes: Any) -> None:
        for node in nodes:
            visit(node)

    visit(_syntax(text))
    return Formula(text, _once(names), _once(asks_about), _once(lookups), bool(texts))


def _spans_rows(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return (isinstance(node.func, ast.Name) and node.func.id in ACROSS_ROWS) or any(map(_spans_rows, node.args))
    return isinstance(node, ast.Attribute) or any(map(_spans_rows, ast.iter_child_nodes(node)))


def _source(text: str) -> str:
    return text.strip().replace("^", "**")


def _syntax(text: str) -> ast.expr:
    try:
        return ast.parse(_source(text), mode="eval").body
    except SyntaxError as error:
        raise DeclarationError(f"Cannot read the formula {text!r}: {error.msg}") from None


def _once(items: list[Any]) -> tuple[Any, ...]:
    return tuple(dict.fromkeys(items))
