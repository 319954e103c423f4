"""The files that the page hands back. Each is what the command of the same name writes."""

from __future__ import annotations

import json
from pathlib import Path

from flask import Response, abort

from twseismic.reports import report as write_report
from twseismic.spectra import spectrum as spectra
from twseismic.spectra.view import as_csv, as_function_file
from twseismic.web.page_request import PageRequest

_MOST_LINES, _LONGEST_LINE = 30, 400


def _file(data: bytes) -> Response:
    """A download, which the page names. The browser never displays it as a page of this origin."""
    return Response(data, mimetype="application/octet-stream", headers={"Content-Disposition": "attachment"})


def _target(request: PageRequest, *suffixes: str) -> Path:
    return request.uploads.root / f"result{request.one_of('suffix', *suffixes)}"


def report(request: PageRequest) -> Response:
    target, style = _target(request, ".html", ".docx", ".xlsx"), request.style
    write_report(
        request.building(), target, request.get("editions", str) or None, lang=style.language, units=style.force
    )
    return _file(target.read_bytes())


def spectrum(request: PageRequest) -> Response:
    found = spectra.spectrum(
        request.building(), request.get("edition", str) or None, kind=request.one_of("kind", *spectra.KINDS),
        damping=request.get("damping", str) or None, scaled=request.get("scaled", bool),
        direction=request.get("direction", str) or None,
    )  # fmt: skip
    return _file((as_function_file if request.one_of("suffix", ".txt", ".csv") == ".txt" else as_csv)(found))


def portfolio(request: PageRequest) -> Response:
    from twseismic.portfolio import screen  # polars is slow to import.

    target, style, sources = _target(request, ".xlsx", ".csv"), request.style, list(request.uploads.paths.values())
    if len(sources) != 1:
        abort(400)
    sheet, assume = request.get("sheet", str) or None, request.get("assume", str).splitlines()
    counts = screen(sources[0], target, lang=style.language, units=style.force, sheet=sheet, assume=assume)
    lines = [line[:_LONGEST_LINE] for line in counts.lines(style.language)]
    response = _file(target.read_bytes())
    # The summary ends the lines, after any number of warnings.
    response.headers["X-Summary"] = json.dumps({"lines": lines[-_MOST_LINES:], "refused": counts.refused})
    return response


def template(request: PageRequest) -> Response:
    from twseismic.portfolio import write_template

    write_template(target := _target(request, ".xlsx"), request.style.language)
    return _file(target.read_bytes())
