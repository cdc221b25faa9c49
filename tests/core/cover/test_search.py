"""The parts of `auto`: rules, bounds and local search, each against brute force or a peer."""

import itertools
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import generate, vertex_cover
from core.cover import PROBLEM, gap, rules, search
from core.cover.parts import Parts, clique_shares
from core.cover.shrink import Remainder
from core.cover.simple import SimpleGraph, components
from core.exact import Amounts
from core.formats.objects import as_graph
from core.run import Clock, finish
from tests.core.cover.test_cover import assert_covers, weighted

# Too large for a quick try at a proof.
HARD = generate("random-graph", n=500, degree=10, max_weight=20)


@st.composite
def simple_graphs(draw, least_weight=0):
    n, degree, heaviest = draw(st.tuples(*map(st.integers, (3, 2, 1), (12, 5, 9))))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    edges = [pair for pair in itertools.combinations(range(n), 2) if rng.random() < degree / n]
    weights = rng.integers(least_weight, heaviest + 1, n).tolist()
    return SimpleGraph.of(weighted(weights, edges or [(0, 1)]))


def covers(graph):
    rows = (np.arange(2**graph.n)[:, None] >> np.arange(graph.n) & 1).astype(bool)
    return rows[(rows[:, graph.tails] | rows[:, graph.heads]).all(axis=1)]


def optimum(graph):
    return int((covers(graph) @ graph.weights).min())


def is_cover(graph, chosen):
    return (chosen[graph.tails] | chosen[graph.heads]).all()


@given(simple_graphs(), st.integers(0, 400))
@settings(max_examples=400)
def test_rules_stopped_anywhere_keep_the_optimum_and_undo_any_cover(graph, work):
    record = rules.begin(graph)
    rules.apply_rules(record, work)
    rest, kept = rules.remainder(record, 1)
    assert rules.paid(record) + optimum(rest) == optimum(graph)
    every = covers(rest)
    for inner in every[:: 1 + len(every) // 20]:
        cover = np.zeros(graph.n, bool)
        cover[kept] = inner
        rules.undo(record, cover)
        assert is_cover(graph, cover)
        assert graph.weigh(cover) <= rules.paid(record) + rest.weigh(inner)


@given(simple_graphs(least_weight=1))
@settings(max_examples=200)
def test_the_rules_leave_no_dominated_vertex(graph):
    record = rules.begin(graph)
    assert rules.apply_rules(record, 10**9)
    rest, _ = rules.remainder(record, 1)
    peer = nx.Graph(zip(rest.tails.tolist(), rest.heads.tolist(), strict=True))
    for u, v in peer.to_directed().edges:
        assert rest.weights[v] < rest.weights[list(set(peer[v]) - set(peer[u]))].sum()


def test_a_fold_never_writes_past_the_pool():
    # Folding vertex 0 gives 1 the edges of 2, so each of those neighbours' lists must move.
    fan = [(2, leaf) for leaf in range(3, 23)] + list(itertools.combinations(range(3, 23), 2))
    graph = SimpleGraph.of(weighted([2, 1, 2, *[1] * 20], [(0, 1), (0, 2), *fan]))
    shared = set()
    for room in range(1_000):
        record = rules.begin(graph)
        record = record._replace(pool=record.pool[: record.pool_end[0] + room])
        shared.add(rules._share_edges(record, 2, 1))
        assert record.pool_end[0] <= len(record.pool)
    assert shared == {False, True}


def test_rules_alone_prove_a_social_network(monkeypatch):
    monkeypatch.delattr("core.engines.rc2.minimise")
    monkeypatch.delattr("core.cover.search.advance")
    graph = nx.les_miserables_graph()
    result = vertex_cover(graph)
    assert result.weight == len(graph) - nx.max_weight_clique(nx.complement(graph), None)[1]
    assert result.optimal and result.details.left == 0


@given(simple_graphs())
@settings(max_examples=200)
def test_cliques_never_claim_more_than_the_optimum(graph):
    assert finish(clique_shares(graph, np.arange(graph.n), Clock())).sum() <= optimum(graph)


def test_cliques_are_exact_on_a_weighted_complete_graph():
    graph = SimpleGraph.of(weighted([5, 2, 9, 4], list(itertools.combinations(range(4), 2))))
    assert finish(clique_shares(graph, np.arange(4), Clock())).sum() == 5 + 2 + 4


@pytest.mark.parametrize(("weights", "half"), [([1, 1, 1, 1, 2], 3), ([1, 1, 1, 1, 1], 3)])
def test_half_a_components_weight_is_rounded_up_and_no_further(weights, half):
    graph = SimpleGraph.of(weighted(weights, [(v, (v + 1) % 5) for v in range(5)]))
    parts = Parts(Remainder(graph, halved=True), np.ones(5, bool))
    assert parts.floors.tolist() == [half] == [optimum(graph)]


@given(simple_graphs())
def test_components_match_networkx(graph):
    peer = nx.empty_graph(graph.n)
    peer.add_edges_from(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    expected = [min(nx.node_connected_component(peer, v)) for v in range(graph.n)]
    assert components(graph.n, graph.tails, graph.heads).tolist() == expected


@given(simple_graphs(least_weight=1), st.integers(0, 9))
@settings(max_examples=150)
def test_the_search_keeps_true_books_and_finds_a_small_optimum(graph, seed):
    state = search.begin(graph, np.ones(graph.n, bool), seed)
    now, tails = state.counters[0], np.repeat(np.arange(graph.n), graph.degrees)
    for until in (100, 1_000, 30_000, 1_000_000):
        search.advance(state, until, 0)
        out = state.listed == search.OUTSIDE
        stakes = np.bincount(tails, state.penalties * out[state.neighbours], graph.n)
        assert state.stakes.tolist() == stakes.tolist()
        assert now["open"] == np.count_nonzero(out[graph.tails] & out[graph.heads])
        assert now["weight"] == graph.weigh(~out)
        assert is_cover(graph, state.best) and graph.weigh(state.best) == now["best"]
    assert now["best"] == optimum(graph)


def test_the_search_improves_many_places_at_once(monkeypatch):
    """A triangulated torus whose sides divide by 3 has a cover of two thirds of its vertices."""
    monkeypatch.setattr(gap, "RENUMBERED_EDGES", 0)
    n = 30
    steps = ((0, 1), (1, 0), (1, 1))
    cells = itertools.product(range(n), range(n), steps)
    graph = nx.Graph(((x, y), ((x + dx) % n, (y + dy) % n)) for x, y, (dx, dy) in cells)
    order = np.random.default_rng(0).permutation(n * n).tolist()
    shuffled = nx.empty_graph(n * n)
    shuffled.add_edges_from(nx.relabel_nodes(graph, dict(zip(graph, order, strict=True))).edges)
    assert vertex_cover(shuffled).weight == 600 < vertex_cover(shuffled, "greedy").weight


def test_a_seed_repeats_its_run_whatever_the_slicing(monkeypatch):
    monkeypatch.setattr(gap, "_FIRST_WORK", 10)
    monkeypatch.setattr(gap, "_WORK", 10)
    first, other = vertex_cover(HARD, seed=1), vertex_cover(HARD, seed=2)
    monkeypatch.setattr(Clock, "slices", lambda *_: itertools.repeat(50))
    assert vertex_cover(HARD, seed=1).cover == first.cover != other.cover
    assert not first.timed_out and not first.optimal


def test_keep_searching_uses_the_time_limit_unless_it_has_a_proof(monkeypatch):
    monkeypatch.setattr(gap, "_WORK", 1)
    assert vertex_cover(HARD, keep_searching=True, time_limit=0.5).timed_out
    assert vertex_cover(nx.petersen_graph(), keep_searching=True, time_limit=1e9).optimal


def test_a_run_that_is_stopped_leaves_checked_covers_and_a_closing_history(monkeypatch):
    monkeypatch.setattr(gap, "_WORK", 400)
    partials = [step.partial for step in PROBLEM.start(HARD) if step.partial is not None]
    for partial in (partials[0], partials[-1]):
        assert_covers(HARD, partial)
    history = partials[-1].details.history
    bests, bounds = [each.best for each in history], [each.bound for each in history]
    assert bests == sorted(bests, reverse=True) and bounds == sorted(bounds)
    assert bests[0] == vertex_cover(HARD, "pruned").weight > bests[-1] == partials[-1].weight


def test_weights_beyond_64_bits_are_searched_roughly_and_proved_exactly():
    graph = as_graph(nx.petersen_graph())
    heavy = replace(graph, weights=Amounts.of([2**90 + v * v for v in range(10)]))
    result = vertex_cover(heavy)
    every = covers(SimpleGraph.of(graph)).astype(object)
    assert (result.weight, result.optimal) == (min(every @ heavy.weights.units), True)


def test_nodes_are_the_callers_own_objects():
    path = replace(weighted([1, 1, 1], [(0, 1), (1, 2)]), nodes=((0, 0), (0, 1), 7))
    assert vertex_cover(path).nodes == ((0, 1),)
