"""Words in both languages, and figures as a reader wants them."""

from __future__ import annotations

import difflib
import math
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Literal

Language = Literal["en", "zh"]


class Text(str):
    """English text that also knows its Traditional Chinese."""

    zh: str

    def __new__(cls, en: str, zh: str) -> Text:
        text = super().__new__(cls, en)
        text.zh = zh
        return text

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return str(self), self.zh

    def fill(self, **values: object) -> Text:
        """Put values in the `{placeholders}` of both languages."""
        return Text(
            self.format_map({name: say(value, "en") for name, value in values.items()}),
            self.zh.format_map({name: say(value, "zh") for name, value in values.items()}),
        )


def join_texts(parts: Sequence[Text], en: str = "; ", zh: str = "；") -> Text:
    """The parts as one text, with each language's own separator."""
    return Text(en.join(parts), zh.join(part.zh for part in parts))


def say(value: object, language: Language = "en") -> str:
    """Any value, as a reader of `language` should see it."""
    match value:
        case Text():
            return value.zh if language == "zh" else str(value)
        case bool():
            return say(Text("yes", "是") if value else Text("no", "否"), language)
        case None:
            return "-"
        case ():
            return say(Text("none", "無"), language)
        case float():
            return figure(value)
        case tuple() | list():
            return ("、" if language == "zh" else ", ").join(say(item, language) for item in value)
    return str(value)


def with_unit(value: object, unit: str, language: Language = "en") -> str:
    return f"{say(value, language)} {unit}".strip()


def figure(number: float, digits: int = 4) -> str:
    """At least `digits` significant digits, without an exponent or trailing zeros."""
    if number == 0 or not math.isfinite(number) or not 1e-9 < abs(number) < 1e15:
        return f"{number:g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    written = f"{number:.{decimals}f}"
    return written.rstrip("0").rstrip(".") if decimals else written


def plain(typed: str) -> str:
    """Typed text with full-width forms made ordinary, and invisible characters and outer spaces removed."""
    if not typed.isprintable():
        typed = "".join(character for character in typed if unicodedata.category(character) != "Cf")
    return unicodedata.normalize("NFKC", typed).strip()


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> Text:
    """A sentence that suggests the known words most like `word`, or nothing where none is."""
    by_lower_case = {name.lower(): name for name in known}
    matches = difflib.get_close_matches(word.lower(), by_lower_case, cutoff=cutoff)
    if word.lower() in matches:
        matches = matches[:1]
    if not matches:
        return Text("", "")
    return Text(" Did you mean {names}?", "是否為 {names}？").fill(names=[by_lower_case[name] for name in matches])
