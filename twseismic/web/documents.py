"""A building file while it is being edited: the text that was opened, and the form's entries, which are all text.

A value that the entries do not change keeps its type, its position and its comment.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from twseismic.engine import InputError
from twseismic.model.building import parse

_ALWAYS_TEXT = ("name", "system", "zone", "location", "permit_date", "item", "file", "case")
_INTEGER = re.compile(r"-?(0|[1-9][0-9]{0,14})")
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]{0,14})\.[0-9]{1,15}")


def entries_of(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: entries_of(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [entries_of(inner) for inner in value]
    return str(value).lower() if isinstance(value, bool) else str(value)


def data_of(text: str, entries: Mapping[str, Any]) -> dict[str, Any]:
    return dict(_restored(parse(text, "").data, entries, ""))


def _restored(original: Any, entry: Any, key: str) -> Any:
    if isinstance(entry, Mapping):
        held = original if isinstance(original, Mapping) else {}
        return {name: _restored(held.get(name), inner, name) for name, inner in entry.items()}
    if isinstance(entry, list):
        rows = dict(enumerate(original)) if isinstance(original, list) else {}
        return [_restored(rows.get(at), inner, key) for at, inner in enumerate(entry)]
    return original if original is not None and entries_of(original) == entry else _as_written(str(entry), key)


def _as_written(typed: str, key: str) -> Any:
    """Every input reads text. Plain numbers and flags lose their quotes only so that the file reads well."""
    if key in _ALWAYS_TEXT:
        return typed
    if _INTEGER.fullmatch(typed):
        return int(typed)
    return float(typed) if _DECIMAL.fullmatch(typed) else {"true": True, "false": False}.get(typed, typed)


def text_of(text: str, entries: Mapping[str, Any]) -> str:
    """The file to save. If the opened text cannot be edited into one that reads back alike, it is written afresh."""
    data, opened = data_of(text, entries), parse(text, "").data
    if entries_of(data) == entries_of(opened):
        return text
    with suppress(TOMLKitError, InputError, ValueError, TypeError, KeyError):
        document = tomlkit.parse(text)
        _update(document, opened, data, is_top=True)
        if entries_of(parse(edited := tomlkit.dumps(document), "").data) == entries_of(data):
            return edited
    comments = [line.strip() for line in text.split("\n") if line.lstrip().startswith("#")]
    return "".join(f"{line}\n" for line in comments if line.isprintable()) + tomlkit.dumps(data)


def _update(held: Any, old: Any, new: Any, is_top: bool = False) -> None:
    """Edits the TOML table or list `held` in place, from the value `old` to the value `new`."""
    before, after = (dict(enumerate(each)) if isinstance(each, list) else each for each in (old, new))
    for key in reversed([key for key in before if key not in after]):
        del held[key]
    for key, value in after.items():
        if key not in before and isinstance(new, list):
            held.append(value)
        elif key in before and entries_of(before[key]) == entries_of(value):
            continue
        elif isinstance(value, dict | list) and value and type(before.get(key)) is type(value):
            _update(held[key], before[key], value)
        elif is_top and key == "fault_distance" and isinstance(value, dict):
            held[key] = tomlkit.inline_table()
            held[key].update(value)
        else:
            held[key] = value
