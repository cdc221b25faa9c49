"""The quantities in the proof of the ¾, on a formula without hard clauses."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from core.assignments import every_assignment
from core.exact import Amounts
from core.formula import Formula
from core.generators.draws import Draws
from core.maxsat import max_sat
from core.maxsat.clauses import Clauses, by_literal
from core.maxsat.relaxation import Relaxation
from core.maxsat.rounding import expected_units, miss_chances

_MOST_VARIABLES_TRIED = 8


@dataclass(frozen=True, eq=False)
class Proof:
    """Weights are in the clauses' units. `optimum` is None where it is not known."""

    formula: Formula
    relaxation: Relaxation
    optimum: int | None

    @classmethod
    def of(cls, formula: Formula, optimum: int | None = None) -> "Proof | None":
        """Work out the proof's quantities, or return None if there is nothing to round."""
        found = max_sat(formula, "best-of-two").details
        clauses = found.relaxation.clauses
        if clauses.m == 0 or clauses.has_hard:
            return None
        if optimum is None and found.settled:
            optimum = found.units
        if optimum is None and formula.n <= _MOST_VARIABLES_TRIED:
            every = every_assignment(formula.n)
            optimum = max(clauses.satisfied_units(values) or 0 for values in every)
        return cls(formula, found.relaxation, optimum)

    @property
    def clauses(self) -> Clauses:
        return self.relaxation.clauses

    @property
    def expectations(self) -> tuple[Fraction, Fraction, Fraction]:
        """Return the expectations of the coin, of LP rounding, and of tossing between them."""
        coin = expected_units(self.clauses, np.full(self.formula.n, 0.5))
        lp = expected_units(self.clauses, self.relaxation.x)
        return coin, lp, (coin + lp) / 2

    @property
    def lp_chances(self) -> NDArray[np.float64]:
        return 1 - miss_chances(self.clauses, self.relaxation.x)

    def rounding(self, seed: int) -> tuple[NDArray[np.float64], int]:
        """Draw a number for each variable, set those below x̂ true, and add up the units won."""
        darts = Draws(seed).uniforms(self.formula.n)
        return darts, self.clauses.satisfied_units(darts < self.relaxation.x) or 0


def fractional_units(clauses: Clauses, x: NDArray[np.float64]) -> Fraction:
    """Return the LP's objective at this point, with each z as large as it may be."""
    z = np.minimum(1.0, clauses.over_literals(np.add, by_literal(x)))
    return clauses.units_of(float((clauses.weights * z).sum()))


def without_unit_clauses(proof: Proof) -> Formula:
    longer = proof.clauses.widths > 1
    weights = Amounts(proof.clauses.units[longer], proof.clauses.scale)
    rows, formula = proof.clauses.signed_rows(longer), proof.formula
    return Formula.from_rows("wcnf", rows, formula.n, weights=weights, names=formula.names)
