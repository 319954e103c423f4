"""What each column of a portfolio is: an input, the user's own, or a result of an earlier run."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from attrs import evolve, field, frozen

from twseismic.codes.symbols import REPORTED
from twseismic.engine import InputError, Problem, Symbol, Text, units
from twseismic.engine.text import plain
from twseismic.inputs.tables.header import ColumnHeading
from twseismic.inputs.tables.headings import without_brackets
from twseismic.inputs.tables.stated_units import TWO_UNITS, contradiction
from twseismic.model.building import WHOLE_BUILDING
from twseismic.model.edition import edition
from twseismic.portfolio.reading.vocabulary import (
    COORDINATE_PARTS,
    FORCE,
    GOVERNS,
    PERMIT_PARTS,
    PLACE_PARTS,
    SECOND_CHOICE,
    Vocabulary,
)

ASSUMED = "assumed"
MAP_LOCATION, MAP_DISTANCE = FROM_THE_MAPS = ("map_location", "map_fault_distance")
POINT_IN_DOUBT = "point in doubt"
"""A column of a block that marks the rows whose coordinates should be checked. Only the ranking shows it."""
_PARTS = (*PLACE_PARTS, *PERMIT_PARTS, *COORDINATE_PARTS)
RESULTS = (
    *("as_designed", "ratio", "ratio_min", "ratio_max", "coefficient_min", "coefficient_max", "would_narrow"),
    *("SDS_min", "SDS_max", "SD1_min", "SD1_max", *FROM_THE_MAPS, ASSUMED, "notes", "error"),
)

_MISSPELT = Text(
    'The column "{heading}" is not read as an input.{suggestion}', "「{heading}」欄未視為輸入值。{suggestion}"
)
_NOT_READ = Text(
    'The column "{heading}" is kept but not read: a portfolio does not take {name}.{suggestion}',
    "「{heading}」欄照原樣保留但未讀取：批次計算不接受 {name}。{suggestion}",
)
_OVERRIDES = Text(
    'The column "{heading}" is used in place of the {name} that the code gives. If it means something else, rename it.',
    "「{heading}」欄取代依規範算得之 {name}。若此欄另有所指，請改名。",
)
_REPLACED = Text("The results of an earlier run are replaced.", "先前之計算結果欄已更新。")
_TWICE = Text("these columns all give {name}. Rename all but one.", "這些欄都是 {name}，請只保留一欄，其餘改名。")


@frozen
class Field:
    """A column that holds an input, for one edition or for all."""

    position: int
    heading: str
    symbol: Symbol = field(eq=False)
    edition: str | None
    unit: str


@frozen
class Layout:
    own: Sequence[Field]
    """The file's columns of inputs."""
    kept: Sequence[int]
    """The positions of the columns that go into the output."""
    header: Sequence[str]
    """The headings of those columns in one row, each with its unit, so that the output can be run again."""
    unread: Sequence[str]
    """The headings of the user's own columns."""
    warnings: Sequence[Text]
    parts: Mapping[str, ColumnHeading]
    """The columns that hold a part of the address or a coordinate, or say something of the permit."""
    names: Sequence[int]
    """The positions of the building's name, which may come in two parts, as a school and its block do."""
    address: int | None
    fields: Sequence[Field] = ()
    """The inputs that are screened, in the columns that a `Register` appends to each block."""
    assumed: Sequence[str] = ()
    """Each assumption, as KEY=VALUE."""
    advice: Text | None = None
    """What to do where the whole list lacks an input that every force needs."""

    @property
    def read(self) -> list[str]:
        """The headings of the columns that bear on the results, in the file's order."""
        headings = {each.position: each.heading for each in self.own}
        headings |= {each.position: plain(each.text) for each in self.parts.values()}
        return [headings[position] for position in self.kept if position in headings]


def read_layout(path: Path, headings: Sequence[ColumnHeading], vocabulary: Vocabulary) -> Layout:
    earlier = set(_earlier_results([each.text for each in headings]))
    kept = _with_second_choices([each for each in headings if each.position not in earlier])
    fields, problems = [], []
    for each in kept:
        try:
            fields += [read_field(each, vocabulary)] if each.name in vocabulary.readable - {"name"} else []
        except InputError as error:
            problems += [Problem((plain(each.text),), problem.text, wrong=True) for problem in error.problems]
    if problems := [*problems, *_duplicates(fields)]:
        raise InputError(problems, str(path))
    parts = {each.name: each for each in reversed(kept) if each.name in _PARTS and each.name}
    names = [each for name in ("name", f"{SECOND_CHOICE}name") for each in kept if each.name == name][:2]
    used = [*parts.values(), *names]
    others = [each for each in kept if each.text and each.name not in vocabulary.readable and each not in used]
    warnings = [*([_REPLACED] if earlier else []), *_warnings(fields, others, vocabulary)]
    header = [
        f"{each.text} ({each.unit})" if each.unit and not vocabulary.find(each.text).unit else each.text
        for each in kept
    ]
    address = next((each.position for each in kept if each.name == "location"), None)
    named = sorted(each.position for each in names)
    unread = [plain(each.text) for each in others]
    return Layout(fields, [each.position for each in kept], header, unread, warnings, parts, named, address)


def _with_second_choices(headings: Sequence[ColumnHeading]) -> list[ColumnHeading]:
    """An input without a column of its own takes the first that a register has for it."""
    taken, chosen = {each.name for each in headings if not each.edition}, []
    for each in headings:
        name = (each.name or "").removeprefix(SECOND_CHOICE)
        chosen.append(evolve(each, name=name) if each.name and name not in taken else each)
        taken.add(name if not each.edition else None)
    return chosen


def read_field(heading: ColumnHeading, vocabulary: Vocabulary) -> Field:
    symbol = vocabulary.symbols[heading.name or ""]
    if heading.edition and symbol.name in WHOLE_BUILDING:
        raise InputError.of(Text("holds for every edition. Leave out the @.", "適用於所有版本，請刪去 @ 及版本。"))
    if len({units.convert(1, unit, vocabulary.unit_of(symbol.name) or "") for unit in heading.units}) > 1:
        raise InputError.of(TWO_UNITS.fill(one=heading.units[0], other=heading.units[-1]))
    id = edition(heading.edition).id if heading.edition else None
    return Field(heading.position, plain(heading.text), symbol, id, heading.unit)


def _duplicates(fields: Sequence[Field]) -> Iterator[Problem]:
    for key in dict.fromkeys((each.symbol.name, each.edition) for each in fields):
        if len(same := [each.heading for each in fields if (each.symbol.name, each.edition) == key]) > 1:
            yield Problem((", ".join(same),), _TWICE.fill(name=key[0]), wrong=True)


def refuse_other_units(path: Path, layout: Layout, stated: Sequence[str], vocabulary: Vocabulary) -> None:
    """A title or a footnote like 單位：kN does not say which columns it means."""
    in_use = {each: unit for each in layout.own if (unit := each.unit or vocabulary.unit_of(each.symbol.name))}
    if problems := [
        Problem((each.heading,), text, wrong=True)
        for each, unit in in_use.items()
        if not each.unit and (text := contradiction(each.heading, unit, stated, in_use.values()))
    ]:
        raise InputError(problems, str(path))


def _warnings(fields: Sequence[Field], others: Sequence[ColumnHeading], vocabulary: Vocabulary) -> Iterator[Text]:
    present = {each.symbol.name for each in fields if not each.edition}
    for heading, name in {plain(each.text): each.name for each in others}.items():
        if name and name.startswith((SECOND_CHOICE, *_PARTS)):
            continue  # Another column has been read in its place.
        suggestion = Text("", "") if name == FORCE else vocabulary.suggestion(heading, present)
        if name or suggestion:
            yield (_NOT_READ if name else _MISSPELT).fill(heading=heading, name=name, suggestion=suggestion)
    for each in fields:
        if each.symbol.name in REPORTED and not each.edition:
            yield _OVERRIDES.fill(heading=each.heading, name=each.symbol.name)


def _earlier_results(header: Sequence[str]) -> Iterator[int]:
    """An output that was mended can be run again. Its old forces must not pass for inputs."""
    starts = [at for at, heading in enumerate(header) if heading.startswith((f"{FORCE}@", f"{GOVERNS}@"))]
    if any(header[at].startswith(GOVERNS) for at in starts):
        yield from starts
        yield from (at for at in range(starts[0], len(header)) if without_brackets(header[at]) in RESULTS)
