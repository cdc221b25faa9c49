"""The page's views of the search: its plot, its steps, and large instances."""

from dataclasses import replace

import pytest

from boolflow.export.answers import answers_of
from boolflow.state.outcome import Outcome, exhibits
from boolflow.topics.maxsat import steps
from boolflow.topics.maxsat.figures import PLOTS
from boolflow.topics.maxsat.figures.closing import closing
from boolflow.topics.maxsat.figures.spread import spread_figure
from boolflow.topics.maxsat.steps import searching
from boolflow.topics.maxsat.view import VIEW
from core import generate, max_sat
from tests.boolflow.topics.maxsat.test_page import EXAMPLES, FIRST, OPTIONS, outcome_of, words_on

CLOSING = EXAMPLES["closing-in.wcnf"]


def test_the_closing_plot_runs_from_the_rounding_and_the_lp_to_the_optimum():
    figure = closing(outcome_of(CLOSING, ["derandomized", "auto"]))
    lines = {trace.name: trace.y for trace in figure.data}
    answer, bound = lines["Local search: answer"], lines["Local search: bound"]
    assert (answer[0], answer[-1], bound[-1]) == (148, 154, 154) and 158 in bound
    assert words_on(figure) == ["Derandomized 148", "optimum 154"]


@pytest.mark.parametrize(
    ("methods", "labels"),
    [
        (["derandomized", "auto"], ["Closing in", "Roundings"]),
        (["coin", "auto"], ["Roundings", "Closing in"]),
        (["coin"], ["Roundings", "Best so far"]),
    ],
)
def test_the_closing_plot_leads_where_nothing_was_rounded_at_random(methods, labels):
    shown = [each.label for each in exhibits(PLOTS, outcome_of(CLOSING, methods))]
    assert shown[:2] == labels and len(set(shown)) == len(shown)


def test_narrow_histograms_are_magnified_and_a_better_assignment_is_explained_and_offered():
    formula = generate("uniform-cnf", n=9_000, m=40_000, k=3)
    found = max_sat(formula, "auto", time_limit=0.3)
    outcome = replace(outcome_of(formula, ["coin", "lp"]), references={"optimum": found})
    bars = [trace for trace in spread_figure(outcome).data if trace.type == "bar"]
    assert [trace.xaxis for trace in bars] == ["x2", "x2"]
    assert all(min(trace.x) < 0 < max(trace.x) < 500 and len(trace.x) > 20 for trace in bars)
    weight = f"{found.satisfied_weight:,}"
    assert f"own search for the optimum reaches {weight}; **Answer**" in VIEW.reading(outcome)
    assert weight in next(iter(answers_of(VIEW, outcome)))
    assert "Local search: answer" in [trace.name for trace in closing(outcome).data]
    assert "xaxis2" not in spread_figure(outcome_of(FIRST, ["coin"])).layout.to_plotly_json()


def test_a_stopped_search_offers_its_best_assignment(monkeypatch):
    monkeypatch.setattr("core.maxsat.SLICE_SECONDS", 0)
    run = VIEW.problem.start(CLOSING, "auto")
    so_far = next(step.partial for step in run if step.partial and step.partial.satisfied_weight)
    run.close()
    stopped = Outcome(CLOSING, {"auto": so_far}, OPTIONS, stopped=True)
    (answer,) = answers_of(VIEW, stopped).values()
    assert answer.summary == f"satisfies {so_far.satisfied_weight}"
    assert len(list(answer.rows())) == CLOSING.n


def test_the_steps_show_every_phase_and_end_in_a_proof():
    trace = steps.trace(CLOSING, "auto", OPTIONS)
    lines = [step.lines[0] for step in trace.steps]
    phases = [lines.index(name) for name in ("round", "unit", "shed", "raise", "core", "end")]
    assert phases == sorted(phases) and trace.broken() == []
    assert trace.at(-1).sentence == "The bound has met the best solution, so 154 is the optimum."


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("family", "size"),
    [
        ("partial-cnf", {"n": 10, "m": 30, "hard": 25}),
        ("weighted-cnf", {"n": 40, "m": 200, "min_k": 2, "max_k": 2}),
    ],
)
def test_the_steps_keep_their_invariants_on_generated_formulas(family, size, seed):
    trace = steps.trace(generate(family, seed=seed, **size), "auto", {**OPTIONS, "seed": seed})
    assert len(trace) > size["n"] and trace.broken() == []


def test_the_steps_show_a_core_that_overstates_as_a_broken_invariant(monkeypatch):
    right = searching.cores_of
    doubled = lambda task: (core._replace(weight=2 * core.weight) for core in right(task))  # noqa: E731
    monkeypatch.setattr(searching, "cores_of", doubled)
    broken = {name for _, name in steps.trace(CLOSING, "auto", OPTIONS).broken()}
    assert broken == {"No solution beats the bound from cores"}
