"""Homework on maximum flow: every push and relabel, or every augmenting path."""

from random import Random

from boolflow.state.worksheet import Worksheet, strip_edges
from core.flow import FlowResult
from core.graph import Graph
from core.parameters import Parameter
from core.search.forms import Form

_START = "Find a maximum flow from s to t, and a minimum cut."
_PUSHES = (
    f"{_START} Write a line for each push and each relabel, from the filling of the source's arcs "
    "on. Where several arcs would do, take the one to the first of s, a, b, …, t."
)
_PATHS = (
    f"{_START} Write a line for each augmenting path. An arc is admissible if it has room and "
    "leads one step closer to t. Of several paths, take the first in alphabetical order."
)
_TASKS = {
    "relabel-to-front": f"{_PUSHES} The list begins as a, b, c, …",
    "fifo": f"{_PUSHES} A vertex joins the queue when it gains excess.",
    "highest": f"{_PUSHES} Of equally high vertices, take the one that became active last.",
    "edmonds-karp": _PATHS,
    "dinic": _PATHS,
}


def _draw(rng: Random, top: int, n: int) -> Form:
    # The strip runs from the source, which is vertex 0, to the sink, which is vertex 1.
    vertex, arcs = [0, *range(2, n), 1], []
    for u, v in strip_edges(n):
        turns = v == u + 1 and 0 < u < n - 2 and rng.random() < 0.5
        arcs.append((vertex[v], vertex[u]) if turns else (vertex[u], vertex[v]))
    return Form("flow", n, tuple(arcs), tuple(rng.randint(1, top) for _ in arcs))


def _shows_idea(graph: Graph, result: FlowResult) -> bool:
    units = graph.capacities.units
    ends = graph.tails == graph.source, graph.heads == graph.sink
    has_few_paths = 0 < result.augmentations < min(4, graph.n - 1)
    return not has_few_paths and all(result.value < units[arcs].sum() for arcs in ends)


WORKSHEET = Worksheet(
    tasks=_TASKS,
    sizes=(Parameter("n", "Vertices", int, 6, low=4, high=12),),
    draw=_draw,
    idea="the minimum cut lies at neither end, so push–relabel returns excess to the source",
    shows_idea=_shows_idea,
    results=lambda result: {"Maximum flow": result.value, "Source side": result.source_side},
)
