"""What the theorems promise."""


def greedy_factor(greatest_degree: int) -> float:
    """Greedy's cover weighs at most 1 + 1/2 + … + 1/Δ times the lower bound.

    >>> greedy_factor(1), greedy_factor(4)
    (1.0, 2.083333333333333)
    """
    return 1 + sum((1 / term for term in range(2, greatest_degree + 1)), 0.0)
