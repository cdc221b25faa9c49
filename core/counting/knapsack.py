"""Counting the fillings of a knapsack, among all subsets or in Dyer's universe."""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.counting.exact import ExactCount
from core.counting.measures import counting_problem
from core.counting.method import CountMethod, Steps, sample
from core.counting.result import CountResult
from core.counting.sampling import Sampler
from core.exact import simplified
from core.jit import kernel
from core.knapsack import Knapsack, as_knapsack
from core.problem import Options, method_table
from core.rng import next_uniform, next_word, stream
from core.run import finish

_MOST_TABLE_STEPS = 3_000_000
_MOST_ITEMS_BY_HALVES = 40


def _all_subsets(knapsack: Knapsack, _: Options) -> Sampler:
    weights, room = knapsack.weights.units, knapsack.room

    def fill(seed: int, first: int, scores: NDArray[np.float64]) -> NDArray[np.bool_]:
        taken = np.zeros(knapsack.n, np.bool_)
        _draw_subsets(weights, room, taken, seed, first, scores)
        return taken

    # Every subset of the lightest items that fit together is a filling.
    light = int(np.count_nonzero(np.cumsum(np.sort(weights)) <= room))
    expansion = 2.0 ** (knapsack.n - light)
    return Sampler(size=1 << knapsack.n, expansion=expansion, fill=fill, cost=_cost(knapsack))


def rounded_down(knapsack: Knapsack) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the weights of the n items that fit alone, and ⌊n²·weight/capacity⌋ for each."""
    weights = knapsack.weights.units[knapsack.weights.units <= knapsack.room]
    capacity = knapsack.capacity * knapsack.weights.scale
    scaled = [
        len(weights) ** 2 * weight // capacity if weight else 0 for weight in weights.tolist()
    ]
    return weights, np.array(scaled, np.int64)


def _dyer(knapsack: Knapsack, _: Options) -> Sampler:
    """Sample the fillings of the rounded knapsack, of capacity n², which include the true ones."""
    (weights, scaled), room = rounded_down(knapsack), knapsack.room
    n = len(weights)
    # ways[i, c] counts the subsets of the first i items that weigh at most c once rounded.
    ways = np.ones((n + 1, n * n + 1))
    for item, weight in enumerate(scaled.tolist()):
        ways[item + 1] = ways[item]
        ways[item + 1, weight:] += ways[item, : n * n + 1 - weight]

    def fill(seed: int, first: int, scores: NDArray[np.float64]) -> NDArray[np.bool_]:
        taken, among_all = np.zeros(n, np.bool_), np.zeros(knapsack.n, np.bool_)
        _draw_rounded_fillings(weights, room, scaled, ways, taken, seed, first, scores)
        among_all[knapsack.weights.units <= room] = taken
        return among_all

    size = simplified(Fraction(float(ways[-1, -1])))
    return Sampler(size=size, expansion=n + 1, fill=fill, cost=20 * _cost(knapsack))


def _cost(knapsack: Knapsack) -> int:
    return 200 * (knapsack.n + 1)


@kernel
def _draw_subsets(
    weights: NDArray[np.int64],
    room: int,
    taken: NDArray[np.bool_],
    seed: int,
    first: int,
    scores: NDArray[np.float64],
) -> None:
    for block in range(len(scores)):
        state = stream(seed, first + block)
        for lane in range(scores.shape[1]):
            load, coins = 0, np.uint64(0)
            for item in range(len(weights)):
                if item % 64 == 0:
                    state, coins = next_word(state)
                taken[item] = coins & np.uint64(1)
                load += weights[item] * taken[item]
                coins >>= np.uint64(1)
            scores[block, lane] = load <= room


@kernel
def _draw_rounded_fillings(
    weights: NDArray[np.int64],
    room: int,
    scaled: NDArray[np.int64],
    ways: NDArray[np.float64],
    taken: NDArray[np.bool_],
    seed: int,
    first: int,
    scores: NDArray[np.float64],
) -> None:
    """Walk back through the table, taking each item as often as the fillings that hold it do."""
    for block in range(len(scores)):
        state = stream(seed, first + block)
        for lane in range(scores.shape[1]):
            load, left = 0, ways.shape[1] - 1
            for item in range(len(weights) - 1, -1, -1):
                state, share = next_uniform(state)
                taken[item] = (
                    scaled[item] <= left and share * ways[item + 1, left] >= ways[item, left]
                )
                if taken[item]:
                    load += weights[item]
                    left -= scaled[item]
            scores[block, lane] = load <= room


def exact_fillings(knapsack: Knapsack) -> ExactCount | None:
    """Return the count, if the capacity is small or the items are few.

    >>> exact_fillings(Knapsack.of([3, 4, 8], 8)).value
    5
    """
    room = knapsack.room
    weights = [weight for weight in knapsack.weights.units.tolist() if weight <= room]
    if sum(weights) <= room:
        return ExactCount(1 << len(weights), "inspection")
    if len(weights) * room <= _MOST_TABLE_STEPS:
        ways = np.ones(room + 1, object)
        for weight in weights:
            ways[weight:] = ways[weight:] + ways[: room + 1 - weight]
        return ExactCount(ways[-1], "dynamic programming")
    if len(weights) <= _MOST_ITEMS_BY_HALVES:
        left, right = _subset_sums(weights[::2]), _subset_sums(weights[1::2])
        fitting = np.searchsorted(left, room - right, side="right")
        return ExactCount(int(fitting.sum()), "meeting in the middle")
    return None


def _subset_sums(weights: list[int]) -> NDArray[np.int64]:
    sums = np.zeros(1, np.int64)
    for weight in weights:
        sums = np.concatenate((sums, sums + weight))
    return np.sort(sums)


METHODS = method_table(
    CountMethod(
        "naive",
        "All subsets",
        sample,
        "(ε, δ), but ξ can be exponential in n.",
        sampler=_all_subsets,
        universe="All subsets",
        trace=Steps.NAIVE,
    ),
    CountMethod(
        "dyer",
        "Dyer's universe",
        sample,
        "(ε, δ) with ξ ≤ n + 1.",
        sampler=_dyer,
        universe="Dyer's universe",
        trace=Steps.DYER,
        scales=True,
    ),
)

PROBLEM = counting_problem(
    name="knapsack",
    label="Knapsack fillings",
    function_name="count_fillings",
    kinds=("knapsack",),
    methods=METHODS,
    default_method="dyer",
)


def count_fillings(knapsack: Any, method: str = "dyer", **options: Any) -> CountResult:
    """Estimate how many sets of items fit a knapsack, in the universe `naive` or `dyer`.

    The knapsack is a pair `(weights, capacity)`, its text, or a generated one. The options are
    those of `count_models`, less `assignments`.

    >>> result = count_fillings(([3, 4, 8], 8))
    >>> result.count, result.guaranteed
    (5, True)
    """
    return finish(PROBLEM.start(as_knapsack(knapsack), method, **options))
