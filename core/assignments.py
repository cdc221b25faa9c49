"""Checking an assignment against a formula. No solver shares this code.

An assignment is an array of booleans indexed by variable - 1.
"""

import numpy as np
from numpy.typing import NDArray

from core.formula import Formula


def true_rows(formula: Formula, assignment: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Say which clauses of a CNF, or terms of a DNF, are true under one assignment or several.

    >>> true_rows(Formula.from_rows("cnf", [[1, -2], [2], []]), np.array([True, False])).tolist()
    [True, False, False]
    """
    is_true = assignment[..., np.abs(formula.literals) - 1] == (formula.literals > 0)
    true_before = np.zeros((*is_true.shape[:-1], len(formula.literals) + 1), np.int32)
    np.cumsum(is_true, axis=-1, out=true_before[..., 1:])
    true_literals = np.diff(true_before[..., formula.starts])
    return true_literals == formula.widths if formula.kind == "dnf" else true_literals > 0


def every_assignment(n: int) -> NDArray[np.bool_]:
    """Return all 2ⁿ assignments. Row r spells r in binary, with the first variable highest."""
    return (np.arange(2**n)[:, None] >> np.arange(n)[::-1] & 1).astype(np.bool_)


def truth_table(formula: Formula) -> NDArray[np.bool_]:
    """Return the `true_rows` of every assignment.

    >>> truth_table(Formula.from_rows("dnf", [[1], [1, -2]])).astype(int).tolist()
    [[0, 0], [0, 0], [1, 1], [1, 0]]
    """
    return true_rows(formula, every_assignment(formula.n))


def satisfies(formula: Formula, assignment: NDArray[np.bool_]) -> bool:
    rows = true_rows(formula, assignment)
    return bool(rows.any() if formula.kind == "dnf" else rows.all())


def signed_variables(assignment: NDArray[np.bool_]) -> tuple[int, ...]:
    """Return an assignment as results give it: (1, -2) for x1 true and x2 false."""
    variables = np.arange(1, len(assignment) + 1)
    return tuple(np.where(assignment, variables, -variables).tolist())
