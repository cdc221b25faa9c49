"""A formula as the MAX-SAT methods see it: the clauses that depend on the assignment.

Literals are codes, as in `core.clauses`. Weights are whole *units*, and
`Clauses.value` turns units back into the formula's weights.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.clauses import ClauseIndex, codes_of, index_codes, literals_of
from core.engines.task import Task
from core.exact import Amounts, Exact, frozen, simplified
from core.formula import Formula
from core.tidy import tidy_rows

# Floats that steer the methods stay below 2²⁴, a range that HiGHS is comfortable with.
_FLOAT_BITS = 24


@dataclass(frozen=True, eq=False)
class Clauses:
    """Clause j is `codes[starts[j]:starts[j + 1]]`, and clause `origins[j]` of the formula.

    Tautologies, empty clauses and clauses of weight 0 are left out. Of the `total` units, `always`
    are in tautologies and `never` in empty clauses. `weights` is `units` / 2^`shift` as floats:
    floats steer, and only units are reported.
    """

    n: int
    codes: NDArray[np.int32]
    starts: NDArray[np.int64]
    origins: NDArray[np.int64]
    hard: NDArray[np.bool_]
    units: NDArray[Any]
    weights: NDArray[np.float64]
    shift: int
    scale: int
    total: int
    always: int
    never: int
    has_empty_hard: bool

    @property
    def m(self) -> int:
        return len(self.origins)

    @cached_property
    def widths(self) -> NDArray[np.int64]:
        return np.diff(self.starts)

    @property
    def least_width(self) -> int:
        return int(self.widths.min()) if self.m else 1

    @cached_property
    def mean_weight(self) -> float:
        """Return the mean weight of the soft clauses, in floats."""
        return float(self.weights.sum()) / max(1, self.m - int(self.hard.sum()))

    @cached_property
    def has_hard(self) -> bool:
        return self.has_empty_hard or bool(self.hard.any())

    @property
    def attainable(self) -> int:
        """Return the units of all clauses that some assignment satisfies."""
        return self.total - self.never

    @cached_property
    def index(self) -> ClauseIndex:
        return index_codes(self.n, self.codes, self.starts, self.origins)

    @cached_property
    def limbs(self) -> NDArray[np.uint32]:
        """Return each clause's units as 32-bit digits, lowest first, for kernels to add up."""
        size = 4 * (1 + int(self.units.max(initial=0)).bit_length() // 32)
        if self.units.dtype != object:
            return frozen(self.units.astype("<i8").view("<u4").reshape(self.m, 2)[:, : size // 4])
        digits = b"".join([units.to_bytes(size, "little") for units in self.units.tolist()])
        return np.frombuffer(digits, "<u4").reshape(self.m, size // 4)

    def value(self, units: Exact) -> Exact:
        return simplified(Fraction(units, self.scale))

    def units_of(self, float_weight: float) -> Fraction:
        """Return the units that a satisfied weight in floats stands for, tautologies added."""
        return Fraction(float_weight) * 2**self.shift + self.always

    def over_literals(self, operation: np.ufunc, by_code: NDArray[Any]) -> NDArray[Any]:
        """Combine, for each clause, its literals' entries of `by_code` by the operation."""
        return operation.reduceat(by_code[self.codes], self.starts[:-1])

    def signed_rows(self, chosen: NDArray[np.bool_] | None = None) -> Iterator[list[int]]:
        """Yield all clauses, or the chosen ones, as DIMACS literals."""
        literals = literals_of(self.codes)
        for clause in range(self.m) if chosen is None else np.flatnonzero(chosen):
            yield literals[self.starts[clause] : self.starts[clause + 1]].tolist()

    def task(self) -> Task:
        return Task(
            self.n, literals_of(self.codes), self.starts, np.where(self.hard, 0, self.units)
        )

    def satisfied_units(self, values: NDArray[np.bool_]) -> int | None:
        """Return the units that the values satisfy, or None if they break a hard clause."""
        is_true = self.over_literals(np.logical_or, by_literal(values))
        if self.has_empty_hard or (self.hard & ~is_true).any():
            return None
        return self.attainable - int(self.units[~is_true].sum())


def by_literal(values: NDArray[Any]) -> NDArray[Any]:
    """Spread the variables' truth values or probabilities over the literal codes."""
    return np.stack((values, ~values if values.dtype == np.bool_ else 1 - values), axis=1).ravel()


def prepare(formula: Formula) -> Clauses:
    """Keep the clauses that depend on the assignment, and add up the weight of the rest.

    >>> clauses = prepare(Formula.from_rows("cnf", [[1, -1], [-2, 1, 1], []]))
    >>> list(clauses.signed_rows()), clauses.total, clauses.always, clauses.never
    ([[-2, 1]], 3, 1, 1)
    """
    amounts = Amounts.ones(formula.m) if formula.weights is None else formula.weights
    all_hard = np.zeros(formula.m, np.bool_) if formula.hard is None else formula.hard
    rows = tidy_rows(formula)
    widths, units, hard = np.diff(rows.starts), amounts.units[rows.origins], all_hard[rows.origins]
    kept = (widths > 0) & (hard | (units > 0))
    literals = rows.literals if kept.all() else rows.literals[np.repeat(kept, widths)]
    total = int(amounts.units.sum())
    shift = max(0, int(units[kept].max(initial=0)).bit_length() - _FLOAT_BITS)
    return Clauses(
        n=formula.n,
        codes=codes_of(literals),
        starts=np.concatenate(([0], np.cumsum(widths[kept]))),
        origins=rows.origins[kept],
        hard=hard[kept],
        units=units[kept],
        weights=(units[kept] / 2**shift).astype(np.float64),
        shift=shift,
        scale=amounts.scale,
        total=total,
        always=total - int(units.sum()),
        never=int(units[widths == 0].sum()),
        has_empty_hard=bool(hard[widths == 0].any()),
    )
