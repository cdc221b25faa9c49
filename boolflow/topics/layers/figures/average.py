"""Measured layer sizes of random formulas beside their expectation and the theorem."""

import math
from collections.abc import Sequence
from itertools import chain

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import data
from boolflow.drawing.sketch import axis, bars, line, plot, trace
from boolflow.drawing.style import GREEN, ORANGE, VERMILION, faded
from boolflow.topics.layers.figures.common import COLOUR, LAYER_SIZE, bar_axis, layer_axis, roughly
from boolflow.words import text
from core.layers.average import SWEEP_CLAUSES, SWEEP_PROBABILITIES, Average
from core.layers.theory import expected_sets, expected_sizes, size_bounds, threshold_probability

_HEIGHT = 310
# Colours run over log₁₀(sets / m), and change hue where the theorem's promise ends.
_CELLS = {
    "zmin": -1,
    "zmax": 7,
    "colorscale": [[0, "#8fd3bd"], [0.125, "#d9f0e8"], [0.1251, "#ece7fa"], [1, "#4a2f9e"]],
    "showscale": False,
    "xgap": 2,
    "ygap": 2,
    "texttemplate": "%{text}",
    "textfont": {"size": 12},
    "hovertemplate": "%{hovertext}<extra></extra>",
    "hoverongaps": False,
}


def mean_sizes(average: Average) -> go.Figure:
    n, m, p = average.n, average.m, average.p
    expected, least = expected_sizes(average.model, n, m, p), 0.2 / len(average.sizes)
    shown = min(m, 1 + int(np.flatnonzero(expected >= least).max(initial=0)) + 1)
    layers, means, bounds = range(1, shown + 1), average.means[:shown], size_bounds(n, m, p)[:shown]
    errors = {
        "array": 2 * average.standard_errors[:shown],
        "color": COLOUR,
        "thickness": 1.2,
        "width": 2,
    }
    mean = "Mean" if average.counted else "Mean forecast"
    bound, dash = (
        ("Bound", "dash") if average.model == "literal-cnf" else ("Bound of the other model", "dot")
    )
    diamonds = {"symbol": "diamond", "size": 7}
    traces = {
        "mean": bars(layers, means, faded(COLOUR, 0.6), mean, error_y=errors),
        "expectation": line(
            layers, expected[:shown], GREEN, "Expectation", width=2, marker=diamonds
        ),
        "bound": line(layers, bounds, ORANGE, bound, width=2, dash=dash),
    }
    parts = [
        part | {"hovertemplate": f"Layer %{{x}}: {name} %{{y:.4g}}<extra></extra>"}
        for name, part in traces.items()
    ]
    greatest = max(bounds.max(), expected.max(), means.max(), 1)
    y = bar_axis(f"Mean {LAYER_SIZE}, log scale", least, greatest)
    return plot(parts, layer_axis(shown), y, _HEIGHT)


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
    """Draw a heatmap of the mean Σ|N_k| over p and m. The vertical axis is log₂ m."""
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
    meta = data(
        series="Mean sets in all layers", y=SWEEP_CLAUSES, value=chain.from_iterable(totals)
    )
    cells = trace(
        "heatmap", SWEEP_PROBABILITIES, rows, z=colours, text=labels, hovertext=hovers, meta=meta
    )
    low, high = rows[0] - 0.5, rows[-1] + 0.5
    heights = np.linspace(low, high, 30)
    chances = [threshold_probability(n, 2**height) for height in heights]
    threshold = line(
        chances, heights, faded(VERMILION, 0.65), "np² = ln m", width=2.5, hoverinfo="skip"
    )
    x = axis("Literal probability p", 0.025, 0.525, showgrid=False)
    y = axis("Clauses m", low, high, tickvals=rows, ticktext=SWEEP_CLAUSES, showgrid=False)
    return plot([cells | _CELLS, threshold | {"meta": data(y=2**heights)}], x, y, _HEIGHT)
