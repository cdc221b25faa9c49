"""The pictures of the cover lesson."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.network import Group, network
from boolflow.drawing.sketch import (
    HEIGHT,
    Part,
    across,
    axes,
    axis,
    bars,
    dots,
    hidden,
    line,
    note,
    panel,
    paths,
    plot,
    sketch,
    ticks,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, SKY, VERMILION, VIOLET, faded
from boolflow.topics.cover.figures.drawings import LABELS
from boolflow.topics.cover.figures.places import roomy_positions
from boolflow.words import text
from boolflow.words.names import vertex_letters, vertex_name
from core.cover.proof import Labels, Proof, source_side
from core.exact import Exact
from core.graph import Graph

_TAKEN, _FREE = Group("In the cover", BLUE, "square"), Group("Left out")
_OPEN = Group("Not covered", VERMILION, dash="dash", width=3)
_CHOSEN_EDGE = Group("", VERMILION, width=4)
_LABELS = [
    Group(f"Label {label}", group.colour, group.symbol) for label, group in enumerate(LABELS)
]
_ROW = 38


def _weights(graph: Graph) -> list[str]:
    return [text.number(graph.weights[vertex], 3) for vertex in range(graph.n)]


def cover(proof: Proof, chosen: Collection[int], around: bool = False) -> go.Figure:
    """Draw the chosen vertices and the edges they miss. `around` puts vertex 0 in the middle."""
    graph = proof.graph
    vertices = [_TAKEN if vertex in chosen else _FREE for vertex in range(graph.n)]
    edges = [_OPEN if is_open else Group() for is_open in proof.uncovered(chosen)]
    places = np.vstack(([0.5, 0.5], _ring(graph.n - 1))) if around else roomy_positions(graph)
    parts = network(graph, vertices, edges, vertex_notes=_weights(graph), places=places)
    return plot(parts, height=HEIGHT)


def _ring(count: int) -> np.ndarray:
    turns = 2 * np.pi * (np.arange(count) + 0.5) / count
    return 0.5 + np.column_stack((0.36 * np.sin(turns), 0.5 * np.cos(turns)))


def _copies(proof: Proof) -> list[str]:
    names = [vertex_letters(proof.graph, vertex, 2) for vertex in range(proof.graph.n)]
    return [text.plotly(name) + copy for copy in "₁₂" for name in names]


def _rows_height(proof: Proof) -> int:
    return max(HEIGHT, _ROW * proof.graph.n + 60)


def _joins(edges: Sequence[tuple[int, int]], colour: str, **rest: Any) -> Part:
    """Draw both arcs of each edge, from column 1 to column 2. Vertex v is in row v."""
    arcs = (arc for u, v in edges for arc in (((1, u), (2, v)), ((1, v), (2, u))))
    return paths(arcs, colour, **rest)


def _discs(places: Sequence[tuple[float, float, str]], colour: str, **rest: Any) -> Part:
    x, y, names = ([place[column] for place in places] for column in range(3))
    font = {"color": "#ffffff", "size": 13, "weight": 600}
    return dots(x, y, colour, size=29, text=names, textfont=font, **rest)


def double(proof: Proof, edge: int) -> go.Figure:
    graph, n, ends = proof.graph, proof.graph.n, proof.edges[edge]
    places = [(1 + copy // n, copy % n, name) for copy, name in enumerate(_copies(proof))]
    doubled = [
        _joins(proof.edges, faded(GREY, 0.6), width=1.3),
        _joins([ends], VERMILION, width=4),
        _discs([place for place in places if place[1] not in ends], GREY),
        _discs([place for place in places if place[1] in ends], VERMILION),
        axes(hidden(0.8, 2.2), hidden(n - 0.5, -0.5)),
    ]
    vertices = [Group(colour=VERMILION) if v in ends else Group() for v in range(n)]
    edges = [_CHOSEN_EDGE if each == ends else Group() for each in proof.edges]
    given = network(graph, vertices, edges, places=roomy_positions(graph))
    parts = [
        panel(2, (0.6, 1), doubled, "Its bipartite double"),
        panel(1, (0, 0.54), given, "The graph"),
    ]
    return sketch(parts, height=_rows_height(proof), margin={"t": 26})


def labelling(proof: Proof, labels: Labels) -> go.Figure:
    graph, vertices = proof.graph, [_LABELS[label] for label in labels]
    notes = [f"{label} × {weight}" for label, weight in zip(labels, _weights(graph), strict=True)]
    sums = [str(labels[u] + labels[v]) for u, v in proof.edges]
    parts = network(
        graph, vertices, vertex_notes=notes, edge_labels=sums, places=roomy_positions(graph)
    )
    return plot(parts, height=HEIGHT)


def cut(proof: Proof, labels: Labels) -> go.Figure:
    """Draw the network from left to right, with a row for each vertex and its label at the end."""
    n, side, weights = proof.graph.n, source_side(labels), _weights(proof.graph)
    middle = (n - 1) / 2
    copies = ((1 + copy // n, copy % n, name) for copy, name in enumerate(_copies(proof)))
    places = [*copies, (0, middle, "s"), (3, middle, "t")]
    parts = [
        _joins(proof.edges, SKY, name="Capacity ∞", width=1.3),
        note(3.42, -0.75, "Label", size=12),
    ]
    arcs: dict[bool, list[Sequence[tuple[float, float]]]] = {False: [], True: []}
    for v in range(n):
        for is_cut, end, bend, copy in ((not side[v], 0, 0.55, 1), (side[n + v], 3, 2.45, 2)):
            arcs[is_cut].append([(end, middle), (bend, v), (copy, v)])
            words = f"<b>{weights[v]}</b>" if is_cut else weights[v]
            colour = VERMILION if is_cut else GREY
            parts.append(note(0.65 * bend + 0.35 * copy, v, words, colour, yanchor="bottom"))
        parts.append(note(3.42, v, f"<b>{labels[v]}</b>", _LABELS[labels[v]].colour, size=15))
    inside = [place for place, is_in in zip(places, side, strict=True) if is_in]
    parts += [
        paths(arcs[False], faded(GREY, 0.6), width=1.3),
        paths(arcs[True], VERMILION, "Cut arc", width=3),
        _discs(inside, VIOLET, symbol="square", name="With s"),
        _discs([place for place in places if place not in inside], GREY, name="With t"),
    ]
    return sketch(parts, hidden(-0.2, 3.6), hidden(n - 0.5, -1), _rows_height(proof) + 20)


def payments(proof: Proof) -> go.Figure:
    """Draw what the labelling pays for each vertex, beside what the cover pays."""
    graph, vertices = proof.graph, range(proof.graph.n)
    paid = [proof.labels[v] * graph.weights[v] for v in vertices]
    used = [(proof.labels[v] > 0) * graph.weights[v] for v in vertices]
    most = max(paid) or 1
    parts = [
        bars(vertices, _shares(row, most), colour, name, text=_short(row), hoverinfo="skip")
        for row, colour, name in ((paid, ORANGE, "Labelling"), (used, BLUE, "Cover"))
    ]
    names = [text.plotly(vertex_name(graph, v, 6)) for v in vertices]
    under = [f"{name}<br>{label}" for name, label in zip(names, proof.labels, strict=True)]
    return sketch(parts, axis("Vertex and its label", **ticks(under)), hidden(0, 1.12))


def _shares(values: Sequence[Exact], whole: Exact) -> list[float]:
    return [float(Fraction(value) / whole) for value in values]


def _short(values: Sequence[Exact]) -> list[str]:
    return [text.number(value, 3) for value in values]


def chain(proof: Proof) -> go.Figure:
    capacity, optimum = proof.double_weight(proof.labels), proof.weight(proof.best)
    rows = {
        "½ cut": (Fraction(capacity, 2), faded(ORANGE, 0.5)),
        "Optimum": (optimum, GREEN),
        "Our cover": (proof.weight(proof.cover), BLUE),
        "Cut": (capacity, ORANGE),
        "2 × optimum": (2 * optimum, faded(GREEN, 0.5)),
    }
    values, colours = zip(*rows.values(), strict=True)
    words = list(map(text.number, values))
    part = bars(_shares(values, 2 * optimum or 1), rows, colours, orientation="h", text=words)
    return sketch([part], hidden(0, 1.15), {"autorange": "reversed"}, 250)


def complete(proof: Proof, greatest: int) -> go.Figure:
    n, sizes = proof.graph.n, range(3, greatest + 1)
    ratio = proof.weight(proof.best) / (proof.double_weight(proof.labels) / 2)
    ratios = [
        line(sizes, [2 - 2 / size for size in sizes], GREEN),
        dots([n], [float(ratio)], GREEN, size=13),
        across("y", 2),
        axes(axis("n", 2.5, greatest + 0.5), axis("", 1, 2.12)),
    ]
    vertices = [Group("", BLUE, "square") if v in proof.best else Group() for v in range(n)]
    edges = [Group(colour=faded(GREY, 0.6), width=1)] * len(proof.edges)
    graph = network(proof.graph, vertices, edges, places=(_ring(n) - 0.5) * (1.38, 0.9) + 0.5)
    parts = [
        panel(1, (0.62, 1), ratios, "Optimum ÷ ½ cut"),
        panel(2, (0, 0.5), graph, f"A lightest cover of K<sub>{n}</sub>"),
    ]
    return sketch(parts, margin={"t": 26})
