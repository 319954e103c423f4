"""`site` and `editions`."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from twseismic.calculation.as_json import Json, outcomes_json
from twseismic.codes.symbols import OF_A_SITE
from twseismic.codes.symbols.dates import roc_year
from twseismic.codes.timeline import EARLIER_RULES
from twseismic.documents.blocks import NOTHING, Heading, View, Words, grid, listing
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.engine import Number, Symbol, Text
from twseismic.lookup.sites import SiteDescription
from twseismic.model.edition import Edition
from twseismic.model.edition import edition as find_edition

_SUFFIXES = Text(
    "_D is for the design earthquake, _M for the maximum one, and _near includes the effect of a fault.",
    "_D 為設計地震，_M 為最大考量地震，_near 為計入近斷層效應之值。",
)
_STATUS = {
    "current": Text("in force today", "現行"),
    "superseded": Text("superseded", "舊版"),
    "future": Text("not yet in force", "尚未施行"),
    "proposal": Text("proposal", "建議案"),
}


def site_view(place: str, described: Sequence[SiteDescription], style: Style) -> View:
    shown = [each for each in described if each.values or each.ranges]
    symbols = {
        name: symbol for each in shown for name, symbol in find_edition(each.outcome.edition).rules.symbols.items()
    }
    rows = [
        [_row_heading(symbols[name], style), *(_cell(name, each, style) for each in shown)]
        for name in OF_A_SITE
        if name != "faults" and any(name in each.values or name in each.ranges for each in shown)
    ]
    yield Heading(place, 1)
    yield grid(["", *(style.edition_heading(each.outcome.edition) for each in shown)], rows, "l" + "r" * len(shown))
    yield Words(style.say(_SUFFIXES), "dim")
    if name := shown[-1].would_narrow:
        yield Words(style.pick(
            "A range covers every value of what is not given. To narrow it most, give {name} ({label}).",
            "範圍涵蓋未填項目之所有可能值。欲縮小範圍，最有效的是補上{label}（{name}）。",
            name=name, label=symbols[name].label,
        ))  # fmt: skip
    faults = [(each.outcome.edition, each.values["faults"]) for each in shown if "faults" in each.values]
    if any(groups for _, groups in faults):
        listed = [(style.edition(id), "; ".join(groups) or style.say(())) for id, groups in faults]
        yield from listing(style.pick("Faults listed nearby", "表列鄰近之斷層"), listed)
    yield from remarks([each.outcome for each in described], style)


def _row_heading(symbol: Symbol, style: Style) -> str:
    """A coefficient goes by the code's own symbol. A class of site has none, so Chinese gives it in words."""
    if style.language == "zh" and not isinstance(symbol.domain, Number):
        return style.say(symbol.label)
    return f"{symbol.name} ({symbol.unit})" if symbol.unit else symbol.name


def _cell(name: str, described: SiteDescription, style: Style) -> str:
    if name in described.ranges:
        return "\n~".join(f"{end:.3f}" for end in described.ranges[name])
    value = described.values.get(name)
    is_coefficient = isinstance(value, float) and name not in ("microzone", "site_class")
    return NOTHING if value is None else f"{value:.3f}" if is_coefficient else style.say(value)


def site_json(place: str, described: Sequence[SiteDescription], style: Style) -> Json:
    document = {"location": place, **outcomes_json([each.outcome for each in described], style)}
    by_edition = {each.outcome.edition: each for each in described}
    for entry in [*document["results"], *document["skipped"]]:
        each = by_edition[entry["edition"]]
        entry |= {"values": entry.get("values", each.values), "ranges": each.ranges, "would_narrow": each.would_narrow}
    return document


def _status(edition: Edition, today: Edition) -> str:
    if edition.rules.has_come_into_force:
        return "current" if edition == today else "superseded"
    return "future" if edition.in_force else "proposal"


def editions_view(editions: Sequence[Edition], today: Edition, style: Style) -> View:
    """English names an edition by its id, with its ROC year beside it. Chinese does the reverse."""

    def names(id: str, roc_years: str) -> list[str]:
        return [style.edition_heading(id), id] if style.language == "zh" else [id, roc_years]

    def day(of: date) -> str:
        return style.pick(str(of), f"{roc_year(of)}/{of:%m/%d}")

    not_held = style.pick("formulas not held", "未收錄公式")
    rows = [
        [*names(each.id, str(roc_year(each.in_force))), day(each.in_force), not_held, each.order]
        for each in EARLIER_RULES
    ]
    for edition in editions:
        rows.append([
            *names(edition.id, ", ".join(edition.rules.aliases) or NOTHING),
            day(edition.in_force) if edition.in_force else style.pick("never", "從未施行"),
            style.say(_STATUS[_status(edition, today)]),
            edition.rules.order or style.pick("not confirmed", "未查證"),
        ])  # fmt: skip
    header = [
        ("Edition", "版本"),
        ("ROC year", "代號"),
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
                "status": _status(edition, today),
                "order": edition.rules.order or None,
                "aliases": list(edition.rules.aliases),
            }
            for edition in editions
        ]
    }
