"""Max flow by `auto`, beside OR-Tools, hi_pr, SciPy and NetworkX.

Our time runs from the list of edges to the flow on each edge and the cut; the checker is left out.
OR-Tools' `solve` also starts from a list of edges and ends with their flows. hi_pr times itself,
after its parser has grouped the arcs by tail, so the note also leaves that out of our time.
"""

import random
import re
import statistics
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks.harness import Bench, Row, require_agreement
from core import Graph, generate, max_flow, write
from core.exact import Amounts
from core.flow.solver import AUTO, Solver
from core.generators.draws import Draws

TITLE = "Max flow, `auto`"


def cover_network(n: int, m: int, seed: int) -> Graph:
    """The bipartite double of a random graph with weights 1…100, as vertex cover builds it."""
    draws = Draws(seed)
    u, v = draws.integers(0, n - 1, m), draws.integers(0, n - 1, m)
    weights = draws.integers(1, 100, n)
    left, source, sink = np.arange(n), 2 * n, 2 * n + 1
    return Graph.from_arrays(
        2 * n + 2,
        np.concatenate((np.full(n, source), u, v, left + n)),
        np.concatenate((left, v + n, u + n, np.full(n, sink))),
        Amounts(np.concatenate((weights, np.full(2 * m, weights.sum() + 1), weights))),
        source=source,
        sink=sink,
    )


def networks(bench: Bench) -> Iterator[tuple[str, Graph]]:
    for layers, width in ((256, 256), (64, 4096), (2048, 64)):
        shape = {"layers": bench.sized(layers), "width": width, "degree": 3}
        yield (
            f"layered {shape['layers']}×{width}",
            generate("layered-network", **shape, capacity=10_000, seed=1),
        )
    for side, frames in ((16, 256), (48, 32)):
        shape = {"side": side, "frames": bench.sized(frames)}
        yield (
            f"RMF {side}×{side}×{shape['frames']}",
            generate("rmf-network", **shape, capacity=10_000, seed=1),
        )
    for n, m in ((25_000, 125_000), (100_000, 300_000)):
        yield f"cover, n = {bench.sized(n):,}", cover_network(bench.sized(n), bench.sized(m), 1)


def ours(graph: Graph) -> int:
    solver = Solver(graph, AUTO)
    solver.advance(2**60)
    return int(solver.result("auto", finished=True).value)


def or_tools(bench: Bench, graph: Graph) -> tuple[float, int]:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    solver = SimpleMaxFlow()
    solver.add_arcs_with_capacity(graph.tails, graph.heads, graph.capacities.units)
    seconds, _ = bench.time(lambda: solver.solve(graph.source, graph.sink), repeats=1)
    return seconds, solver.optimal_flow()


def hi_pr(bench: Bench, graph: Graph) -> tuple[float, int]:
    output = subprocess.check_output(
        [bench.programs["hi_pr"]], input=write(graph, "max"), text=True
    )
    figures = dict(re.findall(r"^c (flow|time): +(\S+)", output, re.MULTILINE))
    return float(figures["time"]), round(float(figures["flow"]))


def scipy_dinic(bench: Bench, graph: Graph) -> tuple[float, int]:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    capacities = graph.capacities.units.astype(np.int32)
    matrix = csr_array((capacities, (graph.tails, graph.heads)), shape=(graph.n, graph.n))
    seconds, flow = bench.time(lambda: maximum_flow(matrix, graph.source, graph.sink), repeats=1)
    return seconds, flow.flow_value


def networkx_preflow(bench: Bench, graph: Graph) -> tuple[float, int]:
    import networkx as nx

    arcs = nx.DiGraph()
    columns = (graph.tails.tolist(), graph.heads.tolist(), graph.capacities.units.tolist())
    arcs.add_weighted_edges_from(zip(*columns, strict=True), weight="capacity")
    return bench.time(lambda: nx.maximum_flow_value(arcs, graph.source, graph.sink), repeats=1)


def row(bench: Bench, name: str, graph: Graph, with_slow_peers: bool) -> Row:
    solvers: dict[str, Callable[[Bench, Graph], tuple[float, int]]] = {
        "ours": lambda bench, graph: bench.time(partial(ours, graph), repeats=1)
    }
    if bench.with_peers:
        solvers |= {"OR-Tools": or_tools} | ({"hi_pr": hi_pr} if "hi_pr" in bench.programs else {})
    # In turn, so that a machine whose speed drifts treats all alike.
    rounds = [
        {who: solve(bench, graph) for who, solve in solvers.items()} for _ in range(bench.repeats)
    ]
    if bench.with_peers and with_slow_peers:
        rounds[0] |= {
            "SciPy": scipy_dinic(bench, graph),
            "NetworkX": networkx_preflow(bench, graph),
        }
    values = {who: value for who, (_, value) in rounds[0].items()}
    require_agreement(len(set(values.values())) == 1, f"{name}: {values}")
    times = {
        who: statistics.median(each[who][0] for each in rounds if who in each) for who in values
    }
    seconds = times.pop("ours")
    note = ""
    if "hi_pr" in times:
        grouping, _ = bench.time(lambda: Solver(graph, AUTO).lay_out())
        note = f"{times['hi_pr'] / (seconds - grouping):.2f}× hi_pr without grouping the arcs"
    return Row(f"{name}, {len(graph.tails):,} arcs", seconds, times, note=note)


def floats_row(bench: Bench, name: str, graph: Graph) -> Row:
    """Time capacities from `random()` against integers, in turn, without and with the checker."""
    graphs = [replace(graph, capacities=each) for each in integers_and_floats(len(graph.tails))]
    times = []
    for each in graphs * 3 * bench.repeats:
        seconds, result = bench.time(partial(max_flow, each), repeats=1)
        require_agreement(result.verified, name)
        times.append((result.seconds, seconds))
    whole, floats = np.median(times[::2], axis=0), np.median(times[1::2], axis=0)
    solving, checked = floats / whole
    note = (
        f"{solving:.1f}× the time on integers, or {checked:.1f}× with the checker; "
        f"{result.details.scaling_phases} phases"
    )
    return Row(f"{name}, {len(graph.tails):,} arcs, float capacities", float(floats[0]), note=note)


def integers_and_floats(count: int) -> tuple[Amounts, Amounts]:
    """Return random floats in 0…1, after integers in 1…10,000 that are in proportion to them."""
    draws = random.Random(1)
    floats = [draws.random() for _ in range(count)]
    return Amounts.of(1 + int(10_000 * value) for value in floats), Amounts.of(floats)


def run(bench: Bench) -> Iterator[Row]:
    ours(generate("layered-network"))
    for place, (name, graph) in enumerate(networks(bench)):
        # SciPy and NetworkX take minutes on the larger networks.
        yield row(bench, name, graph, with_slow_peers=place == 0)
    small = generate("random-network", n=bench.sized(8_000) + 10, m=bench.sized(40_000), seed=1)
    # Wide capacities have kernels of their own to load.
    max_flow(replace(small, capacities=integers_and_floats(len(small.tails))[1]))
    yield floats_row(bench, "random", small)
    for layers, width in ((115, 116), (577, 577)):
        shape = {"layers": bench.sized(layers), "width": width, "degree": 3}
        graph = generate("layered-network", **shape, seed=1)
        yield floats_row(bench, f"layered {shape['layers']}×{width}", graph)
