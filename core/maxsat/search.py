"""Local search as rounds of walks, one in each style, with ever more patience.

The styles that have done best on this formula go first and get most of the work.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.maxsat.clauses import Clauses
from core.maxsat.propagation import Start, propagate
from core.maxsat.walk import (
    BEST,
    COOLINGS,
    FLIPS,
    STYLES,
    Cooling,
    Rules,
    Style,
    Walk,
    anneal,
    begin_walk,
    fixed_penalties,
    rules_for,
    search,
)

# The walks' streams come after any that roundings use.
_FIRST_STREAM = 2**40
# Work is counted in clauses and literals looked at. These are for each literal of the formula.
_FIRST_PATIENCE, _WORK_TO_BEGIN = 16, 8
_LEAST_PATIENCE, _MOST_PIECE = 40_000, 4_000_000
# A tiny formula gets no more for each literal, so that a first round is short even as Python.
_MOST_FIRST_PATIENCE = 40
# From the best style down, how many times as patient it is as the rest.
_FAVOURS = (8, 4, 2)

Values = NDArray[np.bool_]
# After each piece of work: the solution, if it set a record.
Records = Iterator[Values | None]


class Outset(NamedTuple):
    start: Start
    rules: Rules
    walk: Walk


class Search:
    """The caller keeps `enough` at a float cost that no solution can beat."""

    def __init__(self, clauses: Clauses, seed: int) -> None:
        self.work = self.flips = 0
        self.enough = 0.0
        self.latest = np.zeros(clauses.n, np.bool_)
        self._clauses, self._seed = clauses, seed
        self._walks = 0
        literals = max(1, len(clauses.codes))
        least = min(_LEAST_PATIENCE, _MOST_FIRST_PATIENCE * literals)
        self._patience = max(least, _FIRST_PATIENCE * literals)
        self._record = math.inf
        self._best: Values | None = None
        # For each style, the least cost that it has reached, and after how much work.
        self._bests: dict[Style | Cooling, tuple[float, int]] = dict.fromkeys(
            (STYLES[0], COOLINGS[0], *STYLES[1:], *COOLINGS[1:]), (math.inf, 0)
        )

    def hear_of(self, values: Values, cost: float) -> None:
        """Keep a solution from elsewhere, if its float cost is a record."""
        if cost < self._record:
            self._best, self._record = values, cost

    def round(self, most_work: float) -> Records:
        """Make one walk in each style, ending early at `most_work` in all."""
        ranked = sorted(self._bests, key=self._bests.__getitem__)
        proven = (style for style in ranked if self._bests[style][0] < math.inf)
        favours = dict(zip(proven, _FAVOURS, strict=False))
        for style in ranked:
            if self.work >= most_work:
                return
            patience = self._patience * favours.get(style, 1)
            if isinstance(style, Style):
                _, rules, walk = self.outset(style)
                advance = partial(search, walk, rules)
            elif self._best is not None:
                walk = self._begin(self._best, fixed_penalties(self._clauses))
                advance = partial(anneal, walk, style, int(min(patience, most_work - self.work)))
            else:
                continue
            # Setting a walk up takes as long as a piece of it.
            yield None
            yield from self._follow(style, walk, advance, patience, most_work)
        self._patience = self._patience * 3 // 2

    def outset(self, style: Style) -> Outset:
        """Start a walk by propagation. In free choices, the first follows the best solution."""
        preferred = self._best if self._walks == 0 else None
        start = propagate(self._clauses, preferred, self._seed, _FIRST_STREAM + 2 * self._walks)
        rules = rules_for(self._clauses, style)
        return Outset(start, rules, self._begin(start.values, rules.floors))

    def _begin(self, values: Values, penalties: NDArray[np.int64]) -> Walk:
        self.work += _WORK_TO_BEGIN * len(self._clauses.codes)
        self._walks += 1
        index = _FIRST_STREAM + 2 * self._walks - 1
        return begin_walk(self._clauses, values, penalties, self._seed, index)

    def _follow(
        self,
        style: Style | Cooling,
        walk: Walk,
        advance: Callable[[int, float], None],
        patience: int,
        most_work: float,
    ) -> Records:
        """Advance a walk until it has used up its patience since it last set a record.

        Records do not let it take more than half of the work that is left.
        """
        piece = min(patience // 4, max(_MOST_PIECE, 2 * len(self._clauses.codes)))
        # Annealing starts at the record, which is not to its credit.
        own = self._record if isinstance(style, Cooling) else math.inf
        until, last, flips = 0, patience, self.flips
        longest = max(patience, (most_work - self.work) / 2)
        while until < min(last, longest) and self.work < most_work:
            until += piece
            advance(until, self.enough)
            self.work, self.flips = self.work + piece, flips + int(walk.counts[FLIPS])
            self.latest, cost = walk.values, float(walk.costs[BEST])
            if cost < own:
                own, self._bests[style] = cost, min(self._bests[style], (cost, until))
            if cost < self._record:
                self.hear_of(walk.best.copy(), cost)
                last = until + patience
                yield self._best
            else:
                yield None
