"""The edges of the rules: which draws count, and which runs have a promise."""

from fractions import Fraction

import numpy as np
import pytest

from core import count_models
from core.counting.rules import Plan, Tally

# m = 2, so at ε = 0.1 and δ = 0.05 Chernoff's bound asks for ⌈600·ln 40⌉ = 2,214 draws.
TWO_TERMS = [[1, 2], [2, 3]]


@pytest.mark.parametrize(
    ("rule", "scores", "mean"),
    [
        ("budget", [4, 4, 4, 4], Fraction(10, 2)),
        ("budget", [4, 4, 2, 4], Fraction(10, 3)),
        ("budget", [11], Fraction(10, 1)),
        ("stopping", [4, 4, 4, 4], Fraction(10, 3)),
    ],
)
def test_only_a_draw_that_overruns_a_budget_of_tests_is_left_out(rule, scores, mean):
    tally = Tally(Plan(rule, total=10), None, 0.0)
    tally.add(np.array(scores, float), 0.0)
    assert tally.mean() == mean


@pytest.mark.parametrize(
    ("options", "samples", "guaranteed"),
    [
        ({"samples": 2213}, 2213, False),
        ({"samples": 2214}, 2214, True),
        ({"rule": "chebyshev", "delta": 0.24}, 400, False),
        ({"rule": "chebyshev", "delta": 0.25}, 400, True),
    ],
)
def test_a_promise_begins_exactly_where_its_theorem_does(options, samples, guaranteed):
    result = count_models(TWO_TERMS, "karp-luby", **options)
    assert (result.samples, result.guaranteed) == (samples, guaranteed)


@pytest.mark.parametrize(
    ("terms", "combine", "samples", "guaranteed"),
    [
        (TWO_TERMS, "mean", 24 * 400, True),
        ([[1]], "median", 24, True),
        ([[1]], "mean", 24, False),
    ],
)
def test_a_mean_of_runs_has_a_promise_only_with_chernoffs_draws(
    terms, combine, samples, guaranteed
):
    result = count_models(terms, "karp-luby", rule="amplified", combine=combine)
    assert (result.samples, result.guaranteed) == (samples, guaranteed)


def test_no_fixed_number_of_draws_gives_klm_a_promise():
    assert not count_models(TWO_TERMS, "klm", samples=100_000).guaranteed
