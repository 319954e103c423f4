"""A file that a building names, with what the file itself may not say: its units, and which case or table is meant."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from attrs import field, frozen

from twseismic.engine import InputError, Problem, Text, units
from twseismic.engine.declarations.domains import unknown_key
from twseismic.engine.text import plain
from twseismic.files import file_error

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_OPTIONS = ("file", "units", "case", "table", "sheet", "columns")


@frozen
class Source:
    path: Path
    force: str = ""
    length: str = ""
    """The user's units, for the columns that the file gives none."""
    case: str = ""
    table: int | None = None
    """Which of several like tables, from 1."""
    options: Mapping[str, Any] = field(factory=dict)
    worksheet: str = ""
    columns: Mapping[str, str] = field(factory=dict)
    """The user's choice for some columns: a heading, a column's letter, or nothing for a column that is not there."""

    @property
    def is_workbook(self) -> bool:
        return self.path.suffix.lower() in WORKBOOKS

    def error(self, en: str, zh: str, **values: object) -> InputError:
        return self.refusal(Text(en, zh).fill(**values))

    def refusal(self, text: Text) -> InputError:
        return file_error(self.path, text)


def read_source(raw: object, folder: Path, options: Sequence[str] = ()) -> Source:
    """From `"name"`, or `{ file = "name", units = "kgf, cm", case = "PUSHX" }`."""
    spec: dict[str, Any] = dict(raw) if isinstance(raw, Mapping) else {"file": raw}
    for key in spec.keys() - {*_OPTIONS, *options}:
        text = Text("{key}: {text}", "{key}：{text}")
        raise InputError.of(text.fill(key=key, text=unknown_key(str(key), [*_OPTIONS, *options])))
    name, table = spec.get("file"), spec.get("table")
    if not isinstance(name, str | os.PathLike) or not str(name).strip() or "\0" in str(name):
        raise InputError.of(Text(
            'must be a file\'s name in quotes, or a table like { file = "name", units = "kgf, cm" }.',
            '須為加引號之檔名，或如 { file = "檔名", units = "kgf, cm" } 之表。',
        ))  # fmt: skip
    if table is not None and not re.fullmatch(r"[1-9][0-9]{0,3}", str(table)):
        raise InputError.of(Text("table must be a whole number from 1.", "table 須為 1 以上之整數。"))
    force, length = force_and_length(str(spec.get("units", "")))
    others = {key: spec[key] for key in options if key in spec}
    columns = spec.get("columns", {})
    if not isinstance(columns, Mapping) or not all(isinstance(each, str) for each in columns.values()):
        raise InputError.of(Text(
            'columns must give headings or letters in quotes, as in columns = { force = "Load 2", time = "A" }.',
            'columns 須為加引號之標題或欄位字母，如 columns = { force = "Load 2", time = "A" }。',
        ))  # fmt: skip
    case, worksheet = plain(str(spec.get("case", ""))), str(spec.get("sheet", ""))
    return Source(folder / name, force, length, case, table and int(table), others, worksheet, columns)


def read_sources(raw: object, folder: Path, options: Sequence[str] = ()) -> list[Source]:
    """From one file, or from a list of them."""
    return [read_source(each, folder, options) for each in (raw if isinstance(raw, list | tuple) and raw else [raw])]


def force_and_length(typed: str) -> tuple[str, str]:
    """From `kgf, cm` or `Ton-m`, in either order. Either may be left out."""
    words = re.findall(r"[^\W\d_]+", plain(typed))
    forces, lengths = ([word for word in words if converts(word, target)] for target in ("tf", "m"))
    if len(forces) > 1 or len(lengths) > 1 or len(forces) + len(lengths) < len(words):
        text = Text(
            'the units "{typed}" are not understood. Give a force and a length, like "kgf, cm" or "kN, mm".',
            '無法辨識單位「{typed}」。請填力與長度之單位，如 "kgf, cm" 或 "kN, mm"。',
        )
        raise InputError.of(text.fill(typed=typed))
    return "".join(forces), "".join(lengths)


def converts(unit: str, target: str) -> bool:
    with suppress(InputError):
        return bool(unit) and units.convert(1, unit, target) > 0
    return False


def under(key: str, error: InputError) -> InputError:
    """Restates a file's faults as those of the key that names the file."""
    told, file = Text("{file}{text}", "{file}{text}"), f"{error.source}: " if error.source else ""
    return InputError(Problem((key,), told.fill(file=file, text=each.text), wrong=True) for each in error.problems)
