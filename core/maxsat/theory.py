"""What each rounding promises: for a clause, for a formula, and as a curve over a sweep."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from core.curves import Chart, Curve, Curves
from core.maxsat.relaxation import Relaxation

LP_RATIO = Fraction(1 - 1 / math.e)
THREE_QUARTERS = Fraction(3, 4)
_ALL_SOFT = "if no clause is hard"
_INVISIBLE_GAP = 0.001


def coin_chance(width: int) -> float:
    """Return the chance that fair coins satisfy a clause of so many literals: 1 − 2⁻ᵏ."""
    return 1 - 0.5**width


def least_chance(width: int, z: float) -> float:
    """Return the least chance that LP rounding satisfies k literals that add up to z ≤ 1.

    >>> least_chance(2, 1), least_chance(2, 0.5)
    (0.75, 0.4375)
    """
    return 1 - (1 - z / width) ** width


def beta(width: int) -> float:
    """Return βₖ: LP rounding satisfies a clause of k literals with probability at least βₖ·ẑ.

    >>> beta(1), beta(2), round(beta(10**6), 4)
    (1.0, 0.75, 0.6321)
    """
    return least_chance(width, 1)


def average_chance(width: int) -> float:
    """Return the mean of the coin's chance and βₖ, which is never below ¾.

    >>> average_chance(1), average_chance(2), round(average_chance(3), 4)
    (0.75, 0.75, 0.7894)
    """
    return (coin_chance(width) + beta(width)) / 2


class Promise(NamedTuple):
    """A least weight. `lp_share` spells its share of the value of x̂, if it rests on the LP.

    `ratio` is the least share of the optimum that follows, on formulas with n variables.
    """

    units: Callable[[Relaxation], Fraction]
    curves: Curves
    ratio: Curve
    lp_share: str | None = None


def _coin_units(relaxation: Relaxation) -> Fraction:
    clauses = relaxation.clauses
    # A float rounds the chance of a wider clause up to 1.
    return Fraction(coin_chance(min(clauses.least_width, 53))) * clauses.attainable


def _has_floors(chart: Chart) -> bool:
    return chart.measure == "mean_ratio" and "hard" not in chart.parameters


def _has_lp_floors(chart: Chart) -> bool:
    """Say whether the value of x̂, of which these floors are shares, is the plotted bound."""
    return _has_floors(chart) and (chart.options.get("lp_gap") or 0) <= _INVISIBLE_GAP


def _coin_curves(chart: Chart) -> Iterator[Curve]:
    if not _has_floors(chart):
        return
    if chart.family == "hitting-cnf":
        # Its unit clauses weigh next to nothing, so the coin's floor is that of the k-clauses.
        yield Curve("coin: 1 − 2⁻ᵏ", lambda at: coin_chance(at["k"]))
    elif least := next((name for name in ("min_k", "k") if name in chart.parameters), None):
        label = "coin's floor: 1 − 2⁻ᵏ" + (", k the least width" if least == "min_k" else "")
        yield Curve(label, lambda at: coin_chance(at[least]), floor=True)


def _beta_curves(chart: Chart) -> Iterator[Curve]:
    if not _has_lp_floors(chart):
        return
    if most := next((name for name in ("max_k", "k") if name in chart.parameters), None):
        yield Curve("LP's floor: 1 − (1 − 1/k)ᵏ", lambda at: beta(at[most]), floor=True)
    else:
        yield Curve(
            "LP's floor: 1 − 1/e" + chart.provided(_ALL_SOFT), lambda _: float(LP_RATIO), floor=True
        )


def _three_quarters_curves(chart: Chart) -> Iterator[Curve]:
    if _has_lp_floors(chart):
        yield Curve(
            "¾ guarantee" + chart.provided(_ALL_SOFT), lambda _: float(THREE_QUARTERS), floor=True
        )


OF_TOTAL = Promise(_coin_units, _coin_curves, Curve("1/2", lambda _: Fraction(1, 2), floor=True))
BETA_OF_LP = Promise(
    lambda lp: LP_RATIO * lp.value,
    _beta_curves,
    Curve("1 − (1 − 1/n)ⁿ", lambda at: 1 - (1 - Fraction(1, at["n"])) ** at["n"], floor=True),
    "(1 − 1/e)",
)
THREE_QUARTERS_OF_LP = Promise(
    lambda lp: THREE_QUARTERS * lp.value,
    _three_quarters_curves,
    Curve("3/4", lambda _: THREE_QUARTERS, floor=True),
    "¾",
)
# A method that keeps that promise on every run keeps it against the LP's bound too.
ALWAYS_WORST = dict.fromkeys(("optimum_ratio", "ratio", "mean_ratio"), THREE_QUARTERS_OF_LP.ratio)
