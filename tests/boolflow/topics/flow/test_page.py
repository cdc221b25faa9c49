import json

import pytest

from boolflow.state.outcome import Outcome
from boolflow.topics.flow.figures import PLOTS
from boolflow.topics.flow.figures.work import bounds_figure
from boolflow.topics.flow.steps import flow_trace
from boolflow.topics.flow.steps.invariants import PUSH_RELABEL, Invariants
from boolflow.topics.flow.steps.push_relabel import PushRelabelNarrator
from boolflow.topics.flow.view import VIEW
from core import Graph, generate, max_flow, parse, read
from core.flow import PROBLEM
from core.flow.replay import Replay
from tests import ROOT

SAMPLES = ROOT / "samples" / "flow"
FIRST = read(SAMPLES / "01-six-vertices.txt")
ARROWS = "s -> a 10\ns -> b 5\na -> b inf\na -> t 4\nb -> t 9.5"
ODD_NETWORKS = {
    "no edges": parse("p max 2 0\nn 1 s\nn 2 t"),
    "unreachable sink": parse("s -> a 3\nt -> a 2\nb -> c 1"),
    "twins and a loop": parse("s -> a 2\ns -> a 3\na -> s 1\na -> a 4\nt - a 4\na -> t 0"),
    "infinite from the source": parse("s -> a inf\na -> t 2"),
    "huge": Graph.from_edges([("s", "a", 10**900), ("a", "t", 10**800)], source="s", sink="t"),
}


def outcome_of(graph, *methods, **options):
    return Outcome(graph, {m: max_flow(graph, m, **options) for m in methods}, options)


def figures_of(outcome):
    return {plot.label: plot.draw(outcome) for plot in PLOTS if plot.applies(outcome)}


def strategy(method):
    return PROBLEM.methods[method].strategy()


def test_the_command_reports_the_value_and_the_cut(cli_json):
    answer = cli_json("flow", ARROWS, "--method", "fifo", "--gap")
    assert (answer["value"], answer["source_side"]) == ("13.5", ["s", "a", "b"])
    assert (answer["verified"], answer["unbounded"]) == (True, False)


def test_the_command_says_when_the_flow_is_unbounded(cli, cli_json):
    answer = cli_json("flow", "s -> t inf")
    assert (answer["value"], answer["source_side"], answer["unbounded"]) == ("inf", None, True)
    assert "unbounded" in cli("flow", "-", input="s -> t inf").stdout


def test_the_command_asks_for_a_source_and_a_sink(cli, cli_json):
    edges = "a -> b 2\nb -> c 3"
    refused = cli("flow", "-", "--json", input=edges)
    assert refused.exit_code == 2
    assert "--source and --sink" in json.loads(refused.stdout)["error"]
    assert cli_json("flow", edges, "--source", "a", "--sink", "c")["value"] == "2"


def test_the_first_plot_has_every_height_and_every_flow():
    outcome = outcome_of(FIRST, "relabel-to-front")
    figure = PLOTS[0].draw(outcome)
    lines = {trace.name: trace for trace in figure.data if trace.mode == "lines"}
    final = {name: lines[name].customdata[-1] for name in FIRST.names}
    assert final == {"s": 6, "a": 7, "b": 7, "c": 1, "d": 7, "t": 0}
    assert "Minimum cut" in lines
    assert {"5/5", "2/2", "7/7", "0/2"} <= {note.text for note in figure.layout.annotations}
    assert [fact.value for fact in VIEW.facts(outcome)] == ["14", "14", "7", "17"]


@pytest.mark.parametrize("name", ODD_NETWORKS)
def test_odd_networks_are_drawn_read_and_traced(name):
    graph = ODD_NETWORKS[name]
    outcome = outcome_of(graph, "relabel-to-front", "dinic")
    assert len(figures_of(outcome)) == 5
    assert len(bounds_figure(list(outcome.results.values())).data) == 2
    assert all(len(fact.value) <= 14 for fact in VIEW.facts(outcome))
    assert len(VIEW.reading(outcome)) < 200
    for method in PROBLEM.methods:
        assert flow_trace(graph, method, {}).broken() == []


def test_an_unbounded_flow_shows_its_path():
    graph = parse("s -> a inf\na -> t inf\ns -> t 1")
    outcome = outcome_of(graph, "auto")
    (figure,) = figures_of(outcome).values()
    assert "Path without a limit" in [trace.name for trace in figure.data]
    assert "s → a → t" in VIEW.reading(outcome)
    assert "infinite" in flow_trace(graph, "auto", {})


def test_a_large_network_gets_small_heatmaps_even_when_time_runs_out():
    graph = generate("layered-network", layers=100, width=200, degree=3)
    outcome = outcome_of(graph, *PROBLEM.methods, time_limit=0.05)
    figures = figures_of(outcome)
    assert list(figures) == ["Heights and flow", "Heights side by side", "Work done"]
    assert [trace.type for trace in figures["Heights side by side"].data] == ["heatmap"] * 6
    assert all(len(figure.to_json()) < 1_000_000 for figure in figures.values())
    assert "Time ran out" in VIEW.reading(outcome)
    assert "up to 64 vertices" in flow_trace(graph, "auto", {})


@pytest.mark.parametrize("padding", [0, 20])
def test_names_stay_text(padding):
    names = ["<b>x</b>", "$x$", "[a](b)", "%{x}"]
    edges = [("s", name, 2) for name in names] + [(name, "t", 1) for name in names]
    graph = Graph.from_edges(edges, vertices=range(padding), source="s", sink="t")
    outcome = outcome_of(graph, "fifo", "auto")
    for figure in figures_of(outcome).values():
        written = json.dumps(json.loads(figure.to_json()))
        assert "<b>x" not in written
        assert "$x" not in written
    assert not any(name in VIEW.reading(outcome) for name in names)


@pytest.mark.parametrize("method", PROBLEM.methods)
@pytest.mark.parametrize("sample", ["01-six-vertices.txt", "05-matching.txt", "07-grid.txt"])
def test_a_trace_keeps_the_invariants_and_ends_in_the_solvers_state(sample, method):
    graph = read(SAMPLES / sample)
    options = {"gap": sample != "01-six-vertices.txt"}
    result, trace = max_flow(graph, method, **options), flow_trace(graph, method, options)
    assert trace.broken() == []
    last = trace.at(-1)
    for edge, flow in enumerate(result.flows):
        assert last[f"flow {edge}"]["text"] == f"{abs(flow)}/{graph.capacity(edge)}"
    heights = result.details.history.heights[-1]
    levels = sorted({(heights[v], last[f"riser {v}"]["y"]) for v in range(graph.n)})
    assert [y for _, y in levels] == sorted({y for _, y in levels}, reverse=True)
    assert f"the flow of {result.value} is a maximum" in last.sentence


def test_a_trace_shows_excess_admissible_arcs_and_the_list():
    trace = flow_trace(FIRST, "relabel-to-front", {})
    a, b = FIRST.vertex("a"), FIRST.vertex("b")
    relabel, push = trace.at(4), trace.at(5)
    assert "rises from 0 to 1" in relabel.sentence
    assert relabel[f"residual {a} {b}"]["stroke"] == "green"
    assert push.sentence.startswith("a pushes min(excess 9, room 4) = 4 down to b.")
    assert (push[f"excess {a}"]["text"], push[f"excess {b}"]["text"]) == ("+5", "+12")
    moved = next(frame for frame in map(trace.at, range(len(trace))) if "b rose" in frame.sentence)
    assert push[f"chip {a}"]["x"] < push[f"chip {b}"]["x"]
    assert moved[f"chip {b}"]["x"] < moved[f"chip {a}"]["x"]


def test_a_cut_trace_says_so_and_still_ends_on_the_maximum():
    trace = PushRelabelNarrator("FIFO", Replay(FIRST, strategy("fifo"), most_events=10)).narrate()
    assert "cut after step 10" in trace.note
    assert "the flow of 14 is a maximum" in trace.at(-1).sentence
    assert trace.broken() == []


def test_each_invariant_can_fail():
    replay = Replay(FIRST, strategy("fifo"))
    invariants = Invariants(replay)
    replay.residual[replay.arc_of_edge[3]] = -1
    replay.residual[replay.reverse[replay.arc_of_edge[4]]] = 1
    replay.height[replay.sink] = 2 * FIRST.n
    replay.relabels = replay.saturating_pushes = 10**6
    checks = [check[0] if isinstance(check, tuple) else check for check in invariants.check()]
    assert checks == [False] * len(PUSH_RELABEL)


def test_the_gap_example_needs_under_half_the_relabels():
    graph = read(SAMPLES / "03-gap.txt")
    plain, helped = (max_flow(graph, "relabel-to-front", gap=gap) for gap in (False, True))
    assert 2 * helped.relabels < plain.relabels
