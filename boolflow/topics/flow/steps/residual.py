"""The player's picture of the residual graph, with each vertex standing at its height."""

from collections import defaultdict

import numpy as np

from boolflow.drawing.layout import positions
from boolflow.player.routing import Routes, label_spot
from boolflow.player.trace import Panel, Shape, soft
from boolflow.topics.flow.steps.looks import (
    ADMISSIBLE,
    HOLDING,
    IN_HAND,
    MOVING,
    NEARBY,
    RESIDUAL,
    Looks,
    Stage,
    pill,
)

Pair = tuple[int, int]

_BADGE_RISE = 10
# With more vertices their columns touch, so that no arc can pass between them.
_MOST_ROUTED = 30


class ResidualPicture:
    def __init__(self, panel: Panel, stage: Stage) -> None:
        self._stage, self._replay = stage, stage.replay
        self._ground = panel.height - 26
        self._visited = stage.replay.heights_visited()
        self._levels = self._place_levels()
        self._x = self._columns(panel.width)
        self._draw_levels(panel)
        band = {"fill": soft("vermilion"), "text": "gap", "anchor": "end", "bold": True}
        self._gap = panel.rect(34, 0, panel.width - 38, 16, visible=False, **band)

        pillars, lines, risers = panel.group(), panel.group(), panel.group()
        pillar = {"stroke": "faint", "thickness": stage.radius / 2, "opacity": 0.6}
        self._pillars = [pillars.line(x, self._ground, x, self._ground, **pillar) for x in self._x]
        self._risers = [
            risers.group(x, self._ground, r=stage.radius, name=f"riser {vertex}")
            for vertex, x in enumerate(self._x)
        ]
        self.discs = [stage.disc(riser, 0, 0, vertex) for vertex, riser in enumerate(self._risers)]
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
        self._drawn: dict[Pair, Looks] = {}
        self._neighbours: dict[int, list[int]] = defaultdict(list)
        for tail, head in self._arcs:
            ends, bend = (self._risers[tail], self._risers[head]), self._bend(tail, head)
            name = f"residual {tail} {head}"
            self._links[tail, head] = lines.link(*ends, arrow=True, bend=bend, size=12, name=name)
            self._neighbours[tail].append(head)
        self._routes = Routes(panel, self._risers, self._links.values())
        self._routed_for: list[float] = []
        self._routed: set[Shape] = set()
        panel.roomy = stage.roomy
        if not self._replay.strategy.augments:
            panel.legend("circle", "discharging", **IN_HAND)
            panel.legend("circle", "active: has excess (+)", **HOLDING)
        panel.legend("line", "admissible", **ADMISSIBLE)
        panel.legend("line", "other residual arc", **RESIDUAL)

    def tidy(self) -> None:
        """Bend the arcs around the vertices at their present heights, and uncover their labels."""
        if len(self._risers) > _MOST_ROUTED:
            return
        ys = [riser.get("y") for riser in self._risers]
        if ys != self._routed_for:
            self._routed_for, self._routed = ys, set()
        # A larger picture shows few of its arcs at a time, and routing the rest would be slow.
        shown = {self._links[pair] for pair, looks in self._drawn.items() if looks["visible"]}
        if waiting := (set(self._links.values()) if self._stage.labelled else shown) - self._routed:
            self._routes.bend_links(waiting)
            self._routed |= waiting
        if self._stage.roomy:
            labelled = [
                self._links[pair] for pair, looks in self._drawn.items() if looks.get("text")
            ]
            badges = [
                complex(x, y - self._stage.radius - _BADGE_RISE)
                for x, y, badge in zip(self._x, ys, self._badges, strict=True)
                if badge.get("visible")
            ]
            self._routes.place_labels(labelled, badges)

    def redraw_vertex(self, vertex: int) -> None:
        stage, excess, y = self._stage, self._replay.excess[vertex], self._y(vertex)
        self._risers[vertex].set(y=y)
        self._pillars[vertex].set(y2=y)
        label = f"+{stage.amount(excess)}" if excess > 0 else ""
        has_room = stage.radius >= 10 or vertex in (stage.in_hand, self._replay.sink)
        self._badges[vertex].set(
            **pill(0, -stage.radius - _BADGE_RISE, label), visible=has_room and excess > 0
        )

    def redraw_arcs_at(self, vertex: int, *, incoming: bool) -> None:
        for neighbour in self._neighbours[vertex]:
            self.redraw_arc(vertex, neighbour)
            if incoming:
                self.redraw_arc(neighbour, vertex)

    def redraw_arc(self, tail: int, head: int) -> None:
        stage, replay = self._stage, self._replay
        admissible = replay.height[tail] == replay.height[head] + 1
        nearby = tail == stage.in_hand
        open_arcs = [arc for arc in self._arcs[tail, head] if replay.residual[arc]]
        looks: Looks = {"visible": False}
        if open_arcs and (admissible or nearby or stage.labelled):
            labelled = nearby or (admissible and stage.roomy)
            looks = {
                **(ADMISSIBLE if admissible else NEARBY if nearby else RESIDUAL),
                "visible": True,
                "text": "+".join(map(stage.room, open_arcs)) if labelled else "",
            }
        if looks != self._drawn.get((tail, head)):
            self._drawn[tail, head] = looks
            self._links[tail, head].set(**looks)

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
        """The y of each height. A run of heights that no vertex visits is squeezed to two."""
        visited = self._visited
        places = np.append(0, np.diff(visited).clip(max=2).cumsum())
        rise = min(48, (self._ground - 38) / places[-1])
        return (self._ground - rise * np.interp(range(visited[-1] + 1), visited, places)).tolist()

    def _columns(self, width: float) -> list[float]:
        """Each vertex has a column of its own, in the order of the network's picture."""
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
