"""The server answers only its own page on this computer, and the page may load nothing from elsewhere."""

from __future__ import annotations

import re

from flask import Flask, Response, abort, request

LARGEST_REQUEST = 50_000_000
_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]{1,5})?")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def guard(app: Flask) -> None:
    app.config.update(MAX_CONTENT_LENGTH=LARGEST_REQUEST, MAX_FORM_MEMORY_SIZE=LARGEST_REQUEST)
    app.before_request(_refuse_other_origins)
    app.after_request(_with_security_headers)


def _refuse_other_origins() -> None:
    """Another site can reach a loopback port through the user's browser, under its own name or from its own page."""
    host = request.headers.get("Host", "").lower()
    is_own = request.headers.get("Origin", f"http://{host}") == f"http://{host}"
    is_link = request.method == "GET" and request.path == "/"
    if not (_LOOPBACK.fullmatch(host) and is_own):
        abort(403)
    if not is_link and request.headers.get("Sec-Fetch-Site", "none") not in ("same-origin", "none"):
        abort(403)


def _with_security_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
