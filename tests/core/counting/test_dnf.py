import math
import statistics
from collections import Counter
from fractions import Fraction
from itertools import pairwise, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core import Formula, InputError, count_models
from core.counting import PROBLEM, diagram, exact, sampling, theory
from core.counting.exact import exact_count, quick_count
from core.counting.frontier import probability_by_frontier
from core.counting.terms import terms_of
from core.engines import ganak
from core.run import Clock, finish

WORKED = [[3, -4, -1], [1, 4], [4, -2], [3, 4, -2], [3, -2]]
# Twelve copies of one term, and two that add a little to it: ξ is near m.
HEAVY = [[1, 2, 3]] * 12 + [[1, 2, -3, 4, 5, 6], [-1, 2, 3, 4, 5, 6]]
WIDE = [[*range(1, 11), 11], [*range(1, 11), 12], [*range(1, 11), -11, 13]]
WEIGHTED = Formula.from_rows(
    "dnf", [[1, 2, 3], [1, -5]], 20, probabilities=((1, Fraction(2, 3)), (2, Fraction(3, 4)))
)
SAMPLERS = ["naive", "karp-luby", "coverage", "klm", "auto"]

rows = st.lists(st.lists(st.integers(-8, 8).filter(bool), max_size=5), max_size=7)


def models(rows, n, kind="dnf"):
    outer, inner = (any, all) if kind == "dnf" else (all, any)
    everything = product(*((-v, v) for v in range(1, n + 1)))
    return [one for one in everything if outer(inner(x in one for x in row) for row in rows)]


def true_count(rows):
    return len(models(rows, max(abs(x) for row in rows for x in row)))


def answers(formula, method, runs, **options):
    results = [
        count_models(formula, method, seed=20 * at, seeds=20, **options) for at in range(runs // 20)
    ]
    return [run for result in results for run in (result, *result.other_seeds)]


def test_the_worked_formula_has_its_worked_values():
    result = count_models(WORKED, "karp-luby")
    assert count_models(WORKED, "exact").count == 9
    assert (result.details.universe, result.samples) == (16, 5534)
    assert count_models(WORKED, "karp-luby", rule="chernoff-4").samples == 7378
    assert result.probability == result.count / 16


def test_each_rule_draws_what_its_formula_says():
    assert count_models(WORKED, "karp-luby", rule="chebyshev").samples == 1600
    assert count_models(WORKED, "karp-luby", rule="amplified").samples == 24 * 1600
    assert count_models(WORKED, "naive").samples == math.ceil(3 * 4 * 100 * math.log(40))
    assert theory.stopping_sum(0.1, 0.05) == pytest.approx(1166.85, abs=0.01)
    assert theory.klm_tests(5, 0.1, 0.05) == 16232


def test_halving_epsilon_costs_four_times_the_draws():
    fine, coarse = (count_models(WORKED, "karp-luby", epsilon=e).samples for e in (0.05, 0.1))
    assert fine / coarse == pytest.approx(4, abs=0.001)


@pytest.mark.parametrize("rule, total", [("successes", 752), ("stopping", 1167)])
def test_a_stopping_rule_stops_at_the_very_sample(rule, total):
    for seed in range(5):
        draws = count_models(WORKED, "karp-luby", rule=rule, seed=seed).samples
        fixed = [
            count_models(WORKED, "karp-luby", samples=t, seed=seed) for t in (draws - 1, draws)
        ]
        assert [run.count * run.samples / 16 for run in fixed] == [total - 1, total]


def test_amplification_takes_the_median_of_its_runs_unless_told_otherwise():
    options = {"epsilon": 0.5, "delta": 0.4}
    hits = [0] + [
        count_models(WORKED, "karp-luby", samples=64 * run).count * run for run in range(1, 9)
    ]
    runs = [later - earlier for earlier, later in pairwise(hits)]
    median = count_models(WORKED, "karp-luby", rule="amplified", **options)
    mean = count_models(WORKED, "karp-luby", rule="amplified", combine="mean", **options)
    assert median.count == statistics.median(runs) != mean.count == statistics.mean(runs)


@pytest.mark.parametrize("method", ["naive", "karp-luby", "coverage", "klm"])
@pytest.mark.parametrize("terms", [WORKED, HEAVY, WIDE])
def test_a_fixed_number_of_draws_is_unbiased(method, terms):
    counts = [float(run.count) for run in answers(terms, method, 100, samples=2000)]
    error = statistics.stdev(counts) / math.sqrt(len(counts))
    assert abs(statistics.mean(counts) - true_count(terms)) < 4 * error


@pytest.mark.parametrize("method", SAMPLERS)
@pytest.mark.parametrize("rule", ["default", "amplified", "stopping", "successes"])
@pytest.mark.parametrize("terms", [WORKED, HEAVY])
def test_runs_miss_no_more_often_than_promised(method, rule, terms):
    runs, truth = answers(terms, method, 100, rule=rule, epsilon=0.2, delta=0.2), true_count(terms)
    assert all(run.guaranteed for run in runs)
    assert sum(abs(run.count - truth) > 0.2 * truth for run in runs) <= 20


def test_the_variance_is_as_predicted_and_coverage_has_less():
    truth, pairs = true_count(HEAVY), 12 * 8 + 2
    spreads = [
        statistics.stdev(
            float(run.count) / truth for run in answers(HEAVY, method, 400, samples=500)
        )
        for method in ("karp-luby", "coverage")
    ]
    assert spreads[0] == pytest.approx(((pairs / truth - 1) / 500) ** 0.5, rel=0.12)
    assert spreads[1] < spreads[0] / 2


def test_guaranteed_only_when_the_condition_was_met():
    def promised(method="karp-luby", **options):
        return count_models(WORKED, method, **options).guaranteed

    assert promised(samples=5534) and not promised(samples=5533)
    assert promised(max_samples=5534) and not promised(max_samples=5533)
    assert promised(rule="chebyshev", delta=0.25) and not promised(rule="chebyshev")
    assert not promised("bound") and not promised("klm", samples=10**4)
    assert not promised("auto", max_samples=700)


def test_rare_models_defeat_naive_sampling_only():
    rare = [[*range(1, 41)], [*range(2, 42)]]
    naive = count_models(rare, "naive", time_limit=0.05)
    assert (naive.count, naive.guaranteed, naive.timed_out) == (0, False, True)
    assert count_models(rare).count == pytest.approx(3, rel=0.1)


def test_an_estimate_is_not_rounded():
    assert count_models([[1, 2], [1, 3]], "karp-luby").count.denominator > 1


@given(rows)
def test_the_bound_and_the_clamp_always_hold(terms):
    formula, truth = Formula.from_rows("dnf", terms, 8), len(models(terms, 8))
    bound, factor = count_models(formula, "bound").count, math.sqrt(max(len(terms), 1)) + 1e-9
    assert truth / factor <= bound <= truth * factor
    sizes = [len(models([term], 8)) for term in terms]
    estimate = count_models(formula, epsilon=0.9, delta=0.9).count
    assert max(sizes, default=0) <= estimate <= min(sum(sizes), 256)


@pytest.mark.parametrize("method", PROBLEM.methods)
@pytest.mark.parametrize(
    "terms, n, truth", [([], 3, 0), ([[2, -2]], 3, 0), ([[]], 0, 1), ([[]], 3, 8), ([], 0, 0)]
)
def test_degenerate_formulas(method, terms, n, truth):
    result = count_models(Formula.from_rows("dnf", terms, n), method)
    assert result.count == truth and result.guaranteed


@pytest.mark.parametrize("method", ["karp-luby", "coverage", "klm", "auto", "exact"])
def test_counts_and_weights_beyond_floats(method):
    wide = Formula.from_rows("dnf", [[*range(1, 1201), 1201], [*range(1, 1201), 1202]], 1203)
    assert abs(count_models(wide, method, delta=1e-4).count - 6) <= 0.6
    many = count_models(Formula.from_rows("dnf", [[1], [2]], 15_000), method, delta=1e-4)
    assert abs(many.count - 3 * 2**14_998) * 10 <= 3 * 2**14_998
    assert many.probability * 2**15_000 == many.count
    assert len(repr(many)) < 400


@pytest.mark.parametrize("method", [*SAMPLERS, "exact"])
def test_a_weighted_formula_gives_its_probability(method):
    result = count_models(WEIGHTED, method, epsilon=0.02, delta=1e-4)
    assert result.count is None and result.guaranteed
    assert result.probability == pytest.approx(Fraction(11, 24), rel=0 if result.exact else 0.02)


@pytest.mark.parametrize("method", ["karp-luby", "klm", "auto", "exact"])
def test_certain_impossible_and_tiny_probabilities(method):
    tiny = Fraction(1, 10**400)
    chances = ((1, Fraction(0)), (2, Fraction(1)), (3, tiny))
    formula = Formula.from_rows("dnf", [[1], [-2], [2, 3], [-1, 3, 4]], probabilities=chances)
    assert float(count_models(formula, method).probability / tiny) == pytest.approx(1, rel=0.1)
    never = Formula.from_rows("dnf", [[1], [-2]], 3, probabilities=chances)
    assert count_models(never, method).probability == 0


@pytest.mark.parametrize("method", SAMPLERS)
def test_the_result_depends_on_neither_slicing_nor_workers(method, monkeypatch):
    usual = count_models(HEAVY, method, seed=3, epsilon=0.3)
    monkeypatch.setattr(sampling, "_STEPS_WORTH_SHARING", 0)
    threaded = count_models(HEAVY, method, seed=3, epsilon=0.3, workers=2)
    monkeypatch.setattr(sampling, "_MOST_DRAWS_A_BATCH", 130)
    sliced = count_models(HEAVY, method, seed=3, epsilon=0.3)
    assert usual.trace == threaded.trace == sliced.trace
    assert usual.count == threaded.count == sliced.count


def test_other_seeds_are_the_runs_of_the_following_seeds():
    others = count_models(WORKED, seed=4, seeds=3).other_seeds
    assert [run.count for run in others] == [count_models(WORKED, seed=s).count for s in (5, 6)]


def test_the_trace_holds_the_estimates_on_the_way():
    trace = dict(count_models(WORKED, "karp-luby").trace)
    assert max(trace) == 5534
    assert trace[1000] == pytest.approx(count_models(WORKED, "karp-luby", samples=1000).count)


@pytest.mark.parametrize("terms", [WORKED, HEAVY, [[1], [2], [3]]])
def test_sampled_assignments_are_uniform_models(terms):
    from scipy.stats import chisquare

    n = 1 + max(abs(x) for row in terms for x in row)
    drawn = Counter(count_models(Formula.from_rows("dnf", terms, n), assignments=3000).assignments)
    assert set(drawn) == set(models(terms, n)) and drawn.total() == 3000
    assert chisquare(list(drawn.values())).pvalue > 0.001


@given(rows, st.sampled_from(["cnf", "dnf"]))
def test_exact_counts_match_brute_force(given_rows, kind):
    result = count_models(Formula.from_rows(kind, given_rows, 9), "exact")
    assert result.exact and result.count == len(models(given_rows, 9, kind))


@settings(max_examples=50)
@given(rows, st.lists(st.fractions(0, 1, max_denominator=9), min_size=8, max_size=8))
def test_exact_probabilities_match_brute_force(terms, chances):
    formula = Formula.from_rows("dnf", terms, 8, probabilities=tuple(enumerate(chances, 1)))
    truth = sum(
        math.prod(p if x > 0 else 1 - p for x, p in zip(model, chances, strict=True))
        for model in models(terms, 8)
    )
    assert count_models(formula, "exact").probability == truth


@pytest.mark.parametrize("way", ["inclusion–exclusion", "Ganak", "a decision diagram"])
def test_the_five_exact_ways_agree(way, monkeypatch):
    if way == "Ganak" and not ganak.installed():
        pytest.skip("pyganak is not installed")
    formula = core.generate("uniform-dnf", n=23, m=14, k=6, seed=2)
    table = quick_count(formula)
    chance = finish(probability_by_frontier(terms_of(formula), Clock(), math.inf))
    assert table == (chance * 2**23, "the truth table")
    monkeypatch.setattr(exact.truth_table, "MOST_VARIABLES", 0)
    monkeypatch.setattr(exact, "_QUICK_FRONTIER_STEPS", 0)
    if way == "Ganak":
        monkeypatch.setattr(diagram, "MOST_VARIABLES", 0)
    found = finish(exact_count(formula, Clock(), use_layers=way == "inclusion–exclusion"))
    assert found == (table.value, way)


def test_an_exact_count_that_runs_out_of_time_claims_nothing():
    hard = core.generate("uniform-cnf", n=300, m=900, seed=1)
    result = count_models(hard, "karp-luby", time_limit=0.05)
    assert (result.method, result.count, result.exact, result.timed_out) == (
        "exact",
        None,
        False,
        True,
    )


def test_sweep_measures():
    result = count_models(WORKED, "karp-luby")
    read = {measure.name: measure.read(result) for measure in PROBLEM.measures}
    error = pytest.approx(abs(result.count / 9 - 1))
    assert float(read.pop("expansion")) == 16 / 9
    assert read == {"samples": 5534, "relative_error": error, "guaranteed": 1}


@pytest.mark.parametrize(
    "options", [{"epsilon": 0}, {"delta": 1}, {"rule": "guess"}, {"method": "x"}, {"samples": 0}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        count_models(WORKED, **options)


def test_disjoint_terms_never_overlap():
    formula = core.generate("disjoint-dnf", n=10, m=11, k=6, seed=3)
    assert len(models(list(formula.rows()), 10)) == 11 * 2**4


def test_seeded_generators_never_change():
    disjoint = core.generate("disjoint-dnf", n=6, m=3, k=3, seed=1)
    stems = core.generate("stem-dnf", n=8, m=3, k=3, common=2, stems=2, seed=1)
    assert list(disjoint.rows()) == [[-1, -2, 6], [1, -2, -5], [-1, 2, -4]]
    assert list(stems.rows()) == [[1, 2, -6], [-3, 4, 6], [1, 2, -6]]
    assert str(core.generate("knapsack", n=4, seed=1)) == "capacity 376\nweights 128 87 886 779\n"


@pytest.mark.parametrize(
    "family, parameters",
    [
        ("disjoint-dnf", {"m": 9, "k": 3}),
        ("disjoint-dnf", {"n": 10**7, "m": 10**7, "k": 10**7}),
        ("stem-dnf", {"common": 15}),
        ("stem-dnf", {"stems": 10**7}),
        ("knapsack", {"n": 201}),
    ],
)
def test_impossible_shapes_are_refused(family, parameters):
    with pytest.raises(InputError):
        core.generate(family, **parameters)
