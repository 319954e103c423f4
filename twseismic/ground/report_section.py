"""The findings of 11.1 on a calculation sheet."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from twseismic.documents.blocks import Picture, View
from twseismic.documents.style import Style
from twseismic.ground.tables import distinct_grounds, liquefaction_view
from twseismic.model.result import Result


def liquefaction_findings(results: Sequence[Result], style: Style) -> View:
    for result in distinct_grounds(results):
        from twseismic.ground.plot import liquefaction_plot  # matplotlib is slow to import.

        yield from liquefaction_view(result, style)
        caption = style.pick("N and the factor of safety against depth", "N 值及抗液化安全係數隨深度之變化")
        yield Picture(liquefaction_plot(result, style, Path("liquefaction.png")), caption)
