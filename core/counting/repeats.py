"""Putting a promise to the test: a whole run repeated with fresh seeds."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.counting import theory
from core.counting.ratios import ratio
from core.counting.result import CountResult, answer
from core.counting.rules import Settings, plan_for
from core.exact import Exact
from core.generators.draws import Draws
from core.problem import Problem
from core.run import Clock, Run

RUNS = 400
CONFIDENCE = 0.95


def repeat(
    problem: Problem[CountResult],
    instance: Any,
    method: str,
    options: Mapping[str, Any],
    clock: Clock,
) -> Run[CountResult]:
    """Make RUNS runs, as one result and its `other_seeds`. No two seeds share a run."""
    changed = {**options, "seeds": RUNS, "seed": (options["seed"] + 1) * RUNS}
    del changed["time_limit"]
    if "assignments" in changed:
        changed["assignments"] = 0
    return problem.runner(instance, problem.method(method), clock, **changed)


@dataclass(frozen=True)
class Verdict:
    """How repeated runs kept the promise.

    `ratios` are the answers over the true value, and `interval` bounds the miss probability.

    From `needed` draws on, at most a share δ of the runs were off by more than ε. It is None if
    that was not so within `watched` draws.
    """

    ratios: NDArray[np.float64]
    missed: NDArray[np.bool_]
    interval: tuple[float, float]
    needed: int | None
    watched: int


def judge(runs: list[CountResult], truth: Exact, epsilon: float, delta: float) -> Verdict:
    ratios = np.array([ratio(answer(run) or 0, truth) for run in runs])
    missed = is_miss(ratios, epsilon)
    # Every course ends at its own last draw, and shares the checkpoints before that.
    shared = min(len(run.details.course.draws) for run in runs) - (
        len({run.samples for run in runs}) > 1
    )
    draws = runs[0].details.course.draws[:shared]
    means = np.array([run.details.course.means[:shared] for run in runs])
    too_many = is_miss(means * ratio(runs[0].details.universe, truth), epsilon).mean(axis=0) > delta
    settled = int(np.flatnonzero(too_many).max(initial=-1)) + 1
    needed = int(draws[settled]) if settled < shared else None
    interval = miss_interval(int(missed.sum()), len(runs))
    return Verdict(ratios, missed, interval, needed, int(draws.max(initial=0)))


def is_miss(ratios: NDArray[np.float64], epsilon: float) -> NDArray[np.bool_]:
    # An answer exactly on the edge keeps the promise, whichever way its float was rounded.
    return np.abs(ratios - 1) > epsilon * (1 + 1e-9)


def miss_interval(misses: int, runs: int) -> tuple[float, float]:
    """Return Clopper and Pearson's exact confidence interval for the miss probability.

    >>> [round(end, 4) for end in miss_interval(0, 400)]
    [0.0, 0.0092]
    """
    from scipy.special import betaincinv

    tail = (1 - CONFIDENCE) / 2
    low = betaincinv(misses, runs - misses + 1, tail) if misses else 0.0
    high = betaincinv(misses + 1, runs - misses, 1 - tail) if misses < runs else 1.0
    return float(low), float(high)


def pooled(runs: list[CountResult]) -> Exact:
    """Return the mean answer, which stands in for a true value that is not known."""
    first = max(answer(run) or 0 for run in runs)
    if not first:
        return 0
    return first * Fraction(sum(ratio(answer(run) or 0, first) for run in runs) / len(runs))


def demands(bound: float, expansion: float, settings: Settings) -> dict[str, float]:
    """Return the draws that each rule demands; for a stopping rule, their mean number."""
    plans = {
        rule: plan_for(rule, bound, settings)
        for rule in ("chebyshev", "chernoff", "chernoff-4", "amplified", "stopping", "successes")
    }
    return {
        rule: plan.draws if plan.total == math.inf else plan.total * expansion
        for rule, plan in plans.items()
    }


def wild_scheme(
    epsilon: float, delta: float, seed: int
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Amplify an (ε, ¼) scheme whose bad quarter answers 1 + 12ε times the truth, RUNS times.

    Gives the medians and the means, as multiples of the truth.
    """
    draws, shape = Draws(seed), (RUNS, theory.amplification_runs(delta))
    good = 1 + epsilon * (2 * draws.uniforms(math.prod(shape)) - 1)
    is_bad = draws.uniforms(math.prod(shape)) < theory.CHEBYSHEV_DELTA
    answers = np.where(is_bad, 1 + 12 * epsilon, good).reshape(shape)
    return np.median(answers, axis=1), answers.mean(axis=1)
