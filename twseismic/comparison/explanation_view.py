"""Why the force changed, as a table: a column for each edition."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.codes.symbols.factors import FACTORS
from twseismic.comparison.explanation import Explanation
from twseismic.documents.blocks import NOTHING, Heading, Look, Origin, View, Words, grid
from twseismic.documents.style import Style


def explanation_view(explanations: Sequence[Explanation], style: Style) -> View:
    for direction in dict.fromkeys(each.direction for each in explanations):
        some = [each for each in explanations if each.direction == direction]
        title = style.pick(
            "Why the force changed from {id}", "地震力相對於 {id}之變化原因", id=style.edition(some[0].old)
        )
        yield Heading(title if direction is None else f"{title} ({direction})")
        rows: list[list[str | Words]] = [
            [style.say(label), *(_cell(each, name, each.factors.get(name)) for each in some)]
            for name, label in FACTORS.items()
            if any(name in each.factors for each in some)
        ]
        rows.append(
            [Words(style.pick("product", "總比值"), "bold"), *(_cell(each, "", each.ratio, "bold") for each in some)]
        )
        yield grid(
            [style.pick("Factor", "因子"), *(style.edition_heading(each.new) for each in some)],
            rows,
            "l" + "r" * len(some),
        )
    if not explanations:
        yield Words(
            style.pick(
                "Fewer than two editions have a result, so nothing is explained.",
                "可計算之版本少於兩個，無從分析變化原因。",
            )
        )


def _cell(explanation: Explanation, name: str, factor: float | None, look: Look = "") -> Words:
    origin = Origin(explanation.new, explanation.direction, name, kind="factor")
    return Words(NOTHING) if factor is None else Words(f"{factor:.3f}", look, origin)
