"""The flow lesson's numbers, against NetworkX and the definitions."""

from itertools import combinations

import networkx as nx
import pytest

from core.flow import max_flow
from tests.boolflow.lessons.support import Reader, bold_numbers, follow, trace

ARCS = {"sa": 9, "sb": 6, "ab": 2, "ac": 4, "bd": 9, "cb": 3, "dc": 1, "ct": 8, "dt": 5}
NETWORK = nx.DiGraph([(u, v, {"capacity": most}) for (u, v), most in ARCS.items()])
VALUE = nx.maximum_flow_value(NETWORK, "s", "t")


@pytest.fixture(scope="module")
def reader():
    return Reader("flow", "".join(f"{u} -> {v} {most}\n" for (u, v), most in ARCS.items()))


def flows_in(picture):
    """As its arcs' labels say."""
    labels = [each.text.split("/") for each in picture.body.layout.annotations]
    assert [int(most) for _, most in labels] == list(ARCS.values())
    assert all(0 <= int(flow) <= int(most) for flow, most in labels)
    return {arc: int(flow) for arc, (flow, _) in zip(ARCS, labels, strict=True)}


def gain(flows, vertex):
    return sum(flow * ((v == vertex) - (u == vertex)) for (u, v), flow in flows.items())


def heights_in(picture):
    top = len(picture.body.layout.yaxis.tickvals) - 1
    discs = (part for part in picture.body.data if part.hovertext)
    return {
        words[0]: round(y * top)
        for part in discs
        for words, y in zip(part.hovertext, part.y, strict=True)
    }


def every_step(reader, title):
    (control,) = reader.step(title).controls(reader.subject(title)[0])
    return [reader.see(title, step) for step in control.options]


def test_each_flow_balances_and_the_last_is_a_maximum(reader):
    for picture in every_step(reader, "How much"):
        flows = flows_in(picture)
        assert not any(gain(flows, vertex) for vertex in "abcd")
        assert bold_numbers(picture) == [gain(flows, "t"), VALUE]
    assert gain(flows, "t") == VALUE


def test_every_cut_is_told_its_capacity(reader):
    number = {reader.instance.name(v): v for v in range(6)}
    for chosen in (each for size in (0, 2, 4) for each in combinations("abcd", size)):
        picture, side = reader.see("No flow exceeds", [number[v] for v in chosen]), {"s", *chosen}
        capacity, forth, back, value = bold_numbers(picture)
        assert capacity == sum(most for (u, v), most in ARCS.items() if u in side and v not in side)
        assert forth - back == value == VALUE
        assert ("minimum" in picture.reading) == (capacity == VALUE)


def test_the_preflows_have_valid_heights_and_no_path(reader):
    squeeze = reader.see("A maximum")
    shown = zip(every_step(reader, "Flood"), every_step(reader, "Valid"), strict=True)
    for step, (preflow, landscape) in enumerate(shown):
        flows, heights = flows_in(preflow), heights_in(landscape)
        excess = [gain(flows, vertex) for vertex in "abcd"]
        assert min(excess) >= 0
        assert bold_numbers(preflow) == [-gain(flows, "s"), gain(flows, "t"), sum(excess)]
        assert trace(squeeze, "Into").y[step] == gain(flows, "t") / VALUE
        residual = nx.DiGraph([tuple(arc) for arc in ARCS if flows[arc] < ARCS[arc]])
        residual.add_edges_from((v, u) for (u, v), flow in flows.items() if flow)
        assert all(heights[u] <= heights[v] + 1 for u, v in residual.edges)
        side = {"s", *nx.descendants(residual, "s")}
        level, capacity = bold_numbers(landscape)
        assert 0 < level < 6 and level not in heights.values() and "t" not in side
        assert capacity == sum(most for (u, v), most in ARCS.items() if u in side and v not in side)
    assert capacity == VALUE and bold_numbers(squeeze) == [15, step + 2, VALUE]
    result = reader.outcome.results["relabel-to-front"]
    assert trace(squeeze, "Into").x[-1] == step + 2 == result.pushes + result.relabels


def test_the_counts_are_those_of_the_pages_run(reader):
    result, picture = reader.outcome.results["relabel-to-front"], reader.see("Where n³")
    other = result.pushes - result.saturating_pushes
    assert bold_numbers(picture) == [result.relabels, result.saturating_pushes, other]
    assert all(bound in picture.reading for bound in ("2n² = 72", "2nm = 108", "2n³ = 432"))
    phases = trace(picture, "Pushes").y
    assert sum(phases) == other and max(phases) <= 4
    climbs = reader.see("No vertex")
    assert len(trace(climbs, "A relabel").y) == result.relabels
    assert bold_numbers(climbs) == [result.greatest_height, 11]


def test_full_arcs_on_every_path_cost_more_than_the_minimum(reader):
    assert not reader.subject("Full arcs")[1]
    assert bold_numbers(reader.see("Full arcs", 0)) == [4, 4, 1, 3]
    assert bold_numbers(reader.see("Full arcs", 1)) == [3, 3, 0, 3]
    own = Reader("flow", "s -> a 2\ns -> b 5\nb -> a 3\na -> t 5\nb -> t 2\n")
    assert bold_numbers(own.see("Full arcs", 0)) == [10, 10, 3, 7]


def test_the_links_keep_their_promises():
    setup, outcome = follow("flow", "Without")
    with_rule = max_flow(outcome.instance, "relabel-to-front", gap=True)
    assert not setup.options["gap"]
    assert with_rule.relabels < outcome.results["relabel-to-front"].relabels
