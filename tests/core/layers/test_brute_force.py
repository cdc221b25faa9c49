import itertools
from dataclasses import replace

import pytest
from hypothesis import given

from core import Formula, generate, sat_layers
from core.experiments.curves import curves_for
from core.experiments.rows import Task
from core.experiments.sweep import plan
from core.layers.brute_force import brute_force
from core.run import Clock, finish
from tests.core.layers.test_layers import CountingClock, brute_models, small_formulas


@given(small_formulas())
def test_it_counts_every_model_and_gives_the_first(formula):
    result, models = sat_layers(formula, "brute-force"), brute_models(formula)
    assert result.models == result.models_lower == result.models_upper == len(models)
    assert result.assignment == min(models, key=lambda model: model[::-1], default=None)
    assert result.satisfiable == result.verified == bool(models)
    assert result.complete and result.assignments_tried == 2**formula.n and not result.layer_sizes


@pytest.mark.parametrize("n", [0, 7, 13, 22])
def test_it_agrees_with_the_layers_beyond_one_word(n):
    formula = (
        generate("mixed-cnf", n=n, m=14, min_k=2, max_k=5) if n else Formula.from_rows("cnf", [])
    )
    assert sat_layers(formula, "brute-force").models == sat_layers(formula).models


def test_the_result_depends_on_neither_slices_nor_threads(monkeypatch):
    formula = generate("planted-cnf", n=21, m=80, seed=3)
    expected = sat_layers(formula, "brute-force")
    monkeypatch.setattr(Clock, "slices", lambda self, first=0: itertools.cycle([1, 77, 5000]))
    result = sat_layers(formula, "brute-force", workers=3)
    assert replace(result, seconds=expected.seconds) == expected and result.verified
    assert result.details.course == expected.details.course


@pytest.mark.parametrize(
    ("rows", "found", "satisfiable"),
    [([[1], [-70]], 96, True), ([[1, 70], [2, -100]], 96, True), ([[100]], 0, None)],
)
def test_an_unfinished_run_leaves_the_untried_assignments_open(rows, found, satisfiable):
    formula = Formula.from_rows("cnf", rows, 100)
    result = finish(brute_force(formula, None, CountingClock(2, 1), {"workers": 1}))
    assert result.timed_out and result.models is None and result.assignments_tried == 192
    assert (result.models_lower, result.models_upper) == (found, found + 2**100 - 192)
    assert result.satisfiable is satisfiable and result.verified == bool(found)


def test_a_sweep_sets_its_work_beside_the_layers():
    sweep = plan(
        "layers", ["auto", "brute-force"], family="uniform-cnf", parameters={"n": 9, "m": 8}
    )
    layers, brute = (finish(Task.of(sweep, case).run()) for case in sweep.cases())
    assert layers.answer == brute.answer and layers.measures["work"] == layers.measures["sets"]
    assert brute.measures == {"work": 512, "satisfiable": 1}
    assert [curve.at({"n": 9}) for curve in curves_for(sweep, "work")] == [512]
