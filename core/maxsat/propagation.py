"""Unit propagation, which starts each walk and reduces the formula for the engines.

A clause with one open literal left, and no true one, is a *unit clause*: it wants that literal.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.clauses import ClauseIndex, literals_of, without_unused_variables
from core.engines.task import Task, Values
from core.jit import helper, kernel
from core.maxsat.clauses import Clauses
from core.rng import next_below, stream

SOFT, HARD = 0, 1
FREE = -1
# Of the soft unit clauses, the heaviest among so many random ones goes first.
_SAMPLE = 15
# Drawing more variables than this that are in no clause would hold the run up.
_MOST_UNUSED = 100_000
# Each pass over the one-signed variables takes linear time, and can leave more of them.
_PASSES = 4


class Start(NamedTuple):
    """The i-th literal code to be set was `order[i]`, for clause `reasons[i]`, or FREE."""

    values: NDArray[np.bool_]
    order: NDArray[np.int32]
    reasons: NDArray[np.int32]


class _State(NamedTuple):
    codes: NDArray[np.int32]
    starts: NDArray[np.int64]
    hard: NDArray[np.bool_]
    weights: NDArray[np.float64]
    is_set: NDArray[np.bool_]
    # For each clause, its open literals; 0 once it is true.
    open_counts: NDArray[np.int64]
    # For soft and for hard clauses: those that have been unit clauses, and how many they are.
    units: NDArray[np.int32]
    unit_counts: NDArray[np.int64]


def propagate(
    clauses: Clauses, preferred: NDArray[np.bool_] | None, seed: int, index: int
) -> Start:
    """Set every variable: for a hard unit clause if there is one, else for a soft one, else a
    random variable to its preferred value, or a random one. Nothing is taken back, so hard
    clauses may break. If very many variables are in no clause, those are left as preferred.

    >>> from core.formula import Formula
    >>> from core.maxsat.clauses import prepare
    >>> chain = prepare(Formula.from_rows("cnf", [[-2, 3], [1], [-1, 2]]))
    >>> start = propagate(chain, np.zeros(3, bool), 0, 0)
    >>> start.values.tolist(), start.reasons.tolist()
    ([True, True, True], [1, 2, 0])
    """
    n = clauses.n
    state = _State(
        clauses.codes,
        clauses.starts,
        clauses.hard,
        clauses.weights,
        np.zeros(n, np.bool_),
        clauses.widths.copy(),
        np.empty((2, clauses.m), np.int32),
        np.zeros(2, np.int64),
    )
    values = np.zeros(n, np.bool_) if preferred is None else preferred.copy()
    undrawn = np.flatnonzero(np.diff(clauses.index.occurrence_starts[::2]))
    if n - len(undrawn) <= _MOST_UNUSED:
        undrawn = np.arange(n)
    start = Start(values, np.empty(len(undrawn), np.int32), np.empty(len(undrawn), np.int32))
    _set_all(state, clauses.index, start, undrawn, preferred is None, seed, index)
    return start


@kernel
def _set_all(
    state: _State,
    clauses: ClauseIndex,
    start: Start,
    undrawn: NDArray[np.int64],
    tosses: bool,
    seed: int,
    index: int,
) -> None:
    random, left, done = stream(seed, index), len(undrawn), 0
    for clause in range(len(state.hard)):
        _note_if_unit(state, clause)
    while done < len(undrawn):
        if state.unit_counts[HARD] or state.unit_counts[SOFT]:
            random, reason = _take_unit(state, random)
            if state.open_counts[reason] != 1:
                continue
            at = state.starts[reason]
            while state.is_set[state.codes[at] >> 1]:
                at += 1
            code = state.codes[at]
        else:
            random, place = next_below(random, left)
            left -= 1
            variable, undrawn[place] = undrawn[place], undrawn[left]
            if state.is_set[variable]:
                continue
            random, toss = next_below(random, 2)
            reason, code = FREE, 2 * variable + (toss if tosses else 1 - start.values[variable])
        start.values[code >> 1], start.order[done], start.reasons[done] = ~code & 1, code, reason
        done += 1
        _make_true(state, clauses, code)


@helper
def _take_unit(state: _State, random: np.uint64) -> tuple[np.uint64, int]:
    kind = HARD if state.unit_counts[HARD] else SOFT
    units, count = state.units[kind], state.unit_counts[kind]
    random, chosen = next_below(random, count)
    for _ in range(_SAMPLE if kind == SOFT else 0):
        random, place = next_below(random, count)
        if state.weights[units[place]] > state.weights[units[chosen]]:
            chosen = place
    clause, units[chosen] = units[chosen], units[count - 1]
    state.unit_counts[kind] -= 1
    return random, clause


@helper
def _make_true(state: _State, clauses: ClauseIndex, code: int) -> None:
    state.is_set[code >> 1] = True
    for at in range(clauses.occurrence_starts[code], clauses.occurrence_starts[code + 1]):
        state.open_counts[clauses.occurrences[at]] = 0
    for at in range(clauses.occurrence_starts[code ^ 1], clauses.occurrence_starts[(code ^ 1) + 1]):
        state.open_counts[clauses.occurrences[at]] -= 1
        _note_if_unit(state, clauses.occurrences[at])


@helper
def _note_if_unit(state: _State, clause: int) -> None:
    if state.open_counts[clause] == 1:
        kind = HARD if state.hard[clause] else SOFT
        state.units[kind, state.unit_counts[kind]] = clause
        state.unit_counts[kind] += 1


@dataclass(frozen=True, eq=False)
class Reduced:
    """The task is on the variables `kept`. The rest are as in `fixed`, which loses `lost` units.

    The task is None if nothing else can be lost.
    """

    task: Task | None
    kept: NDArray[np.int64]
    fixed: Values
    lost: int

    def whole(self, values: Values) -> Values:
        whole = self.fixed.copy()
        whole[self.kept] = values
        return whole


def reduce(clauses: Clauses, solution: Values, cost: int) -> Reduced:
    """Fix the values that some optimum shares, and return what is left for the engines.

    - A soft clause that outweighs the `cost` of the known solution is true in every optimum.
    - A hard unit clause fixes its variable, which may make further units.
    - A variable that occurs with one sign only can take that sign at no loss.

    The solution's values on the kept variables solve the task, and so do any better one's.
    """
    hard = clauses.hard | (clauses.units > cost).astype(np.bool_)
    _, order, reasons = propagate(replace(clauses, hard=hard), solution, 0, 0)
    is_true = np.zeros(2 * clauses.n, np.bool_)
    is_true[order[np.logical_and.accumulate((reasons != FREE) & hard[reasons])]] = True
    opposite = np.arange(2 * clauses.n) ^ 1
    for done in range(_PASSES + 1):
        is_open = ~clauses.over_literals(np.logical_or, is_true)
        is_left = np.repeat(is_open, clauses.widths) & ~is_true[clauses.codes ^ 1]
        occurs = np.bincount(clauses.codes[is_left], minlength=2 * clauses.n) > 0
        is_pure = occurs & ~occurs[opposite]
        if done == _PASSES or not is_pure.any():
            break
        is_true |= is_pure
    fixed = (solution | is_true[::2]) & ~is_true[1::2]
    widths = np.add.reduceat(is_left.astype(np.int64), clauses.starts[:-1])
    lost = int(clauses.units[is_open & (widths == 0)].sum())
    codes, kept = without_unused_variables(clauses.codes[is_left], clauses.n)
    weights = np.where(hard, 0, clauses.units)[widths > 0]
    starts = np.concatenate(([0], np.cumsum(widths[widths > 0])))
    task = Task(len(kept), literals_of(codes), starts, weights) if weights.any() else None
    return Reduced(task, kept, fixed, lost)
