"""What each column of a portfolio is: an input, the user's own, or a result of an earlier run."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from attrs import field, frozen

from twseismic.codes.symbols import REPORTED
from twseismic.engine import InputError, Problem, Symbol, Text, units
from twseismic.engine.text import plain
from twseismic.inputs.tables import is_blank, read_heading
from twseismic.model.building import WHOLE_BUILDING
from twseismic.model.edition import edition
from twseismic.portfolio.vocabulary import FORCE, GOVERNS, Meaning, Vocabulary, converts

RESULTS = ("as_designed", "ratio", "ratio_min", "ratio_max", "notes", "error")

Row = Sequence[Any]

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
_NO_RATIO = Text(
    "There is no column permit_date, so there are no ratios to the as-designed demand.",
    "沒有建照日期（permit_date）欄，故未計算與原設計之比值。",
)
_REPLACED = Text("The results of an earlier run are replaced.", "先前之計算結果欄已更新。")
_TWICE = Text("these columns all give {name}. Rename all but one.", "這些欄都是 {name}，請只保留一欄，其餘改名。")
_TWO_UNITS = Text(
    "the header gives it in both {one} and {other}. Keep one.", "標題同時寫了 {one} 及 {other}，請只保留一個單位。"
)
_UNIT_IN_TITLE = Text(
    "the title says {unit}, but a heading without a unit means {default}. "
    'Write "{heading} ({unit})" or "{heading} ({default})".',
    "表名註明單位為 {unit}，但未標單位之欄視為 {default}。"
    "請將欄名寫成「{heading} ({unit})」或「{heading} ({default})」。",
)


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
    fields: Sequence[Field]
    kept: Sequence[int]
    """The positions of the columns that go into the output."""
    warnings: Sequence[Text]


def read_layout(path: Path, header: Sequence[str], title: Sequence[Row], below: Row, vocabulary: Vocabulary) -> Layout:
    """`title` is the rows above the header; `below` is the row of units under it, if there is one."""
    earlier = set(_earlier_results(header))
    kept = [position for position in range(len(header)) if position not in earlier]
    fields, problems, others = [], [], {}
    for position in kept:
        meaning = vocabulary.find(heading := plain(header[position]))
        if meaning.name in vocabulary.readable:
            above = _unit_beside(title[-1][position:] if title else (), meaning, vocabulary, is_unit=False)
            stated = [meaning.unit, above, _unit_beside(below[position:], meaning, vocabulary, is_unit=True)]
            try:
                fields.append(_field(position, heading, meaning, [*filter(None, stated)], vocabulary))
            except InputError as error:
                problems += [Problem((heading,), problem.text, wrong=True) for problem in error.problems]
        elif heading:
            others[heading] = meaning.name
    fields = [each for each in fields if each.symbol.name != "name"]
    if problems := [*problems, *_duplicates(fields), *_against_the_title(title, fields, vocabulary)]:
        raise InputError(problems, str(path))
    return Layout(fields, kept, [*([_REPLACED] if earlier else []), *_warnings(fields, others, vocabulary)])


def _unit_beside(cells: Row, meaning: Meaning, vocabulary: Vocabulary, is_unit: bool) -> str:
    """What the cell above or under a heading says of its unit. It may be the heading in another language."""
    if not cells or is_blank(cell := cells[0]):
        return ""
    if (other := vocabulary.find(cell)).name == meaning.name:
        return other.unit
    bare = plain(str(cell)).strip("()[]-")
    return bare if is_unit or converts(bare, vocabulary.unit_of(meaning.name or "") or "") else ""


def _field(position: int, heading: str, meaning: Meaning, stated: Sequence[str], vocabulary: Vocabulary) -> Field:
    symbol = vocabulary.symbols[meaning.name or ""]
    if meaning.edition and symbol.name in WHOLE_BUILDING:
        raise InputError.of(Text("holds for every edition. Leave out the @.", "適用於所有版本，請刪去 @ 及版本。"))
    if (default := vocabulary.unit_of(symbol.name)) is None:
        stated = []  # Remarks, as in 建照日期(民國).
    if len({units.convert(1, unit, default or "") for unit in stated}) > 1:
        raise InputError.of(_TWO_UNITS.fill(one=stated[0], other=stated[-1]))
    id = edition(meaning.edition).id if meaning.edition else None
    return Field(position, heading, symbol, id, stated[0] if stated else "")


def _duplicates(fields: Sequence[Field]) -> Iterator[Problem]:
    for key in dict.fromkeys((each.symbol.name, each.edition) for each in fields):
        if len(same := [each.heading for each in fields if (each.symbol.name, each.edition) == key]) > 1:
            yield Problem((", ".join(same),), _TWICE.fill(name=key[0]), wrong=True)


def _against_the_title(title: Sequence[Row], fields: Sequence[Field], vocabulary: Vocabulary) -> Iterator[Problem]:
    """A title like 單位：kN does not say which columns it means."""
    words = plain(" ".join(str(cell) for row in title for cell in row))
    said = re.search(r"(?i)(?:單位|\bunits?\b)(.*)", words)
    named = re.findall(r"[A-Za-z]+|公[噸斤尺分里]|噸|千牛頓", said[1] if said else "")
    named += re.findall(r"\((\w\w+)\)", words)
    defaults = {each: default for each in fields if (default := vocabulary.unit_of(each.symbol.name))}
    for unit in dict.fromkeys(named):
        alike = {each: default for each, default in defaults.items() if converts(unit, default)}
        if all(units.convert(1, unit, each.unit or default) != 1 for each, default in alike.items()):
            for each in (each for each in alike if not each.unit):
                text = _UNIT_IN_TITLE.fill(unit=unit, default=alike[each], heading=each.heading)
                yield Problem((each.heading,), text, wrong=True)


def _warnings(fields: Sequence[Field], others: dict[str, str | None], vocabulary: Vocabulary) -> Iterator[Text]:
    present = {each.symbol.name for each in fields if not each.edition}
    for heading, name in others.items():
        suggestion = Text("", "") if name == FORCE else vocabulary.suggestion(heading, present)
        if name or suggestion:
            yield (_NOT_READ if name else _MISSPELT).fill(heading=heading, name=name, suggestion=suggestion)
    for each in fields:
        if each.symbol.name in REPORTED and not each.edition:
            yield _OVERRIDES.fill(heading=each.heading, name=each.symbol.name)
    if present.isdisjoint(["permit_date", "original_coefficient"]):
        yield _NO_RATIO


def _earlier_results(header: Sequence[str]) -> Iterator[int]:
    """An output that was mended can be run again. Its old forces must not pass for inputs."""
    starts = [at for at, heading in enumerate(header) if heading.startswith((f"{FORCE}@", f"{GOVERNS}@"))]
    if any(header[at].startswith(GOVERNS) for at in starts):
        yield from starts
        yield from (at for at in range(starts[0], len(header)) if read_heading(at, header[at]).typed in RESULTS)
