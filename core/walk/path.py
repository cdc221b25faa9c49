"""States that a walk passed through, kept for pictures."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

MOMENT = np.dtype([(name, np.int64) for name in ("flips", "index", "false", "clause", "literal")])


class Path(NamedTuple):
    """Row i of `values` is the assignment, a bit a variable, at `moments[i]`.

    A moment has the `flips` since the first try began, the `index` of its own try, its number of
    `false` clauses, and the `clause` and `literal` of the flip that led to it.
    """

    moments: NDArray[Any]
    values: NDArray[np.uint64]

    def rows(self, chosen: Any) -> "Path":
        return Path(self.moments[chosen], self.values[chosen])

    def assignment(self, row: int, n: int) -> NDArray[np.bool_]:
        octets = self.values[row].astype("<u8").view(np.uint8)
        return np.unpackbits(octets, count=n, bitorder="little").astype(np.bool_)

    def distances(self, solution: NDArray[np.bool_]) -> NDArray[np.int64]:
        """Return the Hamming distance of each state from the solution."""
        differing = (self.values ^ packed(solution)) & packed(np.ones_like(solution))
        return np.bitwise_count(differing).sum(axis=1, dtype=np.int64)


def empty_path(n: int, rows: int) -> Path:
    return Path(np.empty(rows, MOMENT), np.empty((rows, -(-n // 64)), np.uint64))


def packed(assignment: NDArray[np.bool_]) -> NDArray[np.uint64]:
    padded = np.pad(assignment, (0, -len(assignment) % 64))
    return np.packbits(padded, bitorder="little").view("<u8").astype(np.uint64)
