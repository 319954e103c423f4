"""`site` and `editions`."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.calculation.as_json import Json
from twseismic.codes.symbols import OF_A_SITE
from twseismic.codes.symbols.dates import roc_year
from twseismic.codes.timeline import EARLIER_RULES
from twseismic.documents.blocks import NOTHING, Heading, View, Words, grid, listing
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.model.edition import Edition
from twseismic.model.outcomes import Outcome
from twseismic.model.result import Result


def site_view(place: str, outcomes: Sequence[Outcome], style: Style) -> View:
    results = [outcome for outcome in outcomes if isinstance(outcome, Result)]
    rows = [
        [f"{name} ({unit})" if unit else name, *(_cell(name, result.values.get(name), style) for result in results)]
        for name in OF_A_SITE
        for unit in {result.units[name] for result in results if name in result.values and name != "faults"}
    ]
    yield Heading(place, 1)
    yield grid(["", *(result.edition for result in results)], rows, "l" + "r" * len(results))
    faults = [(result.edition, result.values["faults"]) for result in results if "faults" in result.values]
    if any(groups for _, groups in faults):
        listed = [(edition, "; ".join(groups) or style.say(())) for edition, groups in faults]
        yield from listing(style.pick("Faults listed nearby", "表列鄰近之斷層"), listed)
    yield from remarks(outcomes, style)


def _cell(name: str, value: object, style: Style) -> str:
    is_coefficient = isinstance(value, float) and name not in ("microzone", "site_class")
    return NOTHING if value is None else f"{value:.3f}" if is_coefficient else style.say(value)


def editions_view(editions: Sequence[Edition], today: Edition, style: Style) -> View:
    not_held = style.pick("formulas not held", "未收錄公式")
    rows = [[each.id, str(roc_year(each.in_force)), str(each.in_force), not_held, each.order] for each in EARLIER_RULES]
    for edition in editions:
        status = style.pick("superseded", "舊版") if edition.in_force else style.pick("proposal", "建議案")
        rows.append([
            edition.id,
            ", ".join(edition.rules.aliases) or NOTHING,
            str(edition.in_force or style.pick("never", "從未施行")),
            style.pick("in force today", "現行") if edition == today else status,
            edition.rules.order or style.pick("not confirmed", "未查證"),
        ])  # fmt: skip
    header = [
        ("Edition", "版本"),
        ("ROC year", "民國"),
        ("In force", "施行日期"),
        ("Status", "狀態"),
        ("Order", "發布文號"),
    ]
    yield grid([style.pick(*title) for title in header], rows, "lllll")
    yield Words(
        style.pick("Lay the proposal on another edition as 2024+vs30.", "建議案可套用於其他版本，如 2024+vs30。"), "dim"
    )


def editions_json(editions: Sequence[Edition], today: Edition, style: Style) -> Json:
    return {
        "editions": [
            {
                "id": edition.id,
                "title": style.say(edition.title),
                "in_force": edition.in_force and edition.in_force.isoformat(),
                "status": "current" if edition == today else "superseded" if edition.in_force else "proposal",
                "order": edition.rules.order or None,
                "aliases": list(edition.rules.aliases),
            }
            for edition in editions
        ]
    }
