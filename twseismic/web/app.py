"""The routes. They are internal to the page, and change with it. The server keeps only the maps."""

from __future__ import annotations

import base64
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, jsonify
from flask.json.provider import DefaultJSONProvider
from werkzeug.exceptions import HTTPException

from twseismic.documents.style import Style
from twseismic.engine import InputError, Rows, Text
from twseismic.examples import example_path, example_text
from twseismic.files import read_text
from twseismic.model.building import load, parse
from twseismic.model.edition import edition
from twseismic.web import assessment_form, downloads, maps, results
from twseismic.web.documents import entries_of, text_of
from twseismic.web.form import form
from twseismic.web.guards import LARGEST_REQUEST, guard
from twseismic.web.labels import FormWording
from twseismic.web.page_request import PageRequest, read_request
from twseismic.web.pasting import pasted_rows

Json = dict[str, Any]

# The system's own list is not used, because Windows may list a script there as plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_STATIC = {path.name: path for path in Path(__file__).with_name("static").iterdir() if path.suffix in _TYPES}
_REFUSALS = {
    403: Text("Only twseismic's own page, on this computer, is answered.", "僅回應本機上之 twseismic 網頁。"),
    413: Text("The files come to over {size} MB.", "檔案合計超過 {size} MB。").fill(size=LARGEST_REQUEST // 10**6),
    500: Text(
        "twseismic has met a fault of its own. Your inputs are kept; its window has the details.",
        "twseismic 發生內部錯誤。輸入值均已保留，詳情請見其執行視窗。",
    ),
}


def _example(request: PageRequest) -> Json:
    path = example_path(request.get("name", str))
    files = {name: base64.b64encode((path.parent / name).read_bytes()).decode() for _, name in load(path).named_files}
    return _opened(example_text(path, request.style.language), path.name) | {"files": files}


def _open(request: PageRequest) -> Json:
    """Opens an uploaded file or typed text. Invalid TOML is returned with its error, so that it can be corrected."""
    uploaded = [*request.uploads.paths.values()]
    text = read_text(uploaded[0]) if uploaded else request.get("text", str)
    try:
        return _opened(text, "")
    except InputError as error:
        return {"text": text, "problems": [{"keys": [], "text": error.say(request.style.language)}]}


def _opened(text: str, source: str) -> Json:
    building = parse(text, source)
    place = building.fact("location")
    return {"text": text, "entries": entries_of(building.data), "township": place and place.township}


def _save(request: PageRequest) -> Json:
    return {"text": text_of(request.get("text", str), request.get("entries", dict))}


def _rows(request: PageRequest) -> Json:
    name, pasted = request.get("name", str), request.get("pasted", str)
    if name in assessment_form.tables():
        rows, message = assessment_form.pasted_members(name, pasted)
    elif (symbol := edition().rules.symbols.get(name)) and isinstance(symbol.domain, Rows):
        rows, message = pasted_rows(symbol, pasted)
    else:
        abort(400)
    return {"rows": rows, "said": request.wording.reworded(request.style.say(message))}


ACTIONS: dict[str, Callable[[PageRequest], Json | Response]] = {
    "form": lambda request: form(),
    "example": _example,
    "open": _open,
    "save": _save,
    "rows": _rows,
    "comparison": results.comparison,
    "evaluation": results.evaluation,
    "step": results.step,
    "report": downloads.report,
    "spectrum": downloads.spectrum,
    "portfolio": downloads.portfolio,
    "template": downloads.template,
    "maps": maps.held_maps,
    "add_maps": maps.add_maps,
    "pair": maps.pair,
    "site_map": maps.site_map,
}


class _UnsortedJSON(DefaultJSONProvider):
    sort_keys = False


def create_app() -> Flask:
    app = Flask(__name__, static_folder=None)
    app.json = _UnsortedJSON(app)
    guard(app)
    one_at_a_time = threading.Lock()  # matplotlib's settings are global.

    @app.get("/")
    @app.get("/static/<name>")
    def static(name: str = "index.html") -> Response:
        path = _STATIC.get(name) or abort(404)
        return Response(path.read_bytes(), mimetype=_TYPES[path.suffix])

    @app.post("/internal/<action>")
    def act(action: str) -> Json | Response | tuple[Response, int]:
        handler, wording = ACTIONS.get(action) or abort(404), FormWording(Style(), {})
        try:
            with read_request() as request, one_at_a_time:
                wording = request.wording
                return handler(request)
        except InputError as error:
            return jsonify(source=error.source, problems=[*map(wording.problem, error.problems)]), 422

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> Response:
        text = _REFUSALS.get(error.code or 0)
        return Response(f"{text}\n{text.zh}" if text else error.name, error.code, mimetype="text/plain")

    return app
