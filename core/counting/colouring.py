"""Counting proper k-colourings: by sampling, with or without a spanning forest, and exactly."""

import math
from collections import defaultdict
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.counting.exact import ExactCount
from core.counting.measures import counting_problem
from core.counting.method import CountMethod, Steps, sample
from core.counting.ratios import as_bound
from core.counting.result import CountResult
from core.counting.rules import OPTIONS
from core.counting.sampling import Sampler
from core.exact import log10
from core.graph import Graph
from core.jit import kernel
from core.limits import Limit
from core.parameters import Parameter
from core.problem import Options, method_table, run_method
from core.rng import next_below, stream
from core.run import Clock, Run, finish

COLOURS = Parameter("colours", "Colours k", int, 3, low=1, high=1000)
_UNIVERSE_DIGITS = Limit(500_000, "digits in kⁿ, the number of colourings")
# About a tenth of a second.
_MOST_STEPS = 1_000_000


class Forest(NamedTuple):
    """A graph in breadth-first order. Vertices go by their place in `order`; a root's parent is -1.

    The neighbours that come before vertex v are `earlier[starts[v]:starts[v + 1]]`.
    """

    order: NDArray[np.int32]
    parents: NDArray[np.int32]
    earlier: NDArray[np.int32]
    starts: NDArray[np.int32]


def spanning_forest(graph: Graph) -> Forest:
    """Return a breadth-first spanning forest, ignoring direction, repeated edges and loops.

    >>> forest = spanning_forest(Graph.from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("d", "e")]))
    >>> int((forest.parents < 0).sum()), len(forest.earlier)
    (2, 4)
    """
    from scipy.sparse import csgraph, csr_array

    def matrix(size: int, rows: NDArray[np.int32], columns: NDArray[np.int32]) -> csr_array:
        return csr_array((np.ones(len(rows)), (rows, columns)), shape=(size, size))

    n, proper = graph.n, graph.tails != graph.heads
    tails, heads = graph.tails[proper], graph.heads[proper]
    _, components = csgraph.connected_components(matrix(n + 1, tails, heads), directed=False)
    roots = np.unique(components[:n], return_index=True)[1]
    # One search from an extra vertex n, joined to every root, visits the whole forest.
    joined = matrix(n + 1, np.append(tails, np.full(len(roots), n)), np.append(heads, roots))
    visited, before = csgraph.breadth_first_order(joined, n, directed=False)
    # Keep each tree together, so that few vertices wait for a neighbour at any one time.
    order = visited[1:][np.argsort(components[visited[1:]], kind="stable")]
    place = np.full(n + 1, -1, np.int32)
    place[order] = np.arange(n)
    ends = place[tails], place[heads]
    backwards = matrix(n, np.maximum(*ends), np.minimum(*ends))
    arrays = order, place[before[order]], backwards.indices, backwards.indptr
    return Forest(*(array.astype(np.int32) for array in arrays))


def _universe(graph: Graph, options: Options, *, use_forest: bool) -> Sampler:
    """Return a sampler whose `fill` gives the last draw's colours in forest order, to a clash."""
    colours = options["colours"]
    _UNIVERSE_DIGITS.check(graph.n * math.log10(max(colours, 2)))
    forest = spanning_forest(graph)
    if not use_forest:
        forest = forest._replace(parents=np.full(graph.n, -1, np.int32))
    roots = int(np.count_nonzero(forest.parents < 0))
    size = colours**roots * (colours - 1) ** (graph.n - roots)
    if np.any(graph.tails == graph.heads):
        size = 0

    def fill(seed: int, first: int, scores: NDArray[np.float64]) -> NDArray[np.int64]:
        colour_of = np.empty(graph.n, np.int64)
        _draw_colourings(forest, colours, colour_of, seed, first, scores)
        return colour_of

    # Colouring in order leaves each vertex at least k − (earlier neighbours) choices. Failing
    # that, the count is 0, which every estimate gets right, or at least 1.
    choices = colours - np.diff(forest.starts)
    least = float(np.log10(choices).sum()) if np.all(choices > 0) else 0.0
    digits = max(0.0, log10(size) - least)
    expansion = as_bound(10 ** min(digits, 300))
    cost = 64 * (10 + 5 * graph.n + len(forest.earlier))
    return Sampler(size=size, expansion=expansion, fill=fill, cost=cost)


@kernel
def _draw_colourings(
    forest: Forest,
    colours: int,
    colour_of: NDArray[np.int64],
    seed: int,
    first: int,
    scores: NDArray[np.float64],
) -> None:
    """Score 1 for each proper colouring drawn. No child takes its parent's colour."""
    for block in range(len(scores)):
        state = stream(seed, first + block)
        for lane in range(scores.shape[1]):
            proper = True
            for vertex in range(len(colour_of)):
                parent = forest.parents[vertex]
                state, colour = next_below(state, colours - (parent >= 0))
                if parent >= 0:
                    colour += colour >= colour_of[parent]
                colour_of[vertex] = colour
                for at in range(forest.starts[vertex], forest.starts[vertex + 1]):
                    proper &= colour_of[forest.earlier[at]] != colour
                if not proper:
                    break
            scores[block, lane] = proper


def _run(graph: Graph, method: CountMethod, clock: Clock, **options: Any) -> Run[CountResult]:
    # Loading SciPy, like compiling, is not solving time. The clock resumes when the run begins.
    clock.pause()
    import scipy.sparse.csgraph  # noqa: F401

    return run_method(graph, method, clock, **options)


METHODS = method_table(
    CountMethod(
        "naive",
        "All colourings",
        sample,
        "(ε, δ), but every edge makes a hit rarer.",
        sampler=partial(_universe, use_forest=False),
        universe="All colourings",
        trace=Steps.NAIVE,
    ),
    CountMethod(
        "forest",
        "Spanning forest",
        sample,
        "(ε, δ), and only the edges outside the forest can clash.",
        sampler=partial(_universe, use_forest=True),
        universe="Spanning forest",
        trace=Steps.FOREST,
        scales=True,
    ),
)

PROBLEM = counting_problem(
    name="colouring",
    label="Graph colourings",
    function_name="count_colourings",
    kinds=("graph", "flow"),
    methods=METHODS,
    default_method="forest",
    options=(COLOURS, *OPTIONS),
    runner=_run,
)


def count_colourings(graph: Any, method: str = "forest", **options: Any) -> CountResult:
    """Estimate the number of proper colourings, in the universe `naive` or `forest`.

    The graph may be a Graph, text, a path, a list of edges or a NetworkX graph; direction is
    ignored. The options are `colours=3` and those of `count_models`, less `assignments`.

    >>> result = count_colourings([("a", "b"), ("b", "c"), ("c", "a")], colours=4)
    >>> result.guaranteed, abs(result.count - 24) < 2.4
    (True, True)
    """
    from core.formats.objects import as_graph

    return finish(PROBLEM.start(as_graph(graph), method, **options))


def exact_colourings(graph: Graph, colours: int) -> ExactCount | None:
    """Count exactly, one vertex at a time, or return None if that takes too many steps.

    All that matters about the vertices coloured so far is which of those that still have an
    uncoloured neighbour share a colour, so colourings that agree on that are merged.
    """
    if np.any(graph.tails == graph.heads):
        return ExactCount(0, "inspection")
    if graph.n + len(graph.tails) > _MOST_STEPS // 100:
        return None
    forest = spanning_forest(graph)
    last_needed = np.arange(graph.n)
    np.maximum.at(
        last_needed, forest.earlier, np.repeat(np.arange(graph.n), np.diff(forest.starts))
    )

    waiting: list[int] = []
    # The colours of the waiting vertices, renamed in order of appearance.
    states: dict[tuple[int, ...], int] = {(): 1}
    steps = 0
    for vertex in range(graph.n):
        neighbours = set(forest.earlier[forest.starts[vertex] : forest.starts[vertex + 1]].tolist())
        adjacent = [place for place, other in enumerate(waiting) if other in neighbours]
        waiting.append(vertex)
        kept = [place for place, other in enumerate(waiting) if last_needed[other] > vertex]
        following: dict[tuple[int, ...], int] = defaultdict(int)
        for state, ways in states.items():
            in_use = len(set(state))
            for colour in set(range(min(in_use + 1, colours))) - {state[at] for at in adjacent}:
                # Any colour that no waiting vertex has leads to the same state.
                choices = colours - in_use if colour == in_use else 1
                following[_renamed((*state, colour), kept)] += ways * choices
                steps += 5 + len(kept)
            if steps > _MOST_STEPS:
                return None
        states, waiting = following, [waiting[place] for place in kept]
        if not states:
            break
    return ExactCount(sum(states.values()), "dynamic programming")


def _renamed(state: tuple[int, ...], kept: list[int]) -> tuple[int, ...]:
    names: dict[int, int] = {}
    return tuple([names.setdefault(state[place], len(names)) for place in kept])
