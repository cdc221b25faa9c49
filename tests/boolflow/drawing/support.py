"""The check that Plotly is spared when a figure is built."""

import json

import plotly.graph_objects as go


def checked_json(figure):
    """Return a figure's JSON, once Plotly has accepted every property of it."""
    go.Figure([trace.to_plotly_json() for trace in figure.data], figure.layout.to_plotly_json())
    written = figure.to_json()
    # Plotly accepts a bare string for a title, but only its checks make that fit for the browser.
    assert not any(
        isinstance(each, dict) and isinstance(each.get("title"), str)
        for each in json.loads(written)["layout"].values()
    )
    return written
