"""The notes that reading a user's files gives rise to, and how they reach the result.

A reader calls `add_note`, as it would `warnings.warn`. Whoever has the files read does so inside `collecting_notes`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from attrs import evolve

from twseismic.codes.symbols.recordings import Recording
from twseismic.engine import Note, Text
from twseismic.engine.declarations.notes import Kind
from twseismic.inputs.sources import Source

_COLLECTED: ContextVar[list[Note]] = ContextVar("collected_notes")


@contextmanager
def collecting_notes() -> Iterator[list[Note]]:
    notes: list[Note] = []
    token = _COLLECTED.set(notes)
    try:
        yield notes
    finally:
        _COLLECTED.reset(token)


def add_note(source: Source, text: Text, kind: Kind = "reading", advice: Text | None = None) -> None:
    """The note starts with the file's name. Pasted text has none."""
    name = source.path.name
    named = Text("{name}: {text}", "{name}：{text}").fill(name=name, text=text)
    note = Note(kind, named if name else Text(text[:1].upper() + text[1:], text.zh), advice=advice)
    if note not in (notes := _COLLECTED.get([])):
        notes.append(note)


class NotedList(list[Any]):
    """An input's rows or values, with the notes on how they were read."""

    def __init__(self, items: Iterable[Any], notes: Iterable[Note]) -> None:
        super().__init__(items)
        self.notes = tuple(notes)


class StoreyValues(NotedList):
    """A value for each storey of a file, bottom up. The file may have more storeys than the building."""

    def __init__(self, by_name: Mapping[str, float], notes: Iterable[Note] = ()) -> None:
        super().__init__(by_name.values(), notes)
        self.by_name = by_name


class NotedText(str):
    """Likewise, for a single value."""

    notes: tuple[Note, ...]

    def __new__(cls, text: str, notes: Iterable[Note]) -> NotedText:
        noted = super().__new__(cls, text)
        noted.notes = tuple(notes)
        return noted


def with_notes(value: Recording | Iterable[Any], notes: Iterable[Note]) -> Recording | NotedList:
    if isinstance(value, StoreyValues):
        return StoreyValues(value.by_name, notes)
    return evolve(value, notes=tuple(notes)) if isinstance(value, Recording) else NotedList(value, notes)


def notes_on(inputs: Mapping[str, Any]) -> tuple[Note, ...]:
    """The notes that the inputs carry from their files."""
    noted = (value for value in inputs.values() if isinstance(value, (NotedList, NotedText, Recording)))
    return tuple(note for value in noted for note in value.notes)
