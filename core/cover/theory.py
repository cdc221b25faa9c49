"""What the theorems promise."""

import math


def greedy_factor(greatest_degree: int) -> float:
    """Greedy's cover weighs at most 1 + 1/2 + … + 1/Δ times the lower bound.

    The sum is rounded up, since a cover can weigh exactly that much.

    >>> round(greedy_factor(1), 6), round(greedy_factor(4), 6)
    (1.0, 2.083333)
    """
    return (1 + math.fsum(1 / term for term in range(2, greatest_degree + 1))) * (1 + 1e-12)
