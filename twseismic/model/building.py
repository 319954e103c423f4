"""A building file: inputs for every edition, and those for one edition or one direction only."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from attrs import evolve, field, frozen

from twseismic.codes import registry
from twseismic.engine import Edition as Rules
from twseismic.engine import InputError, Parsed, Problem, Symbol, Text
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.text import plain
from twseismic.files import read_text
from twseismic.inputs.attachments import ATTACHMENTS, with_attachments
from twseismic.inputs.named_files import named_files, with_names
from twseismic.inputs.storeys.checks import with_checked_storeys
from twseismic.inputs.toml_text import parse_toml
from twseismic.limits import check_nested
from twseismic.model.coordinates import with_site
from twseismic.model.edition import Edition, editions
from twseismic.model.edition import edition as find_edition
from twseismic.model.project import PROJECT

WHOLE_BUILDING = ("name", "project", "permit_date", "original_coefficient")
ASSESSMENT_TABLES = ("pushover", "preliminary", "model", "sizing", "member_defaults")
ASSESSMENT_KEYS = (
    *ASSESSMENT_TABLES,
    "column",
    "column_table",
    "beam",
    "beam_table",
    "joint",
    "response",
    "review",
    "wall",
    "jacket",
)
"""The keys that the evaluation of an existing building reads and checks. They are not passed to an edition."""


def _vocabulary() -> dict[str, Symbol]:
    """The symbols of every edition, including those that a draft adds."""
    return _symbols_of(*(edition.rules for edition in editions()))


@lru_cache(maxsize=1)
def _symbols_of(*held: Rules) -> dict[str, Symbol]:
    unread = {key: Symbol(key, "", Text(key, key), Parsed(repr)) for key in ASSESSMENT_KEYS}
    return unread | {PROJECT.name: PROJECT} | {name: symbol for rules in held for name, symbol in rules.symbols.items()}


@frozen
class _Section:
    """One table of the file."""

    edition: str | None
    direction: str | None
    inputs: Mapping[str, Any]
    prefix: str


@frozen
class Building:
    """`data` is what a building file holds. `source` names it in messages; `settings` override all of it."""

    data: Mapping[str, Any]
    source: str = ""
    settings: Mapping[str, Any] = field(factory=dict, kw_only=True)
    _attached: dict[object, Mapping[str, Any]] = field(factory=dict, init=False, eq=False, repr=False)

    def __attrs_post_init__(self) -> None:
        for table in (self.data, self.settings):
            check_nested(table, self.source)

    @property
    def named_files(self) -> list[tuple[str, str]]:
        """Every key that names a file, wherever it is nested, with that name. No file is opened."""
        return named_files(self.data, self.settings)

    @property
    def files(self) -> list[Path]:
        """The building file, and those that it names."""
        return [Path(self.source), *(self.folder / name for _, name in self.named_files if "\0" not in name)]

    @property
    def folder(self) -> Path:
        return Path(self.source).parent

    def detached(self) -> Building:
        """A copy whose messages name no source file, but which still finds the files that it names."""
        return Building(with_names(self.data, lambda _, name: str(self.folder / name)), settings=self.settings)

    def with_settings(self, settings: Mapping[str, Any]) -> Building:
        return evolve(self, settings={**self.settings, **settings})

    @property
    def name(self) -> str:
        return self.fact("name") or ""

    def fact(self, name: str) -> Any:
        """The value of one of the inputs that hold for the whole building, if it is given and valid."""
        given: Mapping[str, Any] = {**self.data, **self.settings}
        given = with_site(given, find_edition().rules) if name == "location" else given
        value = read_inputs(_vocabulary(), {name: given.get(name)}).get(name)
        return None if isinstance(value, InputError) else value

    @property
    def directions(self) -> list[str | None]:
        named = dict.fromkeys(section.direction for section in self._sections([]) if section.direction is not None)
        return [*named] or [None]

    def inputs(self, edition: Edition, direction: str | None = None) -> dict[str, Any]:
        """The inputs that apply. A section for `2024` applies to `2024+vs30` too."""
        foreign = _vocabulary().keys() - edition.rules.symbols.keys()
        written = self.as_written(edition, direction)
        read = with_checked_storeys(self._read({k: v for k, v in written.items() if k not in foreign}), written)
        read = with_site(read, edition.rules)
        return {**_axis_of(direction), **read} if "modal_mass" in read else dict(read)

    def as_written(self, edition: Edition, direction: str | None = None) -> dict[str, Any]:
        """The keys that apply, with no file read. The evaluation's tables are merged key by key."""
        lineage = [None, *(each.id for each in registry.lineage(edition.rules))]
        sections = [s for s in self._sections([]) if s.edition in lineage and s.direction in (None, direction)]
        sections.sort(key=lambda section: (section.direction is not None, lineage.index(section.edition)))
        merged: dict[str, Any] = {}
        for table in [*(section.inputs for section in sections), self.settings]:
            for key, value in table.items():
                merges = key in ASSESSMENT_TABLES and all(isinstance(t, Mapping) for t in (value, merged.get(key)))
                merged[key] = {**merged[key], **value} if merges else value
        return merged

    @property
    def asks_for_assessment(self) -> bool:
        tables = [*(section.inputs for section in self._sections([])), self.settings]
        return any(key in table for table in tables for key in ASSESSMENT_KEYS)

    def _read(self, inputs: Mapping[str, Any]) -> dict[str, Any]:
        """Reads the files that the inputs name. A file is read again only if it has changed."""
        related = {name for key, each in ATTACHMENTS.items() if key in inputs for name in (key, each.gives)}
        named = {key: value for key, value in inputs.items() if key in related}
        state = repr(named), *(_file_version(self.folder / name) for _, name in named_files(named))
        if state not in self._attached:
            self._attached[state] = with_attachments(named, self.folder)
        return {key: value for key, value in inputs.items() if key not in related} | dict(self._attached[state])

    def problems(self) -> list[Problem]:
        """Every unknown key and unacceptable value, whichever edition it is for."""
        problems: list[Problem] = []
        sections, vocabulary = list(self._sections(problems)), _vocabulary()
        for section in [*sections, _Section(None, None, self.settings, "")]:
            kept = {
                k: v for k, v in section.inputs.items() if section.inputs is self.settings or k not in self.settings
            }
            for value in read_inputs(vocabulary, self._read(kept)).values():
                for problem in value.problems if isinstance(value, InputError) else ():
                    problems.append(evolve(problem, keys=tuple(section.prefix + key for key in problem.keys)))
            if section.prefix and (misplaced := [section.prefix + k for k in WHOLE_BUILDING if k in section.inputs]):
                text = Text(
                    "holds for the whole building. Move it above the first table.",
                    "適用於整棟建築物，請移至第一個表之前。",
                )
                problems.append(Problem(tuple(misplaced), text, wrong=True))
        return problems + self._conflicts(sections)

    def _conflicts(self, sections: list[_Section]) -> list[Problem]:
        """Neither an edition's value nor a direction's outranks the other, so the file must say."""
        text = Text(
            "these differ, and both apply. Give the one that holds under [edition.{edition}.direction.{direction}].",
            "兩者不同卻同時適用。請在 [edition.{edition}.direction.{direction}] 之下指定採用值。",
        )
        settled = {(section.edition, section.direction, key) for section in sections for key in section.inputs}
        return [
            Problem((a.prefix + key, b.prefix + key), text.fill(edition=a.edition, direction=b.direction), wrong=True)
            for a in sections
            for b in sections
            if a.edition and a.direction is None and b.direction is not None and not b.edition
            for key in a.inputs.keys() & b.inputs.keys() - self.settings.keys()
            if a.inputs[key] != b.inputs[key] and (a.edition, b.direction, key) not in settled
        ]

    def _sections(self, problems: list[Problem]) -> Iterator[_Section]:
        common = {key: value for key, value in self.data.items() if key != "edition"}
        by_edition: list[tuple[str | None, str, dict[str, Any]]] = [(None, "", common)]
        for name, table in _tables(self.data, "edition", "", "[edition.1997]", problems):
            try:
                by_edition.append((find_edition(name).id, f"edition.{name}.", table))
            except InputError as error:
                problems += [Problem((f"edition.{name}",), problem.text, wrong=True) for problem in error.problems]
        ids = [edition for edition, _, _ in by_edition]
        if twice := tuple(prefix[:-1] for edition, prefix, _ in by_edition if ids.count(edition) > 1):
            problems.append(
                Problem(twice, Text("name the same edition. Merge them.", "指的是同一版本，請合併。"), wrong=True)
            )
        for edition, prefix, table in by_edition:
            yield _Section(edition, None, {key: value for key, value in table.items() if key != "direction"}, prefix)
            for name, inputs in _tables(table, "direction", prefix, "[direction.X]", problems):
                yield _Section(edition, name, inputs, f"{prefix}direction.{name}.")


def _axis_of(direction: str | None) -> dict[str, str]:
    """A direction named X, +X or X向 runs along the model's X axis."""
    found = re.fullmatch(r"\W*([XY])\W*(?:方?向)?", plain(direction or "").upper())
    return {"axis": found[1]} if found else {}


def _file_version(path: Path) -> tuple[int, int] | None:
    with suppress(OSError, ValueError):
        status = path.stat()
        return status.st_mtime_ns, status.st_size
    return None


def _tables(
    table: Mapping[str, Any], key: str, prefix: str, example: str, problems: list[Problem]
) -> list[tuple[str, dict[str, Any]]]:
    inner = table.get(key, {})
    if isinstance(inner, Mapping) and all(isinstance(each, Mapping) for each in inner.values()):
        return [(str(name), dict(each)) for name, each in inner.items()]
    text = Text("must be a table with a name, like {example}.", "須為具名稱的表，例如 {example}。")
    problems.append(Problem((prefix + key,), text.fill(example=example), wrong=True))
    return []


def load(path: str | os.PathLike[str]) -> Building:
    """Read a building file. Its values are checked when it is compared or calculated, along with what is missing."""
    return parse(read_text(Path(path)), os.fspath(path))


def parse(text: str, source: str) -> Building:
    return Building(parse_toml(text, source), source)
