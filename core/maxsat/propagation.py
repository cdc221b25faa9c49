"""Unit propagation: a clause with one open literal left, and no true one, wants that literal."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.jit import helper, kernel
from core.maxsat.clauses import Clauses, Occurrences
from core.rng import next_below, stream

SOFT, HARD = 0, 1
FREE = -1
# Of the soft unit clauses, the heaviest among so many random ones goes first.
_SAMPLE = 15
# Drawing more variables than this that are in no clause would hold the run up.
_MOST_UNUSED = 100_000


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
    undrawn = np.flatnonzero(np.diff(clauses.occurrences.starts[::2]))
    if n - len(undrawn) <= _MOST_UNUSED:
        undrawn = np.arange(n)
    start = Start(values, np.empty(len(undrawn), np.int32), np.empty(len(undrawn), np.int32))
    _set_all(state, clauses.occurrences, start, undrawn, preferred is None, seed, index)
    return start


@kernel
def _set_all(
    state: _State,
    occurrences: Occurrences,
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
        _make_true(state, occurrences, code)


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
def _make_true(state: _State, occurrences: Occurrences, code: int) -> None:
    state.is_set[code >> 1] = True
    for at in range(occurrences.starts[code], occurrences.starts[code + 1]):
        state.open_counts[occurrences.clauses[at]] = 0
    for at in range(occurrences.starts[code ^ 1], occurrences.starts[(code ^ 1) + 1]):
        state.open_counts[occurrences.clauses[at]] -= 1
        _note_if_unit(state, occurrences.clauses[at])


@helper
def _note_if_unit(state: _State, clause: int) -> None:
    if state.open_counts[clause] == 1:
        kind = HARD if state.hard[clause] else SOFT
        state.units[kind, state.unit_counts[kind]] = clause
        state.unit_counts[kind] += 1
