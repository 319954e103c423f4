"""How a cell holds a symbol's value: a force in the reader's unit, and a flag or a choice in the reader's words."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from attrs import evolve, frozen

from twseismic.documents.style import Style
from twseismic.engine import FLAG, Choice, Domain, Number
from twseismic.engine.declarations.domains import of_one_value
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.terms import VARIES, CannotFollow, SheetCell, Term, literal


@frozen
class Encoding:
    words: Mapping[Any, str]
    """It is empty for a number."""
    unit: str = ""
    scale: float = 1
    """The cell's number over the engine's."""

    @classmethod
    def of(cls, domain: Domain, style: Style) -> Encoding:
        domain = of_one_value(domain)
        if isinstance(domain, Number):
            scale, unit = style.convert(1.0, domain.unit)
            return cls({}, unit, scale)
        if domain.numeric and domain != FLAG:
            return cls({})
        options = domain.options if isinstance(domain, Choice) else domain.words
        # A comma would split an entry of a drop-down list.
        return cls({each: style.say(domain.words.get(each, each)).replace(",", "") for each in options})

    @property
    def is_flag(self) -> bool:
        return any(value is True for value in self.words)

    def shown(self, value: Any) -> Any:
        if self.words:
            return self.words.get(value, value)
        return value * self.scale if isinstance(value, int | float) and self.scale != 1 else value

    def read(self, *cells: SheetCell, known: Any = VARIES) -> Term:
        """What a formula reads from a cell or a range."""
        term = terms.reference(*cells)
        if self.is_flag:
            return evolve(terms.shows(term, self.words[True]), known=known)
        if self.scale != 1:
            term = terms.fill("({}/{})", term, literal(self.scale))
        return evolve(term, known=known, words=self.words)

    def written(self, term: Term) -> Term:
        """The formula of a cell that holds the term's value."""
        if term == terms.NO_VALUE:
            return term
        if not self.words:
            return term if self.scale == 1 else terms.fill("{}*{}", term.within(terms.PRODUCT), literal(self.scale))
        if not term.varies:
            return literal(self.shown(term.known))
        if self.is_flag:
            return terms.call("IF", term, literal(self.words[True]), literal(self.words[False]))
        if not term.words or term.words.items() - self.words.items():
            raise CannotFollow
        return term
