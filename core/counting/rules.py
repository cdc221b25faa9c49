"""The rules that say when to stop drawing, their options, and the tally that applies them."""

import math
import statistics
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from core.counting import theory
from core.counting.result import Course
from core.parameters import SEED, TIME_LIMIT, WORKERS, Parameter

RULES = {
    "default": "The method's own",
    "chebyshev": "Chebyshev: 4(ξ−1)/ε²",
    "chernoff": "Chernoff: 3ξ/ε² · ln(2/δ)",
    "chernoff-4": "Chernoff: 4ξ/ε² · ln(2/δ)",
    "amplified": "Amplified Chebyshev",
    "stopping": "Stopping rule",
    "successes": "Fixed successes",
}
# The others need a bound on ξ.
SELF_STOPPING = ("stopping", "successes")

_MOST_SAMPLES = 10**15

OPTIONS = (
    Parameter(
        "epsilon",
        "Error ε",
        float,
        0.1,
        low=1e-6,
        high=0.99,
        step=0.01,
        help="The answer should be within a factor 1±ε of the true value.",
    ),
    Parameter(
        "delta",
        "Risk δ",
        float,
        0.05,
        low=1e-100,
        high=0.99,
        step=0.01,
        help="The greatest probability of missing by more than ε.",
    ),
    Parameter("rule", "Rule", str, "default", choices=RULES, help="When to stop drawing."),
    Parameter(
        "combine",
        "Amplify by",
        str,
        "median",
        choices={"median": "Median", "mean": "Mean"},
        help="How the amplified rule makes one answer of its runs.",
    ),
    Parameter(
        "samples",
        "Exact samples",
        int,
        None,
        low=1,
        high=_MOST_SAMPLES,
        help="Draw this many samples, in place of any rule.",
    ),
    Parameter(
        "max_samples",
        "Most samples",
        int,
        None,
        low=1,
        high=_MOST_SAMPLES,
        help="Give up here if the rule asks for more. A run that a stopping rule ends just under "
        "the cap may have been lucky: δ counts misses among all runs, not among those that finish.",
    ),
    Parameter(
        "seeds",
        "Seeds",
        int,
        1,
        low=1,
        high=20,
        help="Run so many seeds in a row, to see the spread. The answer is the first one's.",
    ),
    WORKERS,
    SEED,
    TIME_LIMIT,
)
# The numbers of draws at which a run's course is noted: 32 to a power of ten.
CHECKPOINTS = np.unique(np.round(10 ** (np.arange(15 * 32 + 1) / 32)).astype(np.int64))


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The checked values of OPTIONS."""

    epsilon: float
    delta: float
    rule: str
    combine: str
    samples: int | None
    max_samples: int | None
    seeds: int
    workers: int
    seed: int


@dataclass(frozen=True)
class Plan:
    """Stop after `draws` draws, or at the draw that brings the scores to `total`.

    `promises` says whether getting there gives (ε, δ). With several `runs`, the draws are cut into
    that many equal parts, and the answer is the median of theirs if `by_median`.
    """

    rule: str
    draws: float = math.inf
    total: float = math.inf
    runs: int = 1
    by_median: bool = False
    promises: bool = True


def plan_for(rule: str, expansion: float, settings: Settings) -> Plan:
    """Work out when a rule stops, for scores from 0 to 1 whose mean is at least 1/expansion."""
    epsilon, delta = settings.epsilon, settings.delta
    if rule == "successes":
        return Plan(rule, total=theory.fixed_successes(epsilon, delta))
    if rule == "stopping":
        return Plan(rule, total=theory.stopping_sum(epsilon, delta))
    enough = theory.chernoff_draws(expansion, epsilon, delta)
    if rule == "chernoff":
        return Plan(rule, enough)
    if rule == "chernoff-4":
        return Plan(rule, theory.chernoff_draws(expansion, epsilon, delta, constant=4))
    if rule == "samples":
        assert settings.samples is not None
        return Plan(rule, settings.samples, promises=settings.samples >= enough)
    one_run = theory.chebyshev_draws(expansion, epsilon)
    if rule == "chebyshev":
        return Plan(rule, one_run, promises=delta >= theory.CHEBYSHEV_DELTA)
    runs = theory.amplification_runs(delta)
    if settings.combine == "median":
        return Plan(rule, runs * one_run, runs=runs, by_median=True)
    # A mean of equal runs only pools their draws, so it is Chernoff's bound that must vouch for it.
    return Plan(rule, runs * one_run, runs=runs, promises=runs * one_run >= enough)


class Tally:
    def __init__(self, plan: Plan, most_draws: int | None, ready: float) -> None:
        """Start from no draws at time `ready`. No result depends on how scores are batched."""
        self.plan, self.ready = plan, ready
        self.last_draw = min(plan.draws, most_draws or math.inf)
        self.draws = 0
        self.total = 0.0
        self._totals = np.zeros(len(CHECKPOINTS))
        self._batch_ends = [(0, ready)]
        self._run_ends = [0.0]

    @property
    def fulfilled(self) -> bool:
        return self.draws >= self.plan.draws or self.total >= self.plan.total

    @property
    def ended(self) -> bool:
        return self.fulfilled or self.draws >= self.last_draw

    @property
    def share_done(self) -> float:
        return min(1.0, max(self.draws / self.last_draw, self.total / self.plan.total))

    def draws_left(self, greatest_mean: float) -> float:
        """Guess how many draws are left, to size the next batch."""
        mean = max(self.total, 1) / self.draws if self.draws else greatest_mean
        return min(self.last_draw - self.draws, (self.plan.total - self.total) / mean)

    def add(self, scores: NDArray[np.float64], now: float) -> int:
        """Take scores up to the very one at which the plan ends, and say how many that was."""
        totals = scores[: int(min(len(scores), self.last_draw - self.draws))].copy()
        totals[0] += self.total
        totals.cumsum(out=totals)
        taken = min(len(totals), int(totals.searchsorted(self.plan.total)) + 1)
        before, self.draws = self.draws, self.draws + taken
        self.total = float(totals[taken - 1])

        passed = slice(*CHECKPOINTS.searchsorted((before, self.draws), side="right"))
        self._totals[passed] = totals[CHECKPOINTS[passed] - (before + 1)]
        self._batch_ends.append((self.draws, now))
        if self.plan.runs > 1:
            while (end := len(self._run_ends) * self._run_length) <= self.draws:
                self._run_ends.append(float(totals[int(end) - before - 1]))
        return taken

    @property
    def _run_length(self) -> float:
        return self.plan.draws / self.plan.runs

    @property
    def run_means(self) -> tuple[float, ...]:
        """Return the mean score of each finished run, if the plan has several."""
        return tuple((end - start) / self._run_length for start, end in pairwise(self._run_ends))

    def mean(self) -> Fraction:
        """Return the rule's estimate of the mean score, or the plain mean until it ends."""
        if self.total >= self.plan.total:
            # The draw that overruns a budget of tests is not a finished one.
            overran = self.plan.rule == "budget" and self.total > self.plan.total
            return Fraction(self.plan.total) / max(1, self.draws - overran)
        if self.plan.by_median and self.fulfilled:
            middle = statistics.median(np.diff(self._run_ends).tolist())
            return Fraction(middle) / int(self._run_length)
        return Fraction(self.total) / self.draws

    def course(self, last_mean: float) -> Course:
        """Return the checkpoints so far and the present. Times in a batch are interpolated."""
        count = int(CHECKPOINTS.searchsorted(self.draws))
        draws = CHECKPOINTS[: count + 1].copy()
        draws[-1] = self.draws
        means = self._totals[: count + 1] / draws
        means[-1] = last_mean
        ends, times = zip(*self._batch_ends, strict=True)
        return Course(draws, means, np.interp(draws, ends, times))
