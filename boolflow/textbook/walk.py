"""Schoening's random walk for a model of a CNF.

A clause is a list of literals: [1, -3] is "x1 or not x3". With at most three literals a clause, a
try succeeds with probability about (3/4)^n or more.
"""

from collections.abc import Callable
from random import Random

import boolflow


@boolflow.method("walk", label="My walk")
def random_walk(
    clauses: list[list[int]], n: int, rng: Random, step: Callable[..., None]
) -> set[int] | None:
    """Make one try. Return the true literals of a model, or None. boolflow does the loop."""
    true = {rng.choice((v, -v)) for v in range(1, n + 1)}
    step("Toss every variable.", true)
    for _ in range(3 * n):
        false = [clause for clause in clauses if true.isdisjoint(clause)]
        if not false:
            return true
        literal = rng.choice(sorted(set(rng.choice(false))))
        true.remove(-literal)
        true.add(literal)
        step(f"Pick a false clause, of {len(false)}, and flip variable {abs(literal)}.", true)
    # The last flip may be the one that succeeds.
    return None if any(true.isdisjoint(clause) for clause in clauses) else true
