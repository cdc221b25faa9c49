"""The true chance that one try of Schöning's walk solves a tiny formula, over all assignments."""

import numpy as np

from core.assignments import truth_table
from core.formula import Formula


def true_try_chance(formula: Formula) -> float:
    """Follow the distribution over the 2ⁿ assignments through a try's 3n flips.

    >>> true_try_chance(Formula.from_rows("cnf", [[1], [-1, 2], [-1, -2]]))
    0.0
    >>> true_try_chance(Formula.from_rows("cnf", [[1], [2]]))
    1.0
    """
    n, is_false = formula.n, ~truth_table(formula)
    states, false_counts = np.arange(2**n), is_false.sum(axis=1)
    solved = false_counts == 0
    moves = np.diag(solved.astype(np.float64))
    for clause, row in enumerate(formula.rows()):
        here, variables = states[is_false[:, clause]], set(map(abs, row))
        for variable in variables:
            moves[here, here ^ 1 << n - variable] += 1 / (false_counts[here] * len(variables))
    return float(np.linalg.matrix_power(moves, 3 * n)[:, solved].sum() / 2**n)
