"""Homework on vertex cover: the cut and its labels, local ratio, or greedy."""

from random import Random

from boolflow.state.worksheet import Worksheet, strip_edges
from core.cover import CoverResult
from core.graph import Graph
from core.parameters import Parameter
from core.search.forms import Form

_START = "Find a light vertex cover. Each vertex's weight w stands beside it."
_CUT = f"{_START} Any maximum flow will do, since all leave the same set S."
_TASKS = {
    "cut": _CUT,
    "pruned": f"{_CUT} Of equally heavy vertices, look first at the one with fewer edges, then go "
    "by the alphabet.",
    "local-ratio": f"{_START} An edge is open while neither end is in the cover, and at first all "
    "of a vertex's weight is left.",
    "greedy": f"{_START} An edge is open while neither end is in the cover. On a tie, go by the "
    "alphabet.",
}


def _draw(rng: Random, top: int, n: int) -> Form:
    edges = tuple((u, v) for u, v in strip_edges(n) if v == u + 1 or rng.random() < 0.6)
    return Form("graph", n, edges, tuple(rng.randint(1, max(9, top // 2)) for _ in range(n)))


def _shows_idea(_graph: Graph, result: CoverResult) -> bool:
    labels = result.details.labels
    return labels is not None and set(labels.tolist()) == {0, 1, 2}


WORKSHEET = Worksheet(
    tasks=_TASKS,
    sizes=(Parameter("n", "Vertices", int, 6, low=5, high=12),),
    draw=_draw,
    idea="the cut gives all three labels: 0, 1 and 2",
    shows_idea=_shows_idea,
    results=lambda result: {"Weight of the cover": result.weight, "Cover": result.cover},
    given=("Vertex", "Edge"),
)
