"""The player's three linked pictures: the network, the residual graph and a row of vertices."""

from collections.abc import Iterable, Sequence

import numpy as np

from boolflow.player.trace import Shape, Trace
from boolflow.topics.flow.steps.looks import ON_SINK_SIDE, ON_SOURCE_SIDE, Looks, Stage
from boolflow.topics.flow.steps.network import NetworkPicture
from boolflow.topics.flow.steps.residual import ResidualPicture
from boolflow.words.names import vertex_name
from core.flow.checker import crossing_edges

_MOST_SIDE_BY_SIDE = 16


class Pictures:
    """The network and the residual graph. After a change, redraw what it touched."""

    def __init__(self, trace: Trace, stage: Stage) -> None:
        self._stage, self._replay = stage, stage.replay
        beside = self._replay.graph.n <= _MOST_SIDE_BY_SIDE
        sizes = ((300, 320), (380, 320)) if beside else ((680, 170), (680, 230))
        self.network = NetworkPicture(trace.panel("Network: flow/capacity", *sizes[0]), stage)
        title = "Residual graph: each vertex at its height"
        self.residual = ResidualPicture(trace.panel(title, *sizes[1], new_row=not beside), stage)
        self.redraw_all()

    def redraw_all(self) -> None:
        self.redraw(range(self._replay.graph.n))
        for edge in range(len(self._replay.graph.tails)):
            self.network.redraw(edge)

    def redraw(self, vertices: Iterable[int]) -> None:
        """These vertices and their residual arcs."""
        for vertex in vertices:
            self._redraw_vertex(vertex)
            self.residual.redraw_arcs_at(vertex, incoming=True)
        self.residual.tidy()

    def redraw_push(self, arc: int) -> None:
        tail, head = self._replay.ends(arc)
        for vertex, other in ((tail, head), (head, tail)):
            self._redraw_vertex(vertex)
            self.residual.redraw_arc(vertex, other)
        self.residual.tidy()
        self.network.redraw(self._stage.edge_of[arc])

    def take(self, vertex: int | None) -> None:
        touched = (self._stage.in_hand, vertex)
        self._stage.in_hand = vertex
        for each in touched:
            if each is not None:
                self._redraw_vertex(each)
                self.residual.redraw_arcs_at(each, incoming=False)
        self.residual.tidy()

    def light(self, arc: int, label: str = "") -> None:
        """Show flow running along an arc, in both pictures, for one step."""
        self.network.light(arc)
        self.residual.light(*self._replay.ends(arc), label)

    def discs(self, vertex: int) -> tuple[Shape, Shape]:
        return self.network.discs[vertex], self.residual.discs[vertex]

    def show_cut(self) -> None:
        side = self._replay.source_side
        for vertex, inside in enumerate(side):
            self._paint(vertex, ON_SOURCE_SIDE if inside else ON_SINK_SIDE)
        for edge in np.flatnonzero(crossing_edges(self._replay.graph, side)).tolist():
            self.network.mark_in_cut(edge)

    def _redraw_vertex(self, vertex: int) -> None:
        self._paint(vertex, self._stage.looks(vertex))
        self.residual.redraw_vertex(vertex)

    def _paint(self, vertex: int, looks: Looks) -> None:
        for disc in self.discs(vertex):
            disc.set(**looks)


class Row:
    """Vertices in order, as chips that slide when the order changes."""

    def __init__(self, trace: Trace, title: str, stage: Stage) -> None:
        self._stage = stage
        graph = stage.replay.graph
        names = [vertex_name(graph, vertex, 7) for vertex in range(graph.n)]
        self._pitch = max(30, 16 + 7 * max(map(len, names)))
        self._room = 660 // self._pitch
        panel = trace.panel(title, 680, 32, new_row=True)
        self.chips = [
            panel.rect(4, 4, self._pitch - 6, 24, r=5, text=name, visible=False, name=f"chip {v}")
            for v, name in enumerate(names)
        ]
        self._more = panel.text(670, 16, "…", visible=False)
        self._shown: dict[int, tuple[int, Looks]] = {}

    def show(self, order: Sequence[int]) -> None:
        stage = self._stage
        # A long list turns pages, to keep the active vertex in view.
        page = order.index(stage.in_hand) // self._room if stage.in_hand in order else 0
        in_view = order[page * self._room :][: self._room]
        wanted = {vertex: (place, stage.looks(vertex)) for place, vertex in enumerate(in_view)}
        for vertex in self._shown.keys() - wanted.keys():
            self.chips[vertex].set(visible=False)
        for vertex, (place, looks) in wanted.items():
            old_place, old_looks = self._shown.get(vertex, (None, None))
            if old_looks is not looks:
                self.chips[vertex].set(visible=True, **looks)
            if old_place != place:
                self.chips[vertex].set(x=4 + place * self._pitch)
        self._more.set(visible=len(order) > self._room)
        self._shown = wanted
