import json
from fractions import Fraction
from itertools import product
from random import Random

import pytest
from click.testing import CliRunner

import boolflow
import core
from boolflow.cli import main
from core import InputError, worst_case
from core.curves import Curve
from core.experiments.rows import measures_of
from core.registry import PROBLEM_NAMES, problem_named
from core.search.forms import Space
from core.worst.question import ask

# A seed's find then does not depend on how busy the machine is.
PATIENT = {"time_limit": 600}
METHODS = {"count": "naive", "maxsat": "lp", "flow": "fifo", "cover": "greedy"}
EVERY_MEASURE = [
    (name, measure)
    for name in PROBLEM_NAMES
    for measure in measures_of(problem_named(name))
    if measure != "seconds"
]


@pytest.mark.parametrize(("problem", "measure"), EVERY_MEASURE)
def test_a_find_has_its_value_when_read_back_and_keeps_the_size_and_the_bound(problem, measure):
    method = "dinic" if measure == "augmentations" else METHODS.get(problem)
    found = worst_case(problem, method, measure, n=4, m=5, top=9, tries=25, **PATIENT)
    instance = core.parse(found.instance)
    assert ask(problem, method, measure).value(instance) == found.value
    assert instance.n <= 4 and instance.m <= 5 and max(found.form.numbers, default=0) <= 9
    assert not found.warnings


def test_a_seed_repeats_its_find_which_is_far_from_random():
    first, again = (
        worst_case("flow", "relabel-to-front", "pushes", n=5, tries=400, seed=1, **PATIENT)
        for _ in range(2)
    )
    assert (first.instance, first.records) == (again.instance, again.records)
    assert first.value > 3 * ask("flow", "relabel-to-front", "pushes", n=5).random_value()


def test_the_greatest_possible_height_is_not_called_tight_below_the_stated_bound():
    found = worst_case("flow", "relabel-to-front", "greatest_height", n=5, tries=300, **PATIENT)
    assert (found.value, found.bound, found.tight) == (8, 9, False)


def test_a_rounded_value_is_never_tight():
    question = ask("maxsat", "damped", "optimum_ratio")
    assert question.is_tight(Fraction(3, 4)) and not question.is_tight(0.75)
    assert not question.is_tight(Fraction(3, 4) + Fraction(1, 10**30))


def test_a_bound_that_a_find_passes_is_dropped(monkeypatch):
    bounds = problem_named("layers").method("auto").worst_cases
    monkeypatch.setitem(bounds, "sets", Curve("wrong", lambda _: 0.5))
    found = worst_case("layers", "auto", "sets", n=3, tries=20, **PATIENT)
    assert found.bound is None and not found.tight and "fault" in found.warnings[0]


@pytest.mark.parametrize("seed", range(12))
def test_a_cover_is_measured_against_the_lightest(seed):
    form = Space("graph", 6, 9, top=20, odd=True).random(Random(seed))
    covers = (
        sum(weight for weight, taken in zip(form.numbers, picks, strict=True) if taken)
        for picks in product((0, 1), repeat=6)
        if all(picks[u] or picks[v] for u, v in form.parts)
    )
    ratio = ask("cover", "cut", "optimum_ratio").value(form.instance())
    assert ratio * min(covers) == core.vertex_cover(form.instance(), "cut").weight


@pytest.mark.parametrize("seed", range(12))
def test_the_coin_is_measured_by_its_mean_over_every_assignment(seed):
    form = Space("wcnf", 4, 7, top=20, odd=True).random(Random(seed))
    weights = [
        sum(w for row, w in zip(form.parts, form.numbers, strict=True) if set(row) & set(true))
        for true in product(*((v, -v) for v in range(1, 5)))
    ]
    ratio = ask("maxsat", "coin", "optimum_ratio").value(form.instance())
    assert ratio == Fraction(sum(weights), 16 * max(weights))


def test_the_optimum_keeps_the_hard_clauses():
    formula = core.parse("p wcnf 2 3 99\n99 -1 0\n5 1 0\n2 2 0\n")
    assert ask("maxsat", "exact", "optimum_ratio").value(formula) == 1


def test_no_optimum_is_sought_for_a_large_instance():
    assert ask("cover", "cut", "optimum_ratio").value(core.generate("random-graph", n=17)) is None
    with pytest.raises(InputError, match="no run of Greedy gave a value"):
        worst_case("cover", "greedy", "optimum_ratio", n=20, m=5, **PATIENT)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"measure": "push"}, "unknown measure"),
        ({"method": "fast"}, "unknown method"),
        ({"n": 1}, "from 2 to 40"),
        ({"k": 3}, "unknown parameter"),
        ({"time_limit": -1}, "at least"),
    ],
)
def test_a_bad_question_is_refused(arguments, reason):
    with pytest.raises(InputError, match=reason):
        worst_case(**{"problem": "flow", "method": "fifo", "measure": "pushes", **arguments})


def test_a_function_is_searched_like_a_method_and_is_not_left_behind():
    @boolflow.method("cover")
    def both_ends(graph):
        return [vertex for edge in graph.edges for vertex in edge]

    found = worst_case("cover", both_ends, "optimum_ratio", n=2, top=4, tries=60, **PATIENT)
    assert (found.value, found.bound, found.tight) == (5, None, False)
    assert "both_ends" not in problem_named("cover").methods


def test_a_wrong_answer_ends_the_search_and_names_the_instance():
    nothing = boolflow.method("cover")(lambda graph: [])
    with pytest.raises(InputError, match="on a - b"):
        worst_case("cover", nothing, "size", n=2, **PATIENT)


def test_the_command_searches_a_method_from_a_file(tmp_path):
    (file := tmp_path / "mine.py").write_text(
        "import boolflow\n@boolflow.method('maxsat')\ndef all_true(n):\n"
        "    return list(range(1, n + 1))\n"
    )
    words = f"worst maxsat --with {file} --measure optimum_ratio n=2 --tries 40 --json"
    report = json.loads(CliRunner().invoke(main, [*words.split(), "--time-limit=600"]).stdout)
    assert (report["method"], report["value"], report["bound"]) == ("all_true", 0, None)
    assert list(core.parse(report["instance"]).rows()) == [[-1]]


def test_the_command_says_tight_and_refuses_a_setting_that_is_a_flag():
    words = ["worst", "layers", "--measure", "sets", "--time-limit=600", "n=3"]
    assert "Tight: this meets the proved bound of 2ᵐ − 1, here 7." in (
        CliRunner().invoke(main, words).stdout
    )
    assert CliRunner().invoke(main, [*words, "seed=3"]).exit_code == 2
