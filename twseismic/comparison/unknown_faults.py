"""The force to give beside a result, where a listed fault has no distance and is taken as far."""

from __future__ import annotations

import math

from twseismic.codes.places.faults import FAR
from twseismic.engine import Note, Text
from twseismic.model.building import Building
from twseismic.model.edition import Edition
from twseismic.model.outcomes import Outcome, attempt
from twseismic.model.result import Result

_AT_THE_FAULTS = Text(
    "If the site lay on {faults}, the design base shear would be {force}.",
    "若工址緊鄰{faults}斷層，設計水平總橫力將為 {force}。",
)


def with_force_at_the_faults(building: Building, outcome: Outcome) -> Outcome:
    if not isinstance(outcome, Result) or "V_design" not in outcome.values:
        return outcome
    faults = next((value for note in outcome.notes for name, value, _ in note.figures if name == "faults_left_out"), ())
    if not faults or not (given := outcome.step("fault_distance")):
        return outcome
    distances = {name: FAR if math.isinf(km) else km for name, km in given.value.by_name} | dict.fromkeys(faults, 0)
    nearest = attempt(building.with_settings({"fault_distance": distances}), Edition(outcome.rules), outcome.direction)
    if not isinstance(nearest, Result) or nearest.values["V_design"] <= outcome.values["V_design"]:
        return outcome
    figures = ("faults", faults, ""), ("force", nearest.values["V_design"], "tf")
    return outcome.with_note(Note("assumed", _AT_THE_FAULTS, figures, unsafe=True))
