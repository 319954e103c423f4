"""Spectra as a terminal table, as JSON, as CSV, and as the text file that ETABS and SAP2000 import."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from twseismic._version import __version__
from twseismic.calculation.as_json import Json, notes_json, outcomes_json
from twseismic.documents.blocks import Heading, View, Words, grid
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.model.outcomes import Skipped
from twseismic.spectra.spectrum import Spectrum

_KINDS = {
    "design": Text("design", "設計地震"),
    "maximum": Text("maximum-considered", "最大考量地震"),
    "vertical": Text("vertical", "垂直向"),
}


def label(spectrum: Spectrum, style: Style) -> str:
    return " ".join(filter(None, [style.edition(spectrum.edition), spectrum.direction]))


def description(spectrum: Spectrum) -> Text:
    wording = (
        Text(
            "{kind} spectrum, scaled for dynamic analysis, {percent} % damping",
            "動力分析用之{kind}反應譜（已調整），阻尼比 {percent}%",
        )
        if spectrum.scaled
        else Text("elastic {kind} spectrum, {percent} % damping", "{kind}彈性反應譜，阻尼比 {percent}%")
    )
    return wording.fill(kind=_KINDS[spectrum.kind], percent=100 * spectrum.damping)


def spectra_view(found: Sequence[Spectrum | Skipped], style: Style, written: Path | None = None) -> View:
    """The corners only: between them the spectrum is a line, a plateau or a smooth fall."""
    for spectrum in (each for each in found if isinstance(each, Spectrum)):
        yield Heading(label(spectrum, style) + style.pick(": ", "：") + style.say(description(spectrum)))
        if spectrum.factor:
            yield Words(
                style.pick("It includes the factor {factor}.", "已乘調整係數 {factor}。", factor=spectrum.factor)
            )
        periods = [0, *spectrum.corners, spectrum.T[-1]]
        rows = [[f"{period:.4f}", f"{np.interp(period, spectrum.T, spectrum.Sa):.4f}"] for period in periods]
        yield grid(["T (s)", "Sa (g)"], rows, "rr")
    if written:
        yield Words(style.pick("Written, with every point: {path}", "已輸出完整之反應譜：{path}", path=str(written)))
    yield from remarks(found, style)


def spectra_json(found: Sequence[Spectrum | Skipped], style: Style) -> Json:
    def entry(spectrum: Spectrum) -> Json:
        plain_fields = ("edition", "direction", "kind", "scaled", "damping", "factor", "corners")
        return {name: getattr(spectrum, name) for name in plain_fields} | {
            "T": spectrum.T.tolist(),
            "Sa": spectrum.Sa.tolist(),
            "notes": notes_json(spectrum.notes, style),
        }

    return {
        "results": [entry(each) for each in found if isinstance(each, Spectrum)],
        "skipped": outcomes_json([each for each in found if isinstance(each, Skipped)], style)["skipped"],
    }


def as_csv(spectrum: Spectrum) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([("T", "Sa"), *_points(spectrum)])
    return text.getvalue().encode("ascii")


def as_function_file(spectrum: Spectrum) -> bytes:
    """CSI's programs skip a line that starts with `$`, and stop reading at a blank one."""
    comments = [
        f"twseismic {__version__}, edition {label(spectrum, Style())}: {description(spectrum)}",
        "Period (s) and Sa (g). "
        + ("ALREADY SCALED: multiply by g only." if spectrum.scaled else "NOT scaled: no I, alpha_y or Fu is applied."),
        *(f"{note.kind}: {note.text}" for note in spectrum.notes if note.kind != "reading"),
    ]
    lines = [f"$ {' '.join(comment.split())}" for comment in comments] + [
        "\t".join(point) for point in _points(spectrum)
    ]
    return "".join(f"{line}\r\n" for line in lines).encode("ascii", "backslashreplace")


def _points(spectrum: Spectrum) -> list[tuple[Any, Any]]:
    return [(f"{period:.10g}", f"{value:.10g}") for period, value in zip(spectrum.T, spectrum.Sa, strict=True)]
