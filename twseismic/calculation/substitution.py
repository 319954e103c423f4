"""Putting a step's own numbers into its formula."""

from __future__ import annotations

from typing import Any

from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.linear import to_text
from twseismic.documents.typeset.nodes import Atom, Node, row
from twseismic.engine import Edition, Step
from twseismic.engine.declarations.domains import RowValues
from twseismic.engine.one_case.interpreter import Run
from twseismic.engine.one_case.row_scope import RowScope


def working_style(rules: Edition, step: Step, style: Style) -> Style:
    """An empirical formula holds only in its own units, whichever the reader has chosen."""
    is_empirical = any("tf" in unit for unit in rules.provisions[step.name].assumes.values())
    return Style(style.language) if is_empirical else style


def scope_of(rules: Edition, step: Step, style: Style, rows: str = "", number: int | None = None) -> Any:
    """The values that the step used, in the reader's unit of force. `number` picks one of the `rows`."""

    def converted(name: str, value: Any) -> Any:
        if isinstance(value, RowValues):
            return RowValues(tuple((field, converted(f"{name}.{field}", cells)) for field, cells in value.fields))
        if isinstance(value, tuple):  # An optional field has gaps.
            return tuple(None if each is None else converted(name, each) for each in value)
        return style.convert(value, rules.domain_of(name).unit)[0]

    run = Run(rules, {}, known={name: converted(name, value) for name, value in step.uses.items()})
    return RowScope(run, rows, number - 1) if rows and number else run


def amount(rules: Edition, value: Any, unit: str, style: Style) -> Node:
    converted, unit = style.convert(value, unit)[0], style.printed_unit(unit)
    return row(Typesetter(rules).value(converted), *([Atom("text", f"\u00a0{unit}")] if unit else []))


def without_repeats(*sides: Node) -> list[Node]:
    """The sides of a chain of equations, less a bare number that the next side only repeats."""

    def repeats(side: Node, following: Node) -> bool:
        first, second = to_text(side), to_text(following).split("\u00a0")[0]
        return side == following or first == second or ("." in first and first.rstrip("0").rstrip(".") == second)

    return [side for at, side in enumerate(sides) if at == len(sides) - 1 or not repeats(side, sides[at + 1])]
