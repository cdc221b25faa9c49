"""Covers and labels drawn on the graph, and the pictures of the reduction."""

from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.instance import degrees as degrees_of
from boolflow.drawing.network import Group, network
from boolflow.drawing.sketch import Parts, axes, axis, bars, hatched, layout, panel, plot
from boolflow.drawing.style import BLUE, GREY, ORANGE, VERMILION, VIOLET, look
from boolflow.topics.cover.figures.places import roomy_positions
from boolflow.topics.cover.figures.standing import CoverOutcome, Standing
from boolflow.words import text
from boolflow.words.names import vertex_letters
from core.cover import METHODS, CoverResult
from core.cover.reduction import named_network
from core.graph import Graph

LABELS = (
    Group("Label 0: left out", GREY),
    Group("Label 1: one half", ORANGE, "diamond"),
    Group("Label 2: taken", BLUE, "square"),
)
LEGEND_BELOW = layout(legend={"y": 0, "yanchor": "top"}, margin={"t": 24})
_REACHED = Group("Reached from s", VIOLET, "hexagon")
_CUT_ARC = Group("Cut arc", VERMILION, dash="dash", width=2.6)


def has_weights(graph: Graph) -> bool:
    return bool((graph.weights.units != graph.weights.scale).any())


def _without_repeats(graph: Graph) -> Graph:
    pairs = np.unique(np.sort(np.column_stack((graph.tails, graph.heads))), axis=0)
    return Graph.from_arrays(graph.n, *pairs.T, undirected=True, names=graph.names)


def _graph(
    graph: Graph, groups: list[Group], *, upright: bool = False, weights: bool = True
) -> Parts:
    places = roomy_positions(graph)
    if upright:
        places = places[:, ::-1] * (0.9, -1) + (0.05, 1)
    weighted = weights and has_weights(graph)
    notes = [text.number(graph.weights[v]) for v in range(graph.n)] if weighted else None
    return network(_without_repeats(graph), groups, vertex_notes=notes, places=places)


def cover(result: CoverResult, legend: bool = False, **options: bool) -> Parts:
    taken = Group("In the cover" if legend else "", look(METHODS, result.method).colour, "square")
    free = Group("Left out" if legend else "")
    groups = [taken if chosen else free for chosen in result.details.chosen]
    return _graph(result.details.graph, groups, **options)


def side_by_side(outcome: CoverOutcome) -> go.Figure:
    panels, count = [], len(outcome.results)
    for place, (name, result) in enumerate(outcome.results.items()):
        title = f"{METHODS[name].label}: <b>{text.number(result.weight)}</b>"
        span = ((place + 0.04) / count, (place + 0.96) / count)
        panels.append(panel(place + 1, span, cover(result, upright=count > 2), title))
    return plot(panels)


def _labels(outcome: CoverOutcome) -> NDArray[np.int8]:
    labels = Standing.of(outcome).bounded.details.labels
    assert labels is not None
    return labels


def labelled_graph(outcome: CoverOutcome) -> go.Figure:
    return plot(_graph(outcome.instance, [LABELS[label] for label in _labels(outcome)]))


def reduction_pictures(outcome: CoverOutcome) -> go.Figure:
    """Draw the graph, its bipartite double, the network with its cut, and the labels."""
    graph, details = outcome.instance, Standing.of(outcome).bounded.details
    assert details.reduction is not None and details.reduction.source_side is not None
    reached, labels = details.reduction.source_side, _labels(outcome)
    # The rows leave no room for a name beside its vertex, so long ones are cut short.
    letters = [vertex_letters(graph, vertex, 2) for vertex in details.simple.linked.tolist()]
    names, k = tuple(each + copy for copy in "₁₂" for each in letters), len(letters)
    arcs = replace(named_network(graph), names=(*names, "s", "t"))
    rows = np.tile(np.linspace(1, 0, k), 2)

    double = Graph.from_arrays(
        2 * k, arcs.tails[arcs.infinite], arcs.heads[arcs.infinite], names=names
    )
    places = np.column_stack((np.repeat([0.15, 0.85], k), rows))
    doubled = network(double, [Group()] * (2 * k), places=places, arrows=False)

    sides = [_REACHED if inside else Group() for inside in reached]
    crossing = reached[arcs.tails] & ~reached[arcs.heads]
    edges = [_CUT_ARC if crosses else Group(width=1) for crosses in crossing]
    places = np.column_stack((np.repeat([0.37, 0.63, 0, 1], [k, k, 1, 1]), [*rows, 0.5, 0.5]))
    cut = network(arcs, sides, edges, places=places, arrows=False)

    labelled = _graph(graph, [LABELS[label] for label in labels], upright=True)
    capacity = text.number(details.simple.value(details.reduction.flow))
    weight = text.number(details.simple.value(details.simple.weigh(labels > 0)))
    panels = [
        panel(1, (0, 0.22), _graph(graph, [Group()] * graph.n, upright=True), "1. The graph"),
        panel(2, (0.24, 0.4), doubled, "2. Its bipartite double"),
        panel(3, (0.42, 0.76), cut, f"3. A minimum cut: <b>{capacity}</b>"),
        panel(4, (0.78, 1), labelled, f"4. Labels → cover: <b>{weight}</b>"),
    ]
    return plot([panels, LEGEND_BELOW])


def labels_by_degree(outcome: CoverOutcome) -> Parts:
    """Draw each label's share of the vertices of degree 0, 1, 2, 3–4, 5–8 and so on."""
    # This is the graph as given. The methods' own has lost the edges at each vertex with a loop.
    degrees = degrees_of(outcome.instance)
    tops = np.array([0, *(2**power for power in range(int(degrees.max()).bit_length() + 1))])
    cells = np.searchsorted(tops, degrees) * 3 + _labels(outcome)
    counts = np.bincount(cells, minlength=3 * len(tops)).reshape(-1, 3)
    used = np.flatnonzero(counts.any(axis=1))
    names = [f"{tops[i]}" if i < 3 else f"{tops[i - 1] + 1:,}–{tops[i]:,}" for i in used]
    hover = "degree %{x}: %{customdata:,} vertices"
    for group, pattern, column in zip(LABELS, ("", "/", "."), counts[used].T, strict=True):
        style = {"customdata": column, "marker": hatched(pattern), "hovertemplate": hover}
        yield bars(names, column / counts[used].sum(axis=1), group.colour, group.label, **style)
    yield axes(
        axis("Degree", type="category"), axis("Share of vertices", tickformat=".0%", zeroline=True)
    )
    yield layout(barmode="stack", legend={"traceorder": "normal"})
