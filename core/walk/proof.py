"""The quantities in the proof of Schöning's bound."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.clauses import index_clauses
from core.formula import Formula
from core.generators.draws import Draws
from core.walk import random_walk, rules, theory
from core.walk.walker import replay

MOST_FLIPS = 200_000


@dataclass(frozen=True, eq=False)
class LuckyTry:
    """The try that ended a run. Flip t, in clause `clauses[t]`, leads from `states[t]` on."""

    formula: Formula
    number: int
    states: NDArray[np.bool_]
    clauses: list[int]

    @classmethod
    def of(cls, formula: Formula, seed: int) -> "LuckyTry | None":
        """Replay the successful try, or return None unless a flip finds a solution soon."""
        result = random_walk(formula, seed=seed, max_flips=MOST_FLIPS)
        if not result.found:
            return None
        clauses = index_clauses(formula)
        rule = rules.schoening(clauses)
        path = replay(clauses, rule, seed, result.tries - 1, rule.length)
        states = np.array([path.assignment(row, formula.n) for row in range(len(path.moments))])
        picked = clauses.origins[path.moments["clause"][1:]].tolist()
        return cls(formula, result.tries, states, picked) if picked else None

    @property
    def distances(self) -> list[int]:
        return list((self.states != self.states[-1]).sum(axis=1).tolist())

    def flipped(self, flip: int) -> int:
        return int(np.flatnonzero(self.states[flip] != self.states[flip + 1])[0]) + 1

    def choices(self, flip: int) -> dict[int, bool]:
        """Return each literal of the picked clause, and whether flipping it leads closer."""
        row = self.formula.row(self.clauses[flip])
        return {each: bool(self.states[-1, abs(each) - 1] == (each > 0)) for each in row}


def path_counts(distance: int, away: int) -> dict[tuple[int, int], int]:
    """Count the ways to each (step, height) of paths that first touch 0 after `away` steps up.

    >>> path_counts(2, 2)[6, 0]
    5
    """
    steps, ways = distance + 2 * away, {(0, distance): 1}
    for step in range(1, steps + 1):
        for height in range(step < steps, steps - step + 1):
            if count := sum(ways.get((step - 1, height + move), 0) for move in (-1, 1)):
                ways[step, height] = count
    return ways


def some_path(distance: int, away: int, seed: int) -> list[int]:
    """Draw one of the paths that `path_counts` counts, uniformly, and return its heights."""
    ways, heights = path_counts(distance, away), [0]
    for back, share in enumerate(Draws(seed).uniforms(distance + 2 * away)):
        step, height = distance + 2 * away - back, heights[-1]
        from_below = share * ways[step, height] < ways.get((step - 1, height - 1), 0)
        heights.append(height - 1 if from_below else height + 1)
    return heights[::-1]


def least_term(distance: int) -> float:
    """Return 2⁻ʲ/(9j + 3), a lower bound on the chance of first arriving at step 3j."""
    return 0.5**distance / (9 * distance + 3)


def least_try_chance(n: int) -> float:
    """Return (¾)ⁿ/(9n + 3), a lower bound on the chance that a try succeeds."""
    return 0.75**n / (9 * n + 3)


def success_within(n: int, width: int, flips: int) -> NDArray[np.float64]:
    """Return the chain's chance of arriving from a tossed start within 0, 1, …, `flips` flips."""
    return (theory.start_chances(n) @ theory.arrival_chances(n, width, flips)).cumsum()
