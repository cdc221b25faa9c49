"""Estimating the layers' sizes by Knuth's random probes, and planning the passes from them.

A probe grows a set by uniformly random compatible clauses. With c₁, c₂, … choices on the way,
c₁⋯c_k / k! is an unbiased estimate of |N_k|: each set can be reached in k! orders.

Each pass starts afresh, so raising the cap by one would repeat nearly all the work for each of the
thin last layers. A pass therefore takes on further layers while that at most doubles its cost.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.bits import lowest_bit, popcount, without_lowest_bit
from core.jit import helper, kernel
from core.layers.bitsets import (
    Candidates,
    ClashCache,
    Clauses,
    all_candidates,
    count_candidates,
    keep_compatible,
    load_clashes,
)
from core.layers.search import EXTENSION_COST, most_literals
from core.rng import next_below, stream
from core.run import Clock, Progress, Run

PROBES = 2000
# Huge formulas get fewer probes: as many as this much work pays for.
_WORK = 30_000_000
# A probe stops at this estimate, which keeps floats finite. One that picks k clauses passes
# C(k, k/2) on the way, so none gets deeper than _DEEPEST.
_CEILING = 1e250
_DEEPEST = 1024
# A set of this many clauses has more subsets than any run can meet.
DEEPEST = 64
# A few milliseconds: below this, finishing layers one by one shows nothing.
_SMALL_PASS = 2_000_000
_MOST_TALLY_CELLS = 2**22


@dataclass(frozen=True)
class Forecast:
    """Estimates of |N_1|, |N_2|, …. If they are `cut_off`, they go on past 10²⁵⁰."""

    sizes: tuple[float, ...] = ()
    cut_off: bool = False

    @property
    def sets(self) -> float:
        return sum(self.sizes)


class _Probing(NamedTuple):
    """The probes' state. `counters` has their number, work, and least depth at the ceiling."""

    seed: int
    candidates: Candidates
    sums: NDArray[np.float64]
    counters: NDArray[np.int64]


_MADE, _SPENT, _CUT = range(3)


def probe_layers(clauses: Clauses, cache: ClashCache, clock: Clock, seed: int) -> Run[Forecast]:
    counters = np.array([0, 0, _DEEPEST], dtype=np.int64)
    probing = _Probing(seed, all_candidates(clauses.m, 2), np.zeros(_DEEPEST), counters)
    for work in clock.slices(first=1_000_000):
        if _probe(clauses, cache, probing, work):
            break
        yield Progress(status="Forecasting the layers")
    made, _, cut = counters.tolist()
    sums = probing.sums[:cut]
    return Forecast(tuple((sums[sums > 0] / max(made, 1)).tolist()), cut < _DEEPEST)


@helper
def _candidate_at(candidates: Candidates, depth: int, rank: int) -> int:
    entry = 0
    while rank >= popcount(candidates.masks[depth, entry]):
        rank -= popcount(candidates.masks[depth, entry])
        entry += 1
    mask = candidates.masks[depth, entry]
    for _ in range(rank):
        mask = without_lowest_bit(mask)
    return 64 * candidates.words[depth, entry] + lowest_bit(mask)


@kernel
def _probe(clauses: Clauses, cache: ClashCache, probing: _Probing, work: int) -> bool:
    """Make whole probes for about so much work. True once there are enough."""
    candidates, counters = probing.candidates, probing.counters
    pause_at = counters[_SPENT] + work
    while counters[_MADE] < PROBES and counters[_SPENT] < _WORK:
        if counters[_SPENT] >= pause_at:
            return False
        state = stream(probing.seed, counters[_MADE])
        counters[_MADE] += 1
        estimate = 1.0
        for size in range(counters[_CUT]):
            # Depth 0 keeps all clauses for the next probe; depth 1 is narrowed in place.
            depth = np.int64(size > 0)
            choices = count_candidates(candidates, depth)
            if choices == 0:
                break
            estimate *= choices / (size + 1)
            probing.sums[size] += estimate
            if estimate > _CEILING:
                counters[_CUT] = size + 1
                break
            state, rank = next_below(state, choices)
            clause = _candidate_at(candidates, depth, rank)
            slot = clause & (len(cache.owners) - 1)
            if cache.owners[slot] != clause:
                counters[_SPENT] += load_clashes(clauses, cache, clause, slot)
            counters[_SPENT] += 16 + 3 * candidates.lengths[depth]
            keep_compatible(candidates, depth, np.int64(1), cache.rows, slot)
    return True


@dataclass(frozen=True)
class Pass:
    """A planned search to depth `cap`. `cost` is the forecast work, in sets of a last layer."""

    cap: int
    cost: float

    @property
    def patience(self) -> float:
        """Return the work after which the forecast has clearly missed something."""
        return 8 * max(self.cost, _SMALL_PASS)


def pass_costs(sizes: Sequence[float] | NDArray[np.int64]) -> NDArray[np.float64]:
    """Return the work of a pass to each cap from 1 on, given the layer sizes.

    >>> pass_costs([10, 40, 5]).tolist()
    [10.0, 120.0, 405.0]
    """
    floats = np.asarray(sizes, dtype=np.float64)
    return EXTENSION_COST * (np.cumsum(floats) - floats) + floats


def plan_passes(clauses: Clauses, forecast: Forecast) -> list[Pass]:
    # The extra layer stands for all those that no probe reached.
    costs = pass_costs([*forecast.sizes, 0.0]).tolist()
    most_layers = max(1, _MOST_TALLY_CELLS // (most_literals(clauses, DEEPEST) + 1))
    passes: list[Pass] = []
    finished = 0
    while finished < len(costs):
        allowance = max(_SMALL_PASS, 2 * costs[finished])
        cap, furthest = finished + 1, finished + most_layers
        while cap < min(len(costs), furthest) and costs[cap] <= allowance:
            cap += 1
        finished = cap if cap < len(costs) else max(cap, min(DEEPEST, furthest))
        passes.append(Pass(finished, costs[cap - 1]))
    return passes


def finishing_costs(passes: Sequence[Pass], layers: int) -> list[float]:
    """Return the work from the start of the run until each of the first layers is finished."""
    totals: list[float] = []
    total = 0.0
    for step in passes:
        total += step.cost
        totals += [total] * (step.cap - len(totals))
    return totals[:layers]
