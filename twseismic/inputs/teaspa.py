"""TEASPA's input file and its PGA file, which hold blocks of rows under `$ NAME`, in kgf and cm.

TEASPA reads a row by position. The header above the rows is only a comment, and offices word it differently.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from attrs import frozen

from twseismic.codes import bar_sizes
from twseismic.engine import InputError
from twseismic.files import read_text
from twseismic.inputs.levels import Level, bottom_up
from twseismic.inputs.sources import Source
from twseismic.inputs.tables import bare_number

_HOOPS = "f_cp f_yl f_yt cover hoop spacing num_hoop tr"
_FIELDS = {
    "BUILDING PROPERTIES": "weight shape",
    "PGA CALCULATION": "weight shape",
    "SITE SPECTRUM PARAMETER": "s_ds s_d1",
    "COLUMN PROPERTIES": f"name {_HOOPS}",
    "BEAM PROPERTIES": f"name l {_HOOPS}",
    "COLUMN DATA": "name story properties section h l frombtm",
    "BEAM DATA": "name story section",
    "AXIAL LOAD": "story column loc p",
    "PGA DATA": "s_a s_d a_e beta_0 beta_eq t_e t_0 b_s b_1 force disp. a_p",
}
"""The values of each block's rows, in the order in which TEASPA 3 reads or writes them."""
_BLOCK = re.compile(rf"\$\s*((?i:{'|'.join(_FIELDS)})$|(?:[A-Z]+ )+(?:PROPERTIES|DATA|PARAMETER|LOAD|CALCULATION))\b.*")
_OWN_BLOCKS = {"BUILDING PROPERTIES", "COLUMN DATA", "PGA CALCULATION", "PGA DATA"}
_LOWEST_STOREY = 100
"""In cm. The values of a mode shape rise by far less than this from floor to floor."""


@frozen
class _Row:
    source: Source
    line: int
    words: Sequence[str]
    fields: Sequence[str]
    """The name of each word. It is empty if the row has too few or too many words to be sure of them."""

    def word(self, column: str | int) -> str:
        """A value, by its name in `_FIELDS` or by its position."""
        if isinstance(column, str) and column in self.fields:
            return self.words[self.fields.index(column)]
        if isinstance(column, int) and column < len(self.words):
            return self.words[column]
        raise self.fault(column)

    def number(self, column: str | int) -> float:
        number = bare_number(self.word(column))
        if number is None or not math.isfinite(number):
            raise self.fault(column)
        return number

    def fault(self, column: str | int) -> InputError:
        return self.source.error(
            "line {line}: the value of {column} cannot be read, or names nothing in the file.",
            "第 {line} 行：{column} 之值無法讀取，或檔案中查無此項。",
            line=self.line, column=column if isinstance(column, str) else f"#{column + 1}",
        )  # fmt: skip


@frozen
class File:
    source: Source
    blocks: Mapping[str, Sequence[_Row]]
    kappa: float | None

    def _rows(self, *names: str) -> Sequence[_Row]:
        rows = [row for name in names for row in self.blocks.get(name, ())]
        if not rows:
            raise self.source.error("has no rows under $ {name}.", "$ {name} 之下沒有資料。", name=names[0])
        return rows

    def curve(self) -> list[tuple[int, float, float, float]]:
        """Each step's line, displacement in m, shear in tf, and Ap."""
        rows = self._rows("PGA DATA")
        return [(row.line, row.number("disp.") / 100, row.number("force") / 1000, row.number("a_p")) for row in rows]

    def site(self) -> dict[str, float]:
        """SDS and SD1, if the file has them."""
        rows = self.blocks.get("SITE SPECTRUM PARAMETER")
        return {"SDS": rows[0].number("s_ds"), "SD1": rows[0].number("s_d1")} if rows else {}

    def mode_shape(self) -> list[float]:
        """The building block's second column. Where that is the floors' heights, they are the shape."""
        return [row.number(1) for row in self._rows("BUILDING PROPERTIES", "PGA CALCULATION")]

    def levels(self) -> list[Level]:
        rows = self._rows("BUILDING PROPERTIES", "PGA CALCULATION")
        by_storey: dict[str, Counter[float]] = {}
        for column in self.blocks.get("COLUMN DATA", ()):
            by_storey.setdefault(column.word("story"), Counter())[column.number("h")] += 1
        names = [str(number) for number in range(1, len(rows) + 1)]
        heights: list[float | None] = [None] * len(rows)
        if len(by_storey) == len(rows):
            names = bottom_up(self.source, list(by_storey))
            heights = [by_storey[name].most_common(1)[0][0] / 100 for name in names]
        elif all(high - low > _LOWEST_STOREY for low, high in pairwise([0, *self.mode_shape()])):
            heights = [(high - low) / 100 for low, high in pairwise([0, *self.mode_shape()])]
        return list(map(Level, names, heights, [row.number(0) / 1000 for row in rows]))

    def axial_loads(self) -> dict[tuple[str, str], float]:
        """The force at the foot of each column, by storey and column. Compression is positive."""
        rows = sorted(self._rows("AXIAL LOAD"), key=lambda row: -row.number("loc"))
        return {(row.word("story"), row.word("column")): -row.number("p") for row in rows}

    def _greatest_compressions(self) -> dict[tuple[str, str], float]:
        """The strut of a sill wall can make the compression greater above the foot, and TEASPA takes the greatest."""
        rows = sorted(self._rows("AXIAL LOAD"), key=lambda row: -row.number("p"))
        return {(row.word("story"), row.word("column")): -row.number("p") for row in rows}

    def columns(self) -> Iterator[dict[str, Any]]:
        properties, loads = _by_name(self._rows("COLUMN PROPERTIES")), self._greatest_compressions()
        for row in self._rows("COLUMN DATA"):
            name, storey, (size, *layers) = row.word("name"), row.word("story"), self._section(row, "section")
            if row.word("properties") not in properties or (storey, name) not in loads:
                raise row.fault("name" if row.word("properties") in properties else "properties")
            hoops = properties[row.word("properties")]
            yield {
                "name": name, "storey": storey, "h": size.number(0), "b": size.number(1), "Hn": row.number("l"),
                "sill": row.number("frombtm"), "P": loads[storey, name], "cover": hoops.number("cover"),
                "d_hoop": bar_sizes.diameter(hoops.number("hoop")), **_materials(hoops), **_bars(layers),
            }  # fmt: skip

    def beams(self) -> Iterator[dict[str, Any]]:
        """One beam of each kind. A beam's section starts with its slab's thickness and width."""
        for row in self._rows("BEAM PROPERTIES"):
            size, *layers = self._section(row, "name")
            flange = {"tf": size.number(0), "bf": size.number(1)} if size.number(0) and size.number(1) else {}
            yield {
                "name": row.word("name"), "h": size.number(2), "b": size.number(3), "Ln": row.number("l"), **flange,
                "conforming": bool(row.number("tr")) if "tr" in row.fields else None,
                **_materials(row), **_bars(layers),
            }  # fmt: skip

    def _section(self, row: _Row, column: str) -> Sequence[_Row]:
        """The lines under the section's name: its sizes, and then one for each layer of bars."""
        if not self._sections.get(row.word(column)):
            raise row.fault(column)
        return self._sections[row.word(column)]

    @cached_property
    def _sections(self) -> dict[str, list[_Row]]:
        sections: dict[str, list[_Row]] = {}
        lines: list[_Row] = []
        for row in (each for name, block in self.blocks.items() if "SECTION" in name for each in block):
            if len(row.words) == 1:
                sections.setdefault(row.words[0], lines := [])
            else:
                lines.append(row)
        return sections


def _bars(layers: Sequence[_Row]) -> dict[str, list[tuple[float, float, float]]]:
    """A layer's line has its depth, its yield strength, and then the number of each bar."""

    def area(row: _Row, position: int) -> float:
        if row.number(position) not in bar_sizes.AREAS:
            raise row.fault(position)
        return bar_sizes.AREAS[int(row.number(position))]

    areas = [sum(area(row, at) for at in range(2, max(len(row.words), 3))) for row in layers]
    bars = [(row.number(0), each, row.number(1)) for row, each in zip(layers, areas, strict=True)]
    return {"bars": bars} if bars else {}


def _by_name(rows: Sequence[_Row]) -> dict[str, _Row]:
    named: dict[str, _Row] = {}
    for row in rows:
        if (first := named.setdefault(row.word(0), row)).words != row.words:
            raise row.source.error(
                "lines {first} and {line} define {name} differently. Keep one of them.",
                "第 {first} 行與第 {line} 行對 {name} 之定義不同，請只保留一行。",
                first=first.line, line=row.line, name=row.word(0),
            )  # fmt: skip
    return named


def _materials(row: _Row) -> dict[str, float]:
    leg = bar_sizes.hoop_area(row.number("hoop"))
    fc, fyt, spacing, legs = map(row.number, ("f_cp", "f_yt", "spacing", "num_hoop"))
    return {"fc": fc, "fyt": fyt, "s": spacing, "Ast": legs * leg}


def read(source: Source) -> File | None:
    """Reads the file, or returns None if it is not one of TEASPA's."""
    text = "" if source.is_workbook else read_text(source.path)
    if not any(_BLOCK.fullmatch(" ".join(line.split())) for line in text.split("\n") if not line[:1].isdigit()):
        return None
    blocks: dict[str, list[_Row]] = {}
    rows: list[_Row] = []
    usual: list[str] = []
    header: list[str] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), start=1):
        if title := _BLOCK.fullmatch(" ".join(line.split())):
            name = title[1].upper()
            rows, usual, header = blocks.setdefault(name, []), _FIELDS.get(name, "").split(), []
        elif line.startswith("$"):
            header = header if rows else line[1:].lower().split()  # Among the rows it is a comment.
        elif (words := line.partition("$")[0].split()) and "=" not in "".join(words):
            # A row of another length is not TEASPA 3's, so only its header can say what it holds.
            fields = next((each for each in (usual, header) if len(each) == len(words)), [])
            rows.append(_Row(source, number, words, fields))
    if not blocks.keys() & _OWN_BLOCKS:
        return None
    stated = re.search(r"(?i)\bunits?\s*:\s*([a-z]+\W+[a-z]+)", text)
    if stated and re.findall("[a-z]+", stated[1].lower()) not in (["kgf", "cm"], ["kg", "cm"]):
        raise source.error(
            "says {units}, but TEASPA works in kgf-cm.", "標示為 {units}，但 TEASPA 採 kgf-cm。", units=stated[1]
        )
    kappa = re.search(r"(?i)fficient k\s*=\s*(\S+)", text)
    return File(source, blocks, bare_number(kappa[1]) if kappa else None)
