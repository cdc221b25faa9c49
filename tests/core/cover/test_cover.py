import itertools
from fractions import Fraction
from unittest import mock

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import Graph, InputError, generate, limits, max_flow, vertex_cover
from core.cover import PROBLEM, check
from core.cover.reduction import edge_flows, named_network
from core.cover.simple import SimpleGraph
from core.cover.theory import greedy_factor
from core.exact import Amounts
from core.run import Clock, finish


def weighted(weights, edges):
    tails, heads = np.array(edges, dtype=int).reshape(-1, 2).T
    return Graph.from_arrays(len(weights), tails, heads, weights=Amounts.of(weights))


@st.composite
def graphs(draw, weight=None):
    """With loops, repeats, isolated vertices, and weights that are zero or fractions."""
    weight = st.integers(0, 9) | st.fractions(0, 5, max_denominator=4) if weight is None else weight
    weights = draw(st.lists(weight, min_size=1, max_size=7))
    vertex = st.integers(0, len(weights) - 1)
    edges = draw(st.lists(st.tuples(vertex, vertex).filter(lambda e: e[0] != e[1] or e[0] == 0)))
    return weighted(weights, edges)


def lightest_labelling(graph, labels):
    """The least Σ w·label/2 with labels that add up to 2 on each edge, and a 2 on each loop."""
    rows = np.array(list(itertools.product(labels, repeat=graph.n)))
    enough = np.where(graph.tails == graph.heads, 4, 2)
    rows = rows[(rows[:, graph.tails] + rows[:, graph.heads] >= enough).all(axis=1)]
    return Fraction(graph.weights.value(min(rows.astype(object) @ graph.weights.units)), 2)


def assert_covers(graph, result):
    chosen = {graph.vertex(name) for name in result.cover}
    assert all(u in chosen or v in chosen for u, v in zip(graph.tails, graph.heads, strict=True))
    assert result.weight == sum(graph.weights[v] for v in chosen)
    assert result.verified


def assert_promises_kept(graph, methods):
    optimum, bound = lightest_labelling(graph, (0, 2)), lightest_labelling(graph, (0, 1, 2))
    for method in methods:
        result = vertex_cover(graph, method)
        assert_covers(graph, result)
        factor = greedy_factor(graph.n) if method == "greedy" else 2
        assert optimum <= result.weight <= factor * bound
        assert bound <= result.lower_bound <= result.proved_bound <= optimum
        assert result.lower_bound == {"exact": optimum}.get(method, bound)
        assert result.weight == optimum or not result.optimal
        assert result.optimal or not PROBLEM.methods[method].searches


@given(graphs())
@settings(max_examples=150)
def test_every_method_keeps_its_promise_against_brute_force(graph):
    assert_promises_kept(graph, PROBLEM.methods)


@given(graphs(st.integers(0, 3).map(lambda k: 10**30 * k + k * k)))
@settings(max_examples=30)
def test_weights_beyond_64_bits_stay_exact(graph):
    assert_promises_kept(graph, PROBLEM.methods)


def test_exact_tells_apart_weights_that_floats_cannot():
    weights = [2**80 + extra for extra in (3, 0, 4, 1, 2)] + [0]
    graph = weighted(weights, [(v, (v + 1) % 5) for v in range(5)] + [(0, 5)])
    assert_promises_kept(graph, ["exact"])


@pytest.mark.parametrize("seed", range(4))
def test_exact_matches_networkx_on_graphs_with_many_components(seed):
    parts = [nx.gnm_random_graph(9, 9 + 2 * k, seed=10 * seed + k) for k in range(6)]
    for part in parts:
        nx.set_node_attributes(part, {v: 3 + (v * 7 + seed) % 3 for v in part}, "weight")
    optimum = 0
    for part in parts:
        others = nx.complement(part)
        others.add_nodes_from(part.nodes(data=True))
        optimum += sum(w for _, w in part.nodes(data="weight")) - nx.max_weight_clique(others)[1]
    result = vertex_cover(nx.disjoint_union_all(parts), "exact")
    assert (result.weight, result.optimal, result.verified) == (optimum, True, True)


def test_one_cut_solves_a_bipartite_graph(monkeypatch):
    monkeypatch.delattr("core.engines.rc2.minimise")
    graph = nx.bipartite.random_graph(150, 150, 0.03, seed=3)
    matching = nx.bipartite.maximum_matching(graph, top_nodes=range(150))
    assert vertex_cover(graph, "pruned").weight > len(matching) // 2
    result = vertex_cover(graph, "exact")
    assert (result.weight, result.optimal, result.verified) == (len(matching) // 2, True, True)


@given(graphs())
@settings(max_examples=60)
def test_pruned_is_a_minimal_part_of_the_cuts_cover(graph):
    cut, pruned = (vertex_cover(graph, method).details.chosen for method in ("cut", "pruned"))
    assert not (pruned & ~cut).any()
    for vertex in np.flatnonzero(pruned):
        fewer = pruned & (np.arange(graph.n) != vertex)
        assert not (fewer[graph.tails] | fewer[graph.heads]).all()


@given(graph=graphs())
@settings(max_examples=60)
def test_renumbering_changes_neither_the_cut_nor_the_labels(graph):
    plain = vertex_cover(graph).details.reduction
    with mock.patch("core.cover.reduction.RENUMBERED_EDGES", 0):
        renumbered = vertex_cover(graph).details.reduction
    assert renumbered.labels.tolist() == plain.labels.tolist()
    assert renumbered.source_side.tolist() == plain.source_side.tolist()


def test_greedy_matches_a_plain_version_whatever_the_slicing(monkeypatch):
    graph = generate("random-graph", n=60, m=200, max_weight=9, seed=2)
    links, expected = nx.Graph(zip(graph.tails, graph.heads, strict=True)), set()
    while live := [v for v in sorted(links) if links.degree[v]]:
        best = min(live, key=lambda v: Fraction(graph.weights[v], links.degree[v]))
        expected.add(graph.name(best))
        links.remove_node(best)
    whole = {method: vertex_cover(graph, method).cover for method in ("greedy", "pruned")}
    assert set(whole["greedy"]) == expected
    monkeypatch.setattr(Clock, "slices", lambda *_: itertools.repeat(1))
    assert {method: vertex_cover(graph, method).cover for method in whole} == whole


def test_greedy_tells_apart_costs_that_floats_cannot():
    assert vertex_cover(weighted([2**58 + 1, 2**58], [(0, 1)]), "greedy").cover == ("2",)


@pytest.mark.parametrize("leaves", range(1, 9))
def test_greedy_can_weigh_exactly_its_promise(leaves):
    weights = [Fraction(1, share) for share in range(1, leaves + 1)] + [1]
    result = vertex_cover(weighted(weights, [(v, leaves) for v in range(leaves)]), "greedy")
    assert (result.weight, result.lower_bound) == (sum(weights) - 1, 1)
    assert result.weight == greedy_factor(leaves)


def test_a_long_harmonic_sum_is_rounded_up():
    assert 0 < greedy_factor(500) - sum(Fraction(1, term) for term in range(1, 501)) < 1e-9


def test_on_a_complete_graph_the_cut_takes_all_and_the_bound_is_half():
    result = vertex_cover(generate("complete-graph", n=7), "cut")
    assert (result.weight, result.lower_bound, result.optimal) == (7, Fraction(7, 2), False)


def test_the_factor_two_is_about_weight_not_size():
    result = vertex_cover(weighted([10, 1, 1, 1, 1, 1], [(0, v) for v in range(1, 6)]), "cut")
    assert (len(result.cover), result.weight, result.optimal) == (5, 5, True)


def test_a_bound_is_rounded_up_to_what_a_cover_can_weigh():
    triangle = weighted([Fraction(5, 2)] * 3, [(0, 1), (1, 2), (2, 0)])
    result = vertex_cover(triangle)
    assert (result.weight, result.lower_bound, result.optimal) == (5, Fraction(15, 4), True)


@pytest.mark.parametrize("method", PROBLEM.methods)
@pytest.mark.parametrize("weights", [[], [4], [0, 0]])
def test_without_edges_the_cover_is_empty(method, weights):
    result = vertex_cover(weighted(weights, []), method)
    assert (result.cover, result.weight, result.lower_bound, result.optimal) == ((), 0, 0, True)


@pytest.mark.parametrize("method", PROBLEM.methods)
def test_out_of_time_still_gives_a_cover_and_a_true_bound(method, monkeypatch):
    graph = generate("random-graph", n=40, m=90, max_weight=5)
    bound = vertex_cover(graph, "cut").lower_bound
    monkeypatch.setattr(Clock, "expired", True)
    result = vertex_cover(graph, method)
    assert result.timed_out
    assert_covers(graph, result)
    assert result.weight / 2 <= result.lower_bound <= bound


def test_exact_out_of_time_keeps_its_best_cover_and_bound():
    graph = generate("random-graph", n=600, degree=12)
    pruned, result = vertex_cover(graph, "pruned"), vertex_cover(graph, "exact", time_limit=0.3)
    assert result.timed_out and not result.optimal
    assert_covers(graph, result)
    assert pruned.lower_bound <= result.lower_bound < result.weight <= pruned.weight


@given(graphs())
@settings(max_examples=60)
def test_the_flow_certifies_the_bound(graph):
    simple, bound = SimpleGraph.of(graph), vertex_cover(graph, "cut").lower_bound
    prices = finish(edge_flows(simple, Clock())).sum(axis=0)
    half = Fraction(simple.unit, 2)
    assert check.bound_from_prices(graph, simple.tails, simple.heads, prices, half) == bound
    forced = simple.value(simple.weigh(simple.forced))
    assert max_flow(named_network(graph)).value == 2 * (bound - forced)


def test_the_checker_refuses_wrong_answers():
    path = weighted([2, 3, 2, 1], [(0, 1), (1, 2), (3, 3)])
    assert check.is_cover(path, np.array([0, 1, 0, 1], bool), 4)
    assert not check.is_cover(path, np.array([0, 1, 0, 1], bool), 3)
    assert not check.is_cover(path, np.array([0, 1, 0, 0], bool), 3)

    def bound(*priced):
        return check.bound_from_prices(path, *np.array(priced).T, 1)

    assert bound((0, 1, 2), (1, 2, 1)) == 4
    assert bound((0, 1, 2), (1, 2, 2)) is None
    assert bound((0, 2, 1)) is None
    assert bound((0, 1, -1)) is None


def test_a_vertex_with_a_loop_cannot_pay_for_an_edge_as_well():
    graph = weighted([5, 3], [(0, 0), (0, 1)])
    tails, heads = np.array([0]), np.array([1])
    assert check.bound_from_prices(graph, tails, heads, np.array([0]), 1) == 5
    assert check.bound_from_prices(graph, tails, heads, np.array([1]), 1) is None
    assert check.bound_from_prices(graph, tails, tails, np.array([1]), 1) is None


def test_a_network_above_the_limit_is_refused_by_name(monkeypatch):
    graph = generate("complete-graph", n=6)
    monkeypatch.setattr(limits, "EDGES", limits.Limit(20, "edges"))
    with pytest.raises(InputError, match=r"cut network.*20 edges"):
        vertex_cover(graph)
