"""The cover lesson's numbers, against brute force and NetworkX."""

from itertools import product

import networkx as nx
import numpy as np
import pytest

from tests.boolflow.lessons.support import Reader, bold_numbers, follow, trace

WEIGHTS = {"a": 3, "b": 1, "c": 4, "d": 1, "e": 5, "f": 9, "g": 2}
EDGES = ["ab", "ba", "bc", "ca", "cd", "de", "ef", "fg", "eg", "df"]


def lightest(values, least):
    labellings = (dict(zip(WEIGHTS, each, strict=True)) for each in product(values, repeat=7))
    valid = (each for each in labellings if all(each[u] + each[v] >= least for u, v in EDGES))
    return min(sum(each[v] * WEIGHTS[v] for v in WEIGHTS) for each in valid)


@pytest.fixture(scope="module")
def reader():
    lines = [*(f"vertex {v} {w}" for v, w in WEIGHTS.items()), *(f"{u} - {v}" for u, v in EDGES)]
    return Reader("cover", "\n".join(lines))


def test_a_choice_is_told_its_open_edges_or_the_optimum(reader):
    assert bold_numbers(reader.see("Touch", [0, 4])) == [4]
    assert bold_numbers(reader.see("Touch", list(range(7)))) == [lightest((0, 1), 1)]


def test_the_double_is_the_product_with_an_edge(reader):
    rows = reader.see("Make the graph").body.data[0].y
    names = list(WEIGHTS)
    drawn = {
        frozenset({(names[u], 0), (names[v], 1)})
        for u, v in zip(rows[::3], rows[1::3], strict=True)
    }
    double = nx.tensor_product(nx.Graph(list(map(tuple, EDGES))), nx.path_graph(2))
    assert drawn == set(map(frozenset, double.edges))


def test_the_chain_rises_from_the_lightest_labelling(reader):
    bars = reader.see("Within").body.data[0]
    half, optimum, ours, cut, twice = map(float, bars.text)
    assert (optimum, cut) == (lightest((0, 1), 1), lightest((0, 1, 2), 2))
    assert half == cut / 2 <= optimum <= ours <= cut <= twice == 2 * optimum
    assert np.allclose(np.array(bars.x) * twice, [half, optimum, ours, cut, twice])
    payments = reader.see("From a labelling")
    assert [sum(map(float, each.text)) for each in payments.body.data] == [cut, ours]


@pytest.mark.parametrize("which", range(3))
def test_each_labelling_is_a_finite_cut_of_its_own_weight(reader, which):
    weight = (2 * lightest((0, 1), 1), sum(WEIGHTS.values()), lightest((0, 1, 2), 2))[which]
    labelled, cut = reader.see("From a cover", which), reader.see("Cuts, covers", which)
    assert min(int(tag.text) for tag in labelled.body.layout.annotations) >= 2
    side = set(trace(cut, "With s").text)
    arcs = [(u + "₁", v + "₂", np.inf) for edge in EDGES for u, v in (edge, edge[::-1])]
    arcs += [arc for v, w in WEIGHTS.items() for arc in (("s", v + "₁", w), (v + "₂", "t", w))]
    assert sum(most for u, v, most in arcs if u in side and v not in side) == weight
    assert bold_numbers(labelled) == bold_numbers(cut) == [weight]


def test_the_complete_graph_and_the_star(reader):
    assert bold_numbers(reader.see("Why 2", 8)) == [7 / 4]
    assert [bold_numbers(reader.see("Weight, not", centre)) for centre in (6, 8)] == [[1], [7]]


def test_the_links_keep_their_promises():
    results = follow("cover", "An even cycle")[1].results
    assert results["cut"].weight == 2 * results["exact"].weight
    results = follow("cover", "The complete graph")[1].results
    assert (results["exact"].weight, results["cut"].lower_bound) == (39, 20)
    labels = follow("cover", "A sparse graph")[1].results["cut"].details.labels
    assert len(labels) == 1000 and np.mean(labels == 1) < 0.1
    outcome = follow("cover", "A star")[1]
    assert outcome.results["greedy"].weight > 2 * outcome.references["optimum"].weight
