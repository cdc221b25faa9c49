"""Bounds against brute force, also where floats run out of digits."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core import Formula, Graph, SampledSet, count_union, max_sat
from core.counting import colouring, kernels, knapsack, theory
from core.counting.terms import terms_of
from core.counting.universes import universes_of
from core.exact import DOWN, UP, rounded
from core.knapsack import Knapsack
from core.maxsat.clauses import prepare
from core.maxsat.relaxation import proved_bound
from core.walk.theory import growth_base, try_chance
from tests.core.maxsat.test_maxsat import GAP, best_weight, formulas, weighted

NEAR_POWERS = st.builds(
    lambda k, d: 2**k + d, st.sampled_from([24, 52, 53, 54, 61, 80]), st.integers(-3, 3)
)


def subsets(n):
    return itertools.product((0, 1), repeat=n)


@given(formulas(NEAR_POWERS | st.integers(1, 3)), st.sampled_from([0.5, 1, 1 + 1e-15, 2]))
def test_prices_at_the_weights_prove_a_true_bound_where_floats_round_them(formula, share):
    clauses = prepare(formula)
    if clauses.m:
        assert proved_bound(clauses, share * clauses.weights) >= best_weight(formula)


@pytest.mark.parametrize("weight", [2**54 - 1, 2**61 - 1, 2**80 - 1])
def test_a_weight_that_rounds_up_as_a_float_is_not_overpriced(weight):
    clauses = prepare(weighted((weight, [1]), (weight, [-1])))
    assert proved_bound(clauses, 2 * clauses.weights) >= weight


@pytest.mark.parametrize("weight", [Fraction(7, 10), Fraction(12349, 10**4), 2**53 + 1, 10**30 + 7])
@pytest.mark.parametrize("extras", [(0, 0, 0, 0), (3, 1, 0, 2), (0, 1, 2, 9), (9, 0, 1, 2)])
def test_the_guarantee_and_the_lp_bound_are_rounded_outward(weight, extras):
    formula = weighted(*((weight + extra, row) for extra, row in zip(extras, GAP, strict=True)))
    result = max_sat(formula, "derandomized")
    assert result.satisfied_weight >= result.guarantee > 0.749 * formula.weights.total
    assert result.lp_bound >= formula.weights.total


def test_the_coin_does_not_promise_a_wide_clause_for_certain():
    assert max_sat([list(range(1, 70))], "coin").guarantee < 1


def test_a_loose_lp_promises_three_quarters_of_the_points_value():
    formula = core.generate("weighted-cnf", n=6, m=10, max_k=2, seed=59)
    loose, solved = (max_sat(formula, "derandomized", lp_gap=gap) for gap in (0.1, 0))
    assert (loose.lp_bound, loose.guarantee, loose.details.relaxation.is_solved) == (
        50,
        33.75,
        False,
    )
    assert solved.details.relaxation.is_solved and solved.guarantee == 0.75 * solved.lp_bound


@given(
    st.fractions()
    | st.builds(lambda k, d: 10**k + d, st.sampled_from([5, 60, 12_000]), st.integers(-1, 1)),
    st.integers(1, 6),
)
def test_rounding_outward_brackets_the_value_closely(value, digits):
    low, high = (Fraction(rounded(value, digits, towards)) for towards in (DOWN, UP))
    assert low <= value <= high
    assert high - low <= abs(value) * Fraction(21, 10**digits)


@given(st.lists(st.integers(0, 40), min_size=1, max_size=9), st.integers(0, 90))
def test_a_knapsacks_bound_on_the_expansion_holds(weights, capacity):
    fillings = sum(np.dot(weights, taken) <= capacity for taken in subsets(len(weights)))
    for method in knapsack.PROBLEM.methods.values():
        sampler = method.sampler(Knapsack.of(weights, capacity), {})
        assert fillings <= sampler.size <= sampler.expansion * fillings


def test_the_knapsack_bounds_are_the_theorems():
    naive, dyer = (
        lambda items, row=row: row.sampler(items, {}) for row in knapsack.PROBLEM.methods.values()
    )
    assert naive(Knapsack.of([1, 1, 9, 9, 9], 2)).expansion == 2**5 / 4
    assert dyer(Knapsack.of([5, 5, 5, 99], 9)).expansion == 3 + 1


@given(st.lists(st.lists(st.integers(-5, 5).filter(bool), max_size=4), min_size=1, max_size=6))
def test_a_dnfs_bounds_on_the_expansion_hold(terms):
    formula = Formula.from_rows("dnf", terms, 5)
    models = sum(
        any(all(values[abs(literal) - 1] == (literal > 0) for literal in term) for term in terms)
        for values in subsets(5)
    )
    for mode in (kernels.ANY_TERM, kernels.FIRST_TERM):
        sampler = universes_of(terms_of(formula)).sampler(mode)
        assert models <= sampler.size <= sampler.expansion * models


@settings(max_examples=60)
@given(
    st.lists(st.sampled_from(list(itertools.combinations(range(5), 2))), min_size=1),
    st.integers(1, 4),
)
def test_a_colourings_bound_on_the_expansion_holds(edges, colours):
    every = itertools.product(range(colours), repeat=5)
    proper = sum(all(colour[u] != colour[v] for u, v in edges) for colour in every)
    for method in colouring.PROBLEM.methods.values():
        sampler = method.sampler(Graph.from_edges(edges, vertices=range(5)), {"colours": colours})
        assert not proper or proper <= sampler.size <= sampler.expansion * proper * (1 + 1e-12)


@pytest.mark.parametrize("method", ["karp-luby", "coverage"])
def test_a_union_of_equal_sets_draws_for_an_expansion_of_m(method):
    same = [SampledSet(4, lambda random: random.randrange(4), lambda _: True)] * 3
    assert count_union(same, method, epsilon=0.5).samples == math.ceil(3 * 3 / 0.25 * math.log(40))
    assert count_union(same, "bound").count == pytest.approx(12 / math.sqrt(3))


def test_a_unions_answer_is_kept_between_its_largest_set_and_their_sum():
    sets = [SampledSet(k, lambda r, k=k: r.randrange(k), range(k).__contains__) for k in (2, 9, 5)]
    assert {count_union(sets, samples=1, seed=seed).count for seed in range(20)} == {9, 16}


@pytest.mark.parametrize(("epsilon", "delta"), [(0.1, 0.05), (0.5, 0.3), (0.02, 1e-9)])
def test_the_stopping_rules_are_the_published_ones(epsilon, delta):
    def miss(hits):
        high = math.exp(epsilon / (1 + epsilon)) / (1 + epsilon)
        return high**hits + (math.exp(-epsilon / (1 - epsilon)) / (1 - epsilon)) ** hits

    hits, logarithm = theory.fixed_successes(epsilon, delta), math.log(2 / delta) / epsilon**2
    assert miss(hits) <= delta < miss(hits - 1)
    assert theory.stopping_sum(epsilon, delta) == pytest.approx(
        1 + 2.8731273 * (1 + epsilon) * logarithm
    )
    assert theory.klm_tests(7, epsilon, delta) == math.ceil(56 * (1 + epsilon) * logarithm)
    assert math.exp(-theory.amplification_runs(delta) / 8) <= delta


def test_tries_on_two_literal_clauses_still_grow_exponentially():
    steps = [try_chance(n, 2) / try_chance(n + 100, 2) for n in (100, 200, 300)]
    assert min(steps) > 30
    with pytest.raises(ValueError, match="k ≥ 3"):
        growth_base(2)
