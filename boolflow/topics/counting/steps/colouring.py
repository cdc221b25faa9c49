"""Stepping through a colouring sampler: each draw on the graph, up to its first clash."""

from collections.abc import Mapping
from typing import Any

from boolflow.drawing.layout import positions
from boolflow.player.questions import Choose, Option
from boolflow.player.routing import Routes
from boolflow.player.trace import Trace, soft
from boolflow.topics.counting.figures.subject import COLOURING
from boolflow.topics.counting.steps.draws import (
    DRAWS,
    HEIGHT,
    SCENE_WIDTH,
    Checks,
    play,
    pseudocode,
    sampling_of,
)
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.counting.colouring import spanning_forest
from core.counting.method import Steps
from core.counting.sampling import first_scores, replay
from core.graph import Graph

_MOST_VERTICES, _MOST_EDGES, _MARGIN = 50, 200, 24
_TONES = ("blue", "orange", "green", "pink", "olive", "violet", "sky", "grey")
_CODE: dict[object, tuple[str, str]] = {
    Steps.NAIVE: ("U ← all kⁿ colourings", "give each vertex any colour"),
    Steps.FOREST: (
        "U ← colourings proper on a spanning forest",
        "give each vertex any colour but its parent's",
    ),
}


def colouring_trace(graph: Graph, method: str, options: Mapping[str, Any]) -> Trace | str:
    if graph.n > _MOST_VERTICES or graph.m > _MOST_EDGES:
        return f"The player shows up to {_MOST_VERTICES} vertices and {_MOST_EDGES} edges."
    steps = COLOURING.methods[method].trace
    sampling = sampling_of(COLOURING, graph, method, options)
    if not sampling.result.samples:
        return "This universe is empty, so there is no proper colouring and nothing to draw."
    sampler = COLOURING.sampler(graph, method, options)
    scores = first_scores(sampler, sampling.seed, sampling.result.samples)
    code = pseudocode(sampling, *_CODE[steps], "score 1 if no edge has both ends alike")
    invariants = ["The latest draw scores 1 exactly when it has no clash"]
    invariants += ["No edge of the forest clashes"] * (steps is Steps.FOREST)
    trace = Trace(COLOURING.label(method), code, invariants, counts=DRAWS)
    scene = _Scene(trace, graph, steps is Steps.FOREST)

    def show_one(draw: int, asking: bool = True) -> tuple[str, Checks]:
        clashes = scene.colour(replay(sampler, sampling.seed, draw).tolist())
        if asking:
            trace.ask("miss" if clashes else "hit", "score", scene.question(draw, clashes))
        for edge in clashes:
            scene.links[edge].flash(stroke="vermilion", thickness=5, dash="solid")
        checks = [bool(scores[draw] == (not clashes)), scene.tree_edges.isdisjoint(clashes)]
        verdict = "is a proper colouring: a hit"
        if clashes:
            ends = " and ".join(vertex_name(graph, vertex) for vertex in clashes[0])
            verdict = f"gives vertices {ends} the same colour: a miss, whatever the rest would get"
        return f"Draw {draw + 1} {verdict}.", checks[: len(invariants)]

    def show_many(_: int, end: int) -> Checks:
        return show_one(end - 1, asking=False)[1] if end else [None] * len(invariants)

    opening = (
        f"The universe has {text.number(sampler.size)} colourings, and holds every proper one."
    )
    return play(trace, sampling, scores, opening, show_one, show_many)


def _edge(one: int, other: int) -> tuple[int, int]:
    return min(one, other), max(one, other)


class _Scene:
    def __init__(self, trace: Trace, graph: Graph, shows_forest: bool) -> None:
        self.graph, forest = graph, spanning_forest(graph)
        self.colours: dict[int, int] = {}
        self.order = forest.order.tolist()
        parents = zip(self.order, forest.parents.tolist(), strict=True)
        self.tree_edges = {_edge(vertex, self.order[up]) for vertex, up in parents if up >= 0}
        panel = trace.panel("Latest draw", SCENE_WIDTH, HEIGHT)
        below, above = panel.group(), panel.group()
        self.vertices = [
            above.circle(
                _MARGIN + x * (SCENE_WIDTH - 2 * _MARGIN),
                _MARGIN + (1 - y) * (HEIGHT - 2 * _MARGIN),
                13 if graph.n <= 20 else 10,
                size=12,
                tip=graph.name(vertex),
            )
            for vertex, (x, y) in enumerate(positions(graph).tolist())
        ]
        self.links = {}
        for edge in sorted(set(map(_edge, graph.tails.tolist(), graph.heads.tolist()))):
            dash = "dashed" if shows_forest and edge not in self.tree_edges else "solid"
            ends = (self.vertices[end] for end in edge)
            self.links[edge] = below.link(*ends, stroke="muted", dash=dash, thickness=1.5)
        joining = (link for (one, other), link in self.links.items() if one != other)
        Routes(panel, self.vertices, joining).bend_links()
        panel.legend("circle", "colour number", fill=soft("blue"), stroke="blue")
        if shows_forest:
            panel.legend("line", "outside the forest", stroke="muted", dash="dashed")
        panel.legend("line", "clash", stroke="vermilion", thickness=5)

    def colour(self, colours: list[int]) -> list[tuple[int, int]]:
        """Colour the vertices in order until some edges clash, and return those."""
        colour_of = self.colours = {}
        clashes: list[tuple[int, int]] = []
        for vertex, colour in zip(self.order, colours, strict=True):
            if clashes:
                self.vertices[vertex].set(fill="paper", stroke="muted", text="")
                continue
            alike = (_edge(vertex, other) for other, its in colour_of.items() if its == colour)
            clashes = [edge for edge in alike if edge in self.links]
            colour_of[vertex] = colour
            tone = _TONES[colour % len(_TONES)]
            self.vertices[vertex].set(fill=soft(tone), stroke=tone, text=str(colour + 1))
        return clashes

    def question(self, draw: int, clashes: list[tuple[int, int]]) -> Choose:
        names = {vertex: vertex_name(self.graph, vertex) for vertex in self.colours}

        def clash(edge: tuple[int, int]) -> str:
            one, other = edge
            return f"Both ends of {names[one]}–{names[other]} have colour {self.colours[one] + 1}."

        proper = f"The ends differ on each of the {text.counted(len(self.links), 'edge')}."
        options = [Option("Hit", not clashes, clash(clashes[0]) if clashes else proper)]
        for vertex, colour in sorted(self.colours.items()):
            own = [edge for edge in clashes if vertex in edge]
            alone = f"No neighbour of {names[vertex]} has its colour, {colour + 1}."
            reason = clash(own[0]) if own else alone
            options.append(Option(names[vertex], bool(own), reason, [self.vertices[vertex]]))
        return Choose(f"Is draw {draw + 1} a hit? If not, pick a vertex that clashes.", options)
