"""The methods. Each is measured against the same bound, so each finds the minimum cut."""

import math
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

import numpy as np

from core.cover import heuristics
from core.cover.check import is_cover
from core.cover.gap import Gap
from core.cover.reduction import BUILDING, CUT, Reduction, bound_from_flow, reduce_by_cut
from core.cover.result import CoverResult, Details
from core.cover.shrink import SHRINKING
from core.cover.simple import Mask, SimpleGraph
from core.cover.theory import Promise
from core.engines.history import History, Moment, noted
from core.graph import Graph
from core.guard import Bound, guard
from core.problem import Method, Role
from core.run import Clock, Progress, Run

Steps = Enum("Steps", "CUT CUT_AND_PRUNING LOCAL_RATIO GREEDY SEARCH")


@dataclass(frozen=True, eq=False, kw_only=True)
class CoverMethod(Method[Callable[["Attempt"], Run[CoverResult]]]):
    """A method that `searches` improves its cover and its bound over time."""

    promise: Promise | None = None
    searches: bool = False


class Attempt:
    """One method's run on one graph, and the best bound that it has so far."""

    def __init__(
        self,
        graph: Graph,
        method: CoverMethod,
        clock: Clock,
        seed: int = 0,
        keep_searching: bool = False,
    ) -> None:
        self.graph, self.method, self.clock = graph, method, clock
        self.seed, self.keep_searching = seed, keep_searching
        self.simple = SimpleGraph.of(graph)
        self.reduction: Reduction | None = None
        self.bound = bound_from_flow(self.simple, 0)

    def labels(self) -> Run[Any]:
        """Return the labels that the minimum cut gives, or None if time ran out."""
        yield Progress(status=BUILDING)
        if self.simple.weights.dtype == object:
            # These are slow to work out, and `out_of_time` would need them after the limit.
            for name in ("weight_limbs", "ranks"):
                getattr(self.simple, name)
                yield Progress(status=BUILDING)
        self.reduction = reduction = yield from reduce_by_cut(self.simple, self.clock)
        self.bound = max(self.bound, bound_from_flow(self.simple, reduction.flow))
        return reduction.labels

    def local_ratio(self) -> Mask:
        """Return local ratio's cover. Its prices are half a flow, so they raise the bound too."""
        pricing = heuristics.price_edges(self.simple)
        self.bound = max(self.bound, bound_from_flow(self.simple, 2 * pricing.total))
        return pricing.cover

    def measured(self, cover: Mask) -> Run[CoverResult]:
        """Find the minimum cut, so that a cover made without it gets the same lower bound."""
        labels = yield from self.labels()
        if labels is None:
            self.local_ratio()
        return self.result(cover, timed_out=labels is None)

    def out_of_time(self) -> CoverResult:
        """Fall back on a linear-time cover, which keeps the factor 2."""
        return self.result(heuristics.pruned(self.simple, self.local_ratio()), timed_out=True)

    def result(
        self,
        cover: Mask,
        proved: Sequence[Bound] = (),
        warnings: tuple[str, ...] = (),
        *,
        timed_out: bool = False,
    ) -> CoverResult:
        simple, claims = self.simple, (Bound(CUT, self.bound), *proved)
        units = simple.weigh(cover)
        verified = is_cover(self.graph, cover, simple.value(units))
        guarded = guard(claims, units if verified else None)
        cut_bound = 0 if CUT in guarded.refuted else simple.value(self.bound)
        proved_bound = simple.value(math.ceil(guarded.cost))
        return CoverResult(
            method=self.method.name,
            timed_out=timed_out,
            warnings=warnings + guarded.warnings,
            weight=simple.value(units),
            lower_bound=proved_bound if self.method.role is Role.EXACT else cut_bound,
            proved_bound=proved_bound,
            optimal=verified and units == math.ceil(guarded.cost),
            verified=verified,
            details=Details(self.graph, simple, cover, cut_bound, self.reduction, claims),
        )


def by_cut(attempt: Attempt) -> Run[CoverResult]:
    labels = yield from attempt.labels()
    return attempt.out_of_time() if labels is None else attempt.result(labels > 0)


def by_cut_and_pruning(attempt: Attempt) -> Run[CoverResult]:
    labels = yield from attempt.labels()
    if labels is None:
        return attempt.out_of_time()
    return attempt.result(heuristics.pruned(attempt.simple, labels > 0))


def by_local_ratio(attempt: Attempt) -> Run[CoverResult]:
    return (yield from attempt.measured(attempt.local_ratio()))


def by_greedy(attempt: Attempt) -> Run[CoverResult]:
    taken = yield from heuristics.greedy(attempt.simple, attempt.clock)
    if taken is None:
        return attempt.out_of_time()
    cover = np.copy(attempt.simple.forced)
    cover[taken] = True
    return (yield from attempt.measured(cover))


def by_search(attempt: Attempt, proves: bool = False) -> Run[CoverResult]:
    """Improve on the pruned cover, checking each better one on the graph as it was given."""
    simple, clock = attempt.simple, attempt.clock
    gap = Gap(clock, attempt.seed, attempt.keep_searching and not proves, proves)
    history: History = ()

    def recorded(result: CoverResult, phase: str, left: int | None = None) -> CoverResult:
        nonlocal history
        if result.verified:
            history = noted(
                history, Moment(clock.seconds, result.weight, result.proved_bound, phase)
            )
        return replace(result, details=replace(result.details, history=history, left=left))

    so_far = recorded((yield from by_cut_and_pruning(attempt)), "cut and pruning")
    labels = so_far.details.labels
    if labels is None or so_far.optimal or not so_far.verified:
        return so_far
    yield Progress(status=SHRINKING, partial=so_far)
    with closing(gap.close(simple, labels)) as steps:
        for step in steps:
            if (news := step.partial) is not None:
                cover = min(news.cover, so_far.details.chosen, key=simple.weigh)
                result = attempt.result(cover, news.bounds, news.warnings)
                so_far = recorded(result, news.phase, news.left)
            if so_far.optimal:
                break
            yield Progress(step.fraction, step.status, so_far)
    return replace(so_far, timed_out=not so_far.optimal and clock.expired)
