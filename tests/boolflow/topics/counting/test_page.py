from functools import cache
from itertools import product

import numpy as np
import pytest

import core
from boolflow.state.examples import samples
from boolflow.state.outcome import Outcome, exhibits
from boolflow.state.sources import Example, Typed, read_source
from boolflow.topics.counting import colouring_view as colouring
from boolflow.topics.counting import knapsack_view as knapsack
from boolflow.topics.counting import rectangles_view as union
from boolflow.topics.counting import view as counting
from boolflow.topics.counting.figures.guarantee import answers_histogram
from boolflow.topics.counting.figures.subject import DNF
from boolflow.topics.counting.steps import dnf as dnf_traces
from core.counting import kernels
from core.counting.exact import quick_count
from core.counting.repeats import Verdict
from core.counting.terms import terms_of
from core.counting.universes import universes_of
from core.parameters import check_all
from core.run import finish

WORKED = "p dnf 4 5\n3 -4 -1 0\n1 4 0\n4 -2 0\n3 4 -2 0\n3 -2 0\n"
WEIGHTED = "p dnf 20 2\nw 1 2/3\nw 2 3/4\n1 2 3 0\n1 -5 0\n"
VIEWS = {view.key: view for view in (counting.VIEW, knapsack.VIEW, colouring.VIEW, union.VIEW)}
DEGENERATE = {
    "counting": ["p dnf 0 0", "p dnf 0 1\n0", "p dnf 1 1\n1 0", "p dnf 15000 2\n1 0\n2 0"],
    "knapsack": ["capacity 0", "capacity 1 weights 0 5"],
    "colouring": ["p edge 0 0", "p edge 1 0", "a - a", "a-b, b-c, c-a, a-d, b-d, c-d"],
    "rectangles": ["0 0 0 0", "-999999999 0 999999999 0\n0 0 0 5"],
}
CASES = [
    *((key, Example(one), one.file_name) for key in VIEWS for one in samples(key)),
    *((key, Typed(one), one) for key in VIEWS for one in DEGENERATE[key]),
]

# The methods whose amplified runs need more draws than these tests allow.
TOO_LONG = {
    "01-rare-models.dnf": ["naive"],
    "03-disjoint.dnf": ["naive"],
    "04-heavy-overlap.dnf": ["naive"],
    "05-reliability.dnf": ["naive"],
    "06-ten-thousand.dnf": ["naive", "karp-luby", "coverage", "auto"],
    "01-tight.txt": ["naive"],
    "02-roomy.txt": ["naive"],
    "03-just-too-heavy.txt": ["naive"],
    "01-ring-with-chords.txt": ["naive", "forest"],
    "02-petersen.txt": ["naive", "forest"],
    "03-complete.txt": ["naive", "forest"],
    "02-thin-streets.txt": ["naive"],
    DEGENERATE["colouring"][-1]: ["naive"],
}


def options_of(view, **changed):
    return check_all(view.problem.options, {"seeds": 2, "max_samples": 1500, **changed})


@cache
def example(prefix):
    chosen = next(one for one in samples("counting") if one.file_name.startswith(prefix))
    return read_source(Example(chosen), counting.VIEW)


def test_json_has_the_estimate_and_its_promise(cli_json):
    answer = cli_json("count", WORKED, "--method", "karp-luby", "--assignments", 2)
    assert float(answer["count"]) == pytest.approx(9, rel=0.1)
    assert float(answer["probability"]) == pytest.approx(float(answer["count"]) / 16)
    assert (answer["exact"], answer["guaranteed"], answer["samples"]) == (False, True, 5534)
    assert len(answer["assignments"]) == 2


def test_a_cnf_is_counted_exactly_and_a_weighted_dnf_has_no_count(cli_json):
    cnf = cli_json("count", "p cnf 15000 1\n1 0\n")
    assert cnf["exact"] and cnf["method"] == "exact" and len(cnf["count"]) == 4516
    weighted = cli_json("count", WEIGHTED, "--method", "exact")
    assert (weighted["count"], weighted["probability"]) == (None, "0.458333333333333")


@pytest.mark.parametrize(
    "text, method, lines",
    [
        (WORKED, "exact", ["s SATISFIABLE", "c s type mc", "c s exact arb int 9"]),
        (WORKED, "karp-luby", ["s SATISFIABLE", "c s approx arb int 9"]),
        ("p cnf 1 2\n1 0\n-1 0\n", "auto", ["s UNSATISFIABLE", "c s exact arb int 0"]),
        (WEIGHTED, "exact", ["c s type wmc", "c s exact arb frac 11/24"]),
    ],
)
def test_competition_output(cli, text, method, lines):
    done = cli("count", "-", "--competition", "--method", method, input=text)
    assert done.exit_code == 0 and set(lines) <= set(done.stdout.splitlines())


def test_an_estimate_of_zero_is_not_called_unsatisfiable(cli):
    rare = "p dnf 60 1\n" + " ".join(map(str, range(1, 61))) + " 0\n"
    done = cli("count", "-", "--competition", "--method", "naive", "--time-limit", 0.01, input=rare)
    assert done.exit_code == 3 and "s SATISFIABLE" in done.stdout and "not reached" in done.stdout


def test_the_command_writes_its_plots(cli, tmp_path):
    done = cli("count", "-", "--plot", tmp_path / "plots.html", input=WORKED)
    assert "within 1±ε" in done.stdout
    assert "true value" in (tmp_path / "plots.html").read_text(encoding="utf-8")


def expected_refusal(name, method, rule):
    """Return how the reason for having no steps begins, or None where there must be steps."""
    is_amplified = rule == "amplified" and method != "klm"
    if method in ("bound", "exact"):
        return "No draws are made."
    if name in ("p dnf 0 0", "a - a") or (method == "auto" and name in DEGENERATE["counting"][1:3]):
        is_empty = name == "a - a" and not is_amplified
        return "This universe is empty" if is_empty else "The count can be read off"
    if is_amplified:
        return "Amplifying takes 8 runs of" if method in TOO_LONG.get(name, ()) else None
    return "The player shows up to 20 terms" if name == "06-ten-thousand.dnf" else None


@pytest.mark.parametrize("key, source, name", CASES, ids=[name for *_, name in CASES])
def test_every_method_is_drawn_told_and_stepped_through(key, source, name):
    view = VIEWS[key]
    instance, options = read_source(source, view), options_of(view)
    results = {
        method: finish(view.problem.start(instance, method, **options))
        for method in view.problem.methods
    }
    for chosen in (results, *({name: result} for name, result in results.items())):
        outcome = Outcome(instance, chosen, options)
        assert all(len(fact.value) <= 15 for fact in view.facts(outcome))
        assert view.reading(outcome).endswith(".")
    for exhibit in exhibits(view.plots, Outcome(instance, results, options)):
        assert exhibit.figure.data and len(exhibit.figure.to_json()) < 200_000
    for method, rule in product(results, ("default", "amplified")):
        changed = {"max_samples": 200} if rule == "default" else {"epsilon": 0.9, "delta": 0.5}
        trace = view.trace(instance, method, options_of(view, rule=rule, **changed))
        refusal = expected_refusal(name, method, rule)
        assert trace.startswith(refusal) if refusal else trace.broken() == []


def test_the_examples_show_what_they_say():
    def expansion(formula):
        return universes_of(terms_of(formula)).pairs / quick_count(formula).value

    assert core.count_models(example("01"), "naive", max_samples=10**6).count == 0
    assert expansion(example("02")) == 16 / 9
    assert expansion(example("03")) == 1
    assert expansion(example("04")) > 0.75 * example("04").m
    assert example("05").probabilities and example("06").n == 10_000


def test_the_plot_ends_at_the_answer_inside_the_true_band():
    view, formula = counting.VIEW, core.parse(WORKED)
    options = options_of(view, max_samples=None)
    result = finish(view.problem.start(formula, "karp-luby", **options))
    figure = view.plots[0].draw(Outcome(formula, {"karp-luby": result}, options))
    line = next(trace for trace in figure.data if trace.name == "Karp–Luby")
    assert (line.x[-1], line.y[-1]) == (5534, pytest.approx(float(result.count)))
    assert (figure.layout.shapes[0].y0, figure.layout.shapes[0].y1) == pytest.approx((8.1, 9.9))
    assert any("guarantee reached" in note.text for note in figure.layout.annotations)


def test_the_worked_table_has_nine_filled_boxes_seven_hollow_and_every_draw():
    options = options_of(counting.VIEW, max_samples=None)
    last = counting.VIEW.trace(core.parse(WORKED), "karp-luby", options).at(-1)
    cells = [last[f"cell {row} {term}"] for row in range(16) for term in range(5)]
    filled = [cell for cell in cells if cell["fill"] not in ("none", "paper")]
    hollow = [cell for cell in cells if cell["fill"] == "paper"]
    hits, misses = (sum(int(cell["text"]) for cell in some) for some in (filled, hollow))
    assert (len(filled), len(hollow), hits + misses) == (9, 7, 5534)
    assert 16 * hits / 5534 == float(core.count_models(WORKED, "karp-luby").count)


def test_the_table_notices_a_kernel_that_skips_the_first_term_check(monkeypatch):
    real = kernels.draw_blocks

    def always_hits(*arguments):
        real(*arguments)
        arguments[-1][:] = 1

    monkeypatch.setattr(kernels, "draw_blocks", always_hits)
    assert dnf_traces.dnf_trace(core.parse(WORKED), "karp-luby", options_of(counting.VIEW)).broken()


@pytest.mark.parametrize("ratios", [[0.95, 1.0, 1.1, 1.13], [0.0, 0.0, 0.0, 77.0]])
def test_the_histogram_shows_every_repeated_run(ratios):
    ratios = np.array(ratios)
    verdict = Verdict(ratios, abs(ratios - 1) > 0.11, (0, 1), None, 10)
    figure = answers_histogram(verdict, 0.1, DNF.look("naive"))
    low, high = figure.layout.xaxis.range
    assert [sum(bars.y) for bars in figure.data] == [sum(~verdict.missed), sum(verdict.missed)]
    assert all(low < x < high for bars in figure.data for x in bars.x)
