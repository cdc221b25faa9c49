"""Drawing a small graph: curved edges, arrowheads and named vertices, in groups with a legend."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.curves import SHARES, clear_bends, label_shares, point_on
from boolflow.drawing.layout import positions
from boolflow.drawing.sketch import Part, axes, dots, hidden, line, note, plot
from boolflow.drawing.style import BLUE, GREY, INK, PAPER, PLOT_HEIGHT
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.graph import Graph

# Curves and arrowheads are worked out for a plot of about this shape, and pixels to a unit.
_ASPECT = np.array([1.8, 1.0])
_PIXELS = 270
_MARGINS = np.array([(0.12, 0.13), (0.12, 0.09)])
_MOST_NAMED = 60
_MOST_LABELLED_EDGES = 40
_UNSEEN = {"opacity": 0}


@dataclass(frozen=True)
class Group:
    """A group says how some vertices or edges look. Its label, if any, goes in the legend."""

    label: str = ""
    colour: str = GREY
    symbol: str = "circle"
    dash: str = "solid"
    width: float = 1.4


def network_figure(graph: Graph, height: int = PLOT_HEIGHT, **options: Any) -> go.Figure:
    return plot(network(graph, **options), height=height)


def network(
    graph: Graph,
    vertex_groups: Sequence[Group] | None = None,
    edge_groups: Sequence[Group] | None = None,
    *,
    vertex_notes: Sequence[str] | None = None,
    edge_labels: Sequence[str] | None = None,
    edge_hovers: Sequence[str] | None = None,
    places: NDArray[np.float64] | None = None,
    arrows: bool = True,
) -> Iterator[Part]:
    """Yield the parts of a drawable graph. Each sequence has an entry a vertex or an edge.

    Notes and labels are plain text. They are written out on a small graph, and on hover always,
    unless `edge_hovers` has longer texts for that.
    """
    places = (positions(graph) if places is None else places) * _ASPECT
    curves = edge_curves(graph, places)
    directed = ~graph.undirected & arrows
    for group, members in _members(edge_groups or [Group()] * len(curves)).items():
        style: Part = {"dash": group.dash, "width": group.width, "hoverinfo": "skip"}
        yield line(*_with_gaps(curves[members]), group.colour, group.label, **style)
        if pointed := [edge for edge in members if directed[edge]]:
            yield _arrowheads(curves[pointed], group, graph.n)
    if edge_labels is not None:
        spots = _label_spots(graph, places, curves)
        yield from _edge_labels(graph, spots, edge_labels, edge_hovers or edge_labels)
    for group, members in _members(vertex_groups or [Group(colour=BLUE)] * graph.n).items():
        yield _discs(graph, places, members, group, vertex_notes)
    if graph.n <= _MOST_NAMED:
        yield from _vertex_words(graph, places, vertex_notes)
    everything = np.concatenate([places, curves.reshape(-1, 2), [(0, 0), _ASPECT]])
    low, high = everything.min(axis=0) - _MARGINS[0], everything.max(axis=0) + _MARGINS[1]
    if graph.kind == "flow" and graph.n > 20:
        low[0], high[0] = low[0] - 0.1, high[0] + 0.05
    yield axes(hidden(low[0], high[0]), hidden(low[1], high[1]))


def _with_gaps(curves: NDArray[np.float64]) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """Return the x and y of all the curves end to end, with a gap after each."""
    gaps = np.full((len(curves), 1, 2), np.nan)
    x, y = np.concatenate([curves, gaps], axis=1).reshape(-1, 2).astype(np.float32).T
    return x, y


def twin_bends(graph: Graph, apart: float) -> NDArray[np.float64]:
    """Return bends that fan out the edges with the same ends. Loops get ever larger ones."""
    ends = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    twins = Counter(frozenset(pair) for pair in ends)
    drawn: Counter[frozenset[int]] = Counter()
    bends = []
    for tail, head in ends:
        pair = frozenset((tail, head))
        rank = drawn[pair] - (twins[pair] - 1) / 2 * (tail != head)
        bends.append(apart * (rank if tail <= head else -rank))
        drawn[pair] += 1
    return np.array(bends, np.float64)


def edge_curves(graph: Graph, places: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return points along each edge. It bends if it has a twin or would pass through a vertex."""
    centres = places @ (1, 1j)
    bends = clear_bends(centres, graph.tails, graph.heads, twin_bends(graph, 0.1), _gap(graph))
    starts, ends = centres[graph.tails, None], centres[graph.heads, None]
    loops = starts + (0.06 + bends[:, None] / 5) * 1j * (1 - np.exp(2j * np.pi * SHARES))
    is_loop = (graph.tails == graph.heads)[:, None]
    curves = np.where(is_loop, loops, point_on(starts, ends, bends[:, None], SHARES))
    return np.dstack([curves.real, curves.imag])


def _gap(graph: Graph) -> float:
    """Return how far an edge keeps from a vertex's centre, in the plot's units."""
    return (_vertex_size(graph.n) / 2 + 6) / _PIXELS


def _members(groups: Sequence[Group]) -> dict[Group, list[int]]:
    members: dict[Group, list[int]] = {}
    for index, group in enumerate(groups):
        members.setdefault(group, []).append(index)
    return members


def _arrowheads(curves: NDArray[np.float64], group: Group, n: int) -> Part:
    """Draw each head as the second of two points, which Plotly turns away from the first."""
    sizes = [0, (11 if n <= 30 else 7) + group.width, 0] * len(curves)
    turned = {"angleref": "previous", "standoff": _vertex_size(n) / 2 + 1}
    x, y = _with_gaps(curves[:, [-3, -1]])
    return dots(x, y, group.colour, symbol="arrow", size=sizes, marker=turned)


def _edge_labels(
    graph: Graph, spots: NDArray[np.float64], labels: Sequence[str], hovers: Sequence[str]
) -> Iterator[Part]:
    hover = [
        text.plotly(f"{graph.name(tail)} {'–' if both else '→'} {graph.name(head)}: {label}")
        for tail, head, both, label in zip(
            graph.tails, graph.heads, graph.undirected, hovers, strict=True
        )
    ]
    yield dots(spots[:, 0], spots[:, 1], GREY, size=14, marker=_UNSEEN, hovertext=hover)
    for (x, y), label in zip(spots, labels, strict=True):
        if label and len(labels) <= _MOST_LABELLED_EDGES:
            # A tag in the page's own colour hides the line behind it.
            yield note(x, y, text.plotly(text.shortened(label, 15)), INK, size=12, bgcolor=PAPER)


def _label_spots(
    graph: Graph, places: NDArray[np.float64], curves: NDArray[np.float64]
) -> NDArray[np.float64]:
    shares = np.full(len(curves), 0.5)
    if len(curves) <= _MOST_LABELLED_EDGES:
        shares = label_shares(curves @ (1, 1j), places @ (1, 1j), 1.2 * _gap(graph))
    return curves[np.arange(len(curves)), np.searchsorted(SHARES, shares)]


def _vertex_size(n: int) -> int:
    return 30 if n <= 20 else 21 if n <= _MOST_NAMED else 10


def _side_for_words(graph: Graph, places: NDArray[np.float64], vertex: int) -> str:
    """Put a vertex's words underneath it, unless a flow network's arcs are likely there."""
    if graph.n > 20 and vertex in (graph.source, graph.sink):
        return "bottom left" if vertex == graph.source else "bottom right"
    in_top_row = graph.kind == "flow" and places[vertex, 1] > 0.9
    return "top center" if in_top_row else "bottom center"


def _discs(
    graph: Graph,
    places: NDArray[np.float64],
    members: list[int],
    group: Group,
    notes: Sequence[str] | None,
) -> Part:
    size, (x, y) = _vertex_size(graph.n), places[members].T
    names = [vertex_name(graph, vertex, 80) for vertex in members]
    extras = [notes[vertex] if notes else "" for vertex in members]
    hover = [
        text.plotly(text.shortened(f"{name}: {extra}" if extra else name, 120))
        for name, extra in zip(names, extras, strict=True)
    ]
    return dots(x, y, group.colour, group.label, symbol=group.symbol, size=size, hovertext=hover)


def _vertex_words(
    graph: Graph, places: NDArray[np.float64], notes: Sequence[str] | None
) -> Iterator[Part]:
    """Yield short names for inside the discs. Long names and notes go underneath.

    All groups share these traces, since the number of traces decides how long Plotly takes.
    """
    size, (x, y), vertices = _vertex_size(graph.n), places.T, range(graph.n)
    inside = all(len(graph.name(vertex)) <= 3 for vertex in vertices)
    rows = (
        ("" if inside else vertex_name(graph, v, 14), text.shortened(notes[v], 14) if notes else "")
        for v in vertices
    )
    if any(under := ["<br>".join(map(text.plotly, filter(None, row))) for row in rows]):
        sides = [_side_for_words(graph, places, vertex) for vertex in vertices]
        yield dots(x, y, GREY, size=size, marker=_UNSEEN, text=under, textposition=sides)
    if inside:
        names = [vertex_name(graph, vertex) for vertex in vertices]
        font = {"color": "#ffffff", "size": 13 if size == 30 else 10, "weight": 600}
        yield dots(x, y, GREY, mode="text", text=list(map(text.plotly, names)), textfont=font)
