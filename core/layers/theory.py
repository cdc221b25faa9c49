"""Expected layer sizes in the two random models, which are named as their generators."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from core.curves import Chart, Curve, Point, first_moment

# Beyond this, a term for each layer costs more than a plot should.
_MOST_LAYERS = 100_000
MODELS = ("literal-cnf", "variable-cnf")


def _expected(m: int, n: int, consistent: NDArray[np.floating]) -> NDArray[np.float64]:
    """Return C(m, k)·consistent[k]ⁿ for k = 1…m, or infinity where a float cannot hold it."""
    k = np.arange(1, m + 1)
    log_binomials = np.cumsum(np.log((m - k + 1) / k))
    with np.errstate(divide="ignore", over="ignore"):
        return np.exp(log_binomials + n * np.log(consistent))


def expected_sizes(model: str, n: int, m: int, p: float) -> NDArray[np.float64]:
    """Return the expected sizes of the layers, E|N_1|, …, E|N_m|.

    Among k clauses a variable is never positive, or never negative, or both: it is absent.

    >>> expected_sizes("variable-cnf", n=1, m=2, p=0.5).round(9).tolist()
    [2.0, 0.5]
    """
    absent = {"literal-cnf": (1 - p) ** 2, "variable-cnf": 1 - 2 * p}[model]
    k = np.arange(1, m + 1)
    return _expected(m, n, 2 * (1 - p) ** k - absent**k)


def size_bounds(n: int, m: int, p: float) -> NDArray[np.float64]:
    """Return C(m, k)·(1 − p²)^(kn), which bounds E|N_k| in the `literal-cnf` model only."""
    return _expected(m, n, (1 - p * p) ** np.arange(1, m + 1))


def expected_sets(model: str, n: int, m: int, p: float) -> float:
    """Return the expected work, Σ_k E|N_k|."""
    with np.errstate(over="ignore"):
        return float(expected_sizes(model, n, m, p).sum())


def threshold_probability(n: int, m: float) -> float:
    """Return the p at which np² = ln m. From there on, Σ_k E|N_k| ≤ m in `literal-cnf`."""
    return math.sqrt(math.log(m) / n)


def tautology_share(n: int, p: float) -> float:
    """Return the chance that a `literal-cnf` clause has some variable in both signs."""
    return 1 - (1 - p * p) ** n


def expected_curves(chart: Chart) -> Iterator[Curve]:
    def expected(at: Point) -> float | None:
        is_cheap = at["m"] <= _MOST_LAYERS
        return expected_sets(chart.family, at["n"], at["m"], at["p"]) if is_cheap else None

    if chart.measure in ("sets", "work") and chart.family in MODELS:
        yield Curve("expected number of sets", expected)
        yield Curve("m, the number of clauses", lambda at: at["m"], floor=True)


def shared_curves(chart: Chart) -> Iterator[Curve]:
    if chart.measure == "work":
        yield Curve("2ⁿ assignments", lambda at: 2.0 ** at["n"])
    elif chart.measure == "satisfiable":
        yield from first_moment(chart)


_EVERY_SET = Curve("2ᵐ − 1", lambda at: 2 ** at["m"] - 1)
LAYERS_WORST = {
    "sets": _EVERY_SET,
    "work": _EVERY_SET,
    "layers": Curve("m", lambda at: at["m"]),
    "largest_layer": Curve("C(m, ⌊m/2⌋)", lambda at: math.comb(at["m"], at["m"] // 2)),
}
BRUTE_FORCE_WORST = {"work": Curve("2ⁿ", lambda at: 2 ** at["n"])}
