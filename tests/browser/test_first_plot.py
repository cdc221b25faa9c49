"""What keeps a page's first plot quick, checked by counts and not by a clock."""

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
