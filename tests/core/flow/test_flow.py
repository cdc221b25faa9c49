import itertools
import math
import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import Graph, InputError, generate, max_flow, parse
from core.exact import Amounts
from core.flow import PROBLEM, checker
from core.flow import recording as kinds
from core.flow.replay import Replay
from core.flow.runs import minimum_cut
from core.flow.solver import Solver
from core.flow.switches import compare_switches
from core.run import Clock, finish

RULES = ("relabel-to-front", "fifo", "highest")
VARIANTS = [
    *(
        (rule, {"gap": gap, "global_relabel": search})
        for rule, gap, search in itertools.product(RULES, (False, True), (False, True))
    ),
    *((method, {}) for method in ("auto", "edmonds-karp", "dinic")),
]
SMALL_FAMILIES = {
    "random-network": {"n": 25, "m": 90},
    "layered-network": {"layers": 6, "width": 5},
    "grid-network": {"rows": 4, "columns": 5},
    "rmf-network": {"side": 3, "frames": 4},
    "matching-network": {"side": 12},
}


def network(*edges, **options):
    return Graph.from_edges(edges, vertices="st", source="s", sink="t", **options)


def strategy(method, switches):
    return PROBLEM.methods[method].strategy(**switches)


def every_variant(graph):
    return [max_flow(graph, method, **switches) for method, switches in VARIANTS]


def brute_force_cut(graph):
    """The least capacity, and the smallest source side that has it."""
    inner = [v for v in range(graph.n) if v not in (graph.source, graph.sink)]

    def capacity(side):
        return sum(
            graph.capacity(edge)
            for edge, (u, v) in enumerate(zip(graph.tails, graph.heads, strict=True))
            if (u in side) != (v in side) and (u in side or graph.undirected[edge])
        )

    sides = [
        {graph.source, *chosen}
        for size in range(len(inner) + 1)
        for chosen in itertools.combinations(inner, size)
    ]
    best = min(sides, key=capacity)
    return capacity(best), {graph.name(vertex) for vertex in best}


@st.composite
def messy_networks(draw):
    """With loops, parallel and opposite arcs, two-way edges, zeros, thirds and infinities."""
    vertex = st.sampled_from("stabcde"[: draw(st.integers(2, 7))])
    unit = draw(st.sampled_from([1, 1, Fraction(1, 3), 2**33, 10**30]))
    capacity = st.integers(0, 10).map(lambda size: math.inf if size == 10 else size * unit)
    edges = draw(st.lists(st.tuples(vertex, vertex, capacity), max_size=18))
    both_ways = [draw(st.integers(0, 4)) == 4 for _ in edges]
    return network(*edges, undirected=np.array(both_ways, dtype=bool))


@settings(max_examples=150)
@given(messy_networks())
def test_every_method_finds_the_nearest_minimum_cut_of_brute_force(graph):
    value, side = brute_force_cut(graph)
    for result in every_variant(graph):
        assert result.value == value
        assert result.verified
        if value != math.inf:
            assert set(result.source_side) == side
            assert all(row.holds for row in PROBLEM.methods[result.method].bounds(result))
    cut = finish(minimum_cut(graph, Clock()))
    assert cut.value == value
    if value != math.inf:
        assert set(map(graph.name, np.flatnonzero(cut.source_side))) == side


def test_the_bounds_are_those_of_the_theorems():
    graph = network(
        ("s", "a", 2), ("a", "b", 2), ("b", "c", 2), ("c", "t", 1), ("s", "c", 1), ("a", "c", 1)
    )
    pushing, augmenting = (
        PROBLEM.methods[name].bounds(max_flow(graph, name)) for name in ("fifo", "dinic")
    )
    assert {row.formula: row.bound for row in pushing + augmenting} == {
        "2n − 1": 9,
        "2n²": 50,
        "2nm": 60,
        "4n²(n + m)": 1100,
        "nm": 30,
    }


@pytest.mark.parametrize("family", SMALL_FAMILIES)
def test_every_method_agrees_with_networkx(family):
    for seed in range(6):
        graph = generate(family, seed=seed, **SMALL_FAMILIES[family])
        peer = nx.DiGraph()
        peer.add_nodes_from(range(graph.n))
        for edge, (u, v) in enumerate(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)):
            arcs = [(u, v), (v, u)] if graph.undirected[edge] else [(u, v)]
            peer.add_edges_from(arcs, capacity=graph.capacity(edge))
        expected = nx.maximum_flow_value(peer, graph.source, graph.sink)
        assert {(r.value, r.verified) for r in every_variant(graph)} == {(expected, True)}


@pytest.mark.parametrize(
    ("family", "shape"),
    [("layered-network", {"layers": 60, "width": 50}), ("rmf-network", {"side": 12, "frames": 20})],
)
def test_repeated_global_relabelling_agrees_with_scipy(family, shape):
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    graph = generate(family, capacity=1000, **shape)
    matrix = csr_array(
        (graph.capacities.units.astype(np.int32), (graph.tails, graph.heads)), shape=(graph.n,) * 2
    )
    expected = maximum_flow(matrix, graph.source, graph.sink).flow_value
    for rule, gap in itertools.product(RULES, (False, True)):
        result = max_flow(graph, rule, gap=gap, global_relabel=True)
        assert (result.value, result.verified) == (expected, True)
        assert result.details.searches > 2
    ahead = max_flow(graph)
    assert (ahead.value, ahead.verified) == (expected, True)
    assert ahead.pushes < 0.8 * result.pushes


def test_decimals_are_exact():
    result = max_flow(parse("s -> a 0.1\ns -> b 0.2\na -> c 9\nb -> c 9\nc -> t 0.3"))
    assert (result.value, result.source_side) == (Fraction(3, 10), ("s",))
    assert result.flows == tuple(Fraction(tenths, 10) for tenths in (1, 2, 1, 2, 3))


@pytest.mark.parametrize("size", [2**30 - 1, 2**30, 2**31, 2**60 - 1, 2**62, 10**999])
def test_capacities_at_the_edges_of_machine_types(size):
    graph = network(("s", "a", size), ("a", "t", size), ("t", "s", size), undirected=True)
    assert {(r.value, r.verified) for r in every_variant(graph)} == {(2 * size, True)}


def test_many_infinite_arcs_from_the_source_do_not_overflow():
    graph = network(*[("s", "a", math.inf)] * 9, ("a", "t", 2**60))
    assert {(r.value, r.verified) for r in every_variant(graph)} == {(2**60, True)}


def test_a_large_network_of_big_integers_is_solved():
    capacities = Amounts.of([2**70])
    graph = Graph.from_arrays(2_000_001, [0], [1], capacities, source=0, sink=1)
    assert max_flow(graph).value == 2**70


def test_an_infinite_path_is_unbounded():
    result = max_flow(parse("s -> a inf\nt - a inf\ns -> t 1"))
    assert (result.value, result.source_side, result.flows) == (math.inf, None, None)
    assert result.verified


def test_parallel_arcs_add_up_and_loops_carry_nothing():
    graph = network(("s", "a", 2), ("s", "a", 3), ("a", "s", 7), ("a", "a", 9), ("a", "t", 8))
    assert {result.flows for result in every_variant(graph)} == {(2, 3, 0, 0, 5)}


def test_flow_against_a_two_way_edge_is_negative():
    assert max_flow(parse("s -> a 3\nt - a 2")).flows == (2, -2)


def test_a_full_arc_on_each_path_is_not_a_minimum_cut():
    graph = network(("s", "a", 1), ("s", "b", 2), ("b", "a", 1), ("a", "t", 2), ("b", "t", 1))
    result = max_flow(graph)
    assert (result.value, result.flows) == (3, (1, 2, 1, 2, 1))
    full_arcs_meeting_every_path = (1, 3)
    assert sum(map(graph.capacity, full_arcs_meeting_every_path)) == 4


def test_the_checker_refuses_what_is_not_a_flow_or_a_cut():
    graph = network(("s", "a", 3), ("a", "b", math.inf), ("b", "t", 2))

    def value(*flows):
        return checker.flow_value(graph, np.array(flows))

    def cut(*side):
        return checker.cut_capacity(graph, np.isin(graph.names, side))

    assert (value(2, 2, 2), cut("s", "a", "b"), cut("s")) == (2, 2, 3)
    assert value(3, 3, 2) is None, "inflow must equal outflow, not merely cover it"
    assert value(3, 3, 3) is None
    assert value(-1, -1, -1) is None
    assert (cut("s", "a"), cut("a"), cut("s", "t")) == (None, None, None)
    assert not checker.is_infinite_path(graph, [0, 2, 3, 1])


def test_a_graph_needs_a_source_and_a_sink():
    graph = nx.path_graph(3)
    with pytest.raises(InputError, match="no source and no sink"):
        max_flow(graph)
    with pytest.raises(InputError, match="no sink"):
        max_flow(graph, source=0)
    assert max_flow(graph, source=2, sink=0).value == 1


def test_the_gap_rule_saves_most_relabels_behind_a_bottleneck():
    path = ["s", *range(30)]
    graph = network(*((u, v, 9) for u, v in itertools.pairwise(path)), (3, "t", 1))
    relabels = {
        setting: results[2].relabels
        for setting, results in finish(compare_switches(graph, Clock())).items()
    }
    assert relabels["Both"] <= relabels["Gap rule"] < relabels["Neither"]


@pytest.mark.parametrize(("method", "switches"), VARIANTS)
def test_slicing_and_big_integers_change_nothing(method, switches):
    graph = generate("rmf-network", side=3, frames=7, capacity=100)
    huge = replace(
        graph, capacities=Amounts(graph.capacities.units.astype(object) * 10**20, 10**20)
    )
    draws, results = random.Random(1), []
    for instance, most_work in ((graph, 10**9), (graph, 40), (huge, 10**4)):
        solver = Solver(instance, strategy(method, switches))
        while not solver.advance(draws.randint(1, most_work)):
            pass
        results.append(solver.result(method, finished=True))
    whole = results[0]
    for other in results[1:]:
        assert (other, other.flows) == (whole, whole.flows)
        assert np.array_equal(other.details.history.heights, whole.details.history.heights)


def test_a_run_out_of_time_gives_a_lower_bound_and_no_cut():
    graph = generate("rmf-network", side=12, frames=60)
    result = max_flow(graph, "relabel-to-front", time_limit=0.001)
    assert (result.timed_out, result.verified, result.source_side, result.flows) == (
        True,
        False,
        None,
        None,
    )
    assert result.value <= max_flow(graph).value


def test_the_history_of_a_long_run_is_bounded_and_spans_it():
    result = max_flow(generate("rmf-network", side=5, frames=12), "fifo")
    history = result.details.history
    assert 200 < len(history.steps) <= 513
    assert (history.steps[0], history.steps[-1]) == (0, result.pushes + result.relabels)
    assert np.diff(history.steps).max() < history.steps[-1] / 50
    assert (np.diff(history.heights, axis=0) >= 0).all()
    assert history.delivered[-1] == result.value


def distances_to(replay, root):
    residual = nx.DiGraph(replay.ends(arc) for arc in np.flatnonzero(replay.residual))
    residual.add_node(root)
    return nx.shortest_path_length(residual, target=root)


@pytest.mark.parametrize(("method", "switches"), VARIANTS)
@pytest.mark.parametrize("family", ["layered-network", "grid-network", "rmf-network"])
def test_each_recorded_event_is_what_the_pseudocode_prescribes(family, method, switches):
    graph = generate(family, seed=3, **SMALL_FAMILIES[family])
    replay = Replay(graph, strategy(method, switches))
    height, place = replay.height, 0
    for event in replay.events():
        vertex = event.subject
        for tail, head in map(replay.ends, event.arcs):
            fills_source = event.kind == kinds.PUSH and tail == replay.source
            assert fills_source or height[tail] == height[head] + 1
            assert (
                fills_source
                or event.kind == kinds.AUGMENT
                or event.amount == min(replay.excess[tail], replay.residual[event.subject])
            )
        if event.kind == kinds.RELABEL:
            neighbours = replay.heads[(replay.tails == vertex) & (replay.residual > 0)]
            assert event.amount == height[neighbours].min() + 1 > height[vertex]
            if method == "relabel-to-front":
                replay.move_to_front(vertex)
                place = 0
        if event.kind == kinds.CHOOSE:
            order = replay.waiting()
            # Without switches, relabel-to-front never needs to come round to the front again.
            ahead = order[place:] + order * replay.strategy.two_phases
            assert vertex == next(filter(replay.is_active, ahead))
            place = order.index(vertex)
        if event.kind == kinds.GAP:
            assert event.subject not in height
        replay.apply(event)
        if event.kind in (kinds.SEARCH, kinds.RETURN):
            place = 0
        if event.kind == kinds.SEARCH and vertex == replay.sink:
            below_n = {v: h for v, h in enumerate(height) if h < graph.n}
            assert below_n == distances_to(replay, replay.sink)
    flows = (replay.capacity - replay.residual)[replay.arc_of_edge]
    assert tuple(flows) == replay.result.flows
    assert np.array_equal(height, replay.result.details.history.heights[-1])
    assert (replay.pushes, replay.relabels) == (replay.result.pushes, replay.result.relabels)


@pytest.mark.parametrize("rule", RULES)
def test_every_push_inside_a_path_counts_the_arc_that_it_used(rule):
    result = max_flow([(v, v + 1, 5) for v in range(30)], rule, source=0, sink=30)
    # Each relabel looks at both of a vertex's arcs, and so does the search that failed before it.
    assert result.arc_scans - 4 * result.relabels >= result.pushes - 1 >= 28
