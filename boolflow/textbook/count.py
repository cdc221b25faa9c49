"""Karp and Luby's estimate of the number of models of a DNF.

A term is a list of literals: [1, -3] is "x1 and not x3". H_i is the set of assignments that make
term i true, and the universe U holds the pairs (v, i) with v in H_i.
"""

from collections.abc import Callable
from random import Random

import boolflow


@boolflow.method("count", label="My Karp-Luby")
def karp_luby(terms: list[list[int]], n: int, rng: Random, step: Callable[..., None]) -> int:
    """Make one draw: a number whose mean is the count. boolflow does the loop."""
    sizes = [size_of(set(term), n) for term in terms]
    U = sum(sizes)
    if U == 0:
        return 0

    # Pick term i with probability |H_i| / |U|.
    i, ticket = 0, rng.randrange(U)
    while ticket >= sizes[i]:
        ticket -= sizes[i]
        i += 1
    v = set(terms[i])
    step(f"Pick term {i + 1}, and fix its literals.", v)

    for x in range(1, n + 1):
        if x not in v and -x not in v:
            v.add(rng.choice((x, -x)))

    # Each model is in one pair for each term that it makes true. Only the first pair counts.
    is_hit = not any(v.issuperset(earlier) for earlier in terms[:i])
    step(f"Toss the rest. {'No' if is_hit else 'An'} earlier term is true.", v)
    return U if is_hit else 0


def size_of(literals: set[int], n: int) -> int:
    """Return |H_i|. A term that holds both x and not x is never true."""
    return 0 if any(-x in literals for x in literals) else 2 ** (n - len(literals))
