"""The whole run: distance and false clauses over the flips, with the restarts marked."""

import math

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import data
from boolflow.drawing.style import GREY, faded, framed
from boolflow.topics.walk.figures.common import (
    WalkOutcome,
    axis_name,
    broken_at,
    known_solution,
    label_of,
    legend_key,
    look_of,
    panels,
    stars,
    whole_ticks,
)
from boolflow.words import text
from core.walk import WalkResult
from core.walk.path import Path
from core.walk.walker import MARKED_TRIES

_MOST_POINTS = 1_200
# Longer runs get a log axis, on which their first tries can still be told apart.
_MOST_LINEAR_FLIPS = 1_000


def course(outcome: WalkOutcome) -> go.Figure:
    longest = max(1, *(result.flips for result in outcome.results.values()))
    most_tries = max(result.tries for result in outcome.results.values())
    is_log = longest > _MOST_LINEAR_FLIPS or most_tries > MARKED_TRIES
    figure, stacked = framed(showlegend=True), panels(outcome)
    greatest = [0.0] * len(stacked)
    for method, result in outcome.results.items():
        if not len(result.details.path.moments):
            continue
        path, solution = _thinned(result), known_solution(outcome, method)
        flips, tries = path.moments["flips"], path.moments["index"] + 1
        restarts = np.flatnonzero((np.diff(tries) > 0) & (tries[1:] <= _marked(result, is_log))) + 1
        for place, panel in enumerate(stacked):
            heights, y_axis = panel.read(path, solution), axis_name("y", place)
            greatest[place] = max(greatest[place], float(heights.max(initial=0)))
            figure.add_scatter(
                x=broken_at(flips, restarts, np.float64),
                y=broken_at(heights, restarts),
                customdata=broken_at(tries, restarts, np.float64),
                yaxis=y_axis,
                **_style(method, is_log),
                name=label_of(method),
                legendgroup=method,
                showlegend=place == 0,
                hovertemplate=f"flip %{{x:,}}, try %{{customdata:,}}<br>{panel.hover}: %{{y:,}}",
            )
            if result.found:
                end = max(result.flips, is_log)
                rest = {"yaxis": y_axis, "legendgroup": method, "meta": data(x=result.flips)}
                figure.add_trace(stars(method, [end], [0], 15, **rest))
        _mark_restarts(figure, result, is_log)

    if any(result.found for result in outcome.results.values()):
        star = {"symbol": "star", "size": 12, "color": GREY}
        figure.add_trace(legend_key("solution found", "markers", marker=star))
    for place, panel in enumerate(stacked):
        figure.layout[axis_name("yaxis", place)] = panel.axis(greatest[place])
    return figure.update_layout(xaxis=_flips_axis(longest, is_log))


def _style(method: str, is_log: bool) -> dict[str, object]:
    """Dashes would tear a zigzag apart, so a few markers repeat what the colour says."""
    look = look_of(method)
    return {
        "mode": "lines+markers",
        "line": {"color": look.colour, "width": 1.2 if is_log else 1.8},
        "marker": {"color": look.colour, "symbol": look.marker, "size": 7, "maxdisplayed": 14},
    }


def _flips_axis(longest: int, is_log: bool) -> dict[str, object]:
    axis = {"showgrid": False, "zeroline": False}
    if not is_log:
        span = [-0.01 * longest, 1.02 * longest]
        return axis | {"title": {"text": "Flips"}, "range": span, **whole_ticks(longest)}
    title = "Flips, log scale (long runs are sampled)"
    return axis | log_axis(title, 0, 1.02 * math.log10(longest))


def _marked(result: WalkResult, is_log: bool) -> int:
    """The tries whose start gets a line; more would run together."""
    return min(result.tries, 10 if is_log else MARKED_TRIES)


def _thinned(result: WalkResult) -> Path:
    """The noted states, evenly spread along a log axis, with each end of the marked tries."""
    path = result.details.path
    flips, index = path.moments["flips"], path.moments["index"]
    if len(flips) <= _MOST_POINTS:
        return path
    along = np.log1p(flips)
    kept = np.diff(np.floor(along / along[-1] * _MOST_POINTS), prepend=-1) > 0
    before_restart = np.flatnonzero((np.diff(index) > 0) & (index[1:] < MARKED_TRIES))
    kept[before_restart] = kept[before_restart + 1] = kept[-1] = True
    return path.rows(kept)


def _mark_restarts(figure: go.Figure, result: WalkResult, is_log: bool) -> None:
    length, marked = result.details.try_length, _marked(result, is_log)
    if marked < 2:
        return
    line = {"color": faded(look_of(result.method).colour, 0.75), "dash": "dot", "width": 1}
    lines = [
        {"type": "line", "x0": at, "x1": at, "yref": "paper", "y0": 0, "y1": 1, "line": line}
        for at in range(length, marked * length, length)
    ]
    figure.layout.shapes = (*figure.layout.shapes, *lines)
    which = f" (first {marked - 1})" if marked < result.tries else ""
    marker = {"symbol": "line-ns", "size": 12, "line": {"color": line["color"], "width": 1.5}}
    words = f"restart every {text.number(length)} flips{which}"
    figure.add_trace(legend_key(words, "markers", marker=marker, legendrank=2_000))
