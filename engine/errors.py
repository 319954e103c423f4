"""What is wrong with an input, and what is wrong with a declaration."""

from __future__ import annotations

from collections.abc import Iterable

from attrs import evolve, frozen

from twseismic.engine.text import Language, Text, say


@frozen
class Problem:
    """One fault, and how to mend it. `keys` are the inputs at fault."""

    keys: tuple[str, ...]
    text: Text
    wrong: bool = False
    """Whether the value itself is invalid. If not, this edition needs something that was not given."""

    def say(self, language: Language = "en") -> str:
        text = say(self.text, language)
        return f"{', '.join(self.keys)}: {text}" if self.keys else text


class InputError(ValueError):
    """Invalid or missing input. It holds every problem found, and merges those that have the same text."""

    def __init__(self, problems: Iterable[Problem], source: str = "") -> None:
        by_text: dict[Text, Problem] = {}
        for problem in problems:
            first = by_text.setdefault(problem.text, problem)
            if first is not problem and (keys := tuple(dict.fromkeys(first.keys + problem.keys))) != first.keys:
                by_text[problem.text] = evolve(first, keys=keys)
        self.problems = tuple(by_text.values())
        self.source = source
        super().__init__(self.problems, source)

    @classmethod
    def of(cls, text: Text, *keys: str) -> InputError:
        return cls([Problem(keys, text)])

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(key for problem in self.problems for key in problem.keys))

    def say(self, language: Language = "en") -> str:
        lines = [problem.say(language) for problem in self.problems]
        if len(lines) > 1:
            heading = say(Text("{count} things to mend", "有 {count} 處須修正").fill(count=len(lines)), language)
            lines = [heading, *(f"  - {line}" for line in lines)]
        return (f"{self.source}: " if self.source else "") + "\n".join(lines)

    def __str__(self) -> str:
        return self.say()


class DeclarationError(Exception):
    """A formula, table, edition or amendment is declared wrongly."""
