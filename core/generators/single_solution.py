"""3-CNFs with one solution, on which Schöning's walk does hardly better than its bound.

Call a variable *right* when it has its hidden value, and set the variables in a ring. For every
pair, a clause says that if both are right then so is a third: the one after the first, or after
both if they are neighbours. Two right variables thus force all the others, and each such clause
has one literal in three that the solution makes true. Two more clauses ask for a right variable
in each of two disjoint triples.
"""

from dataclasses import replace

import numpy as np

from core import limits
from core.formula import Formula
from core.generators.draws import Draws
from core.generators.family import Families
from core.generators.formulas import VARIABLES

FAMILIES = Families("cnf")


@FAMILIES.add(
    "single-solution-cnf", "3-CNF with a single solution", replace(VARIABLES, default=16, low=6)
)
def _single_solution(draws: Draws, n: int) -> Formula:
    """In nearly every clause, just one literal leads toward the only solution."""
    limits.LITERALS.check(3 * (n * (n - 1) // 2 + 2))
    hidden, ring = draws.coins(n), draws.permutation(n)
    right = np.where(hidden[ring], ring + 1, -ring - 1).astype(np.int32)
    first, second = np.triu_indices(n, 1)
    third = np.where(second == first + 1, second + 1, first + 1) % n
    implications = np.column_stack((-right[first], -right[second], right[third]))
    rows = np.concatenate((implications, right[:6].reshape(2, 3)))
    rows = np.take_along_axis(rows, np.abs(rows).argsort(axis=1), axis=1)
    rows = rows[draws.permutation(len(rows))]
    return Formula("cnf", n, rows.ravel(), np.arange(len(rows) + 1) * 3, planted=hidden)
