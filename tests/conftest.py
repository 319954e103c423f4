import json

import pytest
from click.testing import CliRunner
from hypothesis import settings

from tests.chromium import browser  # noqa: F401
from twseismic.cli.commands import twseismic

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def no_maps(tmp_path_factory):
    """No test sees or changes the maps of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TWSEISMIC_MAPS", str(tmp_path_factory.mktemp("no maps")))
        yield


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a command in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("TWSEISMIC_LANG", raising=False)
    monkeypatch.setenv("COLUMNS", "200")
    return lambda *arguments: CliRunner().invoke(twseismic, [str(each) for each in arguments], catch_exceptions=False)


@pytest.fixture
def run_json(run):
    def as_json(*arguments):
        outcome = run(*arguments, "--format", "json")
        assert outcome.exit_code == 0, outcome.stderr
        return json.loads(outcome.stdout)

    return as_json
