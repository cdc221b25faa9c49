"""What the pages and commands say is no more than what is known."""

from dataclasses import replace
from fractions import Fraction

import pytest

import core
from boolflow.compare.figures import SweepOutcome
from boolflow.compare.reading import failure_sentence
from boolflow.drawing.sketch import plot
from boolflow.state.jobs import Job
from boolflow.state.outcome import Outcome
from boolflow.state.setup import default_options
from boolflow.state.sources import Typed
from boolflow.topics.cover.figures.drawings import labels_by_degree
from boolflow.topics.maxsat.figures.summary import summarise
from boolflow.topics.maxsat.guarantee import check
from boolflow.topics.table import TOPICS
from boolflow.words import text
from core.experiments.rows import Task
from core.experiments.sweep import plan
from core.run import finish
from tests.boolflow.driving import App
from tests.boolflow.topics.test_failed_checks import DNF, outcome_of, said

WEIGHTED = "p dnf 2 1\nc p weight 1 0.25 0\nc p weight -1 0.75 0\n1 2 0\n"


def test_a_loose_lp_names_the_value_that_its_promise_is_about(cli):
    formula = core.generate("weighted-cnf", n=6, m=10, max_k=2, seed=59)
    result = core.max_sat(formula, "derandomized", lp_gap=0.1)
    outcome = Outcome(formula, {"derandomized": result}, {})
    assert check(result, summarise(outcome).axis)["Guarantee"] == "¾ · value of x̂ = 33.75"
    assert "value of x̂, 45, not the LP bound 50" in said("maxsat", outcome)
    printed = cli("maxsat", "-", "--lp-gap", 0.1, input=core.write(formula)).stdout
    assert "33.75, from the value of x̂" in printed


def test_shown_bounds_are_rounded_outward(cli):
    gap = "".join(f"1.2349 {a} {b} 0\n" for a in (1, -1) for b in (2, -2))
    facts = TOPICS.views["maxsat"].facts(outcome_of("maxsat", gap, "derandomized"))
    assert [fact.value for fact in facts[:3]] == ["3.7047", "≤ 4.94", "≥ 3.704"]
    triangle = "a - b\nb - c\nc - a\n" + "".join(f"vertex {v} 1.11117\n" for v in "abc")
    words = said("cover", outcome_of("cover", triangle, "cut"))
    assert "at least 2.222" in words and "≤ 3.334 twice the lower bound of 1.666" in words
    assert (text.lower(Fraction(99_999, 10)), text.upper(Fraction(100_001, 10))) == (
        "9,999",
        "10,001",
    )


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("karp-luby", {"rule": "amplified", "epsilon": 0.4}),
        ("coverage", {"rule": "stopping", "epsilon": 0.9}),
        ("karp-luby", {"rule": "successes"}),
        ("auto", {"samples": 2}),
        ("naive", {"max_samples": 45}),
    ],
)
def test_the_counting_player_ends_on_the_answer(method, options):
    view, formula = TOPICS.views["counting"], core.parse(DNF)
    for seed in range(6):
        chosen = {**default_options(view), **options, "seed": seed}
        result = finish(view.problem.start(formula, method, **chosen))
        last = view.trace(formula, method, chosen).at(-1)
        assert last["estimate"]["text"] == text.number(result.count)


def test_the_competitions_weights_are_probabilities(cli_json):
    assert cli_json("count", WEIGHTED, "--method", "exact")["probability"] == "0.125"
    assert "add up to 1" in cli_json("count", WEIGHTED.replace("0.75", "0.5"))["error"]


@pytest.mark.parametrize(
    ("task", "lines"),
    [
        (WEIGHTED, ["c s type wmc", "c s exact arb frac 1/4"]),
        ("p dnf 2 1\nw 1 1/3\n1 2 0", ["c s type wmc", "c s exact arb frac 1/6"]),
        ("c t wmc\np dnf 2 1\n1 0", ["c s type wmc", "c s exact arb frac 2/1"]),
        ("p cnf 2 1\nc p show 1 2 0\n1 0", ["c s type mc", "c s exact arb int 2"]),
    ],
)
def test_a_competition_answer_has_its_tasks_type(cli, task, lines):
    printed = cli("count", "-", "--competition", "--method", "exact", input=task).stdout
    assert set(lines) <= set(printed.splitlines())


@pytest.mark.parametrize(
    ("task", "word"),
    [
        ("p dnf 3 1\nc p show 1 2 0\n1 3 0", "projected"),
        ("p cnf 3 1\nc ind 1 0\n1 3 0", "projected"),
        ("c t pmc\np cnf 3 1\n1 3 0", "projected"),
        ("p cnf 2 1\nc p weight 1 0.3 0\n1 2 0", "weighted"),
    ],
)
def test_a_task_that_we_do_not_count_is_warned_of_and_refused_in_competition(cli, task, word):
    assert f"not {word}" in core.parse(task).warnings[0]
    done = cli("count", "-", "--competition", input=task)
    assert (done.exit_code, done.stdout) == (2, "") and word in done.stderr
    assert "c s " not in cli("layers", "-", "--competition", input=task).stdout


def test_an_estimate_above_one_and_a_run_near_its_cap_are_explained(cli):
    certain = "p dnf 1 3\nw 1 0.5\n1 0\n-1 0\n1 0"
    flags = ("count", "-", "--method", "karp-luby", "--samples", 1, "--seed")
    printed = [cli(*flags, seed, input=certain).stdout for seed in range(12)]
    verdicts = {("≈ 1.5" in each, "probability is above 1" in each) for each in printed}
    assert verdicts == {(True, True), (False, False)}
    assert "near the sample cap" in cli("count", "-", "--max-samples", 1500, input=DNF).stdout
    assert "cap" not in cli("count", "-", "--max-samples", 15_000, input=DNF).stdout


@pytest.mark.parametrize(
    ("key", "family", "sizes"),
    [
        ("layers", "uniform-cnf", {"n": 30, "m": 130}),
        ("walk", "uniform-cnf", {"n": 300, "m": 3000}),
    ],
)
def test_stopped_runs_do_not_say_that_they_are_working(key, family, sizes):
    app = App(key)
    app.setup.use(Typed(core.write(core.generate(family, **sizes))))

    def facts():
        return "".join(each.proto.body for each in app.frame().test.get("html"))

    assert any("ing…" in facts() for _ in range(100))
    app.test.button(key="stop-results").click()
    assert "ing…" not in facts() and "Time ran out" not in str(app.test.markdown.values)


@pytest.mark.parametrize(
    ("key", "family", "sizes", "method"),
    [
        ("flow", "rmf-network", {"side": 12, "frames": 40}, "relabel-to-front"),
        ("maxsat", "weighted-cnf", {"n": 5000, "m": 20_000}, "auto"),
    ],
)
def test_a_stopped_run_has_neither_failed_nor_run_out_of_time(
    key, family, sizes, method, monkeypatch
):
    monkeypatch.setattr("core.maxsat.SLICE_SECONDS", 0)
    view, instance = TOPICS.views[key], core.generate(family, **sizes)
    job = Job("", lambda: view.problem.start(instance, method))
    while job.value is None:
        job.step()
    words = said(key, replace(Outcome(instance, {method: job.value}, {}), stopped=True)).lower()
    assert not job.done and not any(w in words for w in ("time ran", "still", "not verified"))


def test_a_refused_generator_is_not_blamed_on_the_method():
    sweep = plan("cover", family="random-graph", parameters={"n": [3], "m": [99]})
    row = finish(Task.of(sweep, next(sweep.cases())).run())
    outcome = SweepOutcome.of(sweep, [row], "n")
    assert failure_sentence(outcome, row).startswith("The generator refused")
    assert " failed on " in failure_sentence(outcome, replace(row, n=3))


def test_a_vertex_with_a_loop_keeps_its_degree():
    figure = plot(labels_by_degree(outcome_of("cover", "a - a\na - b\na - c", "cut")))
    assert list(figure.data[0].x) == ["1", "2"]


def test_a_warning_about_the_input_is_not_repeated_among_the_results():
    view, network = TOPICS.views["flow"], core.parse("s -> a 3\na -> t 2\ns -> t")
    result = core.max_flow(network)
    assert result.warnings == network.warnings != ()
    assert view.warnings_on(Outcome(network, {"auto": result}, {})) == []
