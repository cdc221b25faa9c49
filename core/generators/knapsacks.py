"""Random knapsacks."""

from core.exact import Amounts
from core.generators.draws import Draws
from core.generators.family import Families
from core.knapsack import ITEMS, Knapsack
from core.parameters import Parameter

FAMILIES = Families("knapsack")


@FAMILIES.add(
    "knapsack",
    "Random knapsack",
    Parameter("n", "Items n", int, 30, low=0, high=ITEMS.most),
    Parameter("max_weight", "Greatest weight", int, 1000, low=1, high=10**12),
    Parameter("share", "Capacity, as a share of the total", float, 0.2, 0, 1, step=0.05),
)
def _random_knapsack(draws: Draws, n: int, max_weight: int, share: float) -> Knapsack:
    """Uniform weights, and a capacity that holds a share of their total."""
    weights = Amounts(draws.integers(1, max_weight, n))
    return Knapsack(weights, int(share * weights.total))
