"""Counting proper k-colourings, among all colourings or among those proper on a spanning forest."""

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.counting.forest import Forest, spanning_forest
from core.counting.measures import report
from core.counting.method import CountMethod, Options, Steps, run_method, sample
from core.counting.ratios import as_bound
from core.counting.result import CountResult
from core.counting.rules import OPTIONS
from core.counting.sampling import Sampler
from core.exact import log10
from core.graph import Graph
from core.jit import kernel
from core.limits import Limit
from core.parameters import Parameter
from core.problem import Problem, method_table
from core.rng import next_below, stream
from core.run import Clock, Run, finish

COLOURS = Parameter("colours", "Colours k", int, 3, low=1, high=1000)
_UNIVERSE_DIGITS = Limit(500_000, "digits in kⁿ, the number of colourings")


def _universe(graph: Graph, options: Options, *, use_forest: bool) -> Sampler:
    """`fill` gives the last draw's colours in the forest's order, up to the first clash."""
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
    """A root takes any colour, and a child any but its parent's. A draw ends at its first clash."""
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

PROBLEM: Problem[CountResult] = Problem(
    name="colouring",
    label="Graph colourings",
    answer_label="Count",
    function_name="count_colourings",
    kinds=("graph", "flow"),
    methods=METHODS,
    default_method="forest",
    options=(COLOURS, *OPTIONS),
    runner=_run,
    report=report,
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
