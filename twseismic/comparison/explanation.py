"""Why the design force changed: the ratio of two results, as factors that multiply to it exactly.

The old edition is first moved to the new period. At that period each force is a chain of ratios, from the zone's
spectrum to the design force, and each factor compares one link of the two chains. The links are declared in `codes`.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from attrs import frozen

from twseismic.codes.symbols.factors import HIDDEN_BY, LINKS, ZONING
from twseismic.engine import InputError
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.one_case.interpreter import Run
from twseismic.model.building import Building
from twseismic.model.directions import inputs_in_direction
from twseismic.model.edition import Edition
from twseismic.model.result import Result

GIVEN = "given_values"


@frozen
class Explanation:
    old: str
    new: str
    direction: str | None
    ratio: float
    factors: Mapping[str, float]
    terms: Mapping[str, tuple[float, float]]
    """Each factor's dividend and divisor."""


def explain(building: Building, old: Result, new: Result) -> Explanation:
    ratio = new.values["V_design"] / old.values["V_design"]
    try:
        terms = _terms(building, old, new)
        factors = {name: after / before for name, (after, before) in terms.items()}
    except (InputError, ZeroDivisionError):  # A force is given outright, so there is no chain to follow.
        terms, factors = {}, {GIVEN: ratio}
    given = {step.name for result in (old, new) for step in result.steps if step.given}
    if hidden := {factor for name in given for factor in HIDDEN_BY.get(name, ()) if factor in factors}:
        together = math.prod(factor for name, factor in factors.items() if name in hidden)
        factors = {name: factor for name, factor in factors.items() if name not in hidden} | {GIVEN: together}
    return Explanation(old.edition, new.edition, new.direction, ratio, factors, terms)


def _terms(building: Building, old: Result, new: Result) -> dict[str, tuple[float, float]]:
    def run(result: Result, **changes: Any) -> Run:
        inputs = inputs_in_direction(building, Edition(result.rules), result.direction)
        return Run(result.rules, read_inputs(result.rules.symbols, inputs) | changes)

    after = run(new)
    before = run(old, T=after["T"])
    # The old edition's spectrum on the new zoning parts a change of map from a change of shape.
    rezoned = run(old, T=after["T"], **{name: after[name] for name in ZONING if name in after.edition.provisions})
    links = {name: (after[symbol], before[symbol]) for name, symbol in LINKS.items()}
    new_shape, old_shape = links["spectral_shape"]
    between = rezoned[LINKS["spectral_shape"]]
    links["spectral_shape"] = new_shape, between
    return {"period": (before["V_design"], old.values["V_design"]), "zoning": (between, old_shape), **links}
