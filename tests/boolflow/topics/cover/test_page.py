"""The cover command, figures, traces and words."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from boolflow.player.payload import pack
from boolflow.state.examples import samples
from boolflow.state.outcome import Outcome, exhibits
from boolflow.topics.cover.figures.closing import searches
from boolflow.topics.cover.guarantee import promise_table
from boolflow.topics.cover.view import VIEW
from boolflow.words import text
from core import generate, parse, vertex_cover
from core.cover import METHODS, trials
from core.run import Clock, finish

EXAMPLES = {sample.file_name[3:-4]: parse(sample.text) for sample in samples("cover")}
AWKWARD = {
    "only a loop": parse("a - a"),
    "zero weights": parse("a - b\nb - c\nvertex a 0\nvertex b 0\nvertex d 0"),
    "huge weights": parse(f"a - b\nb - c\nc - a\nvertex a {10**400}\nvertex b 0.5"),
    "repeats and arcs": parse("s -> a 3\na -> s 2\na -> t\na -> t inf"),
    "long names": parse('"<b>x</b>" - "$x$"\n"$x$" - "[a](b)"\nvertex "$x$" 3'),
}
UNTRACED = {
    "no edges": parse("p edge 3 0"),
    "nothing": parse("p edge 0 0"),
    "large": generate("scale-free-graph", n=20_000, max_weight=9),
}


def outcome_of(graph, methods=("cut", "pruned", "local-ratio", "greedy")):
    return Outcome(graph, {name: vertex_cover(graph, name) for name in methods}, {})


def test_the_command_reports_exact_decimals(cli_json):
    answer = cli_json("cover", "a - b\nb - c\nc - a\nvertex a 0.5", "--method", "cut")
    assert (answer["cover"], answer["weight"], answer["lower_bound"]) == (
        ["a", "b", "c"],
        "2.5",
        "1.25",
    )
    assert (answer["optimal"], answer["verified"], answer["kind"]) == (False, True, "graph")


def test_the_command_prints_for_people_and_refuses_a_formula(cli):
    assert "1 (optimal)" in cli("cover", "-", input="a - b\nb - c").stdout
    refused = cli("cover", "-", input="p cnf 1 1\n1 0")
    assert (refused.exit_code, "does not take" in refused.stderr) == (2, True)


@pytest.mark.parametrize(
    ("example", "method", "weight", "optimum"),
    [
        ("three-labels", "cut", 30, 19),
        ("even-cycle", "cut", 8, 4),
        ("windmill", "pruned", 12, Fraction(71, 10)),
        ("greedy-star", "greedy", 147, 61),
        ("greedy-decoys", "greedy", 14, 6),
        ("weights-matter", "pruned", 6, 6),
        ("complete", "cut", 8, 7),
        ("loop", "pruned", 11, 10),
        ("three-labels", "auto", 19, 19),
        ("search", "auto", 46, 46),
    ],
)
def test_examples_show_what_they_say(example, method, weight, optimum):
    results = outcome_of(EXAMPLES[example], (method, "exact")).results
    assert (results[method].weight, results["exact"].weight) == (weight, optimum)


@pytest.mark.parametrize("name", EXAMPLES | AWKWARD)
def test_replaying_a_trace_ends_on_the_solvers_cover(name):
    graph = (EXAMPLES | AWKWARD)[name]
    for method in METHODS:
        trace, result = VIEW.trace(graph, method, {}), vertex_cover(graph, method)
        last = trace.at(-1)
        taken = [last[f"vertex-{v}"]["fill"] == "blue" for v in range(graph.n)]
        assert taken == result.details.chosen.tolist()
        assert last["weight"]["text"] == f"Cover: {text.number(result.weight)}"
        assert trace.broken() == []
        assert last.invariants["every edge is covered"] is True
        assert pack(trace).document
        if method == "cut":
            for v in result.details.simple.linked:
                assert last[f"label-{v}"]["text"] == str(result.details.labels[v])


@pytest.mark.parametrize("seed", range(40))
def test_autos_steps_rebuild_its_cover_on_random_graphs(seed):
    graph = generate("random-graph", n=14, m=20 + seed, max_weight=1 + seed % 3 * 9, seed=seed)
    trace, result = VIEW.trace(graph, "auto", {"seed": seed}), vertex_cover(graph, seed=seed)
    assert trace.broken() == []
    # The steps themselves must reach a cover, before any last pruning sets the run's own.
    undone = max(number for number, step in enumerate(trace.steps) if step.lines)
    taken = np.array([trace.at(undone)[f"vertex-{v}"]["fill"] == "blue" for v in range(graph.n)])
    assert (taken[graph.tails] | taken[graph.heads]).all()
    assert graph.weights.units[taken].sum() == result.weight


def test_the_search_example_passes_every_phase():
    trace = VIEW.trace(EXAMPLES["search"], "auto", {})
    lines = {line for step in trace.steps for line in step.lines}
    assert {"cut", "start", "drop", "add", "raise", "prove", "undo"} <= lines


def test_a_false_bound_breaks_autos_invariant_on_screen(monkeypatch):
    def whole_weights(graph, *_):
        yield from ()
        return graph.weights

    monkeypatch.setattr("core.cover.parts.clique_shares", whole_weights)
    broken = {name for _, name in VIEW.trace(EXAMPLES["search"], "auto", {}).broken()}
    assert broken == {"bound ≤ this run's cover"}


def test_the_closing_plot_marks_the_textbook_methods_above_the_search():
    outcome = outcome_of(EXAMPLES["three-labels"], ("cut", "greedy", "auto"))
    (figure,) = (
        each.figure for each in exhibits(VIEW.plots, outcome) if each.label == "Closing in"
    )
    heights = {line.name: (line.y[0], line.y[-1]) for line in figure.data}
    assert (heights["Cut"], heights["Greedy"]) == ((30, 30), (21, 21))
    assert (heights["Auto: answer"], heights["Auto: bound"]) == ((21, 19), (18, 19))


def test_the_pages_own_search_is_plotted_only_where_it_tells_more():
    graph = EXAMPLES["search"]
    exact = vertex_cover(graph, "exact")
    early = next(step.partial for step in VIEW.problem.start(graph) if step.partial)

    def plotted(auto):
        return [run.method for run in searches(Outcome(graph, {"auto": auto}, {}, {"": exact}))]

    assert (plotted(early), plotted(vertex_cover(graph))) == (["auto", "exact"], ["auto"])


def test_a_wrong_flow_breaks_the_invariants_on_screen(monkeypatch):
    def far_too_much(simple, _clock):
        return np.full((2, len(simple.tails)), 50)
        yield

    monkeypatch.setattr("boolflow.topics.cover.steps.cut.edge_flows", far_too_much)
    broken = {name for _, name in VIEW.trace(EXAMPLES["three-labels"], "cut", {}).broken()}
    assert broken == {
        "flow ≤ capacity on every arc",
        "cut = flow",
        "each label counts its cut arcs",
    }


@pytest.mark.parametrize("name", UNTRACED)
def test_a_graph_without_a_trace_says_why(name):
    assert "edges" in VIEW.trace(UNTRACED[name], "auto", {})


@pytest.mark.parametrize("name", ["three-labels", *AWKWARD, *UNTRACED])
def test_every_plot_and_sentence_copes(name):
    outcome = outcome_of((EXAMPLES | AWKWARD | UNTRACED)[name], ("auto", "greedy"))
    figures = [shown.figure.to_json() for shown in exhibits(VIEW.plots, outcome)]
    assert 0 < max(map(len, figures)) < 1_000_000
    assert not any("\\u003cb\\u003ex" in figure or "$x$" in figure for figure in figures)
    assert all(len(fact.value) <= 14 for fact in VIEW.facts(outcome))
    assert VIEW.reading(outcome).endswith(".")
    assert "✗" not in promise_table(outcome)


def test_an_optimum_that_another_method_beats_is_marked():
    outcome = outcome_of(EXAMPLES["three-labels"], ("cut", "pruned", "exact"))
    heavy = outcome.results["cut"].weight
    wrong = replace(outcome.results["exact"], weight=heavy, lower_bound=heavy)
    assert "✗ 30 ≤ 21" in promise_table(
        replace(outcome, results={**outcome.results, "exact": wrong})
    )


def test_the_bars_and_lines_stand_at_the_weights():
    figure = VIEW.plots[0].draw(outcome_of(EXAMPLES["three-labels"], METHODS))
    assert [bar.x[0] for bar in figure.data if bar.type == "bar"] == [30, 21, 27, 21, 19, 19]
    assert [line.x0 for line in figure.layout.shapes] == [18, 36, 19]


def test_a_run_out_of_time_is_drawn_and_says_so(monkeypatch):
    monkeypatch.setattr(Clock, "expired", True)
    outcome = outcome_of(EXAMPLES["three-labels"])
    assert VIEW.reading(outcome).startswith("Time ran out")
    assert [shown.label for shown in exhibits(VIEW.plots, outcome)] == ["Weights", "Side by side"]
    assert "✗" not in promise_table(outcome)


@pytest.mark.parametrize("name", ["loop", "large"])
def test_the_guarantee_tabs_experiments(name, monkeypatch):
    monkeypatch.setattr(trials, "TRIALS", 10)
    graph = (EXAMPLES | UNTRACED)[name]
    result = vertex_cover(graph, "cut")
    assert finish(trials.certified_bound(result.details, Clock())) == result.lower_bound
    ratios = finish(trials.random_ratios(graph, Clock()))["local-ratio"]
    assert len(ratios) == 10 and 1 <= min(ratios) < max(ratios) <= 2
