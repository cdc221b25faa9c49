import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.formula import CNF
from scipy.stats import chisquare

import core
from core import Formula, InputError, random_walk
from core.clauses import index_clauses
from core.run import Clock, finish
from core.walk import PROBLEM, rules, theory
from core.walk.walker import replay

METHODS = tuple(PROBLEM.methods)
UNSATISFIABLE = [[a, 2 * b, 3 * c] for a, b, c in itertools.product((1, -1), repeat=3)]
LITERALS = st.integers(-5, 5).filter(bool)


def false_clauses(rows, values):
    return [row for row in rows if not any(values[abs(x) - 1] == (x > 0) for x in row)]


def flipped(values, literal):
    return tuple(value != (at == abs(literal) - 1) for at, value in enumerate(values))


def break_count(rows, values, literal):
    before = false_clauses(rows, values)
    return sum(row not in before for row in false_clauses(rows, flipped(values, literal)))


def textbook_chances(method, width, breaks):
    if method == "walksat":
        noise, best = 0.567 * (min(breaks) > 0), [b == min(breaks) for b in breaks]
        return [noise / len(breaks) + (1 - noise) * each / sum(best) for each in best]
    probsat = [(0.9 + b) ** -2.06 if width <= 3 else 2.85**-b for b in breaks]
    weights = probsat if method == "probsat" else [1] * len(breaks)
    return [weight / sum(weights) for weight in weights]


def outline(result):
    return result.found, result.assignment, result.flips, result.tries, result.miss_probability


@settings(max_examples=150)
@given(st.lists(st.lists(LITERALS, max_size=5), max_size=16), st.sampled_from(METHODS))
def test_a_model_is_found_exactly_when_brute_force_has_one(rows, method):
    every = itertools.product((False, True), repeat=5)
    models = [values for values in every if not false_clauses(rows, values)]
    result = random_walk(Formula.from_rows("cnf", rows, 5), method, delta=1e-9)
    assert result.found == result.verified == bool(models)
    if models:
        assert tuple(literal > 0 for literal in result.assignment) in models
    else:
        assert result.assignment is None
        assert result.miss_probability <= 1e-9


@pytest.mark.parametrize(
    ("method", "width"), [("schoening", 3), ("walksat", 3), ("probsat", 3), ("probsat", 4)]
)
def test_flips_follow_the_textbook_distribution(method, width):
    """Deep into long tries too, where a stale list or break count would show."""
    rows = [*UNSATISFIABLE, [1, 4], [-4, 2], [-1, -2, 4], [3, -4], [1, 2, -3, -4][:width]]
    clauses = index_clauses(Formula.from_rows("cnf", rows))
    rule = PROBLEM.methods[method].rule(clauses)._replace(length=40_000)
    path = replay(clauses, rule, seed=1, index=0, flips=rule.length)
    states = (path.values[:, 0] & np.uint64(15)).astype(int)
    seen = np.zeros((16, len(rows), 4))
    np.add.at(seen, (states[:-1], path.moments["clause"][1:], path.moments["literal"][1:] // 2), 1)

    expected = np.zeros_like(seen)
    for state in range(16):
        values = tuple(bool(state >> at & 1) for at in range(4))
        false = [at for at, row in enumerate(rows) if false_clauses([row], values)]
        assert set(path.moments["false"][states == state]) <= {len(false)}
        for at in false:
            breaks = [break_count(rows, values, literal) for literal in rows[at]]
            chances = textbook_chances(method, width, breaks)
            variables = np.abs(rows[at]) - 1
            expected[state, at, variables] = np.array(chances) * seen[state].sum() / len(false)
            assert rules.break_counts(clauses, np.array(values))[variables].tolist() == breaks
            assert rules.flip_chances(rule, np.array(breaks)) == pytest.approx(chances)
    assert not seen[expected == 0].any()
    assert chisquare(seen[expected > 0], expected[expected > 0]).pvalue > 0.001


def test_the_toss_is_uniform_and_new_in_each_try():
    clauses = index_clauses(Formula.from_rows("cnf", UNSATISFIABLE, 70))
    rule = rules.schoening(clauses)
    tosses = np.array([replay(clauses, rule, 3, i, 1).assignment(0, 70) for i in range(800)])
    assert chisquare(np.bincount(tosses[:, [0, 1, 63, 64, 69]] @ 2 ** np.arange(5))).pvalue > 0.001


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("max_flips", [None, 700])
def test_the_result_ignores_slicing_and_threads(method, max_flips, monkeypatch):
    formula = core.generate("single-solution-cnf", n=14, seed=4)
    whole = random_walk(formula, method, seed=5, max_flips=max_flips)
    monkeypatch.setattr(Clock, "slices", lambda *_: itertools.cycle((1, 37, 5)))
    sliced = random_walk(formula, method, seed=5, max_flips=max_flips)
    shared = random_walk(formula, method, seed=5, max_flips=max_flips, workers=3)
    assert outline(whole) == outline(sliced) == outline(shared)
    assert np.array_equal(whole.details.path.moments["false"], sliced.details.path.moments["false"])


def test_a_solution_reached_by_the_very_last_flip_counts():
    formula = core.generate("single-solution-cnf", n=6)
    results = (random_walk(formula, seed=seed) for seed in range(5000))
    last = next(result for result in results if result.flips == 18 * result.tries)
    assert last.verified


def test_a_budget_of_exactly_the_flips_needed_is_enough():
    formula = core.generate("planted-cnf", n=30, ratio=4.2, seed=2)
    needed = random_walk(formula).flips
    assert random_walk(formula, max_flips=needed).found
    short = random_walk(formula, max_flips=needed - 1)
    assert (short.found, short.flips, short.timed_out) == (False, needed - 1, False)


def test_giving_up_takes_the_tries_that_delta_needs():
    result = random_walk(Formula.from_rows("cnf", UNSATISFIABLE, 10), delta=0.001)
    assert (result.found, result.tries, result.flips) == (False, 127, 127 * 30)
    assert result.miss_probability == pytest.approx((1 - 0.054556) ** 127, rel=1e-3)


def test_an_unfinished_try_promises_nothing():
    result = random_walk(Formula.from_rows("cnf", UNSATISFIABLE, 10), max_flips=59)
    assert result.tries == 2
    assert result.miss_probability == pytest.approx(1 - 0.054556, rel=1e-5)


def test_guided_walks_claim_only_what_the_toss_gives():
    result = random_walk(UNSATISFIABLE, "walksat")
    assert result.tries == math.ceil(8 * math.log(1000))
    assert result.miss_probability == pytest.approx((7 / 8) ** result.tries)


def test_width_is_taken_after_repeats_and_tautologies_go():
    rows = [[1, 1, 1, 2], [-1, 2], [1, -2], [-1, -2], [3, -3, 4, 5, 6]]
    assert random_walk(rows).details.chance == theory.try_chance(6, 2)


def test_there_is_no_bound_past_a_thousand_variables():
    results = [
        random_walk(Formula.from_rows("cnf", UNSATISFIABLE, n), max_flips=9) for n in (1000, 1001)
    ]
    assert [result.miss_probability for result in results] == [1.0, None]


def test_running_out_of_time_keeps_the_work_done():
    run = PROBLEM.runner(
        Formula.from_rows("cnf", UNSATISFIABLE, 200),
        PROBLEM.method(None),
        clock := Clock(),
        seed=0,
        delta=0.001,
        max_flips=None,
        workers=1,
    )
    partial = next(run).partial
    clock.expire()
    result = finish(run)
    assert result.timed_out
    assert not result.found
    assert result.flips == partial.flips > 0


@pytest.mark.parametrize("method", METHODS)
def test_degenerate_formulas(method):
    assert outline(random_walk([], method)) == (True, (), 0, 1, None)
    assert outline(random_walk([[1], []], method)) == (False, None, 0, 0, 0.0)
    assert random_walk([[-1]], method).assignment == (-1,)
    assert random_walk([[1, -1]], method).flips == 0
    assert outline(random_walk([[1], [-1]], method, max_flips=0)) == (False, None, 0, 1, 1.0)


def test_probsat_keeps_its_proportions_when_every_weight_would_underflow():
    """Flipping x1 breaks 1,000 clauses, and flipping any other of x1…x4 breaks 1,010."""
    units = [[-1]] * 1000 + [[-2], [-3], [-4]] * 1010
    clauses = index_clauses(Formula.from_rows("cnf", [[2, 3, 1, 4], *units]))
    moments = replay(clauses, rules.probsat(clauses), 0, 0, 100).moments[1:]
    assert set(moments["literal"][moments["clause"] == 0]) == {0}


def test_pysat_formulas_are_taken():
    assert random_walk(CNF(from_clauses=[[1], [-1, -2]])).assignment == (1, -2)


@pytest.mark.parametrize(
    "options", [{"delta": 0}, {"delta": 1}, {"max_flips": -1}, {"method": "gsat"}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        random_walk([[1]], **options)
