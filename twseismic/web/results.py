"""The views, as the page shows them: each figure is a button that names its origin."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from html import escape
from typing import Any

from attrs import asdict, evolve

from twseismic.assessment import Evaluation, asks_for_sizing, retrofit
from twseismic.assessment.views.headline import assessment_headline
from twseismic.assessment.views.results import assessment_details
from twseismic.assessment.views.strengthening import strengthening_view
from twseismic.codes.symbols import OF_A_SITE
from twseismic.comparison import permits
from twseismic.comparison.answer import answer_view, leading_outcomes, warnings_view
from twseismic.comparison.comparison import Comparison, compare, error_of_current_edition
from twseismic.comparison.curves import CoefficientCurves, comparison_curves
from twseismic.comparison.explanation_view import explanation_view
from twseismic.comparison.view import (
    base_shears_view,
    chief_results_view,
    details_view,
    figures_view,
    site_coefficients_view,
)
from twseismic.documents import html
from twseismic.documents.blocks import Block, Origin, View, Words
from twseismic.documents.remarks import remarks, review_reminder
from twseismic.documents.style import Style
from twseismic.engine import InputError, Problem
from twseismic.engine.text import figure
from twseismic.ground.report_section import liquefaction_picture
from twseismic.model.building import Building
from twseismic.model.edition import edition, editions
from twseismic.model.outcomes import Skipped
from twseismic.model.result import Result
from twseismic.web.assessment_form import in_its_direction
from twseismic.web.origins import assessment_origin_view, origin_view
from twseismic.web.page_request import PageRequest
from twseismic.web.places import site_of

Json = dict[str, Any]
_POINTS = 301


def comparison(request: PageRequest) -> Json:
    building, style = request.building(), request.style
    is_new = permits.is_new(building)
    is_alone = is_new and not request.get("everyEdition", bool)
    try:
        compared = compare(building, [edition().id] if is_alone else None)
    except InputError as error:
        return _refused(building, error_of_current_edition(building) or error, request) | {"isNew": is_new}
    explanations = compared.factors_to_show()
    parts: dict[str, Iterable[Block]] = {
        "answer": answer_view(compared, style, with_force=False),
        "figures": figures_view(compared, style),
        "chief": chief_results_view(leading_outcomes(compared), style),
        "coefficients": site_coefficients_view(compared, style),
        "warnings": warnings_view(compared, style),
        "forces": base_shears_view(compared, style),
        "why": explanation_view(explanations, style) if explanations else (),
        "details": [*details_view(compared, style), *liquefaction_picture(compared.results, style)],
        "notes": [*remarks(compared.outcomes, style, compared.notes), *review_reminder(style)],
    }
    return {
        "site": site_of(building),
        "isNew": is_new,
        "lacking": _lacking(compared.skipped, request),
        "parts": {name: _html(blocks, request) for name, blocks in parts.items()},
        "plots": _plots(compared),
        "sums": _totals(compared),
    }


def evaluation(request: PageRequest) -> Json:
    from twseismic.assessment.views.plots import assessment_plots  # matplotlib is slow to import.

    building, style = request.building(), request.style
    if not building.asks_for_assessment:
        return {"site": site_of(building)}
    try:
        found = retrofit(building, request.get("editions", str) or None, size=asks_for_sizing(building))
    except InputError as error:
        return _refused(building, error, request)
    parts: dict[str, Iterable[Block]] = {
        "summary": [*assessment_headline(found, style), _building_reminder(building, found, style)],
        "retrofit": strengthening_view(found.newest, style),
        "pictures": assessment_plots(found.newest, style),
        "working": assessment_details(found, style),
    }
    return {
        "site": site_of(building),
        "lacking": _lacking(found.skipped, request),
        "parts": {name: _html(blocks, request) for name, blocks in parts.items()},
    }


def step(request: PageRequest) -> Json:
    building, style, wanted = (
        request.building(),
        request.style,
        PageRequest(request.get("origin", dict), request.uploads),
    )
    origin = Origin(
        wanted.get("edition", str), wanted.get("direction", str) or None, wanted.get("name", str),
        wanted.get("row", int) or None, wanted.get("kind", str),
    )  # fmt: skip
    view: View
    if request.get("evaluation", bool):
        view = assessment_origin_view(retrofit(building, request.get("editions", str) or None), origin, style)
    else:
        view = origin_view(compare(building), origin, style)
    return {"html": _html(view, request)}


def _building_reminder(building: Building, found: Evaluation, style: Style) -> Words:
    """Names the building in the form, because a curve is easily uploaded while the form holds another one."""
    weights = {style.fixed(weight, "tf") for each in found.results if (weight := each.working.values.get("W"))}
    facts = [building.name, building.data.get("location"), *(f"W = {each} {style.force}" for each in sorted(weights))]
    return Words(style.pick(
        "With the site and the storeys in the form: {facts}.", "採用表單中之工址及樓層資料：{facts}。",
        facts=[str(each) for each in facts if each],
    ), "warning")  # fmt: skip


def _refused(building: Building, error: InputError, request: PageRequest) -> Json:
    def keyed_by_field(problem: Problem) -> Problem:
        """Missing site coefficients are reported at `location`, because that is the field that supplies them."""
        wants_a_place = not problem.wrong and len(problem.keys) > 1 and set(problem.keys) <= set(OF_A_SITE)
        return evolve(problem, keys=("location",)) if wants_a_place and "location" not in building.data else problem

    problems = [in_its_direction(keyed_by_field(request.uploads.reworded(e)), building) for e in error.problems]
    return {"site": site_of(building), "problems": [*map(request.wording.problem, problems)]}


def _totals(compared: Comparison) -> dict[str, str]:
    """The height and the weight, for checking against the sheet that the storeys came from."""
    results = [each for each in compared.outcomes if isinstance(each, Result) and each.edition == edition().id]
    found = {name: {each.values.get(name) for each in results} for name in ("hn", "W")}
    return {name: figure(value, 7) for name, values in found.items() if len(values) == 1 and (value := values.pop())}


def _lacking(skipped: Sequence[Skipped], request: PageRequest) -> list[Json]:
    return [
        problem | {"edition": each.edition, "direction": each.direction, "hasRange": bool(each.envelope)}
        for each in skipped
        for problem in map(request.wording.problem, each.problems)
    ]


def _html(blocks: Iterable[Block], request: PageRequest) -> str:
    written = html.fragment(request.wording.blocks(blocks), _button)
    # The page's policy allows no style attribute: its stylesheet aligns these cells.
    return request.uploads.without_folder(re.sub(r'<mtd style="[^"]*">', "<mtd>", written))


def _button(words: Words, written: str) -> str:
    if not words.origin:
        return written
    return f'<button type="button" data-origin="{escape(json.dumps(asdict(words.origin)))}">{written}</button>'


def _plots(compared: Comparison) -> list[Json]:
    """The list is empty where the inputs allow no plot, as when a force is given directly."""
    with suppress(InputError):
        return [_plot(each, compared) for each in comparison_curves(compared, _POINTS)]
    return []


def _plot(curves: CoefficientCurves, compared: Comparison) -> Json:
    order, lines = [each.id for each in editions()], dict[bytes, list[str]]()
    for id, points in curves.lines.items():
        lines.setdefault(points.round(9).tobytes(), []).append(id)
    return {
        "direction": curves.direction,
        "periods": curves.periods.tolist(),
        "original": compared.as_designed.coefficient,
        "bands": [
            {"id": id, "look": order.index(id), "low": low.tolist(), "high": high.tolist()}
            for id, (low, high) in curves.bands.items()
        ],
        "lines": [
            {
                "ids": ids,
                "look": order.index(ids[-1]),
                "isToday": edition().id in ids,
                "values": curves.lines[ids[-1]].tolist(),
                "marks": [curves.marks[id] for id in ids],
            }
            for ids in lines.values()
        ],
    }
