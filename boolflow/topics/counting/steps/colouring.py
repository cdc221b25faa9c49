"""Stepping through a colouring sampler: each draw on the graph, up to its first clash."""

from collections.abc import Mapping
from typing import Any

from boolflow.drawing.layout import positions
from boolflow.player.graphs import Edge, GraphScene, distinct_edges, fit
from boolflow.player.narrator import too_large
from boolflow.player.questions import Choose, Option
from boolflow.player.trace import Check, Trace, soft
from boolflow.topics.counting.figures.subject import COLOURING
from boolflow.topics.counting.steps.draws import DrawsNarrator, Sampling
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.counting.colouring import spanning_forest
from core.counting.method import Steps
from core.counting.sampling import replay
from core.graph import Graph

_MARGIN = 24
_TONES = ("blue", "orange", "green", "pink", "olive", "violet", "sky", "grey")
_CODE: dict[object, tuple[str, str]] = {
    Steps.NAIVE: ("U ← all kⁿ colourings", "give each vertex any colour"),
    Steps.FOREST: (
        "U ← colourings proper on a spanning forest",
        "give each vertex any colour but its parent's",
    ),
}


def colouring_trace(graph: Graph, method: str, options: Mapping[str, Any]) -> Trace | str:
    if reason := too_large(vertices=(graph.n, 50), edges=(graph.m, 200)):
        return reason
    sampling = Sampling(COLOURING, graph, method, options)
    if not sampling.result.samples:
        return "This universe is empty, so there is no proper colouring and nothing to draw."
    return _ColouringNarrator(graph, sampling).narrate()


class _ColouringNarrator(DrawsNarrator):
    def __init__(self, graph: Graph, sampling: Sampling) -> None:
        self.graph, self.has_forest = graph, sampling.steps is Steps.FOREST
        code = (*_CODE[sampling.steps], "score 1 if no edge has both ends alike")
        invariants = ["The latest draw scores 1 exactly when it has no clash"]
        invariants += ["No edge of the forest clashes"] * self.has_forest
        super().__init__(sampling, "Latest draw", code, invariants)
        forest = spanning_forest(graph)
        self.order = order = forest.order.tolist()
        parents = zip(order, forest.parents.tolist(), strict=True)
        self.tree_edges = {_edge(vertex, order[up]) for vertex, up in parents if up >= 0}
        self.colours: dict[int, int] = {}
        self.scene = self._draw_graph()

    def _draw_graph(self) -> GraphScene:
        graph, panel = self.graph, self.panel
        places, radius = fit(positions(graph), panel, _MARGIN), 13 if graph.n <= 20 else 10
        discs = ({"size": 12, "tip": graph.name(vertex)} for vertex in range(graph.n))
        scene = GraphScene(panel, places, radius, discs)
        scene.join({edge: {} for edge in distinct_edges(graph)})
        panel.legend("circle", "colour number", fill=soft("blue"), stroke="blue")
        if self.has_forest:
            panel.legend("line", "outside the forest", stroke="muted", dash="dashed")
            for edge in scene.links.keys() - self.tree_edges:
                scene.links[edge].set(dash="dashed")
        panel.legend("line", "clash", stroke="vermilion", thickness=5)
        return scene

    def opening(self) -> str:
        size = text.number(self.sampler.size)
        return f"The universe has {size} colourings, and holds every proper one."

    def show_draw(self, draw: int) -> tuple[str, list[Check]]:
        clashes = self._colour(draw)
        self.trace.ask("miss" if clashes else "hit", "score", self._question(draw, clashes))
        verdict = "is a proper colouring: a hit"
        if clashes:
            ends = " and ".join(vertex_name(self.graph, vertex) for vertex in clashes[0])
            verdict = f"gives vertices {ends} the same colour: a miss, whatever the rest would get"
        return f"Draw {draw + 1} {verdict}.", self._show_clashes(draw, clashes)

    def show_batch(self, first: int, end: int) -> list[Check]:
        return self._show_clashes(end - 1, self._colour(end - 1))

    def _show_clashes(self, draw: int, clashes: list[Edge]) -> list[Check]:
        for edge in clashes:
            self.scene.links[edge].flash(stroke="vermilion", thickness=5, dash="solid")
        agrees = bool(self.scores[draw] == (not clashes))
        return [agrees, self.tree_edges.isdisjoint(clashes)] if self.has_forest else [agrees]

    def _colour(self, draw: int) -> list[Edge]:
        """Colour the vertices in order until some edges clash, and return those edges."""
        colours = replay(self.sampler, self.sampling.seed, draw).tolist()
        colour_of = self.colours = {}
        clashes: list[Edge] = []
        for vertex, colour in zip(self.order, colours, strict=True):
            if clashes:
                self.scene.vertices[vertex].set(fill="paper", stroke="muted", text="")
                continue
            alike = (_edge(vertex, other) for other, its in colour_of.items() if its == colour)
            clashes = [edge for edge in alike if edge in self.scene.links]
            colour_of[vertex] = colour
            tone = _TONES[colour % len(_TONES)]
            self.scene.vertices[vertex].set(fill=soft(tone), stroke=tone, text=str(colour + 1))
        return clashes

    def _question(self, draw: int, clashes: list[Edge]) -> Choose:
        names = {vertex: vertex_name(self.graph, vertex) for vertex in self.colours}

        def clash(edge: Edge) -> str:
            one, other = edge
            return f"Both ends of {names[one]}–{names[other]} have colour {self.colours[one] + 1}."

        proper = f"The ends differ on each of the {text.counted(len(self.scene.links), 'edge')}."
        options = [Option("Hit", not clashes, clash(clashes[0]) if clashes else proper)]
        for vertex, colour in sorted(self.colours.items()):
            own = [edge for edge in clashes if vertex in edge]
            alone = f"No neighbour of {names[vertex]} has its colour, {colour + 1}."
            reason = clash(own[0]) if own else alone
            options.append(Option(names[vertex], bool(own), reason, [self.scene.vertices[vertex]]))
        return Choose(f"Is draw {draw + 1} a hit? If not, pick a vertex that clashes.", options)


def _edge(one: int, other: int) -> Edge:
    return min(one, other), max(one, other)
