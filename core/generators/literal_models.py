"""Random CNFs in which every literal is in every clause with probability p."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.formula import Formula
from core.generators.draws import Draws
from core.generators.family import Families
from core.generators.formulas import CLAUSES, VARIABLES
from core.parameters import Parameter

PROBABILITY = Parameter(
    "p",
    "Literal probability p",
    float,
    0.15,
    low=0,
    high=1,
    step=0.01,
    help="The chance that a given literal is in a given clause.",
)
FAMILIES = Families("cnf")


def _hits(draws: Draws, cells: int, chance: float) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """Choose each of 0…cells-1 with this chance, and toss a fair coin for each.

    Drawing the geometric gaps between hits costs a word a hit, however sparse they are.
    """
    limits.LITERALS.check(cells * chance)
    places, coins = [np.empty(0, np.int64)], [np.empty(0, np.bool_)]
    log_miss = math.log1p(-chance) if chance < 1 else -math.inf
    last = -1
    while chance > 0 and last < cells - 1:
        words = draws.words(int((cells - last) * chance) + 16)
        log_uniforms = np.log1p((words >> np.uint64(11)) * -(2.0**-53))
        with np.errstate(over="ignore"):
            gaps = np.minimum(log_uniforms / log_miss, cells).astype(np.int64)
        reached = last + np.cumsum(gaps + 1)
        inside = reached < cells
        places.append(reached[inside])
        coins.append((words[inside] & np.uint64(1)).astype(np.bool_))
        last = int(reached[-1])
    return np.concatenate(places), np.concatenate(coins)


def _formula(n: int, m: int, cells: NDArray[np.int64], positive: NDArray[np.bool_]) -> Formula:
    """Build a CNF from cells of an m×n table: cell c is variable c mod n in clause c div n."""
    variables = cells % n + 1
    starts = np.searchsorted(cells, np.arange(m + 1) * n)
    return Formula("cnf", n, np.where(positive, variables, -variables), starts)


@FAMILIES.add("literal-cnf", "CNF, a coin for each literal", VARIABLES, CLAUSES, PROBABILITY)
def _by_literal(draws: Draws, n: int, m: int, p: float) -> Formula:
    """Each of the 2n literals joins each clause with probability p, whether or not its opposite
    does, so tautologies occur."""
    places, _ = _hits(draws, 2 * n * m, p)
    return _formula(n, m, places // 2, places % 2 == 0)


@FAMILIES.add(
    "variable-cnf",
    "CNF, a draw for each variable",
    VARIABLES,
    CLAUSES,
    replace(PROBABILITY, high=0.5),
)
def _by_variable(draws: Draws, n: int, m: int, p: float) -> Formula:
    """In each clause a variable is positive with probability p, negative with probability p, or
    absent: no tautologies."""
    return _formula(n, m, *_hits(draws, n * m, 2 * p))
