"""The faults within reach of a site. The working finds them by procedures, and these formulas stand for those."""

from __future__ import annotations

from attrs import evolve

from twseismic.codes.working.fault_distances import reach_of
from twseismic.engine import Text
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.case_inputs import DISTANCE_TO, CaseInputs
from twseismic.reports.workbook.formulas.steps import StepCells
from twseismic.reports.workbook.formulas.terms import ABSENT, call, literal, reference
from twseismic.reports.workbook.formulas.values import Encoding


def distances_in_reach(inputs: CaseInputs) -> dict[str, StepCells]:
    """A step for each listed fault. It holds the distance, and is absent while the fault is out of reach."""
    rules, run, steps = inputs.result.rules, inputs.run, {}
    reach = reach_of(rules.tables["near_faults"])
    now = dict(zip(run["faults_in_reach"], run["r"], strict=True)) if run["faults_in_reach"] else {}
    remark = Text("It counts up to {reach} km", "影響範圍為 {reach} km 以內").fill(reach=reach)
    for group in inputs.faults:
        given = [reference(*each.cells) for each in inputs.distances_to(group)]
        least = call("MIN", *given)
        is_within = terms.all_of([terms.fill("{}>0", call("COUNT", *given)), terms.not_above(least, literal(reach))])
        cell = inputs.workbook.cell(now.get(group, ABSENT), call("IF", is_within, least, literal(ABSENT)))
        symbol = evolve(rules.symbols["r"], label=DISTANCE_TO.fill(name=group))
        steps[f"r.{group}"] = StepCells(symbol, Encoding({}, symbol.unit), cell, remark=remark)
    return steps
