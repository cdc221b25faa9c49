"""The clean-up that every formula algorithm starts with."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.formula import Formula
from core.jit import kernel


class TidyRows(NamedTuple):
    """Rows without repeated literals, leaving out those with a variable in both signs.

    Such a row is a tautology in a CNF and a contradiction in a DNF. Empty rows stay.
    `origins[j]` is the index of row j in the formula.
    """

    literals: NDArray[np.int32]
    starts: NDArray[np.int64]
    origins: NDArray[np.int64]


def tidy_rows(formula: Formula) -> TidyRows:
    """Drop repeated literals, and the rows that have a variable in both signs.

    >>> rows = tidy_rows(Formula.from_rows("cnf", [[2, -2], [1, 1, -2], []]))
    >>> rows.literals.tolist(), rows.starts.tolist(), rows.origins.tolist()
    ([1, -2], [0, 2, 2], [1, 2])
    """
    rows = TidyRows(
        np.empty(len(formula.literals), np.int32),
        np.zeros(formula.m + 1, np.int64),
        np.empty(formula.m, np.int64),
    )
    kept = _copy_tidily(formula.literals, formula.starts, np.zeros(formula.n + 1, np.int32), rows)
    return TidyRows(
        rows.literals[: rows.starts[kept]], rows.starts[: kept + 1], rows.origins[:kept]
    )


@kernel
def _copy_tidily(
    literals: NDArray[np.int32], starts: NDArray[np.int64], seen: NDArray[np.int32], into: TidyRows
) -> int:
    """Copy and count the kept rows. `seen[v]` is ±(row + 1) for v's last row and its sign."""
    kept = 0
    for row in range(len(starts) - 1):
        end = into.starts[kept]
        clashes = False
        for at in range(starts[row], starts[row + 1]):
            literal = literals[at]
            # Signs are random, so arithmetic beats a branch; an unsigned index needs no wrapping.
            stamp = (row + 1) * (literal >> 31 | 1)
            variable = np.uint64(abs(literal))
            clashes |= seen[variable] == -stamp
            if seen[variable] != stamp:
                seen[variable] = stamp
                into.literals[end] = literal
                end += 1
        if not clashes:
            into.origins[kept] = row
            kept += 1
            into.starts[kept] = end
    return kept
