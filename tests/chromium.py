"""A headless Chromium for the tests of pages."""

import os
import shutil

import pytest

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def _without_browser(reason):
    if os.environ.get("TWSEISMIC_REQUIRE_BROWSER"):
        pytest.fail(f"TWSEISMIC_REQUIRE_BROWSER is set, but {reason}", pytrace=False)
    pytest.skip(reason)


def _executable():
    if named := os.environ.get("TWSEISMIC_CHROMIUM"):
        return shutil.which(named) or _without_browser(f"TWSEISMIC_CHROMIUM names {named}, which is not a program")
    found = next(filter(None, map(shutil.which, NAMES)), None)
    return found or _without_browser("no Chromium is on PATH: install one, or name it in TWSEISMIC_CHROMIUM")


@pytest.fixture(scope="session")
def browser():
    """Playwright's Browser. Each test opens a context of its own, and closes it."""
    executable = _executable()
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        _without_browser("Playwright is not installed: it comes with the dev extra")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=executable, args=FLAGS)
        yield launched
        launched.close()
