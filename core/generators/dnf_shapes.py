"""DNFs at the extremes of overlap: terms that exclude one another, and terms that share a part."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.formula import Formula
from core.generators.draws import Draws
from core.generators.family import Families
from core.generators.formulas import TERMS, VARIABLES, WIDTH, random_rows
from core.parameters import Parameter

FAMILIES = Families("dnf")


def _with_random_ends(
    draws: Draws, n: int, taken: int, fronts: NDArray[np.int64], k: int
) -> Formula:
    """Fill each row of `fronts` up to width k from the variables above `taken`."""
    m, rest = len(fronts), k - fronts.shape[1]
    ends = random_rows(draws, "dnf", n - taken, np.full(m, rest)).literals.reshape(m, rest)
    literals = np.hstack((fronts, ends + np.sign(ends) * taken))
    return Formula("dnf", n, literals.ravel(), np.arange(m + 1) * k)


def _check_size(n: int, m: int, k: int, needed: int) -> None:
    limits.LITERALS.check(m * k)
    if needed > n:
        raise InputError(f"these terms need at least {needed:,} variables, not {n:,}")


@FAMILIES.add("disjoint-dnf", "DNF of disjoint terms", VARIABLES, TERMS, replace(WIDTH, default=8))
def _disjoint(draws: Draws, n: int, m: int, k: int) -> Formula:
    """No assignment makes two terms true, so ξ = 1."""
    # Make terms that exclude each other: term j begins by spelling j in binary.
    bits = max(m - 1, 0).bit_length()
    _check_size(n, m, k, k)
    if bits > k:
        raise InputError(f"{m:,} disjoint terms need a width of at least {bits}, not {k}")
    variables = np.arange(1, bits + 1)
    is_set = np.arange(m)[:, None] >> (variables - 1) & 1
    return _with_random_ends(draws, n, bits, np.where(is_set, variables, -variables), k)


@FAMILIES.add(
    "stem-dnf",
    "DNF with common parts",
    replace(VARIABLES, default=30),
    replace(TERMS, default=24),
    replace(WIDTH, default=14),
    Parameter("common", "Literals in a stem", int, 12, low=0, high=limits.VARIABLES.most),
    Parameter("stems", "Stems", int, 1, low=1, high=limits.VARIABLES.most),
)
def _stems(draws: Draws, n: int, m: int, k: int, common: int, stems: int) -> Formula:
    """Each term is one of a few stems and some random literals. Short ends overlap heavily."""
    if common > k:
        raise InputError(f"a common part of {common:,} literals is longer than the width, {k:,}")
    taken = stems * common
    _check_size(n, m, k, taken + k - common)
    parts = np.where(draws.coins(taken), 1, -1) * np.arange(1, taken + 1)
    return _with_random_ends(draws, n, taken, parts.reshape(stems, common)[np.arange(m) % stems], k)
