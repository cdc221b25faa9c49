from dataclasses import replace

import pytest

import core
from boolflow.state.examples import samples
from boolflow.state.outcome import Outcome
from boolflow.topics.layers import steps as traces
from boolflow.topics.layers.figures.work import work_compared
from boolflow.topics.layers.guarantee import bounds_sentence
from boolflow.topics.layers.steps import brute_force
from boolflow.topics.layers.steps.brute_force import trace_brute_force
from boolflow.topics.layers.view import VIEW
from core import Formula, generate, parse, sat_layers, write
from core.layers import PROBLEM
from core.layers.record import tried_sets
from core.run import Clock, finish

WORKED = "p cnf 4 4\n2 3 -1 0\n3 -2 0\n1 -3 0\n1 2 4 0\n"
EXPLOSION = generate("uniform-cnf", n=20, m=91, seed=1)


def outcome_of(formula, time_limit=60.0, references=True):
    found = {
        name: finish(start(formula, Clock()))
        for name, start in VIEW.references.items()
        if references
    }
    result = sat_layers(formula, time_limit=time_limit)
    return Outcome(formula, {"auto": result}, {"seed": 0, "time_limit": time_limit}, found)


def test_json_has_the_worked_values(cli_json):
    answer = cli_json("layers", WORKED)
    assert (answer["layer_sizes"], answer["partial_sums"]) == ([4, 1], ["12", "11"])
    assert answer["models"] == answer["models_lower"] == answer["models_upper"] == "5"
    assert answer["complete"] and answer["satisfiable"] and answer["assignment"] == [1, -2, 3, -4]


def test_a_count_of_thousands_of_digits_is_exact_text(cli_json):
    models = cli_json("layers", "p cnf 20001 1\n1 0\n")["models"]
    assert len(models) == 6021 and int(models[-9:]) == pow(2, 20_000, 10**9)


def test_running_out_of_time_gives_status_3_and_a_bracket(cli):
    done = cli("layers", "-", "--time-limit", 0.05, input=write(EXPLOSION))
    assert done.exit_code == 3 and "from 0 to 1048576" in done.stdout


@pytest.mark.parametrize(
    ("formula", "limit", "lines", "status"),
    [
        (WORKED, 60, {"s SATISFIABLE", "v 1 -2 3 -4 0", "c s exact arb int 5"}, 0),
        ("p cnf 1 2\n1 0\n-1 0\n", 60, {"s UNSATISFIABLE", "c s exact arb int 0"}, 0),
        (write(EXPLOSION), 0.05, {"s UNKNOWN"}, 3),
    ],
    ids=["satisfiable", "unsatisfiable", "unknown"],
)
def test_competition_output(cli, formula, limit, lines, status):
    done = cli("layers", "-", "--competition", "--time-limit", limit, input=formula)
    printed = done.stdout.splitlines()
    assert {line for line in printed if line.startswith(("s ", "v ", "c s exact"))} == lines
    assert done.exit_code == status


def test_a_long_model_is_spread_over_v_lines(cli):
    printed = cli("layers", "-", "--competition", input="p cnf 40 1\n40 0\n").stdout.splitlines()
    values = [int(word) for line in printed if line[0] == "v" for word in line.split()[1:]]
    assert values == [*range(-1, -40, -1), 40, 0]


def test_the_plot_shows_the_sizes_the_forecast_and_the_sums():
    outcome = outcome_of(parse(WORKED))
    figure = VIEW.plots[0].draw(outcome)
    drawn = {trace.name.split()[0]: trace.y for trace in figure.data}
    assert drawn["Finished"] == (4, 1) and drawn["Partial"] == (12, 11)
    assert drawn["Forecast"] == pytest.approx((4, 1), rel=0.1)
    assert [fact.value for fact in VIEW.facts(outcome)] == ["5", "5", "Satisfiable", "5"]


def test_an_explosion_takes_its_verdict_and_count_from_elsewhere_and_says_so():
    outcome = outcome_of(EXPLOSION, time_limit=0.2)
    models, true_value, verdict, _ = VIEW.facts(outcome)
    assert models.value == "Bounds only" and "truth table" in true_value.note
    assert "SAT solver" in verdict.note
    assert verdict.value == ("Unsatisfiable" if true_value.value == "0" else "Satisfiable")
    assert "tell nothing yet" in VIEW.reading(outcome)


def test_the_checks_on_the_page_can_fail():
    outcome = outcome_of(parse(WORKED))
    assert bounds_sentence(outcome).startswith("✓ **2 of 2")
    wrong = replace(outcome, references={"count": outcome.references["count"]._replace(value=3)})
    assert bounds_sentence(wrong).startswith("✗ **1 of 2")
    assert "DISAGREES" in VIEW.facts(wrong)[1].note


@pytest.mark.parametrize(
    "formula",
    [
        Formula.from_rows("cnf", []),
        Formula.from_rows("cnf", [[]]),
        Formula.from_rows("cnf", [[1, -1]]),
        Formula.from_rows("cnf", [[1], [1, 2]], n=50_000),
        generate("uniform-cnf", n=4000, m=3, k=2000),
        generate("uniform-cnf", n=3000, m=10_000),
    ],
    ids=repr,
)
def test_degenerate_and_huge_formulas_give_small_figures_and_short_facts(formula):
    outcome = outcome_of(formula, time_limit=0.2, references=formula.m < 3)
    outcome.results["brute-force"] = sat_layers(formula, "brute-force", time_limit=0.05)
    for plot in VIEW.plots:
        assert not plot.applies(outcome) or len(plot.draw(outcome).to_json()) < 50_000
    assert max(len(fact.value) for fact in VIEW.facts(outcome)) <= 14
    assert len(VIEW.reading(outcome)) < 550
    trace = traces.trace_layers(formula)
    if formula.m == 0:
        assert "without clauses, every assignment is a model" in trace
    elif formula.n > 1000:
        assert trace.startswith("The player shows up to 30 clauses, 3,000 literals")
    else:
        assert trace.broken() == []


def both_methods(formula, time_limit=60.0):
    results = {name: sat_layers(formula, name, time_limit=time_limit) for name in PROBLEM.methods}
    return Outcome(formula, results, {"seed": 0, "time_limit": time_limit})


def test_brute_force_answers_on_the_command_line(cli, cli_json, tmp_path):
    answer = cli_json("layers", WORKED, "--method", "brute-force")
    assert (answer["models"], answer["assignments_tried"], answer["layer_sizes"]) == ("5", 16, [])
    flags = ("--method", "brute-force", "--plot", tmp_path / "plot.html")
    assert "16 of the 2⁴ assignments" in cli("layers", "-", *flags, input=WORKED).stdout
    assert "Work done" in (tmp_path / "plot.html").read_text(encoding="utf-8")


def test_the_work_plot_sets_five_sets_beside_sixteen_assignments():
    outcome = both_methods(parse(WORKED))
    drawn = {trace.name: trace for trace in work_compared(outcome).data}
    assert 10 ** drawn["Inclusion–exclusion"].x[0] == pytest.approx(5)
    assert 10 ** drawn["Brute force"].x[0] == pytest.approx(16)
    assert [16 * y for y in drawn["Inclusion–exclusion, at least"].y] == [0, 4, 4, 5]
    assert [16 * drawn["Brute force, at most"].y[at] for at in (0, -1)] == [15, 5]
    assert "3.2 times fewer sets" in VIEW.reading(outcome)


def test_the_method_that_finishes_gives_the_answer_and_two_that_differ_are_called_out():
    outcome = both_methods(parse(WORKED))
    layers, brute = outcome.results.values()
    assert VIEW.facts(outcome)[1].note == "by brute force; agrees"
    wrong = replace(outcome, results={"auto": layers, "brute-force": replace(brute, models=6)})
    assert "DISAGREES" in VIEW.facts(wrong)[1].note
    unfinished = replace(layers, complete=False, models=None, models_lower=4)
    late = replace(outcome, results={"auto": unfinished, "brute-force": brute})
    assert (VIEW.facts(late)[0].value, VIEW.facts(late)[0].note) == ("5", "exact, by brute force")


@pytest.mark.parametrize("n", [0, 4, 7, 13])
def test_the_brute_force_trace_ends_on_the_count(n):
    formula = generate("uniform-cnf", n=n, m=2 * n) if n else Formula.from_rows("cnf", [])
    trace, models = brute_force.trace_brute_force(formula), sat_layers(formula).models
    last = trace.at(-1)
    assert trace.broken() == [] and f"leaves {models:,} model" in last.sentence
    if n <= 10:
        assert sum(last[f"cell {cell}"]["fill"] == "green" for cell in range(2**n)) == models


def test_the_brute_force_invariants_catch_a_wrong_kernel(monkeypatch):
    monkeypatch.setattr(brute_force, "models_among", lambda _, first, end: (end - first, first))
    trace = brute_force.trace_brute_force(parse(WORKED))
    assert {name for _, name in trace.broken()} == set(trace.invariants)


def test_the_trace_shows_the_clash_and_ends_on_the_count():
    trace = traces.trace_layers(parse(WORKED))
    sentences = [step.sentence for step in trace.steps]
    assert "¬x₂ in C₂ clashes with x₂ in C₁" in sentences[6]
    assert trace.at(6)["C2"]["fill"] == "vermilion"
    assert "16 − 11 leaves 5 models" in sentences[-1]


def test_the_trace_points_at_the_set_that_the_shortcut_would_skip():
    trace = traces.trace_layers(Formula.from_rows("cnf", [[1, 2], [2, 3], [1, 3]]))
    (step,) = (step for step in trace.steps if "no new literal" in step.sentence)
    assert step.sentence.startswith("S = {C₁, C₂, C₃}")


def test_the_invariants_hold_on_the_examples_and_on_untidy_formulas():
    formulas = [parse(sample.text) for sample in samples("layers")[:5]]
    formulas += [generate("literal-cnf", n=5, m=8, p=0.2, seed=seed) for seed in range(10)]
    for formula in formulas:
        assert traces.trace_layers(formula).broken() == []


def test_the_invariants_catch_a_wrong_kernel(monkeypatch):
    def accepts_everything(formula):
        return (tried._replace(literal_count=1) for tried in tried_sets(formula))

    monkeypatch.setattr(traces, "tried_sets", accepts_everything)
    trace = traces.trace_layers(parse(WORKED))
    assert {name for _, name in trace.broken()} == set(trace.invariants)


def test_brute_force_asks_about_the_page_of_a_long_formula_that_has_a_false_clause():
    formula = core.Formula.from_rows("cnf", [[1, -1]] * 18 + [[1], [2, -2]])
    false, true = (each.questions[0] for each in trace_brute_force(formula).decisions[:2])
    assert [option.label for option in false.options if option.allowed] == ["C₁₉"]
    assert [option.label for option in true.options if option.allowed] == ["All true"]
    assert "C₁₇ to C₂₀" in false.prompt and "C₁ to C₁₆" in true.prompt
