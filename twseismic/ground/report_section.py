"""The findings of 11.1 on a calculation sheet."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from twseismic.documents.blocks import View
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.ground.tables import distinct_grounds, liquefaction_view
from twseismic.model.result import Result

WITHOUT_AN_EQUATION = (
    *(f"{stem}_{level}" for stem in ("CRR", "CSR", "FL") for level in ("moderate", "maximum")),
    *("DE", "DE_maximum"),
)
IN_PLACE_OF_THOSE = Text(
    "The subscripts S, D and M stand for the moderate, the design and the maximum earthquake, which share these "
    "equations. DE is from table C11-2 in the commentary to 11.1.4; it is 0 for a very soft layer, and 1 for one that "
    "does not liquefy.",
    "下標 S、D、M 依序代表中小度、設計及最大考量地震，三者之計算式相同。DE 查 11.1.4 節解說之表 C11-2；"
    "極軟弱土層取 0，不液化之土層取 1。",
)


def liquefaction_findings(results: Sequence[Result], style: Style) -> View:
    for result in distinct_grounds(results):
        yield from liquefaction_view(result, style)
        yield from liquefaction_picture([result], style)


def liquefaction_picture(results: Sequence[Result], style: Style) -> View:
    """The plot of the last of the grounds, if any is judged."""
    for result in distinct_grounds(results)[-1:]:
        from twseismic.documents.figures import picture  # matplotlib is slow to import.
        from twseismic.ground.plot import liquefaction_plot

        caption = style.pick("N and the factor of safety against depth", "N 值及抗液化安全係數隨深度之變化")
        yield picture(liquefaction_plot(result, style, Path("liquefaction.png")), caption, style)
