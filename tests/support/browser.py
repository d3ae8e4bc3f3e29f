"""A real Chromium that reaches nothing but loopback."""

import os
import shutil
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

_QUIET = "--disable-background-networking --disable-component-update --disable-sync --disable-quic"


@contextmanager
def open_page():
    names = os.environ.get("SIGNFJ_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    chromium = next(filter(None, map(shutil.which, names)), None)
    if not chromium:
        missing = pytest.fail if os.environ.get("SIGNFJ_REQUIRE_ALL") else pytest.skip
        missing("Chromium is absent: put it on the PATH, or set SIGNFJ_CHROMIUM")

    def loopback_only(route):
        host = urlsplit(route.request.url).hostname
        route.continue_() if host in (None, "127.0.0.1", "localhost") else route.abort()

    with sync_playwright() as playwright:
        rules = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"
        browser = playwright.chromium.launch(
            executable_path=chromium, args=[*_QUIET.split(), rules]
        )
        page = browser.new_page(viewport={"width": 1750, "height": 950})
        page.route("**/*", loopback_only)
        try:
            yield page
        finally:
            browser.close()
