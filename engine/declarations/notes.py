"""What a result must say about itself."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from string import Formatter
from typing import Any, Literal, get_args

from attrs import evolve, field, frozen, validators

from twseismic.engine.text import Language, Text, say, with_unit

Kind = Literal["assumed", "unconfirmed", "limit", "ambiguous", "reading"]
_KINDS_IN_CHINESE = {
    "assumed": "假設",
    "unconfirmed": "未查證",
    "limit": "適用限制",
    "ambiguous": "疑義",
    "reading": "讀檔",
}
Convert = Callable[[Any, str], tuple[Any, str]]


@frozen(repr=False)
class Note:
    """In a declaration, `{name}` stands for that symbol's value, and `{rows}` for the rows that took the case."""

    kind: Kind = field(validator=validators.in_(get_args(Kind)))
    statement: Text = field(alias="wording")
    """What holds for the case. It names no input by its key, since a signed document prints it."""
    figures: tuple[tuple[str, Any, str], ...] = ()
    """Name, value and unit, kept apart so that a report can show them in its own units."""
    advice: Text | None = field(default=None, kw_only=True)
    """What the program's user can do about it. A signed document leaves this out."""
    unsafe: bool = field(default=False, kw_only=True)
    """Whether the true answer could be worse than the one given. The statement then has the other value, if known."""
    brief: Text | None = field(default=None, kw_only=True)
    """A few words in place of the wording, for a table that repeats the note in many rows."""

    @property
    def label(self) -> Text:
        return Text(self.kind, _KINDS_IN_CHINESE[self.kind])

    @cached_property
    def wording(self) -> Text:
        """The statement and then the advice, with their placeholders."""
        if self.advice is None:
            return self.statement
        return Text(f"{self.statement} {self.advice}", self.statement.zh + self.advice.zh)

    @property
    def text(self) -> Text:
        return Text(self.say("en"), self.say("zh"))

    def without_advice(self) -> Note:
        return evolve(self, advice=None)

    def briefly(self) -> Note:
        return evolve(self, wording=self.brief, advice=None) if self.brief else self

    def prefixed(self, prefix: Text) -> Note:
        """The same note, after words that say what it bears on."""
        return evolve(self, wording=Text(prefix + self.statement, prefix.zh + self.statement.zh))

    def say(self, language: Language = "en", convert: Convert = lambda value, unit: (value, unit)) -> str:
        shown = {name: with_unit(*convert(value, unit), language) for name, value, unit in self.figures}
        return say(self.wording, language).format_map(shown) if shown else say(self.wording, language)

    def __repr__(self) -> str:
        return f"Note({self.kind!r}, {self.say()!r})"


def placeholders(wording: Text) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for _, name, _, _ in Formatter().parse(wording + wording.zh) if name))
