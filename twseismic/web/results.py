"""The views, as the page shows them: each figure is a button that names its origin."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from html import escape
from typing import Any

from attrs import asdict, evolve

from twseismic.assessment import Evaluation, retrofit
from twseismic.assessment.view import evaluation_view, newest
from twseismic.codes.symbols import OF_A_SITE
from twseismic.comparison.comparison import Comparison, compare
from twseismic.comparison.curves import CoefficientCurves, comparison_curves
from twseismic.comparison.explanation_view import explanation_view
from twseismic.comparison.view import base_shears_view, details_view, headline_view
from twseismic.documents import html
from twseismic.documents.blocks import Block, Origin, View, Words
from twseismic.documents.remarks import remarks, review_reminder
from twseismic.documents.style import Style
from twseismic.engine import InputError, Problem
from twseismic.engine.text import figure
from twseismic.model.building import Building
from twseismic.model.edition import edition, editions
from twseismic.model.outcomes import Skipped, calculate
from twseismic.model.result import Result
from twseismic.web.asked import Asked
from twseismic.web.origins import evaluation_origin_view, origin_view
from twseismic.web.places import site_of

Json = dict[str, Any]
_POINTS = 301


def comparison(asked: Asked) -> Json:
    building, style = asked.building(), asked.style
    try:
        compared = compare(building)
    except InputError as error:
        return _refused(building, _in_the_way(building) or error, asked)
    explanations = compared.explain()
    parts: dict[str, Iterable[Block]] = {
        "headline": headline_view(compared, style),
        "forces": base_shears_view(compared, style),
        "why": explanation_view(explanations, style) if explanations else (),
        "details": details_view(compared, style),
        "notes": [*remarks(compared.outcomes, style, compared.notes), *review_reminder(style)],
    }
    return {
        "site": site_of(building),
        "lacking": _lacking(compared.skipped, style),
        "parts": {name: _written(blocks, asked) for name, blocks in parts.items()},
        "plots": _plots(compared),
        "sums": _sums(compared),
    }


def evaluation(asked: Asked) -> Json:
    from twseismic.assessment.plots import evaluation_plots  # matplotlib is slow to import.

    building, style = asked.building(), asked.style
    if not building.asks_for_evaluation:
        return {"site": site_of(building)}
    try:
        found = retrofit(building, asked.get("editions", str) or None)
    except InputError as error:
        return _refused(building, error, asked)
    _title, summary, *rest = evaluation_view(found, style)
    parts = {
        "summary": [summary, _evaluated(building, found, style)],
        "pictures": [picture for result in newest(found) for picture in evaluation_plots(result, style)],
        "working": rest,
    }
    return {
        "site": site_of(building),
        "lacking": _lacking(found.skipped, style),
        "parts": {name: _written(blocks, asked) for name, blocks in parts.items()},
    }


def step(asked: Asked) -> Json:
    building, style, wanted = asked.building(), asked.style, Asked(asked.get("origin", dict), asked.uploads)
    origin = Origin(
        wanted.get("edition", str), wanted.get("direction", str) or None, wanted.get("name", str),
        wanted.get("row", int) or None, wanted.get("kind", str),
    )  # fmt: skip
    view: View
    if asked.get("evaluation", bool):
        view = evaluation_origin_view(retrofit(building, asked.get("editions", str) or None), origin, style)
    else:
        view = origin_view(compare(building), origin, style)
    return {"html": _written(view, asked)}


def told(problems: Iterable[Problem], style: Style) -> list[Json]:
    return [{"keys": problem.keys, "text": style.say(problem.text)} for problem in problems]


def _evaluated(building: Building, found: Evaluation, style: Style) -> Words:
    """A curve is easily uploaded while the form still holds another building."""
    weights = {style.fixed(weight, "tf") for each in found.results if (weight := each.working.values.get("W"))}
    facts = [building.name, building.data.get("location"), *(f"W = {each} {style.force}" for each in sorted(weights))]
    return Words(style.pick(
        "With the site and the storeys in the form: {facts}.", "採用表單中之工址及樓層資料：{facts}。",
        facts=[str(each) for each in facts if each],
    ), "warning")  # fmt: skip


def _in_the_way(building: Building) -> InputError | None:
    """What today's edition needs. What only another lacks is told beside the result, once there is one."""
    try:
        calculate(building, edition())
    except InputError as error:
        return error
    return None


def _refused(building: Building, error: InputError, asked: Asked) -> Json:
    def placed(problem: Problem) -> Problem:
        """The coefficients of a site are lacking for want of a place, which is what the form has a field for."""
        wants_a_place = not problem.wrong and len(problem.keys) > 1 and set(problem.keys) <= set(OF_A_SITE)
        return evolve(problem, keys=("location",)) if wants_a_place and "location" not in building.data else problem

    problems = [placed(asked.uploads.reworded(problem)) for problem in error.problems]
    return {"site": site_of(building), "problems": told(problems, asked.style)}


def _sums(compared: Comparison) -> dict[str, str]:
    """The height and the weight, for checking against the sheet that the storeys came from."""
    results = [each for each in compared.outcomes if isinstance(each, Result) and each.edition == edition().id]
    found = {name: {each.values.get(name) for each in results} for name in ("hn", "W")}
    return {name: figure(value, 7) for name, values in found.items() if len(values) == 1 and (value := values.pop())}


def _lacking(skipped: Sequence[Skipped], style: Style) -> list[Json]:
    return [
        problem | {"edition": each.edition, "direction": each.direction}
        for each in skipped
        for problem in told(each.problems, style)
    ]


def _written(blocks: Iterable[Block], asked: Asked) -> str:
    # The page's policy allows no style attribute: its own sheet aligns these cells.
    return asked.uploads.unplaced(re.sub(r'<mtd style="[^"]*">', "<mtd>", html.fragment(blocks, _button)))


def _button(words: Words, written: str) -> str:
    if not words.origin:
        return written
    return f'<button type="button" data-origin="{escape(json.dumps(asdict(words.origin)))}">{written}</button>'


def _plots(compared: Comparison) -> list[Json]:
    """None where the inputs allow none, as when a force is given outright."""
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
                "isProposal": not edition(ids[-1]).in_force,
                "values": curves.lines[ids[-1]].tolist(),
                "marks": [curves.marks[id] for id in ids],
            }
            for ids in lines.values()
        ],
    }
