"""The whole run: distance and false clauses over the flips, with the restarts marked."""

import math

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import data
from boolflow.drawing.sketch import NOWHERE, Part, Parts, across, axis, dots, line, on_axes, plot
from boolflow.drawing.style import GREY, faded
from boolflow.topics.walk.figures.common import (
    WalkOutcome,
    broken_at,
    known_solution,
    label_of,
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
    stacked = panels(outcome)
    parts: list[Part] = []
    greatest = [0.0] * len(stacked)
    for method, result in outcome.results.items():
        if not len(result.details.path.moments):
            continue
        path, solution, look = _thinned(result), known_solution(outcome, method), look_of(method)
        flips, tries = path.moments["flips"], path.moments["index"] + 1
        restarts = np.flatnonzero((np.diff(tries) > 0) & (tries[1:] <= _marked(result, is_log))) + 1
        # Dashes would tear a zigzag apart, so a few markers repeat what the colour says.
        marker = {"color": look.colour, "symbol": look.marker, "size": 7, "maxdisplayed": 14}
        style: Part = {"width": 1.2 if is_log else 1.8, "marker": marker, "legendgroup": method}
        style["customdata"] = broken_at(tries, restarts, np.float64)
        for row, measure in enumerate(stacked):
            heights = measure.read(path, solution)
            greatest[row] = max(greatest[row], float(heights.max(initial=0)))
            x, y = broken_at(flips, restarts, np.float64), broken_at(heights, restarts)
            hover = f"flip %{{x:,}}, try %{{customdata:,}}<br>{measure.hover}: %{{y:,}}"
            own = [
                line(
                    x,
                    y,
                    look.colour,
                    label_of(method),
                    showlegend=row == 0,
                    hovertemplate=hover,
                    **style,
                )
            ]
            if result.found:
                end, meta = max(result.flips, int(is_log)), data(x=result.flips)
                own.append(stars(method, [end], [0], 15, legendgroup=method, meta=meta))
            parts += on_axes(own, y=row + 1)
        parts += _restarts(result, is_log)
    if any(result.found for result in outcome.results.values()):
        parts.append(dots(*NOWHERE, GREY, "solution found", symbol="star", size=12))
    for row, measure in enumerate(stacked):
        parts += on_axes([measure.axis(greatest[row])], y=row + 1)
    return plot(parts, _flips_axis(longest, is_log) | {"showgrid": False})


def _flips_axis(longest: int, is_log: bool) -> Part:
    if is_log:
        return log_axis("Flips, log scale (long runs are sampled)", 0, 1.02 * math.log10(longest))
    return axis("Flips", -0.01 * longest, 1.02 * longest, **whole_ticks(longest))


def _restarts(result: WalkResult, is_log: bool) -> Parts:
    length, marked = result.details.try_length, _marked(result, is_log)
    if marked < 2:
        return
    colour = faded(look_of(result.method).colour, 0.75)
    for at in range(length, marked * length, length):
        yield across("x", at, colour, "dot", 1, yref="paper")
    which = f" (first {marked - 1})" if marked < result.tries else ""
    words = f"restart every {text.number(length)} flips{which}"
    yield dots(
        *NOWHERE, colour, words, symbol="line-ns-open", size=12, stroke=1.5, legendrank=2_000
    )


def _marked(result: WalkResult, is_log: bool) -> int:
    """Return how many tries get a line at their start. More lines would run together."""
    return min(result.tries, 10 if is_log else MARKED_TRIES)


def _thinned(result: WalkResult) -> Path:
    """Keep states evenly spread along a log axis, and both ends of each marked try."""
    path = result.details.path
    flips, index = path.moments["flips"], path.moments["index"]
    if len(flips) <= _MOST_POINTS:
        return path
    along = np.log1p(flips)
    kept = np.diff(np.floor(along / along[-1] * _MOST_POINTS), prepend=-1) > 0
    before_restart = np.flatnonzero((np.diff(index) > 0) & (index[1:] < MARKED_TRIES))
    kept[before_restart] = kept[before_restart + 1] = kept[-1] = True
    return path.rows(kept)
