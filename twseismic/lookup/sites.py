"""What each edition says of a place. What depends on an input that is not known is given as a range."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from attrs import field, frozen

from twseismic import engine
from twseismic.codes.symbols import OF_A_SITE
from twseismic.codes.working.requests import Request
from twseismic.codes.working.unknowns import UNKNOWNS
from twseismic.engine import InputError, Number
from twseismic.inputs.notes import notes_on
from twseismic.model.building import Building
from twseismic.model.edition import Edition
from twseismic.model.outcomes import Outcome, Skipped, refusal
from twseismic.model.ranges import Envelope, Range, account_for
from twseismic.model.result import Result

_HAZARD = ("Z", "SDS", "SD1")
"""How hard the site shakes. An edition has either the first of these or the others."""


@frozen
class SiteDescription:
    """One edition's description of a place."""

    outcome: Outcome
    values: Mapping[str, Any] = field(factory=dict)
    """What is certain. An edition that is skipped for want of its zone or the village may still know something."""
    ranges: Mapping[str, Range] = field(factory=dict)
    would_narrow: str | None = None


def describe_site(site: Building, editions: Sequence[Edition]) -> list[SiteDescription]:
    described = [_describe(site, edition) for edition in editions]
    has_hazard = [bool(each.ranges) or isinstance(each.outcome, Result) for each in described]
    if site.problems() or not any(has_hazard):
        raise refusal(site, [each.outcome for each in described])
    return described


def _describe(site: Building, edition: Edition) -> SiteDescription:
    inputs, rules = site.inputs(edition), edition.rules
    as_result = partial(Result, rules, requested=OF_A_SITE, request_notes=notes_on(inputs))
    outcome: Outcome
    try:
        in_basin = engine.evaluate(rules, inputs, ["basin"]).steps["basin"].value
        zoning = [name for name in ("Z", "microzone" if in_basin else "SS_D") if name in rules.provisions]
        ground = ["vs30"] if "layer" in inputs and "site_class" not in inputs and not in_basin else []
        outcome = as_result(engine.evaluate(rules, inputs, ["basin", *zoning, *ground], OF_A_SITE))
    except InputError as error:
        outcome = Skipped(edition.id, None, error.problems)
        if not account_for(UNKNOWNS, error.problems):
            return SiteDescription(outcome)
    hazard = [name for name in _HAZARD if name in rules.provisions]
    envelope = Envelope(rules, inputs, Request(hazard, OF_A_SITE), as_result, UNKNOWNS)
    if not envelope.varied:
        return SiteDescription(outcome, outcome.values if isinstance(outcome, Result) else {})
    common = envelope.common()
    if isinstance(outcome, Result):
        outcome = common
    else:
        outcome = envelope.settled(InputError(outcome.problems)) or Skipped(
            edition.id, None, outcome.problems, envelope
        )
    numbers = [name for name in OF_A_SITE if name in rules.concepts and isinstance(rules.symbols[name].domain, Number)]
    ranges = {name: span for name in numbers if name not in common.values and (span := envelope.range(name))}
    spread = envelope.spread(lambda run: sum(run[name] for name in hazard))
    return SiteDescription(outcome, common.values, ranges, spread.would_narrow if spread else None)
