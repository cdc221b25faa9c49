"""The player's three pictures of a replay: the network, the residual graph and the list."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from boolflow import text
from boolflow.figures.flow.labels import CUT, SINK_SIDE, SOURCE_SIDE, amount
from boolflow.figures.layout import positions
from boolflow.figures.network import edge_curves, label_points
from boolflow.player.trace import Panel, Shape, Trace, soft
from core.flow.capacities import edges_out_of_source
from core.flow.checker import crossing_edges
from core.flow.replay import Replay

_MOST_SIDE_BY_SIDE = 10
_MOST_EDGES_LABELLED = 32

_IDLE = {"fill": "paper", "stroke": "ink", "thickness": 1.5}
_HOLDING = {"fill": soft("sky"), "stroke": "ink", "thickness": 1.5}
_IN_HAND = {"fill": soft("violet"), "stroke": "violet", "thickness": 4}
_MOVING = {"stroke": "violet", "thickness": 3.5, "dash": "moving"}
_EMPTY = {"stroke": "muted", "thickness": 1, "dash": "dotted"}
_CARRYING = {"stroke": "muted", "thickness": 1.6, "dash": "solid"}
_FULL = {"stroke": "ink", "thickness": 2.8, "dash": "solid"}
_IN_CUT = {"stroke": CUT, "thickness": 4.5, "dash": "solid"}
_ADMISSIBLE = {"stroke": "green", "thickness": 2.4, "dash": "solid", "opacity": 1}
_NEARBY = {"stroke": "ink", "thickness": 1.2, "dash": "dashed", "opacity": 1}
_RESIDUAL = {"stroke": "muted", "thickness": 1, "dash": "dashed", "opacity": 0.45}


class Pictures:
    """`in_hand` is the vertex being discharged. After a change, `redraw` what it touched."""

    def __init__(self, trace: Trace, replay: Replay) -> None:
        self.replay, graph = replay, replay.graph
        self.in_hand: int | None = None
        self._tails, self._heads = replay.tails.tolist(), replay.heads.tolist()
        self._labelled = len(graph.tails) <= _MOST_EDGES_LABELLED
        self._radius = 13 if graph.n <= 14 else 10 if graph.n <= 30 else 7
        # An infinite arc out of the source is saturated, so its stand-in has to show.
        self._hides_infinity = not (graph.infinite & edges_out_of_source(graph)).any()
        self._edge_of = {
            int(arc): edge
            for edge, forth in enumerate(replay.arc_of_edge)
            for arc in (forth, replay.reverse[forth])
        }
        small = graph.n <= _MOST_SIDE_BY_SIDE
        sizes = ((300, 320), (380, 320)) if small else ((680, 190), (680, 270))
        self._draw_network(trace.panel("Network: flow/capacity", *sizes[0]))
        title = "Residual graph: each vertex at its height"
        self._draw_residual(trace.panel(title, *sizes[1], new_row=not small))
        self.redraw(range(graph.n), self._edge_of)

    def name(self, vertex: int) -> str:
        return text.shortened(self.replay.graph.name(vertex), 14)

    def amount(self, units: int) -> str:
        return amount(self.replay.graph.capacities.value(units))

    def room(self, arc: int) -> str:
        """An arc's residual capacity."""
        replay = self.replay
        endless = replay.capacity[arc] > 0 and replay.graph.infinite[self._edge_of[arc]]
        return "∞" if endless and self._hides_infinity else self.amount(replay.residual[arc])

    def redraw(self, vertices: Iterable[int], arcs: Iterable[int] = ()) -> None:
        """These vertices with all their residual arcs, and the edges of these arcs."""
        for vertex in vertices:
            self._redraw_vertex(vertex)
            for pair in self._pairs_at[vertex]:
                self._redraw_pair(pair)
        for arc in arcs:
            self._redraw_edge(self._edge_of[arc])

    def redraw_push(self, arc: int) -> None:
        tail, head = self._tails[arc], self._heads[arc]
        self._redraw_vertex(tail)
        self._redraw_vertex(head)
        self._redraw_pair((tail, head))
        self._redraw_pair((head, tail))
        self._redraw_edge(self._edge_of[arc])

    def take(self, vertex: int | None) -> None:
        touched = {self.in_hand, vertex}
        self.in_hand = vertex
        self.redraw(each for each in touched if each is not None)

    def light(self, arc: int, label: str) -> None:
        """Show flow running along an arc, in both pictures, for one step."""
        edge = self._edge_of[arc]
        along = self.replay.arc_of_edge[edge] == arc
        self._edges[edge].flash(**_MOVING | ({} if along else {"dash": "dashed"}))
        link = self._links[self._tails[arc], self._heads[arc]]
        link.flash(**_MOVING, visible=True, opacity=1, text=label, bold=True)

    def light_gap(self, height: int) -> None:
        self._gap.flash(visible=True, y=self._y(height) - 8)

    def show_cut(self) -> None:
        side = self.replay.result.details.on_source_side
        assert side is not None
        for discs, inside in zip(self._discs, side, strict=True):
            colour = SOURCE_SIDE if inside else SINK_SIDE
            for disc in discs:
                disc.set(fill=soft(colour), stroke=colour, thickness=4 if inside else 1.5)
        for edge in np.flatnonzero(crossing_edges(self.replay.graph, side)):
            if edge in self._edges:
                self._edges[edge].set(**_IN_CUT, bold=True)

    def _disc(self, layer: Any, x: float, y: float, vertex: int, name: str = "") -> Shape:
        letters = self.replay.graph.name(vertex)[: 3 if self._radius > 10 else 2]
        size = 9 if self._radius < 10 else 13 if len(letters) < 3 and self._radius > 10 else 11
        return layer.circle(x, y, self._radius, text=letters, size=size, bold=True, name=name)

    def _draw_network(self, panel: Panel) -> None:
        graph = self.replay.graph
        size = np.array([panel.width - 44, panel.height - 60])
        places = positions(graph) * size
        curves = edge_curves(graph, places / 200) * 200
        spots = label_points(curves / 200) / (curves.shape[1] - 1)
        lines, discs = panel.group(), panel.group()
        self._discs = [
            [self._disc(discs, 22 + x, 30 + size[1] - y, vertex, f"vertex {vertex}")]
            for vertex, (x, y) in enumerate(places)
        ]
        self._edges: dict[int, Shape] = {}
        for edge, (tail, head) in enumerate(zip(graph.tails, graph.heads, strict=True)):
            if tail != head:
                step = places[head] - places[tail]
                off_line = curves[edge, curves.shape[1] // 2] - (places[head] + places[tail]) / 2
                self._edges[edge] = lines.link(
                    self._discs[tail][0],
                    self._discs[head][0],
                    arrow=not graph.undirected[edge],
                    bend=(step[0] * off_line[1] - step[1] * off_line[0]) / max(np.hypot(*step), 1),
                    along=spots[edge],
                    size=12,
                    name=f"edge {edge}",
                )
        panel.legend("line", "full", **_FULL)
        panel.legend("line", "empty", **_EMPTY)
        panel.legend("line", "minimum cut", **_IN_CUT)
        panel.legend(
            "circle", "source side", fill=soft(SOURCE_SIDE), stroke=SOURCE_SIDE, thickness=3
        )

    def _draw_residual(self, panel: Panel) -> None:
        replay, n = self.replay, self.replay.graph.n
        self._ground = panel.height - 22
        # Distances stay far below n, so an augmenting method draws "no path" just above them.
        self._top = replay.result.greatest_height
        if replay.strategy.augments:
            heights = replay.result.details.history.heights  # type: ignore[union-attr]
            self._top = int(heights[heights < n].max(initial=0)) + 1
        self._rise = min(48, (self._ground - 38) / self._top)
        self._draw_levels(panel)
        self._gap = panel.rect(
            30,
            0,
            panel.width - 30,
            16,
            fill=soft("vermilion"),
            text="gap",
            anchor="end",
            visible=False,
        )
        pillars, lines, discs = panel.group(), panel.group(), panel.group()
        across = positions(replay.graph)
        order = sorted(
            range(n),
            key=lambda v: (v != replay.source, v == replay.sink, across[v, 0], -across[v, 1]),
        )
        column = {vertex: place for place, vertex in enumerate(order)}
        self._risers, self._pillars, self._badges = [], [], []
        for vertex in range(n):
            x = 56 + column[vertex] * (panel.width - 80) / (n - 1)
            self._pillars.append(
                pillars.line(
                    x,
                    self._ground,
                    x,
                    self._ground,
                    stroke="faint",
                    thickness=self._radius / 2,
                    opacity=0.6,
                )
            )
            riser = discs.group(x, self._ground, r=self._radius, name=f"riser {vertex}")
            self._discs[vertex].append(self._disc(riser, 0, 0, vertex))
            self._badges.append(
                riser.rect(
                    -14,
                    -self._radius - 18,
                    28,
                    15,
                    r=7,
                    fill=soft("sky"),
                    stroke="sky",
                    thickness=1,
                    size=11,
                    bold=True,
                    name=f"excess {vertex}",
                )
            )
            self._risers.append(riser)
        self._arcs_of: dict[tuple[int, int], list[int]] = defaultdict(list)
        self._pairs_at: list[list[tuple[int, int]]] = [[] for _ in range(n)]
        self._links: dict[tuple[int, int], Shape] = {}
        for arc, pair in enumerate(zip(self._tails, self._heads, strict=True)):
            self._arcs_of[pair].append(arc)
            tail, head = pair
            if tail != head and pair not in self._links:
                bend = min(18, 2 + 5 * abs(column[tail] - column[head]))
                self._links[pair] = lines.link(
                    self._risers[tail], self._risers[head], arrow=True, bend=bend, size=12
                )
                self._pairs_at[tail].append(pair)
                self._pairs_at[head].append(pair)
        if not replay.strategy.augments:
            panel.legend("circle", "active", **_IN_HAND | {"thickness": 3})
            panel.legend("text", "excess", text="+3", bold=True, colour="sky")
        panel.legend("line", "admissible: one level down", **_ADMISSIBLE)
        panel.legend("line", "other residual arc", **_RESIDUAL | {"opacity": 1})

    def _draw_levels(self, panel: Panel) -> None:
        n, augments = self.replay.graph.n, self.replay.strategy.augments
        special = self._top if augments else n
        every = int(np.ceil(14 / self._rise))
        for height in range(self._top + 1):
            y = self._y(height)
            if height == special:
                panel.line(34, y, panel.width, y, stroke="muted", dash="dotted", thickness=1)
                panel.text(30, y, "∞" if augments else f"n={n}", anchor="end", size=11, bold=True)
            elif height % every == 0 and abs(height - special) >= every:
                panel.line(34, y, panel.width, y, stroke="faint", thickness=0.7)
                panel.text(30, y, str(height), anchor="end", size=11, colour="muted")

    def _y(self, height: int) -> float:
        return self._ground - self._rise * min(height, self._top)

    def _redraw_vertex(self, vertex: int) -> None:
        replay = self.replay
        height, excess = int(replay.height[vertex]), replay.excess[vertex]
        holding = replay.holds_excess(vertex)
        looks = _IN_HAND if vertex == self.in_hand else _HOLDING if holding else _IDLE
        for disc in self._discs[vertex]:
            disc.set(**looks, tip=f"{self.name(vertex)}: height {height}")
        self._risers[vertex].set(y=self._y(height))
        self._pillars[vertex].set(y2=self._y(height))
        label = f"+{self.amount(excess)}" if excess > 0 else ""
        width = 8 + 6.5 * len(label)
        shown = excess > 0 and (self._radius >= 10 or vertex in (self.in_hand, replay.sink))
        self._badges[vertex].set(text=label, visible=shown, x=-width / 2, width=width)

    def _redraw_pair(self, pair: tuple[int, int]) -> None:
        """Parallel residual arcs share a line, labelled with each one's room."""
        replay, link = self.replay, self._links[pair]
        open_arcs = [arc for arc in self._arcs_of[pair] if replay.residual[arc]]
        if not open_arcs:
            link.set(visible=False)
            return
        admissible = replay.height[pair[0]] == replay.height[pair[1]] + 1
        nearby = pair[0] == self.in_hand
        labelled = nearby or (admissible and self._labelled)
        link.set(
            **(_ADMISSIBLE if admissible else _NEARBY if nearby else _RESIDUAL),
            visible=admissible or nearby or self._labelled,
            text="+".join(map(self.room, open_arcs)) if labelled else "",
        )

    def _redraw_edge(self, edge: int) -> None:
        if edge not in self._edges:
            return
        replay, graph = self.replay, self.replay.graph
        arc = replay.arc_of_edge[edge]
        flow = abs(replay.capacity[arc] - replay.residual[arc])
        looks = _EMPTY if flow == 0 else _FULL if flow == replay.capacity[arc] else _CARRYING
        label = f"{self.amount(flow)}/{amount(graph.capacity(edge))}"
        self._edges[edge].set(**looks, **{"text" if self._labelled else "tip": label})


class Row:
    """Vertices in order, as chips that slide when the order changes."""

    def __init__(self, trace: Trace, title: str, pictures: Pictures) -> None:
        self._pictures, n = pictures, pictures.replay.graph.n
        names = [text.shortened(pictures.name(vertex), 7) for vertex in range(n)]
        self._pitch = max(30, 16 + 7 * max(map(len, names)))
        self._room = 660 // self._pitch
        panel = trace.panel(title, 680, 30, new_row=True)
        self._chips = [
            panel.rect(
                2, 3, self._pitch - 5, 24, r=5, text=name, visible=False, name=f"chip {vertex}"
            )
            for vertex, name in enumerate(names)
        ]
        self._more = panel.text(670, 15, "…", visible=False)
        self._shown: dict[int, tuple[int, dict[str, Any]]] = {}

    def show(self, order: Sequence[int]) -> None:
        in_hand, replay = self._pictures.in_hand, self._pictures.replay
        # A long list scrolls, to keep the vertex in hand in view.
        first = order.index(in_hand) // self._room * self._room if in_hand in order else 0
        wanted = {
            vertex: (
                place,
                _IN_HAND
                if vertex == in_hand
                else _HOLDING
                if replay.holds_excess(vertex)
                else _IDLE,
            )
            for place, vertex in enumerate(order[first : first + self._room])
        }
        for vertex in self._shown.keys() - wanted.keys():
            self._chips[vertex].set(visible=False)
        for vertex, (place, looks) in wanted.items():
            if self._shown.get(vertex) != (place, looks):
                self._chips[vertex].set(x=2 + place * self._pitch, visible=True, **looks)
        self._more.set(visible=len(order) > self._room)
        self._shown = wanted
