"""An ETABS model as text: its levels, its members, and their hinges. Hinges are in kgf and cm."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from attrs import frozen

from twseismic.engine import InputError, units
from twseismic.files import read_text
from twseismic.inputs.levels import Level
from twseismic.inputs.sources import Source, force_and_length

_WORD = re.compile(r'"([^"]*)"|([^\s"]+)')
_POINTS = ("B", "C", "D", "E")


@frozen
class Backbone:
    """One side of a hinge, as magnitudes: its strength, and each point's plastic deformation and share of that."""

    strength: float
    scale: float
    """What a point's deformation is multiplied by: radians, or cm."""
    points: Mapping[str, tuple[float, float]]


@frozen
class Hinge:
    name: str
    kind: str
    """`moment`, `shear` or `axial`."""
    positive: Backbone | None
    negative: Backbone | None
    """None where ETABS works the strength out itself."""


@frozen
class ModelMember:
    kind: str
    """`column`, `beam`, `brace` or `wall`."""
    label: str
    level: str
    length: float
    """A column's, in cm."""
    sills: tuple[float, ...]
    """Where a column passes a dummy level, as shares of its length."""
    hinges: tuple[tuple[Hinge, float], ...]
    """Each with its relative distance."""


@frozen
class Model:
    levels: list[Level]
    members: Sequence[ModelMember]
    hinges: Mapping[str, Hinge]


@frozen
class _Line:
    source: Source
    row: int
    words: Sequence[str]

    def word(self, position: int) -> str:
        if position >= len(self.words):
            raise self._broken()
        return self.words[position]

    def after(self, *keys: str) -> str | None:
        """The word that follows a keyword. The line's own name is no keyword."""
        return next((self.word(at + 1) for at, word in enumerate(self.words) if at > 1 and word in keys), None)

    def number(self, word: str | None) -> float:
        with suppress(ValueError):
            if math.isfinite(number := float(word or "")):
                return number
        raise self._broken()

    def _broken(self) -> InputError:
        return self.source.error(
            "line {row} cannot be read. Export the model again.", "無法讀取第 {row} 行，請重新匯出模型。", row=self.row
        )


_Lines = Mapping[str, Sequence[_Line]]


def is_model(source: Source) -> bool:
    return source.path.suffix.lower() in (".e2k", ".$et")


def read_model(source: Source) -> Model:
    lines: dict[str, list[_Line]] = {}
    for row, text in enumerate(read_text(source.path).split("\n"), start=1):
        if words := [quoted or bare for quoted, bare in _WORD.findall(text)]:
            lines.setdefault(words[0], []).append(_Line(source, row, words))
    if not lines.keys() >= {"UNITS", "STORY", "END"}:
        raise source.error(
            "is no whole ETABS model: it needs UNITS, STORY and END lines. Export it again as .e2k.",
            "不是完整的 ETABS 模型（須有 UNITS、STORY 及 END），請重新匯出 .e2k。",
        )
    force, length = force_and_length(" ".join(map(lines["UNITS"][0].word, (1, 2))))
    kgf, cm = units.convert(1, force, "kgf"), units.convert(1, length, "cm")
    levels, hinges = _levels(lines, cm), _hinges(lines, kgf, cm)
    return Model(levels, list(_members(lines, levels, hinges)), hinges)


def _levels(lines: _Lines, cm: float) -> list[Level]:
    """A level with neither a slab nor a diaphragm is a dummy, in a model that has any."""
    slabs = {line.word(1) for line in lines.get("AREA", ()) if line.word(2) == "FLOOR"}
    floors = {line.word(2) for line in lines.get("AREAASSIGN", ()) if line.word(1) in slabs}
    floors |= {
        line.word(2) for line in lines.get("POINTASSIGN", ()) if line.after("DIAPH") not in (None, "DISCONNECTED")
    }
    return [
        Level(line.word(1), line.number(height) * cm / 100, None, not floors or line.word(1) in floors)
        for line in reversed(lines["STORY"])
        if (height := line.after("HEIGHT")) and line.number(height) > 0
    ]


def _kind(freedom: str | None) -> str:
    return "moment" if "M" in (freedom or "") else "shear" if "V" in (freedom or "") else "axial"


def _hinges(lines: _Lines, kgf: float, cm: float) -> dict[str, Hinge]:
    by_name: dict[str, list[_Line]] = {}
    for line in lines.get("HINGE", ()):
        by_name.setdefault(line.word(1), []).append(line)
    hinges = {}
    for name, own in by_name.items():
        kind = _kind(next(filter(None, (line.after("DOF", "TYPE") for line in own)), None))
        scales = (kgf * cm, 1.0) if kind == "moment" else (kgf, cm)
        positive, negative = (_backbone(own, sign, side, *scales) for sign, side in (("", "P"), ("-", "N")))
        hinges[name] = Hinge(name, kind, positive, negative or positive)
    return hinges


def _backbone(lines: Sequence[_Line], sign: str, side: str, force: float, deformation: float) -> Backbone | None:
    def factor(*keys: str) -> float:
        return next((abs(line.number(word)) for line in lines if (word := line.after(*keys))), 0.0)

    points = {
        point: (abs(line.number(line.word(3))), abs(line.number(line.word(4))))
        for point in _POINTS
        for line in lines
        if line.word(2) == sign + point
    }
    strength, scale = factor(f"MOMENTSF{side}", f"FORCESF{side}"), factor(f"ROTATIONSF{side}", f"DISPSF{side}")
    is_whole = strength and scale and len(points) == len(_POINTS)
    return Backbone(strength * force, scale * deformation, points) if is_whole else None


def _members(lines: _Lines, levels: Sequence[Level], hinges: Mapping[str, Hinge]) -> Iterator[ModelMember]:
    placed: dict[tuple[str, str], list[tuple[Hinge, float]]] = {}
    for line in lines.get("HINGEASSIGN", ()):
        name = line.after("HINGEPROP") or ""
        hinge = hinges.get(name) or Hinge(name, _kind(line.after("DOF")), None, None)
        placed.setdefault((line.word(1), line.word(2)), []).append((hinge, line.number(line.after("RDISTANCE"))))
    shapes = {line.word(1): line for line in lines.get("LINE", ())}
    positions = {level.name: at for at, level in enumerate(levels)}
    for label, level in _assigned(lines, "LINEASSIGN"):
        if (shape := shapes.get(label)) and shape.word(2) in ("COLUMN", "BEAM", "BRACE"):
            rise, top = int(shape.number(shape.word(5))), positions.get(level, -1) + 1
            # A sloping beam is a diagonal, as for a brick wall.
            kind = "brace" if shape.word(2) == "BEAM" and rise else shape.word(2).lower()
            passed = levels[max(top - rise, 0) : top]
            feet = [100 * sum(each.height or 0 for each in passed[: at + 1]) for at in range(len(passed))]
            sills = tuple(foot / feet[-1] for foot in feet[:-1])
            yield ModelMember(kind, label, level, feet[-1] if feet else 0, sills, tuple(placed.get((label, level), ())))
    panels = {line.word(1) for line in lines.get("AREA", ()) if line.word(2) == "PANEL"}
    yield from (
        ModelMember("wall", *place, 0, (), ()) for place in _assigned(lines, "AREAASSIGN") if place[0] in panels
    )


def _assigned(lines: _Lines, keyword: str) -> list[tuple[str, str]]:
    """Each label and level that has a section."""
    with_section = (line for line in lines.get(keyword, ()) if (line.after("SECTION") or "NONE").upper() != "NONE")
    return list(dict.fromkeys((line.word(1), line.word(2)) for line in with_section))
