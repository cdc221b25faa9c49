"""The parts of `auto` against brute force, and what it promises about time and repeating."""

import threading

import numpy as np
import psutil
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from core import generate, max_sat
from core.engines.child import ChildGroup
from core.engines.rc2 import cores_of
from core.maxsat import PROBLEM, improving
from core.maxsat.clauses import prepare
from core.maxsat.propagation import propagate, reduce
from core.maxsat.search import Search
from core.maxsat.walk import BEST, STYLES, search
from tests.core.maxsat.test_maxsat import assignments, partial_formulas, weighted

# Neither engine proves its optimum in minutes.
DENSE = generate("uniform-cnf", n=150, m=1_500, seed=1)


def solutions(clauses):
    """(cost, values) for each, by brute force."""
    everything = (np.array(each, int) > 0 for each in assignments(clauses.n))
    weighed = ((clauses.satisfied_units(values), values) for values in everything)
    return [(clauses.attainable - units, values) for units, values in weighed if units is not None]


def test_propagation_serves_hard_units_before_soft_ones():
    clauses = prepare(weighted((9, [-3]), (None, [-2, 3]), (None, [1]), (None, [-1, 2]), (9, [-2])))
    assert all(propagate(clauses, None, seed, 0).values.all() for seed in range(5))


@given(partial_formulas, st.integers(0, 31))
def test_reducing_from_any_solution_keeps_the_optimum(formula, pick):
    clauses = prepare(formula)
    assume(clauses.m and (known := solutions(clauses)))
    cost, start = known[pick % len(known)]
    reduced = reduce(clauses, start, cost)
    task, costs = reduced.task, []
    for row in assignments(len(reduced.kept)) if task else [start[reduced.kept]]:
        values = np.array(row, int) > 0
        if (rest := task.cost(values) if task else 0) is not None:
            costs.append(reduced.lost + rest)
            assert clauses.satisfied_units(reduced.whole(values)) == clauses.attainable - costs[-1]
    assert min(costs) == min(cost for cost, _ in known)


@given(partial_formulas)
def test_the_shown_cores_are_conflicts_that_add_up_to_the_optimum(formula):
    clauses = prepare(formula)
    assume(clauses.m and (known := solutions(clauses)))
    cores, rows = list(cores_of(clauses.task())), list(clauses.signed_rows())
    assert sum(core.weight for core in cores) == min(cost for cost, _ in known)
    for core in (each for each in cores if not each.allowances):
        for _, values in known:
            truths = (any(values[abs(x) - 1] == (x > 0) for x in rows[j]) for j in core.clauses)
            assert not all(truths)


@pytest.mark.parametrize("style", STYLES)
def test_a_walks_scores_and_best_solution_survive_a_recount(style):
    clauses = prepare(generate("partial-cnf", n=25, m=120, hard=50, seed=2))
    _, rules, walk = Search(clauses, 0).outset(style)
    search(walk, rules, 500_000, 0.0)
    rows, penalties = list(clauses.signed_rows()), walk.clauses["penalty"]

    def penalty(values):
        false = [not any(values[abs(x) - 1] == (x > 0) for x in row) for row in rows]
        return penalties[false].sum()

    flipped = (walk.values ^ row for row in np.eye(clauses.n, dtype=bool))
    assert walk.scores.tolist() == [penalty(walk.values) - penalty(each) for each in flipped]
    assert clauses.satisfied_units(walk.best) == clauses.attainable - walk.costs[BEST]


def test_auto_repeats_for_a_seed_and_leaves_no_thread(monkeypatch):
    monkeypatch.setattr(improving, "budget", lambda _: 3_000_000)
    before = set(threading.enumerate())
    one, again, other = (max_sat(DENSE, seed=seed) for seed in (1, 1, 2))
    assert not (one.optimal or one.timed_out)
    assert (one.assignment, one.upper_bound) == (again.assignment, again.upper_bound)
    assert one.details.flips == again.details.flips != other.details.flips
    for thread in set(threading.enumerate()) - before:
        thread.join(10)
        assert not thread.is_alive()


def test_the_whole_time_limit_is_used_on_request_unless_there_is_a_proof(monkeypatch):
    monkeypatch.setattr(improving, "budget", lambda _: 1)
    result = max_sat(DENSE, keep_searching=True, time_limit=0.3)
    assert result.timed_out and result.verified and result.seconds >= 0.3
    proved = max_sat(generate("weighted-cnf", n=12, m=60), keep_searching=True, time_limit=600)
    assert proved.optimal and not proved.timed_out


def test_the_history_closes_in_from_both_sides():
    result = max_sat(generate("weighted-cnf", n=30, m=150, seed=3))
    seconds, costs, bounds, _ = map(list, zip(*result.details.history, strict=True))
    costs = [cost for cost in costs if cost is not None]
    assert seconds == sorted(seconds) and bounds == sorted(bounds)
    assert costs == sorted(costs, reverse=True) and costs[-1] == bounds[-1] == result.cost


def test_halting_exact_ends_its_children_and_keeps_what_it_knew(monkeypatch):
    monkeypatch.setattr(improving, "budget", lambda _: 3_000_000)
    start, before = max_sat(DENSE), set(psutil.Process().children())
    run, children = PROBLEM.start(DENSE, "exact"), ChildGroup()
    with children.collect_children():
        known = next(step.partial for step in run if step.status == "Proving the optimum")
    assert set(psutil.Process().children()) > before
    children.halt()
    assert set(psutil.Process().children()) <= before
    run.close()
    assert known.cost <= start.cost and known.upper_bound <= start.upper_bound
