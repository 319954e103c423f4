"""Reads the assessment's tables in a building file, and reports every fault at once under its own key."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from attrs import define, evolve, field

from twseismic.engine import Domain, InputError, Problem, Text
from twseismic.engine.declarations.domains import unknown_key
from twseismic.inputs.sources import under

Read = Callable[[Any], Any]


def readers_of(domains: Mapping[str, Domain]) -> dict[str, Read]:
    return {key: domain.read for key, domain in domains.items()}


def missing(key: str, en: str, zh: str) -> InputError:
    return InputError.of(Text(en, zh), *filter(None, [key]))


@define
class FieldReader:
    problems: list[Problem] = field(factory=list)

    @contextmanager
    def at(self, key: str) -> Iterator[None]:
        """Keeps what goes wrong inside as a fault of `key`. An inner key, like `[2]` or `Mn`, is joined to it."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                for inner in problem.keys or [""]:
                    place = key + inner if inner[:1] in "[" else f"{key}.{inner}"
                    self.problems += under(place, InputError([problem], error.source)).problems

    @contextmanager
    def of_member(self, place: str, name: object) -> Iterator[None]:
        """Adds the member's name to the faults that are kept meanwhile, unless its place says it already."""
        start = len(self.problems)
        yield
        if isinstance(name, str) and name not in place and not name.isdigit():
            text = Text("{text} (member {name})", "{text}（構件 {name}）")
            self.problems[start:] = [
                each if " " in name and name in each.text else evolve(each, text=text.fill(name=name, text=each.text))
                for each in self.problems[start:]
            ]

    def raise_problems(self) -> None:
        if self.problems:
            raise InputError(self.problems)

    def table(self, key: str, raw: Any, readers: Mapping[str, Read], needs: tuple[str, ...] = ()) -> dict[str, Any]:
        """Returns the keys that could be read, and keeps the faults of the others."""
        if raw is None:
            return {}
        if not isinstance(raw, Mapping):
            self._wrong(key, Text("must be a table, like [{key}].", "須為表，例如 [{key}]。").fill(key=key))
            return {}
        values = {}
        for name, value in raw.items():
            with self.at(f"{key}.{name}"):
                if name not in readers:
                    raise InputError.of(_unknown(key, str(name), value, list(readers)))
                if value is not None:
                    values[name] = readers[name](value)
        for name in needs:
            if raw.get(name) is None:
                self._wrong(f"{key}.{name}", Text("missing. Give it.", "未填，請補上。"))
        return values

    def rows(self, key: str, raw: Any) -> list[tuple[str, Mapping[str, Any]]]:
        """Returns each row with its place, like `column[2]`. A single table counts as a list of one."""
        rows = [raw] if isinstance(raw, Mapping) else raw or []
        if isinstance(rows, list | tuple) and all(isinstance(row, Mapping) for row in rows):
            return [(f"{key}[{at}]", row) for at, row in enumerate(rows, start=1)]
        self._wrong(
            key, Text("must be tables, each under [[{key}]].", "須為多筆資料，每筆以 [[{key}]] 起頭。").fill(key=key)
        )
        return []

    def _wrong(self, key: str, text: Text) -> None:
        self.problems.append(Problem((key,), text, wrong=True))


def _unknown(key: str, name: str, value: Any, known: list[str]) -> Text:
    if isinstance(value, Mapping) and value.keys() & set(known) - {"file"}:
        text = Text("for one direction, write [direction.{name}.{key}].", "各方向請寫成 [direction.{name}.{key}]。")
        return text.fill(name=name, key=key)
    if name in ("units", "case"):
        text = Text(
            'it goes with the file\'s name, as in {{ file = "name", {name} = "..." }}.',
            '須與檔名寫在一起，如 {{ file = "檔名", {name} = "..." }}。',
        )
        return text.fill(name=name)
    return unknown_key(name, known)
