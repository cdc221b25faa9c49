"""Each sampler draws from the distribution that its theorem assumes, and draws independently.

Seeds are fixed, so a test that passes always passes; a right sampler fails once in 10⁵ seeds.
"""

import itertools
import math
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from core import Formula, Graph, SampledSet, count_union, max_sat
from core.counting import colouring, kernels, knapsack
from core.counting.sampling import first_scores, replay
from core.counting.terms import terms_of
from core.counting.universes import universes_of
from core.knapsack import Knapsack
from core.maxsat.rounding import Rounder

TERMS = [[1, -2], [2], [-1, 2, 3]]
FAIR, WEIGHTED = (), ((1, Fraction(3, 10)), (2, Fraction(5, 8)), (3, Fraction(1, 7)))
ASSIGNMENTS = list(itertools.product((False, True), repeat=3))


def assert_follows(draws, weights):
    seen, total = Counter(draws), sum(weights.values())
    assert set(seen) <= {outcome for outcome, weight in weights.items() if weight}
    possible = [outcome for outcome, weight in weights.items() if weight]
    expected = [float(len(draws) * weights[outcome] / total) for outcome in possible]
    assert stats.chisquare([seen[outcome] for outcome in possible], expected).pvalue > 1e-5


def assert_independent(draws, weights, gaps=(1, 64)):
    """Neighbouring lanes, and the same lane of neighbouring blocks."""
    assert_follows(draws, weights)
    joint = {(a, b): weights[a] * weights[b] for a in weights for b in weights}
    for gap in gaps:
        firsts = [at for at in range(len(draws) - gap) if at // gap % 2 == 0]
        assert_follows([(draws[at], draws[at + gap]) for at in firsts], joint)


def chance_of(values, chances):
    return math.prod(p if value else 1 - p for value, p in zip(values, chances, strict=True))


def is_true(term, values):
    return all(values[abs(literal) - 1] == (literal > 0) for literal in term)


def universe_and_chances(probabilities):
    formula = Formula.from_rows("dnf", TERMS, probabilities=probabilities)
    return universes_of(terms_of(formula)), [p for _, p in probabilities] or [Fraction(1, 2)] * 3


@pytest.mark.parametrize("probabilities", [FAIR, WEIGHTED], ids=["fair", "weighted"])
@pytest.mark.parametrize("mode", [kernels.ANY_TERM, kernels.FIRST_TERM])
def test_dnf_draws_are_independent_and_follow_their_universe(mode, probabilities):
    universes, chances = universe_and_chances(probabilities)
    sampler, draws = universes.sampler(mode), []
    for index in range(1000):
        block = sampler.fill(7, index, np.zeros((1, 64)))
        words = block.values.tolist()
        for lane, term in enumerate(block.picked.tolist()):
            draws.append((term, tuple(bool(word >> lane & 1) for word in words)))
    terms = [[]] if mode == kernels.ANY_TERM else TERMS
    weights = {
        (index, values): chance_of(values, chances)
        for index, term in enumerate(terms)
        for values in ASSIGNMENTS
        if is_true(term, values)
    }
    assert_independent(draws, weights)


@pytest.mark.parametrize("probabilities", [FAIR, WEIGHTED], ids=["fair", "weighted"])
def test_klm_tests_random_terms_until_one_is_true(probabilities):
    universes, chances = universe_and_chances(probabilities)
    weights = Counter()
    for values in ASSIGNMENTS:
        true = sum(is_true(term, values) for term in TERMS)
        missed, mass = 1 - Fraction(true, 3), true * chance_of(values, chances)
        weights.update(
            {1: mass * (1 - missed), 2: mass * missed * (1 - missed), 3: mass * missed**2}
        )
    tests = first_scores(universes.klm_sampler(), 3, 40_000)
    assert_independent(np.minimum(tests, 3).astype(int).tolist(), weights)


@pytest.mark.parametrize("method", ["naive", "dyer"])
def test_knapsack_draws_are_uniform_on_their_universe(method):
    sampler = knapsack.PROBLEM.methods[method].sampler(Knapsack.of([40, 45, 60], 99), {})
    rounded = (3, 4, 5) if method == "dyer" else (0, 0, 0)
    universe = {taken: 1 for taken in ASSIGNMENTS if np.dot(taken, rounded) <= 9}
    assert sampler.size == len(universe)
    assert_independent([tuple(replay(sampler, 1, at).tolist()) for at in range(8000)], universe)


def test_every_item_of_a_long_knapsack_has_its_own_coin():
    sampler = knapsack.PROBLEM.methods["naive"].sampler(Knapsack.of([1] * 130, 5), {})
    draws = [tuple(replay(sampler, 1, at)[[0, 64, 129]].tolist()) for at in range(2000)]
    assert_follows(draws, dict.fromkeys(ASSIGNMENTS, 1))


def test_forest_colourings_are_uniform():
    sampler = colouring.PROBLEM.methods["forest"].sampler(
        Graph.from_edges(["ab", "bc"]), {"colours": 3}
    )
    proper = {c: 1 for c in itertools.product(range(3), repeat=3) if c[0] != c[1] != c[2]}
    assert sampler.size == len(proper)
    assert_independent([tuple(replay(sampler, 1, at).tolist()) for at in range(8000)], proper)


def test_a_union_draws_each_pair_equally_often():
    draws = []

    def members(name, size):
        def sample(random):
            draws.append((name, random.randrange(size)))
            return draws[-1][1]

        return SampledSet(size, sample, range(size).__contains__)

    count_union([members("a", 1), members("b", 3)], "karp-luby", samples=8000)
    assert_independent(draws, dict.fromkeys([("a", 0), ("b", 0), ("b", 1), ("b", 2)], 1), (1, 16))


@pytest.mark.parametrize("rule", ["coin", "lp", "damped"])
def test_roundings_toss_each_variable_with_its_own_chance(rule):
    relaxation = max_sat([[1], [2, 3]], "lp").details.relaxation
    x = np.array([0.3, 0.625, 1.0])
    rounder = Rounder(type(relaxation)(relaxation.clauses, x, None, "highs"), rule, seed=5)
    chances = {"coin": [0.5] * 3, "lp": x, "damped": x / 2 + 0.25}[rule]
    blocks = (rounder.block(index, 64) for index in range(400))
    draws = [tuple(block.values(lane).tolist()) for block in blocks for lane in range(64)]
    assert_independent(draws, {values: chance_of(values, chances) for values in ASSIGNMENTS})


def test_best_of_twos_two_roundings_are_independent():
    relaxation = max_sat([[1, 2]], "lp").details.relaxation
    coin, lp = (Rounder(relaxation, rule, seed=5) for rule in ("coin", "lp"))
    draws = [tuple(each.block(at, 1).values(0)[0] for each in (coin, lp)) for at in range(400)]
    assert_follows(draws, dict.fromkeys(itertools.product((False, True), repeat=2), 1))
