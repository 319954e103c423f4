"""A performance point as the user states it."""

from __future__ import annotations

import re
from typing import Any

from attrs import frozen

from twseismic.engine import InputError, Number, Text, units
from twseismic.engine.text import plain

_OF_VMAX = re.compile(r"([\d.]+ ?%?)? ?\*? ?v_?max,? ?(before|after|峰值前|峰值後)?(?: the)?(?: peak)?", re.IGNORECASE)


@frozen
class Target:
    """A share of Vmax on one side of the peak, or else a roof displacement in m."""

    share: float = 1.0
    after_peak: bool = False
    displacement: float | None = None


def read_target(raw: Any) -> Target:
    typed = " ".join(plain(str(raw)).split())
    stated = _OF_VMAX.fullmatch(typed)
    if stated and ((share := Number(above=0, most=1).read(stated[1] or 1)) == 1 or stated[2]):
        return Target(share, share < 1 and stated[2].lower() in ("after", "峰值後"))
    if "max" in typed.lower() or not re.match(r"[-+.\d]", typed):
        raise InputError.of(Text(
            'give "Vmax", a share with its side of the peak like "0.8 Vmax before" or "0.8 Vmax after", '
            'or a roof displacement like "6 cm".',
            '請填 "Vmax"、註明峰值前後之比例（"0.8 Vmax 峰值前" 或 "0.8 Vmax 峰值後"），或屋頂位移如 "6 cm"。',
        ))  # fmt: skip
    return Target(displacement=read_displacement(raw))


def read_displacement(raw: Any) -> float:
    """A bare 6 taken for metres would lie beyond every curve, and so limit nothing."""
    if not units.is_quantity(raw) and not re.search(r"[^\W\d]\s*$", str(raw)):
        raise InputError.of(Text('give it with its unit, like "6 cm".', '請連同單位填寫，如 "6 cm"。'))
    return Number("m", above=0, most=20).read(raw.lstrip("-") if isinstance(raw, str) else raw)
