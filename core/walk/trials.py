"""Experiments that set Schöning's tries beside the chain that bounds them."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.clauses import ClauseIndex, index_clauses
from core.formula import Formula
from core.generators import generate
from core.jit import kernel
from core.rng import next_below, stream
from core.run import Clock, Progress, Run
from core.walk import rules
from core.walk.flips import Try, begin, invert, new_try, toss, value_of, walk
from core.walk.path import packed

TOSSED = -1
FARTHEST_START = 24
SIZES = tuple(range(6, 23, 2))
FINDS_A_SIZE = 100

_MOST_TRIES = 20_000
_VISITS = 400_000_000
_VISITS_A_SLICE = 20_000_000
_FORMULAS_A_SIZE = 20


@dataclass(frozen=True)
class Arrivals:
    """Tries by their start: `counts[j, t]` of the `tries[j]` from distance j ended at flip t."""

    n: int
    width: int
    tries: NDArray[np.int64]
    counts: NDArray[np.int64]


@dataclass(frozen=True)
class Growth:
    """The walk needed `tries[i]` tries in all for `finds[i]` solutions at `sizes[i]` variables."""

    family: str
    sizes: tuple[int, ...] = ()
    tries: tuple[int, ...] = ()
    finds: tuple[int, ...] = ()

    @property
    def means(self) -> list[float]:
        return [tries / finds for tries, finds in zip(self.tries, self.finds, strict=True)]


class _Trials:
    """Numbered tries on one formula, of which only the length is kept."""

    def __init__(self, formula: Formula, seed: int) -> None:
        self.clauses = index_clauses(formula)
        self.rule = rules.schoening(self.clauses)
        self.visits = 1 + self.rule.length * self.clauses.flip_cost + len(formula.literals)
        self._state, self._seed, self._made = new_try(self.clauses), seed, 0

    def make(self, count: int, solution: NDArray[np.uint64], distance: int) -> NDArray[np.int64]:
        """Make more tries, and return the flips that each needed, or −1 where it failed."""
        flips = np.empty(count, np.int64)
        origin = (solution, distance, self._seed, self._made)
        _make_tries(self.clauses, self.rule, self._state, origin, flips)
        self._made += count
        return flips


def arrivals(
    formula: Formula, solution: NDArray[np.bool_], seed: int, clock: Clock
) -> Run[Arrivals]:
    """Make tries from each distance to a solution, as many as a fixed budget allows."""
    trials, target = _Trials(formula, seed), packed(solution)
    starts = min(formula.n, FARTHEST_START) + 1
    wanted = min(max(_VISITS // (starts * trials.visits), 20), _MOST_TRIES)
    batch = 1 + min(_VISITS_A_SLICE // trials.visits, wanted // 4)
    tries, counts = np.zeros(starts, np.int64), np.zeros((starts, 3 * formula.n + 1), np.int64)

    def so_far() -> Arrivals:
        return Arrivals(formula.n, trials.clauses.width, tries.copy(), counts.copy())

    while tries[-1] < wanted and not clock.expired:
        distance = int(tries.argmin())
        flips = trials.make(min(batch, wanted - tries[distance]), target, distance)
        tries[distance] += len(flips)
        np.add.at(counts[distance], flips[flips >= 0], 1)
        yield Progress(float(tries.mean()) / wanted, f"{tries.sum():,} tries", so_far())
    return so_far()


def growth(
    families: dict[str, dict[str, Any]], seed: int, clock: Clock, sizes: tuple[int, ...] = SIZES
) -> Run[list[Growth]]:
    """Count the tries that a solution takes, at each size of each satisfiable family."""
    curves = [Growth(family) for family in families]
    for done, n in enumerate(sizes):
        for place, curve in enumerate(curves):
            tries = 0
            for repeat in range(_FORMULAS_A_SIZE):
                if clock.expired:
                    return curves
                own_seed = int(stream(seed, n * _FORMULAS_A_SIZE + repeat)) % 2**53
                formula = generate(curve.family, n=n, seed=own_seed, **families[curve.family])
                tries += _tries_until(FINDS_A_SIZE // _FORMULAS_A_SIZE, _Trials(formula, own_seed))
                yield Progress(done / len(sizes), f"n = {n}", list(curves))
            curves[place] = replace(
                curve,
                sizes=(*curve.sizes, n),
                tries=(*curve.tries, tries),
                finds=(*curve.finds, FINDS_A_SIZE),
            )
    return curves


def _tries_until(finds: int, trials: _Trials) -> int:
    solved, no_solution = np.empty(0, np.bool_), np.empty(0, np.uint64)
    while solved.sum() < finds:
        flips = trials.make(16 + len(solved) // 4, no_solution, TOSSED)
        solved = np.append(solved, flips >= 0)
    return int(np.flatnonzero(solved)[finds - 1]) + 1


def wilson_interval(hits: int, tries: int, sigmas: float) -> tuple[float, float]:
    """Return the rates from which so many hits lie within so many standard deviations.

    >>> [round(end, 3) for end in wilson_interval(5, 10, 1.96)]
    [0.237, 0.763]
    """
    middle = hits + sigmas**2 / 2
    spread = sigmas * math.sqrt(hits * (tries - hits) / tries + sigmas**2 / 4)
    return (middle - spread) / (tries + sigmas**2), (middle + spread) / (tries + sigmas**2)


@kernel
def _make_tries(
    clauses: ClauseIndex,
    rule: rules.Rule,
    state: Try,
    origin: tuple[NDArray[np.uint64], int, int, int],
    flips: NDArray[np.int64],
) -> None:
    solution, distance, seed, first = origin
    now = state.counters[0]
    for at in range(len(flips)):
        random = toss(state, stream(seed, first + at))
        if distance != TOSSED:
            for word in range(len(solution)):
                state.values[word] = solution[word]
            moved = 0
            while moved < distance:
                random, variable = next_below(random, clauses.n)
                if value_of(state.values, variable) == value_of(solution, variable):
                    invert(state.values, variable)
                    moved += 1
        begin(clauses, rule, state, random)
        walk(clauses, rule, state, rule.length)
        flips[at] = now.step if now.false == 0 else -1
