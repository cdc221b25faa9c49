"""The frame that every estimator shares: draw scores from a universe until a rule is satisfied."""

import math
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.counting import theory
from core.counting.result import CountResult, Details, exact_result
from core.counting.rules import Plan, Settings, Tally, plan_for
from core.exact import Exact, simplified
from core.run import SLICE_SECONDS, Clock, Progress, Run

# Keeps a batch's scores in the processor's cache.
_MOST_DRAWS_A_BATCH = 2**17
_FIRST_BATCH_STEPS = 30_000_000
_STEPS_WORTH_SHARING = 2_000_000
_CORES = os.cpu_count() or 1

Fill = Callable[[int, int, NDArray[np.float64]], Any]


@dataclass(frozen=True, kw_only=True)
class Sampler:
    """A universe of `size` members, whose draws score |S|/size on average.

    `fill(seed, first, scores)` writes blocks `first`, `first + 1`, … of `lanes` scores each into
    rows of zeros, at about `cost` machine steps a block. `expansion` bounds ξ from above, and
    `rule` is the default. The answer is kept within `limits`, if they are given. What `fill`
    returns describes its last draws, for pictures.

    Scores are 0 or 1 unless they are `graded` between the two. If `tests_among` is set, a score is
    instead the number of tests that a draw made among so many sets.
    """

    size: Exact
    expansion: float
    fill: Fill
    cost: int
    lanes: int = 64
    rule: str = "successes"
    graded: bool = False
    tests_among: int | None = None
    limits: tuple[Exact, Exact] | None = None


def estimate(sampler: Sampler, method: str, settings: Settings, clock: Clock) -> Run[CountResult]:
    """Sample for each seed that there is time to start, and return the first one's result."""
    if sampler.size == 0:
        return exact_result(method, 0, "an empty universe")
    result = yield from _one_seed(sampler, method, settings, settings.seed, clock, None)
    next_report = clock.seconds + SLICE_SECONDS
    for done, seed in enumerate(range(settings.seed + 1, settings.seed + settings.seeds), 1):
        if clock.seconds > next_report:
            yield Progress(done / settings.seeds, "Sampling", result)
            next_report = clock.seconds + SLICE_SECONDS
        if clock.expired:
            return replace(result, timed_out=True)
        other = yield from _one_seed(sampler, method, settings, seed, clock, result)
        result = replace(_joined(result, other), timed_out=other.timed_out)
    return result


def without_sampling(size: Exact, expansion: float, method: str, epsilon: float) -> CountResult:
    """Answer size/√ξ. The count lies between size/ξ and size, so that is within a factor √ξ."""
    if size == 0:
        return exact_result(method, 0, "an empty universe")
    factor = math.sqrt(expansion)
    return CountResult(
        method=method,
        count=simplified(size / Fraction(factor)),
        guaranteed=factor <= 1 + epsilon,
        details=Details(universe=size, expansion=expansion, factor=factor),
    )


def replay(sampler: Sampler, seed: int, draw: int) -> Any:
    """Repeat one draw of a run, for a sampler whose lanes are drawn one after another."""
    block, lane = divmod(draw, sampler.lanes)
    return sampler.fill(seed, block, np.zeros((1, lane + 1)))


def first_scores(sampler: Sampler, seed: int, draws: int) -> NDArray[np.float64]:
    scores = np.zeros((math.ceil(draws / sampler.lanes), sampler.lanes))
    sampler.fill(seed, 0, scores)
    return scores.ravel()[:draws]


def _joined(first: CountResult | None, latest: CountResult) -> CountResult:
    return latest if first is None else replace(first, other_seeds=(*first.other_seeds, latest))


def _plan(sampler: Sampler, settings: Settings) -> Plan:
    if sampler.tests_among is not None:
        if settings.samples is not None:
            return Plan("samples", settings.samples, promises=False)
        budget = theory.klm_tests(sampler.tests_among, settings.epsilon, settings.delta)
        return Plan("budget", total=budget)
    rule = sampler.rule if settings.rule == "default" else settings.rule
    if settings.samples is not None:
        rule = "samples"
    elif rule == "successes" and sampler.graded:
        rule = "stopping"
    return plan_for(rule, sampler.expansion, settings)


def _one_seed(
    sampler: Sampler,
    method: str,
    settings: Settings,
    seed: int,
    clock: Clock,
    earlier: CountResult | None,
) -> Run[CountResult]:
    last_report = clock.seconds
    # Each seed is timed as if it ran alone: after preparing the universe, and before the others.
    ready = last_report if earlier is None else earlier.details.preparing
    waited = last_report - ready
    tally = Tally(_plan(sampler, settings), settings.max_samples, ready)
    squares = 0.0
    threads = min(settings.workers, _CORES)
    with ThreadPoolExecutor(threads) as pool:
        slices = clock.slices(threads * max(1, _FIRST_BATCH_STEPS // sampler.cost))
        # The first block is drawn even if time is up, so that the shortest run has an estimate.
        for work in chain([next(slices, 1)], slices):
            wanted = min(tally.draws_left(sampler.tests_among or 1), _MOST_DRAWS_A_BATCH)
            scores = np.zeros((min(work, math.ceil(wanted / sampler.lanes)), sampler.lanes))
            _fill(sampler, seed, tally.draws // sampler.lanes, scores, pool, threads)
            now = clock.seconds
            taken = tally.add(scores.ravel(), now - waited)
            if sampler.graded or sampler.tests_among:
                squares += float(np.square(scores.ravel()[:taken]).sum())
            if tally.ended:
                break
            if now - last_report > SLICE_SECONDS / 2:
                last_report = now
                so_far = _result(sampler, method, settings, tally, squares, timed_out=False)
                done = (seed - settings.seed + tally.share_done) / settings.seeds
                yield Progress(done, "Sampling", _joined(earlier, so_far))
    return _result(sampler, method, settings, tally, squares, timed_out=not tally.ended)


def _fill(
    sampler: Sampler,
    seed: int,
    first: int,
    scores: NDArray[np.float64],
    pool: ThreadPoolExecutor,
    threads: int,
) -> None:
    if threads == 1 or len(scores) * sampler.cost < _STEPS_WORTH_SHARING:
        sampler.fill(seed, first, scores)
        return
    share = math.ceil(len(scores) / threads)
    parts = [
        pool.submit(sampler.fill, seed, first + start, scores[start : start + share])
        for start in range(0, len(scores), share)
    ]
    for part in parts:
        part.result()


def _result(
    sampler: Sampler, method: str, settings: Settings, tally: Tally, squares: float, timed_out: bool
) -> CountResult:
    plan, mean, unit = tally.plan, tally.mean(), sampler.tests_among or 1
    count: Exact = sampler.size * (mean if unit == 1 else mean / unit)
    if sampler.limits is not None:
        count = min(max(count, sampler.limits[0]), sampler.limits[1])
    course = tally.course(float(mean))
    guaranteed = tally.fulfilled and plan.promises
    promised_at = tally.draws if guaranteed else None
    demanded = plan.draws if plan.total == math.inf else None
    if plan.rule == "samples" and plan.promises:
        # Drawing more than Chernoff's bound asks for is optional, so a run may stop short of it.
        demanded = plan_for("chernoff", sampler.expansion, settings).draws
        guaranteed = tally.draws >= demanded
        promised_at = int(demanded) if guaranteed else None
    return CountResult(
        method=method,
        timed_out=timed_out,
        count=simplified(count),
        guaranteed=guaranteed,
        samples=tally.draws,
        rule=plan.rule,
        details=Details(
            universe=sampler.size,
            expansion=sampler.expansion,
            course=course if unit == 1 else course._replace(means=course.means / unit),
            relative_variance=squares * tally.draws / tally.total**2 - 1 if squares else None,
            demanded=demanded,
            promised_at=promised_at,
            by_median=plan.by_median and tally.fulfilled,
            run_means=tally.run_means,
            cap=None if plan.total == math.inf else settings.max_samples,
            preparing=tally.ready,
        ),
    )
