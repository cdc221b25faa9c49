"""The picture and the caption of each step of the lesson on vertex cover."""

from collections.abc import Collection, Iterable, Sequence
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
from boolflow.slides.lesson import Basis, Control, Given, Picture, choice, picks, slider
from boolflow.topics.cover.figures.drawings import LABELS
from boolflow.topics.cover.figures.places import roomy_positions
from boolflow.words import text
from boolflow.words.names import vertex_letters, vertex_name
from boolflow.words.text import number
from core.cover.proof import Labels, Proof, complete_graph, source_side, star
from core.exact import Exact
from core.graph import Graph

_MOST_VERTICES, _MOST_EDGES = 10, 28
_LEAVES = 7
_TAKEN, _FREE = Group("In the cover", BLUE, "square"), Group("Left out")
_OPEN = Group("Not covered", VERMILION, dash="dash", width=3)
_CHOSEN_EDGE = Group("", VERMILION, width=4)
_LABELS = [
    Group(f"Label {label}", group.colour, group.symbol) for label, group in enumerate(LABELS)
]
_ROW = 38
_LARGEST_COMPLETE = 12


def _prepare(given: Given) -> Proof | None:
    graph = given.instance
    is_small = graph.n <= _MOST_VERTICES and 0 < len(graph.tails) <= _MOST_EDGES
    return Proof.of(graph) if is_small and (graph.tails != graph.heads).all() else None


SMALL = Basis(
    _prepare,
    "vertex a 2\nvertex b 3\nvertex c 2\nvertex d 1\nvertex e 4\nvertex f 2\n"
    "a - b\nb - c\nc - a\nc - d\nd - e\nd - f\n",
    f"it has at most {_MOST_VERTICES} vertices, 1 to {_MOST_EDGES} edges and no loop",
)


def _name(proof: Proof, vertex: int) -> str:
    return vertex_name(proof.graph, vertex, 12)


def _short(values: Iterable[Exact]) -> list[str]:
    return [number(value, 3) for value in values]


def _weights(graph: Graph) -> list[str]:
    return _short(graph.weights[vertex] for vertex in range(graph.n))


def _ring(count: int) -> np.ndarray:
    turns = 2 * np.pi * (np.arange(count) + 0.5) / count
    return 0.5 + np.column_stack((0.36 * np.sin(turns), 0.5 * np.cos(turns)))


def _cover(proof: Proof, chosen: Collection[int], around: bool = False) -> go.Figure:
    """Draw the chosen vertices and the edges they miss. `around` puts vertex 0 in the middle."""
    graph = proof.graph
    vertices = [_TAKEN if vertex in chosen else _FREE for vertex in range(graph.n)]
    edges = [_OPEN if is_open else Group() for is_open in proof.uncovered(chosen)]
    places = np.vstack(([0.5, 0.5], _ring(graph.n - 1))) if around else roomy_positions(graph)
    parts = network(graph, vertices, edges, vertex_notes=_weights(graph), places=places)
    return plot(parts, height=HEIGHT)


def vertex_picks(proof: Proof) -> list[Control]:
    names = {v: text.markdown(_name(proof, v)) for v in range(proof.graph.n)}
    return [picks("Choose vertices until every edge is covered", names, proof.best[:1])]


def your_cover(proof: Proof, chosen: list[int]) -> Picture:
    weight, least = proof.weight(chosen), proof.weight(proof.best)
    if left := sum(proof.uncovered(chosen)):
        verdict = f"and leaves **{text.counted(left, 'edge')}** uncovered."
    elif weight == least:
        verdict = "and is a cover. **None is lighter.**"
    else:
        verdict = f"and is a cover. The lightest weighs **{number(least)}**: can you find it?"
    return Picture(_cover(proof, chosen), f"Your choice weighs {number(weight)} {verdict}")


def _copies(proof: Proof) -> list[tuple[float, float, str]]:
    """Return the column, the row and the name of each copy of a vertex."""
    names = [text.plotly(vertex_letters(proof.graph, v, 2)) for v in range(proof.graph.n)]
    return [(x, v, name + "₁₂"[x - 1]) for x in (1, 2) for v, name in enumerate(names)]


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


def edge_slider(proof: Proof) -> list[Control]:
    def words(edge: int) -> str:
        return text.markdown(" – ".join(_name(proof, end) for end in proof.edges[edge]))

    return [slider("Follow one edge", range(len(proof.edges)), 0, words)]


def double(proof: Proof, edge: int) -> Picture:
    graph, n, ends = proof.graph, proof.graph.n, proof.edges[edge]
    places = _copies(proof)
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
    return Picture(
        sketch(parts, height=_rows_height(proof), margin={"t": 26}),
        f"Each edge appears twice, so {len(proof.edges)} become {2 * len(proof.edges)}. "
        "All of them join the left column to the right.",
    )


def _shares(values: Sequence[Exact], whole: Exact) -> list[float]:
    return [float(Fraction(value) / whole) for value in values]


def chain(proof: Proof) -> Picture:
    capacity, optimum = proof.double_weight(proof.labels), proof.weight(proof.best)
    ours = proof.weight(proof.cover)
    times = number(Fraction(ours) / optimum, 3) if optimum else "1"
    rows = {
        "½ cut": (Fraction(capacity, 2), faded(ORANGE, 0.5)),
        "Optimum": (optimum, GREEN),
        "Our cover": (ours, BLUE),
        "Cut": (capacity, ORANGE),
        "2 × optimum": (2 * optimum, faded(GREEN, 0.5)),
    }
    values, colours = zip(*rows.values(), strict=True)
    words = list(map(number, values))
    part = bars(_shares(values, 2 * optimum or 1), rows, colours, orientation="h", text=words)
    return Picture(
        sketch([part], hidden(0, 1.15), {"autorange": "reversed"}, 250),
        f"No bar is longer than the next. Here our cover weighs **{times} times** the optimum, "
        "which was found by trying every set of vertices.",
    )


def which_labels(start: int) -> list[Control]:
    return [choice("Labelling", "Optimal cover × 2", "All 1s", "The lightest", start=start)]


def _labels(proof: Proof, which: int) -> Labels:
    return (proof.doubled(proof.best), [1] * proof.graph.n, proof.labels)[which]


def labelling(proof: Proof, which: int) -> Picture:
    labels = _labels(proof, which)
    graph, vertices = proof.graph, [_LABELS[label] for label in labels]
    notes = [f"{label} × {weight}" for label, weight in zip(labels, _weights(graph), strict=True)]
    sums = [str(labels[u] + labels[v]) for u, v in proof.edges]
    parts = network(
        graph, vertices, vertex_notes=notes, edge_labels=sums, places=roomy_positions(graph)
    )
    return Picture(
        plot(parts, height=HEIGHT),
        "Under each vertex is label × weight, and on each edge the sum of its labels. This "
        f"labelling weighs **{number(proof.double_weight(labels))}**. Twice the optimum is "
        f"{number(2 * proof.weight(proof.best))}.",
    )


def cut(proof: Proof, which: int) -> Picture:
    """Draw the network from left to right, with a row for each vertex and its label at the end."""
    labels = _labels(proof, which)
    n, side, weights = proof.graph.n, source_side(labels), _weights(proof.graph)
    middle = (n - 1) / 2
    places = [*_copies(proof), (0, middle, "s"), (3, middle, "t")]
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
    return Picture(
        sketch(parts, hidden(-0.2, 3.6), hidden(n - 0.5, -1), _rows_height(proof) + 20),
        f"Arcs run from left to right. The cut arcs add up to "
        f"**{number(proof.double_weight(labels))}**, the weight of this labelling.",
    )


def payments(proof: Proof) -> Picture:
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
    return Picture(
        sketch(parts, axis("Vertex and its label", **ticks(under)), hidden(0, 1.12)),
        "What each vertex adds to the two weights. In all, the cover weighs "
        f"**{number(proof.weight(proof.cover))}** and the lightest labelling "
        f"**{number(proof.double_weight(proof.labels))}**.",
    )


def complete(_: object, n: int) -> Picture:
    proof = Proof.of(complete_graph(n))
    half_cut, optimum = Fraction(proof.double_weight(proof.labels), 2), proof.weight(proof.best)
    sizes, ratio = range(3, _LARGEST_COMPLETE + 1), optimum / half_cut
    ratios = [
        line(sizes, [2 - 2 / size for size in sizes], GREEN),
        dots([n], [float(ratio)], GREEN, size=13),
        across("y", 2),
        axes(axis("n", 2.5, _LARGEST_COMPLETE + 0.5), axis("", 1, 2.12)),
    ]
    vertices = [Group("", BLUE, "square") if v in proof.best else Group() for v in range(n)]
    edges = [Group(colour=faded(GREY, 0.6), width=1)] * len(proof.edges)
    graph = network(proof.graph, vertices, edges, places=(_ring(n) - 0.5) * (1.38, 0.9) + 0.5)
    parts = [
        panel(1, (0.62, 1), ratios, "Optimum ÷ ½ cut"),
        panel(2, (0, 0.5), graph, f"A lightest cover of K<sub>{n}</sub>"),
    ]
    return Picture(
        sketch(parts, margin={"t": 26}),
        f"Half the minimum cut is {number(half_cut)}, but the lightest cover weighs {optimum}: "
        f"**{number(ratio, 3)} times** as much.",
    )


def heavy_centre(_: object, centre: int) -> Picture:
    proof = Proof.of(star(_LEAVES, centre))
    return Picture(
        _cover(proof, proof.cover, around=True),
        f"The cut takes **{text.counted(len(proof.cover), 'vertex', 'vertices')}**, of weight "
        f"{proof.weight(proof.cover)}. The optimum is {proof.weight(proof.best)}, and the smallest "
        "cover is always the centre alone.",
    )
