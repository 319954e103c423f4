"""The reader's language and unit of force."""

from __future__ import annotations

import re
from datetime import date
from typing import Any

from attrs import evolve, frozen

from twseismic.codes.symbols.dates import Year, date_text
from twseismic.engine import Language, Note, Step, Text, units
from twseismic.engine.declarations.citations import EVIDENCE_IN_CHINESE
from twseismic.engine.declarations.domains import of_one_value
from twseismic.engine.text import figure, say
from twseismic.model.edition import edition, edition_name

FORCE_UNITS = ("tf", "kN", "kgf")
_RAISED = {ord("2"): 0xB2, ord("3"): 0xB3, ord("4"): 0x2074}
UNCONFIRMED_MARK = " ※"


def language_named(typed: str) -> Language | None:
    """Reads a language's tag as people and systems write it, such as `zh-TW` or `en_US.UTF-8`."""
    if re.fullmatch(r"(?i)(zh([-_]hant)?([-_]tw)?|tw|(繁體)?中文)(\..*)?", typed):
        return "zh"
    return "en" if re.fullmatch(r"(?i)en(glish|[-_].*)?", typed) else None


@frozen
class Style:
    language: Language = "en"
    force: str = "tf"
    signed: bool = False
    """Whether it is for a document that an engineer signs, which never speaks to the program's user."""

    def say(self, value: object) -> str:
        return say(value, self.language)

    def title(self, label: Text) -> str:
        """A label that starts a line of a sheet. A symbol at its start keeps its case."""
        words = self.say(label)
        is_a_word = self.signed and re.match(r"[a-z]{3,}[ ,:-]|[a-z]{3,}$", words)
        return words[0].upper() + words[1:] if is_a_word else words

    def edition(self, id: str) -> str:
        return self.say(edition_name(id))

    def edition_heading(self, id: str) -> str:
        """The name for a table's row or column, where a proposal's mark takes a line of its own."""
        return re.sub(r" ?(?=[(〔])", "\n", self.edition(id), count=1)

    def day(self, day: date | Year) -> str:
        return self.say(date_text(day))

    def pick(self, en: str, zh: str, **values: object) -> str:
        return self.say(Text(en, zh).fill(**values))

    def unit(self, unit: str) -> str:
        return unit.replace("tf", self.force)

    def printed_unit(self, unit: str) -> str:
        """On a sheet, a power is raised."""
        return self.unit(unit).translate(_RAISED) if self.signed else self.unit(unit)

    def convert(self, value: Any, unit: str) -> tuple[Any, str]:
        target = self.unit(unit)
        if isinstance(value, tuple) and target != unit:
            return tuple(self.convert(each, unit)[0] for each in value), target
        return (value if target == unit or value is None else units.convert(value, unit, target)), target

    def note(self, note: Note) -> str:
        return (_with_labels(note.without_advice()) if self.signed else note).say(self.language, self.convert)

    def tells(self, note: Note) -> bool:
        """How a file was read concerns only the program's user."""
        return not (self.signed and note.kind == "reading")

    def value(self, step: Step, given_digits: int = 10) -> str:
        """With its unit, or in words. A given number keeps all its digits."""
        value = self.convert(step.value, step.symbol.unit)[0]
        each = value if isinstance(value, tuple) else [value]
        words, digits = of_one_value(step.symbol.domain).words, given_digits if step.given else 5
        named = [words.get(one, one) for one in each] if words else each
        named = [getattr(one, "text", one) for one in named] if self.signed else named
        shown = [figure(one, digits) if isinstance(one, float) else one for one in named]
        return f"{self.say(shown)} {self.printed_unit(step.symbol.unit)}".strip()

    def source(self, step: Step) -> str:
        if not (step.citation and step.evidence):
            return self.pick("given", "給定值") if step.given else self.pick("working", "輸入之整理")
        if self.signed:  # The sheet's last section says what the evidence is, and what the mark means.
            return self.say(step.citation.text) + (UNCONFIRMED_MARK if step.evidence == "unconfirmed" else "")
        evidence = Text(step.evidence, EVIDENCE_IN_CHINESE[step.evidence])
        return self.pick(
            "{citation} [{evidence}]", "{citation}〔{evidence}〕", citation=step.citation.text, evidence=evidence
        )

    def fixed(self, value: float, unit: str, decimals: int = 3) -> str:
        """For columns of figures. Forces show to about a hundredth of a tonne, whatever their unit."""
        if "tf" in unit:
            decimals = {"tf": 2, "kN": 1, "kgf": 0}[self.force]
        return f"{self.convert(value, unit)[0]:.{decimals}f}"


def _with_labels(note: Note) -> Note:
    """The engine's own notes name symbols, and a signed document calls those by their labels."""
    symbols = edition().rules.symbols

    def label(name: Any) -> Any:
        return tuple(map(label, name)) if isinstance(name, tuple) else symbols[name].label if name in symbols else name

    figures = [(key, label(value) if key in ("name", "names") else value, unit) for key, value, unit in note.figures]
    return evolve(note, figures=tuple(figures))
