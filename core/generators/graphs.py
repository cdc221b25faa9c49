"""Undirected graphs with vertex weights: random, geometric, scale-free, and three hard cases."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.generators.draws import Draws
from core.generators.family import Families
from core.graph import Graph
from core.parameters import Parameter

VERTICES = Parameter("n", "Vertices n", int, 16, low=1, high=limits.VERTICES.most)
EDGES = Parameter("m", "Edges m", int, 24, low=0, high=limits.EDGES.most)
DEGREE = Parameter("degree", "Mean degree", float, 5.0, low=0, high=limits.VERTICES.most, step=0.5)
MAX_WEIGHT = Parameter(
    "max_weight",
    "Greatest weight",
    int,
    1,
    low=1,
    high=10**9,
    help="Each vertex weighs a random whole number from 1 to this.",
)
FAMILIES = Families("graph")


def _graph(n: int, tails: Any, heads: Any, weights: NDArray[np.int64], **rest: Any) -> Graph:
    return Graph.from_arrays(n, tails, heads, undirected=True, weights=Amounts(weights), **rest)


def _pair_codes(n: int, ends: NDArray[np.int64], others: NDArray[np.int64]) -> NDArray[np.int64]:
    return np.minimum(ends, others) * n + np.maximum(ends, others)


def _distinct_pairs(draws: Draws, n: int, m: int) -> NDArray[np.int64]:
    """Return the codes of m different pairs, in order."""
    if 4 * m > n * (n - 1):
        # Most pairs are wanted, so draw the ones to leave out.
        every = _pair_codes(n, *np.triu_indices(n, 1))
        return np.setdiff1d(every, _distinct_pairs(draws, n, len(every) - m), assume_unique=True)
    codes = np.empty(0, dtype=np.int64)
    while missing := m - len(codes):
        ends = draws.integers(0, n - 1, missing)
        others = (ends + draws.integers(1, n - 1, missing)) % n
        codes = np.sort(np.concatenate((codes, _pair_codes(n, ends, others))))
        codes = codes[np.diff(codes, prepend=-1) > 0]
    return codes


@FAMILIES.add(
    "random-graph",
    "Random graph",
    VERTICES,
    EDGES,
    replace(DEGREE, default=None, help="If given, it sets m to degree × n / 2."),
    MAX_WEIGHT,
)
def _random(draws: Draws, n: int, m: int, degree: float | None, max_weight: int) -> Graph:
    """m different edges, each pair of vertices as likely as any other."""
    edges = m if degree is None else round(degree * n / 2)
    limits.EDGES.check(edges)
    if edges > n * (n - 1) // 2:
        raise InputError(
            f"= {n:,} allows at most {n * (n - 1) // 2:,} edges, not {edges:,}", subject="n"
        )
    tails, heads = np.divmod(_distinct_pairs(draws, n, edges), n)
    return _graph(n, tails, heads, draws.integers(1, max_weight, n))


@FAMILIES.add(
    "geometric-graph",
    "Geometric graph",
    VERTICES,
    replace(DEGREE, help="Points near the border get fewer edges."),
    MAX_WEIGHT,
)
def _geometric(draws: Draws, n: int, degree: float, max_weight: int) -> Graph:
    """Random points in a square, joined when they are close."""
    from scipy.spatial import KDTree

    limits.EDGES.check(n * min(degree, n - 1) / 2)
    points = draws.uniforms(2 * n).reshape(n, 2)
    pairs = KDTree(points).query_pairs(math.sqrt(degree / (math.pi * n)), output_type="ndarray")
    tails, heads = np.divmod(np.sort(_pair_codes(n, *pairs.astype(np.int64).T)), n)
    return _graph(n, tails, heads, draws.integers(1, max_weight, n), positions=points)


@FAMILIES.add(
    "scale-free-graph",
    "Scale-free graph",
    VERTICES,
    Parameter("links", "Links a vertex", int, 2, low=1, high=limits.EDGES.most),
    MAX_WEIGHT,
)
def _scale_free(draws: Draws, n: int, links: int, max_weight: int) -> Graph:
    """Each new vertex links to older ones in proportion to their degrees, so hubs form."""
    # Link each vertex to random ends of earlier links, which favours high degrees.
    limits.EDGES.check((n - 1) * links)
    newcomers = np.repeat(np.arange(1, n), links)
    earlier_ends = 2 * links * (newcomers - 1)
    # End 2i is link i's newcomer and end 2i + 1 its target. The first links all go to vertex 0.
    copied = (draws.uniforms(len(newcomers)) * earlier_ends).astype(np.int64)
    copied[:links] = -2
    while len(indirect := np.flatnonzero(copied % 2)):
        copied[indirect] = copied[copied[indirect] // 2]
    targets = np.where(copied < 0, 0, newcomers[copied // 2])
    tails, heads = np.divmod(np.unique(_pair_codes(n, newcomers, targets)), n)
    return _graph(n, tails, heads, draws.integers(1, max_weight, n))


@FAMILIES.add("complete-graph", "Complete graph", replace(VERTICES, default=8), MAX_WEIGHT)
def _complete(draws: Draws, n: int, max_weight: int) -> Graph:
    """Every pair is joined. With equal weights the bound is n/2, and a cover needs n − 1."""
    limits.EDGES.check(n * (n - 1) // 2)
    return _graph(n, *np.triu_indices(n, 1), draws.integers(1, max_weight, n))


@FAMILIES.add(
    "windmill-graph",
    "Windmill",
    Parameter("k", "Triangles k", int, 6, low=1, high=limits.VERTICES.most),
)
def _windmill(_: Draws, k: int) -> Graph:
    """k triangles around a hub of weight 2. Dropping the hub leaves 2k where k + 2 would do."""
    limits.VERTICES.check(2 * k + 1)
    tips = np.arange(1, 2 * k + 1)
    tails = np.concatenate((np.zeros_like(tips), tips[0::2]))
    heads = np.concatenate((tips, tips[1::2]))
    return _graph(2 * k + 1, tails, heads, np.array([2, *np.ones_like(tips)]))


@FAMILIES.add(
    "greedy-trap-graph",
    "Trap for greedy",
    Parameter("k", "Optimum k", int, 6, low=1, high=limits.VERTICES.most),
)
def _greedy_trap(_: Draws, k: int) -> Graph:
    """A bipartite graph that k vertices cover, and on which greedy takes about k ln k."""
    # For each size, the last k vertices are shared out in blocks of that size among decoys.
    limits.EDGES.check(k * k)
    sizes = np.arange(k, 0, -1)
    decoy_degrees = np.repeat(sizes, k // sizes)
    decoys = len(decoy_degrees)
    tails = np.repeat(np.arange(decoys), decoy_degrees)
    heads = decoys + np.concatenate([np.arange(k - k % size) for size in sizes])
    return _graph(decoys + k, tails, heads, np.ones(decoys + k, dtype=np.int64))
