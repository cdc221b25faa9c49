"""Schöning's tries beside the chain, the unbounded line and the (4/3)ⁿ bound."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.axes import log_axis
from boolflow.drawing.data import data
from boolflow.drawing.style import GREY, PINK, SKY, VIOLET, faded, framed
from boolflow.topics.walk.figures.common import look_of, whole_ticks
from core.walk import theory
from core.walk.trials import SIZES, Arrivals, Growth, wilson_interval

GROWTH_LABELS = {"single-solution-cnf": "single solution", "planted-cnf": "planted, m = 4.2n"}

_WALK = look_of("schoening").colour
# The chain is a broad band, since the dashed closed forms mostly run inside it.
_CHAIN = {"color": faded(VIOLET, 0.4), "width": 7}
_LINE = {"color": GREY, "width": 1.8, "dash": "dash"}
_HEIGHT = 340
_MOST_BARS = 150


def _log_axis(title: str, least: float, greatest: float) -> dict[str, Any]:
    return log_axis(title, math.log10(least) - 0.15, math.log10(greatest) + 0.15)


def success_by_distance(arrivals: Arrivals) -> go.Figure:
    n, width = arrivals.n, arrivals.width
    distances = list(range(len(arrivals.tries)))
    chain = theory.arrival_chances(n, width).sum(axis=1)[distances]
    line = [theory.line_success_chance(distance, width) for distance in distances]
    hits = arrivals.counts.sum(axis=1)
    seen = np.flatnonzero(hits)
    rates = hits[seen] / arrivals.tries[seen]
    ends = np.array([wilson_interval(hits[j], arrivals.tries[j], 2) for j in seen]).reshape(-1, 2)
    hover = "from distance %{x}: %{y:.4~g}"

    figure = framed(height=_HEIGHT)
    figure.add_scatter(
        x=seen,
        y=rates,
        customdata=np.column_stack((hits[seen], arrivals.tries[seen])),
        error_y={"array": ends[:, 1] - rates, "arrayminus": rates - ends[:, 0], "thickness": 1},
        mode="markers",
        marker={"color": _WALK, "symbol": "square", "size": 8},
        name="measured",
        hovertemplate=hover + " (%{customdata[0]:,} of %{customdata[1]:,} tries)",
        zorder=1,
    )
    power = f"{width - 1}<sup>−j</sup>" if width > 2 else "1"
    for name, chances, style in (
        ("chain", chain, _CHAIN),
        (f"{power}, unbounded line", line, _LINE),
    ):
        figure.add_scatter(
            x=distances, y=chances, mode="lines", line=style, name=name, hovertemplate=hover
        )
    least = max(min(chain.min(), *line, rates.min(initial=1)), 1e-8)
    figure.update_layout(yaxis=_log_axis("Share of tries that succeed", min(least, 0.1), 1))
    missed = np.flatnonzero((hits == 0) & (arrivals.tries > 0))
    if len(missed):
        figure.add_scatter(
            x=missed,
            y=[min(least, 0.1)] * len(missed),
            meta=data(y=0),
            customdata=arrivals.tries[missed],
            mode="markers",
            marker={"color": _WALK, "symbol": "triangle-down-open", "size": 8},
            name="none",
            hovertemplate="from distance %{x}: none of %{customdata:,} tries",
        )
    title = {"text": "Starting distance j"}
    return figure.update_layout(xaxis={"title": title, "zeroline": False, **whole_ticks(n)})


def arrival_times(arrivals: Arrivals, distance: int) -> go.Figure:
    n, width = arrivals.n, arrivals.width
    last = min(3 * n, _MOST_BARS)
    counts = arrivals.counts[distance, : last + 1]
    # A given solution can be reached only after j, j + 2, … flips.
    times = list(range(distance, last + 1, 2))
    hover = "at flip %{x}: %{y:.4~g}"

    figure = framed(height=_HEIGHT)
    figure.add_bar(
        x=np.arange(last + 1),
        y=counts / max(1, arrivals.tries[distance]),
        customdata=counts,
        width=0.95,
        marker={"color": faded(_WALK, 0.8)},
        name="measured",
        hovertemplate=hover + " (%{customdata:,} tries)",
    )
    figure.add_scatter(
        x=times,
        y=theory.arrival_chances(n, width)[distance, times],
        mode="lines+markers",
        line=_CHAIN,
        marker={"size": 5, "color": VIOLET},
        name="chain",
        hovertemplate=hover,
    )
    figure.add_scatter(
        x=times,
        y=[theory.line_arrival_chance(distance, time, width) for time in times],
        mode="lines",
        line=_LINE,
        name="formula, unbounded line",
        hovertemplate=hover,
    )
    return figure.update_layout(
        xaxis={
            "title": {"text": f"Flip t of first arrival, from j = {distance}"},
            **whole_ticks(last),
        },
        yaxis={"title": {"text": "Share of tries"}, "rangemode": "tozero", "tickformat": "~g"},
    )


def tries_against_n(curves: Sequence[Growth]) -> go.Figure:
    figure, sizes = framed(height=_HEIGHT + 40), list(SIZES)
    hover = "n = %{x}: %{y:,.4~r} tries"
    for curve, colour, symbol in zip(curves, (_WALK, SKY), ("square", "diamond"), strict=True):
        name = GROWTH_LABELS[curve.family]
        if len(curve.sizes) > 1:
            name += f": fitted base {theory.fitted_base(curve.sizes, curve.means):.3f}"
        errors = [
            2 * math.sqrt(m * (m - 1) / f) for m, f in zip(curve.means, curve.finds, strict=True)
        ]
        figure.add_scatter(
            x=curve.sizes,
            y=curve.means,
            error_y={"array": errors, "thickness": 1},
            mode="markers",
            marker={"color": colour, "symbol": symbol, "size": 9},
            name=name,
            hovertemplate=hover,
            zorder=1,
        )
    bounds = {
        "2ⁿ: guessing": (
            [2.0**n for n in sizes],
            {**_LINE, "color": PINK, "dash": "dot"},
            "middle",
        ),
        "1/P: the chain": ([theory.expected_tries(n) for n in sizes], _CHAIN, "bottom"),
        "(4/3)ⁿ": ([theory.growth_base() ** n for n in sizes], _LINE, "top"),
    }
    for name, (tries, line, anchor) in bounds.items():
        figure.add_scatter(
            x=sizes,
            y=tries,
            mode="lines",
            line=line,
            name=name,
            showlegend=False,
            hovertemplate=hover,
        )
        figure.add_annotation(
            text=name,
            x=sizes[-1],
            y=math.log10(tries[-1]),
            xanchor="left",
            xshift=10,
            yanchor=anchor,
            showarrow=False,
            font={"color": None if line is _LINE else VIOLET if line is _CHAIN else PINK},
        )
    return figure.update_layout(
        xaxis={
            "title": {"text": "Variables n"},
            "tickvals": sizes,
            "range": [5.5, sizes[-1] + 0.3],
        },
        margin={"r": 104},
        yaxis=_log_axis("Mean tries to a solution", 1, 2.0 ** sizes[-1] * 2),
    )
