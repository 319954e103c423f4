"""What each edition says of a place."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic import engine
from twseismic.codes.symbols import OF_A_SITE
from twseismic.engine import InputError
from twseismic.inputs.notes import notes_on
from twseismic.model.building import Building
from twseismic.model.edition import Edition
from twseismic.model.outcomes import Outcome, Skipped, refusal
from twseismic.model.result import Result


def describe_site(site: Building, editions: Sequence[Edition]) -> list[Outcome]:
    outcomes = [_describe(site, edition) for edition in editions]
    if site.problems() or not any(isinstance(outcome, Result) for outcome in outcomes):
        raise refusal(site, outcomes)
    return outcomes


def _describe(site: Building, edition: Edition) -> Outcome:
    inputs, rules = site.inputs(edition), edition.rules
    try:
        in_basin = engine.evaluate(rules, inputs, ["basin"]).steps["basin"].value
        zoning = [name for name in ("Z", "microzone" if in_basin else "SS_D") if name in rules.provisions]
        ground = ["vs30"] if "layer" in inputs and "site_class" not in inputs and not in_basin else []
        record = engine.evaluate(rules, inputs, ["basin", *zoning, *ground], OF_A_SITE)
        return Result(rules, record, OF_A_SITE, None, notes_on(inputs))
    except InputError as error:
        return Skipped(edition.id, None, error.problems)
