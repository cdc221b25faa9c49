import os

import pytest

from scripts.browsing import Visit, chromium, chromium_path, running_app


@pytest.fixture(scope="package")
def browser():
    if chromium_path() is None:
        reason = "no Chromium on PATH; install it or set BOOLFLOW_BROWSER"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with chromium() as started:
        yield started


@pytest.fixture(scope="package")
def server(browser):
    with running_app() as started:
        yield started


@pytest.fixture
def visit(browser, server):
    """`visit("max-flow")` opens that route as a new visitor and waits for it to settle."""
    visits = []

    def open_route(route, **options):
        visits.append(Visit(browser, f"{server.url}/{route}", **options))
        return visits[-1].settle()

    yield open_route
    for each in visits:
        each.close()
