"""Where a curve turns a corner: the values of one input at which some provision moves to another case."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from twseismic.engine.columns.inputs import Codebook, Column, Floats, read_column
from twseismic.engine.columns.run import ColumnRun
from twseismic.engine.declarations.editions import Edition

_PROBES = 10_000
_HALVINGS = 32
_DECIMALS = 9


def corners(edition: Edition, inputs: Mapping[str, Any], output: str, variable: str, low: float, high: float) -> Floats:
    """Finds them by bisection on the cases taken, so an edition need not list them. `inputs` are single values."""
    codebook = Codebook()
    fixed = {name: read_column(edition.symbols[name], raw, codebook) for name, raw in inputs.items()}

    def cases_at(points: Floats) -> dict[str, Any]:
        run = ColumnRun(edition, {**fixed, variable: Column(points, np.array(True))}, codebook)
        with np.errstate(all="ignore"):
            run[output]
        return {name: taken for name, taken in run.cases_taken.items() if taken.ndim}

    probes = np.linspace(low, high, _PROBES + 1)
    changes = [
        (name, index, taken[index])
        for name, taken in cases_at(probes).items()
        for index in np.flatnonzero(np.diff(taken))
    ]
    before = probes[[index for _, index, _ in changes]]
    width = (high - low) / _PROBES
    for _ in range(_HALVINGS if changes else 0):
        width /= 2
        # The lower ends go along, so that no provision drops out for want of a row that needs it.
        cases = cases_at(np.concatenate([before + width, before]))
        before = before + width * np.array([cases[name][at] == case for at, (name, _, case) in enumerate(changes)])
    return np.unique(np.round(before, _DECIMALS))
