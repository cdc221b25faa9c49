"""A method against the optimum of a small formula, which is found by listing every assignment."""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from core.maxsat.clauses import Clauses
from core.maxsat.result import MaxSatResult
from core.maxsat.rounding import can_list, chances, lost_by_assignment


def optimum_units(clauses: Clauses) -> int:
    """Return the most units that a solution satisfies. There must be a solution."""
    lost = lost_by_assignment(clauses, clauses.units)
    if clauses.has_hard:
        lost = lost[~lost_by_assignment(clauses, clauses.hard)]
    return clauses.attainable - int(lost.min())


def _exact_expectation(clauses: Clauses, chance: NDArray[np.float64]) -> Fraction:
    # Whole numbers over one denominator are far quicker than fractions, and a float's is 2ᵏ.
    used, places = np.unique(clauses.codes >> 1, return_inverse=True)
    ratios = [true.as_integer_ratio() for true in chance[used].tolist()]
    scale = max((bottom for _, bottom in ratios), default=1)
    trues = np.array([top * (scale // bottom) for top, bottom in ratios], object)[places]
    misses = np.multiply.reduceat(
        np.where(clauses.codes & 1, trues, scale - trues), clauses.starts[:-1]
    )
    rows = zip(clauses.units.tolist(), misses, clauses.widths.tolist(), strict=True)
    lost = sum(units * miss * scale ** (len(used) - width) for units, miss, width in rows)
    return clauses.attainable - Fraction(lost, scale ** len(used))


def optimum_ratio(result: MaxSatResult) -> Fraction | float | None:
    """Return the expected weight over the optimum, or None if the formula is too large to list.

    Where the expectation is not known, the mean of the run's answers stands in for it.

    >>> from core import max_sat
    >>> optimum_ratio(max_sat([[1, 2], [-1]], "coin"))
    Fraction(5, 8)
    """
    found, clauses = result.details, result.details.relaxation.clauses
    if found.units is None or not can_list(clauses) or not (best := optimum_units(clauses)):
        return None
    if found.roundings is None:
        return Fraction(found.units, best)
    if found.expected is None or clauses.has_hard:
        mean = found.roundings.mean_solution_units
        return None if mean is None else mean / best
    rule, *others = found.roundings.misses
    if others:
        # The better of two roundings is worked out in floats, so its ratio is not exact.
        return float(found.expected / best)
    return _exact_expectation(clauses, chances(found.relaxation, rule)) / best
