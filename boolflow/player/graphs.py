"""Pictures of a graph for the player: plain, with a vertex cover, and with a flow.

>>> from boolflow.player.trace import Trace
>>> graph = Graph.from_edges([("s", "a", 3), ("a", "t", 2)], source="s", sink="t")
>>> trace = Trace("Two answers", {})
>>> CoverScene(trace.panel("A cover", 340, 290), graph).show_cover([1])
>>> FlowScene(trace.panel("A flow", 340, 290), graph).show_flow(0, 2)
>>> trace.step(None, "a covers both arcs, and the first carries 2.")
>>> trace.at(0)["vertex-1"]["fill"], trace.at(0)["flow 0"]["text"]
('blue', '2/3')
"""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from boolflow.drawing.layout import positions
from boolflow.drawing.network import twin_bends
from boolflow.player.routing import Routes, label_spot
from boolflow.player.scene import Look, Panel, Shape, pill, soft
from boolflow.words import text
from boolflow.words.names import vertex_letters, vertex_name
from core.exact import Exact
from core.graph import Graph

Edge = tuple[int, int]
Places = NDArray[np.float64]

FOCUS: Look = {"stroke": "orange", "thickness": 3.5}
MOVING: Look = {"stroke": "violet", "thickness": 3.5, "dash": "moving", "visible": True}

_TAKEN: Look = {"fill": "blue", "stroke": "blue", "bold": True}
_FREE: Look = {"fill": "paper", "stroke": "ink", "bold": False}
_COVERED: Look = {"stroke": "blue", "dash": "solid"}
_OPEN: Look = {"stroke": "muted", "dash": "dashed"}
_EMPTY: Look = {"stroke": "muted", "thickness": 1, "dash": "dotted"}
_CARRYING: Look = {"stroke": "muted", "thickness": 1.6, "dash": "solid"}
_FULL: Look = {"stroke": "ink", "thickness": 2.8, "dash": "solid"}

_MOST_EDGES_LABELLED = 26
_TWINS_APART = 20
# A tag would hide a level edge shorter than this, so it goes above.
_SHORT = 70


def fit(layout: Places, panel: Panel, margin: float | tuple[float, float]) -> Places:
    """Scale places in the unit square to the panel, whose y points down."""
    room = np.array([panel.width, panel.height]) - 2 * np.array(margin)
    return np.array(margin + (layout * (1, -1) + (0, 1)) * room)


def distinct_edges(graph: Graph) -> list[Edge]:
    """List each joined pair of vertices once, with its lower end first."""
    ends = zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)
    return sorted({(min(pair), max(pair)) for pair in ends})


def lettering(graph: Graph, vertex: int, longest: int = 3) -> Look:
    """Return the attributes that write a vertex's name in its disc and its tooltip."""
    return {"text": vertex_letters(graph, vertex, longest), "tip": vertex_name(graph, vertex, 200)}


def amount(value: Exact | float, longest: int = 7) -> str:
    """Write a flow or capacity exactly if that is short, and rounded otherwise."""
    exact = text.exact_number(value, longest)
    return text.number(value, 3) if exact.startswith("≈") or "/" in exact else exact


class GraphScene:
    """A disc for each vertex, and edges that bend around the discs in their way."""

    def __init__(self, panel: Panel, places: Places, radius: float, discs: Iterable[Look]) -> None:
        self.panel, self.places, self.radius = panel, places, radius
        self._lines, self._tags = panel.group(), panel.group()
        self.vertices = [
            panel.circle(x, y, radius, **look) for (x, y), look in zip(places, discs, strict=True)
        ]
        self.links: dict[Edge, Shape] = {}

    def join(self, edges: Mapping[Edge, Look]) -> None:
        """Draw these undirected edges. A loop is a small circle behind its vertex."""
        for (u, v), look in edges.items():
            if u == v:
                x, y = self.places[v] - 0.9 * self.radius
                self.links[u, v] = self._lines.circle(x, y, 0.8 * self.radius, **look)
            else:
                self.links[u, v] = self._lines.link(self.vertices[u], self.vertices[v], **look)
        Routes(
            self.panel, self.vertices, [self.links[u, v] for u, v in edges if u != v]
        ).bend_links()

    def focus(self, vertices: Iterable[int] = (), edges: Iterable[Edge] = ()) -> None:
        """Outline these vertices and edges for one step."""
        for shape in (*(self.vertices[v] for v in vertices), *(self.links[e] for e in edges)):
            shape.flash(**FOCUS)


class CoverScene(GraphScene):
    """A graph with its weights and a set of vertices, whose uncovered edges are dashed.

    `layout` places the vertices in the unit square. Vertex v's shape is named `{name}-{v}`.
    """

    def __init__(
        self, panel: Panel, graph: Graph, layout: Places | None = None, name: str = "vertex"
    ) -> None:
        self.graph, self.pairs = graph, distinct_edges(graph)
        self.cover: set[int] = set()
        longest = max((len(self.name(v)) for v in range(graph.n)), default=0)
        radius = 13 if graph.n <= 16 else 10
        size = radius - 2 * (longest > 2)
        discs = (
            {"name": f"{name}-{v}", "size": size} | lettering(graph, v) for v in range(graph.n)
        )
        places = fit(positions(graph) if layout is None else layout, panel, 34)
        super().__init__(panel, places, radius, discs)
        self.join(dict.fromkeys(self.pairs, _OPEN))
        panel.roomy = graph.n <= 12 and longest <= 2
        self._captions: list[Shape] = []
        if longest > 3 or (graph.weights.units != graph.weights.scale).any():
            self._captions = [self._add_caption(v) for v in range(graph.n)]
        self.add_legend()

    def add_legend(self) -> None:
        self.panel.legend("circle", "cover", **_TAKEN)
        self.panel.legend("line", "open edge", **_OPEN)
        if self._captions:
            self.panel.legend("text", "weight", text="4", italic=True)

    def name(self, v: int) -> str:
        return vertex_name(self.graph, v)

    def choose(self, v: int, taken: bool = True) -> None:
        """Put a vertex in the cover, or take it out."""
        (self.cover.add if taken else self.cover.discard)(v)
        self.vertices[v].set(**(_TAKEN if taken else _FREE))
        for pair, link in self.links.items():
            if v in pair:
                link.set(**(_OPEN if self.cover.isdisjoint(pair) else _COVERED))

    def show_cover(self, vertices: Iterable[int]) -> None:
        """Make the cover exactly these vertices."""
        for v in self.cover.symmetric_difference(vertices):
            self.choose(v, v not in self.cover)

    def reweigh(self, v: int, weight: Exact | None) -> None:
        """Write a new weight beside the vertex, or none."""
        if self._captions:
            self._captions[v].set(text="" if weight is None else self._caption(v, weight))

    def _caption(self, v: int, weight: Exact) -> str:
        name = f"{vertex_name(self.graph, v, 10)}: " if len(self.name(v)) > 3 else ""
        return name + text.number(weight)

    def _add_caption(self, v: int) -> Shape:
        """Write the weight in the widest gap between the vertex's edges and its upper right."""
        others = [a + b - v for a, b in self.pairs if v in (a, b)]
        steps = [(-1, -1) if u == v else self.places[u] - self.places[v] for u in others]
        angles = np.sort([math.atan2(dy, dx) for dx, dy in [*steps, (1, -1)]])
        gaps = np.diff(angles, append=angles[0] + 2 * math.pi)
        angle = angles[gaps.argmax()] + gaps.max() / 2
        words = self._caption(v, self.graph.weights[v])
        reach = 3.2 * len(words)
        x = self.places[v, 0] + (self.radius + 5 + reach) * math.cos(angle)
        y = self.places[v, 1] + (self.radius + 10) * math.sin(angle)
        x = min(max(x, reach + 2), self.panel.width - reach - 2)
        return self.panel.text(x, y, words, size=12, italic=True)


class _Pipe(NamedTuple):
    """An edge of a network. `back` is the same curve reversed, for flow from head to tail."""

    forth: Shape
    back: Shape
    tag: Shape
    spot: tuple[float, float]
    capacity: str


class FlowScene(GraphScene):
    """A network with "flow/capacity" on each edge, or in its tooltip if the edges are many.

    Edges go by their numbers in the graph, since they may be parallel. Loops are not drawn.
    """

    def __init__(self, panel: Panel, graph: Graph) -> None:
        self.graph, self.is_labelled = graph, len(graph.tails) <= _MOST_EDGES_LABELLED
        panel.roomy = self.is_labelled and graph.n <= 11
        self.radius = 13 if graph.n <= 11 else 10 if graph.n <= 30 else 7
        discs = (self.disc_look(v) | {"name": f"vertex {v}"} for v in range(graph.n))
        super().__init__(panel, fit(positions(graph), panel, (22, 28)), self.radius, discs)
        ends = zip(graph.tails, graph.heads, twin_bends(graph, _TWINS_APART), strict=True)
        links = {
            edge: self._lines.link(self.vertices[u], self.vertices[v], bend=bend)
            for edge, (u, v, bend) in enumerate(ends)
            if u != v
        }
        routes = Routes(panel, self.vertices, links.values())
        routes.bend_links()
        if self.is_labelled:
            routes.place_labels(list(links.values()))
        self._pipes = {edge: self._add_pipe(edge, link) for edge, link in links.items()}
        for edge in links:
            self.show_flow(edge, 0)
        panel.legend("line", "full", **_FULL)
        panel.legend("line", "empty", **_EMPTY)

    def disc_look(self, vertex: int) -> Look:
        """Return the lettering of a vertex, at a size that fits its disc."""
        look = lettering(self.graph, vertex, 3 if self.radius > 10 else 2)
        size = 9 if self.radius < 10 else 13 if len(look["text"]) < 3 and self.radius > 10 else 11
        return look | {"size": size, "bold": True}

    def _add_pipe(self, edge: int, forth: Shape) -> _Pipe:
        graph, (x, y) = self.graph, label_spot(forth)
        tail, head = graph.tails[edge], graph.heads[edge]
        across, down = abs(self.places[head] - self.places[tail])
        if across < _SHORT and down < _SHORT / 2:
            y -= self.radius + 4
        back = self._lines.link(self.vertices[head], self.vertices[tail], bend=-forth.get("bend"))
        back.set(arrow=graph.undirected[edge])
        tag = self._tags.rect(0, 0, 0, 0, r=3, fill="paper", size=12, name=f"flow {edge}")
        return _Pipe(forth, back, tag, (x, y), amount(graph.capacity(edge)))

    def show_flow(self, edge: int, flow: Exact, is_full: bool | None = None) -> None:
        """Show an edge's flow, which is negative if it runs from head to tail."""
        if (pipe := self._pipes.get(edge)) is None:
            return
        if is_full is None:
            is_full = abs(flow) == self.graph.capacity(edge)
        look = _EMPTY if flow == 0 else _FULL if is_full else _CARRYING
        label = f"{amount(-flow if flow < 0 else flow)}/{pipe.capacity}"
        pointed = flow > 0 or not self.graph.undirected[edge]
        pipe.forth.set(**look, visible=flow >= 0, arrow=pointed, tip=label)
        pipe.back.set(**look, visible=flow < 0, tip=label)
        pipe.tag.set(**pill(*pipe.spot, label, 12), visible=self.is_labelled)

    def light(self, edge: int, forwards: bool = True) -> None:
        """Show flow running along an edge, or against it, for one step."""
        if (pipe := self._pipes.get(edge)) is None:
            return
        if not forwards:
            pipe.forth.flash(stroke="violet", thickness=1)
        (pipe.forth if forwards else pipe.back).flash(**MOVING)
        pipe.tag.flash(fill=soft("violet"), bold=True, visible=True)

    def mark(self, edge: int, look: Look) -> None:
        """Give an edge a lasting look of its own, such as that of a cut."""
        pipe = self._pipes[edge]
        pipe.forth.set(**look)
        pipe.back.set(**look)
        pipe.tag.set(bold=True)
