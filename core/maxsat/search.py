"""Weighted local search: a Metropolis walk that flips only variables of false clauses.

A step picks a false clause, a hard one if there is any, and one of its variables. It flips the
variable if that loses no weight, or else with probability e^(−loss/temperature). The temperature
falls from stage to stage. The walk remembers its best assignment that keeps the hard clauses.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.jit import helper, kernel
from core.maxsat.clauses import Clauses, Occurrences, by_literal
from core.rng import next_below, next_uniform, stream

_SOFT, _HARD = 0, 1
# The walk's streams come after any that roundings use.
_FIRST_STREAM = 2**40
_STAGES = 64
_MOST_STAGE_WORK = 250_000
# The temperature falls from this multiple of the mean weight to that of a light one.
_HOT, _COLD = 1.0, 0.3
# The least chance of a flip that mends a hard clause, so that the walk cannot freeze there.
_MENDING_CHANCE = 0.1


class _Walk(NamedTuple):
    codes: NDArray[np.int32]
    starts: NDArray[np.int64]
    penalties: NDArray[np.float64]
    kinds: NDArray[np.uint8]
    values: NDArray[np.bool_]
    true_counts: NDArray[np.int32]
    # For soft and for hard clauses: the false ones, how many they are, and each one's place.
    false_lists: NDArray[np.int32]
    false_counts: NDArray[np.int64]
    places: NDArray[np.int32]


class _Record(NamedTuple):
    """`costs` is (present, best). Only the first `moved_count[0]` of `moved` differ from best."""

    best: NDArray[np.bool_]
    costs: NDArray[np.float64]
    moved: NDArray[np.int32]
    moved_count: NDArray[np.int64]
    has_moved: NDArray[np.bool_]


class Search:
    """Starts from values that keep the hard clauses. Its length is set by the formula's size."""

    def __init__(self, clauses: Clauses, values: NDArray[np.bool_], seed: int) -> None:
        literals = len(clauses.codes)
        # Work is counted in literal occurrences looked at.
        work = min(3_000 * literals, 15_000_000 + 8 * literals)
        stages = max(_STAGES, work // _MOST_STAGE_WORK)
        soft = clauses.weights[clauses.weights > 0]
        typical, light = float(soft.mean()), float(np.quantile(soft, 0.1))
        self.temperatures = np.geomspace(_HOT * typical, _COLD * light, stages)
        self.flips = 0
        self._stage_work = work // stages
        self._seed = seed
        self._occurrences = clauses.occurrences
        self._walk = _first_walk(clauses, values, float(soft.max()))
        cost = clauses.weights[self._walk.true_counts == 0].sum()
        self._record = _Record(
            values.copy(),
            np.array([cost, cost]),
            np.empty(clauses.n, np.int32),
            np.zeros(1, np.int64),
            np.zeros(clauses.n, np.bool_),
        )

    @property
    def best(self) -> NDArray[np.bool_]:
        return self._record.best.copy()

    @property
    def best_cost(self) -> float:
        """The float weight of the clauses that `best` leaves false."""
        return float(self._record.costs[1])

    def run_stage(self, index: int) -> None:
        self.flips += _walk_on(
            self._walk,
            self._occurrences,
            self._record,
            self.temperatures[index],
            self._stage_work,
            self._seed,
            _FIRST_STREAM + index,
        )


def _first_walk(clauses: Clauses, values: NDArray[np.bool_], hard_penalty: float) -> _Walk:
    true_counts = clauses.over_literals(np.add, by_literal(values).astype(np.int32))
    false = np.flatnonzero(true_counts == 0)
    false_lists, places = np.empty((2, clauses.m), np.int32), np.empty(clauses.m, np.int32)
    false_lists[_SOFT, : len(false)] = false
    places[false] = np.arange(len(false))
    return _Walk(
        clauses.codes,
        clauses.starts,
        np.where(clauses.hard, hard_penalty, clauses.weights),
        clauses.hard.astype(np.uint8),
        values.copy(),
        true_counts.astype(np.int32),
        false_lists,
        np.array([len(false), 0], np.int64),
        places,
    )


@kernel
def _walk_on(
    walk: _Walk,
    occurrences: Occurrences,
    record: _Record,
    temperature: float,
    work: int,
    seed: int,
    index: int,
) -> int:
    state = stream(seed, index)
    flips = 0
    while work > 0:
        kind = _HARD if walk.false_counts[_HARD] else _SOFT
        if walk.false_counts[kind] == 0:
            break
        state, place = next_below(state, walk.false_counts[kind])
        clause = walk.false_lists[kind, place]
        state, offset = next_below(state, walk.starts[clause + 1] - walk.starts[clause])
        code = walk.codes[walk.starts[clause] + offset]
        work -= occurrences.starts[(code | 1) + 1] - occurrences.starts[code & ~1]
        loss = _loss(walk, occurrences, code)
        if loss > 0:
            state, draw = next_uniform(state)
            if draw >= max(math.exp(-loss / temperature), kind * _MENDING_CHANCE):
                continue
        _make_true(walk, occurrences, code)
        flips += 1
        _remember(walk, record, code >> 1, loss)
    return flips


@helper
def _loss(walk: _Walk, occurrences: Occurrences, code: int) -> float:
    """The penalties of the clauses that making this literal true breaks, less those it mends."""
    loss = 0.0
    for at in range(occurrences.starts[code ^ 1], occurrences.starts[(code ^ 1) + 1]):
        clause = occurrences.clauses[at]
        loss += walk.penalties[clause] * (walk.true_counts[clause] == 1)
    for at in range(occurrences.starts[code], occurrences.starts[code + 1]):
        clause = occurrences.clauses[at]
        loss -= walk.penalties[clause] * (walk.true_counts[clause] == 0)
    return loss


@helper
def _make_true(walk: _Walk, occurrences: Occurrences, code: int) -> None:
    walk.values[code >> 1] = code & 1 == 0
    for at in range(occurrences.starts[code], occurrences.starts[code + 1]):
        clause = occurrences.clauses[at]
        walk.true_counts[clause] += 1
        if walk.true_counts[clause] == 1:
            kind = walk.kinds[clause]
            walk.false_counts[kind] -= 1
            last = walk.false_lists[kind, walk.false_counts[kind]]
            walk.false_lists[kind, walk.places[clause]] = last
            walk.places[last] = walk.places[clause]
    for at in range(occurrences.starts[code ^ 1], occurrences.starts[(code ^ 1) + 1]):
        clause = occurrences.clauses[at]
        walk.true_counts[clause] -= 1
        if walk.true_counts[clause] == 0:
            kind = walk.kinds[clause]
            walk.false_lists[kind, walk.false_counts[kind]] = clause
            walk.places[clause] = walk.false_counts[kind]
            walk.false_counts[kind] += 1


@helper
def _remember(walk: _Walk, record: _Record, variable: int, loss: float) -> None:
    """A new best copies only the variables that moved since the last, not all n."""
    record.costs[0] += loss
    if not record.has_moved[variable]:
        record.has_moved[variable] = True
        record.moved[record.moved_count[0]] = variable
        record.moved_count[0] += 1
    if walk.false_counts[_HARD] == 0 and record.costs[0] < record.costs[1]:
        record.costs[1] = record.costs[0]
        for place in range(record.moved_count[0]):
            moved = record.moved[place]
            record.best[moved], record.has_moved[moved] = walk.values[moved], False
        record.moved_count[0] = 0
