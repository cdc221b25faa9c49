import statistics
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core import Graph, InputError, SampledSet, count_colourings, count_fillings
from core.counting import PROBLEM, knapsack, repeats
from core.counting.colouring import exact_colourings
from core.counting.rules import RULES
from core.knapsack import Knapsack, parse_knapsack
from core.run import Clock, finish


def interval(low, high):
    members = range(low, high)
    return SampledSet(len(members), lambda random: random.choice(members), members.__contains__)


def thirds(**options):
    return core.count_subset(300, lambda r: r.randrange(300), lambda x: x % 3 == 0, **options)


@pytest.mark.parametrize("rule", RULES)
def test_a_subset_is_counted_by_every_rule(rule):
    result = thirds(rule=rule, expansion=4, epsilon=0.2, delta=0.25)
    assert result.guaranteed and result.count == pytest.approx(100, rel=0.2)
    assert result.trace[-1] == (result.samples, pytest.approx(result.count))


def test_without_sampling_the_answer_is_the_geometric_middle():
    assert thirds(method="bound", expansion=4).count == 150


@pytest.mark.parametrize(
    "options", [{"rule": "chernoff"}, {"method": "bound"}, {"expansion": 0.5}, {"method": "klm"}]
)
def test_a_rule_without_its_bound_is_refused(options):
    with pytest.raises(InputError):
        thirds(**options)


@pytest.mark.parametrize("method", ["karp-luby", "coverage", "klm", "auto"])
def test_a_union_counts_its_overlap_once(method):
    sets = [interval(0, 100), interval(5, 5), interval(10, 110), interval(0, 30)]
    result = core.count_union(sets, method, delta=0.01)
    assert result.guaranteed and result.count == pytest.approx(110, rel=0.1)
    assert core.count_union(sets, method, delta=0.01, workers=2).count == result.count
    assert core.count_union([], method).count == 0


def test_a_union_may_be_of_areas():
    def square(left):
        return SampledSet(1.0, lambda r: left + r.random(), lambda x: left <= x <= left + 1)

    assert core.count_union([square(0), square(0.5)]).count == pytest.approx(1.5, rel=0.1)


@pytest.mark.parametrize(
    "bad", [SampledSet(2, lambda _: 7, lambda _: False), SampledSet(-1, int, bool), {1, 2}]
)
def test_a_faulty_set_is_refused(bad):
    with pytest.raises(InputError):
        core.count_union([bad], "klm")


def fillings(weights, capacity):
    sizes = range(len(weights) + 1)
    return sum(sum(some) <= capacity for size in sizes for some in combinations(weights, size))


@settings(max_examples=60)
@given(st.lists(st.integers(0, 400), max_size=9), st.integers(0, 900))
def test_knapsacks_match_brute_force(weights, capacity):
    truth, sack = fillings(weights, capacity), Knapsack.of(weights, capacity)
    assert knapsack.exact_fillings(sack).value == truth
    scaled = Knapsack.of([weight * 10**9 for weight in weights], capacity * 10**9)
    assert knapsack.exact_fillings(scaled).value == truth
    for method in ("naive", "dyer"):
        result = count_fillings(sack, method, delta=1e-6)
        assert result.guaranteed and result.count == pytest.approx(truth, rel=0.1)
        assert truth <= result.details.universe <= truth * result.details.expansion


def test_dyers_universe_is_the_rounded_knapsack():
    weights = [2501] * 12 + [99_999]
    result = count_fillings((weights, 10_000), delta=1e-4)
    assert result.details.universe == fillings([144 * 2501 // 10_000] * 12, 144)
    assert result.count == pytest.approx(fillings(weights, 10_000), rel=0.1)


def test_decimal_weights_are_exact():
    assert count_fillings("capacity 0.3\nweights 0.1 0.2").count == 4
    assert parse_knapsack("weights: [1/3, 2]\nCapacity = 1.5 # litres").capacity == Fraction(3, 2)


@pytest.mark.parametrize(
    "text, words",
    [
        ("weights 1 2", "expected a capacity"),
        ("capacity 3\nweights 1 -2", "line 2: found '-2'"),
        ("capacity 3\ncapacity 4", "line 2: found a second"),
        ("capacity 1,000\nweights 5", "no commas"),
        ("capacity 3\nweights 1/0", "line 2"),
        ("capacity 3\nweights" + " 1" * 201, "limit of 200"),
        ("capacity 3\nweights" + " 999999999999999999" * 9, "add up to less"),
    ],
)
def test_a_bad_knapsack_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        parse_knapsack(text)


@settings(max_examples=60)
@given(
    st.integers(0, 6), st.lists(st.tuples(*[st.integers(0, 5)] * 2), max_size=12), st.integers(1, 4)
)
def test_colourings_match_brute_force(n, pairs, colours):
    edges = [(u, v) for u, v in pairs if max(u, v) < n and (u != v or u == 5)]
    graph = Graph.from_edges(edges, vertices=range(n))
    everything = product(range(colours), repeat=n)
    truth = sum(all(one[u] != one[v] for u, v in edges) for one in everything)
    assert exact_colourings(graph, colours).value == truth
    for method in ("naive", "forest"):
        result = count_colourings(graph, method, colours=colours, delta=1e-6, max_samples=10**6)
        assert result.count == pytest.approx(truth, rel=0.1)
        assert not truth or result.details.universe <= truth * result.details.expansion * 1.000001


def test_a_forest_is_its_own_universe():
    result = count_colourings(nx.balanced_tree(2, 6), colours=3)
    assert (result.count, result.samples) == (3 * 2**126, 752)


def test_the_forest_needs_fewer_draws():
    naive, forest = (count_colourings(nx.petersen_graph(), one) for one in ("naive", "forest"))
    assert naive.samples / forest.samples == pytest.approx(1.5**9, rel=0.2)


def test_no_hit_proves_nothing():
    result = count_colourings(nx.complete_graph(4), max_samples=5000)
    assert (result.count, result.exact, result.guaranteed) == (0, False, False)


def test_repeats_measure_the_miss_rate_and_the_draws_needed():
    formula = core.parse("(a & b) | (a & c)", form="dnf")
    options = {option.name: option.default for option in PROBLEM.options}
    result = finish(repeats.repeat(PROBLEM, formula, "karp-luby", options, Clock()))
    runs = [result, *result.other_seeds]
    verdict = repeats.judge(runs, 3, 0.1, 0.05)
    assert len(runs) == repeats.RUNS and verdict.interval[1] < 0.05
    # By the normal approximation: 1.96² (ξ − 1)/ε², with ξ = 4/3.
    assert verdict.needed == pytest.approx(128, rel=0.35)
    assert repeats.pooled(runs) == pytest.approx(statistics.mean(run.count for run in runs))
    against_a_wrong_count = repeats.judge(runs, 4, 0.1, 0.05)
    assert against_a_wrong_count.missed.all() and against_a_wrong_count.needed is None


def test_the_mean_of_a_wild_scheme_fails_where_the_median_holds():
    medians, means = repeats.wild_scheme(0.1, 0.05, seed=0)
    assert np.mean(abs(medians - 1) > 0.1) <= 0.05 and np.mean(abs(means - 1) > 0.1) > 0.9
