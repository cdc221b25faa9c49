"""Covers and labels drawn on the graph, and the pictures of the reduction."""

from dataclasses import replace
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.instance import degrees as degrees_of
from boolflow.drawing.network import Group, draw_network
from boolflow.drawing.style import BLUE, GREY, ORANGE, VERMILION, VIOLET, framed, look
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
_REACHED = Group("Reached from s", VIOLET, "hexagon")
_CUT_ARC = Group("Cut arc", VERMILION, dash="dash", width=2.6)


def add_picture(figure: go.Figure, number: int, span: tuple[float, float], title: str) -> Any:
    """Make a titled pair of axes over part of the width, and return their names."""
    x, y = (f"{axis}{number if number > 1 else ''}" for axis in "xy")
    figure.update_layout(
        {f"xaxis{x[1:]}": {"domain": span, "anchor": y}, f"yaxis{y[1:]}": {"anchor": x}}
    )
    place = {"xref": "paper", "yref": "paper", "x": sum(span) / 2, "y": 1}
    figure.add_annotation(text=title, showarrow=False, xanchor="center", yanchor="bottom", **place)
    return x, y


def legend_below(figure: go.Figure) -> go.Figure:
    return figure.update_layout(legend={"y": 0, "yanchor": "top"}, margin={"t": 24})


def has_weights(graph: Graph) -> bool:
    return bool((graph.weights.units != graph.weights.scale).any())


def _without_repeats(graph: Graph) -> Graph:
    pairs = np.unique(np.sort(np.column_stack((graph.tails, graph.heads))), axis=0)
    return Graph.from_arrays(graph.n, *pairs.T, undirected=True, names=graph.names)


def _draw(
    figure: go.Figure,
    graph: Graph,
    groups: list[Group],
    axes: tuple[str, str],
    *,
    upright: bool = False,
    weights: bool = True,
) -> None:
    places = roomy_positions(graph)
    if upright:
        places = places[:, ::-1] * (0.9, -1) + (0.05, 1)
    weighted = weights and has_weights(graph)
    draw_network(
        figure,
        _without_repeats(graph),
        vertex_groups=groups,
        vertex_notes=[text.number(graph.weights[v]) for v in range(graph.n)] if weighted else None,
        places=places,
        axes=axes,
    )


def draw_cover(
    figure: go.Figure, result: CoverResult, axes: tuple[str, str], legend: bool, **options: bool
) -> None:
    colour = look(METHODS, result.method).colour
    taken = Group("In the cover" if legend else "", colour, "square")
    free = Group("Left out" if legend else "")
    groups = [taken if chosen else free for chosen in result.details.chosen]
    _draw(figure, result.details.graph, groups, axes, **options)


def side_by_side(outcome: CoverOutcome) -> go.Figure:
    figure, count = framed(), len(outcome.results)
    for place, (name, result) in enumerate(outcome.results.items()):
        title = f"{METHODS[name].label}: <b>{text.number(result.weight)}</b>"
        span = ((place + 0.04) / count, (place + 0.96) / count)
        axes = add_picture(figure, place + 1, span, title)
        draw_cover(figure, result, axes, legend=False, upright=count > 2)
    return figure


def _labels(outcome: CoverOutcome) -> NDArray[np.int8]:
    labels = Standing.of(outcome).bounded.details.labels
    assert labels is not None
    return labels


def labelled_graph(outcome: CoverOutcome) -> go.Figure:
    figure = framed()
    _draw(figure, outcome.instance, [LABELS[label] for label in _labels(outcome)], ("x", "y"))
    return figure


def reduction_pictures(outcome: CoverOutcome) -> go.Figure:
    """Graph → bipartite double → network and cut → labels and cover."""
    graph, figure = outcome.instance, framed()
    details = Standing.of(outcome).bounded.details
    assert details.reduction is not None and details.reduction.source_side is not None
    reached, labels = details.reduction.source_side, _labels(outcome)
    network, k = named_network(graph), len(details.simple.linked)
    # The rows leave no room for a name beside its vertex, so long ones are cut short.
    letters = [vertex_letters(graph, vertex, 2) for vertex in details.simple.linked.tolist()]
    names = tuple(each + copy for copy in "₁₂" for each in letters)
    network = replace(network, names=(*names, "s", "t"))
    rows = np.tile(np.linspace(1, 0, k), 2)

    axes = add_picture(figure, 1, (0, 0.22), "1. The graph")
    _draw(figure, graph, [Group()] * graph.n, axes, upright=True)

    middle = network.infinite
    double = Graph.from_arrays(2 * k, network.tails[middle], network.heads[middle], names=names)
    axes = add_picture(figure, 2, (0.24, 0.4), "2. Its bipartite double")
    places = np.column_stack((np.repeat([0.15, 0.85], k), rows))
    groups = [Group()] * (2 * k)
    draw_network(figure, double, vertex_groups=groups, places=places, arrows=False, axes=axes)

    cut = reached[network.tails] & ~reached[network.heads]
    capacity = text.number(details.simple.value(details.reduction.flow))
    axes = add_picture(figure, 3, (0.42, 0.76), f"3. A minimum cut: <b>{capacity}</b>")
    draw_network(
        figure,
        network,
        vertex_groups=[_REACHED if inside else Group() for inside in reached],
        edge_groups=[_CUT_ARC if crosses else Group(width=1) for crosses in cut],
        places=np.column_stack((np.repeat([0.37, 0.63, 0, 1], [k, k, 1, 1]), [*rows, 0.5, 0.5])),
        arrows=False,
        axes=axes,
    )

    weight = text.number(details.simple.value(details.simple.weigh(labels > 0)))
    axes = add_picture(figure, 4, (0.78, 1), f"4. Labels → cover: <b>{weight}</b>")
    _draw(figure, graph, [LABELS[label] for label in labels], axes, upright=True)
    return legend_below(figure)


def add_labels_by_degree(figure: go.Figure, outcome: CoverOutcome, axes: tuple[str, str]) -> None:
    """For a graph too large to draw. Degrees are grouped as 0, 1, 2, 3–4, 5–8 and so on."""
    # Of the graph as given: the methods' own has lost the edges at each vertex with a loop.
    degrees = degrees_of(outcome.instance)
    tops = np.array([0, *(2**power for power in range(int(degrees.max()).bit_length() + 1))])
    cells = np.searchsorted(tops, degrees) * 3 + _labels(outcome)
    counts = np.bincount(cells, minlength=3 * len(tops)).reshape(-1, 3)
    used = np.flatnonzero(counts.any(axis=1))
    bands = [f"{tops[i]}" if i < 3 else f"{tops[i - 1] + 1:,}–{tops[i]:,}" for i in used]
    for group, pattern, column in zip(LABELS, ("", "/", "."), counts[used].T, strict=True):
        figure.add_bar(
            x=bands,
            y=column / counts[used].sum(axis=1),
            customdata=column,
            marker={"color": group.colour, "pattern": {"shape": pattern, "fillmode": "overlay"}},
            name=group.label,
            hovertemplate="degree %{x}: %{customdata:,} vertices",
            xaxis=axes[0],
            yaxis=axes[1],
        )
    figure.update_layout(
        {
            "barmode": "stack",
            "legend": {"traceorder": "normal"},
            f"xaxis{axes[0][1:]}": {"title": "Degree", "type": "category"},
            f"yaxis{axes[1][1:]}": {"title": "Share of vertices", "tickformat": ".0%"},
        }
    )
