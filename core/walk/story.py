"""The start of a run, flip by flip, with a solution to measure it against."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.clauses import ClauseIndex, index_clauses
from core.formula import Formula
from core.run import Clock, finish
from core.walk import METHODS, PROBLEM, WalkResult
from core.walk.path import Path
from core.walk.rules import Rule
from core.walk.walker import NO_LIMIT, replay

_SEARCH_VISITS = 40_000_000
_OPENING_TRIES = 8
_SOLVER_SLICES, _SOLVER_SECONDS = 3, 1.0


@dataclass(frozen=True)
class Story:
    """A run with every state of its first tries and of its successful one, by index.

    `result` is the run's own, unless that is long: then it is `shortened`.
    """

    clauses: ClauseIndex
    rule: Rule
    result: WalkResult
    shortened: bool
    tries: dict[int, Path]
    solution: NDArray[np.bool_] | None


def story(
    formula: Formula, method: str, flips: int, *, seed: int, max_flips: int | None, **options: Any
) -> Story:
    """Replay up to `flips` flips of the first tries, and as many again of the successful one."""
    clauses = index_clauses(formula)
    rule = METHODS[method].rule_for(clauses, options)
    budget = max(flips, _SEARCH_VISITS // clauses.flip_cost)
    most = budget if max_flips is None else min(budget, max_flips)
    result = finish(PROBLEM.start(formula, method, seed=seed, max_flips=most, **options))

    opening = min(result.tries, _OPENING_TRIES, max(1, flips // max(1, rule.length)))
    indices = sorted({*range(opening), *([result.tries - 1] if result.found else [])})
    made = NO_LIMIT if result.found else result.flips
    tries = {
        index: replay(clauses, rule, seed, index, min(flips, made - index * rule.length))
        for index in indices
    }
    shortened = not result.found and result.flips == budget != max_flips
    return Story(clauses, rule, result, shortened, tries, _solution(formula, result))


def _solution(formula: Formula, result: WalkResult) -> NDArray[np.bool_] | None:
    if result.found:
        return result.details.path.assignment(-1, formula.n)
    if formula.planted is not None:
        return formula.planted
    from core.engines.sat import decide

    clock = Clock(_SOLVER_SECONDS)
    return finish(decide(formula.n, formula.rows(), clock, most_slices=_SOLVER_SLICES)).assignment
