"""`check` on right functions, and on the mistakes that students make."""

import math

import numpy as np
import pytest

import boolflow
import core
from core.custom import checking
from core.custom.checking import Check
from core.custom.functions import marking_of
from core.custom.listing import Choices
from core.custom.trials import RISK, log_wealth
from core.registry import problem_named
from tests.core.custom.students import (
    augmenting,
    greedy,
    karp_luby,
    layers,
    local_ratio,
    majority,
    rounding,
    walk,
)


def damped(x):
    return x / 2 + 0.25


def slips(problem, make, promise, cases):
    return [
        pytest.param(problem, make(slip), promise, *expected, id=f"{problem}: {slip}")
        for slip, *expected in cases
    ]


# Each has words of its fault, and the greatest n + m of its counterexample.
WRONG = [
    *slips(
        "count",
        karp_luby,
        None,
        [
            ("uniform term", "biased", 4),
            ("module, uniform term", "draws is", 4),
            ("reseeds", "biased", 4),
            ("keeps contradictions", "biased", 2),
            ("only used variables", "biased", 3),
            ("no terms", "crashes on `no terms", 1),
            ("counts repeats", "biased on `x1 & x1`", 2),
            ("bent coin", "biased", 4),
            ("rounded coverage", "biased", 4),
            ("only the term before", "biased", 4),
            ("sampled, 3% high", "biased", 3),
        ],
    ),
    *slips(
        "layers",
        layers,
        None,
        [
            ("skips no new literal", "on `x1 & x1`: it answers 0, and the count is 1", 3),
            ("drops empty clauses", "wrong count on `false", 2),
            ("keeps tautologies", "from 0 to 2^1", 2),
            ("four layers", "", 10),
            ("text", "expected the number of models", 1),
        ],
    ),
    *slips(
        "maxsat",
        lambda slip: rounding(damped, slip),
        0.75,
        [
            ("over the clauses", "no answer", 3),
            ("one short", "neither 1 nor -1", 2),
            ("booleans", "expected the true literals", 1),
            ("from 0", "the literal 0", 1),
        ],
    ),
    ("maxsat", rounding(lambda x: 0.5), 0.75, "it expects 0.5, which is under 0.75", 2),
    ("maxsat", rounding(lambda x: x), 0.75, "below its promise", 8),
    ("maxsat", rounding(damped), 0.7501, "below its promise", 2),
    ("maxsat", rounding(lambda x: x / 2 + 0.22, "module"), 0.75, "runs average", 4),
    ("maxsat", majority, 0.5, "below its promise", 3),
    *slips(
        "walk",
        walk,
        None,
        [
            ("no chance", "finds nothing", 5),
            ("misses the last clause", "not a model", 2),
            ("keeps both", "both 1 and -1", 2),
            ("returns its last", "not a model", 3),
        ],
    ),
    *slips(
        "flow",
        augmenting,
        None,
        [
            ("never undoes", "not maximum", 13),
            ("opposite arcs clash", "not maximum", 14),
            ("five paths", "not maximum", 18),
            ("first arc", "which takes 0 to 1", 5),
            ("preflow", "vertex a takes in 1 more than it sends", 4),
            ("a number", "expected a dict", 2),
            ("exits", "SystemExit: 3", 2),
            ("never ends", "does not end on `s -> t 1`: it was still running in students.py", 3),
        ],
    ),
    *slips(
        "cover",
        local_ratio,
        2,
        [
            ("by size", "too heavy", 3),
            ("skips loops", "neither end of the edge a - a", 2),
            ("skips weight 0", "not a cover", 3),
        ],
    ),
    ("cover", local_ratio(), 1.99, "too heavy on `a - b`", 3),
    ("cover", greedy, 2, "too heavy", 9),
]
RIGHT = [
    *slips("count", karp_luby, None, [["coverage"], ["klm"], ["module"], ["own generator"]]),
    *slips("layers", layers, None, [["merges equal clauses"], ["changes its argument"]]),
    ("maxsat", rounding(damped), 0.75),
    ("maxsat", rounding(damped, "module"), 0.75),
    ("maxsat", rounding(lambda x: 0.5), 0.5),
    ("maxsat", rounding(lambda x: x), 1 - 1 / math.e),
    ("walk", walk(), None),
    ("flow", augmenting("floats"), None),
    ("cover", local_ratio(), 2),
]


@pytest.mark.parametrize(("problem", "function", "promise", "words", "size"), WRONG)
def test_a_mistake_is_found_and_shrunk(problem, function, promise, words, size, monkeypatch):
    monkeypatch.setattr(checking, "_PATIENCE", 1.0)
    user = marking_of(boolflow.method(problem, promise)(function))
    # The search is bounded by its work here, so that a busy machine finds the same.
    verdict = Check(user, seconds=600).verdict()
    assert not verdict.passed and words in verdict.fault
    instance = core.parse(verdict.counterexample)
    assert instance.kind in problem_named(problem).kinds
    assert instance.n + instance.m <= size, verdict.fault


@pytest.mark.parametrize(("problem", "function", "promise"), RIGHT)
def test_a_right_function_passes(problem, function, promise):
    verdict = Check(marking_of(boolflow.method(problem, promise)(function)), seconds=1.5).verdict()
    assert (verdict.passed, verdict.fault, verdict.counterexample) == (True, None, None)
    assert "no proof" in repr(verdict) and "instances" in verdict.tried


def test_listing_gives_exact_chances_for_each_way_of_using_rng():
    def mean(call):
        return sum(value * chance for value, chance in Choices(1000).ways(call))

    assert mean(lambda rng: rng.choices([1, 10, 100], [5, 3, 2])[0]) == pytest.approx(23.5)
    assert mean(lambda rng: rng.choices([1, 2, 6])[0]) == pytest.approx(3)
    assert mean(lambda rng: int(rng.uniform(-2, 3))) == pytest.approx(0.4)
    assert mean(lambda rng: round(1 - rng.random() / 4 * 3)) == pytest.approx(2 / 3)
    assert mean(lambda rng: 0.2 < rng.random() <= 0.5) == pytest.approx(0.3)
    assert mean(lambda rng: max(rng.sample(range(4), 2)) + rng.getrandbits(2)) == pytest.approx(
        23 / 6
    )


@pytest.mark.parametrize("chance", [0.75, 0.999, 0.01])
def test_the_bet_is_fair_at_a_tight_bound(chance):
    """Its mean wealth is 1, which is all that Ville's inequality needs."""
    from scipy.stats import binom

    shortfalls, runs = np.array([chance - 1, chance]), 60
    wealths = [log_wealth(shortfalls, np.array([k, runs - k]), 1 - chance) for k in range(runs + 1)]
    assert np.exp(binom.logpmf(range(runs + 1), runs, chance) + wealths).sum() == pytest.approx(1)
    assert RISK * checking.MOST_TRIALS < 1e-4
