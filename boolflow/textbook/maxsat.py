"""MAX-SAT by the better of two roundings, which expects 3/4 of the optimum.

A clause is a list of literals: [1, -3] is "x1 or not x3". lp[v] is the value of variable v, from
0 to 1, in an optimum of the linear program.
"""

from collections.abc import Callable
from random import Random

import boolflow


@boolflow.method("maxsat", promise=0.75, label="My best of two")
def best_of_two(
    clauses: list[list[int]],
    weights: list[int],
    n: int,
    lp: dict[int, float],
    rng: Random,
    step: Callable[..., None],
) -> set[int]:
    """Return the true literals: v or -v for each variable."""

    def satisfied(true: set[int]) -> int:
        return sum(w for clause, w in zip(clauses, weights, strict=True) if true & set(clause))

    # The coin is good for long clauses: it satisfies one of k literals with chance 1 - 2^-k.
    by_coin = {v if rng.random() < 0.5 else -v for v in range(1, n + 1)}
    step(f"The coin satisfies a weight of {satisfied(by_coin)}.", by_coin)

    # The LP is good for short ones. Rounding runs over the n variables, not over the clauses.
    by_lp = {v if rng.random() < lp[v] else -v for v in range(1, n + 1)}
    step(f"Rounding the LP satisfies a weight of {satisfied(by_lp)}.", by_lp)

    return max(by_coin, by_lp, key=satisfied)
