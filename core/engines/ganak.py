"""Ganak, the optional exact model counter. A child process imports this, so it stays light."""

from importlib.util import find_spec
from itertools import pairwise
from typing import Any

from numpy.typing import NDArray


def installed() -> bool:
    return find_spec("pyganak") is not None


def count_models(n: int, literals: NDArray[Any], starts: NDArray[Any]) -> int:
    """Count the models of a CNF on variables 1…n, whose clauses are laid out as a Formula's."""
    from pyganak import Counter

    flat = literals.tolist()
    clauses = [flat[start:end] for start, end in pairwise(starts.tolist())]
    # Ganak answers 1 for an empty clause over no variables.
    if not all(clauses):
        return 0
    counter = Counter()
    counter.new_vars(n)
    counter.add_clauses(clauses)
    return int(counter.count())
