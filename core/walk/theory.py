"""Schöning's analysis: the distance to a fixed solution, as a Markov chain on 0…n.

A false clause of at most `width` literals has one that the solution makes true. So the chain steps
down with probability 1/width and otherwise up; 0 absorbs and n reflects. A real try does at least
as well.
"""

import math
import sys
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from core.curves import Chart, Curve, Point, first_moment
from core.walk.rules import try_length

# Past this, the chance of a try is too small for a float and the bound says nothing.
MOST_VARIABLES = 1_000
# A miss probability from here up is not worth stating.
HOPELESS_MISS = 0.999
# A longer try is credited with only this many steps of the chain, over all its distances.
_MOST_CHAIN_CELLS = 200_000
# Rounding must not turn a chance that is nearly 1 into a proof.
_NEARLY_ONE = 1 - 1e-9
# The clauses per variable at which large random 3-CNFs are believed to turn unsatisfiable.
THRESHOLD_RATIO = 4.267


def _one_step_earlier(chances: NDArray[np.float64], width: int) -> NDArray[np.float64]:
    """Average over the first step from each distance 1…n."""
    above = np.append(chances[2:], chances[-2])
    return chances[:-1] / width + above * (1 - 1 / width)


def arrival_chances(n: int, width: int = 3, steps: int | None = None) -> NDArray[np.float64]:
    """Return at [j, t] the chance of first reaching 0 from j at step t ≤ 3n, or `steps`.

    >>> (arrival_chances(2)[1, :4] * 9).round(9).tolist()
    [0.0, 3.0, 0.0, 2.0]
    """
    chances = np.zeros(((3 * n if steps is None else steps) + 1, n + 1))
    chances[0, 0] = 1
    for step in range(len(chances) - 1):
        chances[step + 1, 1:] = _one_step_earlier(chances[step], width)
    return chances.T


def line_arrival_chance(distance: int, steps: int, width: int = 3) -> float:
    """Return the arrival chance with no wall at n: (j/t)·C(t, i)·(1/k)^(j+i)·(1 − 1/k)^i.

    >>> line_arrival_chance(1, 3) == 2 / 27
    True
    """
    away, odd = divmod(steps - distance, 2)
    if odd or away < 0 or steps == 0:
        return float(steps == distance)
    return distance * math.comb(steps, away) * (width - 1) ** away / (steps * width**steps)


def line_success_chance(distance: int, width: int = 3) -> float:
    """Return the chance of ever arriving with no wall at n: 2^−j for width 3."""
    return float(max(1, width - 1)) ** -distance


def start_chances(n: int) -> NDArray[np.float64]:
    """Return the distribution of a tossed assignment's distance."""
    return np.array([math.comb(n, distance) / 2**n for distance in range(n + 1)])


@lru_cache(maxsize=256)
def try_chance(n: int, width: int = 3, flips: int | None = None) -> float:
    """Return P, the least chance that a try of 3n flips, or `flips`, solves a satisfiable formula.

    >>> round(try_chance(10), 6), round(try_chance(20), 7)
    (0.054556, 0.0031105)
    """
    flips = 3 * n if flips is None else flips
    if n == 0 or (width == 1 and flips >= n):
        return 1.0
    steps = min(flips, max(3 * n, _MOST_CHAIN_CELLS // max(n, 20)))
    return min(_NEARLY_ONE, float(start_chances(n) @ arrival_chances(n, width, steps).sum(axis=1)))


def expected_tries(n: int, width: int = 3) -> float:
    """Return 1/P, which bounds the mean number of tries on a satisfiable formula."""
    return 1 / try_chance(n, width)


def growth_base(width: int = 3) -> float:
    """Return the b for which tries grow as poly(n)·bⁿ: 4/3 for width 3.

    At width 2 the formula would give 1, which is false: an unbiased walk needs about n² flips, so
    a try of 3n still succeeds with exponentially small probability.
    """
    if width < 3:
        raise ValueError("the base 2 − 2/k holds only for k ≥ 3")
    return 2 - 2 / width


def tries_needed(chance: float, delta: float) -> int:
    """Return the number of tries after which a miss has probability at most δ.

    >>> tries_needed(try_chance(20), 0.001)
    2221
    """
    return math.ceil(-math.log(delta) / chance)


def miss_probability(chance: float, tries: int) -> float:
    """Return (1 − P)^tries, even for a tiny P. It is 0 only if a try cannot fail."""
    if chance == 1:
        return float(tries == 0)
    return max(math.exp(tries * math.log1p(-chance)), sys.float_info.min)


def fitted_base(sizes: Sequence[int], tries: Sequence[float]) -> float:
    """Return the b of the least-squares fit tries ≈ a·bⁿ on a log axis.

    >>> round(fitted_base([2, 3, 5], [12, 24, 96]), 9)
    2.0
    """
    return math.exp(np.polyfit(sizes, np.log(tries), 1)[0])


def fitted_base_error(sizes: Sequence[int], finds: Sequence[int]) -> float:
    """Return the standard error of `fitted_base` as a share of it, for means of so many finds.

    Tries are geometric, so the logarithm of such a mean has a variance of about 1/finds.

    >>> round(fitted_base_error([4, 6], [200, 200]), 9)
    0.05
    """
    offsets = np.array(sizes) - np.mean(sizes)
    return float(np.sqrt((offsets**2 / np.array(finds)).sum()) / (offsets**2).sum())


def tries_curves(chart: Chart) -> Iterator[Curve]:
    def length(at: Point) -> int:
        return try_length(at["n"], chart.options.get("restart") or 3)

    def tries(at: Point) -> float | None:
        is_known = at["n"] <= MOST_VARIABLES
        return 1 / try_chance(at["n"], at.get("k", 3), length(at)) if is_known else None

    label = "Schöning's bound on the mean" + chart.provided("for a satisfiable 3-CNF")
    if chart.family in ("planted-cnf", "single-solution-cnf", ""):
        if chart.measure == "tries":
            yield Curve(label, tries)
        elif chart.measure == "flips":
            yield Curve(label, lambda at: length(at) * (tries(at) or math.inf))


def found_curves(chart: Chart) -> Iterator[Curve]:
    if chart.measure == "found":
        yield from first_moment(chart)
