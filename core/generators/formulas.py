"""Random formulas: uniform, of mixed widths, and with a planted solution."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.formula import Formula, FormulaKind
from core.generators.draws import Draws
from core.generators.family import Families
from core.parameters import Parameter

VARIABLES = Parameter("n", "Variables n", int, 20, low=1, high=limits.VARIABLES.most)
CLAUSES = Parameter("m", "Clauses m", int, 30, low=0, high=limits.CLAUSES.most)
TERMS = replace(CLAUSES, label="Terms m", default=12)
WIDTH = Parameter("k", "Width k", int, 3, low=1, high=limits.VARIABLES.most)
RATIO = Parameter(
    "ratio",
    "Ratio m/n",
    float,
    None,
    low=0,
    high=limits.CLAUSES.most,
    step=0.1,
    help="If given, it sets m to ratio × n.",
)
LEAST_WIDTH = replace(WIDTH, name="min_k", label="Least width", default=1)
GREATEST_WIDTH = replace(WIDTH, name="max_k", label="Greatest width", default=4)
CNFS, DNFS = Families("cnf"), Families("dnf")


def _rows(n: int, m: int, ratio: float | None) -> int:
    return m if ratio is None else round(ratio * n)


def mean_literals(n: int, m: int, ratio: float | None, least: int, greatest: int) -> float:
    return _rows(n, m, ratio) * (least + greatest) / 2


def draw_widths(
    draws: Draws, n: int, m: int, ratio: float | None, least: int, greatest: int
) -> NDArray[np.int64]:
    if least > greatest:
        raise InputError(f"the least width, {least}, is above the greatest, {greatest}")
    if greatest > n:
        raise InputError(f"a width of {greatest} needs at least as many variables, not {n}")
    limits.LITERALS.check(mean_literals(n, m, ratio, least, greatest))
    return draws.integers(least, greatest, _rows(n, m, ratio))


def random_rows(draws: Draws, kind: FormulaKind, n: int, widths: NDArray[np.int64]) -> Formula:
    """Draw rows of these widths, each on distinct variables with fair signs."""
    variables = draws.subsets(n, widths) + 1
    literals = np.where(draws.coins(len(variables)), variables, -variables)
    return Formula(kind, n, literals, np.concatenate(([0], np.cumsum(widths))))


@CNFS.add("uniform-cnf", "Uniform k-CNF", VARIABLES, CLAUSES, WIDTH, RATIO)
def _uniform_cnf(draws: Draws, n: int, m: int, k: int, ratio: float | None) -> Formula:
    """Each clause has k distinct variables with random signs."""
    return _mixed_cnf(draws, n, m, k, k, ratio)


@DNFS.add("uniform-dnf", "Uniform k-DNF", VARIABLES, TERMS, replace(WIDTH, default=6), RATIO)
def _uniform_dnf(draws: Draws, n: int, m: int, k: int, ratio: float | None) -> Formula:
    """Each term has k distinct variables with random signs."""
    return _mixed_dnf(draws, n, m, k, k, ratio)


@CNFS.add(
    "mixed-cnf", "CNF of mixed widths", VARIABLES, CLAUSES, LEAST_WIDTH, GREATEST_WIDTH, RATIO
)
def _mixed_cnf(
    draws: Draws, n: int, m: int, min_k: int, max_k: int, ratio: float | None
) -> Formula:
    """Each clause takes a random width from the range."""
    return random_rows(draws, "cnf", n, draw_widths(draws, n, m, ratio, min_k, max_k))


@DNFS.add(
    "mixed-dnf",
    "DNF of mixed widths",
    VARIABLES,
    TERMS,
    replace(LEAST_WIDTH, default=4),
    replace(GREATEST_WIDTH, default=9),
    RATIO,
)
def _mixed_dnf(
    draws: Draws, n: int, m: int, min_k: int, max_k: int, ratio: float | None
) -> Formula:
    """Each term takes a random width from the range."""
    return random_rows(draws, "dnf", n, draw_widths(draws, n, m, ratio, min_k, max_k))


@CNFS.add(
    "planted-cnf",
    "CNF with a planted solution",
    VARIABLES,
    replace(CLAUSES, default=84),
    WIDTH,
    RATIO,
)
def planted(draws: Draws, n: int, m: int, k: int, ratio: float | None) -> Formula:
    """Random clauses that one hidden assignment satisfies."""
    widths = draw_widths(draws, n, m, ratio, k, k)
    hidden = draws.coins(n)
    variables = draws.subsets(n, widths).reshape(-1, k)
    agrees = np.zeros(variables.shape, dtype=np.bool_)
    while len(false_clauses := np.flatnonzero(~agrees.any(axis=1))):
        agrees[false_clauses] = draws.coins(len(false_clauses) * k).reshape(-1, k)
    literals = np.where(agrees == hidden[variables], variables + 1, -variables - 1)
    return Formula("cnf", n, literals.ravel(), np.arange(len(widths) + 1) * k, planted=hidden)
