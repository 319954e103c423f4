"""A test's recorded force and displacement, as an input."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from attrs import frozen

from twseismic.engine import InputError, Note, Text, units
from twseismic.engine.text import plain


@frozen(eq=False)
class Recording:
    """The numbers as they were written. A unit is empty where the record does not say; time is in seconds."""

    force: tuple[float, ...]
    displacement: tuple[float, ...]
    time: tuple[float, ...] = ()
    force_unit: str = ""
    length_unit: str = ""
    file: str = ""
    notes: tuple[Note, ...] = ()
    """The notes on how its file was read."""

    def __str__(self) -> str:
        return f"{self.file} (n = {len(self.force)})".strip()


def _unit(raw: object, like: str) -> str:
    typed = plain(str(raw))
    units.convert(1.0, typed or "%", like)
    return "-".join(name if power == 1 else f"{name}^{power}" for name, power in units.powers(typed).items())


def force_unit(raw: object) -> str:
    return _unit(raw, "tf")


def length_unit(raw: object) -> str:
    return _unit(raw, "m")


def read_record(raw: Any) -> Recording:
    if isinstance(raw, Recording):
        return raw
    try:
        columns = {name: tuple(map(float, cells)) for name, cells in raw.items()} if isinstance(raw, Mapping) else {}
    except (TypeError, ValueError):
        columns = {}
    is_whole = {"force", "displacement"} <= columns.keys() <= {"force", "displacement", "time"}
    if (
        not is_whole
        or len({*map(len, columns.values())}) > 1
        or not all(math.isfinite(sum(c)) for c in columns.values())
    ):
        raise InputError.of(Text(
            "must hold force, displacement and perhaps time: lists of numbers of one length. "
            "Name a file as damper_test.",
            "須含等長之 force、displacement（及 time）數列；檔案請以 damper_test 指定。",
        ))  # fmt: skip
    return Recording(columns["force"], columns["displacement"], columns.get("time", ()))
