"""A short visit in Firefox. The other browser tests go into detail in Chromium."""

import os

import pytest
from marionette_driver.keys import Keys

from boolflow.topics.table import TOPICS
from scripts import firefox as driving
from scripts.browsing import running_app

PLOT = ".js-plotly-plot .main-svg"


@pytest.fixture(scope="module")
def started(tmp_path_factory):
    if driving.firefox_path() is None:
        reason = "no Firefox on PATH; install it or set BOOLFLOW_FIREFOX"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with running_app() as server, driving.firefox(tmp_path_factory.mktemp("firefox")) as firefox:
        yield firefox, server.url


@pytest.fixture
def open_page(started):
    """`open_page("max-flow")` waits until that route's runs have ended without a traceback."""
    firefox, url = started

    def open_route(route):
        firefox.client.navigate(f"{url}/{route}")
        firefox.find('[data-testid="stMain"] h1')
        firefox.find('[data-test-script-state="notRunning"]:not(:has([class*="st-key-running-"]))')
        assert not firefox.client.find_elements("css selector", '[data-testid="stException"]')
        return firefox

    yield open_route
    assert firefox.take_script_errors() == []


def play(firefox):
    """Step by mouse and by key, then play on, and check that the sentence follows."""
    opening = firefox.find('.player[data-step="0"] .sentence').text
    firefox.click('[aria-label="Step forward"]')
    assert firefox.find('.player[data-step="1"] .sentence').text != opening
    firefox.find('[aria-label="Step forward"]').send_keys(Keys.ARROW_LEFT)
    assert firefox.find('.player[data-step="0"] .sentence').text == opening
    firefox.click('[aria-label="Play"]')
    firefox.find('.player[data-step]:not([data-step="0"], [data-step="1"])')
    firefox.click('[aria-label="Pause"]')


def test_every_page_draws_its_plot_and_its_player(open_page):
    for route in TOPICS:
        firefox = open_page(route.path)
        assert firefox.find(f".st-key-main-plot {PLOT}").rect["height"] > 200
        assert firefox.find(".facts .value").text
        assert firefox.find(".player[data-step] svg:has(text)").rect["width"] > 0
    assert open_page("compare").find(PLOT).rect["height"] > 200


def test_the_home_page_draws_its_last_card(open_page):
    assert open_page("").find(".st-key-card-compare .js-line").rect["width"] > 20


def test_the_player_plays_files_download_and_the_offline_page_works(open_page):
    firefox = open_page("max-flow")
    play(firefox)
    firefox.click("button", "Export")
    assert firefox.download("PNG", ".png").read_bytes().startswith(b"\x89PNG")
    assert firefox.download("CSV", ".csv").read_text(encoding="utf-8").startswith("series,")
    firefox.client.navigate(firefox.download("Offline web page", ".html").as_uri())
    assert firefox.find(PLOT).rect["height"] > 200
    play(firefox)


def test_an_error_in_a_pages_script_is_noticed(started, tmp_path):
    firefox, _ = started
    (page := tmp_path / "page.html").write_text("<script>missing()</script>")
    firefox.client.navigate(page.as_uri())
    errors = driving.wait_for(firefox.take_script_errors, "the error")
    assert errors == ["ReferenceError: missing is not defined"]
