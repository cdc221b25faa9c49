"""What every vertex-cover trace shows: the graph with its cover so far, and a scale of weights."""

import math
from fractions import Fraction

import numpy as np

from boolflow.player.routing import Routes
from boolflow.player.trace import Check, Panel, Shape, Trace
from boolflow.topics.cover.figures.drawings import has_weights
from boolflow.topics.cover.figures.places import roomy_positions
from boolflow.words import text
from boolflow.words.names import vertex_letters, vertex_name
from core.cover import CoverResult
from core.exact import DOWN, UP, Exact

WIDTH, _LEAST_HEIGHT = 680, 290
_MARGIN = 34
_TAKEN = {"fill": "blue", "stroke": "blue", "bold": True}
_FREE = {"fill": "paper", "stroke": "ink", "bold": False}
_COVERED = {"stroke": "blue", "dash": "solid"}
_OPEN = {"stroke": "muted", "dash": "dashed"}
FOCUS = {"stroke": "orange", "thickness": 3.5}


class GraphPicture:
    """Weights here are in the simple graph's units until `show` turns them into text."""

    def __init__(
        self, trace: Trace, result: CoverResult, width: int, pitch: int, title: str = ""
    ) -> None:
        """`pitch` is the height that the panel beside this one needs for each vertex. A picture
        with a `title` is a second one, whose weights and edges may change."""
        self._is_first = not title
        self._captions: dict[int, Shape] = {}
        self.graph, self.simple = result.details.graph, result.details.simple
        self.weights: list[int] = self.simple.weights.tolist()
        self.edges = list(zip(self.simple.tails.tolist(), self.simple.heads.tolist(), strict=True))
        self.cover: set[int] = set()
        height = max(_LEAST_HEIGHT, pitch * (len(self.simple.linked) + 2))
        self.panel = trace.panel(title or "The graph", width, height)
        room = np.array([width, self.panel.height]) - 2 * _MARGIN
        self.places = _MARGIN + (roomy_positions(self.graph) * (1, -1) + (0, 1)) * room
        self.radius = 13 if self.graph.n <= 16 else 10
        given = zip(self.graph.tails.tolist(), self.graph.heads.tolist(), strict=True)
        self.pairs = sorted({(min(pair), max(pair)) for pair in given})
        self._draw()

    def _draw(self) -> None:
        panel, radius = self.panel, self.radius
        self._below = below = panel.group()
        kind = "vertex" if self._is_first else "remaining"
        size = radius - 2 * any(len(self.name(v)) > 2 for v in range(self.graph.n))
        self.vertices = [
            panel.circle(x, y, radius, name=f"{kind}-{v}", size=size, **self.lettering(v))
            for v, (x, y) in enumerate(self.places)
        ]
        loops = self.places - 0.9 * radius
        self.links = {
            (u, v): below.link(self.vertices[u], self.vertices[v], **_OPEN)
            if u != v
            else below.circle(loops[u, 0], loops[u, 1], 0.8 * radius, **_OPEN)
            for u, v in self.pairs
        }
        joining = (link for (u, v), link in self.links.items() if u != v)
        Routes(panel, self.vertices, joining).bend_links()
        panel.roomy = self.graph.n <= 12 and size == radius
        panel.legend("circle", "cover" if self._is_first else "set", **_TAKEN)
        if self._is_first:
            panel.legend("line", "open edge", **_OPEN)
        if has_weights(self.graph) or any(len(self.name(v)) > 3 for v in range(self.graph.n)):
            if self._is_first:
                panel.legend("text", "weight", text="4", italic=True)
            for v in range(self.graph.n):
                self._caption(v)

    def _caption(self, v: int) -> None:
        """The weight goes in the widest gap between the vertex's edges and its upper right."""
        others = [a + b - v for a, b in self.pairs if v in (a, b)]
        steps = [(-1, -1) if u == v else self.places[u] - self.places[v] for u in others]
        angles = np.sort([math.atan2(dy, dx) for dx, dy in [*steps, (1, -1)]])
        gaps = np.diff(angles, append=angles[0] + 2 * math.pi)
        angle = angles[gaps.argmax()] + gaps.max() / 2
        words = self._caption_words(v, self.weights[v])
        reach = 3.2 * len(words)
        x = self.places[v, 0] + (self.radius + 5 + reach) * math.cos(angle)
        y = self.places[v, 1] + (self.radius + 10) * math.sin(angle)
        x = min(max(x, reach + 2), self.panel.width - reach - 2)
        self._captions[v] = self.panel.text(x, y, words, size=12, italic=True)

    def _caption_words(self, v: int, weight: int) -> str:
        return f"{vertex_name(self.graph, v, 10)}: " * (len(self.name(v)) > 3) + self.show(weight)

    def reweigh(self, v: int, weight: int | None) -> None:
        """Write a new weight beside the vertex, or none."""
        if v in self._captions:
            self._captions[v].set(text="" if weight is None else self._caption_words(v, weight))

    def link(self, u: int, v: int) -> None:
        if (u, v) not in self.links:
            self.links[u, v] = self._below.link(self.vertices[u], self.vertices[v], bend=14)
            Routes(self.panel, self.vertices, [self.links[u, v]]).bend_links()

    def name(self, v: int) -> str:
        return vertex_name(self.graph, v)

    def names(self, vertices: list[int]) -> str:
        return text.listed([self.name(v) for v in vertices])

    def lettering(self, v: int) -> dict[str, str]:
        return {"text": vertex_letters(self.graph, v), "tip": vertex_name(self.graph, v, 200)}

    def show(self, units: Exact, towards: int = 0) -> str:
        return text.number(self.simple.value(units), 4, towards)

    def choose(self, v: int, taken: bool = True) -> None:
        (self.cover.add if taken else self.cover.discard)(v)
        self.vertices[v].set(**(_TAKEN if taken else _FREE))
        for pair, link in self.links.items():
            if v in pair:
                link.set(**(_OPEN if self.cover.isdisjoint(pair) else _COVERED))

    def take_loops(self) -> str:
        """Put the forced vertices in the cover, and say so; nothing if there are none."""
        forced = np.flatnonzero(self.simple.forced).tolist()
        for v in forced:
            self.choose(v)
            self.vertices[v].flash(**FOCUS)
        if not forced:
            return ""
        return (
            f"Only its own vertex covers a loop, so every cover holds {self.names(forced)}. "
            f"That adds {self.show(self.weight)} to the cover and to the bound."
        )

    @property
    def weight(self) -> int:
        return sum(self.weights[v] for v in self.cover)

    def covered(self, due: bool) -> Check:
        """Whether every edge is covered; before that is `due`, just how many are."""
        count = sum(not self.cover.isdisjoint(pair) for pair in self.pairs)
        return count == len(self.pairs) if due else None, f"{count} of {len(self.pairs)}"

    def within_twice(self, bound: Exact) -> Check:
        return self.weight <= 2 * bound, f"{self.show(self.weight)} ≤ {self.show(2 * bound, UP)}"

    def opening(self) -> str:
        return (
            f"The graph has {text.counted(self.graph.n, 'vertex', 'vertices')} and "
            f"{text.counted(len(self.pairs), 'edge')}. We want a light set of vertices that "
            "touches every edge."
        )

    def closing(self, bound: Exact) -> str:
        times = Fraction(self.weight) / bound if bound else math.inf
        return (
            f"The cover has {text.counted(len(self.cover), 'vertex', 'vertices')} and weighs "
            f"{self.show(self.weight)}. No cover weighs less than {self.show(bound, DOWN)}, "
            "so it is "
            + (
                "optimal."
                if self.weight == bound
                else f"at most {text.upper(times, 3)} times the optimum."
            )
        )


class Scale:
    """The cover's weight as a bar, against the lower bound and twice that."""

    def __init__(self, trace: Trace, picture: GraphPicture, greatest: Exact) -> None:
        self.picture, self.greatest = picture, max(greatest, 1)
        panel: Panel = trace.panel("", WIDTH, 58, new_row=True)
        panel.rect(self._x(0), 21, self._x(self.greatest) - self._x(0), 16, r=3)
        self.bar = panel.rect(self._x(0), 21, 0, 16, r=3, fill="blue")
        self.caption = panel.text(10, 29, anchor="start", bold=True, name="weight")
        self.marks = [panel.group(self._x(0), visible=False) for _ in range(2)]
        self.labels = []
        for mark, y, dash in zip(self.marks, (10, 49), ("solid", "dotted"), strict=True):
            mark.line(0, 17, 0, 41, stroke="ink", thickness=2, dash=dash)
            self.labels.append(mark.text(0, y, size=12))

    def _x(self, units: Exact) -> float:
        return 128 + 464 * float(Fraction(units, self.greatest))

    def update(self, bound: Exact) -> None:
        picture = self.picture
        self.bar.set(width=self._x(picture.weight) - self._x(0))
        self.caption.set(text=f"Cover: {picture.show(picture.weight)}")
        for times, words, towards in ((1, "lower bound", DOWN), (2, "twice the bound", UP)):
            self.marks[times - 1].set(x=self._x(times * bound), visible=bound > 0)
            self.labels[times - 1].set(text=f"{words} {picture.show(times * bound, towards)}")
