"""Margins that are wide enough from the start.

Plotly draws a figure, measures its labels, and draws it all again if they overflow a margin. That
doubles its time. The room here is for the app's theme, and Plotly still widens what is too narrow.
"""

import html
import re

import plotly.graph_objects as go

from boolflow.drawing.sketch import Part, figure_of

# In pixels.
_LEGEND_ABOVE, _LEGEND_AT_FOOT = 46, 30
_X_AXIS, _TICK_MARKS = 64, 8
_Y_TITLE, _GAP, _LETTER = 53, 15, 6
# The length to allow for the numbers of an axis whose ticks Plotly chooses.
_SHORT_NUMBER = "00"


def with_room_for_labels(figure: go.Figure) -> go.Figure:
    layout, traces = figure.layout.to_plotly_json(), [each.to_plotly_json() for each in figure.data]
    shown = {
        name: axis
        for name, axis in layout.items()
        if name.startswith(("xaxis", "yaxis")) and axis.get("visible", True)
    }
    has_legend = layout.get("showlegend", True) and any(each.get("showlegend") for each in traces)
    legend = layout.get("legend", {}) if has_legend else {}
    top = _LEGEND_ABOVE * (legend.get("y", 0) > 1)
    foot = _LEGEND_AT_FOOT * (legend.get("yref") == "container" and legend.get("y") == 0)
    bottoms = [_below(axis) + foot for name, axis in shown.items() if name[0] == "x"]
    lefts = [_beside(axis, layout) for name, axis in shown.items() if name[0] == "y"]
    margin = layout.setdefault("margin", {})
    for side, needed in (("l", lefts), ("b", bottoms), ("t", [top])):
        margin[side] = max([margin.get(side, 0), *needed])
    return figure_of(traces, layout)


def _is_titled(axis: Part) -> bool:
    return bool(axis.get("title", {}).get("text"))


def _below(axis: Part) -> int:
    return _X_AXIS + _TICK_MARKS * bool(axis.get("ticks")) if _is_titled(axis) else 0


def _beside(axis: Part, layout: Part) -> int:
    """Return the room that a y axis needs left of the figure, which is little for a later panel."""
    x_axis = layout.get("xaxis" + axis.get("anchor", "x")[1:], {})
    if x_axis.get("domain", (0, 1))[0] > 0 or not axis.get("showticklabels", True):
        return _GAP
    lines = "<br>".join(map(str, axis.get("ticktext", [_SHORT_NUMBER]))).split("<br>")
    longest = max(len(html.unescape(re.sub("<[^>]*>", "", line))) for line in lines)
    return (_Y_TITLE if _is_titled(axis) else _GAP + 4) + _LETTER * longest
