"""Vertex cover `pruned` beside the same LP in HiGHS and NetworkX's 2-approximation, and `auto`."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array

from benchmarks.flow import integers_and_floats
from benchmarks.harness import Bench, Row, require_agreement
from core import Graph, generate, vertex_cover

TITLE = "Vertex cover"

# HiGHS can take many minutes on a million edges, so it is stopped after this many times our own
# time, or LEAST_PATIENCE seconds if that is longer. Its ratio is then a lower bound.
PATIENCE, LEAST_PATIENCE = 25, 10

CASES: tuple[tuple[str, int, dict[str, Any]], ...] = (
    ("random-graph", 10_000, {"degree": 10, "max_weight": 100}),
    ("random-graph", 200_000, {"degree": 10, "max_weight": 100}),
    ("geometric-graph", 200_000, {"degree": 10, "max_weight": 100}),
    ("scale-free-graph", 333_334, {"links": 3, "max_weight": 1}),
)


def _highs(graph: Graph, seconds: float) -> Any:
    m = len(graph.tails)
    ends = np.column_stack((graph.tails, graph.heads)).ravel()
    rows = csr_array((-np.ones(2 * m), ends, np.arange(0, 2 * m + 1, 2)), shape=(m, graph.n))
    return linprog(
        graph.weights.units,
        A_ub=rows,
        b_ub=-np.ones(m),
        bounds=(0, 1),
        method="highs",
        options={"time_limit": seconds},
    )


def _networkx(bench: Bench, graph: Graph) -> tuple[float, int]:
    peer = nx.Graph()
    peer.add_nodes_from((v, {"weight": w}) for v, w in enumerate(graph.weights.units.tolist()))
    peer.add_edges_from(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    seconds, cover = bench.time(partial(nx.approximation.min_weighted_vertex_cover, peer, "weight"))
    return seconds, int(graph.weights.units[list(cover)].sum())


def _floats_row(bench: Bench, family: str, **parameters: Any) -> Row:
    graph = generate(family, seed=1, n=bench.sized(20_000), **parameters)
    graphs = [replace(graph, weights=weights) for weights in integers_and_floats(graph.n)]
    # The first calls load the kernels.
    for each in graphs:
        vertex_cover(each, "greedy")
    times, results = {}, []
    for method in ("pruned", "greedy", "auto"):
        timed = [bench.time(partial(vertex_cover, each, method)) for each in graphs]
        times[method] = [seconds for seconds, _ in timed]
        results += [result for _, result in timed]
    name = f"{family}, {graph.n:,} vertices, float weights"
    require_agreement(all(result.verified for result in results), name)
    ratios = (f"{method} {floats / whole:.1f}×" for method, (whole, floats) in times.items())
    return Row(name, times["pruned"][1], note=f"{', '.join(ratios)} the time on integers")


def run(bench: Bench) -> Iterator[Row]:
    vertex_cover(generate("random-graph", n=60, m=300))
    for family, n, parameters in CASES:
        graph = generate(family, seed=1, n=bench.sized(n), **parameters)
        seconds, ours = bench.time(partial(vertex_cover, graph, "pruned", time_limit=3600))
        weighted = "weighted" if parameters["max_weight"] > 1 else "unweighted"
        name = f"{family}, {weighted}, {graph.m:,} edges"
        require_agreement(ours.verified and ours.weight <= 2 * ours.lower_bound, name)
        notes = [f"cover ÷ bound {float(ours.weight / ours.lower_bound):.3f}"]
        searching, best = bench.time(partial(vertex_cover, graph, time_limit=3600), repeats=1)
        require_agreement(best.verified and best.weight <= ours.weight, name)
        notes.append(f"auto {float(best.weight / best.proved_bound):.3f} in {searching:.3g} s")
        peers = {}
        if bench.with_peers:
            limit = max(PATIENCE * ours.seconds, LEAST_PATIENCE)
            peers["HiGHS"], solved = bench.time(partial(_highs, graph, limit), repeats=1)
            if solved.success:
                require_agreement(math.isclose(solved.fun, ours.lower_bound, rel_tol=1e-6), name)
            else:
                notes.append("HiGHS was stopped, so its ratio is a lower bound")
            peers["NetworkX"], theirs = _networkx(bench, graph)
            require_agreement(theirs >= ours.lower_bound, name)
            notes.append(f"our cover ÷ NetworkX's {float(ours.weight / theirs):.3f}")
        yield Row(name, seconds, peers, note="; ".join(notes))
    yield _floats_row(bench, "random-graph", degree=10)
    yield _floats_row(bench, "scale-free-graph", links=3)
