import math
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from core import Graph, generate, max_flow
from core.exact import Amounts
from core.flow import PROBLEM, runs
from core.flow.solver import AUTO, Solver
from core.run import Clock, TimeIsUp, finish
from tests.core.flow.test_flow import VARIANTS

AWKWARD = {
    "floats": lambda draws: draws.random(),
    "magnitudes": lambda draws: draws.random() * 10.0 ** draws.randint(-150, 150),
    "300 digits": lambda draws: draws.randrange(10**300),
    "ties": lambda draws: draws.choice([0, 0.1, 0.2, 0.3, 1 / 3, 2 / 3, 1e-25]),
    "near ties": lambda draws: (draws.randint(1, 3) << 200) + draws.randint(-2, 2),
    "all ones": lambda draws: (1 << draws.randint(55, 130)) - draws.randint(0, 1),
    "one giant": lambda draws: 10**999 if draws.random() < 0.05 else draws.randint(0, 9),
    "fractions": lambda draws: Fraction(draws.randint(1, 99), draws.randint(1, 200)),
}


def messy_network(draws, amount):
    n, m = draws.randint(2, 14), draws.randint(1, 60)
    edges = [
        (
            draws.randrange(n),
            draws.randrange(n),
            math.inf if draws.random() < 0.1 else amount(draws),
        )
        for _ in range(m)
    ]
    both_ways = np.array([draws.random() < 0.2 for _ in edges])
    return Graph.from_edges(edges, vertices=range(n), source=0, sink=1, undirected=both_ways)


def reference(graph):
    """Augment on a matrix of fractions. Return the value and what the source still reaches."""
    room = [[0] * graph.n for _ in range(graph.n)]
    plenty = 2 * graph.capacities.total + 1
    for edge, (u, v) in enumerate(zip(graph.tails, graph.heads, strict=True)):
        capacity = plenty if graph.infinite[edge] else graph.capacity(edge)
        room[u][v] += capacity
        room[v][u] += capacity * int(graph.undirected[edge])
    value = 0
    while True:
        paths, queue = {graph.source: []}, [graph.source]
        for u in queue:
            for v in range(graph.n):
                if room[u][v] and v not in paths:
                    paths[v] = [*paths[u], (u, v)]
                    queue.append(v)
        if graph.sink not in paths:
            return (math.inf if value >= plenty else value), sorted(paths)
        value += (amount := min(room[u][v] for u, v in paths[graph.sink]))
        for u, v in paths[graph.sink]:
            room[u][v] -= amount
            room[v][u] += amount


def with_floats(graph):
    draws = random.Random(1)
    return replace(graph, capacities=Amounts.of(draws.random() for _ in graph.tails))


@pytest.mark.parametrize("kind", AWKWARD)
def test_scaling_finds_the_value_and_nearest_cut_of_exact_fractions(kind, monkeypatch):
    monkeypatch.setattr(runs, "MOST_UNSCALED", 0)
    draws, scaled = random.Random(kind), 0
    for trial in range(45):
        graph = messy_network(draws, AWKWARD[kind])
        method, switches = VARIANTS[trial % len(VARIANTS)]
        value, side = reference(graph)
        result, cut = max_flow(graph, method, **switches), finish(runs.minimum_cut(graph, Clock()))
        assert (result.value, cut.value, result.verified) == (value, value, True)
        if value != math.inf:
            assert np.flatnonzero(result.details.on_source_side).tolist() == side
            assert np.flatnonzero(cut.source_side).tolist() == side
            assert all(row.holds for row in PROBLEM.method(result.method).bounds(result))
            scaled += result.details.scaling_phases > 1
    assert scaled >= 10


def test_a_network_small_enough_to_draw_keeps_the_counts_of_one_run():
    graph = with_floats(generate("random-network", n=150, m=600))
    solver = Solver(graph, AUTO)
    solver.advance(2**60)
    direct, result = solver.result("auto", finished=True), max_flow(graph)
    assert not graph.capacities.fits_machine
    assert (result.pushes, result.relabels) == (direct.pushes, direct.relabels)
    assert result.flows == direct.flows


def test_laying_out_arcs_in_pieces_changes_nothing(monkeypatch):
    graph = generate("rmf-network", side=3, frames=4)
    whole = max_flow(graph)
    monkeypatch.setattr("core.flow.solver._EDGES_AT_ONCE", 7)
    pieces = max_flow(graph)
    assert (pieces.arc_scans, pieces.flows) == (whole.arc_scans, whole.flows)
    assert len(list(PROBLEM.start(graph, "auto"))) >= len(graph.tails) // 7


def test_counts_bounds_and_history_cover_every_phase():
    graph = with_floats(generate("rmf-network", side=5, frames=12))
    result = max_flow(graph, "fifo")
    history, phases = result.details.history, result.details.scaling_phases
    relabels = PROBLEM.method(result.method).bounds(result)[1]
    assert phases == 2
    assert (relabels.formula, relabels.bound) == ("2n² × 2 phases", 4 * 300**2)
    assert (history.steps[0], history.steps[-1]) == (0, result.pushes + result.relabels)
    assert history.scans[-1] == result.arc_scans
    assert history.delivered == sorted(history.delivered)
    assert graph.capacities.value(history.delivered[-1]) == result.value
    assert len(history.heights) == len(history.steps) <= 513


def test_a_run_stopped_at_any_pause_gives_a_lower_bound(monkeypatch):
    def small_slices(clock, first=0):
        while not clock.expired:
            yield 700

    monkeypatch.setattr(Clock, "slices", small_slices)
    graph = with_floats(generate("rmf-network", side=5, frames=12))
    pauses, best, values = len(list(PROBLEM.start(graph, "auto"))), max_flow(graph).value, []
    for pause in range(1, pauses + 1):
        run = PROBLEM.start(graph, "auto")
        for _ in range(pause):
            next(run)
        with pytest.raises(StopIteration) as end:
            run.throw(TimeIsUp)
        result = end.value.value
        assert (result.timed_out, result.verified, result.flows) == (True, False, None)
        values.append(result.value)
    assert values == sorted(values)
    assert values[0] == 0 < values[-1] <= best
