"""A result's soil layers, as `Result.layers` gives them."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import accumulate
from typing import Any

from twseismic.codes.symbols import liquefaction
from twseismic.engine import PerRow, Step

_FIGURES = [each for each in liquefaction.SYMBOLS if isinstance(each.domain, PerRow) and not each.internal]
LAYER_UNITS = dict.fromkeys(["top", "bottom", "depth"], "m") | {each.name: each.unit for each in _FIGURES}


def judged_layers(steps: Mapping[str, Step]) -> list[dict[str, Any]]:
    """Every layer has every key, so that a table of them has the same columns whatever the method and the log."""
    if "layer_reason" not in steps:
        return []
    given = steps["layer"].value

    def column(name: str) -> tuple[Any, ...]:
        return tuple(steps[name].value) if name in steps else (None,) * len(given)

    ends = [round(each, 6) for each in accumulate(given["thickness"], initial=0.0)]
    columns: dict[str, Any] = {
        "name": [str(number + 1) for number in range(len(given))],
        "top": ends[:-1],
        "bottom": ends[1:],
        "depth": column("z_i"),
        "soil": given["soil"],
        "N": given["N"],
        **{each.name: column(each.name) for each in _FIGURES},
        "very_soft": column("very_soft"),
        "not_judged": [None if reason == "covered" else reason for reason in column("layer_reason")],
    }
    if methods := {name: column(f"FL_{name}") for name in liquefaction.METHODS if f"FL_{name}" in steps}:
        columns["FL_design_by_method"] = [
            {name: each[at] for name, each in methods.items()} for at in range(len(given))
        ]
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
