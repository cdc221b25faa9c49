"""Long work yields, is left behind or is cut short, so that a time limit can hold."""

import math
import threading
from fractions import Fraction

import numpy as np
import pytest

import core
from benchmarks.limits import at_most
from core.counting import dnf, frontier, universes
from core.counting.terms import terms_of
from core.engines import optimum, rc2, sat
from core.engines.task import Claim, Task
from core.engines.turns import in_thread
from core.exact import Amounts
from core.formula import Formula
from core.layers import bitsets
from core.maxsat import propagation
from core.maxsat.clauses import prepare
from core.run import Clock, TimeIsUp, finish

EITHER = Task(1, np.array([1, -1]), np.array([0, 1, 2]), np.array([1, 1]))


@pytest.fixture
def gate():
    """Whatever waits for it is stuck until the test opens it, or ends."""
    event = threading.Event()
    yield event
    event.set()


def two_terms(n):
    chances = tuple((v, Fraction(v, v + 2)) for v in range(1, 2 * n + 1))
    rows = [range(1, n + 1), range(n + 1, 2 * n + 1)]
    return Formula.from_rows("dnf", rows, probabilities=chances)


def test_a_stuck_rc2_does_not_hold_up_its_run(monkeypatch, gate):
    monkeypatch.setattr(rc2, "minimise", lambda *_: gate.wait())
    proof, clock = optimum.Proof.starting_from(EITHER, np.zeros(1, bool), []), Clock()
    with optimum.Cores(proof) as cores:
        steps = cores.advance(100, clock, "")
        next(steps)
        clock.expire()
        assert list(steps) == []


def test_a_slow_turn_of_rc2_is_heard_only_when_it_is_over(monkeypatch, gate):
    def slow(task, start, report, spend):
        report(Claim(1))
        gate.wait()

    monkeypatch.setattr(rc2, "minimise", slow)
    proof = optimum.Proof.starting_from(EITHER, np.zeros(1, bool), [])
    with optimum.Cores(proof) as cores:
        steps = cores.advance(100, Clock(), "")
        next(steps)
        assert proof.bound == 0
        gate.set()
        list(steps)
    assert proof.bound == 1


def test_the_quick_try_keeps_pysat_off_the_main_thread(monkeypatch):
    threads = []
    monkeypatch.setattr(rc2, "minimise", lambda *_: threads.append(threading.current_thread()))
    optimum.try_quickly(optimum.Proof.starting_from(EITHER, np.zeros(1, bool), []))
    assert len(threads) == 1 and threads[0] is not threading.main_thread()


def test_grouping_exclusions_is_charged_as_work():
    task, asked = prepare(at_most(1, 800, heaviest=1)).task(), []
    claims = []
    rc2.minimise(task, np.zeros(task.n, bool), claims.append, asked.append)
    assert len(asked) == 1 and asked[0] >= rc2.PIECE and claims == []


@pytest.mark.parametrize(("most", "groups"), [(0, False), (10_000, True)])
def test_rc2_finds_the_optimum_with_or_without_grouping(monkeypatch, most, groups):
    monkeypatch.setattr(rc2, "_MOST_IMPLIED_EXCLUSIONS", most)
    grouped, process = [], rc2._Search.process_am1
    monkeypatch.setattr(rc2._Search, "process_am1", lambda *a: grouped.append(process(*a)))
    task, claims = prepare(at_most(1, 20, heaviest=1)).task(), []
    rc2.minimise(task, np.zeros(task.n, bool), claims.append)
    assert bool(grouped) == groups
    assert claims[-1].bound == task.cost(claims[-1].values) == 19


def test_rc2_can_be_stopped_while_it_loads(monkeypatch):
    monkeypatch.setattr(rc2, "_CLAUSES_A_PAUSE", 10)
    task, asked = prepare(at_most(1, 20)).task(), []
    rc2.minimise(task, np.zeros(task.n, bool), pytest.fail, asked.append)
    assert asked == [0]


def test_a_sat_solver_that_ignores_its_budget_does_not_hold_up_its_run(monkeypatch, gate):
    monkeypatch.setattr(sat.Glucose42, "solve_limited", lambda *_, **__: gate.wait() and None)
    clock = Clock()
    run = sat.decide(2, [[1, 2]], clock)
    next(run)
    clock.expire()
    assert finish(run).satisfiable is None


def test_the_sat_solver_is_given_only_the_variables_in_use_if_there_are_very_many(monkeypatch):
    given, add = [], sat.Glucose42.add_clause

    def noting(solver, clause, **options):
        given.append(clause)
        return add(solver, clause, **options)

    monkeypatch.setattr(sat.Glucose42, "add_clause", noting)
    rows = [[900_000], [-900_000, -7], [7, 800_000]]
    verdict = finish(sat.decide(10**6, rows, Clock(), phases=[5, 7]))
    assert given == [[1], [-1, -2], [2, 3]]
    assert (np.flatnonzero(verdict.assignment) + 1).tolist() == [5, 800_000, 900_000]


def test_a_call_in_a_thread_is_left_behind_when_time_is_up(gate):
    assert finish(in_thread(Clock(), "", lambda: 7)) == 7
    assert finish(in_thread(Clock(0), "", gate.wait)) is None


def test_layers_that_are_not_indexed_in_time_leave_the_widest_bracket(monkeypatch, gate):
    monkeypatch.setattr(bitsets, "_QUICK_LITERALS", 0)
    assert core.sat_layers([[1, 2], [-1, 2], [-2, 3]]).models == 2
    monkeypatch.setattr(bitsets, "index_clauses", lambda *_: gate.wait())
    result = core.sat_layers([[1, 2], [-1, 2]], time_limit=0.01)
    assert result.timed_out and (result.models_lower, result.models_upper) == (0, 4)


@pytest.mark.parametrize("method", ["auto", "klm", "bound"])
def test_many_probabilities_are_weighed_in_steps(monkeypatch, method):
    formula = two_terms(5)
    at_once = core.count_models(formula, method).probability
    monkeypatch.setattr(universes, "_CHANCES_A_STEP", 3)
    assert core.count_models(formula, method).probability == at_once
    run = dnf.PROBLEM.start(formula, method)
    next(run)
    with pytest.raises(StopIteration) as end:
        run.throw(TimeIsUp)
    assert end.value.value.timed_out and end.value.value.probability is None


def test_a_long_exact_probability_is_reduced_in_steps():
    formula = two_terms(150)
    chances = [chance for _, chance in formula.probabilities]
    truth = 1 - (1 - math.prod(chances[:150])) * (1 - math.prod(chances[150:]))
    run = frontier.probability_by_frontier(terms_of(formula), Clock(), math.inf)
    assert "Reducing the fraction" in {step.status for step in run}
    assert core.count_models(formula, "exact").probability == truth


def test_an_exact_probability_with_a_variable_in_many_terms():
    rows = [[1, v] for v in range(2, 102)]
    formula = Formula.from_rows("dnf", rows, probabilities=((1, Fraction(1, 3)),))
    assert core.count_models(formula, "exact").probability == (1 - Fraction(1, 2**100)) / 3


def test_propagation_passes_over_a_great_many_unused_variables():
    formula = Formula.from_rows("cnf", [[1], [-1, 150_000]], n=200_000)
    start = propagation.propagate(prepare(formula), None, 0, 0)
    assert len(start.order) == 2 and np.flatnonzero(start.values).tolist() == [0, 149_999]


@pytest.mark.parametrize("heaviest", [9, 2**32, 2**57, 2**64, 10**300])
def test_roundings_add_up_weights_of_any_size_exactly(heaviest):
    weights = [heaviest - j for j in range(8)]
    # Each rounding loses one clause of each pair.
    rows = [[sign * v] for v in range(1, 5) for sign in (1, -1)]
    formula = Formula.from_rows("wcnf", rows, weights=Amounts.of(weights))
    result = core.max_sat(formula, "coin", roundings=200, lp_gap=0.5)
    least = sum(weights[1::2])
    assert set(result.details.roundings.units.tolist()) == set(range(least, least + 5))
    assert result.verified and result.satisfied_weight == least + 4
