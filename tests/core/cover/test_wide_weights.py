import itertools
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from core import generate, vertex_cover
from core.cover import PROBLEM, heuristics, limbs, reduction, rules
from core.cover.simple import SimpleGraph
from core.exact import Amounts
from core.flow import runs
from core.run import Clock, TimeIsUp, finish
from tests.core.cover.test_cover import assert_promises_kept, weighted
from tests.core.flow.test_scaling import AWKWARD


def random_graph(draws, kind, most):
    n = draws.randint(3, most)
    edges = draws.sample(list(itertools.combinations(range(n), 2)), draws.randint(2, 2 * n - 3))
    return weighted([AWKWARD[kind](draws) for _ in range(n)], edges)


def edges_of(graph):
    return list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))


def greedy_by_fractions(graph):
    edges, taken = edges_of(graph), []
    while edges:
        ends = [v for edge in edges for v in edge]
        taken.append(min(ends, key=lambda v: (Fraction(int(graph.weights[v]), ends.count(v)), v)))
        edges = [edge for edge in edges if taken[-1] not in edge]
    return taken


def local_ratio_by_integers(graph):
    left, cover, prices = graph.weights.tolist(), set(), []
    for edge in edges_of(graph):
        is_open = cover.isdisjoint(edge)
        prices.append(min(left[v] for v in edge) * is_open)
        for v in edge * is_open:
            left[v] -= prices[-1]
            cover |= set() if left[v] else {v}
    return sorted(cover), prices


def shrunk(graph):
    record = rules.begin(graph)
    limbs.kernel_for(rules.apply_rules, record.weights)(record, 2**60)
    rest = rules.remainder(record, 1)[0]
    return record.log[: record.logged[0]].tolist(), rules.paid(record), rest.weights.tolist()


@pytest.mark.parametrize("kind", AWKWARD)
def test_every_method_keeps_its_promise_on_a_scaled_cut(kind, monkeypatch):
    monkeypatch.setattr(runs, "MOST_UNSCALED", 0)
    draws = random.Random(kind)
    for _ in range(4):
        methods = ("cut", "pruned", "local-ratio", "greedy", "auto", "exact")
        assert_promises_kept(random_graph(draws, kind, 7), methods)


@pytest.mark.parametrize("most_limbs", [2**24, 0])
@pytest.mark.parametrize("kind", AWKWARD)
def test_the_heuristics_choose_as_exact_arithmetic_does(kind, most_limbs, monkeypatch):
    monkeypatch.setattr(limbs, "_MOST_LIMBS", most_limbs)
    draws = random.Random(kind)
    for _ in range(15):
        graph = SimpleGraph.of(random_graph(draws, kind, 20))
        assert finish(heuristics.greedy(graph, Clock())).tolist() == greedy_by_fractions(graph)
        cover, prices = heuristics.local_ratio(graph)
        assert (np.flatnonzero(cover).tolist(), prices.tolist()) == local_ratio_by_integers(graph)
        assert heuristics.price_edges(graph).total == sum(prices.tolist())
        order = sorted(range(graph.n), key=lambda v: (-graph.weights[v], graph.degrees[v]))
        assert heuristics.heaviest_first(graph, np.ones(graph.n, bool)).tolist() == order


def test_greedy_tells_apart_machine_weights_that_are_one_float():
    graph = SimpleGraph.of(weighted([2**58 + 1, 2**59 + 1, 2**58 + 2], [(0, 1), (1, 2)]))
    assert finish(heuristics.greedy(graph, Clock())).tolist() == [1]


@pytest.mark.parametrize("kind", AWKWARD)
def test_the_rules_act_on_limbs_as_on_python_integers(kind, monkeypatch):
    draws = random.Random(kind)
    graphs = [SimpleGraph.of(random_graph(draws, kind, 25)) for _ in range(20)]
    on_limbs = list(map(shrunk, graphs))
    monkeypatch.setattr(limbs, "_MOST_LIMBS", 0)
    assert on_limbs == list(map(shrunk, graphs))
    assert sum(paid > 0 for _, paid, _ in on_limbs) >= 10


def test_the_rules_still_prove_a_large_graph_with_float_weights():
    graph, draws = generate("scale-free-graph", n=3000, links=2), random.Random(1)
    graph = replace(graph, weights=Amounts.of(draws.random() for _ in range(graph.n)))
    result = vertex_cover(graph)
    assert result.optimal
    assert result.lower_bound <= result.weight == result.proved_bound


@pytest.mark.parametrize("kind", AWKWARD)
def test_merging_leaves_changes_neither_the_flow_nor_the_cut(kind, monkeypatch):
    draws = random.Random(kind)
    for _ in range(10):
        edges = [(draws.randrange(5), v) for v in range(20)] + [(20, 21)]
        order = draws.sample(range(23), 23)
        weights = [AWKWARD[kind](draws) * (draws.random() < 0.8) for _ in order]
        graph = SimpleGraph.of(weighted(weights, [(order[u], order[v]) for u, v in edges]))
        cuts = []
        for least_edges in (10**6, 0):
            monkeypatch.setattr(reduction, "RENUMBERED_EDGES", least_edges)
            cut = finish(reduction.reduce_by_cut(graph, Clock()))
            cuts.append((cut.flow, cut.labels.tolist(), cut.source_side.tolist()))
        assert cuts[0] == cuts[1]


def test_a_search_stopped_at_any_pause_keeps_a_cover_and_a_true_bound(monkeypatch):
    def small_slices(clock, first=0):
        while not clock.expired:
            yield 400

    graph, draws = generate("random-graph", n=40, degree=10), random.Random(1)
    graph = replace(graph, weights=Amounts.of(1 + draws.random() for _ in range(graph.n)))
    best = vertex_cover(graph)
    monkeypatch.setattr(Clock, "slices", small_slices)
    monkeypatch.setattr(reduction, "RENUMBERED_EDGES", 0)
    statuses = [step.status for step in PROBLEM.start(graph, "auto")]
    assert "Packing cliques" in statuses
    for pause in range(1, statuses.index("Searching for a lighter cover") + 1):
        run = PROBLEM.start(graph, "auto")
        for _ in range(pause):
            next(run)
        with pytest.raises(StopIteration) as end:
            for _ in range(9):
                run.throw(TimeIsUp)
        result = end.value.value
        assert result.verified and result.timed_out and not result.warnings
        assert result.proved_bound <= best.weight and result.weight <= 2 * result.proved_bound
