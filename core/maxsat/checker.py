"""Checking an answer against the formula as it was given. No method shares this code."""

import numpy as np
from numpy.typing import NDArray

from core.assignments import true_rows
from core.exact import Exact
from core.formula import Formula


def satisfied_weight(formula: Formula, assignment: NDArray[np.bool_]) -> Exact | None:
    """Return the exact weight of the true clauses, or None if a hard clause is false.

    >>> satisfied_weight(Formula.from_rows("cnf", [[1], [-1, 2], [-2]]), np.array([True, True]))
    2
    """
    is_true = true_rows(formula, assignment)
    if formula.weights is None or formula.hard is None:
        return int(is_true.sum())
    if not is_true[formula.hard].all():
        return None
    return formula.weights.value(formula.weights.units[is_true].sum())
