"""Spectra of several editions, overlaid."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from twseismic.documents.figures import draw_curves, drawable, drawing, finish_panel, rendered, titled
from twseismic.documents.style import Style
from twseismic.spectra.spectrum import Spectrum
from twseismic.spectra.view import description


def spectrum_plot(name: str, spectra: Sequence[Spectrum], style: Style, path: Path) -> bytes:
    style = drawable(style)
    directions: list[str | None] = list(dict.fromkeys(each.direction for each in spectra if each.direction)) or [None]
    longest = max([3, *(1.15 * corner for each in spectra for corner in each.corners)])
    with drawing():
        figure = Figure(figsize=(9, 1 + 4.2 * len(directions)), layout="constrained")
        subjects = dict.fromkeys(style.say(description(each)) for each in spectra)
        figure.suptitle(titled(name, "\n".join(subject[0].upper() + subject[1:] for subject in subjects)))
        for axes, direction in zip(figure.subplots(len(directions), squeeze=False)[:, 0], directions, strict=True):
            draw_curves(
                axes,
                {each.edition: (each.T, each.Sa) for each in spectra if each.direction in (None, direction)},
                style,
            )
            finish_panel(axes, "Sa (g)", longest, direction, style)
        return rendered(figure, path)
