"""Results as JSON, with unrounded numbers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from twseismic.calculation.steps import all_steps
from twseismic.calculation.storey_tables import rows_checked
from twseismic.calculation.view import value_text
from twseismic.codes.symbols.liquefaction import REASONS
from twseismic.documents.style import Style
from twseismic.engine import Finding, InputError, Note, Rows, Step
from twseismic.model.layers import LAYER_UNITS
from twseismic.model.outcomes import Outcome, Skipped
from twseismic.model.result import Result

Json = dict[str, Any]


def outcomes_json(outcomes: Sequence[Outcome], style: Style) -> Json:
    return {
        "results": [_result(each, style) for each in outcomes if isinstance(each, Result)],
        "skipped": [_skipped(each, style) for each in outcomes if isinstance(each, Skipped)],
    }


def calculation_json(name: str, results: Sequence[Result], style: Style) -> Json:
    document = {"name": name, **outcomes_json(results, style)}
    for entry, result in zip(document["results"], results, strict=True):
        entry["steps"] = [_step(step, style) for step in all_steps(result)]
    return document


def _result(result: Result, style: Style) -> Json:
    units = result.units
    row_units = {step.name: step.symbol.unit for rows in ("storey", "basement") for step in result.columns_of(rows)}
    devices = {"damper": result.dampers, "mode": result.modes, "cycle": result.cycles}
    row_units |= {key: _unit_in(result, name, key) for name, rows in devices.items() if rows for key in rows[0]}
    row_units |= LAYER_UNITS if (layers := result.layers) else {}
    return {
        "edition": result.edition,
        "direction": result.direction,
        "values": {name: style.convert(value, units[name])[0] for name, value in result.values.items()},
        "units": {name: style.unit(unit) for name, unit in units.items()},
        "governs": result.governs,
        "storeys": _rows(result.storeys, row_units, style),
        "basements": _rows(result.basements, row_units, style),
        **{f"{name}s": _rows(rows, row_units, style) for name, rows in devices.items() if rows},
        **({"layers": _layers(layers, style)} if layers else {}),
        "row_units": {name: style.unit(unit) for name, unit in row_units.items()},
        "checks": [_check(step, style) for step in map(result.step, result.checks) if step],
        "notes": notes_json(result.notes, style),
    }


def _layers(layers: Iterable[Json], style: Style) -> list[Json]:
    return [
        layer | {"reason": layer["not_judged"] and style.say(REASONS[layer["not_judged"]])}
        for layer in _rows(layers, LAYER_UNITS, style)
    ]


def _unit_in(result: Result, rows: str, key: str) -> str:
    domain = result.rules.domain_of(rows)
    if isinstance(domain, Rows) and key in domain.fields:
        return domain.fields[key].unit
    return result.rules.symbols[key].unit


def _rows(rows: Iterable[Json], units: Json, style: Style) -> list[Json]:
    return [{name: style.convert(value, units.get(name, ""))[0] for name, value in row.items()} for row in rows]


def _check(step: Step, style: Style) -> Json:
    rows = rows_checked(step) or "storey"
    return {
        "name": step.name,
        "label": style.say(step.symbol.label),
        **_finding(step.value, rows, style),
        **_source(step),
        "by_storey": [],
        f"by_{rows}": [_finding(each, rows, style) for each in step.value.by_row],
        "needs": list(InputError(step.value.problems).keys),
    }


def _finding(finding: Finding, rows: str, style: Style) -> Json:
    demand, limit = (
        None if each is None else style.convert(each, finding.unit)[0] for each in (finding.demand, finding.limit)
    )
    return {
        "verdict": finding.verdict,
        "demand": demand,
        "limit": limit,
        "unit": style.unit(finding.unit),
        "ratio": finding.ratio,
        "comparison": finding.comparison or None,
        "storey": None,
        rows: finding.row,
    }


def _source(step: Step) -> Json:
    parts = {part: getattr(step.citation, part, "") or None for part in ("clause", "equation", "table")}
    return parts | {"commentary": bool(step.citation and step.citation.commentary), "evidence": step.evidence}


def _skipped(skipped: Skipped, style: Style) -> Json:
    entry: Json = {
        "edition": skipped.edition,
        "direction": skipped.direction,
        "needs": list(skipped.needs),
        "reasons": [problem.say(style.language) for problem in skipped.problems],
    }
    if skipped.V_design_range:
        entry["V_design_range"] = style.convert(skipped.V_design_range, "tf")[0]
        entry["coefficient_range"] = skipped.coefficient_range
    if skipped.envelope:
        entry["notes"] = notes_json(skipped.notes, style)
    return entry


def notes_json(notes: Iterable[Note], style: Style) -> list[Json]:
    return [{"kind": note.kind, "text": style.note(note)} for note in notes]


def _in_words(step: Step, style: Style) -> str:
    return value_text(step, style) if isinstance(step.symbol.domain, Rows) else style.say(step.value)


def _step(step: Step, style: Style) -> Json:
    value, unit = style.convert(step.value, step.symbol.unit)
    return {
        "name": step.name,
        "label": style.say(step.symbol.label),
        "value": value if isinstance(value, int | float | tuple) else _in_words(step, style),
        "unit": unit,
        "given": step.given,
        "role": step.role,
        "formula": step.formula or None,
        "case": step.case or None,
        **_source(step),
    }
