"""The clause index that the solvers share: each clause's literals, and each literal's clauses.

Variables count from 0 here. A literal's *code* is twice its variable, plus 1 if it is negated, so
`code >> 1` is the variable and `code ^ 1` the opposite literal.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.formula import Formula
from core.jit import kernel
from core.tidy import tidy_rows

# Unsigned indices spare the kernels Python's test for negative ones.
Indices = NDArray[np.uint32]


class ClauseIndex(NamedTuple):
    """Clause j has the codes `literals[starts[j]:starts[j + 1]]`.

    The clauses with code c are `occurrences[occurrence_starts[c]:occurrence_starts[c + 1]]`, in
    order. `origins[j]` is clause j's place in the formula. `common_width` is the width of every
    clause, or 0 if they differ.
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
        """Return about the most clauses and literals that flipping one variable visits."""
        return 2 * int(np.diff(self.occurrence_starts).max(initial=0)) + self.width

    @property
    def has_empty(self) -> bool:
        return not np.diff(self.starts).all()


def codes_of(literals: NDArray[Any]) -> NDArray[Any]:
    """Return the codes of signed literals, whose variables count from 1."""
    return 2 * (np.abs(literals) - 1) + (literals < 0)


def literals_of(codes: NDArray[Any]) -> NDArray[Any]:
    """Return the signed literals of codes, which must have a signed type."""
    return ((codes >> 1) + 1) * (1 - 2 * (codes & 1))


def without_unused_variables(codes: NDArray[Any], n: int) -> tuple[NDArray[Any], NDArray[np.int64]]:
    """Renumber the variables that occur, in order. Return the new codes and the old variables."""
    is_used = np.zeros(n, np.bool_)
    is_used[codes >> 1] = True
    numbers = np.cumsum(is_used, dtype=np.int32) - 1
    return 2 * numbers[codes >> 1] + (codes & 1), np.flatnonzero(is_used)


def index_clauses(formula: Formula) -> ClauseIndex:
    """Index a formula's clauses, leaving out tautologies and repeated literals.

    >>> clauses = index_clauses(Formula.from_rows("cnf", [[1, -2], [1, -1], [2, 1, 1]]))
    >>> clauses.literals.tolist(), clauses.occurrences.tolist(), clauses.origins.tolist()
    ([0, 3, 2, 0], [0, 1, 1, 0], [0, 2])
    """
    literals, starts, origins = tidy_rows(formula)
    return index_codes(formula.n, codes_of(literals), starts, origins)


def index_codes(
    n: int, codes: NDArray[Any], starts: NDArray[np.int64], origins: NDArray[np.int64]
) -> ClauseIndex:
    """Index clauses that are given as codes, with no variable twice in a clause."""
    widths = np.diff(starts)
    index = ClauseIndex(
        n,
        common_width=int(widths[0]) if len(widths) and widths.min() == widths.max() else 0,
        literals=codes.astype(np.int32, copy=False).view(np.uint32),
        starts=starts.astype(np.uint32),
        occurrences=np.empty(len(codes), np.uint32),
        occurrence_starts=np.bincount(codes, minlength=2 * n + 1).cumsum().astype(np.uint32),
        origins=origins,
    )
    _list_occurrences(index)
    return index


@kernel
def _list_occurrences(index: ClauseIndex) -> None:
    """Fill each literal's list from its end, which leaves `occurrence_starts` at its start."""
    for clause in range(len(index.origins) - 1, -1, -1):
        for at in range(index.starts[clause], index.starts[clause + 1]):
            literal = index.literals[at]
            index.occurrence_starts[literal] -= 1
            index.occurrences[index.occurrence_starts[literal]] = clause
