"""Random MAX-SAT instances: weighted, partial, and one that is hard on LP rounding."""

from dataclasses import replace

import numpy as np

from core import limits
from core.exact import Amounts
from core.formula import Formula
from core.generators.draws import Draws
from core.generators.family import Families
from core.generators.formulas import (
    CLAUSES,
    GREATEST_WIDTH,
    LEAST_WIDTH,
    RATIO,
    VARIABLES,
    WIDTH,
    draw_widths,
    mean_literals,
    planted,
    random_rows,
)
from core.parameters import Parameter

_GREATEST_WEIGHT = Parameter("max_weight", "Greatest weight", int, 9, low=1, high=10**15)
_SOFT_PARAMETERS = (
    VARIABLES,
    replace(CLAUSES, default=60),
    LEAST_WIDTH,
    replace(GREATEST_WIDTH, default=3),
    _GREATEST_WEIGHT,
    RATIO,
)
FAMILIES = Families("wcnf")


@FAMILIES.add("weighted-cnf", "Weighted CNF", *_SOFT_PARAMETERS)
def _weighted(
    draws: Draws, n: int, m: int, min_k: int, max_k: int, max_weight: int, ratio: float | None
) -> Formula:
    """Clauses of random widths, each with a random whole weight."""
    rows = random_rows(draws, "wcnf", n, draw_widths(draws, n, m, ratio, min_k, max_k))
    return replace(rows, weights=Amounts(draws.integers(1, max_weight, rows.m)))


@FAMILIES.add(
    "partial-cnf",
    "Weighted, with hard clauses",
    *_SOFT_PARAMETERS,
    replace(CLAUSES, name="hard", label="Hard clauses", default=20),
    replace(WIDTH, name="hard_k", label="Their width"),
)
def _partial(
    draws: Draws,
    n: int,
    hard: int,
    hard_k: int,
    m: int,
    min_k: int,
    max_k: int,
    max_weight: int,
    ratio: float | None,
) -> Formula:
    """m weighted clauses, and hard ones that a hidden assignment satisfies."""
    limits.LITERALS.check(hard * hard_k + mean_literals(n, m, ratio, min_k, max_k))
    soft = _weighted(draws, n, m, min_k, max_k, max_weight, ratio)
    assert soft.weights is not None
    limits.LITERALS.check(len(soft.literals) + hard * hard_k)
    kept = planted(draws, n, hard, hard_k, None)
    return Formula(
        "wcnf",
        n,
        np.concatenate((kept.literals, soft.literals)),
        np.concatenate((kept.starts[:-1], soft.starts + len(kept.literals))),
        weights=Amounts(np.concatenate((np.zeros(hard, np.int64), soft.weights.units))),
        hard=np.arange(hard + soft.m) < hard,
    )


@FAMILIES.add(
    "hitting-cnf",
    "Hitting set",
    VARIABLES,
    replace(CLAUSES, default=200),
    WIDTH,
    replace(_GREATEST_WEIGHT, name="weight", label="Their weight", default=100),
    RATIO,
)
def _hitting(draws: Draws, n: int, m: int, k: int, weight: int, ratio: float | None) -> Formula:
    """Each of m heavy clauses wants one of k variables true, and each true variable costs 1.

    The LP spreads out to about 1/k, the worst case for its rounding.
    """
    limits.LITERALS.check(n + mean_literals(n, m, ratio, k, k))
    widths = draw_widths(draws, n, m, ratio, k, k)
    literals = np.concatenate((draws.subsets(n, widths) + 1, -np.arange(1, n + 1, dtype=np.int32)))
    starts = np.cumsum(np.concatenate(([0], widths, np.ones(n, np.int64))))
    weights = Amounts(np.repeat((weight, 1), (len(widths), n)))
    return Formula("wcnf", n, literals, starts, weights=weights)
