"""A model from counts alone: fix a variable, recount, and keep the value if models remain."""

from contextlib import closing

import numpy as np
from numpy.typing import NDArray

from core.formula import Formula
from core.layers.clauses import index_in_time
from core.layers.count import Count
from core.layers.result import Details
from core.run import SLICE_SECONDS, Clock, Progress, Run, stage
from core.tidy import tidy_rows

Rows = tuple[NDArray[np.int32], NDArray[np.int64]]


def find_witness(formula: Formula, clock: Clock, workers: int) -> Run[NDArray[np.bool_] | None]:
    """The formula must be satisfiable. None if time runs out. Free variables are false."""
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
    """The literal whose clauses rule out the most assignments; removing them shrinks the layers."""
    literals, widths = rows
    shares = np.repeat(np.exp2(widths.min() - widths), widths)
    least = literals.min()
    return int(np.bincount(literals - least, shares).argmax() + least)


def _with_true(rows: Rows, literal: int) -> Rows:
    """The clauses that remain once a literal is true. None may be empty beforehand."""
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
