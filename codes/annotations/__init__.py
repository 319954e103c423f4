"""What is said about the provisions, in our own words: summaries, readings, omissions and each edition's contents.

Every TOML file in this folder adds to one whole. No number that is computed comes from here.
"""

import csv
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NoReturn, TypeVar

from attrs import field, frozen, validators

from twseismic.engine import DeclarationError, Text

_HERE = Path(__file__).parent
Key = TypeVar("Key")


@frozen
class Reading:
    """A doubt about the code or a source, and what twseismic does about it."""

    id: str
    kind: str = field(validator=validators.in_(("ambiguity", "misprint", "gap", "source")))
    editions: list[str]
    provisions: list[str]
    title: Text
    problem: Text
    action: Text


@frozen
class Annotations:
    summaries: Mapping[tuple[str, str], Text]
    """By name, and by the edition that introduced or last changed it."""
    overviews: Mapping[str, Text]
    columns: Mapping[str, Text]
    """By `table.column`."""
    readings: Mapping[str, Reading]
    omissions: Mapping[tuple[str, str], list[Text]]
    """By edition and clause: what it also says, that is not held."""
    clauses: Mapping[tuple[str, str], Text]
    """Headings by edition and clause."""


@cache
def annotated() -> Annotations:
    files = [tomllib.loads(path.read_text(encoding="utf-8")) for path in sorted(_HERE.glob("*.toml"))]

    def entries(section: str) -> list[tuple[str, Any]]:
        return [entry for file in files for entry in file.get(section, {}).items()]

    omissions: dict[tuple[str, str], list[Text]] = {}
    for entry in (entry for file in files for entry in file.get("omission", [])):
        for edition in entry["editions"]:
            omissions.setdefault((edition, entry["clause"]), []).append(_text(entry))
    with (_HERE / "clauses.csv").open(encoding="utf-8", newline="") as file:
        clauses = [
            ((id, row["clause"]), _text(row)) for row in csv.DictReader(file) for id in row["editions"].split(";")
        ]
    summaries = [((id, name), _text(words)) for id, named in entries("summary") for name, words in named.items()]
    return Annotations(
        _Section("[summary]", summaries),
        _Section("[overview]", ((id, _text(words)) for id, words in entries("overview"))),
        _Section("[column]", ((name, _text(words)) for name, words in entries("column"))),
        _Section("[[reading]]", ((each["id"], _reading(each)) for file in files for each in file.get("reading", []))),
        omissions,
        _Section("clauses.csv", clauses),
    )


def _text(words: Mapping[str, str]) -> Text:
    return Text(words["en"], words["zh"])


def _reading(entry: Mapping[str, Any]) -> Reading:
    return Reading(**{**entry, **{part: _text(entry[part]) for part in ("title", "problem", "action")}})


class _Section(dict[Key, Any]):
    """Tells its editor of an entry that is given twice, or is asked for and not given."""

    def __init__(self, place: str, pairs: Iterable[tuple[Key, Any]]) -> None:
        self.place = place
        for key, value in pairs:
            if key in self:
                raise DeclarationError(f"{key} is given twice in {place} of codes/annotations/")
            self[key] = value

    def __missing__(self, key: Key) -> NoReturn:
        raise DeclarationError(f"Add {key} to {self.place} in codes/annotations/")
