"""What keeps a page's first plot quick, checked by counts and not by a clock."""

import re

import pytest

from boolflow.topics.table import TOPICS

_MARGINS = """() => {
  const { margin, _size: fitted } = document.querySelector('.js-plotly-plot')._fullLayout;
  return [margin, fitted].map(({ l, r, t, b }) => [l, r, t, b]);
}"""


@pytest.mark.parametrize("path", [route.path for route in TOPICS.routes if route.path])
def test_the_labels_fit_the_margins_so_plotly_lays_the_plot_out_once(visit, path):
    page = visit(path).page
    given, fitted = page.evaluate(_MARGINS)
    assert given == fitted
    assert page.locator(".st-key-plotly-fetcher").count() == 0


def test_a_page_names_scripts_that_the_browser_can_fetch_ahead(visit, server):
    fetch = visit("max-flow").page.request.get
    links = re.findall("<(.*?)>; rel=modulepreload", fetch(f"{server.url}/walk").headers["link"])
    assert any("PlotlyChart" in link for link in links)
    for link in links:
        assert "javascript" in fetch(f"{server.url}/{link}").headers["content-type"]
