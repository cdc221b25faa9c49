"""The LP relaxation: a fractional assignment x̂, and an exact bound on what any is worth."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.engines import highs, sat
from core.maxsat.clauses import Clauses, by_literal
from core.maxsat.primal_dual import Iteration
from core.run import SLICE_SECONDS, Clock, Progress, Run, stage

_DEFAULT_GAP = 0.001
# Above this many literals, the iteration is the default for instances without hard clauses.
_LARGE_LITERALS = 20_000
# Above this many, HiGHS would seldom finish in time, so hard clauses go to the iteration too.
_HUGE_LITERALS = 400_000
# A brief LP goes to HiGHS up to this size, and beyond it iterates for so many steps × literals.
_BRIEF_HIGHS_LITERALS, _BRIEF_LITERAL_STEPS = 10_000, 100_000_000

# HiGHS may use this share of the LP's time. If it fails, the iteration has the rest.
_HIGHS_SHARE = 0.85
_FALLBACK_GAP = 0.01
# Prices are rounded to this many parts, so those with denominators up to 16 stay exact.
_PRICE_PARTS = 16 * 720_720
# How far, as a share, sums over x̂ may be off: it is kept to 12 decimals.
FLOAT_NOISE = Fraction(1, 2**38)


@dataclass(frozen=True, eq=False)
class Relaxation:
    """No assignment that keeps the hard clauses satisfies more than `bound` units.

    `bound` is None if no point keeps them. `solver` is "halves" where x = ½ needed no solver, and
    "none" while the LP is yet to be solved.
    `history` has the iteration's (step, lower, upper), the bounds in float weights.
    """

    clauses: Clauses
    x: NDArray[np.float64]
    bound: Fraction | None
    solver: Literal["none", "halves", "highs", "iteration"]
    history: tuple[tuple[int, float, float], ...] = ()
    timed_out: bool = False
    seconds: float = 0.0

    @cached_property
    def z(self) -> NDArray[np.float64]:
        return np.minimum(1.0, self.clauses.over_literals(np.add, by_literal(self.x)))

    @cached_property
    def value(self) -> Fraction:
        """Return the units that x̂ is worth. Guarantees are shares of this, not of `bound`."""
        reached = self.clauses.units_of(float((self.clauses.weights * self.z).sum()))
        bound = self.bound or Fraction(0)
        return bound if reached >= bound * (1 - FLOAT_NOISE) else reached

    @property
    def is_solved(self) -> bool:
        """Say whether x̂ reaches the bound, so that both are the LP's value."""
        return self.value == self.bound


class Effort(NamedTuple):
    """The gap to iterate to, or 0 for HiGHS, and the steps after which the iteration gives up."""

    gap: float
    most_steps: float = math.inf


def effort_for(clauses: Clauses, lp_gap: float | None, brief: int | None = None) -> Effort:
    """Choose how hard to solve the LP. With hard clauses, `brief` limits the steps."""
    literals = len(clauses.codes)
    if lp_gap is not None:
        return Effort(lp_gap)
    if not clauses.has_hard:
        return Effort(_DEFAULT_GAP if literals > _LARGE_LITERALS else 0.0)
    if brief is not None and literals > _BRIEF_HIGHS_LITERALS:
        return Effort(_FALLBACK_GAP, max(50, min(brief, _BRIEF_LITERAL_STEPS // literals)))
    return Effort(_FALLBACK_GAP if literals > _HUGE_LITERALS else 0.0)


def unsolved(clauses: Clauses) -> Relaxation:
    """Return what is known without solving the LP."""
    bound = None if clauses.has_empty_hard else Fraction(clauses.attainable)
    return Relaxation(clauses, np.full(clauses.n, 0.5), bound, "none")


def relax(clauses: Clauses, effort: Effort, clock: Clock) -> Run[Relaxation]:
    halves = replace(unsolved(clauses), solver="halves")
    if clauses.has_empty_hard or clauses.m == 0 or clauses.least_width > 1:
        return halves
    if effort.gap > 0:
        return (yield from _iterate(clauses, effort, clock))
    limit, clock.limit = clock.limit, clock.limit * _HIGHS_SHARE
    solution = yield from stage(highs.solve(program(clauses), clock, "Solving the LP"))
    ran_out, clock.limit = clock.expired, limit
    if solution.status == "infeasible":
        refuting = sat.units_conflict(clauses.n, clauses.signed_rows(clauses.hard), clock)
        if (yield from stage(refuting)):
            return replace(halves, bound=None, solver="highs")
    if solution.values is None or solution.duals is None:
        iterated = yield from _iterate(clauses, Effort(_FALLBACK_GAP), clock)
        return replace(iterated, timed_out=ran_out or iterated.timed_out)
    x = halves.x.copy()
    used = used_variables(clauses)
    x[used] = np.abs(solution.values[: len(used)].round(12)).clip(max=1.0)
    return Relaxation(clauses, x, proved_bound(clauses, solution.duals), "highs")


def used_variables(clauses: Clauses) -> NDArray[np.int64]:
    return np.flatnonzero(np.bincount(clauses.codes >> 1))


def program(clauses: Clauses) -> highs.Program:
    """Build the LP that minimises Σ wⱼ·uⱼ, where uⱼ = 1 − zⱼ is what soft clause j lacks.

    The columns are the used variables, then the uⱼ.
    """
    used, soft = used_variables(clauses), np.flatnonzero(~clauses.hard)
    negated = clauses.codes & 1
    soft_ends = clauses.starts[soft + 1]
    return highs.Program(
        costs=np.concatenate((np.zeros(len(used)), clauses.weights[soft])),
        entries=np.insert(1 - 2 * negated, soft_ends, 1),
        columns=np.insert(
            np.searchsorted(used, clauses.codes >> 1), soft_ends, len(used) + np.arange(len(soft))
        ),
        starts=np.concatenate(([0], np.cumsum(clauses.widths + ~clauses.hard))),
        floors=1 - np.add.reduceat(negated, clauses.starts[:-1]),
    )


def proved_bound(clauses: Clauses, prices: NDArray[np.float64]) -> Fraction | None:
    """Return the bound that clause prices give (see `primal_dual`), worked out in integers.

    Any prices from 0 to the weights give a true bound, so a solver's rounding errors cannot
    make it false. None means that it is negative: no point keeps the hard clauses.
    """
    mass = max(1.0, float((prices * clauses.widths).sum()))
    halvings = max(0, math.ceil(math.log2(mass * _PRICE_PARTS)) - 61)
    parts = Fraction(_PRICE_PARTS, 2**halvings)
    # Where floats may have rounded a weight up, stay one part below it.
    ceilings = np.floor(clauses.weights * float(parts)) - (clauses.shift + halvings > 0)
    whole = np.minimum(np.rint(prices * float(parts)), np.where(clauses.hard, np.inf, ceilings))
    whole = np.maximum(whole, 0).astype(np.int64)
    pulls = np.zeros(2 * clauses.n, np.int64)
    np.add.at(pulls, clauses.codes, np.repeat(whole, clauses.widths))
    lost = int(whole.sum()) - int(np.maximum(pulls[::2], pulls[1::2]).sum())
    bound = clauses.attainable - max(0, lost) * 2**clauses.shift / parts
    return bound if bound >= clauses.always else None


def _iterate(clauses: Clauses, effort: Effort, clock: Clock) -> Run[Relaxation]:
    iteration = Iteration(clauses)
    history: list[tuple[int, float, float]] = []

    def reached(bound: Fraction | None) -> Relaxation:
        return Relaxation(clauses, iteration.x, bound, "iteration", tuple(history))

    steps, next_report = 0, clock.seconds + SLICE_SECONDS
    bound: Fraction | None = Fraction(clauses.attainable)
    proved_at = 0
    while True:
        iteration.step()
        steps += 1
        closed = iteration.is_within(effort.gap) or steps >= effort.most_steps
        ended = closed or clock.expired
        # Records thin out as the steps go on, to suit a logarithmic axis.
        if ended or not history or steps >= 1.02 * history[-1][0]:
            history.append((steps, iteration.lower, iteration.upper))
        if ended:
            return replace(reached(proved_bound(clauses, iteration.prices)), timed_out=not closed)
        if clock.seconds > next_report:
            # Proving a bound takes as long as several steps.
            if steps >= 2 * proved_at + 8:
                bound, proved_at = proved_bound(clauses, iteration.prices), steps
            yield Progress(status="Closing the LP's gap", partial=reached(bound))
            next_report = clock.seconds + SLICE_SECONDS
