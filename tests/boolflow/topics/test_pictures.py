"""In every topic's pictures, edges pass clear of other vertices and names stay distinct."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import core
from benchmarks.player import slow_network
from boolflow.drawing.layout import Drawn
from boolflow.drawing.network import network_figure
from boolflow.player.questions import Choose
from boolflow.state.setup import Setup
from boolflow.topics.table import TOPICS
from core import Graph
from tests.boolflow.topics.test_questions import traces_of

GRAPH_PICTURES = [
    ("flow", "dinic"),
    ("flow", "fifo"),
    ("cover", "auto"),
    ("cover", "greedy"),
    ("colouring", "forest"),
    ("layers", "auto"),
]
ALONG = np.linspace(0, 1, 101)[:, None]


def trace_on(key, method, instance):
    view = TOPICS.views[key]
    return view.trace_or_reason(instance, method, Setup.opening(view).options)


def in_a_row():
    """Five vertices on a line, each joined to all the later ones."""
    edges = [(u, v, 1 + (u + v) % 3) for u in range(5) for v in range(u + 1, 5)]
    graph = Graph.from_edges(edges, source=0, sink=4)
    return Drawn.of(replace(graph, positions=np.array([(x, 0.0) for x in range(5)])))


def collisions(trace, step):
    """List the links that touch a third vertex, or whose label does, as the browser draws them."""
    frame, shapes = trace.at(step), trace.scene.shapes
    links = [shape for shape in shapes if shape.kind == "link" and frame[shape]["visible"]]

    def panel_of(shape):
        return panel_of(shape.parent) if shape.parent else shape

    def centre(shape):
        return np.array([frame[shape]["x"], frame[shape]["y"]])

    vertices = {shapes[end] for shape in shapes if shape.kind == "link" for end in shape.fixed}
    for link in links:
        ends = [shapes[end] for end in link.fixed]
        (tail, head), looks = map(centre, ends), frame[link]
        dx, dy = head - tail
        control = (tail + head) / 2 + 2 * looks["bend"] * np.array([dy, -dx]) / np.hypot(dx, dy)
        curve = (1 - ALONG) ** 2 * tail + 2 * ALONG * (1 - ALONG) * control + ALONG**2 * head
        for vertex in vertices - set(ends):
            if panel_of(vertex) is panel_of(link) and frame[vertex]["visible"]:
                room = np.linalg.norm(curve - centre(vertex), axis=1) - frame[vertex]["r"]
                if room.min() < 1 or (looks["text"] and room[round(100 * looks["along"])] < 6):
                    yield step, link.name, vertex.name


def all_collisions(trace):
    return [found for step in range(min(len(trace), 60)) for found in collisions(trace, step)]


@pytest.mark.parametrize(("key", "method"), GRAPH_PICTURES)
def test_no_edge_of_an_example_runs_through_a_vertex(key, method):
    traces = list(traces_of(key, method, examples=2))
    assert traces
    assert [all_collisions(trace) for trace in traces] == [[]] * len(traces)


@pytest.mark.parametrize(("key", "method"), GRAPH_PICTURES[:-1])
def test_the_players_edges_go_round_vertices_in_a_row(key, method):
    assert all_collisions(trace_on(key, method, in_a_row())) == []


def test_a_larger_residual_graph_bends_the_arcs_that_it_shows():
    graph = slow_network(11)
    assert graph.m > 26
    found = all_collisions(trace_on("flow", "fifo", graph))
    assert [each for each in found if each[1].startswith("residual")] == []


def test_arcs_go_round_a_level_of_vertices_that_nearly_touch():
    layers = [[0], *np.arange(1, 41).reshape(10, 4).tolist(), [41]]
    edges = [(u, v, 1) for tails, heads in pairwise(layers) for u in tails for v in heads[:2]]
    trace = trace_on("flow", "dinic", Graph.from_edges(edges, source=0, sink=41))
    assert [each for each in collisions(trace, 1) if each[1].startswith("residual")] == []


def test_a_plots_edges_go_round_vertices_in_a_row():
    graph = in_a_row()
    lines, *others = network_figure(graph, arrows=False).data
    curves = np.column_stack([lines.x, lines.y]).reshape(graph.m, -1, 2)[:, :-1]
    places = np.column_stack([others[0].x, others[0].y])
    for curve, *ends in zip(curves, graph.tails, graph.heads, strict=True):
        third = np.delete(places, ends, axis=0)
        # A disc has a radius of 15 pixels, and a unit about 270.
        assert np.linalg.norm(curve[:, None] - third, axis=2).min() > 15 / 270


LONG = "Pumping Station of the North "
TOWN = [f"{LONG}1", f"{LONG}2", "Hub A", "Hub B"]


def alike_instance(key):
    if key in ("flow", "cover", "colouring"):
        pairs = [("s", TOWN[0]), ("s", TOWN[1]), *pairwise(TOWN)]
        pairs += [(TOWN[0], TOWN[2]), (TOWN[2], "t"), (TOWN[3], "t")]
        edges = [(*pair, 9 - place) for place, pair in enumerate(pairs)]
        return Graph.from_edges(edges, source="s", sink="t")
    kind = "dnf" if key == "counting" else "cnf"
    formula = core.parse(f"p {kind} 4 5\n1 2 0\n-1 2 3 0\n1 -2 4 0\n-3 -4 0\n-1 -2 3 0\n")
    return replace(formula, names=tuple(f"{LONG}{number}" for number in range(1, 5)))


@pytest.mark.parametrize(
    "key", ["colouring", "counting", "cover", "flow", "layers", "maxsat", "walk"]
)
def test_no_picture_sentence_or_button_cuts_off_what_tells_names_apart(key):
    instance, seen = alike_instance(key), []
    for method in TOPICS.views[key].problem.methods:
        if isinstance(trace := trace_on(key, method, instance), str):
            continue
        seen += [value for value in trace.scene.values if isinstance(value, str)]
        seen += [step.sentence for step in trace.steps]
        for question in (each for decision in trace.decisions for each in decision.questions):
            if isinstance(question, Choose):
                labels = [option.label for option in question.options]
                assert len(set(labels)) == len(labels)
                seen += labels
    assert any(re.search(r"…\d", words) for words in seen)
    assert [words for words in seen if re.search(r"\bPu[a-zA-Z ]*…(?!\d)", words)] == []
    assert not {"Hub", "Hu", "Pum", "Pu"} & set(seen)


def test_a_plot_tells_names_apart():
    figure = network_figure(alike_instance("flow"))
    (names,) = [trace.text for trace in figure.data if trace.text]
    assert set(names) == {"s", "t", "Pumping Stat…1", "Pumping Stat…2", "Hub A", "Hub B"}
