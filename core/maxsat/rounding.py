"""Randomized rounding, and its derandomization by conditional expectations.

A rounding sets each variable true with its own probability. They are made 64 at a time: bit r of a
variable's word is its value in rounding r, so one OR a literal evaluates a clause in all 64.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.bits import lowest_bit, popcount, without_lowest_bit
from core.clauses import ClauseIndex
from core.jit import helper, kernel
from core.maxsat.clauses import Clauses, by_literal
from core.maxsat.relaxation import Relaxation, used_variables
from core.rng import next_word, stream

LANES = 64
# Each rule's chance that a variable is true: a·x̂ + b.
RULES = {"coin": (0.0, 0.5), "lp": (1.0, 0.0), "damped": (0.5, 0.25)}

_ALL_LANES = np.uint64(2**64 - 1)
_LANE_NUMBERS = np.arange(LANES, dtype=np.uint64)
# The most assignments × clauses to list for the expectation of the better of two roundings.
_LISTING_WORK = 2**25


def chances(relaxation: Relaxation, rule: str) -> NDArray[np.float64]:
    slope, intercept = RULES[rule]
    return slope * relaxation.x + intercept


def miss_chances(clauses: Clauses, chance: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return each clause's chance of being false, Π P[literal false]."""
    return clauses.over_literals(np.multiply, 1 - by_literal(chance))


def expected_units(clauses: Clauses, chance: NDArray[np.float64]) -> Fraction:
    return clauses.units_of(float((clauses.weights * (1 - miss_chances(clauses, chance))).sum()))


def can_list(clauses: Clauses) -> bool:
    """Say whether it is quick to list every assignment of the variables in use."""
    used = len(used_variables(clauses))
    return used <= 16 and 2**used * (clauses.m + 256) <= _LISTING_WORK


def lost_by_assignment(clauses: Clauses, amounts: NDArray[Any]) -> NDArray[Any]:
    """Return the false clauses' amounts under each assignment, with an axis a used variable."""
    used = used_variables(clauses)
    lost = np.zeros((2,) * len(used), amounts.dtype)
    axes = np.searchsorted(used, clauses.codes >> 1)
    for clause in range(clauses.m):
        falsifying: list[Any] = [slice(None)] * len(used)
        for at in range(clauses.starts[clause], clauses.starts[clause + 1]):
            falsifying[axes[at]] = clauses.codes[at] & 1
        lost[tuple(falsifying)] += amounts[clause]
    return lost


def expected_better_units(
    clauses: Clauses, first: NDArray[np.float64], second: NDArray[np.float64]
) -> Fraction | None:
    """Return the expectation of the better of two roundings, if all assignments can be listed.

    It has no closed form.
    """
    if not can_list(clauses):
        return None
    lost = lost_by_assignment(clauses, clauses.weights)
    worst_first = np.argsort(-lost.ravel())
    both_no_better = np.ones(lost.size)
    for chance in (first, second):
        probabilities = np.ones(1)
        for true in chance[used_variables(clauses)]:
            probabilities = np.outer(probabilities, (1 - true, true)).ravel()
        both_no_better *= np.cumsum(probabilities[worst_first])
    expected_loss = (np.diff(both_no_better, prepend=0) * lost.ravel()[worst_first]).sum()
    return clauses.units_of(float(clauses.weights.sum() - expected_loss))


@dataclass(frozen=True, eq=False)
class Block:
    """Up to 64 roundings: the units that each satisfies, and whether it keeps the hard clauses."""

    words: NDArray[np.uint64]
    units: NDArray[Any]
    feasible: NDArray[np.bool_]

    def values(self, lane: int) -> NDArray[np.bool_]:
        return _bits(self.words, np.uint64(lane))


class Rounder:
    """Roundings by one rule. `misses[j]` counts those so far that left clause j false."""

    def __init__(self, relaxation: Relaxation, rule: str, seed: int) -> None:
        self.chance = chances(relaxation, rule)
        self.misses = np.zeros(relaxation.clauses.m, np.int64)
        self._clauses = relaxation.clauses
        self._seed = seed
        self._rule_number = list(RULES).index(rule)

    def block(self, index: int, count: int) -> Block:
        clauses = self._clauses
        words, false_in = np.empty(clauses.n, np.uint64), np.empty(clauses.m, np.uint64)
        _toss(self.chance, self._seed, index * len(RULES) + self._rule_number, words)
        lanes = _ALL_LANES >> np.uint64(LANES - count)
        _find_false(clauses.codes, clauses.starts, words, lanes, false_in, self.misses)
        sums = np.zeros((count, clauses.limbs.shape[1]), np.int64)
        _add_by_lane(false_in, clauses.limbs, sums)
        lost = (sums.astype(clauses.units.dtype) << 32 * np.arange(sums.shape[1])).sum(axis=1)
        broken = np.bitwise_or.reduce(false_in[clauses.hard])
        feasible = ~_bits(broken, _LANE_NUMBERS[:count]) & (not clauses.has_empty_hard)
        return Block(words, clauses.attainable - lost, feasible)


def _bits(words: Any, places: Any) -> NDArray[np.bool_]:
    return ((words >> places) & np.uint64(1)).astype(np.bool_)


@kernel
def _toss(chance: NDArray[np.float64], seed: int, index: int, words: NDArray[np.uint64]) -> None:
    state = stream(seed, index)
    for variable in range(len(chance)):
        state, words[variable] = _true_with_chance(chance[variable], state)


@helper
def _true_with_chance(digits: float, state: np.uint64) -> tuple[np.uint64, np.uint64]:
    """Toss 64 biased coins: each lane draws digits until one differs from the chance's."""
    below, undecided = np.uint64(0), _ALL_LANES
    while undecided and 0 < digits < 1:
        state, ones = next_word(state)
        digits *= 2
        if digits >= 1:
            digits -= 1
            below |= undecided & ~ones
            undecided &= ones
        else:
            undecided &= ~ones
    return state, _ALL_LANES if digits >= 1 else below


@kernel
def _find_false(
    codes: NDArray[np.int32],
    starts: NDArray[np.int64],
    words: NDArray[np.uint64],
    lanes: np.uint64,
    false_in: NDArray[np.uint64],
    misses: NDArray[np.int64],
) -> None:
    for clause in range(len(false_in)):
        true_in = np.uint64(0)
        for at in range(starts[clause], starts[clause + 1]):
            word = words[codes[at] >> 1]
            true_in |= ~word if codes[at] & 1 else word
        false_in[clause] = lanes & ~true_in
        misses[clause] += popcount(false_in[clause])


@kernel
def _add_by_lane(
    false_in: NDArray[np.uint64], limbs: NDArray[np.uint32], sums: NDArray[np.int64]
) -> None:
    for clause in range(len(false_in)):
        lanes = false_in[clause]
        while lanes:
            lane = lowest_bit(lanes)
            for limb in range(limbs.shape[1]):
                sums[lane, limb] += limbs[clause, limb]
            lanes = without_lowest_bit(lanes)


def derandomize(clauses: Clauses, chance: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Fix the variables in order, never lowering the expected weight under these chances.

    A hard clause counts as heavier than all soft ones together, but may still be broken.
    """
    weights = np.where(clauses.hard, clauses.weights.sum() + 1, clauses.weights)
    stakes, values = np.empty(len(clauses.codes)), np.empty(clauses.n, np.bool_)
    _find_stakes(clauses.index, chance, weights, stakes)
    _fix_in_order(clauses.index, chance, stakes, np.ones(clauses.m, np.bool_), values)
    return values


@kernel
def _find_stakes(
    clauses: ClauseIndex,
    chance: NDArray[np.float64],
    at_risk: NDArray[np.float64],
    stakes: NDArray[np.float64],
) -> None:
    """Find each literal's stake in a clause: weight × the chance that all later ones are false.

    Going backwards builds these products without dividing, which a chance of 0 would forbid.
    """
    for code in range(2 * len(chance) - 1, -1, -1):
        is_false = chance[code >> 1] if code & 1 else 1 - chance[code >> 1]
        for at in range(clauses.occurrence_starts[code], clauses.occurrence_starts[code + 1]):
            stakes[at] = at_risk[clauses.occurrences[at]]
            at_risk[clauses.occurrences[at]] *= is_false


@helper
def _lead_of_true(
    clauses: ClauseIndex, stakes: NDArray[np.float64], is_open: NDArray[np.bool_], variable: int
) -> float:
    """Return E[weight | true] − E[weight | false]. Clauses already true have no stake."""
    starts, lead = clauses.occurrence_starts, 0.0
    for at in range(starts[2 * variable], starts[2 * variable + 2]):
        if is_open[clauses.occurrences[at]]:
            lead += stakes[at] if at < starts[2 * variable + 1] else -stakes[at]
    return lead


@kernel
def _fix_in_order(
    clauses: ClauseIndex,
    chance: NDArray[np.float64],
    stakes: NDArray[np.float64],
    is_open: NDArray[np.bool_],
    values: NDArray[np.bool_],
) -> None:
    starts = clauses.occurrence_starts
    for variable in range(len(chance)):
        lead = _lead_of_true(clauses, stakes, is_open, variable)
        values[variable] = lead > 0 if lead != 0 else chance[variable] >= 0.5
        code = 2 * variable + (0 if values[variable] else 1)
        for at in range(starts[code], starts[code + 1]):
            is_open[clauses.occurrences[at]] = False
