"""The method of conditional expectations: fix the variables in order, never losing expectation."""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from core.maxsat.clauses import Clauses, Occurrences


class Fixing(NamedTuple):
    """`leads[v]` is E[weight | v true] − E[weight | v false] when v's turn came."""

    values: NDArray[np.bool_]
    leads: NDArray[np.float64]


def steering_weights(clauses: Clauses) -> NDArray[np.float64]:
    """The weights, with each hard clause heavier than all soft ones together."""
    return np.where(clauses.hard, clauses.weights.sum() + 1, clauses.weights)


def derandomize(clauses: Clauses, chance: NDArray[np.float64]) -> Fixing:
    stakes = np.empty(len(clauses.codes))
    _find_stakes(clauses.occurrences, chance, steering_weights(clauses), stakes)
    fixing = Fixing(np.empty(clauses.n, np.bool_), np.empty(clauses.n))
    _fix_in_order(clauses.occurrences, chance, stakes, np.ones(clauses.m, np.bool_), fixing)
    return fixing


@njit(cache=True, nogil=True)
def _find_stakes(
    occurrences: Occurrences,
    chance: NDArray[np.float64],
    at_risk: NDArray[np.float64],
    stakes: NDArray[np.float64],
) -> None:
    """A literal's stake in a clause is the weight × the chance that all later ones are false.

    Going backwards builds these products without dividing, which a chance of 0 would forbid.
    """
    for code in range(2 * len(chance) - 1, -1, -1):
        is_false = chance[code >> 1] if code & 1 else 1 - chance[code >> 1]
        for at in range(occurrences.starts[code], occurrences.starts[code + 1]):
            stakes[at] = at_risk[occurrences.clauses[at]]
            at_risk[occurrences.clauses[at]] *= is_false


@njit(cache=True, nogil=True)
def _fix_in_order(
    occurrences: Occurrences,
    chance: NDArray[np.float64],
    stakes: NDArray[np.float64],
    is_open: NDArray[np.bool_],
    fixing: Fixing,
) -> None:
    starts = occurrences.starts
    for variable in range(len(chance)):
        lead = 0.0
        for at in range(starts[2 * variable], starts[2 * variable + 2]):
            if is_open[occurrences.clauses[at]]:
                lead += stakes[at] if at < starts[2 * variable + 1] else -stakes[at]
        value = lead > 0 if lead != 0 else chance[variable] >= 0.5
        fixing.values[variable], fixing.leads[variable] = value, lead
        code = 2 * variable + (0 if value else 1)
        for at in range(starts[code], starts[code + 1]):
            is_open[occurrences.clauses[at]] = False
