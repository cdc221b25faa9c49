"""A CNF laid out for flipping: each clause's literals, and each literal's clauses.

Here variables count from 0, and a literal is 2·variable, plus 1 if negated. Indices are unsigned,
which spares the kernels Python's test for negative ones.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.formula import Formula
from core.jit import kernel
from core.tidy import tidy_rows

Indices = NDArray[np.uint32]


class Clauses(NamedTuple):
    """Tautologies and repeated literals are left out; `origins` gives a clause's place as given.

    `common_width` is the width of every clause, or 0 if they differ.
    """

    n: int
    common_width: int
    literals: Indices
    starts: Indices
    occurrences: Indices
    occurrence_starts: Indices
    origins: NDArray[np.int64]

    @property
    def m(self) -> int:
        return len(self.origins)

    @property
    def width(self) -> int:
        return int(np.diff(self.starts).max(initial=1))

    @property
    def flip_cost(self) -> int:
        """About the most clauses and literals that one flip visits."""
        return 2 * int(np.diff(self.occurrence_starts).max(initial=0)) + self.width

    @property
    def has_empty(self) -> bool:
        return not np.diff(self.starts).all()


def index_clauses(formula: Formula) -> Clauses:
    """
    >>> clauses = index_clauses(Formula.from_rows("cnf", [[1, -2], [1, -1], [2, 1, 1]]))
    >>> clauses.literals.tolist(), clauses.occurrences.tolist(), clauses.origins.tolist()
    ([0, 3, 2, 0], [0, 1, 1, 0], [0, 2])
    """
    rows = tidy_rows(formula)
    literals = (2 * np.abs(rows.literals) - 2 + (rows.literals < 0)).astype(np.uint32)
    ends = np.cumsum(np.bincount(literals, minlength=2 * formula.n + 1)).astype(np.uint32)
    starts = rows.starts.astype(np.uint32)
    widths = np.diff(rows.starts)
    common = int(widths[0]) if len(widths) and widths.min() == widths.max() else 0
    occurrences = np.empty_like(literals)
    clauses = Clauses(formula.n, common, literals, starts, occurrences, ends, rows.origins)
    _file_occurrences(clauses)
    return clauses


@kernel
def _file_occurrences(clauses: Clauses) -> None:
    """Fill each literal's list from its end, which leaves `occurrence_starts` at its start."""
    for clause in range(len(clauses.origins) - 1, -1, -1):
        for at in range(clauses.starts[clause], clauses.starts[clause + 1]):
            literal = clauses.literals[at]
            clauses.occurrence_starts[literal] -= 1
            clauses.occurrences[clauses.occurrence_starts[literal]] = clause
