"""How many draws each rule asks for. ξ, the expansion, is |U|/|S| or an upper bound on it."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache

from core.curves import Chart, Curve, Point

_FIXED_WIDTH_DNFS = ("uniform-dnf", "disjoint-dnf", "stem-dnf")
# The miss probability of the estimator theorem, and so of each run that amplification combines.
CHEBYSHEV_DELTA = 0.25


def _ceiling(draws: float) -> float:
    return math.ceil(draws) if math.isfinite(draws) else math.inf


def chebyshev_draws(expansion: float, epsilon: float) -> float:
    """Return ⌈4(ξ−1)/ε²⌉, the number of draws that gives (ε, ¼).

    >>> chebyshev_draws(5, 0.1), chebyshev_draws(1, 0.1)
    (1600, 1)
    """
    if expansion > 1e200:
        return _ceiling(4 * expansion / epsilon**2)
    # In floats a whole quotient can come out a hair above itself, and round up.
    return max(1, math.ceil(4 * (Fraction(expansion) - 1) / Fraction(str(epsilon)) ** 2))


def chernoff_draws(expansion: float, epsilon: float, delta: float, constant: int = 3) -> float:
    """Return ⌈3ξ/ε² · ln(2/δ)⌉, the draws that give (ε, δ). The constant 4 is also taught.

    >>> chernoff_draws(5, 0.1, 0.05), chernoff_draws(5, 0.1, 0.05, constant=4)
    (5534, 7378)
    """
    return _ceiling(constant * expansion / epsilon**2 * math.log(2 / delta))


def amplification_runs(delta: float) -> int:
    """Return the number of runs of an (ε, ¼) scheme whose median gives (ε, δ)."""
    return 8 * math.ceil(math.log(1 / delta))


def stopping_sum(epsilon: float, delta: float) -> float:
    """Return the sum of scores at which Dagum, Karp, Luby and Ross stop drawing, their Υ."""
    return 1 + (1 + epsilon) * 4 * (math.e - 2) * math.log(2 / delta) / epsilon**2


@lru_cache(maxsize=64)
def fixed_successes(epsilon: float, delta: float) -> int:
    """Return the number of hits at which Burkhardt, Harris and Schmitt stop drawing, their K.

    >>> fixed_successes(0.1, 0.05)
    752
    """
    too_high = epsilon / (1 + epsilon) - math.log1p(epsilon)
    too_low = -epsilon / (1 - epsilon) - math.log1p(-epsilon)

    def is_enough(hits: int) -> bool:
        return math.exp(hits * too_high) + math.exp(hits * too_low) <= delta

    return bisect_left(range(2**62), True, key=is_enough)


def klm_tests(sets: int, epsilon: float, delta: float) -> int:
    """Return the budget of membership tests of Karp, Luby and Madras."""
    return math.ceil(8 * (1 + epsilon) * sets * math.log(2 / delta) / epsilon**2)


def error_curves(chart: Chart) -> Iterator[Curve]:
    epsilon = chart.options["epsilon"]
    if chart.measure == "relative_error" and (chart.family.endswith("-dnf") or not chart.family):
        yield Curve(f"ε = {epsilon:g}", lambda _: epsilon)


def _rule_of_draws(chart: Chart) -> str | None:
    """Return the rule that decides the plotted number of samples, if one does."""
    is_ruled = chart.measure == "samples" and chart.options["samples"] is None
    return chart.options["rule"] if is_ruled else None


def karp_luby_curves(chart: Chart) -> Iterator[Curve]:
    promise, rule = (chart.options["epsilon"], chart.options["delta"]), _rule_of_draws(chart)
    if chart.family and not chart.family.endswith("-dnf"):
        return
    if chart.measure == "expansion":
        yield Curve("Karp–Luby: ξ ≤ m", lambda at: at["m"])
    elif rule == "successes":
        hits = fixed_successes(*promise)
        yield Curve(f"Karp–Luby's bound: {hits:,}·m", lambda at: hits * at["m"])
    elif rule in ("default", "chernoff"):
        yield Curve("Karp–Luby: 3m/ε² · ln(2/δ)", lambda at: chernoff_draws(at["m"], *promise))


def naive_curves(chart: Chart) -> Iterator[Curve]:
    promise, rule = (chart.options["epsilon"], chart.options["delta"]), _rule_of_draws(chart)
    if chart.family not in _FIXED_WIDTH_DNFS:
        return
    if chart.measure == "expansion":
        yield Curve("naive: ξ ≥ 2ᵏ/m", lambda at: 2.0 ** at["k"] / at["m"], floor=True)
    elif rule == "successes":
        hits = fixed_successes(*promise)
        label = f"naive sampling's floor: {hits:,}·2ᵏ/m"
        yield Curve(label, lambda at: hits * 2.0 ** at["k"] / at["m"], floor=True)
    elif rule in ("default", "chernoff"):
        label = "naive: 3·2ᵏ/ε² · ln(2/δ)"
        yield Curve(label, lambda at: chernoff_draws(2.0 ** at["k"], *promise))


def _worst_cases(label: str, expansion: Callable[[Point], int]) -> dict[str, Curve]:
    """Return the bounds of a sampler whose ξ is at most so much."""

    def draws(at: Point) -> float | None:
        is_chernoff = at["samples"] is None and at["rule"] in ("default", "chernoff")
        return chernoff_draws(expansion(at), at["epsilon"], at["delta"]) if is_chernoff else None

    return {
        "expansion": Curve(label, expansion),
        "samples": Curve(f"3·{label}/ε² · ln(2/δ)", draws),
    }


NAIVE_WORST = _worst_cases("2ⁿ", lambda at: 2 ** at["n"])
PAIRS_WORST = _worst_cases("m", lambda at: at["m"])
