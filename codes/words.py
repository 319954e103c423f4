"""What is said about an edition, in our own words. No number that is computed comes from here.

Every TOML file within an edition's folder adds to one whole. A text is a pair of keys, `.en` and `.zh`.

    overview            the edition in a paragraph
    [summary]           by name, each provision or table that the edition adds or changes
    [column]            by table, its title; by "table.column", the heading of a column that is no symbol
    [clause."2.17"]     the fields of `Clause`
    [omitted]           by clause, what it also says that is not held; `false` drops an inherited entry
    [[reading]]         the fields of `Reading`; `withdrawn` lists the inherited ones that no longer hold
    [source]            the fields of `OpenedText`

An amendment inherits all but the overview, the source and what changed, under its own clause numbers.
"""

from __future__ import annotations

import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from attrs import evolve, field, frozen, validators

from twseismic.codes import EDITIONS, working
from twseismic.engine import DeclarationError, Edition, Text

_FOLDERS = {each.edition.id: Path(each.__path__[0]) for each in EDITIONS}


@frozen(kw_only=True)
class Reading:
    """A doubt about the code or a source, and what twseismic does about it."""

    id: str
    kind: str = field(validator=validators.in_(("ambiguity", "misprint", "gap", "source")))
    provisions: Sequence[str] = ()
    title: Text
    problem: Text
    action: Text


@frozen(kw_only=True)
class Clause:
    title: Text
    account: Text | None = None
    """What the clause itself requires."""
    commentary: Text | None = None
    """What its commentary adds."""
    keywords: str = ""
    """The trade's words for it, which search finds."""
    computed_under: str = ""
    """The clause under which its formulas are declared, if that is another."""
    methods: Sequence[str] = ()
    """The methods, no part of the code, that do some of what it asks for."""
    change: Text | None = None
    """What this edition changed in it."""
    new: Sequence[str] = ()
    """The declarations that came with that change. Others that the edition adds may only be the first that are held."""
    is_new: bool = False
    """Whether it is known that no earlier edition has it."""
    was: Sequence[str] = ()
    """In an edition that was written afresh, the clauses or declarations on this subject in the one before."""

    def inherited(self, numbers: Mapping[str, str]) -> Clause:
        under = numbers.get(self.computed_under, self.computed_under)
        return evolve(self, computed_under=under, change=None, new=(), is_new=False, was=())


@frozen(kw_only=True)
class OpenedText:
    """How much of an edition's own text was opened."""

    is_whole: bool = False
    """Whether all of it was, so that a clause that is not listed does not exist."""
    pdf: str = ""
    pages: Mapping[str, int] = field(factory=dict)
    """The page of the PDF on which each clause begins."""


@frozen(kw_only=True)
class EditionWords:
    overview: Text | None = None
    source: OpenedText = OpenedText()
    summaries: Mapping[str, Text] = field(factory=dict)
    """Its own alone, since an inherited one holds only while the provision is unchanged."""
    columns: Mapping[str, Text] = field(factory=dict)
    clauses: Mapping[str, Clause] = field(factory=dict)
    omissions: Mapping[str, Text] = field(factory=dict)
    readings: Mapping[str, Reading] = field(factory=dict)


def folder_of(edition: Edition) -> Path:
    """A method's is named after it."""
    return _FOLDERS.get(edition.id, Path(__file__).parent / edition.id)


@cache
def words_of(edition: Edition) -> EditionWords:
    if edition.parent and edition.id not in _FOLDERS:  # A user's draft has no folder.
        return _amended(words_of(edition.parent), edition.renumbered)
    if edition.parent:
        return read_words(folder_of(edition), words_of(edition.parent), edition.renumbered)
    return read_words(folder_of(edition), read_words(Path(working.__path__[0])) if edition.id in _FOLDERS else None)


def read_words(
    folder: Path, inherited: EditionWords | None = None, numbers: Mapping[str, str] | None = None
) -> EditionWords:
    own: dict[str, Any] = {}
    for path in sorted(folder.rglob("*.toml")):
        try:
            _merge(own, _with_texts(tomllib.loads(path.read_text(encoding="utf-8"))))
        except ValueError as error:
            raise DeclarationError(f"{path}: {error}") from None
    try:
        return _amended(inherited or EditionWords(), numbers or {}, **own)
    except (TypeError, ValueError) as error:
        raise DeclarationError(f"The words in {folder} do not fit the format of codes/words.py: {error}") from None


def _amended(old: EditionWords, numbers: Mapping[str, str], /, **own: Any) -> EditionWords:
    clauses = {numbers.get(at, at): each.inherited(numbers) for at, each in old.clauses.items()}
    for at, fields in own.pop("clause", {}).items():
        clauses[at] = evolve(clauses[at], **fields) if at in clauses else Clause(**fields)
    omissions = {numbers.get(at, at): text for at, text in old.omissions.items()} | own.pop("omitted", {})
    withdrawn = own.pop("withdrawn", [])
    readings = {**old.readings, **{each["id"]: Reading(**each) for each in own.pop("reading", [])}}
    return EditionWords(
        source=OpenedText(**own.pop("source", {})),
        summaries=own.pop("summary", {}),
        columns={**old.columns, **own.pop("column", {})},
        clauses=clauses,
        omissions={at: text for at, text in omissions.items() if text},
        readings={id: each for id, each in readings.items() if id not in withdrawn},
        **own,
    )


def _with_texts(value: Any) -> Any:
    if isinstance(value, list):
        return [_with_texts(each) for each in value]
    if not isinstance(value, dict):
        return value
    if value.keys() & {"en", "zh"}:
        if value.keys() != {"en", "zh"}:
            raise ValueError(f"a text has both .en and .zh, and nothing else: {value}")
        return Text(value["en"], value["zh"])
    return {key: _with_texts(each) for key, each in value.items()}


def _merge(whole: dict[str, Any], part: Mapping[str, Any]) -> None:
    for key, value in part.items():
        if isinstance(value, dict):
            _merge(whole.setdefault(key, {}), value)
        elif key in ("reading", "withdrawn"):
            whole.setdefault(key, []).extend(value)
        elif key in whole:
            raise ValueError(f"{key} is given in another file of this folder too")
        else:
            whole[key] = value
