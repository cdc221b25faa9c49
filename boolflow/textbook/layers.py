"""The number of models of a CNF, by inclusion and exclusion.

A clause is a list of literals: [1, -3] is "x1 or not x3". A set S of clauses is independent if its
literals, Lit(S), hold no variable in both signs. Then 2^(n - |Lit(S)|) assignments falsify all of
S. Layer N_k holds the independent sets of k clauses.
"""

from collections.abc import Callable

import boolflow


@boolflow.method("layers", label="My layers")
def inclusion_exclusion(clauses: list[list[int]], n: int, step: Callable[..., None]) -> int:
    """Return the number of models."""
    falsifying = 0
    # A set S is kept as the number of its last clause, and Lit(S). N_0 holds the empty set.
    N: list[tuple[int, set[int]]] = [(-1, set())]
    k = 0
    while N:
        k += 1
        previous, N = N, []
        for last, literals in previous:
            for j in range(last + 1, len(clauses)):
                lit = literals.union(clauses[j])
                # A clause that adds no new literal still makes a new set.
                if not any(-x in lit for x in lit):
                    N.append((j, lit))
                    falsifying += (-1) ** (k - 1) * 2 ** (n - len(lit))
        step(f"Layer {k} has size {len(N)}. The sum is now {falsifying}.")
    return 2**n - falsifying
