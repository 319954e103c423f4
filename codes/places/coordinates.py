"""Coordinates as people write them. What lies at them is for `twseismic.maps` to say."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from twseismic.engine import InputError, Number, Text
from twseismic.engine.text import plain

DEGREES, METRES = ("latitude", "longitude"), ("x_twd97", "y_twd97")
COORDINATES = (*DEGREES, *METRES)
OWN_SITE = ("location", "microzone", "SS_D", "SDS")
"""Inputs that say where a building stands without a map."""

_NUMBER = r"\d+(?:\.\d+)?"
_SIDE = "[NSEW]|[北南]緯|[東西]經|[北南東西]"
_ANGLE = re.compile(
    rf"(?P<before>{_SIDE})? *(?P<sign>[-+])?(?P<degrees>{_NUMBER}) *"
    rf"(?:[°度OD:] *(?:(?P<minutes>{_NUMBER}) *(?:['分:] *(?:(?P<seconds>{_NUMBER}) *[\"秒]?)?)?)?)?"
    rf" *(?(before)|(?P<after>{_SIDE})?)"
)
_LABEL = re.compile(r"(?:[XY]|[NE](?= *[:=])|[經緯]度|LAT(?:ITUDE)?|LNG|LON(?:GITUDE)?) *[:=]?")
_BETWEEN = re.compile(r'[,;、/\s]+|(?<=[NE"秒])')
_AN_ANGLE, _A_LENGTH = Number(least=-360, most=360), Number("m")
_NO_ANGLE = Text(
    '"{typed}" is not one angle. Give degrees, as in 24.0614 or 24°03\'41". '
    "From an online map, copy the point's two figures, not the link, and give one each as latitude and longitude.",
    "「{typed}」不是單一角度。請填度數，如 24.0614 或 24°03'41\"。"
    "取自線上地圖者，請複製該點之兩個數值（而非網址），分別填入 latitude 及 longitude。",
)
_IN_METRES = Text(
    "this looks like TWD97 in metres, not degrees. Give it as x_twd97 and y_twd97.",
    "此值似為 TWD97 二度分帶坐標（公尺），而非經緯度。請改填 x_twd97 及 y_twd97。",
)


def has_coordinates(inputs: Mapping[str, Any]) -> bool:
    return any(inputs.get(name) is not None for name in COORDINATES)


def read_degrees(raw: object) -> float:
    """Decimal degrees, or degrees, minutes and seconds."""
    if isinstance(raw, str):
        found = _ANGLE.fullmatch(_tidied(raw))
        if not found or max(float(found[part] or 0) for part in ("minutes", "seconds")) >= 60:
            raise InputError.of(_NO_ANGLE.fill(typed=raw))
        size = sum(float(found[part] or 0) / 60**at for at, part in enumerate(("degrees", "minutes", "seconds")))
        raw = -size if found["sign"] == "-" or (found["before"] or found["after"] or "N")[0] in "SW南西" else size
    if (degrees := Number().read(raw)) > 10_000:
        raise InputError.of(_IN_METRES)
    return _AN_ANGLE.read(degrees)


def read_metres(raw: object) -> float:
    return _A_LENGTH.read(raw)


READERS = dict.fromkeys(DEGREES, read_degrees) | dict.fromkeys(METRES, read_metres)


def read_pair(typed: str) -> dict[str, float] | None:
    """The two inputs in a pair as an online map gives it. Their sizes tell which is which, in Taiwan."""
    text = _LABEL.sub(" ", _tidied(typed)).strip("()[] ")[:100]
    for gap in _BETWEEN.finditer(text):
        halves = text[: gap.start()].strip(", "), text[gap.end() :]
        if all(re.fullmatch(r"\d{5,7}(?:\.\d+)?", each) for each in halves):
            return dict(zip(METRES, sorted(map(float, halves)), strict=True))
        with suppress(InputError):
            latitude, longitude = sorted((round(read_degrees(each), 8) for each in halves), key=abs)
            if abs(longitude) > 90:
                return dict(zip(DEGREES, (latitude, longitude), strict=True))
    return None


def _tidied(typed: str) -> str:
    return re.sub("''|[“”]", '"', re.sub("[′‘’]", "'", plain(typed).upper()))
