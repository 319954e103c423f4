"""Serving the page on loopback."""

from __future__ import annotations

import errno
import socket

from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from twseismic.engine import InputError, Text
from twseismic.web.app import create_app

LOOPBACK = "127.0.0.1"
_TAKEN = Text(
    "port {port} is taken. If twseismic is running already, open http://{host}:{port}/. Otherwise give another "
    "port, or --port 0 for any free one.",
    "連接埠 {port} 已被占用。若 twseismic 已在執行，請開啟 http://{host}:{port}/；否則請改用其他連接埠，"
    "或以 --port 0 自動選擇。",
)
_REFUSED = Text(
    "port {port} cannot be used ({reason}). Give another, or --port 0 for any free one.",
    "無法使用連接埠 {port}（{reason}）。請改用其他連接埠，或以 --port 0 自動選擇。",
)


class _QuietHandler(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """Logs nothing, because every keystroke in the form is a request."""


def listen(port: int) -> BaseWSGIServer:
    """A server that is bound to the port but not yet serving.

    The socket is bound here, because Werkzeug would share a port that is in use on Windows, and exit elsewhere.
    """
    try:
        bound = socket.create_server((LOOPBACK, port))
    except OSError as error:
        text = _TAKEN if error.errno == errno.EADDRINUSE else _REFUSED
        raise InputError.of(text.fill(port=port, host=LOOPBACK, reason=error.strerror), "--port") from None
    with bound:
        return make_server(
            LOOPBACK, port, create_app(), threaded=True, request_handler=_QuietHandler, fd=bound.fileno()
        )


def address(server: BaseWSGIServer) -> str:
    return f"http://{LOOPBACK}:{server.socket.getsockname()[1]}/"
