"""Bars and hoops as a drawing states them, like `8-#6`, `4-D22+6-D19` and `#3@25`, or as layers. Lengths are in cm."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from attrs import frozen

from twseismic.codes import bar_sizes
from twseismic.codes.ncree.sections import BAR_AREA, BAR_DEPTH, STEEL
from twseismic.engine import InputError, Number, Text
from twseismic.engine.text import plain

Layer = tuple[float, float, float]
"""The depth of a layer of bars, its area and its yield strength."""

_SIZE = r"(?:#\s*(?P<number>\d{1,2})|[Dφ∅Ø]\s*(?P<D>\d\d)|(?P<before>\d\d)\s*[φ∅Ø])"
_GROUP = re.compile(rf"(?P<count>\d{{1,3}})\s*[-–—−x×*支根]?\s*{_SIZE}", re.IGNORECASE)
_SPACING = r"\s*[\d.]+\s*(?:[cm]m)?"
_HOOPS = re.compile(rf"{_SIZE}\s*@(?P<spacings>{_SPACING}(?:\s*[-~/,(]\s*@?{_SPACING}\)?)*)(?:\s*c/c)?", re.IGNORECASE)
_LEGEND = re.compile(r"[●○◎•]")
"""A drawing marks each size of bar in its sketch with one of these."""
_FACE = re.compile(r"top|bottom|[上下]層?筋?|[:=]", re.IGNORECASE)
_WIDEST_SPACING = 60


@frozen
class DrawnBars:
    """The number of every bar. A beam has two faces, the top and the bottom. A column's bars are all in one."""

    faces: tuple[tuple[int, ...], ...]


@frozen
class Hoops:
    number: int
    spacing: float
    varies: bool
    """Whether the drawing gives several spacings, of which this is the widest."""


def read_bars(raw: Any) -> DrawnBars | tuple[Layer, ...]:
    if isinstance(raw, str) and ";" not in raw and "[" not in raw and re.search(r"[^\d\s.,]", plain(raw)):
        faces = re.split(r"/|(?<=\d)[\s,]*(?=[上下]|top|bottom)", plain(raw), flags=re.IGNORECASE)
        if re.match(r"下|bottom", faces[0], re.IGNORECASE):
            faces.reverse()
        return DrawnBars(tuple(_numbers(_FACE.sub("", each)) for each in faces))
    example = Text(
        '"8-#6", or layers like [[6, 7.73, 2800], [30, 7.73, 2800]]: each with its depth, area and fy',
        '"8-#6"，或逐排填深度、斷面積及 fy，如 [[6, 7.73, 2800], [30, 7.73, 2800]]',
    )
    return tuple(
        (BAR_DEPTH.read(depth), _area(area), STEEL.read(fy)) for depth, area, fy in rows_of_cells(raw, 3, example)
    )


def rows_of_cells(raw: Any, width: int, example: Text) -> list[Sequence[Any]]:
    """A list of lists. In a spreadsheet's cell it is text, with its brackets or with a semicolon between the rows."""
    if isinstance(raw, str):
        lines = [each.strip(" [],") for each in re.split(r";|\]", plain(raw))]
        raw = [[cell.strip(" \"'") for cell in each.split("," if "," in each else None)] for each in lines if each]
    rows = list(raw) if isinstance(raw, list | tuple) else []
    if not 0 < len(rows) <= 100 or not all(isinstance(row, list | tuple) and len(row) == width for row in rows):
        raise InputError.of(Text("must be like {example}.", "請填如 {example}。").fill(example=example))
    return rows


def _area(raw: Any) -> float:
    is_drawn = isinstance(raw, str) and _GROUP.match(plain(raw))
    return area_of(_numbers(plain(raw))) if is_drawn else BAR_AREA.read(raw)


def area_of(numbers: Sequence[int]) -> float:
    return sum(bar_sizes.AREAS[each] for each in numbers)


def _numbers(typed: str) -> tuple[int, ...]:
    parts = re.split(r"[+,、&]|(?<=\d)\s+(?=\d+\s*-)", _LEGEND.sub(" ", typed).strip())
    groups = [_GROUP.fullmatch(each.strip()) for each in parts]
    if not all(each and int(each["count"]) for each in groups):
        text = Text(
            '"{typed}" is not understood. Give the count and the size, like "8-#6", "8-D19" or "4-#7+6-#6".',
            '無法辨識「{typed}」。請填支數及號數，如 "8-#6"、"8-D19" 或 "4-#7+6-#6"。',
        )
        raise InputError.of(text.fill(typed=typed))
    return tuple(_size(each) for each in groups if each for _ in range(int(each["count"])))


def _size(found: re.Match[str]) -> int:
    number = int(found["number"]) if found["number"] else bar_sizes.DESIGNATIONS.get(int(found["D"] or found["before"]))
    if number not in bar_sizes.AREAS:
        text = Text(
            'the size in "{typed}" is not known. Give #3 to #11 or D10 to D36, or else the area.',
            "無法辨識「{typed}」之鋼筋號數。請填 #3 至 #11 或 D10 至 D36，或改填斷面積。",
        )
        raise InputError.of(text.fill(typed=found[0]))
    return number


def read_hoops(raw: Any) -> Hoops:
    size, at, rest = plain(str(raw)).partition("@")
    found = _HOOPS.fullmatch(size + at + rest.replace(size + at, at))  # As in #3@15 / #3@25.
    if not found:
        text = Text(
            '"{typed}" is not understood. Give the size and the spacing in cm, like "#3@25" or "D10@25". '
            "For more than two legs, give legs.",
            '無法辨識「{typed}」。請填號數及間距（cm），如 "#3@25" 或 "D10@25"；超過兩肢者請另填 legs。',
        )
        raise InputError.of(text.fill(typed=str(raw)))
    typed = re.findall(r"([\d.]+)\s*([cm]m)?", found["spacings"].lower())
    spacings = {Number("cm", least=2).read(f"{each} {unit or typed[-1][1] or 'cm'}") for each, unit in typed}
    if max(spacings) > _WIDEST_SPACING:
        text = Text(
            'a spacing of {spacing} cm is too wide. If it is in mm, say so, as in "D10@250 mm".',
            '間距 {spacing} cm 過大。若單位為 mm，請註明，如 "D10@250 mm"。',
        )
        raise InputError.of(text.fill(spacing=max(spacings)))
    return Hoops(_size(found), max(spacings), len(spacings) > 1)
