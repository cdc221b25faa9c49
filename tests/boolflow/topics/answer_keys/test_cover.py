from fractions import Fraction
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from core.exact import Amounts
from core.graph import Graph
from tests.boolflow.topics.answer_keys.support import (
    best,
    either,
    found,
    mark,
    number,
    offered,
    picture,
    trace_of,
)

NAMES = "abcdefghijklmnopqr"


def traced(method, seed, n=8, m=11, palette=(1, 1, 2, 3, Fraction(3, 2))):
    """Return a random graph's edges and weights, the vertices with loops, and its trace."""
    random = Random(seed)
    pairs = sorted(random.sample(list(combinations(range(n), 2)), m))
    loops = [0] * (seed % 3 == 0)
    weights = dict(zip(NAMES, random.choices(palette, k=n), strict=False))
    graph = Graph.from_arrays(
        n,
        *zip(*pairs, *((v, v) for v in loops), strict=True),
        undirected=True,
        weights=Amounts.of(weights.values()),
        names=tuple(weights),
    )
    edges = [(NAMES[u], NAMES[v]) for u, v in pairs]
    return edges, weights, {NAMES[v] for v in loops}, trace_of("cover", graph, method, seed=seed)


def labels_by_networkx(edges, weights):
    """Return the labels of the cut nearest the source, which every maximum flow gives."""
    network, vertices = nx.DiGraph(), {v for edge in edges for v in edge}
    for u, v in edges:
        network.add_edges_from([((u, 1), (v, 2)), ((v, 1), (u, 2))])
    for v in vertices:
        network.add_edges_from([("s", (v, 1)), ((v, 2), "t")], capacity=int(2 * weights[v]))
    residual = nx.flow.edmonds_karp(network, "s", "t")
    arcs = [(u, v) for u, v, arc in residual.edges(data=True) if arc["flow"] < arc["capacity"]]
    reached = nx.descendants(nx.DiGraph([("s", "s"), *arcs]), "s")
    return {v: ((v, 1) not in reached) + ((v, 2) in reached) for v in vertices}


@pytest.mark.parametrize("method", ["cut", "pruned"])
def test_labels_come_from_the_cut_and_a_vertex_leaves_if_its_neighbours_stay(method):
    seen = set()
    for seed in range(20):
        edges, weights, cover, trace = traced(method, seed)
        edges += [(v, v) for v in cover]
        labels = labels_by_networkx([edge for edge in edges if cover.isdisjoint(edge)], weights)
        for decision in trace.decisions:
            prompt = decision.questions[0].prompt
            if decision.kind == "rounding":
                mark(decision, entering := {v for v in labels if labels[v]})
                cover |= entering
            elif "label" in prompt:
                mark(decision, labels[found(r"vertex (\w)", prompt)])
            else:
                v = found(r"vertex (\w)", prompt)
                may_leave = all((cover - {v}).intersection(edge) for edge in edges)
                mark(decision, either(may_leave))
                cover -= {v} if may_leave else set()
            seen.add(decision.kind)
    pruning = ["stays", "goes"] * (method == "pruned")
    assert seen == {"label 0", "label 1", "label 2", "rounding", *pruning}


def test_an_edge_costs_what_its_poorer_end_has_left_and_both_enter_on_a_tie():
    seen = set()
    for seed in range(20):
        edges, left, cover, trace = traced("local-ratio", seed)
        for decision in trace.decisions:
            ends = {v: left[v] for v in found(r"(\w)–(\w)", decision.questions[0].prompt)}
            mark(decision, price := min(ends.values()), spent := best(ends, min))
            left |= {v: had - price for v, had in ends.items()}
            cover |= spent
            seen.add(len(spent))
        assert all(cover.intersection(edge) for edge in edges)
    assert seen == {1, 2}


def test_greedy_may_take_any_vertex_of_least_weight_per_open_edge():
    seen = set()
    for seed in range(20):
        edges, weights, cover, trace = traced("greedy", seed)
        for decision in trace.decisions:
            ends = [v for edge in edges if cover.isdisjoint(edge) for v in edge]
            cheapest = best({v: Fraction(weights[v], ends.count(v)) for v in ends}, min)
            mark(decision, cheapest)
            cover.add(decision.questions[0].taken)
            seen.add(len(cheapest))
        assert all(cover.intersection(edge) for edge in edges)
    assert seen >= {1, 2}


def remainder(trace, decision):
    """Return the weights, the edges' penalties and the set, as "What remains" draws them."""
    shown, shapes = picture(trace, decision), trace.scene.shapes
    discs = [shape for shape in shapes if shape.name.startswith("remaining-")]
    names = {disc.index: shown[disc]["text"] for disc in discs}
    captions = [
        shown[shape]["text"]
        for shape in shapes
        if shape.parent is discs[0].parent and shown[shape]["italic"]
    ]
    weights = {v: number(words) for v, words in zip(names.values(), captions, strict=True) if words}
    penalties = {
        frozenset(map(names.get, shape.fixed)): int(shown[shape]["text"] or 1)
        for shape in shapes
        if shape.kind == "link" and shape.fixed[0] in names and shown[shape]["visible"]
    }
    return weights, penalties, {names[d.index] for d in discs if shown[d]["fill"] == "blue"}


@pytest.mark.parametrize("method", ["auto", "exact"])
def test_the_rules_take_no_heavier_neighbours_and_the_search_drops_the_best_bargain(method):
    seen = set()
    for seed in range(24):
        *_, trace = traced(method, seed, n=14, m=44 if seed % 2 else 24, palette=(2, 3, 3, 4))
        # Where the cut settles everything, the trace is that of "pruned".
        for decision in trace.decisions if "rules" in trace.code else ():
            weights, penalties, members = remainder(trace, decision)
            if decision.kind == "drop":
                # The one left out is the vertex added last.
                assert set(offered(decision)) <= members
                assert len(offered(decision)) >= len(members) - 1
                costs = {
                    v: sum(p for edge, p in penalties.items() if edge & members == {v}) / weights[v]
                    for v in offered(decision)
                }
                mark(decision, right := best(costs, min))
                seen.add(("drop", len(right) > 1))
            else:
                v, u = found(r"Vertex (\w) .* Is (\w) taken", decision.questions[0].prompt)
                clique = {w for edge in penalties if v in edge for w in edge}
                assert all(frozenset(pair) in penalties for pair in combinations(clique, 2))
                mark(decision, either(weights[u] <= weights[v]))
                seen.add((weights[u] > weights[v]) - (weights[u] < weights[v]))
    assert seen == {("drop", False), ("drop", True), -1, 0, 1}
