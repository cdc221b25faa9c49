"""The player's picture of the residual graph, with each vertex standing at its height."""

from collections import defaultdict

import numpy as np

from boolflow.drawing.layout import positions
from boolflow.player.graphs import MOVING, FlowScene
from boolflow.player.routing import Routes, label_spot
from boolflow.player.scene import Look, pill, soft
from boolflow.player.trace import Panel, Shape
from boolflow.topics.flow.steps.state import ACTIVE, DISCHARGING, FlowState

Pair = tuple[int, int]

_BADGE_RISE = 10
_ADMISSIBLE: Look = {"stroke": "green", "thickness": 2.4, "dash": "solid", "opacity": 1}
_OUTGOING: Look = {"stroke": "ink", "thickness": 1.2, "dash": "dashed", "opacity": 1}
_OTHER: Look = {"stroke": "muted", "thickness": 1, "dash": "dashed", "opacity": 0.55}


class ResidualPicture:
    """Each vertex has a column, in which a group (its riser) lifts its disc and its excess."""

    def __init__(self, panel: Panel, state: FlowState, network: FlowScene) -> None:
        self._state, self._replay = state, state.replay
        self._radius, self._shows_all = network.radius, network.is_labelled
        self._is_roomy = panel.roomy = network.panel.roomy
        self._ground = panel.height - 26
        self._visited = state.replay.heights_visited()
        self._levels = self._place_levels()
        self._x = self._columns(panel.width)
        self._draw_levels(panel)
        band = {"fill": soft("vermilion"), "text": "gap", "anchor": "end", "bold": True}
        self._gap = panel.rect(34, 0, panel.width - 38, 16, visible=False, **band)

        pillars, lines, risers = panel.group(), panel.group(), panel.group()
        pillar = {"stroke": "faint", "thickness": self._radius / 2, "opacity": 0.6}
        self._pillars = [pillars.line(x, self._ground, x, self._ground, **pillar) for x in self._x]
        self._risers = [
            risers.group(x, self._ground, r=self._radius, name=f"riser {vertex}")
            for vertex, x in enumerate(self._x)
        ]
        self.discs = [
            riser.circle(0, 0, self._radius, **network.disc_look(vertex))
            for vertex, riser in enumerate(self._risers)
        ]
        badge = {"r": 7, "size": 11, "bold": True, "thickness": 1}
        self._badges = [
            riser.rect(0, 0, 0, 0, fill=soft("sky"), stroke="sky", name=f"excess {vertex}", **badge)
            for vertex, riser in enumerate(self._risers)
        ]
        self._drop = panel.rect(0, 0, 0, 0, r=9, fill="violet", bold=True, visible=False)

        # Parallel residual arcs share a line.
        self._arcs: dict[Pair, list[int]] = defaultdict(list)
        for arc, pair in enumerate(zip(self._replay.tails, self._replay.heads, strict=True)):
            if pair[0] != pair[1]:
                self._arcs[int(pair[0]), int(pair[1])].append(arc)
        self._links: dict[Pair, Shape] = {}
        self._shown: dict[Pair, Look] = {}
        self._neighbours: dict[int, list[int]] = defaultdict(list)
        for tail, head in self._arcs:
            ends, bend = (self._risers[tail], self._risers[head]), self._bend(tail, head)
            name = f"residual {tail} {head}"
            self._links[tail, head] = lines.link(*ends, arrow=True, bend=bend, size=12, name=name)
            self._links[tail, head].set(visible=False)
            self._neighbours[tail].append(head)
        self._routes = Routes(panel, self._risers, self._links.values())
        if not self._replay.strategy.augments:
            panel.legend("circle", "discharging", **DISCHARGING)
            panel.legend("circle", "active: has excess (+)", **ACTIVE)
        panel.legend("line", "admissible: one level down", **_ADMISSIBLE)
        panel.legend("line", "other residual arc", **_OTHER)

    def route(self) -> None:
        """Bend the arcs around the vertices at their present heights, and uncover their labels."""
        if self._shows_all:
            self._routes.bend_links()
        else:
            self._routes.mend_links(map(self._links.__getitem__, self._shown))
        if self._is_roomy:
            shown = sorted(self._shown.items())
            labelled = [self._links[pair] for pair, look in shown if look["text"]]
            badges = [
                complex(riser.get("x"), riser.get("y") - self._radius - _BADGE_RISE)
                for riser, badge in zip(self._risers, self._badges, strict=True)
                if badge.get("visible")
            ]
            self._routes.place_labels(labelled, badges)

    def redraw_vertex(self, vertex: int) -> None:
        state, excess, y = self._state, self._replay.excess[vertex], self._y(vertex)
        self._risers[vertex].set(y=y)
        self._routes.note_move(vertex)
        self._pillars[vertex].set(y2=y)
        label = f"+{state.amount(excess)}" if excess > 0 else ""
        has_room = self._radius >= 10 or vertex in (state.discharging, self._replay.sink)
        self._badges[vertex].set(
            **pill(0, -self._radius - _BADGE_RISE, label), visible=has_room and excess > 0
        )

    def redraw_arcs_at(self, vertex: int, *, incoming: bool) -> None:
        for neighbour in self._neighbours[vertex]:
            self.redraw_arc(vertex, neighbour)
            if incoming:
                self.redraw_arc(neighbour, vertex)

    def redraw_arc(self, tail: int, head: int) -> None:
        state, replay = self._state, self._replay
        admissible = replay.height[tail] == replay.height[head] + 1
        outgoing = tail == state.discharging
        is_wanted = admissible or outgoing or self._shows_all
        if is_wanted and (arcs := [arc for arc in self._arcs[tail, head] if replay.residual[arc]]):
            labelled = outgoing or (admissible and self._is_roomy)
            look = _ADMISSIBLE if admissible else _OUTGOING if outgoing else _OTHER
            look = look | {"text": "+".join(map(state.room, arcs)) if labelled else ""}
            if look != self._shown.get((tail, head)):
                self._shown[tail, head] = look
                self._links[tail, head].set(**look, visible=True)
        elif self._shown.pop((tail, head), None):
            self._links[tail, head].set(visible=False)

    def light(self, tail: int, head: int, label: str) -> None:
        self._links[tail, head].flash(**MOVING, opacity=1, text=label, bold=True)

    def show_drop(self, tail: int, head: int, label: str) -> None:
        """Show the amount pushed on its arc."""
        self._drop.set(**pill(*label_spot(self._links[tail, head]), f" {label} ", 13))
        self._drop.flash(visible=True)

    def point_at(self, tail: int, head: int) -> None:
        self._links[tail, head].flash(thickness=4)

    def show_gap(self, height: int) -> None:
        self._gap.set(y=self._levels[height] - 8)
        self._gap.flash(visible=True)

    def _place_levels(self) -> list[float]:
        """Return the y of each height, squeezing each run of unvisited heights to two."""
        visited = self._visited
        places = np.append(0, np.diff(visited).clip(max=2).cumsum())
        rise = min(48, (self._ground - 38) / places[-1])
        return (self._ground - rise * np.interp(range(visited[-1] + 1), visited, places)).tolist()

    def _columns(self, width: float) -> list[float]:
        """Return the x of each vertex's column, in the order of the network's picture."""
        replay, n = self._replay, self._replay.graph.n
        x, y = positions(replay.graph).T
        order = sorted(range(n), key=lambda v: (v != replay.source, v == replay.sink, x[v], -y[v]))
        return [56 + order.index(vertex) * (width - 80) / (n - 1) for vertex in range(n)]

    def _draw_levels(self, panel: Panel) -> None:
        n, levels = self._replay.graph.n, self._levels
        panel.line(
            34, levels[n], panel.width, levels[n], stroke="muted", dash="dotted", thickness=1
        )
        label = "∞" if self._replay.strategy.augments else f"n={n}"
        panel.text(32, levels[n], label, anchor="end", size=11, bold=True)
        drawn = [levels[n]]
        for height in self._visited:
            y = levels[height]
            if all(abs(y - other) >= 14 for other in drawn):
                drawn.append(y)
                panel.line(34, y, panel.width, y, stroke="faint", thickness=0.7)
                panel.text(30, y, str(height), anchor="end", size=11, colour="muted")

    def _bend(self, tail: int, head: int) -> float:
        return min(22, 3 + abs(self._x[tail] - self._x[head]) / 8)

    def _y(self, vertex: int) -> float:
        return self._levels[self._replay.height[vertex]]
