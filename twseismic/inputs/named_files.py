"""Every key of a building that names a file, wherever it is nested."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Any

from twseismic.inputs.attachments import ATTACHMENTS

FILE_KEYS = ("file", *ATTACHMENTS, "curve", "drifts", "column_table", "beam_table", "column_forces")


def with_names(value: Any, change: Callable[[str, str], str], key: str = "", names_file: bool = False) -> Any:
    """A copy in which each file's name is what `change` makes of its key, like `direction.X.pushover.curve`, and it."""
    if isinstance(value, Mapping):
        return {
            name: with_names(inner, change, f"{key}.{name}" if key else str(name), name in FILE_KEYS)
            for name, inner in value.items()
        }
    if isinstance(value, list | tuple):
        return [with_names(inner, change, f"{key}[{at}]", names_file) for at, inner in enumerate(value, start=1)]
    return change(key, os.fspath(value)) if names_file and isinstance(value, str | os.PathLike) else value


def named_files(*tables: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Each key, and the name that it gives. No file is opened."""
    found: list[tuple[str, str]] = []

    def note(key: str, name: str) -> str:
        found.append((key, name))
        return name

    for table in tables:
        with_names(table, note)
    return found
