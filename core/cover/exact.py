"""A lightest cover. Some optimum holds every 2 and no 0, so only the 1s are left to solve."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core import highs
from core.child import in_child
from core.cover.by_cores import lightest_by_cores
from core.cover.simple import Mask, SimpleGraph
from core.run import SLICE_SECONDS, Clock, Progress, Run

# Small components are solved together, up to about this many edges, to save on calls.
_BATCH_EDGES = 60
# Weights too great for HiGHS cost a new process a call.
_HEAVY_BATCH_EDGES = 3_000
_STATUS = "Solving the vertices labelled 1"


class Part(NamedTuple):
    """Whole components of the 1s. `ends` has a row for each edge, of places in `vertices`."""

    vertices: NDArray[np.int64]
    ends: NDArray[np.int64]


def lightest(graph: SimpleGraph, labels: NDArray[np.int8], start: Mask, clock: Clock) -> Run[Any]:
    """The lightest cover found, beginning from `start`, and a whole number that none is below.

    `start` holds the 2s and some of the 1s. The two figures meet unless time runs out.
    """
    ones = labels == 1
    inside = ones[graph.tails] & ones[graph.heads]
    tails, heads = graph.tails[inside], graph.heads[inside]
    first, second = _components_of_double(graph.n, tails, heads)
    # Halves are optimal on the 1s, so a bipartite component's sides weigh the same, and either is
    # a lightest cover of it.
    bipartite = ones & (first != second)
    cover = np.where(bipartite, first > second, start) | (labels == 2)
    rest = ones & ~bipartite
    # Twice the bound: a part counts half of its weight until more is proved.
    doubled = 2 * graph.weigh(cover & ~rest) + graph.weigh(rest)
    odd = rest[tails]
    reported = clock.seconds
    is_heavy = graph.weigh(rest) * _BATCH_EDGES >= highs.TRUSTED_TOTAL * int(odd.sum())
    batch = _HEAVY_BATCH_EDGES if is_heavy else _BATCH_EDGES
    for part in _parts(tails[odd], heads[odd], first, batch):
        if clock.expired:
            break
        weights = graph.weights[part.vertices]
        cover[part.vertices], bound = yield from _solve(part, weights, cover[part.vertices], clock)
        doubled += 2 * bound - int(weights.sum())
        if clock.seconds > reported + SLICE_SECONDS:
            reported = clock.seconds
            yield Progress(status=_STATUS)
    return cover, (doubled + 1) // 2


def _components_of_double(n: int, tails: NDArray[Any], heads: NDArray[Any]) -> NDArray[np.int32]:
    """The components of each vertex's two copies. They differ just where there is no odd cycle."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    arcs = np.concatenate((tails, heads)), n + np.concatenate((heads, tails))
    double = coo_array((np.ones(2 * len(tails), dtype=np.int8), arcs), shape=(2 * n, 2 * n))
    return connected_components(double, directed=False)[1].reshape(2, n)


def _parts(
    tails: NDArray[Any], heads: NDArray[Any], components: NDArray[Any], batch: int
) -> Iterator[Part]:
    """Smallest first, so that one hard component does not use up the time of the others."""
    owners = components[tails]
    order = np.lexsort((owners, np.bincount(owners)[owners]))
    begun = 0
    for end in (np.flatnonzero(np.diff(owners[order], append=-1)) + 1).tolist():
        if end - begun >= batch or end == len(order):
            edges = order[begun:end]
            vertices, ends = np.unique((tails[edges], heads[edges]), return_inverse=True)
            yield Part(vertices, ends.reshape(2, -1).T)
            begun = end


def _solve(part: Part, weights: NDArray[Any], start: Mask, clock: Clock) -> Run[Any]:
    """A cover of the part that is no heavier than `start`, and a proved lower bound."""

    def weigh(cover: Mask) -> int:
        return int(weights[cover].sum())

    total = int(weights.sum())
    bound = (total + 1) // 2
    if weigh(start) == bound:
        return start, bound
    if total < highs.TRUSTED_TOTAL:
        solution = yield from highs.solve(_program(part, weights), clock, _STATUS)
        if solution.values is not None:
            start = min(start, solution.values > 0.5, key=weigh)
        bound = max(bound, solution.whole_bound)
        # HiGHS can call a cover optimal while its bound, in floats, falls short of proving it.
        if solution.status != "optimal" or weigh(start) == bound:
            return start, bound
    edges = part.ends.tolist()
    found = yield from in_child(clock, _STATUS, lightest_by_cores, weights.tolist(), edges)
    return (start, bound) if found is None else (np.array(found), weigh(np.array(found)))


def _program(part: Part, weights: NDArray[Any]) -> highs.Program:
    rows = len(part.ends)
    return highs.Program(
        weights.astype(np.float64),
        np.ones(2 * rows),
        part.ends.ravel(),
        np.arange(0, 2 * rows + 1, 2),
        np.ones(rows),
        integer=True,
    )
