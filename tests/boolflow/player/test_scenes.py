"""The scenes that any trace may use."""

from itertools import product

import pytest

from boolflow.player.formulas import FormulaScene
from boolflow.player.graphs import CoverScene, FlowScene
from boolflow.player.trace import Trace
from core import Formula, Graph

ROWS = [[1, -2], [2, 3], [-1], []]


@pytest.mark.parametrize(("kind", "combine"), [("cnf", any), ("dnf", all)])
def test_a_row_is_marked_when_every_completion_agrees_on_it(kind, combine):
    trace = Trace("", {})
    scene = FormulaScene(trace, Formula.from_rows(kind, ROWS))
    for partial in product((False, True, None), repeat=3):
        scene.show_values({v: value for v, value in enumerate(partial, 1) if value is not None})
        trace.step(None, "")
        completions = list(product(*([False, True] if x is None else [x] for x in partial)))
        for number, row in enumerate(ROWS, 1):
            truths = {combine(full[abs(x) - 1] == (x > 0) for x in row) for full in completions}
            expected = "✗✓"[truths.pop()] if len(truths) == 1 else ""
            assert trace.at(-1)[f"clause {number}"]["text"] == expected


def test_a_new_cover_replaces_the_old_one():
    trace = Trace("", {})
    scene = CoverScene(trace.panel("", 300, 300), Graph.from_edges([(0, 1), (1, 2), (2, 2)]))
    scene.show_cover([0, 2])
    scene.show_cover([1])
    trace.step(None, "")
    frame = trace.at(0)
    assert [frame[disc]["fill"] for disc in scene.vertices] == ["paper", "blue", "paper"]
    assert [edge for edge, link in scene.links.items() if frame[link]["dash"] != "solid"] == [
        (2, 2)
    ]


def test_parallel_arcs_show_their_own_flows():
    trace = Trace("", {})
    graph = Graph.from_edges([(0, 1, 3), (0, 1, 5)], source=0, sink=1)
    FlowScene(trace.panel("", 300, 300), graph).show_flow(1, 4)
    trace.step(None, "")
    assert [trace.at(0)[f"flow {edge}"]["text"] for edge in (0, 1)] == ["0/3", "4/5"]
