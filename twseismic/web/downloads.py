"""The files that the page hands back. Each is what the command of the same name writes."""

from __future__ import annotations

import json
from pathlib import Path

from flask import Response, abort

from twseismic.reports import report as write_report
from twseismic.spectra import spectrum as spectra
from twseismic.spectra.view import as_csv, as_function_file
from twseismic.web.asked import Asked

_MOST_LINES, _LONGEST_LINE = 30, 400


def _file(data: bytes) -> Response:
    """The page names it. It is never shown as a page of this origin."""
    return Response(data, mimetype="application/octet-stream", headers={"Content-Disposition": "attachment"})


def _target(asked: Asked, *suffixes: str) -> Path:
    return asked.uploads.root / f"result{asked.one_of('suffix', *suffixes)}"


def report(asked: Asked) -> Response:
    target, style = _target(asked, ".html", ".docx"), asked.style
    write_report(asked.building(), target, asked.get("editions", str) or None, lang=style.language, units=style.force)
    return _file(target.read_bytes())


def spectrum(asked: Asked) -> Response:
    found = spectra.spectrum(
        asked.building(), asked.get("edition", str) or None, kind=asked.one_of("kind", *spectra.KINDS),
        damping=asked.get("damping", str) or None, scaled=asked.get("scaled", bool),
        direction=asked.get("direction", str) or None,
    )  # fmt: skip
    return _file((as_function_file if asked.one_of("suffix", ".txt", ".csv") == ".txt" else as_csv)(found))


def portfolio(asked: Asked) -> Response:
    from twseismic.portfolio import screen  # polars is slow to import.

    target, style, sources = _target(asked, ".xlsx", ".csv"), asked.style, list(asked.uploads.paths.values())
    if len(sources) != 1:
        abort(400)
    counts = screen(sources[0], target, lang=style.language, units=style.force, sheet=asked.get("sheet", str) or None)
    lines = [line[:_LONGEST_LINE] for line in counts.lines(style.language)]
    response = _file(target.read_bytes())
    # The summary ends the lines, after any number of warnings.
    response.headers["X-Summary"] = json.dumps({"lines": lines[-_MOST_LINES:], "refused": counts.refused})
    return response


def template(asked: Asked) -> Response:
    from twseismic.portfolio import write_template

    write_template(target := _target(asked, ".xlsx"), asked.style.language)
    return _file(target.read_bytes())
