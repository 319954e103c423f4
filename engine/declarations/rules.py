"""What a case can do besides evaluating a formula."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any

from attrs import field, frozen

from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.formula import Formula, parse
from twseismic.engine.declarations.notes import placeholders
from twseismic.engine.text import Text


@frozen
class Refusal:
    """Give no value, and say why. `needs` are the inputs to mend; by default, the symbol being computed."""

    wording: Text | None = None
    needs: Sequence[str] = field(default=(), kw_only=True)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return placeholders(self.wording) if self.wording else ()


MISSING = Refusal()
"""Nothing else gives this symbol, so the user must."""


@frozen
class Procedure:
    """A small function for what is no formula. Its parameters are named after the symbols and tables that it gets.

    It returns something hashable, or raises `InputError`, for any values of those symbols: columns call it on rows
    that take another case too.
    """

    function: Callable[..., Hashable]
    names: tuple[str, ...] = field(init=False)

    @names.default
    def _parameters(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.function).parameters)


NO_VALUE = Procedure(lambda: None)
"""A per-row symbol has no value in this row, and that is no error until a formula reads it there.

An internal symbol's procedure may return a `Problem` instead, which is then that error.
"""


@frozen(init=False)
class Supposing:
    """The value that `target` would have if some symbols were given as these formulas."""

    target: str
    changes: Mapping[str, Formula]

    def __init__(self, target: str, **changes: str) -> None:
        self.__attrs_init__(target, {name: parse(text) for name, text in changes.items()})

    @property
    def names(self) -> tuple[str, ...]:
        return (self.target, *(name for formula in self.changes.values() for name in formula.names))


@frozen
class Trials:
    """A procedure that tries the case out, as an iteration does, so it may rest on any input.

    Its first parameter gets a `Suppose`; the rest are as a `Procedure`'s. What it asks for may follow from its own
    symbol, as long as it supposes a value for that.
    """

    function: Callable[..., Hashable]
    names: tuple[str, ...] = field(init=False)

    @names.default
    def _parameters(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.function).parameters)[1:]


Suppose = Callable[[Mapping[str, Any]], Any]
"""From some symbols' values to the same case with those given: `suppose({"x": 1})["y"]`."""

Rule = Formula | Refusal | Procedure | Supposing | Trials | Criterion
