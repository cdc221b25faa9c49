"""Counting models by inclusion–exclusion, and finding a model from counts alone.

Passes with a growing cap finish the layers in order.
"""

from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from functools import partial, reduce

import numpy as np
from numpy.typing import NDArray

from core.formula import Formula
from core.layers.bitsets import CLASH_CACHE_BYTES, Clauses, empty_cache, index_in_time
from core.layers.forecast import (
    Forecast,
    Pass,
    finishing_costs,
    pass_costs,
    plan_passes,
    probe_layers,
)
from core.layers.result import Details, LayersResult, bracketed
from core.layers.search import Search, advance, begin_search
from core.layers.sums import layer_total, model_bracket
from core.run import SLICE_SECONDS, Clock, Progress, Run, stage
from core.tidy import tidy_rows

# A pass with less work than this says more about Python than about the kernel's pace.
_WORK_TO_TIME = 1_000_000
Rows = tuple[NDArray[np.int32], NDArray[np.int64]]


def forecast_layers(formula: Formula, clock: Clock, seed: int = 0) -> Run[Forecast]:
    """Estimate the layer sizes of a CNF without counting them."""
    rows = tidy_rows(formula)
    clauses = yield from stage(index_in_time(rows.literals, rows.starts, clock))
    if clauses is None:
        return Forecast()
    return (yield from probe_layers(clauses, empty_cache(clauses.m), clock, seed))


def count_layers(
    formula: Formula, clock: Clock, seed: int = 0, workers: int = 1
) -> Run[LayersResult]:
    """Count the models of a CNF, or bracket them if time runs out. It finds no assignment."""
    rows = tidy_rows(formula)
    details = Details(formula.n, tautologies=formula.m - len(rows.origins), helpers=formula.helpers)
    clauses = yield from stage(index_in_time(rows.literals, rows.starts, clock))
    if clauses is None:
        return replace(_result_of([], [], details, complete=False), timed_out=True)
    return (yield from Count(clauses, details, clock, workers).run(seed))


def _result_of(
    sizes: list[int], sums: list[int], details: Details, *, complete: bool
) -> LayersResult:
    if complete:
        lower = upper = (1 << details.n) - (sums[-1] if sums else 0)
    else:
        lower, upper = model_bracket(details.n, sums)
        upper = min(upper, 1 << details.n - details.helpers)
    layers = {"layer_sizes": tuple(sizes), "partial_sums": tuple(sums)}
    return bracketed(lower, upper, complete=complete, method="auto", details=details, **layers)


class Count:
    """The finished layers of one formula, and the passes that add to them."""

    def __init__(self, clauses: Clauses, details: Details, clock: Clock, workers: int) -> None:
        self.clauses, self.details, self.clock = clauses, details, clock
        self.caches = [empty_cache(clauses.m, CLASH_CACHE_BYTES // workers) for _ in range(workers)]
        self.sizes: list[int] = []
        self.sums: list[int] = []
        self.complete = clauses.m == 0
        self.passes: list[Pass] = []

    def run(self, seed: int) -> Run[LayersResult]:
        probing = probe_layers(self.clauses, self.caches[0], self.clock, seed)
        forecast = yield from stage(probing)
        self.details = replace(self.details, forecast=forecast)
        self.passes = plan_passes(self.clauses, forecast)
        planned = iter(self.passes)
        with ThreadPoolExecutor(len(self.caches)) as pool:
            while not self.complete and not self.clock.expired:
                one_more_layer = Pass(len(self.sizes) + 1, np.inf)
                if not (yield from self._search(next(planned, one_more_layer), pool)):
                    planned = iter(())
                if not self.complete:
                    yield self._progress()
        return replace(self._result(), timed_out=not self.complete)

    def _search(
        self, step: Pass, pool: ThreadPoolExecutor
    ) -> Generator[Progress[LayersResult], None, bool]:
        """Make one pass. Give up if it took on several layers and the forecast was far too low."""
        first, cap = len(self.sizes) + 1, min(step.cap, self.clauses.m)
        began = last_report = self.clock.seconds
        # Threads pay only once a pass outlasts their start.
        workers = len(self.caches) if step.cost > _WORK_TO_TIME else 1
        searches = [begin_search(self.clauses, first, cap, one, workers) for one in range(workers)]
        each = pool.map if workers > 1 else map
        for work in self.clock.slices(first=500_000):
            go_on = partial(advance, self.clauses)
            over = all(list(each(go_on, self.caches, searches, [work] * workers)))
            met = reduce(np.add, (search.met[1:] for search in searches))
            spent = float(pass_costs(met)[-1])
            self._note_pace(spent, self.clock.seconds - began)
            if over:
                self._finish_layers(searches)
                return True
            if cap > first and spent > step.patience:
                break
            growing = np.trim_zeros(met[first - 1 :], "b")
            self.details = replace(self.details, growing=tuple(growing.tolist()))
            if self.clock.seconds - last_report > SLICE_SECONDS / 2:
                yield self._progress()
                last_report = self.clock.seconds
        return False

    def _note_pace(self, work: float, seconds: float) -> None:
        if work >= _WORK_TO_TIME:
            costs = finishing_costs(self.passes, len(self.details.forecast.sizes))
            times = tuple(cost * seconds / work for cost in costs)
            self.details = replace(self.details, forecast_seconds=times)

    def _finish_layers(self, searches: list[Search]) -> None:
        before = len(self.sizes)
        for tally in reduce(np.add, (search.tally for search in searches)):
            if not tally.any():
                break
            sign = -1 if len(self.sizes) % 2 else 1
            so_far = self.sums[-1] if self.sums else 0
            self.sums.append(so_far + sign * layer_total(self.details.n, tally))
            self.sizes.append(int(tally.sum()))
        # A set of k + 1 clauses has k + 1 subsets in layer k, so a thinner layer is the last.
        self.complete = len(self.sizes) < searches[0].cap or self.sizes[-1] <= len(self.sizes)
        times = self.details.layer_seconds + (self.clock.seconds,) * (len(self.sizes) - before)
        self.details = replace(self.details, growing=(), layer_seconds=times)

    def _result(self) -> LayersResult:
        return _result_of(self.sizes, self.sums, self.details, complete=self.complete)

    def _progress(self) -> Progress[LayersResult]:
        """Report the progress towards the last layer or the time limit, whichever is nearer."""
        times = self.details.forecast_seconds
        end = min(self.clock.limit, times[-1] if times else np.inf)
        fraction = min(0.99, self.clock.seconds / end) if times else None
        return Progress(fraction, f"Counting layer {len(self.sizes) + 1}", self._result())


def find_witness(formula: Formula, clock: Clock, workers: int) -> Run[NDArray[np.bool_] | None]:
    """Find a model of a satisfiable formula, or return None if time runs out.

    Fix a variable, count again, and keep the value if models remain. Free variables are false.
    """
    tidy = tidy_rows(formula)
    rows = (tidy.literals, np.diff(tidy.starts))
    assignment = np.zeros(formula.n, dtype=np.bool_)
    last_report = clock.seconds
    while len(rows[1]):
        literal = _most_helpful(rows)
        rest = _with_true(rows, literal)
        has_models = yield from stage(_has_models(rest, clock, workers))
        if has_models is None or clock.expired:
            return None
        if not has_models:
            literal = -literal
            rest = _with_true(rows, literal)
        assignment[abs(literal) - 1] = literal > 0
        rows = rest
        if clock.seconds - last_report > SLICE_SECONDS:
            yield Progress()
            last_report = clock.seconds
    return assignment


def _most_helpful(rows: Rows) -> int:
    """Return the literal whose clauses rule out most assignments, to shrink the layers most."""
    literals, widths = rows
    shares = np.repeat(np.exp2(widths.min() - widths), widths)
    least = literals.min()
    return int(np.bincount(literals - least, shares).argmax() + least)


def _with_true(rows: Rows, literal: int) -> Rows:
    """Return the clauses that remain once a literal is true. None may be empty beforehand."""
    literals, widths = rows
    starts = np.cumsum(widths) - widths
    is_open = ~np.logical_or.reduceat(literals == literal, starts)
    stays = np.repeat(is_open, widths) & (literals != -literal)
    return literals[stays], np.add.reduceat(stays, starts, dtype=np.int64)[is_open]


def _has_models(rows: Rows, clock: Clock, workers: int) -> Run[bool | None]:
    """Count only until the bracket decides."""
    literals, widths = rows
    if not widths.all():
        return False
    # The first layer often decides, and needs no search. The margin covers rounding.
    if np.exp2(-widths).sum() < 0.999:
        return True
    starts = np.concatenate(([0], np.cumsum(widths)))
    clauses = yield from stage(index_in_time(literals, starts, clock))
    if clauses is None:
        return None
    recount = Count(clauses, Details(clauses.used_variables), clock, workers).run(seed=0)
    with closing(recount):
        try:
            while (so_far := next(recount).partial) is None or so_far.satisfiable is None:
                yield Progress()
        except StopIteration as end:
            return end.value.satisfiable
    return so_far.satisfiable
