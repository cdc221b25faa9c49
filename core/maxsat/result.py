"""What a MAX-SAT run reports, and the notes from which it is made."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.assignments import signed_variables
from core.engines.history import History, Moment, noted
from core.exact import DOWN, UP, Exact
from core.formula import Formula
from core.guard import NO_SOLUTION, Bound, Guarded, guard
from core.maxsat import checker
from core.maxsat.clauses import Clauses
from core.maxsat.relaxation import Relaxation
from core.run import Clock, Result

_LP = "the LP"


@dataclass(frozen=True, eq=False)
class Roundings:
    """The units that each rounding satisfies, and whether it keeps the hard clauses.

    `misses` counts, for each rule that was used, how often each clause came out false.
    """

    units: NDArray[Any]
    feasible: NDArray[np.bool_]
    misses: dict[str, NDArray[np.int64]]

    @property
    def mean_units(self) -> Fraction:
        return Fraction(sum(self.units.tolist()), len(self.units))

    @property
    def mean_solution_units(self) -> Fraction | None:
        """Return the mean over the roundings that keep the hard clauses, if there are any."""
        kept = self.units[self.feasible].tolist()
        return Fraction(sum(kept), len(kept)) if kept else None

    def margin(self, clauses: Clauses) -> Fraction:
        """Bound how far the mean strays from the expectation, except with chance 10⁻⁴.

        McDiarmid's inequality: one toss moves the weight by no more than its heavier literal's.
        """
        stakes = np.bincount(
            clauses.codes, np.repeat(clauses.weights, clauses.widths), 2 * clauses.n
        )
        squares = len(self.misses) * float(np.square(stakes.reshape(-1, 2).max(axis=1)).sum())
        margin = math.sqrt(squares * math.log(2 / 1e-4) / (2 * len(self.units)))
        return Fraction(margin) * 2**clauses.shift


@dataclass(eq=False)
class Findings:
    """The knowledge of a run so far, in the units of its clauses.

    `values` is the best assignment that keeps the hard clauses, and satisfies `units`. `claims`
    bound the *cost*, the attainable units that are lost. `expected_at_least` stands in for an
    expectation that cannot be computed. `start` is what the rounding reached. `history` is in
    costs.
    """

    relaxation: Relaxation
    claims: tuple[Bound, ...] = ()
    values: NDArray[np.bool_] | None = None
    units: int | None = None
    expected: Fraction | None = None
    expected_at_least: Fraction | None = None
    guarantee: Fraction | None = None
    roundings: Roundings | None = None
    start: int | None = None
    flips: int = 0
    history: History = ()
    timed_out: bool = False
    warnings: tuple[str, ...] = ()

    @classmethod
    def pooled(cls, runs: Sequence["Findings"]) -> "Findings":
        """Combine the findings of several runs on one formula."""
        claims = tuple(claim for run in runs for claim in run.claims)
        units = max((run.units for run in runs if run.units is not None), default=None)
        # A run that has not yet solved its LP speaks last.
        relaxation = min((run.relaxation for run in runs), key=lambda each: each.solver == "none")
        return cls(relaxation, claims, units=units).shown()

    @property
    def cost(self) -> int | None:
        return None if self.units is None else self.relaxation.clauses.attainable - self.units

    @property
    def guarded(self) -> Guarded:
        return guard(self.claims, self.cost)

    @property
    def bound(self) -> int | None:
        """Return the most units that a solution can satisfy, or None if there is none."""
        cost = self.guarded.cost
        return None if cost == NO_SOLUTION else self.relaxation.clauses.attainable - int(cost)

    @property
    def settled(self) -> bool:
        """Say whether the optimum, or that there is no solution, has been proved."""
        return self.bound is None or self.units == self.bound

    def shown(self) -> "Findings":
        """Return a copy to hand out, without the LP's bound if an answer has refuted it."""
        if _LP not in self.guarded.refuted:
            return replace(self)
        everything = Fraction(self.relaxation.clauses.attainable)
        return replace(self, relaxation=replace(self.relaxation, bound=everything))

    def claim(self, bound: Bound) -> None:
        highest = dict(self.claims)
        if bound.cost > highest.get(bound.source, -1):
            self.claims = tuple(Bound(*each) for each in (highest | dict([bound])).items())

    def learn(self, relaxation: Relaxation) -> None:
        self.relaxation, bound = relaxation, relaxation.bound
        cost = NO_SOLUTION if bound is None else relaxation.clauses.attainable - math.floor(bound)
        self.claim(Bound(_LP, cost))

    def note(self, clock: Clock, phase: str) -> None:
        if (bound := self.guarded.cost) != NO_SOLUTION:
            self.history = noted(self.history, Moment(clock.seconds, self.cost, int(bound), phase))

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
    on this instance. These two and `lp_bound` are floats, or whole numbers from 2⁵³ on;
    `guarantee` is rounded down and `lp_bound` up. `details` is not public.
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
    """Return the figures so far, without the assignment, which takes long to list and check."""
    findings = findings.shown()
    relaxation = findings.relaxation
    clauses, units = relaxation.clauses, findings.units

    def exact(amount: int | None) -> Exact | None:
        return None if amount is None else clauses.value(amount)

    def near(amount: Fraction | None, towards: int = 0) -> float | None:
        return None if amount is None else _near(clauses.value(amount), towards)

    return MaxSatResult(
        method=method,
        timed_out=findings.timed_out or (relaxation.timed_out and not findings.settled),
        warnings=findings.warnings + findings.guarded.warnings,
        assignment=None,
        satisfied_weight=exact(units),
        cost=exact(None if units is None else clauses.total - units),
        optimal=units is not None and findings.settled,
        unsatisfiable=findings.bound is None,
        verified=False,
        upper_bound=exact(findings.bound),
        lp_bound=near(relaxation.bound, UP),
        expected_weight=near(findings.expected),
        guarantee=near(findings.guarantee, DOWN),
        details=findings,
    )


def final_result(method: str, findings: Findings, formula: Formula) -> MaxSatResult:
    if findings.values is None or findings.units is None:
        return interim_result(method, findings)
    weight = findings.relaxation.clauses.value(findings.units)
    verified = checker.satisfied_weight(formula, findings.values) == weight
    result = interim_result(method, findings)
    return replace(
        result,
        assignment=signed_variables(findings.values[: formula.own_n]),
        verified=verified,
        optimal=result.optimal and verified,
    )


def _near(value: Exact, towards: int) -> float:
    if value >= 2**53:
        return math.ceil(value) if towards == UP else math.floor(value)
    nearest = float(value)
    is_inward = towards * (Fraction(nearest) - value) < 0
    return math.nextafter(nearest, towards * math.inf) if is_inward else nearest
