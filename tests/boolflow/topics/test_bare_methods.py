"""A method that states only its function gets a plain result, and borrows nobody's promise."""

import csv
import io
import json

import numpy as np
import pytest

from boolflow.state.examples import samples
from boolflow.state.paths import APP_ROOT
from boolflow.state.setup import TABS
from boolflow.topics.table import TOPICS
from core.counting import CountResult
from core.counting.method import CountMethod
from core.cover import CoverMethod
from core.experiments.curves import curves_for
from core.experiments.sweep import plan
from core.flow import FlowMethod, FlowResult
from core.flow import result as flow_result
from core.layers import LayersMethod, LayersResult
from core.layers import result as layers_result
from core.maxsat import MaxSatMethod
from core.walk import WalkMethod, WalkResult
from core.walk import result as walk_result
from core.walk.path import empty_path
from tests.boolflow.driving import App


def guess_seven(instance, method, clock, options):
    yield from ()
    return CountResult(method=method.name, count=7)


def deny_models(formula, method, clock, options):
    yield from ()
    return LayersResult(
        method="bare",
        complete=True,
        layer_sizes=(),
        partial_sums=(),
        models=0,
        models_lower=0,
        models_upper=0,
        satisfiable=False,
        details=layers_result.Details(formula.n),
    )


def set_all_false(findings, settings):
    yield from ()
    findings.offer(np.zeros(findings.relaxation.clauses.n, bool))


def give_up(formula, method, clock, settings):
    yield from ()
    details = walk_result.Details(empty_path(formula.n, 0), 3, 0)
    return WalkResult(method=method.name, tries=1, details=details)


def send_nothing(graph, method, clock, switches):
    yield from ()
    return FlowResult(method=method.name, value=0, details=flow_result.Details(graph))


def take_every_vertex(attempt):
    return attempt.measured(np.ones(attempt.graph.n, bool))


COUNTING = ("counting", "knapsack", "colouring", "rectangles")
BARE = {key: CountMethod("bare", "Bare", guess_seven) for key in COUNTING} | {
    "layers": LayersMethod("bare", "Bare", deny_models),
    "maxsat": MaxSatMethod("bare", "Bare", set_all_false),
    "walk": WalkMethod("bare", "Bare", give_up),
    "flow": FlowMethod("bare", "Bare", send_nothing),
    "cover": CoverMethod("bare", "Bare", take_every_vertex),
}
SWEEPS = {
    "counting": ("uniform-dnf", "samples", "7"),
    "layers": ("literal-cnf", "sets", "0"),
    "maxsat": ("uniform-cnf", "mean_ratio", None),
    "walk": ("planted-cnf", "tries", "false"),
    "flow": ("random-network", "relabels", "0"),
    "cover": ("random-graph", "ratio", "8"),
}


@pytest.fixture
def view(key, monkeypatch):
    monkeypatch.setitem(TOPICS.views[key].problem.methods, "bare", BARE[key])
    return TOPICS.views[key]


@pytest.mark.parametrize("key", BARE)
def test_every_tab_and_plot_opens_and_nothing_is_promised(key, view):
    app = App(key)
    app.setup.choose_methods(["bare"])
    test = app.run().test
    facts = next(each.proto.body for each in test.get("html") if "facts" in each.proto.body)
    assert "the method has none" in facts or "not guaranteed" in facts
    assert "time ran out" not in facts
    assert "This method records no steps." in [info.value for info in test.info]
    for methods in (["bare"], [*view.methods, "bare"]):
        app.setup.choose_methods(methods)
        for plot in view.plots:
            app.setup.plot = plot.label
            assert app.run().complaints == []
    app.setup.choose_methods(["bare"])
    for tab in TABS[1:]:
        app.setup.tab = tab
        assert app.run().complaints == []


@pytest.mark.parametrize("key", BARE)
def test_the_command_runs_it(key, view, cli, tmp_path):
    command = (
        view.problem.name,
        APP_ROOT / "samples" / key / samples(key)[0].file_name,
        "--method",
        "bare",
    )
    answer = json.loads(cli(*command, "--json").stdout)
    assert "error" not in answer
    assert not any(answer.get(claim) for claim in ("optimal", "guaranteed", "exact"))
    words = cli(*command, "--plot", tmp_path / "plot.html")
    assert words.exit_code == 0 and "Bare" in words.stdout
    said = [line for line in words.stdout.splitlines() if "guarantee" in line]
    assert all(line.split()[1].startswith("none") or "nothing" in line for line in said)


@pytest.mark.parametrize("key", SWEEPS)
def test_a_sweep_runs_it_and_draws_no_curve_for_it(key, view, cli):
    (family, measure, answer), name = SWEEPS[key], view.problem.name
    table = cli("sweep", name, "--family", family, "n=8", "--method", "bare", "--workers", 1).stdout
    (row,) = csv.DictReader(io.StringIO(table))
    assert row["status"] == "done" and row["answer"] == (answer or row["answer"]) != ""
    labels = [curve.label for curve in curves_for(plan(name, ["bare"], family=family), measure)]
    assert labels == ["lower bound"] * (key == "cover")


@pytest.mark.parametrize("key", ["cover"])
def test_a_shared_curve_names_the_methods_that_it_is_not_for(key, view):
    sweep = plan("cover", ["cut", "greedy", "bare"], family="random-graph")
    assert curves_for(sweep, "ratio")[0].label == "guarantee: 2 (not for Greedy, Bare)"
