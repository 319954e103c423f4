"""The one vertical force that a sheet states for a building whose vertical period is unknown."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.engine import Edition as Rules
from twseismic.engine import Note, Supposing, Text
from twseismic.engine.declarations.formula import Formula
from twseismic.model.building import Building
from twseismic.model.edition import Edition
from twseismic.model.outcomes import Outcome, attempt
from twseismic.model.result import Result

ON_THE_PLATEAU = Note("assumed", Text(
    "The vertical period has not been analysed, and is as a rule short. It is therefore taken on the plateau of the "
    "spectrum, which gives one vertical force for the building, on the safe side.",
    "垂直向振動週期未經分析，且通常甚短，故保守取於反應譜之平台段，全棟採用同一垂直地震力。",
), advice=Text(
    "Give T_v for the building's own. calc and JSON take the horizontal period instead.",
    "如有分析值請填 T_v；calc 及 JSON 則以水平向週期計算。",
))  # fmt: skip


def plateau_period(rules: Rules) -> Formula:
    """The vertical period that the edition's own `Vz_plateau` supposes."""
    supposing = rules.provisions["Vz_plateau"].branches[0].rule
    assert isinstance(supposing, Supposing)
    return supposing.changes["T_v"]


def on_the_plateau(building: Building, outcome: Outcome) -> Outcome:
    """The outcome again, with its vertical period on the plateau."""
    if not isinstance(outcome, Result) or not (period := outcome.step("T_v")) or period.given:
        return outcome
    plateau = plateau_period(outcome.rules)
    if not outcome.values.keys() >= set(plateau.names):
        return outcome
    settings = {"T_v": round(plateau.on_case(outcome.values), 3)}
    again = attempt(building.with_settings(settings), Edition(outcome.rules), outcome.direction)
    if not isinstance(again, Result) or "Vz" not in again.values:
        return outcome
    return again.with_note(ON_THE_PLATEAU)


def with_greatest_vertical_force(results: Sequence[Result]) -> Sequence[Result]:
    """On the plateau the directions differ only where their I or alpha_y does, and then the greater force holds."""
    if results and all(ON_THE_PLATEAU in result.notes for result in results):
        return [max(results, key=lambda result: result.values["Vz"])]
    return results
