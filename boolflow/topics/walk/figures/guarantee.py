"""Schöning's tries beside the chain, the unbounded line and the (4/3)ⁿ bound."""

import math
from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import data
from boolflow.drawing.sketch import Part, axis, bars, dots, line, note, plot
from boolflow.drawing.style import GREY, PINK, SKY, VIOLET, faded
from boolflow.topics.walk.figures.common import look_of, whole_ticks
from core.walk import theory
from core.walk.trials import SIZES, Arrivals, Growth, wilson_interval

GROWTH_LABELS = {"single-solution-cnf": "single solution", "planted-cnf": "planted, m = 4.2n"}

_WALK = look_of("schoening").colour
# The chain is a broad band, since the dashed closed forms mostly run inside it.
_CHAIN: Part = {"colour": faded(VIOLET, 0.4), "width": 7}
_LINE: Part = {"colour": GREY, "width": 1.8, "dash": "dash"}
_HEIGHT = 340
_MOST_BARS = 150


def _log_axis(title: str, least: float, greatest: float) -> Part:
    return log_axis(title, math.log10(least) - 0.15, math.log10(greatest) + 0.15)


def success_by_distance(arrivals: Arrivals) -> go.Figure:
    n, width, tries = arrivals.n, arrivals.width, arrivals.tries
    distances = list(range(len(tries)))
    chain = theory.arrival_chances(n, width).sum(axis=1)[distances]
    unbounded = [theory.line_success_chance(distance, width) for distance in distances]
    hits = arrivals.counts.sum(axis=1)
    seen = np.flatnonzero(hits)
    rates = hits[seen] / tries[seen]
    ends = np.array([wilson_interval(hits[j], tries[j], 2) for j in seen]).reshape(-1, 2)
    hover = "from distance %{x}: %{y:.4~g}"
    power = f"{width - 1}<sup>−j</sup>" if width > 2 else "1"
    measured = {
        "customdata": np.column_stack((hits[seen], tries[seen])),
        "error_y": {"array": ends[:, 1] - rates, "arrayminus": rates - ends[:, 0], "thickness": 1},
        "hovertemplate": hover + " (%{customdata[0]:,} of %{customdata[1]:,} tries)",
    }
    parts = [
        dots(seen, rates, _WALK, "measured", symbol="square", size=8, zorder=1) | measured,
        line(distances, chain, name="chain", hovertemplate=hover, **_CHAIN),
        line(distances, unbounded, name=f"{power}, unbounded line", hovertemplate=hover, **_LINE),
    ]
    least = max(min(chain.min(), *unbounded, rates.min(initial=1), 0.1), 1e-8)
    if len(missed := np.flatnonzero((hits == 0) & (tries > 0))):
        hover = "from distance %{x}: none of %{customdata:,} tries"
        style: Part = {
            "symbol": "triangle-down-open",
            "size": 8,
            "stroke": 1,
            "hovertemplate": hover,
        }
        none = dots(missed, [least] * len(missed), _WALK, "none", meta=data(y=0), **style)
        parts.append(none | {"customdata": tries[missed]})
    x = axis("Starting distance j", **whole_ticks(n))
    return plot(parts, x, _log_axis("Share of tries that succeed", least, 1), _HEIGHT)


def arrival_times(arrivals: Arrivals, distance: int) -> go.Figure:
    n, width = arrivals.n, arrivals.width
    last = min(3 * n, _MOST_BARS)
    counts = arrivals.counts[distance, : last + 1]
    shares = counts / max(1, arrivals.tries[distance])
    # A given solution can be reached only after j, j + 2, … flips.
    times = list(range(distance, last + 1, 2))
    chain = theory.arrival_chances(n, width)[distance, times]
    unbounded = [theory.line_arrival_chance(distance, time, width) for time in times]
    hover, marker = "at flip %{x}: %{y:.4~g}", {"size": 5, "color": VIOLET}
    measured = {"customdata": counts, "hovertemplate": hover + " (%{customdata:,} tries)"}
    parts = [
        bars(range(last + 1), shares, faded(_WALK, 0.8), "measured", width=0.95, **measured),
        line(times, chain, name="chain", marker=marker, hovertemplate=hover, **_CHAIN),
        line(times, unbounded, name="formula, unbounded line", hovertemplate=hover, **_LINE),
    ]
    x = axis(f"Flip t of first arrival, from j = {distance}", **whole_ticks(last))
    y = axis("Share of tries", rangemode="tozero", tickformat="~g", zeroline=True)
    return plot(parts, x, y, _HEIGHT)


def tries_against_n(curves: Sequence[Growth]) -> go.Figure:
    parts, sizes, hover = [], list(SIZES), "n = %{x}: %{y:,.4~r} tries"
    for curve, colour, symbol in zip(curves, (_WALK, SKY), ("square", "diamond"), strict=True):
        name = GROWTH_LABELS[curve.family]
        if len(curve.sizes) > 1:
            name += f": fitted base {theory.fitted_base(curve.sizes, curve.means):.3f}"
        errors = [
            2 * math.sqrt(m * (m - 1) / f) for m, f in zip(curve.means, curve.finds, strict=True)
        ]
        means = dots(curve.sizes, curve.means, colour, name, symbol=symbol, hovertemplate=hover)
        parts.append(means | {"error_y": {"array": errors, "thickness": 1}, "zorder": 1})
    dotted = _LINE | {"colour": PINK, "dash": "dot"}
    for name, tries, style, ink, anchor in (
        ("2ⁿ: guessing", [2.0**n for n in sizes], dotted, PINK, "middle"),
        ("1/P: the chain", [theory.expected_tries(n) for n in sizes], _CHAIN, VIOLET, "bottom"),
        ("(4/3)ⁿ", [theory.growth_base() ** n for n in sizes], _LINE, None, "top"),
    ):
        end = sizes[-1], math.log10(tries[-1])
        parts.append(line(sizes, tries, name=name, showlegend=False, hovertemplate=hover, **style))
        parts.append(note(*end, name, ink, xanchor="left", xshift=10, yanchor=anchor))
    x = axis("Variables n", 5.5, sizes[-1] + 0.3, tickvals=sizes)
    y = _log_axis("Mean tries to a solution", 1, 2.0 ** sizes[-1] * 2)
    return plot(parts, x, y, _HEIGHT + 40, margin={"r": 104})
