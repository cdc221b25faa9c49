from dataclasses import replace

import pytest

from boolflow.state.examples import samples
from boolflow.state.outcome import Outcome, exhibits
from boolflow.topics.maxsat import steps as traces
from boolflow.topics.maxsat.figures import PLOTS
from boolflow.topics.maxsat.figures.fractional import fractional_figure
from boolflow.topics.maxsat.figures.guarantee import ClauseRates, clauses_figure, widths_figure
from boolflow.topics.maxsat.figures.spread import spread_figure
from boolflow.topics.maxsat.figures.summary import summarise
from boolflow.topics.maxsat.guarantee import check
from boolflow.topics.maxsat.lesson.program import program_latex
from boolflow.topics.maxsat.view import VIEW
from core import Formula, generate, max_sat, parse
from core.maxsat import PROBLEM
from core.maxsat.clauses import prepare

EXAMPLES = {sample.file_name[3:]: parse(sample.text) for sample in samples("maxsat")}
FIRST = EXAMPLES["mixed-widths.cnf"]
OPTIONS = {"roundings": 200, "lp_gap": None, "seed": 0, "time_limit": 60}
ODD = {
    "nothing": Formula.from_rows("cnf", []),
    "constants": Formula.from_rows("cnf", [[], [1, -1]]),
    "one variable": Formula.from_rows("cnf", [[1]]),
    "only hard": parse("h 1 0\nh -1 2 0\n", format="wcnf"),
    "conflict": parse("h 1 0\nh -1 0\n1 2 0\n", format="wcnf"),
    "hidden conflict": parse("h 1 2 0\nh 1 -2 0\nh -1 2 0\nh -1 -2 0\n1 1 0\n", format="wcnf"),
    "vast weights": parse(f"{10**900} 1 0\n{10**899} -1 2 0\n{10**900} 3 -3 0\n", format="wcnf"),
    "tiny weights": parse(f"0.{'0' * 400}1 1 0\n0.{'0' * 400}3 -1 0\n", format="wcnf"),
}


def outcome_of(formula, methods=PROBLEM.methods, **options):
    options = {**OPTIONS, **options}
    return Outcome(formula, {name: max_sat(formula, name, **options) for name in methods}, options)


def words_on(figure):
    return [note.text for note in figure.layout.annotations]


def test_each_example_shows_what_its_title_says():
    def expects(name, method):
        return max_sat(EXAMPLES[name], method).expected_weight

    assert expects("lp-wins.wcnf", "lp") > 1.2 * expects("lp-wins.wcnf", "coin")
    assert expects("coin-wins.wcnf", "coin") > 1.2 * expects("coin-wins.wcnf", "lp")
    assert expects("gap.cnf", "best-of-two") == 0.75 * max_sat(EXAMPLES["gap.cnf"]).lp_bound
    assert expects("seven-eighths.cnf", "coin") == 7 / 8 * 48
    kept = max_sat(EXAMPLES["hard-clauses.wcnf"], "lp", roundings=200).details.roundings.feasible
    assert 0 < kept.mean() < 1
    searched = max_sat(EXAMPLES["closing-in.wcnf"])
    assert searched.optimal and searched.details.start < searched.satisfied_weight
    assert searched.satisfied_weight < searched.lp_bound - 1
    assert set(VIEW.presets) <= {sample.file_name for sample in samples("maxsat")}


def test_the_main_plot_labels_each_guarantee_and_landmark():
    figure = spread_figure(outcome_of(FIRST, ["coin", "lp", "best-of-two", "exact"]))
    assert words_on(figure) == [
        "½ · total = 15",
        "(1 − 1/e) · LP = 17.06",
        "¾ · LP = 20.25",
        "optimum 26",
        "LP value 27",
        "total 30",
    ]
    bars = next(trace for trace in figure.data if trace.name == "Fair coin: roundings")
    assert sum(int(words.split()[1]) for words in bars.hovertext) == 200


def test_landmarks_at_one_place_share_a_label():
    figure = spread_figure(outcome_of(ODD["one variable"], ["exact"]))
    assert words_on(figure) == ["optimum 1  ·  LP value 1  ·  total 1"]


def test_an_unproved_optimum_is_shown_as_a_range():
    outcome = outcome_of(EXAMPLES["gap.cnf"], ["coin"])
    assert "optimum 3 to 4" in words_on(spread_figure(outcome))
    assert VIEW.facts(outcome)[1].value == "≤ 4"


@pytest.mark.parametrize("name", ODD)
def test_odd_instances_are_drawn_read_and_traced(name):
    outcome = outcome_of(ODD[name], lp_gap=0.01)
    for exhibit in exhibits(PLOTS, outcome):
        assert "NaN" not in exhibit.figure.to_json() and exhibit.figure.layout.xaxis.title.text
    assert all(0 < len(fact.value) <= 14 for fact in VIEW.facts(outcome))
    assert ("cannot all be true" in VIEW.reading(outcome)) == ("conflict" in name)
    assert "maximise" in program_latex(ODD[name], prepare(ODD[name]))
    refusal = {
        "nothing": "No clause depends on the assignment",
        "constants": "No clause depends on the assignment",
        "conflict": "The hard clauses cannot all be true, even fractionally",
    }.get(name)
    for method in ("best-of-two", "auto"):
        trace = traces.trace(ODD[name], method, OPTIONS)
        assert trace.startswith(refusal) if refusal else trace.broken() == []


def test_a_large_instance_gets_small_figures_and_no_trace():
    formula = generate("weighted-cnf", n=5_000, m=20_000)
    outcome = outcome_of(formula, ["lp", "best-of-two"], roundings=2_000)
    findings = outcome.results["best-of-two"].details
    rates = ClauseRates.of(findings.relaxation, findings.roundings)
    figures = [each.figure for each in exhibits(PLOTS, outcome)]
    figures += [widths_figure(rates), clauses_figure(rates)]
    assert len(figures) == 6 and max(len(figure.to_json()) for figure in figures) < 100_000
    assert rates.clauses_above_floor == formula.m
    assert abs(rates.lp - rates.lp_chances).max() < 0.06
    assert "up to" in traces.trace(formula, "lp", OPTIONS)


def test_the_guarantee_table_fails_a_result_that_falls_short():
    outcome = outcome_of(FIRST, ["derandomized"])
    result, axis = outcome.results["derandomized"], summarise(outcome).axis
    assert check(result, axis)["Check"] == "✓ holds"
    short = replace(result, details=replace(result.details, units=20))
    assert check(short, axis)["Check"] == "✗ fails: below the guarantee"


@pytest.mark.parametrize("method", [name for name in PROBLEM.methods if name != "exact"])
@pytest.mark.parametrize("name", ["mixed-widths.cnf", "hard-clauses.wcnf"])
def test_a_trace_keeps_its_invariants_and_ends_in_the_runs_own_answer(name, method):
    formula = EXAMPLES[name]
    trace, result = traces.trace(formula, method, OPTIONS), max_sat(formula, method, roundings=1)
    assert trace.broken() == []
    last = trace.at(-1)
    if result.assignment is None:
        assert "no solution" in last.sentence
        return
    shown = [last[f"variable {abs(literal)}"]["text"] for literal in result.assignment]
    assert shown == ["T" if literal > 0 else "F" for literal in result.assignment]
    for number, row in enumerate(formula.rows(), start=1):
        assert last[f"clause {number}"]["text"] == "✗✓"[bool(set(row) & set(result.assignment))]


def test_a_trace_shows_a_wrong_choice_as_a_broken_invariant(monkeypatch):
    right = traces.derandomize
    monkeypatch.setattr(traces, "derandomize", lambda *arguments: ~right(*arguments))
    broken = {name for _, name in traces.trace(FIRST, "derandomized", OPTIONS).broken()}
    assert "The expectation never falls" in broken


def test_the_program_is_typeset_with_weights_hard_clauses_and_constants():
    formula = parse("2.5 1 -2 0\nh 2 0\n4 1 -1 0\n", format="wcnf")
    written = program_latex(formula, prepare(formula))
    assert r"\text{2.5}\,z_{1} + \text{4}" in written
    assert r"x_{1} + (1 - x_{2}) &\ge z_{1}" in written and r"x_{2} &\ge 1" in written


def test_names_stay_text():
    formula = Formula.from_rows("cnf", [[1], [-2]], names=("<b>x</b>", "$x$"))
    ticks = fractional_figure(outcome_of(formula, ["lp"])).layout.xaxis.ticktext
    assert ticks == ("&lt;b&gt;x&lt;/b&gt;", "&#36;x&#36;")
    assert "$" not in program_latex(formula, prepare(formula))
