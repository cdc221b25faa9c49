"""Measured layer sizes of random formulas beside their expectation and the theorem."""

import math
from collections.abc import Sequence
from itertools import chain

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import data
from boolflow.drawing.style import GREEN, ORANGE, VERMILION, faded, framed
from boolflow.topics.layers.figures.common import COLOUR, LAYER_SIZE, bar_axis, layer_axis, roughly
from boolflow.words import text
from core.layers.average import SWEEP_CLAUSES, SWEEP_PROBABILITIES, Average
from core.layers.theory import expected_sets, expected_sizes, size_bounds, threshold_probability

_HEIGHT = 310
# Colours run over log₁₀(sets / m), and change hue where the theorem's promise ends.
_COLOUR_RANGE = (-1, 7)
_COLOURS = [[0, "#8fd3bd"], [0.125, "#d9f0e8"], [0.1251, "#ece7fa"], [1, "#4a2f9e"]]


def mean_sizes(average: Average) -> go.Figure:
    n, m, p = average.n, average.m, average.p
    expected, least = expected_sizes(average.model, n, m, p), 0.2 / len(average.sizes)
    shown = min(m, 1 + int(np.flatnonzero(expected >= least).max(initial=0)) + 1)
    layers = list(range(1, shown + 1))
    means, errors = average.means[:shown], 2 * average.standard_errors[:shown]
    figure = framed(height=_HEIGHT)
    figure.add_bar(
        name="Mean" if average.counted else "Mean forecast",
        x=layers,
        y=means,
        marker={"color": faded(COLOUR, 0.6)},
        error_y={"array": errors, "color": COLOUR, "thickness": 1.2, "width": 2},
        hovertemplate="Layer %{x}: mean %{y:.4g}<extra></extra>",
    )
    figure.add_scatter(
        name="Expectation",
        x=layers,
        y=expected[:shown],
        mode="lines+markers",
        line={"color": GREEN, "width": 2},
        marker={"symbol": "diamond", "size": 7},
        hovertemplate="Layer %{x}: expectation %{y:.4g}<extra></extra>",
    )
    bounds = size_bounds(n, m, p)[:shown]
    applies = average.model == "literal-cnf"
    figure.add_scatter(
        name="Bound" if applies else "Bound of the other model",
        x=layers,
        y=bounds,
        mode="lines",
        line={"color": ORANGE, "width": 2, "dash": "dash" if applies else "dot"},
        hovertemplate="Layer %{x}: bound %{y:.4g}<extra></extra>",
    )
    greatest = max(bounds.max(), expected.max(), means.max(), 1)
    y_axis = bar_axis(f"Mean {LAYER_SIZE}, log scale", least, greatest)
    return figure.update_layout(xaxis=layer_axis(shown), yaxis=y_axis)


def _cell_text(sets: float) -> str:
    if sets >= 995:
        return f"10{text.superscript(round(math.log10(sets)))}"
    return f"{sets:.1f}" if 0 < sets < 10 else f"{sets:.0f}"


def _cell_hover(average: Average, sets: float) -> str:
    expected = expected_sets(average.model, average.n, average.m, average.p)
    how = "counted" if average.counted else "forecast"
    return (
        f"p = {average.p:g}, m = {average.m}<br>mean of {len(average.sizes)} formulas: "
        f"{roughly(sets)} sets, {how}<br>expectation: {text.number(expected)}"
    )


def sweep_map(model: str, n: int, averages: Sequence[Average]) -> go.Figure:
    """Mean Σ|N_k| over p and m. The vertical axis is log₂ m."""
    colours: list[list[float | None]] = [[None] * len(SWEEP_PROBABILITIES) for _ in SWEEP_CLAUSES]
    labels = [[""] * len(SWEEP_PROBABILITIES) for _ in SWEEP_CLAUSES]
    hovers, totals = [row.copy() for row in labels], [row.copy() for row in colours]
    for average in averages:
        if average.model == model:
            row, column = SWEEP_CLAUSES.index(average.m), SWEEP_PROBABILITIES.index(average.p)
            sets = float(average.means.sum())
            totals[row][column] = sets
            colours[row][column] = math.log10(max(sets / average.m, 0.01))
            labels[row][column], hovers[row][column] = _cell_text(sets), _cell_hover(average, sets)
    rows = np.log2(SWEEP_CLAUSES).tolist()
    figure = framed(height=_HEIGHT, showlegend=True)
    figure.add_heatmap(
        x=SWEEP_PROBABILITIES,
        y=rows,
        z=colours,
        meta=data(
            series="Mean sets in all layers",
            y=SWEEP_CLAUSES,
            value=chain.from_iterable(totals),
        ),
        zmin=_COLOUR_RANGE[0],
        zmax=_COLOUR_RANGE[1],
        colorscale=_COLOURS,
        showscale=False,
        xgap=2,
        ygap=2,
        text=labels,
        texttemplate="%{text}",
        textfont={"size": 12},
        hovertext=hovers,
        hovertemplate="%{hovertext}<extra></extra>",
        hoverongaps=False,
    )
    y_range = [rows[0] - 0.5, rows[-1] + 0.5]
    heights = np.linspace(y_range[0], y_range[1], 30)
    figure.add_scatter(
        name="np² = ln m",
        x=[threshold_probability(n, 2**height) for height in heights],
        y=heights,
        meta=data(y=2**heights),
        mode="lines",
        line={"color": faded(VERMILION, 0.65), "width": 2.5},
        hoverinfo="skip",
    )
    plain = {"showgrid": False, "zeroline": False}
    return figure.update_layout(
        xaxis={"title": {"text": "Literal probability p"}, "range": [0.025, 0.525], **plain},
        yaxis={
            "title": {"text": "Clauses m"},
            "range": y_range,
            "tickvals": rows,
            "ticktext": SWEEP_CLAUSES,
            **plain,
        },
    )
