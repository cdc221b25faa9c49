"""What tells the methods apart: how they choose in a false clause, and how long a try lasts.

A variable's *break count* is the number of true clauses that flipping it would make false.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.clauses import ClauseIndex

UNIFORM, GREEDY, POLYNOMIAL, EXPONENTIAL = range(4)

NOISE = 0.567
# Balint and Schöning's tuned constants. Past width 3 a weight is base^−break.
_OFFSET, _EXPONENT = 0.9, 2.06
_BASES = {4: 2.85, 5: 3.7, 6: 5.1, 7: 5.4}


class Rule(NamedTuple):
    """A way to choose flips. A try has `length` of them; `weights` is indexed by break count."""

    choice: int
    length: int
    weights: NDArray[np.float64]
    noise: float = NOISE


def schoening(clauses: ClauseIndex) -> Rule:
    return Rule(UNIFORM, 3 * clauses.n, np.empty(0))


def walksat(clauses: ClauseIndex) -> Rule:
    return Rule(GREEDY, _long_try(clauses.n), np.empty(0))


def probsat(clauses: ClauseIndex) -> Rule:
    breaks = np.arange(np.diff(clauses.occurrence_starts).max(initial=0) + 1.0)
    if clauses.width <= 3:
        return Rule(POLYNOMIAL, _long_try(clauses.n), (_OFFSET + breaks) ** -_EXPONENT)
    with np.errstate(under="ignore"):
        return Rule(EXPONENTIAL, _long_try(clauses.n), _BASES[min(clauses.width, 7)] ** -breaks)


def _long_try(n: int) -> int:
    """Return the length of a guided walk's try: they do best when seldom interrupted."""
    return 10 * n * n


def try_length(n: int, restart: float) -> int:
    """Return the flips in a try of `restart` flips a variable. It has at least one."""
    return max(1, round(restart * n))


def break_counts(clauses: ClauseIndex, values: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Work out every variable's break count from scratch. The kernel keeps its own."""
    variables = clauses.literals >> 1
    is_true = values[variables] != (clauses.literals & 1)
    true_literals = np.diff(np.concatenate(([0], np.cumsum(is_true)))[clauses.starts])
    is_alone = is_true & np.repeat(true_literals == 1, np.diff(clauses.starts))
    return np.bincount(variables[is_alone], minlength=clauses.n)


def flip_chances(rule: Rule, breaks: NDArray[np.int64]) -> NDArray[np.float64]:
    """Return each variable's chance of being flipped in a false clause, by the break counts.

    >>> flip_chances(Rule(GREEDY, 90, np.empty(0)), np.array([2, 1, 3])).round(3).tolist()
    [0.189, 0.622, 0.189]
    """
    least = breaks.min()
    if rule.choice == UNIFORM:
        return np.full(len(breaks), 1 / len(breaks))
    if rule.choice == GREEDY:
        noise = rule.noise if least else 0.0
        return noise / len(breaks) + (1 - noise) * (breaks == least) / np.sum(breaks == least)
    weights = rule.weights[breaks - (least if rule.choice == EXPONENTIAL else 0)]
    return weights / weights.sum()
