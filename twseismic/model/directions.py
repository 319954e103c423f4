"""What one direction of a building finds may bind the others: an irregularity, or the R of its bearing walls."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from twseismic import engine
from twseismic.codes.symbols import TOLD_ACROSS_DIRECTIONS
from twseismic.engine import InputError
from twseismic.model.building import Building
from twseismic.model.edition import Edition


def inputs_in_direction(building: Building, edition: Edition, direction: str | None) -> dict[str, Any]:
    """The direction's own inputs, and what the other directions add. Of several values for R, the least holds."""
    found: dict[str, Any] = {}
    for other in building.directions:
        if other != direction:
            with suppress(InputError):  # That direction's own result reports the error.
                record = engine.evaluate(edition.rules, building.inputs(edition, other), [], [*TOLD_ACROSS_DIRECTIONS])
                for name, told in TOLD_ACROSS_DIRECTIONS.items():
                    if value := record.value(name):
                        found[told] = min(value, found.get(told, value))
    return building.inputs(edition, direction) | found
