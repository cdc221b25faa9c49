"""What a MAX-SAT run reports, and the notes from which it is made."""

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.assignments import signed_variables
from core.exact import Exact
from core.formula import Formula
from core.maxsat import checker
from core.maxsat.relaxation import Relaxation
from core.run import Result


@dataclass(frozen=True, eq=False)
class Roundings:
    """For each rounding, the units that it satisfies and whether it keeps the hard clauses.

    `misses` counts, for each rule that was used, how often each clause came out false.
    """

    units: NDArray[Any]
    feasible: NDArray[np.bool_]
    misses: dict[str, NDArray[np.int64]]

    @property
    def mean_units(self) -> Fraction:
        return Fraction(sum(self.units.tolist()), len(self.units))


@dataclass(eq=False)
class Findings:
    """What a run knows so far, in the units of its clauses.

    `values` is the best assignment that keeps the hard clauses, and satisfies `units`. None is
    better than `bound`, and there is none at all if `bound` is None. `expected_at_least` stands in
    for an expectation that cannot be computed. `start` is where the local search began.
    """

    relaxation: Relaxation
    bound: int | None
    values: NDArray[np.bool_] | None = None
    units: int | None = None
    expected: Fraction | None = None
    expected_at_least: Fraction | None = None
    guarantee: Fraction | None = None
    roundings: Roundings | None = None
    start: int | None = None
    flips: int = 0
    timed_out: bool = False

    @classmethod
    def of(cls, relaxation: Relaxation) -> "Findings":
        return cls(relaxation, None if relaxation.bound is None else math.floor(relaxation.bound))

    @property
    def settled(self) -> bool:
        """Whether the optimum, or that there is no solution, has been proved."""
        return self.bound is None or self.units == self.bound

    def offer(self, values: NDArray[np.bool_]) -> None:
        """Keep the assignment if it is the best solution so far."""
        units = self.relaxation.clauses.satisfied_units(values)
        if units is not None and (self.units is None or units > self.units):
            self.values, self.units = values, units


@dataclass(frozen=True, kw_only=True)
class MaxSatResult(Result):
    """The best assignment found, as signed variables, with its exact weight and cost.

    Those three are None if no assignment that keeps the hard clauses was found; `unsatisfiable`
    says that there is none. No assignment beats `upper_bound`, which is exact, or `lp_bound`.
    `expected_weight` is the expectation of one rounding, and `guarantee` what the method promises
    on this instance. These two and `lp_bound` are floats, or whole numbers from 2⁵³ on.
    `details` is not public.
    """

    assignment: tuple[int, ...] | None = field(repr=False)
    satisfied_weight: Exact | None
    cost: Exact | None
    optimal: bool
    unsatisfiable: bool
    verified: bool
    upper_bound: Exact | None
    lp_bound: float | None
    expected_weight: float | None
    guarantee: float | None
    details: Findings = field(repr=False, compare=False)


def interim_result(method: str, findings: Findings) -> MaxSatResult:
    """The figures so far, without the assignment, which takes long to list and check."""
    relaxation = findings.relaxation
    clauses, units = relaxation.clauses, findings.units

    def exact(amount: int | None) -> Exact | None:
        return None if amount is None else clauses.value(amount)

    def near(amount: Fraction | None, *, upward: bool = False) -> float | None:
        return None if amount is None else _near(clauses.value(amount), upward)

    return MaxSatResult(
        method=method,
        timed_out=findings.timed_out or (relaxation.timed_out and not findings.settled),
        assignment=None,
        satisfied_weight=exact(units),
        cost=exact(None if units is None else clauses.total - units),
        optimal=units is not None and findings.settled,
        unsatisfiable=findings.bound is None,
        verified=False,
        upper_bound=exact(findings.bound),
        lp_bound=near(relaxation.bound, upward=True),
        expected_weight=near(findings.expected),
        guarantee=near(findings.guarantee),
        details=replace(findings),
    )


def final_result(method: str, findings: Findings, formula: Formula) -> MaxSatResult:
    result = interim_result(method, findings)
    if findings.values is None:
        return result
    return replace(
        result,
        assignment=signed_variables(findings.values),
        verified=checker.satisfied_weight(formula, findings.values) == result.satisfied_weight,
    )


def _near(value: Exact, upward: bool) -> float:
    if value >= 2**53:
        return math.ceil(value) if upward else math.floor(value)
    nearest = float(value)
    return math.nextafter(nearest, math.inf) if upward and nearest < value else nearest
