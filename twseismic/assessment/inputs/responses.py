"""A hinge's response in the analysis, against its backbone."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from attrs import frozen

from twseismic.assessment.inputs.fields import FieldReader, Read
from twseismic.assessment.inputs.members import Member
from twseismic.codes.ncree.columns import MOMENT_HINGE, SHEAR_HINGE, YIELD_SHARE
from twseismic.codes.symbols.building import LABEL
from twseismic.engine import Choice, InputError, Text
from twseismic.inputs.e2k import Backbone, Model
from twseismic.inputs.pushover.forces import read_response
from twseismic.inputs.sources import read_source
from twseismic.limits import check_count

_NEAR = 0.01
"""At a corner or a drop, a printed deformation this close may lie on either side of it."""


@frozen
class HingeResponse:
    name: str
    points: Sequence[tuple[float, float]]
    """Plastic deformation and force."""
    backbones: Sequence[tuple[Backbone, Backbone]]
    """Each pair is for the positive and the negative side. Two pairs bound a point B that is not known."""

    def departure(self) -> tuple[float, int]:
        """The worst departure from the backbone, as a share of the strength, and its step.

        A hinge that is not yielding further may lie inside its backbone.
        """
        departures, reached = [], [0.0, 0.0]
        for deformation, force in self.points:
            side = int((deformation or force) < 0)
            size, backbones = abs(deformation), [pair[side] for pair in self.backbones]
            shares = [share for each in backbones for share in _shares_near(each, size)]
            share = abs(force) / backbones[0].strength
            is_yielding = size > reached[side] and size > _NEAR**2 * backbones[0].points["E"][0] * backbones[0].scale
            departures.append(max(0, share - max(shares), min(shares) - share if is_yielding else 0))
            reached[side] = max(reached[side], size)
        return max(departures), departures.index(max(departures))


def _shares_near(backbone: Backbone, deformation: float) -> list[float]:
    corners = [(at * backbone.scale, share) for at, share in backbone.points.values()]
    low, high = deformation * (1 - _NEAR), deformation * (1 + _NEAR)
    shares = [share for at, share in corners if low <= at <= high]
    for (start, first), (end, second) in pairwise(corners):
        shares += [first + (second - first) * (at - start) / (end - start) for at in (low, high) if start < at < end]
    # Beyond E, ETABS drops the load or holds it, as the user set it.
    return shares + ([0, corners[-1][1]] if high > corners[-1][0] or not shares else [])


def read_responses(
    fields: FieldReader, raw: Any, folder: Path, model: Model | None, columns: Sequence[Member]
) -> list[HingeResponse]:
    readers: dict[str, Read] = {
        **dict.fromkeys(["hinge", "column"], LABEL.read),
        "kind": Choice({"moment": ["彎矩"], "shear": ["剪力"]}).read,
        "file": lambda raw: read_source(raw, folder),
    }
    responses = []
    for place, row in fields.rows("response", raw):
        read = fields.table(place, row, readers, ("file",))
        with fields.at(place):
            if "file" in read:
                name, kind, backbones = _of_hinge(read, model) if "hinge" in read else _of_column(read, columns)
                with fields.at(f"{place}.file"):
                    check_count("curve", points := read_response(read["file"], kind == "moment"))
                    responses.append(HingeResponse(name, points, backbones))
    return responses


_Found = tuple[str, str, list[tuple[Backbone, Backbone]]]


def _of_hinge(read: dict[str, Any], model: Model | None) -> _Found:
    hinge = model.hinges.get(read["hinge"]) if model else None
    if not (hinge and hinge.positive and hinge.negative and hinge.kind != "axial"):
        raise InputError.of(Text(
            "must name a moment or shear hinge that model.file defines, with its scale factors.",
            "須為 model.file 中已定義且含比例係數之彎矩鉸或剪力鉸。",
        ), "hinge")  # fmt: skip
    return hinge.name, hinge.kind, [(hinge.positive, hinge.negative)]


def _of_column(read: dict[str, Any], columns: Sequence[Member]) -> _Found:
    named = [each for each in columns if read.get("column") in (each.name, each.label) and "rot_E" in each.values]
    if len(named) != 1 or "kind" not in read or not named[0].values.keys() >= {"Mn", "Hn", "rot_C", "rot_D", "shear_D"}:
        raise InputError.of(Text(
            'give hinge, a name in the model; or column, like "2F C1" for one column with its section, and kind, '
            '"moment" or "shear".',
            '請填 hinge（模型中之塑鉸名稱）；或填 column（已有斷面資料之單一柱，如 "2F C1"）'
            '及 kind（"moment" 或 "shear"）。',
        ))  # fmt: skip
    values = named[0].values
    shape, strength, scale, yields = (
        (MOMENT_HINGE, values["Mn"], 1.0, (values["point_B"],) if "point_B" in values else YIELD_SHARE)
        if read["kind"] == "moment"
        else (SHEAR_HINGE, values["Vn"], values["Hn"], (1.0,))
    )
    points = {point: (values[key], share) for point, (key, share) in shape.items()}
    backbones = [Backbone(strength, scale, {"B": (0.0, share), **points}) for share in yields]
    return named[0].label, read["kind"], [(each, each) for each in backbones]
