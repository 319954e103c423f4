import json
import re
import socket
import sys
from html.parser import HTMLParser
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from twseismic.examples import example_path
from twseismic.inputs.named_files import FILE_KEYS
from twseismic.web import app
from twseismic.web.guards import LARGEST_REQUEST
from twseismic.web.server import listen
from twseismic.web.uploads import safe_file_name

SCHOOL = example_path("school").read_text(encoding="utf-8")
PUSHOVER = example_path("pushover").read_text(encoding="utf-8")
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.mark.parametrize("host", ["127.0.0.1:8921", "localhost:8921", "LOCALHOST"])
def test_the_page_answers_to_its_own_names(client, host):
    assert client.get("/", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize("host", ["other.example", "127.0.0.1.other.example", "localhost.other.example:8921", ""])
def test_a_foreign_host_is_refused(client, post, host):
    assert client.get("/", headers={"Host": host}).status_code == 403
    assert post("save", headers={"Host": host, "Origin": f"http://{host}"}).status_code == 403


@pytest.mark.parametrize("origin", ["http://other.example", "null", "http://localhost:1", "https://localhost"])
def test_a_foreign_origin_is_refused(post, origin):
    assert post("save", headers={"Origin": "http://localhost"}).status_code == 200
    assert post("save", headers={"Origin": origin}).status_code == 403


def test_another_site_may_link_to_the_page_and_do_nothing_else(client, post):
    foreign = {"Sec-Fetch-Site": "cross-site"}
    assert client.get("/", headers=foreign).status_code == 200
    assert client.get("/static/main.js", headers=foreign).status_code == 403
    assert post("save", headers=foreign).status_code == 403


def test_the_policy_allows_only_the_servers_own_files(client):
    for path in ("/", "/absent"):
        policy = client.get(path).headers["Content-Security-Policy"]
        assert policy.startswith("default-src 'none'")
        assert {source for rule in policy.split(";") for source in rule.split()[1:]} == {"'none'", "'self'", "data:"}


def test_an_upload_over_the_stated_size_is_refused(client):
    length = {"CONTENT_LENGTH": str(LARGEST_REQUEST + 1)}
    answer = client.post("/internal/portfolio", data={"fields": "{}"}, environ_overrides=length)
    assert answer.status_code == 413
    assert "50 MB" in answer.text
    assert "50 MB" in (Path(__file__).parents[2] / "docs/web.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["../app.py", "..%2Fapp.py", "..%5Capp.py", "absent.js"])
def test_only_the_pages_own_files_are_served(client, name):
    assert client.get(f"/static/{name}").status_code == 404


@pytest.fixture(scope="session")
def opened_paths():
    """Those with `private` in their names that Python has opened. A hook cannot be removed, so there is one."""
    paths = []

    def note(event, arguments):
        if event == "open" and "private-" in str(arguments[0]):
            paths.append(arguments[0])

    sys.addaudithook(note)
    return paths


@pytest.mark.parametrize("key", [key for key in FILE_KEYS if key != "file"])
def test_no_path_that_a_building_names_is_read(post, opened, opened_paths, tmp_path, monkeypatch, key):
    private = tmp_path / "private-table.csv"
    private.write_bytes(example_path("pushover").with_name("pushover-storeys.csv").read_bytes())
    assert opened_paths  # The hook sees what is opened.
    opened_paths.clear()
    monkeypatch.chdir(tmp_path)
    table = {"curve": "pushover", "drifts": "pushover", "column_forces": "model"}.get(key)
    curve = {"pushover-curve.csv": example_path("pushover").with_name("pushover-curve.csv").read_bytes()}
    for name in (str(private), {"file": private.name}):
        building = opened(PUSHOVER)
        entries = building["entries"]
        del entries["storey_table"], entries["column"]
        entries |= {} if key == "storey_table" else {"storey": [{"height": "3.6", "weight": "400"}] * 3}
        (entries.setdefault(table, {}) if table else entries)[key] = name
        assert "has not been uploaded" in str(post("evaluation", curve, **building).json["problems"])
        assert post("report", curve, **building).status_code == 422
    assert not opened_paths


def test_a_portfolio_reads_no_path_in_its_cells(post, opened_paths, tmp_path):
    private = tmp_path / "private-storeys.csv"
    private.write_text("storey,height,weight\n1F,3,7777\n")
    opened_paths.clear()
    rows = f"location,site_class,frame,I,R,alpha_y,storey_table\n桃園市中壢區,2,rc,1,4,1.5,{private}\n"
    answer = post("portfolio", {"stock.csv": rows.encode()}, suffix=".csv")
    assert answer.status_code in (200, 422)
    assert "7777" not in answer.text
    assert not opened_paths


@given(st.text())
def test_an_uploads_name_stays_in_its_folder(name):
    assert re.fullmatch(r'[^\\/:<>"|?*\x00-\x1f]{1,61}', safe_file_name(name))
    assert safe_file_name(name).strip(".")


def test_a_fault_in_an_upload_names_it_without_the_temporary_folder(post, opened):
    files = {"pushover-storeys.csv": b"a,b\n1,2\n"}
    (problem, *_) = post("comparison", files, **opened(PUSHOVER)).json["problems"]
    assert "pushover-storeys.csv" in problem["text"]
    assert "twseismic-" not in problem["text"]


def _tags_and_text(markup):
    tags, words, parser = set(), [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.update([tag, *(name for name, _ in attributes)])
    parser.handle_data = words.append
    parser.feed(markup)
    return tags, "".join(words)


def test_users_text_stays_text(post, opened):
    building = opened(SCHOOL)
    building["entries"] |= {"name": MARKUP, "direction": {MARKUP: {}}}
    building["entries"]["storey"][0]["name"] = MARKUP
    origin = {"edition": "2024", "direction": MARKUP, "name": "Fx", "row": 1}
    for markup in (
        "".join(post("comparison", **building).json["parts"].values()),
        post("step", origin=origin, **building).json["html"],
        post("report", **building).text,
    ):
        tags, text = _tags_and_text(markup)
        assert "onerror" not in tags
        assert MARKUP in text


@pytest.mark.parametrize(
    "fields", ["", "[]", '{"entries": 1}', '{"lang": "fr"}', '{"files": ["a"]}', '{"text": "\\ud800"}']
)
def test_a_malformed_request_is_refused(client, fields):
    assert client.post("/internal/comparison", data={"fields": fields}).status_code == 400


def test_a_fault_of_the_server_shows_no_traceback(client, monkeypatch):
    monkeypatch.setitem(app.ACTIONS, "save", lambda fields: 1 / 0)
    answer = client.post("/internal/save", data={"fields": json.dumps({})})
    assert answer.status_code == 500
    assert "Your inputs are kept" in answer.text
    assert "ZeroDivisionError" not in answer.text


def test_the_server_listens_on_loopback_only():
    with listen(0) as server:
        assert server.socket.getsockname()[0] == "127.0.0.1"


def test_a_port_in_use_gets_a_clear_error(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        outcome = run("serve", "--port", port, "--no-browser")
    assert outcome.exit_code == 2
    assert f"port {port} is taken" in outcome.stderr
    assert "--port 0" in outcome.stderr
