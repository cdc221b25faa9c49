"""Pictures of an instance itself: its graph, and how its widths or degrees are spread."""

from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.network import Group, network_figure
from boolflow.drawing.sketch import axis, bars, plot
from boolflow.drawing.style import BLUE, GREEN, VERMILION
from boolflow.words import text
from core.formats.text.numbers import all_ones
from core.formula import Formula
from core.graph import Graph

_HISTOGRAM_HEIGHT = 260
_MOST_BARS = 40
_MOST_LABELLED_BARS = 12


def degrees(graph: Graph) -> NDArray[np.int64]:
    """Return how many other vertices each vertex is joined to, in either direction."""
    tails, heads = graph.tails.astype(np.int64), graph.heads.astype(np.int64)
    pairs = np.sort((np.minimum(tails, heads) * graph.n + np.maximum(tails, heads))[tails != heads])
    distinct = pairs[np.diff(pairs, prepend=-1) > 0]
    return np.bincount(np.concatenate(np.divmod(distinct, max(graph.n, 1))), minlength=graph.n)


def width_histogram(formula: Formula) -> go.Figure:
    row = "term" if formula.kind == "dnf" else "clause"
    return _histogram(formula.widths, f"Literals in a {row}", f"{row.title()}s")


def degree_histogram(graph: Graph) -> go.Figure:
    return _histogram(degrees(graph), "Neighbours of a vertex", "Vertices")


def graph_figure(graph: Graph) -> go.Figure:
    """Draw the graph as it was read. Capacities and weights are written unless all are 1."""
    groups = [Group(colour=BLUE)] * graph.n
    if graph.source is not None:
        groups[graph.source] = Group("Source", GREEN, "square")
    if graph.sink is not None:
        groups[graph.sink] = Group("Sink", VERMILION, "hexagon")
    capacities = [text.number(graph.capacity(edge)) for edge in range(len(graph.tails))]
    weights = [f"weight {text.number(graph.weights[vertex])}" for vertex in range(graph.n)]
    return network_figure(
        graph,
        vertex_groups=groups,
        edge_labels=None if graph.kind == "graph" and all_ones(graph.capacities) else capacities,
        vertex_notes=None if all_ones(graph.weights) else weights,
    )


def _histogram(values: NDArray[Any], x_title: str, y_title: str) -> go.Figure:
    """Draw a bar for each value; or, if they spread too far, for 0, 1, 2–3, 4–7 and so on."""
    least, greatest = int(values.min()), int(values.max())
    if greatest - least < _MOST_BARS:
        lows = np.arange(max(least - 1, 0), greatest + 3)
    else:
        lows = (1 << np.arange(least.bit_length(), greatest.bit_length() + 2)) >> 1
    counts = np.bincount(np.searchsorted(lows, values, "right") - 1, minlength=len(lows) - 1)
    labels = [
        f"{low:,}" if high == low else f"{low:,}–{high:,}"
        for low, high in zip(lows[:-1], lows[1:] - 1, strict=True)
    ]
    words = [
        f"{count:,}" if count and len(labels) <= _MOST_LABELLED_BARS else "" for count in counts
    ]
    hover = f"{x_title}: %{{x}}<br>{y_title}: %{{y:,}}<extra></extra>"
    part = bars(labels, counts.tolist(), BLUE, text=words, hovertemplate=hover)
    x = axis(x_title, type="category", automargin=True)
    y = axis(y_title, automargin=True, zeroline=True, dtick=1 if counts.max() < 6 else None)
    return plot([part], x, y, _HISTOGRAM_HEIGHT, bargap=0.15)
