"""Fixtures for tests that drive Chromium against a real server.

`page` is signed in on a server that the tests share, and `open_scheme` gives each test a scheme of
its own there. `fresh_server` with `new_page` is an installation that nobody has used yet.
"""

import os
import shutil
from dataclasses import dataclass

import pytest

from tests.browser import site
from tests.data import sixty_kw

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
PATIENCE_MS = 20_000


def _unavailable(reason):
    if os.environ.get("CI"):
        pytest.fail(f"{reason}, and CI must run the browser tests.", pytrace=False)
    pytest.skip(reason)


# Django refuses database calls while Playwright's event loop runs, so the loop has to end with
# this package, and tests here reach the data only through the server.
@pytest.fixture(scope="package")
def browser():
    try:
        from playwright import sync_api
    except ImportError:
        _unavailable("Playwright is not installed")
    if not (program := next(filter(None, map(shutil.which, BROWSERS)), None)):
        _unavailable("There is no Chromium on PATH")
    sync_api.expect.set_options(timeout=PATIENCE_MS)
    with sync_api.sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program, args=QUIET)
        yield chromium
        chromium.close()


@pytest.fixture
def fresh_server(browser, tmp_path):
    with site.serving(tmp_path) as server:
        yield server


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with site.serving(tmp_path_factory.mktemp("server")) as running:
        yield running


@dataclass(frozen=True)
class Account:
    cookies: dict
    project_url: str


@pytest.fixture(scope="package")
def account(browser, server):
    """The shared server's first account, and a project of theirs."""
    with browser.new_context() as context:
        page = context.new_page()
        site.create_account(page, server)
        site.create_project(page, "Hill district")
        return Account(context.storage_state(), page.url)


@pytest.fixture
def faults():
    """What went wrong in the test's pages. A test that expects a fault takes it off this list."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def new_page(browser, faults):
    """`new_page(server, **options)` opens a watched page that shares no cookies with another."""
    contexts = []

    def open_page(server, **options):
        def check_host(request):
            if not request.url.startswith((server.address + "/", "data:", "blob:")):
                faults.append(f"Request to another host: {request.url}")

        context = browser.new_context(**{"viewport": {"width": 1280, "height": 900}, **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", check_host)
        context.on("console", lambda note: note.type == "error" and faults.append(note.text))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page_options():
    """Override or parametrize this for another screen size, or to turn scripts off."""
    return {}


@pytest.fixture
def page(new_page, server, account, page_options):
    return new_page(server, storage_state=account.cookies, **page_options)


@pytest.fixture
def open_scheme(page, account):
    """`open_scheme("costs", **changes)` opens that tab of a new copy of the 60 kW scheme."""

    def open_tab(tab, **changes):
        summary = site.upload_scheme(page, account.project_url, sixty_kw(**changes))
        page.goto(f"{summary}{tab}/" if tab else summary)
        return summary

    return open_tab
