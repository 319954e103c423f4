"""A comparison as JSON."""

from __future__ import annotations

from twseismic.calculation.as_json import Json, notes_json, outcomes_json
from twseismic.comparison.comparison import Comparison
from twseismic.documents.style import Style
from twseismic.model.outcomes import results_of


def comparison_json(comparison: Comparison, style: Style, explain: bool = False) -> Json:
    document = {"name": comparison.building.name, **outcomes_json(comparison.outcomes, style)}
    entries = {(each["edition"], each["direction"]): each for each in [*document["results"], *document["skipped"]]}
    for result in filter(results_of, comparison.outcomes):
        entry = entries[result.edition, result.direction]
        entry["ratio"] = comparison.ratio(result)
        entry["ratio_range"] = comparison.ratio_range(result)
        entry["would_narrow"] = comparison.would_narrow(result)
        if comparison.alpha_y_differs:
            entry["alpha_y_V_ratio_range"] = comparison.ratio_range(result, at_yield=True)
    if explain:
        document["explanation"] = [
            {
                "from": each.old,
                "to": each.new,
                "direction": each.direction,
                "ratio": each.ratio,
                "factors": each.factors,
            }
            for each in comparison.explain()
        ]
    baseline = comparison.as_designed
    return document | {
        "as_designed": {"edition": baseline.edition, "basis": baseline.basis},
        "notes": notes_json(comparison.notes, style),
    }
