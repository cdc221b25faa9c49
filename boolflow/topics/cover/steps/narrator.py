"""What every vertex-cover trace has: the graph with its cover so far, and a scale of weights."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

import numpy as np

from boolflow.player.graphs import CoverScene
from boolflow.player.narrator import Narrator
from boolflow.player.trace import Check, Panel, Trace
from boolflow.topics.cover.figures.places import roomy_positions
from boolflow.words import text
from core.cover import METHODS, CoverResult
from core.exact import DOWN, UP, Exact

WIDTH, _LEAST_HEIGHT = 680, 290


class CoverPicture(CoverScene):
    """The graph of a run. Weights are in the simple graph's units until `show` writes them."""

    def __init__(self, panel: Panel, result: CoverResult, name: str = "vertex") -> None:
        graph, self.simple = result.details.graph, result.details.simple
        super().__init__(panel, graph, roomy_positions(graph), name)
        self.weights: list[int] = self.simple.weights.tolist()
        self.edges = list(zip(self.simple.tails.tolist(), self.simple.heads.tolist(), strict=True))

    @property
    def weight(self) -> int:
        return sum(self.weights[v] for v in self.cover)

    def names(self, vertices: Iterable[int]) -> str:
        return text.listed([self.name(v) for v in vertices])

    def show(self, units: Exact, towards: int = 0) -> str:
        return text.number(self.simple.value(units), 4, towards)

    def covered(self, due: bool) -> Check:
        """Check that every edge is covered; before that is `due`, only count them."""
        count = sum(not self.cover.isdisjoint(pair) for pair in self.pairs)
        return count == len(self.pairs) if due else None, f"{count} of {len(self.pairs)}"

    def within_twice(self, bound: Exact) -> Check:
        return self.weight <= 2 * bound, f"{self.show(self.weight)} ≤ {self.show(2 * bound, UP)}"


class CoverNarrator(Narrator):
    """A subclass adds a panel beside the graph's, `pitch` high for each vertex, and the `scale`."""

    scale: "Scale"

    def __init__(
        self,
        result: CoverResult,
        code: Mapping[str, str],
        invariants: Sequence[str],
        counts: str,
        width: int,
        pitch: int,
    ) -> None:
        super().__init__(METHODS[result.method].label, code, invariants, counts)
        height = max(_LEAST_HEIGHT, pitch * (len(result.details.simple.linked) + 2))
        self.result = result
        self.picture = CoverPicture(self.trace.panel("The graph", width, height), result)
        self.bound: Exact = 0

    def redraw(self) -> None:
        self.scale.update(self.bound)

    def introduce(self) -> None:
        self.step(
            None,
            f"The graph has {text.counted(self.picture.graph.n, 'vertex', 'vertices')} and "
            f"{text.counted(len(self.picture.pairs), 'edge')}. We want a light set of vertices "
            "that touches every edge. An edge that it does not touch yet is called open.",
        )

    def take_loops(self) -> None:
        picture = self.picture
        if forced := np.flatnonzero(picture.simple.forced).tolist():
            picture.show_cover(forced)
            picture.focus(forced)
            self.bound = max(self.bound, picture.weight)
            self.step(
                "loops",
                f"Only its own vertex covers a loop, so every cover holds {picture.names(forced)}. "
                f"That adds {picture.show(picture.weight)} to the cover and to the bound.",
                big=True,
            )

    def conclude(self, bound: Exact) -> Trace:
        picture = self.picture
        times = Fraction(picture.weight) / bound if bound else math.inf
        verdict = "optimal"
        if picture.weight != bound:
            verdict = f"at most {text.upper(times, 3)} times the optimum"
        return self.finish(
            None,
            f"The cover has {text.counted(len(picture.cover), 'vertex', 'vertices')} and weighs "
            f"{picture.show(picture.weight)}. No cover weighs less than "
            f"{picture.show(bound, DOWN)}, so it is {verdict}.",
        )


class Scale:
    """The cover's weight as a bar, against the lower bound and twice that."""

    def __init__(self, trace: Trace, picture: CoverPicture, greatest: Exact) -> None:
        self.picture, self.greatest = picture, max(greatest, 1)
        panel = trace.panel("", WIDTH, 58, new_row=True)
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
