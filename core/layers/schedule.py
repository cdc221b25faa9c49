"""Which depth caps to search to, and how long that will take.

Each pass starts afresh, so raising the cap by one would repeat nearly all the work for each of the
thin last layers. A pass therefore takes on further layers while that at most doubles its cost.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.layers.clauses import Clauses
from core.layers.forecast import Forecast
from core.layers.search import EXTENSION_COST, most_literals

# A set of this many clauses has more subsets than any run can meet.
DEEPEST = 64
# A few milliseconds: below this, finishing layers one by one shows nothing.
_SMALL_PASS = 2_000_000
_MOST_TALLY_CELLS = 2**22


@dataclass(frozen=True)
class Pass:
    """`cost` is the forecast work, in sets of a last layer."""

    cap: int
    cost: float

    @property
    def patience(self) -> float:
        """The work after which the forecast has clearly missed something."""
        return 8 * max(self.cost, _SMALL_PASS)


def pass_costs(sizes: Sequence[float] | NDArray[np.int64]) -> NDArray[np.float64]:
    """The work of a pass to each cap from 1 on, given the layer sizes.

    >>> pass_costs([10, 40, 5]).tolist()
    [10.0, 120.0, 405.0]
    """
    floats = np.asarray(sizes, dtype=np.float64)
    return EXTENSION_COST * (np.cumsum(floats) - floats) + floats


def plan_passes(clauses: Clauses, forecast: Forecast) -> list[Pass]:
    # The extra layer stands for all those that no probe reached.
    costs = pass_costs([*forecast.sizes, 0.0]).tolist()
    most_layers = max(1, _MOST_TALLY_CELLS // (most_literals(clauses, DEEPEST) + 1))
    passes: list[Pass] = []
    finished = 0
    while finished < len(costs):
        allowance = max(_SMALL_PASS, 2 * costs[finished])
        cap, furthest = finished + 1, finished + most_layers
        while cap < min(len(costs), furthest) and costs[cap] <= allowance:
            cap += 1
        finished = cap if cap < len(costs) else max(cap, min(DEEPEST, furthest))
        passes.append(Pass(finished, costs[cap - 1]))
    return passes


def finishing_costs(passes: Sequence[Pass], layers: int) -> list[float]:
    """The work from the start of the run until each of the first so many layers is finished."""
    totals: list[float] = []
    total = 0.0
    for step in passes:
        total += step.cost
        totals += [total] * (step.cap - len(totals))
    return totals[:layers]
