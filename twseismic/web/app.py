"""The routes. They are internal to the page, and change with it. The server keeps nothing between requests."""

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
from twseismic.examples import example_path
from twseismic.files import read_text
from twseismic.model.building import load, parse
from twseismic.model.edition import edition
from twseismic.web import downloads, results
from twseismic.web.asked import Asked, asked
from twseismic.web.documents import entries_of, text_of
from twseismic.web.form import form
from twseismic.web.guards import LARGEST_REQUEST, guard
from twseismic.web.pasting import pasted_rows

Json = dict[str, Any]

# Not from the system's own list, in which Windows may call a script plain text.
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


def _example(asked: Asked) -> Json:
    path = example_path(asked.get("name", str))
    files = {name: base64.b64encode((path.parent / name).read_bytes()).decode() for _, name in load(path).named_files}
    return _opened(read_text(path), path.name) | {"files": files}


def _open(asked: Asked) -> Json:
    """An uploaded file, or typed text. Text that is not TOML comes back with the fault, to be mended."""
    uploaded = [*asked.uploads.paths.values()]
    text = read_text(uploaded[0]) if uploaded else asked.get("text", str)
    try:
        return _opened(text, "")
    except InputError as error:
        return {"text": text, "problems": results.told(error.problems, asked.style)}


def _opened(text: str, source: str) -> Json:
    building = parse(text, source)
    place = building.fact("location")
    return {"text": text, "entries": entries_of(building.data), "township": place and place.township}


def _save(asked: Asked) -> Json:
    return {"text": text_of(asked.get("text", str), asked.get("entries", dict))}


def _rows(asked: Asked) -> Json:
    symbol = edition().rules.symbols.get(asked.get("name", str))
    if not (symbol and isinstance(symbol.domain, Rows)):
        abort(400)
    rows, said = pasted_rows(symbol, asked.get("pasted", str), asked.uploads)
    return {"rows": rows, "said": asked.style.say(said)}


ACTIONS: dict[str, Callable[[Asked], Json | Response]] = {
    "form": lambda asked: form(),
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
}


class _InOrder(DefaultJSONProvider):
    sort_keys = False


def create_app() -> Flask:
    app = Flask(__name__, static_folder=None)
    app.json = _InOrder(app)
    guard(app)
    one_at_a_time = threading.Lock()  # matplotlib's settings are global.

    @app.get("/")
    @app.get("/static/<name>")
    def static(name: str = "index.html") -> Response:
        path = _STATIC.get(name) or abort(404)
        return Response(path.read_bytes(), mimetype=_TYPES[path.suffix])

    @app.post("/internal/<action>")
    def act(action: str) -> Json | Response | tuple[Response, int]:
        answer, style = ACTIONS.get(action) or abort(404), Style()
        try:
            with asked() as question, one_at_a_time:
                style = question.style
                return answer(question)
        except InputError as error:
            return jsonify(source=error.source, problems=results.told(error.problems, style)), 422

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> Response:
        text = _REFUSALS.get(error.code or 0)
        return Response(f"{text}\n{text.zh}" if text else error.name, error.code, mimetype="text/plain")

    return app
