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
from numpy.typing import NDArray

from core.jit import helper, kernel
from core.maxsat.clauses import Clauses


class _State(NamedTuple):
    """The iteration's arrays. `leans` is x − ½, and `pulls` the pull of x less that of ¬x."""

    # For each literal occurrence.
    variables: NDArray[np.uint32]
    signs: NDArray[np.float32]
    # For each clause.
    starts: NDArray[np.uint32]
    weights: NDArray[np.float64]
    ceilings: NDArray[np.float64]
    price_steps: NDArray[np.float64]
    prices: NDArray[np.float64]
    sums: NDArray[np.float64]
    headings: NDArray[np.float64]
    # For each variable.
    variable_steps: NDArray[np.float64]
    leans: NDArray[np.float64]
    pulls: NDArray[np.float64]


class Iteration:
    """A point `x` worth `lower`, and `prices` that prove `upper`, both in float weights.

    With hard clauses `x` may fall short on them, so `lower` is only an estimate.
    """

    def __init__(self, clauses: Clauses) -> None:
        self._heaviest = float(clauses.weights.max()) or 1.0
        self._order = _fast_order(clauses)
        self._state = _first_state(clauses, self._order, self._heaviest)
        self._best_prices = self._state.prices.copy()
        self._hard = np.flatnonzero(clauses.hard[self._order])
        self.x = np.full(clauses.n, 0.5)
        self.lower = 0.0
        self.upper = float(clauses.weights.sum())

    @property
    def prices(self) -> NDArray[np.float64]:
        prices = np.empty_like(self._best_prices)
        prices[self._order] = self._best_prices
        return prices

    def step(self) -> None:
        # Four simple passes run faster than one that does everything.
        state = self._state
        _move_variables(state)
        _sum_clauses(state)
        lower, unpriced = _move_prices(state)
        upper = unpriced + _add_pulls(state)
        if lower > self.lower or len(self._hard):
            self.lower, self.x = lower, state.leans + 0.5
        if upper < self.upper:
            self.upper = upper
            self._best_prices[:] = state.prices

    def is_within(self, gap: float) -> bool:
        # A bound below 0 shows that no point keeps the hard clauses.
        if self.upper < -self._heaviest:
            return True
        is_close = abs(self.upper - self.lower) <= gap * max(self.upper, self._heaviest)
        return is_close and bool((self._state.sums[self._hard] >= 1 - gap).all())


def _fast_order(clauses: Clauses) -> NDArray[np.int64]:
    """Order the clauses by width, for predictable branches, then by variable, for the cache."""
    region = (clauses.codes[clauses.starts[:-1]].astype(np.int64) << 11) // clauses.n
    keys = np.minimum(clauses.widths, 15) << 12 | region
    return np.argsort(keys.astype(np.uint16), kind="stable")


def _first_state(clauses: Clauses, order: NDArray[np.int64], hard_weight: float) -> _State:
    widths, weights, hard = clauses.widths[order], clauses.weights[order], clauses.hard[order]
    starts = np.concatenate(([0], np.cumsum(widths)))
    places = np.repeat(clauses.starts[order] - starts[:-1], widths) + np.arange(starts[-1])
    codes = clauses.codes[places]
    pace = np.where(hard, hard_weight, weights)
    load = np.bincount(codes >> 1, np.repeat(pace, widths), minlength=clauses.n)
    return _State(
        # Unsigned indices spare the kernels a test for negative ones.
        variables=(codes >> 1).astype(np.uint32),
        signs=(1 - 2 * (codes & 1)).astype(np.float32),
        starts=starts.astype(np.uint32),
        weights=weights,
        ceilings=np.where(hard, np.inf, weights),
        price_steps=pace / widths,
        prices=np.zeros(clauses.m),
        sums=widths / 2,
        headings=widths / 2,
        variable_steps=1 / np.maximum(load, 1e-300),
        leans=np.zeros(clauses.n),
        pulls=np.zeros(clauses.n),
    )


@kernel
def _move_variables(state: _State) -> None:
    for variable in range(len(state.leans)):
        moved = state.leans[variable] + state.variable_steps[variable] * state.pulls[variable]
        state.leans[variable] = _clamped(moved, -0.5, 0.5)
        state.pulls[variable] = 0.0


@kernel
def _sum_clauses(state: _State) -> None:
    for clause in range(len(state.sums)):
        total = 0.0
        for at in range(state.starts[clause], state.starts[clause + 1]):
            total += 0.5 + state.signs[at] * state.leans[state.variables[at]]
        # Prices answer to where a clause is heading, which keeps the steps from circling.
        state.headings[clause] = 2 * total - state.sums[clause]
        state.sums[clause] = total


@kernel
def _move_prices(state: _State) -> tuple[float, float]:
    """Step the prices, and return the point's value and Σ (wⱼ − yⱼ)."""
    value = unpriced = 0.0
    for clause in range(len(state.prices)):
        price = state.prices[clause] + state.price_steps[clause] * (1 - state.headings[clause])
        state.prices[clause] = price = _clamped(price, 0.0, state.ceilings[clause])
        value += state.weights[clause] * _clamped(state.sums[clause], 0.0, 1.0)
        unpriced += state.weights[clause] - price
    return value, unpriced


@kernel
def _add_pulls(state: _State) -> float:
    """Sum each variable's greater pull: half of both pulls, plus half their difference."""
    doubled = 0.0
    for clause in range(len(state.prices)):
        price = state.prices[clause]
        for at in range(state.starts[clause], state.starts[clause + 1]):
            state.pulls[state.variables[at]] += state.signs[at] * price
            doubled += price
    for variable in range(len(state.pulls)):
        doubled += abs(state.pulls[variable])
    return doubled / 2


@helper
def _clamped(value: float, least: float, most: float) -> float:
    value = value if value > least else least
    return value if value < most else most
