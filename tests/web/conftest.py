import io
import json
import threading

import pytest

from twseismic.web.app import create_app
from twseismic.web.server import address, listen

from .driver import Driver


@pytest.fixture
def client():
    return create_app().test_client()


@pytest.fixture
def post(client):
    """Asks as the page does. `files` maps names to bytes."""

    def send(action, files=None, headers=None, **fields):
        files = files or {}
        parts = [(io.BytesIO(data), "file") for data in files.values()]
        sent = json.dumps({**fields, "files": list(files)})
        return client.post(f"/internal/{action}", data={"fields": sent, "file": parts}, headers=headers)

    return send


@pytest.fixture
def opened(post):
    """A building file's text, as the fields that the page sends for it."""
    return lambda text: {key: post("open", text=text).json[key] for key in ("text", "entries")}


@pytest.fixture(scope="session")
def served():
    with listen(0) as server:
        thread = threading.Thread(target=server.serve_forever)
        thread.start()
        yield address(server)
        server.shutdown()
        thread.join()


@pytest.fixture
def user(browser, served):
    """The page, on its example. Every test also shows that it breaks no policy and asks no other host."""
    context = browser.new_context(viewport={"width": 1000, "height": 600}, locale="en", reduced_motion="reduce")
    context.set_default_timeout(90_000)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    page.on("request", lambda sent: sent.url.startswith((served, "blob:", "data:")) or faults.append(sent.url))
    page.goto(served)
    yield Driver(page).settled()
    context.close()
    assert not faults
