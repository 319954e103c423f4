"""An assessment as JSON, with unrounded numbers."""

from __future__ import annotations

from attrs import asdict

from twseismic.assessment import Evaluation
from twseismic.assessment.assessment import Assessment, Sizing
from twseismic.assessment.checks.builder import CheckResult, RangeResult
from twseismic.assessment.inputs.members import RESULT_UNITS
from twseismic.assessment.pushover.capacity import CURVE_UNITS
from twseismic.assessment.strengthening.weak_storey import WeakStoreyCheck
from twseismic.assessment.views.headline import search_limits
from twseismic.assessment.views.members import STOREY_UNITS
from twseismic.assessment.views.strengthening import STILL_TO_CHECK
from twseismic.calculation.as_json import Json, notes_json, outcomes_json
from twseismic.documents.style import Style
from twseismic.engine import InputError


def assessment_json(evaluation: Evaluation, style: Style) -> Json:
    return {
        "name": evaluation.building.name,
        **outcomes_json(evaluation.skipped, style),
        "governing_direction": evaluation.governing_direction,
        "results": [_result(each, style) for each in evaluation.results],
    }


def _result(result: Assessment, style: Style) -> Json:
    point = result.point and {"step": result.point.position, "governs": result.point.governs}
    return {
        "edition": result.edition,
        "direction": result.direction,
        "values": _converted(result.values, result.units, style),
        "units": {name: style.unit(unit) for name, unit in result.units.items()},
        "governs": result.point and result.point.governs,
        "verdict": result.verdict,
        "criteria": [_figure(each, style) for each in result.criteria],
        "point": point and point | _converted({name: result.values[name] for name in CURVE_UNITS}, CURVE_UNITS, style),
        "curve": [_converted(each, CURVE_UNITS, style) for each in result.curve],
        "columns": [_converted(each, RESULT_UNITS, style) for each in result.columns],
        "beams": [_converted(each, RESULT_UNITS, style) for each in result.beams],
        "row_units": {name: style.unit(unit) for name, unit in (CURVE_UNITS | RESULT_UNITS | STOREY_UNITS).items()},
        "method": "storey" if result.storey_pushover else "curve" if result.point else None,
        "weak_storey": result.weak_storey,
        "storeys": [_converted(each, STOREY_UNITS, style) for each in result.storeys],
        "section_8_5": result.section_8_5 and _section_8_5(result.section_8_5),
        "shortfall": result.shortfall and _shortfall(result.shortfall.values, style),
        "after": result.after and _result(result.after, style),
        "sizing": result.sizing and _sizing(result.sizing, style),
        "checks": [_check(each, style) for each in result.checks],
        "notes": notes_json(result.notes, style),
    }


def _section_8_5(check: WeakStoreyCheck) -> Json:
    return {"verdict": check.verdict, "needs": list(InputError(check.problems).keys)}


def _shortfall(values: Json, style: Style) -> Json:
    return _converted({"Ap": values["Ap_shortfall"], "strength": values.get("V_shortfall")}, STOREY_UNITS, style)


def _sizing(sizing: Sizing, style: Style) -> Json:
    return {
        "found": sizing.found,
        "exhaustive": sizing.is_exhaustive,
        "limits": style.say(search_limits(sizing)),
        "CDR": sizing.CDR,
        "jackets": [{"storey": e.storey, "column": e.column, "count": e.count} for e in sizing.jackets],
        "still_to_check": [style.say(each) for each in STILL_TO_CHECK],
        "after": sizing.after and _result(sizing.after, style),
    }


def _converted(values: Json, units: dict[str, str], style: Style) -> Json:
    return {
        name: None if value is None else style.convert(value, units.get(name, ""))[0] for name, value in values.items()
    }


def _check(check: CheckResult, style: Style) -> Json:
    return {
        "number": check.number,
        "title": style.say(check.title),
        "status": check.status,
        "computed": check.computed,
        "figures": [_figure(each, style) for each in check.figures],
        "values": {name: style.convert(value, unit)[0] for name, (value, unit) in check.values.items()},
        "remarks": [style.say(each) for each in check.remarks],
        "needs": list(check.needs),
        "reasons": [each.say(style.language) for each in check.problems],
        "answer": check.answer and asdict(check.answer),
    }


def _figure(figure: RangeResult, style: Style) -> Json:
    amounts = {key: getattr(figure, key) for key in ("value", "against", "low", "high")}
    return {
        "name": figure.rule.name,
        "label": style.say(figure.rule.label),
        "where": style.say(figure.where) or None,
        "status": figure.status,
        **_converted(amounts, dict.fromkeys(amounts, figure.unit), style),
        "unit": style.unit(figure.unit),
        "comparison": figure.rule.chain,
        "clause": figure.rule.clause,
    }
