"""The `[project]` table of a building file: what the cover of its calculation sheet says."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from twseismic.codes.symbols.building import LABEL
from twseismic.codes.symbols.dates import read_date
from twseismic.engine import InputError, Parsed, Problem, Symbol, Text
from twseismic.engine.text import nearest

COVER_FIELDS = {
    "title": Text("Project", "工程名稱"),
    "address": Text("Site", "地點"),
    "lot": Text("Lot", "地號"),
    "owner": Text("Owner", "起造人"),
    "designer": Text("Designer", "設計人"),
    "office": Text("Office", "事務所"),
    "number": Text("Job number", "案號"),
}
_KEYS = {
    **{key: key for key in (*COVER_FIELDS, "date")},
    **{label.zh: key for key, label in COVER_FIELDS.items()},
    **{"日期": "date", "location": "address", "job_number": "number"},
}


def _read(raw: Any) -> tuple[tuple[str, Any], ...]:
    keys = [*COVER_FIELDS, "date"]
    if not isinstance(raw, Mapping):
        text = Text("must be a table, [project], with any of {keys}.", "須為 [project] 表，可填 {keys}。")
        raise InputError.of(text.fill(keys=keys))
    fields: dict[str, Any] = {}
    problems = []
    for typed, value in raw.items():
        try:
            if typed not in _KEYS:
                text = Text("unknown name. The names are {keys}.{near}", "無此名稱，可填 {keys}。{near}")
                raise InputError.of(text.fill(keys=keys, near=nearest(str(typed), _KEYS)))
            if _KEYS[typed] in fields:
                raise InputError.of(Text("is given twice. Keep one.", "重複填寫，請保留其一。"))
            if value not in (None, ""):
                fields[_KEYS[typed]] = read_date(value) if _KEYS[typed] == "date" else LABEL.read(value)
        except InputError as error:
            problems += [Problem((f".{typed}",), problem.text) for problem in error.problems]
    if problems:
        raise InputError(problems)
    return tuple(fields.items())


PROJECT = Symbol("project", "", Text("fields of the sheet's cover", "計算書封面資料"), Parsed(_read))
"""No edition reads it."""
