"""Saying a thing once for all the directions that share it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

from twseismic.documents.blocks import Cell, Merged
from twseismic.documents.style import Style

Said = TypeVar("Said", bound=Hashable)


def by_direction(entries: Iterable[tuple[str | None, Said]], count: int) -> dict[Said, list[str]]:
    """Each distinct entry with its directions. One that all `count` directions have gets none."""
    grouped: dict[Said, dict[str, None]] = {}
    for direction, entry in entries:
        grouped.setdefault(entry, {})[direction or ""] = None
    return {entry: [] if len(some) >= count else list(some) for entry, some in grouped.items()}


def direction_title(directions: Sequence[str | None], style: Style) -> str:
    named = [each for each in directions if each]
    return style.pick("Direction {names}", "{names} 向", names=named) if named else ""


def direction_prefix(directions: Sequence[str], style: Style) -> str:
    return style.pick("{names}: ", "{names} 向：", names=list(directions)) if directions else ""


def merged(cells: Sequence[Cell]) -> list[Cell]:
    """The cells of the directions, as one where they are all the same."""
    return [cells[0], *[Merged()] * (len(cells) - 1)] if len(set(cells)) == 1 else list(cells)
