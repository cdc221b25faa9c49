"""A DNF prepared for counting: its satisfiable terms, on the variables that they use.

Those variables are renumbered from 0 as they appear. A literal's *code* is twice its variable,
plus 1 if it is negated.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from core.formula import Formula
from core.tidy import tidy_rows

HALF = Fraction(1, 2)


class Rows(NamedTuple):
    """Term j is `codes[starts[j]:starts[j + 1]]`."""

    codes: NDArray[np.uint32]
    starts: NDArray[np.uint64]


@dataclass(frozen=True)
class Terms:
    """`variables` and `origins` say where each variable and each term stands in the formula.

    `chances` is the probability that each variable is true, or None if the formula is unweighted.
    """

    n: int
    rows: Rows
    variables: NDArray[np.int32]
    origins: NDArray[np.int64]
    chances: list[Fraction] | None

    @property
    def m(self) -> int:
        return len(self.origins)

    @property
    def used(self) -> int:
        return len(self.variables)

    @property
    def widths(self) -> NDArray[np.int64]:
        starts = self.rows.starts.view(np.int64)
        return starts[1:] - starts[:-1]

    @property
    def everything(self) -> int:
        """What all assignments together count for: 2ⁿ, or probability 1."""
        return 1 << self.n if self.chances is None else 1

    def row(self, term: int) -> list[int]:
        return self.rows.codes[self.rows.starts[term] : self.rows.starts[term + 1]].tolist()


def terms_of(formula: Formula) -> Terms:
    """The terms of a DNF, or those of a CNF's negation.

    >>> terms = terms_of(Formula.from_rows("dnf", [[1, -1], [7, -3, 7]]))
    >>> terms.row(0), terms.variables.tolist(), terms.origins.tolist()
    ([0, 3], [7, 3], [1])
    """
    tidy = tidy_rows(formula)
    most_used = min(formula.n, len(tidy.literals))
    variables = np.empty(most_used + 1, np.int32)
    uses = np.zeros(2 * most_used, np.int32)
    rows = Rows(tidy.literals.view(np.uint32), tidy.starts.view(np.uint64))
    numbers = np.zeros(formula.n + 1, np.uint32)
    used = _encode(tidy.literals, formula.kind != "dnf", numbers, variables, uses)
    _put_shared_literals_last(rows, uses)
    chances = None
    if formula.probabilities:
        given = dict(formula.probabilities)
        chances = [given.get(variable, HALF) for variable in variables[:used].tolist()]
    return Terms(formula.n, rows, variables[:used], tidy.origins, chances)


@njit(cache=True, nogil=True)
def _encode(
    literals: NDArray[np.int32],
    negate: bool,
    numbers: NDArray[np.uint32],
    variables: NDArray[np.int32],
    uses: NDArray[np.int32],
) -> int:
    """Overwrite each literal with its code. `numbers` holds 1 + the new number of each variable."""
    used = 0
    for at in range(len(literals)):
        variable = np.uint32(abs(literals[at]))
        # Whether a variable is new is too random to branch on.
        is_new = numbers[variable] == 0
        variables[used] = variable
        used += is_new
        number = numbers[variable] + is_new * used
        numbers[variable] = number
        code = np.uint32(2 * (number - 1) + ((literals[at] < 0) != negate))
        uses[code] += 1
        literals[at] = code
    return used


@njit(cache=True, nogil=True)
def _put_shared_literals_last(rows: Rows, uses: NDArray[np.int32]) -> None:
    """A literal that many terms share is true in many draws, so it is a poor one to test first.

    `uses` comes in as each literal's number of terms, and is reused to flag the shared ones.
    """
    codes, starts = rows
    many = 8 + len(starts) // 256
    shared = 0
    for code in range(0, len(uses), 2):
        plain, negated = uses[code], uses[code + 1]
        uses[code], uses[code + 1] = plain > many + 4 * negated, negated > many + 4 * plain
        shared += uses[code] + uses[code + 1]
    if shared == 0:
        return
    for term in range(len(starts) - 1):
        front = starts[term]
        for at in range(starts[term], starts[term + 1]):
            if uses[codes[at]] == 0:
                codes[front], codes[at] = codes[at], codes[front]
                front += np.uint64(1)
