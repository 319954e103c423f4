"""Spreadsheet formulas, whose cells get their addresses only when the worksheets are laid out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import reduce
from typing import Any

from attrs import define, evolve, field, frozen

from twseismic.engine import InputError
from twseismic.engine.declarations.operations import TOLERANCE

VARIES: Any = object()
"""In place of the value of a term that depends on an input cell."""
ERROR = "#N/A"
ABSENT = "—"
"""What a cell shows for a member of a series that does not count, such as a fault out of reach."""
COMPARISON, SUM, PRODUCT, POWER, ATOM = range(5)
_LONGEST_TEXT = 250  # Excel allows 255 characters between quotes.


class CannotFollow(Exception):
    """No spreadsheet formula gives this value."""


@define(eq=False)
class SheetCell:
    value: Any
    """What it shows for the inputs as they were written."""
    formula: Term | None = None
    is_input: bool = field(default=False, kw_only=True)
    name: str = field(default="", kw_only=True)
    """A defined name, by which formulas refer to it."""


@frozen
class Term:
    """A formula's text, with a cell or a range of neighbouring cells wherever an address belongs."""

    parts: tuple[str | tuple[SheetCell, ...], ...]
    precedence: int = ATOM
    known: Any = VARIES
    """Its value, if no input can change it."""
    words: Mapping[Any, str] = field(factory=dict)
    """The text that stands for each of its values, if they are no numbers."""
    members: tuple[Term, ...] | None = None
    """The cells of a series are those of every member that it may have. These are their names, if it has names."""

    @property
    def varies(self) -> bool:
        return self.known is VARIES

    @property
    def cells(self) -> list[SheetCell]:
        return [cell for part in self.parts if isinstance(part, tuple) for cell in part]

    def within(self, precedence: int) -> Term:
        return self if self.precedence >= precedence else evolve(self, parts=("(", *self.parts, ")"), precedence=ATOM)


NO_VALUE = Term(("NA()",))


def reference(*cells: SheetCell) -> Term:
    return Term((cells,))


def literal(value: Any) -> Term:
    match value:
        case bool():
            return Term((str(value).upper(),), known=value)
        case int() | float():
            return Term((repr(value).removesuffix(".0").upper(),), SUM if value < 0 else ATOM, value)
        case str():
            pieces = [value[at : at + _LONGEST_TEXT] for at in range(0, len(value) or 1, _LONGEST_TEXT)]
            return Term(("&".join('"' + piece.replace('"', '""') + '"' for piece in pieces),), known=value)
    return evolve(NO_VALUE, known=value)  # A place or a date can decide a case, but cannot stand in a formula.


def fill(template: str, *terms: Term, precedence: int = ATOM) -> Term:
    """The template with a term in place of each `{}`."""
    first, *rest = template.split("{}")
    parts = [part for term, after in zip(terms, rest, strict=True) for part in (*term.parts, after)]
    return Term(tuple(filter(None, [first, *parts])), precedence)


def joined(sign: str, terms: Sequence[Term], precedence: int = ATOM) -> Term:
    return fill(sign.join(["{}"] * len(terms)), *terms, precedence=precedence)


def call(function: str, *arguments: Term) -> Term:
    return fill(function + "({})", joined(",", arguments))


def shows(term: Term, value: Any) -> Term:
    """Whether the term is exactly this text or whole number."""
    return fill("{}={}", term.within(SUM), literal(value), precedence=COMPARISON)


def margin(*sides: Term) -> Term:
    """The engine's tolerance. It matters only where the sides all but agree, so either side can give its size."""
    size = min(sides, key=lambda side: (len(side.cells), len(side.parts)))
    is_plain = not size.cells and not size.varies and size.known >= 0
    return fill("{}*{}", literal(2 * TOLERANCE), size.within(PRODUCT) if is_plain else call("ABS", size))


def not_above(low: Term, high: Term) -> Term:
    return fill("{}<={}+{}", low.within(SUM), high.within(SUM), margin(high, low), precedence=COMPARISON)


def attempted(make: Callable[[], Term]) -> Term:
    """The term, or a visible error where the engine would refuse to give a value."""
    try:
        return make()
    except InputError:
        return NO_VALUE


def conditional(test: Term, then: Callable[[], Term], otherwise: Callable[[], Term]) -> Term:
    """Like the engine, it asks for a side only where that may be taken."""
    if not test.varies:
        return then() if test.known else otherwise()
    yes, no = attempted(then), attempted(otherwise)
    if yes.known is no.known and isinstance(yes.known, bool):
        return yes
    return test if (yes.known is True and no.known is False) else call("IF", test, yes, no)


def first_of(cases: Sequence[tuple[Term, Term]]) -> Term:
    """The value beside the first test that holds. Where none does, there is an error and never a number."""

    def before(rest: Term, case: tuple[Term, Term]) -> Term:
        return conditional(case[0], lambda: case[1], lambda: rest)

    return reduce(before, reversed(cases), NO_VALUE)


def all_of(tests: Sequence[Term]) -> Term:
    """AND would work out every test, and fail on one that an earlier test rules out."""
    return conditional(tests[0], lambda: all_of(tests[1:]), lambda: literal(False)) if tests else literal(True)


def unless_error(term: Term, otherwise: Any) -> Term:
    if term == NO_VALUE:
        return literal(otherwise)
    return call("IFERROR", term, literal(otherwise)) if term.varies else term


def precedents(cells: Iterable[SheetCell], seen: set[SheetCell]) -> Iterator[SheetCell]:
    """The cells and all that their formulas read, each after its own precedents. It adds them to `seen`."""
    for cell in cells:
        if cell not in seen:
            seen.add(cell)
            yield from precedents(cell.formula.cells if cell.formula else (), seen)
            yield cell
