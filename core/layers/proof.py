"""The quantities in the proofs about the layers, on formulas small enough to list their sets."""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations

from core.formula import Formula

Members = tuple[int, ...]


def literals_of(formula: Formula, members: Iterable[int]) -> set[int]:
    return {literal for clause in members for literal in formula.row(clause)}


def falsifying_all(formula: Formula, members: Iterable[int]) -> int:
    """Count the assignments that falsify every one of these clauses."""
    literals = literals_of(formula, members)
    return 0 if any(-each in literals for each in literals) else 1 << (formula.n - len(literals))


def regions(formula: Formula, clauses: Sequence[int]) -> dict[Members, int]:
    """Count, for each choice of places in `clauses`, the assignments that falsify just those.

    >>> regions(Formula.from_rows("cnf", [[1], [1, 2]]), [0, 1])
    {(): 2, (0,): 1, (1,): 0, (0, 1): 1}
    """
    places = range(len(clauses))
    sets = [each for size in range(len(clauses) + 1) for each in combinations(places, size)]
    at_least = {each: falsifying_all(formula, (clauses[i] for i in each)) for each in sets}
    return {
        each: sum(
            (-1) ** (len(more) - len(each)) * count
            for more, count in at_least.items()
            if set(each) <= set(more)
        )
        for each in sets
    }


def times_counted(falsified: int, layers: int) -> int:
    """Say how often the first layers count an assignment that falsifies so many clauses.

    >>> [times_counted(3, layers) for layers in (1, 2, 3)]
    [3, 0, 1]
    """
    return sum((-1) ** (k - 1) * math.comb(falsified, k) for k in range(1, layers + 1))


def layers_of(formula: Formula, shortcut: bool = False) -> list[list[Members]]:
    """List the independent sets. The wrong `shortcut` skips one that adds no literal."""

    def is_kept(members: Members) -> bool:
        is_new = literals_of(formula, members) != literals_of(formula, members[:-1])
        return falsifying_all(formula, members) > 0 and (is_new or not shortcut)

    layers: list[list[Members]] = [[()]]
    while layers[-1]:
        grown = (
            (*members, clause)
            for members in layers[-1]
            for clause in range(max(members, default=-1) + 1, formula.m)
        )
        layers.append(list(filter(is_kept, grown)))
    return layers[1:-1]


def signed_share(formula: Formula, members: Members) -> int:
    """Return what an independent set adds to the sum."""
    return falsifying_all(formula, members) * (1 if len(members) % 2 else -1)


def models_by(formula: Formula, layers: Iterable[Iterable[Members]]) -> int:
    """Count the models by inclusion–exclusion over these layers.

    >>> twice = Formula.from_rows("cnf", [[1], [1]])
    >>> models_by(twice, layers_of(twice)), models_by(twice, layers_of(twice, shortcut=True))
    (1, 0)
    """
    return 2**formula.n - sum(signed_share(formula, each) for layer in layers for each in layer)


def harmless_chance(p: float, k: int) -> float:
    """Return the chance that k clauses, with each literal at chance p, agree on a variable."""
    return 2 * (1 - p) ** k - (1 - p) ** (2 * k)


def fragile_mean(n: int, power: float) -> float:
    """Return E[Tᵖᵒʷᵉʳ], where T is 2ⁿ with probability 2⁻ⁿ and otherwise n."""
    return float(2.0 ** (n * (power - 1)) + (1 - 2.0**-n) * n**power)
