import itertools
import math
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import Formula, InputError, generate, sat_layers
from core.layers import PROBLEM, count, forecast_layers
from core.layers.forecast import Forecast
from core.layers.record import tried_sets
from core.layers.sums import layer_total
from core.run import Clock, finish, timed


@st.composite
def small_formulas(draw):
    """With repeated literals, equal clauses, tautologies and empty clauses."""
    n = draw(st.integers(1, 6))
    literal = st.integers(-n, n).filter(bool)
    rows = draw(st.lists(st.lists(literal, max_size=4), max_size=8))
    return Formula.from_rows("cnf", rows + rows[: draw(st.integers(0, 2))], n)


def brute_models(formula):
    rows = list(formula.rows())
    return [
        signed
        for signed in itertools.product(*((-v, v) for v in range(1, formula.n + 1)))
        if all(set(row) & set(signed) for row in rows)
    ]


def brute_layers(formula):
    """Each layer as {set of clauses: number of literals}, by trying sets of literals directly."""
    rows = [frozenset(row) for row in formula.rows()]
    layers, layer = [], {(): frozenset()}
    while layer := {
        (*members, clause): union
        for members, literals in layer.items()
        for clause in range(members[-1] + 1 if members else 0, len(rows))
        if not any(-literal in literals or -literal in rows[clause] for literal in rows[clause])
        for union in [literals | rows[clause]]
    }:
        layers.append({members: len(literals) for members, literals in layer.items()})
    return layers


def assert_layers_are_right(formula, result):
    layers = brute_layers(formula)
    totals = [sum(2 ** (formula.n - size) for size in layer.values()) for layer in layers]
    signed = (total * (-1) ** k for k, total in enumerate(totals))
    assert result.layer_sizes == tuple(map(len, layers))
    assert result.partial_sums == tuple(itertools.accumulate(signed))


@pytest.mark.parametrize(
    ("rows", "sizes", "sums", "models"),
    [
        ([[2, 3, -1], [3, -2], [1, -3], [1, 2, 4]], (4, 1), (12, 11), 5),
        ([[3, -2], [1, -3], [-3, -1], [2, 3]], (4,), (8,), 0),
        ([[1, 2], [2, 3], [1, 3]], (3, 3, 1), (6, 3, 4), 4),
        ([[1], [1]], (2, 1), (2, 1), 1),
        ([[1, -1]], (), (), 2),
        ([[]], (1,), (1,), 0),
        ([], (), (), 1),
        ([list(range(1, 61))], (1,), (1,), 2**60 - 1),
    ],
    ids=["worked", "unsat", "no-new-literal", "equal", "tautology", "empty", "nothing", "wide"],
)
def test_worked_values(rows, sizes, sums, models):
    result = sat_layers(Formula.from_rows("cnf", rows))
    assert (result.layer_sizes, result.partial_sums, result.models) == (sizes, sums, models)
    assert result.complete and not result.timed_out
    assert result.satisfiable == result.verified == (models > 0)


@settings(max_examples=300)
@given(small_formulas())
def test_layers_count_and_model_match_brute_force(formula):
    result, models = sat_layers(formula), brute_models(formula)
    assert_layers_are_right(formula, result)
    assert result.models == result.models_lower == result.models_upper == len(models)
    assert result.assignment in (models or [None])


@pytest.mark.parametrize(
    ("n", "m", "k"), [(32, 64, 12), (33, 40, 11), (64, 130, 16), (65, 129, 17), (300, 70, 40)]
)
def test_clauses_and_variables_that_span_several_words(n, m, k):
    formula = generate("uniform-cnf", n=n, m=m, k=k, seed=m)
    result = sat_layers(formula)
    assert_layers_are_right(formula, result)
    assert result.verified


def test_a_model_is_found_where_most_choices_lead_nowhere():
    for seed in range(15):
        formula = generate("planted-cnf", n=7, m=32, k=3, seed=seed)
        assert sat_layers(formula).assignment in brute_models(formula)


def test_positive_clauses_fill_every_layer():
    result = sat_layers(list(map(list, itertools.combinations(range(1, 7), 3))))
    assert result.layer_sizes == tuple(math.comb(20, k) for k in range(1, 21))
    assert result.models == 22


def test_the_result_does_not_depend_on_slices_threads_passes_or_cache(monkeypatch):
    formula = generate("uniform-cnf", n=30, m=150, k=10, seed=3)
    expected = replace(sat_layers(formula), seconds=0)
    monkeypatch.setattr(Clock, "slices", lambda self, first=0: itertools.cycle([1, 900, 5000]))
    monkeypatch.setattr("core.layers.forecast._SMALL_PASS", 1)
    monkeypatch.setattr(count, "_WORK_TO_TIME", 1)
    monkeypatch.setattr(count, "CLASH_CACHE_BYTES", 200)
    for workers in (1, 3):
        result = sat_layers(formula, workers=workers, seed=workers)
        assert replace(result, seconds=0) == expected


def test_the_forecast_does_not_depend_on_slices(monkeypatch):
    formula = generate("uniform-cnf", n=20, m=91, seed=1)
    expected = finish(forecast_layers(formula, Clock(), seed=5))
    monkeypatch.setattr(Clock, "slices", lambda self, first=0: itertools.repeat(1000))
    assert finish(forecast_layers(formula, Clock(), seed=5)) == expected


class CountingClock(Clock):
    """Time runs out after so many slices, on any machine."""

    def __init__(self, slices, work):
        super().__init__()
        self.left, self.work = slices, work

    @property
    def expired(self):
        return self.left == 0

    def slices(self, first=0):
        while self.left:
            self.left -= 1
            yield self.work


def test_an_unfinished_run_keeps_its_layers_and_brackets_the_count(monkeypatch):
    monkeypatch.setattr("core.layers.forecast._SMALL_PASS", 1)
    formula = generate("uniform-cnf", n=24, m=70, k=6, seed=2)
    whole = sat_layers(formula)
    lengths, widths = set(), []
    for slices in range(0, 60, 2):
        result = finish(count.count_layers(formula, CountingClock(slices, 20_000)))
        if not result.complete:
            lengths.add(finished := len(result.layer_sizes))
            widths.append(result.models_upper - result.models_lower)
            assert result.timed_out and result.models is None
            assert result.layer_sizes == whole.layer_sizes[:finished]
            assert 0 <= result.models_lower <= whole.models <= result.models_upper <= 2**24
    assert len(lengths) >= 4
    assert widths == sorted(widths, reverse=True) and widths[-1] < widths[0] / 100


def test_a_bracket_that_begins_at_zero_decides_nothing(monkeypatch):
    monkeypatch.setattr(count, "plan_passes", lambda *_: [])
    formula = Formula.from_rows("cnf", [[1], [-1], [2], [3]])
    so_far = [progress.partial for progress in PROBLEM.start(formula) if progress.partial]
    assert (so_far[0].models_lower, so_far[0].models_upper) == (0, 8)
    assert so_far[0].satisfiable is None and not any(each.satisfiable for each in so_far)


@pytest.mark.parametrize("m", [2, 3, 4])
def test_a_last_layer_of_one_set_is_not_missed_when_layers_come_one_by_one(m, monkeypatch):
    monkeypatch.setattr(count, "plan_passes", lambda *_: [])
    result = sat_layers([[variable] for variable in range(1, m + 1)])
    assert result.layer_sizes[-2:] == (m, 1) and result.models == 1


def test_a_model_is_found_where_the_likeliest_choice_rules_out_exactly_everything():
    """Making 1 true leaves (2)(¬2), whose first layer adds up to all assignments and no more."""
    result = sat_layers([[1, 3], [1, 4], [1, 5], [-1, 2], [-1, -2]])
    assert result.verified and result.assignment[0] == -1


def test_a_forecast_that_is_far_too_low_does_not_keep_layers_from_finishing(monkeypatch):
    def too_low(*_):
        yield from ()
        return Forecast((70.0,))

    monkeypatch.setattr(count, "probe_layers", too_low)
    formula = Formula.from_rows("cnf", [[variable] for variable in range(1, 71)])
    result = finish(count.count_layers(formula, CountingClock(30, 2_000_000)))
    assert result.layer_sizes[:4] == tuple(math.comb(70, k) for k in range(1, 5))


def test_memory_stays_far_below_a_matrix_of_all_clause_pairs():
    formula = generate("uniform-cnf", n=20_000, m=100_000, seed=1)
    sat_layers([[1]])
    tracemalloc.start()
    result = finish(count.count_layers(formula, CountingClock(40, 1_000_000)))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert result.layer_sizes == (100_000,) and result.details.forecast.cut_off
    assert peak < 100_000**2 / 8 / 20


def test_progress_carries_the_forecast_before_the_layers_are_finished():
    run = PROBLEM.start(generate("uniform-cnf", n=20, m=91, seed=1))
    first = next(progress.partial for progress in run if progress.partial)
    run.close()
    assert not first.complete and len(first.details.forecast.sizes) > len(first.layer_sizes) > 0


def test_the_forecast_is_unbiased():
    formula, clock = generate("uniform-cnf", n=12, m=30, seed=4), Clock()
    runs = [finish(timed(forecast_layers(formula, clock, seed), clock)) for seed in range(20)]
    mean = np.mean([forecast.sizes[:8] for forecast in runs], axis=0)
    assert mean == pytest.approx(sat_layers(formula).layer_sizes[:8], rel=0.03)


def test_a_layer_total_with_many_different_terms():
    tally = np.arange(500) % 7
    assert layer_total(600, tally) == sum(int(c) << (600 - size) for size, c in enumerate(tally))


@given(small_formulas())
def test_the_recorded_sets_are_the_layers_in_order(formula):
    kept = [tuple(tried) for tried in tried_sets(formula) if tried.literal_count is not None]
    assert kept == [pair for layer in brute_layers(formula) for pair in layer.items()]


def test_bad_input_is_refused():
    with pytest.raises(InputError, match="DNF"):
        sat_layers(Formula.from_rows("dnf", [[1]]))
    with pytest.raises(InputError, match="workers"):
        sat_layers([[1]], workers=0)
