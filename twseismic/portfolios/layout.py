"""What each column of a portfolio is: an input, the user's own, or a result of an earlier run."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from attrs import field, frozen

from ..api import edition, editions
from ..attachments import ATTACHMENTS
from ..building import WHOLE_BUILDING
from ..engine import Choice, InputError, Number, Parsed, Problem, Symbol, Text, units
from ..engine.text import nearest, plain
from ..sheets import heading_key, is_blank, read_heading

FORCE, GOVERNS = "V_design", "governs"
RESULTS = ("as_designed", "ratio", "ratio_min", "ratio_max", "notes", "error")

HEADINGS = {
    "name": ["名稱", "建物名稱", "建築名稱"],
    "location": ["地址", "位置", "地點", "住址", "工址", "門牌地址", "建物地址", "address"],
    "permit_date": ["建照日期", "建造執照日期", "建照核發日期", "發照日期"],
    "original_coefficient": ["原設計橫力係數", "原設計地震力係數"],
    "fault_distance": ["斷層距離", "距斷層距離"],
    "site_class": ["地盤種類", "地盤類別", "地盤分類", "地盤"],
    "vs30": ["剪力波速", "平均剪力波速"],
    "microzone": ["微分區"],
    "basin": ["臺北盆地"],
    "hn": ["樓高", "高度", "總高度", "總樓高", "建物高度", "建築高度", "建築物高度", "height"],
    "W": ["重量", "總重", "總重量", "建物重量", "建築物重量", "weight"],
    "frame": ["構造", "構造類別", "構造種類", "構造型式", "結構型式", "結構形式", "構架"],
    "R": ["韌性容量"],
    "alpha_y": ["αy", "起始降伏放大倍數", "降伏放大倍數"],
    "system": ["結構系統", "結構系統項次"],
    "T_dyn": ["分析週期"],
    "use_class": ["用途分類"],
}
"""Beside its name and its Chinese label."""

_MISSPELT = Text(
    'The column "{heading}" is not read as an input.{suggestion}', "「{heading}」欄未視為輸入值。{suggestion}"
)
_NOT_READ = Text(
    'The column "{heading}" is kept but not read: a portfolio does not take {name}.',
    "「{heading}」欄照原樣保留但未讀取：批次計算不接受 {name}。",
)
_REPLACED = Text("The results of an earlier run are replaced.", "先前之計算結果欄已更新。")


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


def _key(heading: str) -> str:
    return heading_key(plain(heading)).replace("台", "臺").replace("周期", "週期")


class Vocabulary:
    """The headings that name an input of any edition."""

    def __init__(self) -> None:
        held = (symbol for each in editions() for symbol in each.rules.symbols.values())
        self.symbols = {symbol.name: symbol for symbol in held if not symbol.internal}

    @cached_property
    def _names(self) -> dict[str, str]:
        labels = [(symbol.label.zh, name) for name, symbol in self.symbols.items()]
        others = [(spelling, name) for name, spellings in HEADINGS.items() for spelling in spellings]
        own = [(name, name) for name in reversed([*self.symbols, *ATTACHMENTS])]
        return {_key(spelling): name for spelling, name in [*labels, *others, *own]}

    def find(self, cell: object) -> tuple[str | None, str, str]:
        """The input that a heading names, then its edition and its unit as typed."""
        typed = plain(str(cell))
        for_edition = re.search(r"@\s*([^\s(\[]*)", typed)
        heading = read_heading(0, typed.replace(for_edition[0], "") if for_edition else typed)
        name = self._name(heading.typed)
        if not name and len(words := heading.typed.split()) > 1:  # As in "韌性容量 R".
            names = {self._name(words[0]), self._name(" ".join(words[1:]))}
            name = names.pop() if len(names) == 1 else None
        is_unit = name is None or self._name(heading.unit) != name
        return name, for_edition[1] if for_edition else "", heading.unit if is_unit else ""

    def _name(self, spelling: str) -> str | None:
        return spelling if spelling in self.symbols else self._names.get(_key(spelling))

    def score(self, row: Sequence[Any]) -> int:
        """A title or a summary may have a known word or two."""
        count = len({self.find(cell)[:2] for cell in row if isinstance(cell, str) and self.find(cell)[0]})
        return count if count >= 3 else 0

    def is_readable(self, name: str) -> bool:
        """Tables of storeys and other files have no place in a cell, and the result itself is no input."""
        return (
            name != FORCE and name in self.symbols and isinstance(self.symbols[name].domain, Number | Choice | Parsed)
        )

    def suggestion(self, heading: str, present: set[str]) -> Text:
        absent = {key: name for key, name in self._names.items() if name not in present and self.is_readable(name)}
        typed = read_heading(0, heading.partition("@")[0]).typed
        words = [_key(word) for word in re.split(r"[\s_./:]+", typed)]
        stems = [typed[: found.start()] for found in re.finditer(r"[\s_./:]", typed)]
        begun = [name for stem in stems if (name := self._name(stem)) and name not in ("name", "location")]
        within = [name for key, name in absent.items() if name in HEADINGS and not key.isascii() and key in _key(typed)]
        swapped = [name for key, name in absent.items() if len(key) > 1 and sorted(key) == sorted("".join(words))]
        if names := [name for name in [*begun[-1:], *swapped, *within] if name != "name"]:
            return nearest(names[0], names[:1])
        spelt = [name if key == _key(name) else key for key, name in absent.items() if name != "name"]
        return nearest(typed, spelt, cutoff=0.75)


def read_layout(path: Path, header: Sequence[str], below: Sequence[str | None], vocabulary: Vocabulary) -> Layout:
    """`below` is the row of units under the header, if there is one."""
    earlier = set(_earlier_results(header))
    kept = [position for position in range(len(header)) if position not in earlier]
    fields, warnings, problems, others = [], [_REPLACED] if earlier else [], [], []
    for position in kept:
        heading = plain(header[position])
        name, id, unit = vocabulary.find(heading)
        if name is None:
            others.append(heading)
        elif not vocabulary.is_readable(name):
            warnings.append(_NOT_READ.fill(heading=heading, name=name))
        else:
            unit = unit or plain((below[position] if below else None) or "").strip("()[]-")
            try:
                fields.append(_field(position, heading, vocabulary.symbols[name], id, unit))
            except InputError as error:
                problems += [Problem((heading,), problem.text, wrong=True) for problem in error.problems]
    for key in dict.fromkeys((each.symbol.name, each.edition) for each in fields if each.symbol.name != "name"):
        if len(same := [each.heading for each in fields if (each.symbol.name, each.edition) == key]) > 1:
            text = Text(
                "these columns all give {name}. Rename all but one.", "這些欄都是 {name}，請只保留一欄，其餘改名。"
            )
            problems.append(Problem((", ".join(same),), text.fill(name=key[0]), wrong=True))
    if problems:
        raise InputError(problems, str(path))
    present = {each.symbol.name for each in fields if not each.edition}
    suggestions = {heading: vocabulary.suggestion(heading, present) for heading in others if heading}
    warnings += [_MISSPELT.fill(heading=heading, suggestion=text) for heading, text in suggestions.items() if text]
    return Layout([each for each in fields if each.symbol.name != "name"], kept, warnings)


def _field(position: int, heading: str, symbol: Symbol, id: str, unit: str) -> Field:
    if id and symbol.name in WHOLE_BUILDING:
        raise InputError.of(Text("holds for every edition. Leave out the @.", "適用於所有版本，請刪去 @ 及版本。"))
    if isinstance(symbol.domain, Number):
        units.convert(1, unit or symbol.unit, symbol.unit)
    elif symbol.name == "fault_distance":
        units.convert(1, unit or "km", "km")
    else:
        unit = ""  # A remark, as in 建照日期(民國).
    return Field(position, heading, symbol, edition(id).id if id else None, unit)


def is_row_of_units(row: Sequence[str | None]) -> bool:
    """As ETABS writes under its headings."""
    filled = [plain(str(cell)).strip("()[]") for cell in row if not is_blank(cell)]
    try:
        return bool(filled) and all(map(units.powers, filled))
    except InputError:
        return False


def _earlier_results(header: Sequence[str]) -> Iterator[int]:
    """An output that was mended can be run again. Its old forces must not pass for inputs."""
    starts = [at for at, heading in enumerate(header) if heading.startswith((f"{FORCE}@", f"{GOVERNS}@"))]
    if any(header[at].startswith(GOVERNS) for at in starts):
        yield from starts
        yield from (at for at in range(starts[0], len(header)) if read_heading(at, header[at]).typed in RESULTS)
