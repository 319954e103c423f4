"""Where a range comes from: the values of the unknown inputs at each of its ends."""

from __future__ import annotations

from collections.abc import Callable
from operator import itemgetter

from twseismic.comparison.comparison import Comparison
from twseismic.documents.blocks import NOTHING, View, Words, grid
from twseismic.documents.style import Style
from twseismic.model.edition import edition
from twseismic.model.outcomes import Outcome, spread_of
from twseismic.model.ranges import Spread


def ends_view(outcome: Outcome, style: Style) -> View:
    title = style.pick("Design ({unit})", "設計值（{unit}）", unit=style.force)
    yield from _ends(spread_of(outcome, itemgetter("V_design")), title, lambda force: style.fixed(force, "tf"), style)


def ratio_ends_view(comparison: Comparison, outcome: Outcome, at_yield: bool, style: Style) -> View:
    """It shows nothing for a ratio that rests on no unknown input."""
    yield from _ends(comparison.ratios(outcome, at_yield), style.pick("Ratio", "比值"), "{:.2f}".format, style)


def _ends(spread: Spread | None, title: str, written: Callable[[float], str], style: Style) -> View:
    if not spread or len(spread.figures) < 2:
        return
    ends = [pick(spread.figures, key=itemgetter(1)) for pick in (min, max)]
    symbols = edition().rules.symbols
    rows = [
        [
            style.say(symbols[name].label),
            *(
                style.say(symbols[name].domain.words.get(scenario[name], scenario[name]))
                if name in scenario
                else NOTHING
                for scenario, _ in ends
            ),
        ]
        for name in dict.fromkeys(name for scenario, _ in ends for name in scenario)
    ]
    yield Words(style.pick(
        "These inputs are not known, so each possible value is tried. Give them to see the steps.",
        "下列輸入值不明，故逐一試算其可能值；填入後即可查看計算步驟。",
    ))  # fmt: skip
    header = ["", style.pick("Least", "下限"), style.pick("Greatest", "上限")]
    yield grid(header, [*rows, [title, *(written(figure) for _, figure in ends)]], "lww")
