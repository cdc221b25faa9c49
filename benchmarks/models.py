"""The models, each from its own input to its decoded answer, encoding included."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

import core
from benchmarks.harness import Bench, Row, require_agreement

TITLE = "Real problems, with their encoding"


def _image(bench: Bench, noise: int) -> Row:
    side = min(256, max(16, bench.sized(256)))
    y, x = np.mgrid[:side, :side] / side
    disc = np.hypot(x - 0.55, y - 0.5) < 0.3
    pixels = np.where(disc[..., None], (170, 110, 90), (100, 130, 110))
    pixels = pixels + np.random.default_rng(1).normal(0, noise, pixels.shape)
    middle, size = side // 2, side // 12
    cut = partial(
        core.segment_image,
        pixels.clip(0, 255).astype(np.uint8),
        foreground=[(middle - size, middle - size, middle + size, middle + size)],
        background=[(0, 0, 2 * size, 2 * size)],
    )
    cut()
    seconds, result = bench.time(cut)
    require_agreement(result.verified, "the cut differs from the flow")
    note = f"{np.mean(result.mask != disc):.2%} of the pixels differ from the disc"
    return Row(f"Image, {side}×{side}, a disc under noise of σ = {noise}", seconds, note=note)


def _grid(bench: Bench) -> Iterator[Row]:
    side = 5 if bench.scale >= 1 else 3
    ends: dict[str, Any] = {"source": (0, 0), "sink": (side - 1, side - 1), "failure": 1e-6}
    solve = partial(core.network_failure, nx.grid_2d_graph(side, side), **ends)
    solve(method="exact")
    seconds, exact = bench.time(partial(solve, method="exact"))
    name = f"Reliability, {side}×{side} grid, {exact.cut_sets:,} minimal cuts"
    yield Row(f"{name}, exact", seconds)
    solve(epsilon=0.01)
    yield Row(f"{name}, to ±1%", bench.time(partial(solve, epsilon=0.01))[0])
    formula = exact.details.reduction
    # All edges have one chance, so renumbering them leaves the probability as it is.
    numbers = np.append(0, 1 + np.random.default_rng(1).permutation(formula.n))
    shuffled = replace(formula, literals=numbers[formula.literals])
    seconds, again = bench.time(partial(core.count_models, shuffled, "exact"))
    require_agreement(again.probability == exact.probability, "two orders of the variables")
    yield Row("The same DNF with its variables shuffled, exact", seconds)


def _entangled_tree(bench: Bench) -> Row:
    """Each of many trains fails through any of eight parts, which the trains share at random."""
    trains, random = max(4, bench.sized(60)), np.random.default_rng(1)
    parts = random.integers(0, 4 * trains, (trains, 8))
    lines = [f"P(e{part}) = 0.01" for part in np.unique(parts)]
    lines.append(" & ".join(f"({' | '.join(f'e{part}' for part in row)})" for row in parts))

    def answer() -> str:
        try:
            result = core.fault_tree_probability("\n".join(lines), time_limit=1)
        except core.InputError as refusal:
            return refusal.what.partition(", which")[0]
        return f"{'at least ' * result.timed_out}{result.cut_sets:,} minimal cut sets"

    answer()
    seconds, note = bench.time(answer)
    return Row(f"Fault tree of {trains} entangled trains, with a limit of 1 s", seconds, note=note)


def _matching(bench: Bench) -> Row:
    n = bench.sized(20_000)
    pairs = np.random.default_rng(1).integers(0, n, (3 * n, 2)) + np.array([0, n])
    graph = core.Graph.from_arrays(2 * n, *pairs.T)
    core.max_matching(graph)
    # A copy has no reduction kept with it.
    seconds, result = bench.time(lambda: core.max_matching(replace(graph)))
    peers = {}
    if bench.with_peers:
        match = partial(nx.bipartite.maximum_matching, nx.Graph(pairs.tolist()), set(pairs[:, 0]))
        peers["NetworkX"], theirs = bench.time(match)
        require_agreement(len(theirs) == 2 * result.size, "the sizes of the matchings")
    return Row(f"Matching, {len(pairs):,} allowed pairs", seconds, peers)


def run(bench: Bench) -> Iterator[Row]:
    yield from (_image(bench, noise) for noise in (20, 60))
    yield from _grid(bench)
    yield _entangled_tree(bench)
    yield _matching(bench)
