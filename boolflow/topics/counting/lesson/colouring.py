"""The lesson on counting the proper colourings of a graph."""

from functools import partial
from typing import NamedTuple

from boolflow.drawing.network import Group, network
from boolflow.drawing.sketch import HEIGHT, plot
from boolflow.drawing.style import BLUE, GREEN, OLIVE, ORANGE, PINK, SKY, VERMILION, VIOLET
from boolflow.slides.lesson import Basis, Given, Lesson, Picture, Step, Try, slider
from boolflow.topics.counting.figures.subject import COLOURING
from boolflow.topics.counting.lesson import exercises, proofs, sampling
from boolflow.words import text
from core.counting.proof import forest_parents, random_colouring
from core.graph import Graph

_MOST_VERTICES, _MOST_EDGES = 24, 60
_EXAMPLE = "a - b\nb - c\nc - d\nd - e\ne - f\nf - a\na - c\nc - f"
_PAINTS = (BLUE, ORANGE, GREEN, PINK, VIOLET, OLIVE, SKY)
_SHAPES = ("circle", "square", "diamond", "hexagon", "pentagon", "octagon", "hexagon2")


class _Small(NamedTuple):
    graph: Graph
    colours: int


def _small(given: Given) -> _Small | None:
    graph, colours = given.instance, given.options["colours"]
    is_small = 0 < graph.n <= _MOST_VERTICES and len(graph.tails) <= _MOST_EDGES
    return _Small(graph, colours) if is_small and 2 <= colours <= len(_PAINTS) else None


_SMALL = Basis(
    _small,
    _EXAMPLE,
    f"it has at most {_MOST_VERTICES} vertices and {_MOST_EDGES} edges, with 2 to "
    f"{len(_PAINTS)} colours",
)
_SIZED = sampling.sized(COLOURING, _EXAMPLE)


def _draw(use_forest: bool, small: _Small, draw: int) -> Picture:
    graph, colours = small
    parents = forest_parents(graph) if use_forest else dict.fromkeys(range(graph.n), -1)
    colour_of = random_colouring(parents, colours, draw)
    roots = list(parents.values()).count(-1)
    size = colours**roots * (colours - 1) ** (graph.n - roots)

    def edge(u: int, v: int) -> Group:
        if colour_of[u] == colour_of[v]:
            return Group("Clash", VERMILION, dash="dash", width=3.5)
        return Group("Forest", width=5) if parents[u] == v or parents[v] == u else Group()

    vertices = [Group("", _PAINTS[colour_of[v]], _SHAPES[colour_of[v]]) for v in range(graph.n)]
    edges = list(map(edge, graph.tails.tolist(), graph.heads.tolist()))
    clashes = sum(each.label == "Clash" for each in edges)
    verdict = "." if clashes else ", so it is proper."
    return Picture(
        plot(network(graph, vertices, edges, arrows=False), height=HEIGHT),
        f"This is one of **{text.number(size)}** such colourings. It has "
        f"**{text.counted(clashes, 'clash', 'clashes')}**{verdict}",
    )


_STEPS = (
    Step(
        "Problem",
        "Keep all neighbours apart",
        """
        Give each of the $n$ vertices one of $k$ colours. An edge *clashes* if its ends have the
        same colour, and a colouring with no clash is *proper*. How many of the $k^n$ are?

        From $k=3$ on, even to tell whether there is one is NP-hard: no fast way is known. A
        random colouring is rarely proper, as each edge clashes with probability $1/k$.
        """,
        partial(_draw, False),
        "The graph in random colours, with the edges that clash marked.",
        _SMALL,
        lambda _: [slider("Draw", range(1, 21), 1)],
    ),
    sampling.FRAME,
    sampling.estimator(_SIZED),
    sampling.chebyshev(_SIZED, proofs.CHERNOFF),
    Step(
        "Idea",
        "Let a forest take care of some edges",
        r"""
        A *spanning forest* joins up each of the graph's $c$ connected parts without a cycle. Give
        one vertex of each part any colour. Work outward, and give every other vertex any colour
        but that of the vertex it was reached from.

        This draws uniformly from the

        $$
        k^c\,(k-1)^{n-c}
        $$

        colourings with no clash in the forest, and they include all the proper ones. On a tree,
        $\xi=1$.
        """,
        partial(_draw, True),
        "The graph with a spanning forest in thick lines, none of which clashes.",
        _SMALL,
        lambda _: [slider("Draw", range(1, 21), 1)],
        folds=(proofs.FOREST,),
    ),
    sampling.costs(
        _SIZED,
        "Better is not yet polynomial",
        r"""
        The forest shrinks the universe by a factor $(k/(k-1))^{n-c}$. But every edge outside it
        can still clash, so on a dense graph $\xi$ can stay exponential.

        And no number of draws without a hit proves that there is no proper colouring.
        """,
    ),
    exercises.COLOURING,
)

THEORY = Lesson(
    _STEPS,
    sampling.RULES,
    (
        Try("Six that all meet", "How little does the forest buy here?", "03-complete.txt"),
        Try(
            "More colours",
            "With ten colours a clash is rare. How far apart are the two universes now?",
            "02-petersen.txt",
            options={"colours": 10},
        ),
    ),
    (
        sampling.KARP_LUBY,
        """M. Jerrum, “A very simple algorithm for estimating the number of k-colorings of a
        low-degree graph”, *Random Structures & Algorithms* 7, 1995. Polynomial time, by a Markov
        chain, when k is over twice the greatest degree.""",
    ),
)
