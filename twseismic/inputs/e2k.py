"""An ETABS model as text: its levels, its members, and their hinges. Hinges are converted to kgf and cm.

A line holds a keyword, one or two names, and then keywords with their values. ETABS's versions, and the scripts that
write such files, divide these among the lines differently, so no value is looked for at a fixed position.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise, takewhile

from attrs import evolve, frozen

from twseismic.engine import InputError, units
from twseismic.files import read_text
from twseismic.inputs.levels import Level
from twseismic.inputs.sources import Source, force_and_length

_WORD = re.compile(r'"([^"]*)"|([^\s"]+)')
_NUMBERS = re.compile(r"\s*[-+]?\.?\d[-+.\deE,\s]*")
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
    """A side is None where ETABS works the strength out itself."""


@frozen
class ModelMember:
    kind: str
    """`column`, `beam`, `brace` or `wall`."""
    label: str
    level: str
    length: float
    """The length of a column, in cm."""
    sills: tuple[float, ...]
    """Where a column passes a dummy level, as shares of its length."""
    hinges: tuple[tuple[Hinge, float], ...]
    """Each hinge, with its distance from the start as a share of the length."""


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
        return next((self.word(at + 1) for at in self.positions(*keys)), None)

    def positions(self, *keys: str) -> list[int]:
        return [at for at, word in enumerate(self.words) if at > 1 and word.upper() in keys]

    def point(self, label: str) -> tuple[float, float] | None:
        """A backbone's point, as magnitudes. Its two numbers are two words, or are quoted together as one."""
        for at in self.positions(label):
            if numbers := [*takewhile(_NUMBERS.fullmatch, self.words[at + 1 : at + 3])]:
                deformation, force, *_ = [*" ".join(numbers).replace(",", " ").split(), None]
                return abs(self.number(deformation)), abs(self.number(force))
        return None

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
            lines.setdefault(words[0].upper(), []).append(_Line(source, row, words))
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
    slabs = {line.word(1) for line in lines.get("AREA", ()) if line.word(2).upper() == "FLOOR"}
    floors = {line.word(2) for line in lines.get("AREAASSIGN", ()) if line.word(1) in slabs}
    floors |= {
        line.word(2) for line in lines.get("POINTASSIGN", ()) if line.after("DIAPH") not in (None, "DISCONNECTED")
    }
    return [
        Level(line.word(1), line.number(height) * cm / 100, None, not floors or line.word(1) in floors)
        for line in reversed(lines["STORY"])
        if (height := line.after("HEIGHT")) and line.number(height) > 0
    ]


def _kind(freedom: str) -> str:
    """The kind of hinge, from a degree of freedom such as M3, P-M2-M3 or V2."""
    return "moment" if re.search("(?i)M[23M]|moment", freedom) else "shear" if "V" in freedom.upper() else "axial"


def _value(lines: Sequence[_Line], *keys: str) -> str:
    return next(filter(None, (line.after(key) for key in keys for line in lines)), "")


def _hinges(lines: _Lines, kgf: float, cm: float) -> dict[str, Hinge]:
    by_name: dict[str, list[_Line]] = {}
    for line in lines.get("HINGE", ()):
        by_name.setdefault(line.word(1), []).append(line)
    hinges = {}
    for name, own in by_name.items():
        kind = _kind(_value(own, "DOF", "TYPE"))
        scales = (kgf * cm, 1.0) if kind == "moment" else (kgf, cm)
        hinges[name] = Hinge(name, kind, _backbone(own, False, *scales), _backbone(own, True, *scales))
    return hinges


def _backbone(lines: Sequence[_Line], is_negative: bool, force: float, deformation: float) -> Backbone | None:
    """The negative side takes whatever it does not state from the positive side."""
    signs, sides = (("-", ""), "NP") if is_negative else (("",), "P")

    def factor(*names: str) -> float:
        keys = [f"{name}SF{side}" for side in sides for name in names]
        return next((abs(line.number(word)) for key in keys for line in lines if (word := line.after(key))), 0.0)

    points = {
        label: point
        for label in _POINTS
        if (point := next(filter(None, (line.point(sign + label) for sign in signs for line in lines)), None))
    }
    strength, scale = factor("MOMENT", "FORCE"), factor("ROTATION", "DISP")
    is_whole = strength and scale and len(points) == len(_POINTS)
    return Backbone(strength * force, scale * deformation, points) if is_whole else None


def _hinge_assignments(lines: _Lines) -> Iterator[_Line]:
    """One line for each hinge assigned. ETABS 9 assigns hinges on LINEASSIGN lines, which may hold several."""
    for line in [*lines.get("HINGEASSIGN", ()), *lines.get("LINEASSIGN", ())]:
        starts = [at for at in line.positions("HINGE", "HINGEPROP") if line.words[at - 1].upper() != "SECTION"]
        if len(starts) > 1:
            for start, end in pairwise([*starts, len(line.words)]):
                yield evolve(line, words=[*line.words[:3], *line.words[start:end]])
        elif starts or line.word(0).upper() == "HINGEASSIGN":
            yield line


def _members(lines: _Lines, levels: Sequence[Level], hinges: Mapping[str, Hinge]) -> Iterator[ModelMember]:
    placed: dict[tuple[str, str], list[tuple[Hinge, float]]] = {}
    for line in _hinge_assignments(lines):
        name = line.after("HINGEPROP", "HINGE") or ""
        # ETABS's own hinges, such as Default-M3, are not defined in the file.
        hinge = hinges.get(name) or Hinge(name, _kind(line.after("DOF") or name.rpartition("-")[2]), None, None)
        placed.setdefault((line.word(1), line.word(2)), []).append((hinge, line.number(line.after("RDISTANCE"))))
    shapes = {line.word(1): line for line in lines.get("LINE", ())}
    positions = {level.name: at for at, level in enumerate(levels)}
    for label, level in _assigned(lines, "LINEASSIGN"):
        if (shape := shapes.get(label)) and shape.word(2).upper() in ("COLUMN", "BEAM", "BRACE"):
            rise, top = int(shape.number(shape.word(5))), positions.get(level, -1) + 1
            # A sloping beam is a diagonal, as for a brick wall.
            kind = "brace" if shape.word(2).upper() == "BEAM" and rise else shape.word(2).lower()
            passed = levels[max(top - rise, 0) : top]
            feet = [100 * sum(each.height or 0 for each in passed[: at + 1]) for at in range(len(passed))]
            sills = tuple(foot / feet[-1] for foot in feet[:-1])
            yield ModelMember(kind, label, level, feet[-1] if feet else 0, sills, tuple(placed.get((label, level), ())))
    panels = {line.word(1) for line in lines.get("AREA", ()) if line.word(2).upper() == "PANEL"}
    yield from (
        ModelMember("wall", *place, 0, (), ()) for place in _assigned(lines, "AREAASSIGN") if place[0] in panels
    )


def _assigned(lines: _Lines, keyword: str) -> list[tuple[str, str]]:
    """Each label and level that has a section."""
    with_section = (line for line in lines.get(keyword, ()) if (line.after("SECTION") or "NONE").upper() != "NONE")
    return list(dict.fromkeys((line.word(1), line.word(2)) for line in with_section))
