"""One walk of the local search: flips that are chosen by clause weighting or by annealing.

Every clause has a *penalty* for being false. A variable's *score* is the penalty that flipping it
would remove, less the penalty that it would add. Clause weighting follows SATLike and NuWLS:

    repeat:
        if some flip lowers the penalty of the false clauses: make the best of a few such flips
        else:
            raise the penalty of each false hard clause, or if there is none, each false soft one
            flip a variable of a false clause, a hard one if there is any

Hard penalties rise without limit, until the walk is pushed back among the solutions. Soft ones have
a ceiling, so that they cannot drown them. Now and then the penalties of true clauses fall again.

Simulated annealing keeps the weights as fixed penalties. It does better on large random formulas
that leave many clauses false.

Indices are unsigned, which spares Numba a test for negative ones at every look-up.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.jit import helper, kernel
from core.maxsat.clauses import Clauses
from core.maxsat.propagation import HARD, SOFT
from core.rng import next_below, next_uniform, stream

# Places in `Walk.counts`, after the numbers of false soft and false hard clauses.
PROMISING, MOVED, FLIPS, WORK = 2, 3, 4, 5
# Places in `Walk.costs`.
NOW, BEST = 0, 1
# The penalty that a soft clause of mean weight counts as.
MEAN = 2**16

_CLAUSE = np.dtype([("penalty", "i8"), ("true_count", "u4"), ("true_xor", "u4")], align=True)
# The random state, and a variable or _NONE.
_Choice = tuple[np.uint64, np.int64]
_NONE = -1
# What a step costs beside the clauses that it looks at.
_WORK_A_STEP = 12
# The best of so many promising flips is made, or with a small chance any of them.
_SAMPLE, _WILD_CHANCE = 30, 0.02
# It only keeps the scores from overflowing.
_HARD_CEILING = 2**40
# The least chance of a flip that mends a hard clause, so that the walk cannot freeze there.
_MENDING_CHANCE = 0.1
_WORK_A_TRY = 6


class Walk(NamedTuple):
    # Clause j has `variables[starts[j]:starts[j + 1]]`; literal code c is in
    # `occurrences[occurrence_starts[c]:occurrence_starts[c + 1]]`.
    variables: NDArray[np.uint32]
    starts: NDArray[np.uint64]
    occurrences: NDArray[np.uint32]
    occurrence_starts: NDArray[np.uint64]
    kinds: NDArray[np.uint8]
    weights: NDArray[np.float64]
    # `true_xor` is the xor of the variables of its true literals: if there is one, it names it.
    clauses: NDArray[np.void]
    values: NDArray[np.bool_]
    scores: NDArray[np.int64]
    flipped_at: NDArray[np.int64]
    # For soft and for hard clauses the false ones, and each one's place in its list.
    false: NDArray[np.uint32]
    places: NDArray[np.uint32]
    # All variables with a positive score, and some that had one.
    promising: NDArray[np.uint32]
    is_listed: NDArray[np.bool_]
    # The cheapest solution met. Only the `moved` variables may differ from it.
    best: NDArray[np.bool_]
    moved: NDArray[np.uint32]
    has_moved: NDArray[np.bool_]
    counts: NDArray[np.int64]
    costs: NDArray[np.float64]
    random: NDArray[np.uint64]


def begin_walk(
    clauses: Clauses, values: NDArray[np.bool_], penalties: NDArray[np.int64], seed: int, index: int
) -> Walk:
    n, m = clauses.n, clauses.m
    walk = Walk(
        (clauses.codes >> 1).astype(np.uint32),
        clauses.starts.view(np.uint64),
        clauses.index.occurrences,
        clauses.index.occurrence_starts.astype(np.uint64),
        clauses.hard.view(np.uint8),
        clauses.weights,
        np.zeros(m, _CLAUSE),
        values.copy(),
        np.zeros(n, np.int64),
        np.zeros(n, np.int64),
        np.empty((2, m), np.uint32),
        np.empty(m, np.uint32),
        np.empty(n, np.uint32),
        np.zeros(n, np.bool_),
        values.copy(),
        np.empty(n, np.uint32),
        np.zeros(n, np.bool_),
        np.zeros(WORK + 1, np.int64),
        np.array([0, np.inf]),
        np.array([stream(seed, index)], np.uint64),
    )
    _count_and_score(walk, clauses.codes, penalties)
    return walk


@kernel
def _count_and_score(walk: Walk, codes: NDArray[np.int32], penalties: NDArray[np.int64]) -> None:
    for index in range(len(penalties)):
        clause = walk.clauses[index]
        for at in range(walk.starts[index], walk.starts[index + 1]):
            if walk.values[walk.variables[at]] != codes[at] & 1:
                clause.true_count += 1
                clause.true_xor ^= walk.variables[at]
        if clause.true_count == 0:
            _list_as_false(walk, index)
        add_penalty(walk, index, penalties[index])
    _keep_if_best(walk)


@helper
def flip(walk: Walk, variable: int) -> None:
    made_true = 2 * np.int64(variable) + walk.values[variable]
    score = walk.scores[variable]
    walk.values[variable] = not walk.values[variable]
    made_false, starts = made_true ^ 1, walk.occurrence_starts
    for at in range(starts[made_true], starts[made_true + 1]):
        index = walk.occurrences[at]
        clause = walk.clauses[index]
        if clause.true_count == 0:
            _add_to_all(walk, index, -clause.penalty)
            _list_as_true(walk, index)
        elif clause.true_count == 1:
            _add_score(walk, clause.true_xor, clause.penalty)
        clause.true_count += 1
        clause.true_xor ^= variable
    for at in range(starts[made_false], starts[made_false + 1]):
        index = walk.occurrences[at]
        clause = walk.clauses[index]
        clause.true_count -= 1
        clause.true_xor ^= variable
        if clause.true_count == 0:
            _add_to_all(walk, index, clause.penalty)
            _list_as_false(walk, index)
        elif clause.true_count == 1:
            walk.scores[clause.true_xor] -= clause.penalty
    # Flipping it back would undo just this.
    _add_score(walk, variable, -score - walk.scores[variable])
    first = made_true & ~1
    walk.counts[WORK] += np.int64(starts[first + 2] - starts[first])
    walk.counts[FLIPS] += 1
    walk.flipped_at[variable] = walk.counts[FLIPS]
    if not walk.has_moved[variable]:
        walk.has_moved[variable] = True
        walk.moved[walk.counts[MOVED]] = variable
        walk.counts[MOVED] += 1
    _keep_if_best(walk)


@helper
def false_clause(walk: Walk, state: np.uint64) -> tuple[np.uint64, NDArray[np.uint32]]:
    """Return the variables of a random false clause, a hard one if there is any."""
    kind = HARD if walk.counts[HARD] else SOFT
    state, place = next_below(state, walk.counts[kind])
    index = walk.false[kind, place]
    return state, walk.variables[walk.starts[index] : walk.starts[index + 1]]


@helper
def add_penalty(walk: Walk, index: int, amount: int) -> None:
    clause = walk.clauses[index]
    clause.penalty += amount
    if clause.true_count == 0:
        _add_to_all(walk, index, amount)
    elif clause.true_count == 1:
        _add_score(walk, clause.true_xor, -amount)


@helper
def _add_to_all(walk: Walk, index: int, amount: int) -> None:
    for at in range(walk.starts[index], walk.starts[index + 1]):
        _add_score(walk, walk.variables[at], amount)
    walk.counts[WORK] += 2 + np.int64(walk.starts[index + 1] - walk.starts[index])


@helper
def _add_score(walk: Walk, variable: int, amount: int) -> None:
    walk.scores[variable] += amount
    if walk.scores[variable] > 0 and not walk.is_listed[variable]:
        walk.is_listed[variable] = True
        walk.promising[np.uint64(walk.counts[PROMISING])] = variable
        walk.counts[PROMISING] += 1


@helper
def _list_as_false(walk: Walk, index: int) -> None:
    kind = walk.kinds[index]
    walk.false[kind, np.uint64(walk.counts[kind])] = index
    walk.places[index] = walk.counts[kind]
    walk.counts[kind] += 1
    walk.costs[NOW] += walk.weights[index]


@helper
def _list_as_true(walk: Walk, index: int) -> None:
    kind = walk.kinds[index]
    walk.counts[kind] -= 1
    last = walk.false[kind, np.uint64(walk.counts[kind])]
    walk.false[kind, walk.places[index]] = last
    walk.places[last] = walk.places[index]
    walk.costs[NOW] -= walk.weights[index]


@helper
def _keep_if_best(walk: Walk) -> None:
    if walk.counts[HARD] == 0 and walk.costs[NOW] < walk.costs[BEST]:
        walk.costs[BEST] = walk.costs[NOW]
        for variable in walk.moved[: walk.counts[MOVED]]:
            walk.best[variable], walk.has_moved[variable] = walk.values[variable], False
        walk.counts[MOVED] = 0


class Style(NamedTuple):
    """The settings of clause weighting.

    Penalties are multiples of MEAN. A hard clause's starts at one step. A soft clause's starts at
    its weight, and its step and headroom are in proportion to that unless they are `even`. `noise`
    is the chance of a random variable of the false clause, instead of its best, and `forgetting`
    the chance that penalties fall, instead of rising.
    """

    hard_step: float
    soft_step: float
    soft_headroom: float
    noise: float
    forgetting: float
    even: bool = False


# No one style suits all formulas: planning wants large steps, and set cover tiny ones.
STYLES = (
    Style(0.3, 0.1, 1, 0.1, 0.002),
    Style(0.01, 0.003, 0.07, 0.45, 0.0001, even=True),
    Style(0.1, 0.07, 3, 0.1, 0.001),
    Style(0.4, 0.2, 0.3, 0.01, 0.01),
    Style(0.002, 0.001, 1, 0.25, 0.0001, even=True),
    Style(0.1, 0.1, 3, 0.05, 0.01),
)


class Rules(NamedTuple):
    """A style, worked out for each clause."""

    floors: NDArray[np.int64]
    steps: NDArray[np.int64]
    ceilings: NDArray[np.int64]
    noise: float
    forgetting: float


def rules_for(clauses: Clauses, style: Style) -> Rules:
    shares = clauses.weights * (MEAN / (clauses.mean_weight or 1))
    scale = np.float64(MEAN) if style.even else shares

    def by_kind(hard: float, soft: NDArray[np.float64] | np.float64) -> NDArray[np.int64]:
        return np.where(clauses.hard, hard, np.maximum(soft, 1)).astype(np.int64)

    return Rules(
        by_kind(style.hard_step * MEAN, shares),
        by_kind(style.hard_step * MEAN, style.soft_step * scale),
        by_kind(_HARD_CEILING, shares + style.soft_headroom * scale),
        style.noise,
        style.forgetting,
    )


@kernel
def search(walk: Walk, rules: Rules, until: int, enough: float) -> None:
    """Flip by clause weighting until `until` work is done, or a solution costs only `enough`."""
    state = walk.random[0]
    while walk.counts[WORK] < until and walk.costs[BEST] > enough:
        state, variable = _promising_variable(walk, state)
        if variable == _NONE:
            if walk.counts[HARD] + walk.counts[SOFT] == 0:
                break
            state = _change_penalties(walk, rules, state)
            state, variable = _variable_of_false_clause(walk, rules, state)
        flip(walk, np.uint32(variable))
        walk.counts[WORK] += _WORK_A_STEP
    walk.random[0] = state


@helper
def _promising_variable(walk: Walk, state: np.uint64) -> _Choice:
    """Return the best of a sample, and unlist variables whose score is no longer positive."""
    chosen, seen = np.int64(_NONE), 0
    state, draw = next_uniform(state)
    wanted = 1 if draw < _WILD_CHANCE else _SAMPLE
    is_sampled = walk.counts[PROMISING] > wanted
    while seen < min(wanted, walk.counts[PROMISING]):
        place = seen
        if is_sampled:
            state, place = next_below(state, walk.counts[PROMISING])
        variable = walk.promising[np.uint64(place)]
        if walk.scores[variable] > 0:
            seen += 1
            if chosen == _NONE or _is_better(walk, variable, np.uint32(chosen)):
                chosen = np.int64(variable)
        else:
            walk.counts[PROMISING] -= 1
            walk.promising[np.uint64(place)] = walk.promising[np.uint64(walk.counts[PROMISING])]
            walk.is_listed[variable] = False
    walk.counts[WORK] += seen
    return state, chosen


@helper
def _is_better(walk: Walk, one: int, other: int) -> bool:
    """Say whether one variable scores higher, or as high and has rested longer."""
    if walk.scores[one] != walk.scores[other]:
        return walk.scores[one] > walk.scores[other]
    return walk.flipped_at[one] < walk.flipped_at[other]


@helper
def _change_penalties(walk: Walk, rules: Rules, state: np.uint64) -> np.uint64:
    state, draw = next_uniform(state)
    if draw < rules.forgetting:
        for index in range(len(rules.steps)):
            clause = walk.clauses[index]
            if clause.penalty > rules.floors[index] and clause.true_count > 0:
                add_penalty(walk, index, -rules.steps[index])
        walk.counts[WORK] += len(rules.steps) // 2
    else:
        kind = HARD if walk.counts[HARD] else SOFT
        for index in walk.false[kind, : walk.counts[kind]]:
            if walk.clauses[index].penalty < rules.ceilings[index]:
                add_penalty(walk, index, rules.steps[index])
        walk.counts[WORK] += walk.counts[kind] // 2
    return state


@helper
def _variable_of_false_clause(walk: Walk, rules: Rules, state: np.uint64) -> _Choice:
    state, variables = false_clause(walk, state)
    state, draw = next_uniform(state)
    state, place = next_below(state, len(variables))
    chosen = variables[place]
    if draw >= rules.noise:
        for variable in variables:
            if _is_better(walk, variable, chosen):
                chosen = variable
    return state, np.int64(chosen)


class Cooling(NamedTuple):
    """The temperature falls between these multiples of the mean weight."""

    hot: float
    cold: float


COOLINGS = (Cooling(0.35, 0.08), Cooling(1.5, 0.2))


def fixed_penalties(clauses: Clauses) -> NDArray[np.int64]:
    """Return the weights as penalties. A hard clause counts as the heaviest soft one."""
    shares = clauses.weights * (MEAN / (clauses.mean_weight or 1)) + 1
    return np.where(clauses.hard, shares.max(), shares).astype(np.int64)


@kernel
def anneal(walk: Walk, cooling: Cooling, length: int, until: int, enough: float) -> None:
    """Anneal the variables of false clauses, stopping as `search` does. It is cold at `length`."""
    state, (hot, cold) = walk.random[0], cooling
    while walk.counts[WORK] < until and walk.costs[BEST] > enough:
        if walk.counts[HARD] + walk.counts[SOFT] == 0:
            break
        state, variables = false_clause(walk, state)
        state, place = next_below(state, len(variables))
        variable = np.uint32(variables[place])
        walk.counts[WORK] += _WORK_A_TRY
        score = walk.scores[variable]
        if score < 0:
            heat = hot + (cold - hot) * min(1.0, walk.counts[WORK] / length)
            state, draw = next_uniform(state)
            mends = walk.counts[HARD] > 0 and draw < _MENDING_CHANCE
            if not mends and draw >= math.exp(score / (heat * MEAN)):
                continue
        flip(walk, variable)
    walk.random[0] = state
