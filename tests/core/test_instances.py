from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import Formula, Graph, InputError
from core.assignments import satisfies
from core.exact import Amounts
from core.tidy import tidy_rows

ROWS = st.lists(st.lists(st.sampled_from([1, 2, 3, -1, -2, -3]), max_size=5), max_size=5)


def test_instances_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        Formula.from_rows("cnf", [[1]]).literals[0] = 2
    with pytest.raises(ValueError, match="read-only"):
        Graph.from_edges([("a", "b")]).capacities.units[0] = 2


def test_equality_follows_content_not_the_way_it_was_read():
    formula = Formula.from_rows("cnf", [[1, 2], [3]])
    assert formula == replace(formula, warnings=("odd",), format="cnf")
    assert formula != Formula.from_rows("cnf", [[1], [2, 3]])
    assert formula != Formula.from_rows("dnf", [[1, 2], [3]])
    assert formula != replace(formula, n=4)


@pytest.mark.parametrize("rows", [[[0]], [[3]], [[-3]]])
def test_a_literal_out_of_range_is_refused(rows):
    with pytest.raises(InputError, match="literal"):
        Formula.from_rows("cnf", rows, n=2)


def test_a_vertex_out_of_range_is_refused():
    with pytest.raises(InputError, match="vertex"):
        Graph.from_arrays(2, [0], [2])


def test_m_counts_arcs_in_a_network_and_pairs_in_a_graph():
    graph = Graph.from_edges([("s", "t"), ("s", "t"), ("t", "s"), ("t", "t")])
    assert (graph.kind, graph.m) == ("graph", 2)
    network = graph.with_terminals("s", "t")
    assert (network.kind, network.m) == ("flow", 3)


def test_source_and_sink_must_exist_and_differ():
    graph = Graph.from_edges([("s", "t")])
    with pytest.raises(InputError, match="no vertex named 'u'"):
        graph.with_terminals("s", "u")
    with pytest.raises(InputError, match="different"):
        graph.with_terminals("s", "s")


@given(ROWS)
def test_tidy_rows_drop_repeats_and_clashing_rows(rows):
    tidy = tidy_rows(Formula.from_rows("cnf", rows))
    kept = [index for index, row in enumerate(rows) if not any(-each in row for each in row)]
    assert tidy.origins.tolist() == kept
    for place, origin in enumerate(kept):
        row = tidy.literals[tidy.starts[place] : tidy.starts[place + 1]]
        assert row.tolist() == list(dict.fromkeys(rows[origin]))


@given(ROWS)
def test_the_checker_agrees_with_the_definition(rows):
    for values in product([False, True], repeat=3):
        truths = [[values[abs(each) - 1] == (each > 0) for each in row] for row in rows]
        assignment = np.array(values)
        assert satisfies(Formula.from_rows("cnf", rows, 3), assignment) == all(map(any, truths))
        assert satisfies(Formula.from_rows("dnf", rows, 3), assignment) == any(map(all, truths))


@pytest.mark.parametrize(
    "change",
    [
        {"starts": [0, 2, 9]},
        {"starts": [0, 5, 4]},
        {"starts": [1, 2, 4]},
        {"starts": []},
        {"kind": "xor"},
        {"kind": "wcnf", "hard": [True]},
        {"kind": "wcnf", "weights": Amounts.ones(3)},
        {"names": ("a",)},
        {"kind": "cnf", "probabilities": ((1, Fraction(1, 4)),)},
        {"probabilities": ((4, Fraction(1, 4)),)},
        {"probabilities": ((1, Fraction(5, 4)),)},
    ],
    ids=str,
)
def test_a_formula_whose_parts_do_not_fit_is_refused(change):
    with pytest.raises(InputError):
        replace(Formula.from_rows("dnf", [[1, 2], [-1, 3]]), **change)


@pytest.mark.parametrize("part", ["heads", "capacities", "infinite", "undirected", "weights"])
def test_a_graph_whose_parts_do_not_fit_is_refused(part):
    short, graph = Graph.from_edges([("a", "b")]), Graph.from_edges([("a", "b"), ("b", "c")])
    with pytest.raises(InputError, match=f"{part} needs one entry for each"):
        replace(graph, **{part: getattr(short, part)})


def test_a_negative_capacity_is_refused():
    with pytest.raises(InputError, match="negative"):
        Graph.from_edges([("a", "b", -1)])
