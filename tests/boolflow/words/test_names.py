"""Shortened names tell their owners apart."""

import gc
import weakref
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import core
from boolflow.words import latex, summary
from boolflow.words.names import distinctly_shortened, vertex_name
from core import Graph

PIECES = ["Pumping", "Station", "Hub", "A", "B", "1", "2", "12", " ", "_", "…", "#", "é"]
NAMES = st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join)


@given(st.lists(NAMES, unique=True, max_size=30), st.integers(1, 24), st.sampled_from(["…", ""]))
def test_different_names_stay_different_and_short_ones_stay_whole(names, longest, mark):
    labels = distinctly_shortened(names, longest, mark)
    assert len(set(labels)) == len(names)
    for name, label in zip(names, labels, strict=True):
        assert label == name if len(name) <= longest else 0 < len(label) <= max(longest, 3)


@pytest.mark.parametrize(
    ("names", "longest", "mark", "labels"),
    [
        (["Pumping Station 1", "Pumping Station 2"], 10, "…", ["Pumping…1", "Pumping…2"]),
        (["Pump 1", "Pump 10", "Pump 11"], 3, "", ["P1", "P10", "P11"]),
        (["Pump 1 north", "Pump 2 north"], 7, "…", ["Pump 1…", "Pump 2…"]),
        (["Hub", "Hub A", "Hub B"], 3, "", ["Hub", "HA", "HB"]),
        (["Reservoir", "Refinery"], 2, "", ["Rs", "Rf"]),
        (["v1", "v23"], 2, "", ["v1", "23"]),
    ],
)
def test_the_part_that_differs_is_kept(names, longest, mark, labels):
    assert distinctly_shortened(names, longest, mark) == labels


@pytest.mark.parametrize("count", [3, 6_000])
@pytest.mark.parametrize("stem", ["Pumping Station ", "Pumping Station " * 4])
def test_a_graph_of_any_size_has_distinct_labels_and_is_not_kept_alive(count, stem):
    graph = Graph.from_edges([(f"{stem}{v}", f"{stem}{v + 1}") for v in range(count - 1)])
    assert len({vertex_name(graph, v, 8) for v in range(count)}) == count
    reference = weakref.ref(graph)
    del graph
    gc.collect()
    assert reference() is None


def test_the_line_that_sums_an_instance_up_tells_names_apart():
    graph = Graph.from_edges([("Pumping Station 1", "Pumping Station 2")])
    assert summary.graph_line(graph, 80, as_network=False) == "Pumping Stat…1 – Pumping Stat…2"
    names = tuple(f"the pump at the northern gate {letter}" for letter in "ab")
    formula = replace(core.parse("p cnf 2 1\n1 2 0"), names=names)
    one, other = latex.row(formula, 0).strip("()").split(r" \lor ")
    assert one != other
