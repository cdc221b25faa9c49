"""Checks an answer against the graph as it was given, sharing no code with the methods."""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.exact import Exact
from core.graph import Graph


def is_cover(graph: Graph, chosen: NDArray[np.bool_], weight: Exact) -> bool:
    """Say whether the chosen vertices touch every edge, and weigh what is claimed."""
    covered = (chosen[graph.tails] | chosen[graph.heads]).all()
    return bool(covered) and graph.weights.value(graph.weights.units[chosen].sum()) == weight


def bound_from_prices(
    graph: Graph, tails: NDArray[Any], heads: NDArray[Any], prices: NDArray[Any], unit: Exact
) -> Exact | None:
    """Return the lower bound that prices on edges prove, or None if they prove nothing.

    If the edges at each vertex cost no more than it weighs, every cover outweighs all the prices
    together. A vertex with a loop is in every cover; it must pay nothing, and adds its weight.
    """
    looped = np.unique(graph.tails[graph.tails == graph.heads])
    given = np.sort(_codes(graph.tails, graph.heads))
    priced = _codes(tails, heads)[prices != 0]
    places = np.searchsorted(given, priced)
    if (prices < 0).any() or (places == len(given)).any() or (given[places] != priced).any():
        return None
    paid = np.zeros(graph.n, dtype=prices.dtype)
    np.add.at(paid, tails, prices)
    np.add.at(paid, heads, prices)
    # What one price unit is worth in the units of the graph's weights.
    worth = Fraction(unit) * graph.weights.scale
    affordable = graph.weights.units * worth.denominator // worth.numerator
    if paid[looped].any() or (paid > affordable).any():
        return None
    return int(prices.sum()) * unit + graph.weights.value(graph.weights.units[looped].sum())


def _codes(tails: NDArray[Any], heads: NDArray[Any]) -> NDArray[np.int64]:
    return np.minimum(tails, heads).astype(np.int64) * 2**32 + np.maximum(tails, heads)
