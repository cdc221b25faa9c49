"""A run's seed reaches the `rng` of a user's function, whatever the problem and the way in."""

from random import Random

import pytest

import boolflow
import core
from core.custom.records import register, unregister
from core.experiments.pools import local_pool
from core.experiments.running import run_sweep
from core.experiments.sweep import plan
from core.registry import problem_named

# An instance, a right answer to it, and a generator.
CASES = {
    "count": ([[1]], 1, "uniform-dnf"),
    "layers": ([[1]], 1, "uniform-cnf"),
    "maxsat": ([[1]], [1], "uniform-cnf"),
    "walk": ([[1]], [1], "uniform-cnf"),
    "flow": ([("s", "t", 2)], {("s", "t"): 2}, "random-network"),
    "cover": ([("a", "b")], ["a"], "random-graph"),
}


def by_show(problem, function, seed):
    boolflow.show(problem, CASES[problem][0], function, seed=seed)


def by_library(problem, function, seed):
    solve = getattr(core, problem_named(problem).function_name)
    solve(CASES[problem][0], function.__name__, seed=seed)


def by_sweep(problem, function, seed):
    with local_pool(1) as pool:
        list(
            run_sweep(plan(problem, [function.__name__], family=CASES[problem][2], seed=seed), pool)
        )


@pytest.mark.parametrize("run", [by_show, by_library, by_sweep])
@pytest.mark.parametrize("problem", CASES)
def test_the_first_random_number_is_the_seeds(problem, run):
    drawn = []

    @boolflow.method(problem)
    def drawing(rng):
        drawn.append(rng.random())
        return CASES[problem][1]

    record = register(drawing)
    try:
        run(problem, drawing, 7)
    finally:
        unregister([record.origin])
    assert drawn[0] == Random(7).random()
