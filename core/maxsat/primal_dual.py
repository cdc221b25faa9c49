"""The LP of a large instance, by a diagonally preconditioned primal–dual iteration.

Give clause j a price yⱼ between 0 and its weight wⱼ, and call the prices of all clauses that hold
a literal its *pull*. No point of the LP is then worth more than

    Σⱼ (wⱼ − yⱼ) + Σᵢ max(pull of xᵢ, pull of ¬xᵢ).

A step moves each variable toward its stronger pull, then raises the prices of the clauses that
fall short of 1 and lowers the rest. The point's value and that bound close in on the LP's.
A hard clause weighs 0 here, and its price has no ceiling.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from core.maxsat.clauses import Clauses


class _State(NamedTuple):
    codes: NDArray[np.uint32]
    starts: NDArray[np.uint32]
    weights: NDArray[np.float64]
    ceilings: NDArray[np.float64]
    price_steps: NDArray[np.float64]
    prices: NDArray[np.float64]
    sums: NDArray[np.float64]
    variable_steps: NDArray[np.float64]
    truths: NDArray[np.float64]
    pulls: NDArray[np.float64]


class Iteration:
    """`x` is worth `lower` and `prices` prove `upper`, both in the clauses' float weights.

    With hard clauses `x` may fall short on them, so `lower` is only an estimate.
    """

    def __init__(self, clauses: Clauses) -> None:
        self._has_hard = clauses.has_hard
        self._heaviest = float(clauses.weights.max()) or 1.0
        # Clauses of one width side by side make the inner loop's branches predictable.
        self._order = np.argsort(np.minimum(clauses.widths, 255).astype(np.uint8), kind="stable")
        self._state = _first_state(clauses, self._order, self._heaviest)
        self._best_prices = self._state.prices.copy()
        self._shortfall = float(self._has_hard)
        self.x = np.full(clauses.n, 0.5)
        self.lower = 0.0
        self.upper = float(clauses.weights.sum())

    @property
    def prices(self) -> NDArray[np.float64]:
        prices = np.empty_like(self._best_prices)
        prices[self._order] = self._best_prices
        return prices

    def step(self) -> None:
        _move_variables(self._state)
        lower, upper, self._shortfall = _move_prices(self._state)
        if lower > self.lower or self._has_hard:
            self.lower = lower
            self.x = self._state.truths[::2].copy()
        if upper < self.upper:
            self.upper = upper
            self._best_prices[:] = self._state.prices

    def is_within(self, gap: float) -> bool:
        # A bound below 0 shows that no point keeps the hard clauses.
        if self.upper < -self._heaviest:
            return True
        apart = abs(self.upper - self.lower)
        return self._shortfall <= gap and apart <= gap * max(self.upper, self._heaviest)


def _first_state(clauses: Clauses, order: NDArray[np.int64], hard_weight: float) -> _State:
    widths, weights, hard = clauses.widths[order], clauses.weights[order], clauses.hard[order]
    starts = np.concatenate(([0], np.cumsum(widths)))
    places = np.repeat(clauses.starts[order] - starts[:-1], widths) + np.arange(starts[-1])
    codes = clauses.codes[places]
    pace = np.where(hard, hard_weight, weights)
    load = np.bincount(codes >> 1, np.repeat(pace, widths), minlength=clauses.n)
    return _State(
        # Unsigned indices spare the kernels a test for negative ones.
        codes=codes.astype(np.uint32),
        starts=starts.astype(np.uint32),
        weights=weights,
        ceilings=np.where(hard, np.inf, weights),
        price_steps=pace / widths,
        prices=np.zeros(clauses.m),
        sums=widths / 2,
        variable_steps=1 / np.maximum(load, 1e-300),
        truths=np.full(2 * clauses.n, 0.5),
        pulls=np.zeros(2 * clauses.n),
    )


@njit(cache=True, nogil=True)
def _move_variables(state: _State) -> None:
    truths, pulls = state.truths, state.pulls
    for variable in range(len(state.variable_steps)):
        true, false = 2 * variable, 2 * variable + 1
        moved = truths[true] + state.variable_steps[variable] * (pulls[true] - pulls[false])
        truths[true] = min(1.0, max(0.0, moved))
        truths[false] = 1 - truths[true]
        pulls[true] = pulls[false] = 0.0


@njit(cache=True, nogil=True)
def _move_prices(state: _State) -> tuple[float, float, float]:
    """The point's value, the new prices' bound, and the most that a hard clause falls short."""
    codes, starts, pulls = state.codes, state.starts, state.pulls
    lower = upper = shortfall = 0.0
    for clause in range(len(state.prices)):
        total = 0.0
        for at in range(starts[clause], starts[clause + 1]):
            total += state.truths[codes[at]]
        # Prices answer to where the clause is heading, which keeps the steps from circling.
        ahead = 2 * total - state.sums[clause]
        price = state.prices[clause] + state.price_steps[clause] * (1 - ahead)
        price = min(state.ceilings[clause], max(0.0, price))
        state.sums[clause], state.prices[clause] = total, price
        for at in range(starts[clause], starts[clause + 1]):
            pulls[codes[at]] += price
        lower += state.weights[clause] * min(1.0, total)
        upper += state.weights[clause] - price
        if state.ceilings[clause] == np.inf:
            shortfall = max(shortfall, 1 - total)
    for true in range(0, len(pulls), 2):
        upper += max(pulls[true], pulls[true + 1])
    return lower, upper, shortfall
