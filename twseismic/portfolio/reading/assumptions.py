"""What `--assume` gives the rows that lack an input."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from attrs import frozen

from twseismic.codes.places import read_place
from twseismic.engine import InputError, Problem, Text
from twseismic.engine.declarations.domains import unknown_key
from twseismic.engine.text import plain
from twseismic.inputs.tables.header import ColumnHeading
from twseismic.portfolio.reading.cells import as_input, is_given, with_units
from twseismic.portfolio.reading.layout import Field, read_field
from twseismic.portfolio.reading.vocabulary import COUNTY, SECOND_CHOICE, Vocabulary

OPTION = "--assume"
Key = tuple[str, str | None]
"""An input's name, and the edition that it is for, if it is not for all."""

_NOT_A_PAIR = Text('"{typed}" must read KEY=VALUE, as in R=4.8.', "「{typed}」須寫成 KEY=VALUE，如 R=4.8。")
_TWICE = Text("is assumed twice. Keep one.", "重複假設，請只保留一項。")
_NO_VALUE = Text("has no value. Give one, or leave it out.", "未給數值，請補上或刪除。")
_NOT_TAKEN = Text("a portfolio does not take this input.", "批次計算不接受此輸入值。")


@frozen
class Assumption:
    key: Key
    cell: str
    """What an empty cell is read as. A quantity has its unit, as the column may be in another."""
    typed: str
    """KEY=VALUE, for the record."""
    field: Field | None
    """It is `None` for the county, which is only a part of an input."""


def as_pairs(typed: Iterable[str]) -> list[tuple[str, str]]:
    pairs = [plain(each).partition("=") for each in typed if each.strip()]
    if bad := [key + value for key, equals, value in pairs if not (key and equals)]:
        raise InputError(Problem((OPTION,), _NOT_A_PAIR.fill(typed=each)) for each in bad)
    return [(key.strip(), value.strip()) for key, _, value in pairs]


def read_assumptions(given: Mapping[str, object] | Iterable[str], vocabulary: Vocabulary) -> list[Assumption]:
    """A key is any heading of the input, and a value anything that its cell may hold."""
    pairs = given.items() if isinstance(given, Mapping) else as_pairs([given] if isinstance(given, str) else given)
    found: dict[Key, Assumption] = {}
    problems = []
    for key, value in pairs:
        try:
            each = _assumption(key, _as_cell(value), vocabulary)
            if found.setdefault(each.key, each) is not each:
                raise InputError.of(_TWICE)
        except InputError as error:
            problems += [Problem((f"{OPTION} {key}",), problem.text, wrong=True) for problem in error.problems]
    if problems:
        raise InputError(problems)
    return [*found.values()]


def _as_cell(value: object) -> str:
    if isinstance(value, Mapping):
        return "; ".join(f"{fault}={distance}" for fault, distance in value.items())
    return "" if value is None else str(value).strip("\"'")


def _assumption(key: str, value: str, vocabulary: Vocabulary) -> Assumption:
    name, edition, unit = vocabulary.find(key)
    name = (name or "").removeprefix(SECOND_CHOICE)
    if name not in vocabulary.readable - {"name"} | {COUNTY}:
        raise InputError.of(_NOT_TAKEN if name else unknown_key(key, sorted(vocabulary.readable)))
    if not is_given(value):
        raise InputError.of(_NO_VALUE)
    if name == COUNTY:
        return Assumption((name, None), read_place(value).county, f"{key}={value}", None)
    own_unit = vocabulary.unit_of(name)
    cell = with_units(value, name, unit or own_unit) if own_unit else value
    field = read_field(ColumnHeading(-1, key, name, edition), vocabulary)
    field.symbol.read(as_input(field, cell))
    return Assumption((name, field.edition), cell, f"{key}={value}", field)
