"""A DNF prepared for counting: its satisfiable terms, on the variables that they use.

Those variables are renumbered from 0 as they appear. A literal's *code* is twice its variable,
plus 1 if it is negated.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.exact import frozen
from core.formula import Formula
from core.jit import helper, kernel
from core.tidy import tidy_rows

HALF = Fraction(1, 2)

# As many terms as a byte can count.
_SURVEYED = 255


class Rows(NamedTuple):
    """Term j is `codes[starts[j]:starts[j + 1]]`."""

    codes: NDArray[np.uint32]
    starts: NDArray[np.uint64]


@dataclass(frozen=True)
class Terms:
    """A DNF's terms. `variables` and `origins` give the places of variables and terms as written.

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
        """Return the size of the set of all assignments: 2ⁿ, or probability 1."""
        return 1 << self.n if self.chances is None else 1

    def row(self, term: int) -> list[int]:
        return self.rows.codes[self.rows.starts[term] : self.rows.starts[term + 1]].tolist()


def terms_of(formula: Formula) -> Terms:
    """Return the terms of a DNF, or those of a CNF's negation.

    >>> terms = terms_of(Formula.from_rows("dnf", [[1, -1], [7, -3, 7]]))
    >>> terms.row(0), terms.variables.tolist(), terms.origins.tolist()
    ([0, 3], [7, 3], [1])
    """
    origins = np.arange(formula.m)
    encoded = _encoded(formula, formula.literals, formula.starts)
    if encoded is None:
        literals, starts, origins = tidy_rows(formula)
        encoded = _encoded(formula, frozen(literals), frozen(starts))
    assert encoded is not None
    rows, variables = encoded
    _put_shared_literals_last(rows, np.zeros(2 * len(variables), np.uint8))
    chances = None
    if formula.probabilities:
        given = dict(formula.probabilities)
        chances = [given.get(variable, HALF) for variable in variables.tolist()]
    return Terms(formula.n, rows, variables, origins, chances)


def _encoded(
    formula: Formula, literals: NDArray[np.int32], starts: NDArray[np.int64]
) -> tuple[Rows, NDArray[np.int32]] | None:
    """Encode the terms, or return None if one holds a variable twice and needs tidying."""
    rows = Rows(np.empty(len(literals), np.uint32), starts.view(np.uint64))
    variables = np.empty(min(formula.n, len(literals)) + 1, np.int32)
    seen = np.zeros(formula.n + 1, np.uint64)
    used = _encode(literals, formula.kind != "dnf", seen, variables, rows)
    return None if used < 0 else (rows, variables[:used])


@kernel
def _encode(
    literals: NDArray[np.int32],
    negate: bool,
    seen: NDArray[np.uint64],
    variables: NDArray[np.int32],
    into: Rows,
) -> int:
    """Write the codes, and return the number of variables used, or -1 if a term repeats one.

    `seen[v]` has v's latest term, from 1, in its upper half and its new number below.
    """
    codes, starts = into
    used, half = np.uint64(0), np.uint64(32)
    for term in range(1, len(starts)):
        for at in range(starts[term - 1], starts[term]):
            variable = np.uint32(abs(literals[at]))
            entry = seen[variable]
            if entry >> half == np.uint64(term):
                return -1
            # Whether a variable is new is too random to branch on.
            is_new = np.uint64(entry == 0)
            number = np.uint32(entry + is_new * used)
            codes[at] = 2 * number + ((literals[at] < 0) != negate)
            seen[variable] = np.uint64(term) << half | np.uint64(number)
            variables[used] = variable
            used += is_new
    return int(np.int64(used))


@kernel
def _put_shared_literals_last(rows: Rows, uses: NDArray[np.uint8]) -> None:
    """Move the literals that many terms share to the ends of their terms.

    They are true in many draws, so they are poor ones to test first. A survey of some terms, spread
    by a large prime step, finds those literals.
    """
    codes, starts = rows
    m, any_shared = len(starts) - 1, False
    for visit in range(min(m, _SURVEYED)):
        term = visit * 2_654_435_761 % m
        for at in range(starts[term], starts[term + 1]):
            uses[codes[at]] += 1
            any_shared |= _is_shared(codes[at], uses)
    if not any_shared:
        return
    for term in range(m):
        front = starts[term]
        for at in range(starts[term], starts[term + 1]):
            if not _is_shared(codes[at], uses):
                codes[front], codes[at] = codes[at], codes[front]
                front += np.uint64(1)


@helper
def _is_shared(code: np.uint32, uses: NDArray[np.uint8]) -> bool:
    return uses[code] > 4 + 8 * np.int64(uses[np.uint32(code ^ 1)])
