"""The quantities in the proofs of counting by sampling. ξ is the expansion, |U|/|S|."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.assignments import every_assignment
from core.counting.colouring import spanning_forest
from core.counting.knapsack import rounded_down
from core.counting.repeats import is_miss
from core.counting.theory import CHEBYSHEV_DELTA
from core.generators.draws import Draws
from core.graph import Graph
from core.knapsack import Knapsack

Floats = NDArray[np.float64]


def first_terms(table: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Mark each assignment's first true term in a truth table: these pairs are the hits."""
    return table & (table.cumsum(axis=1) == 1)


def term_chances(table: NDArray[np.bool_], by_size: bool) -> Floats:
    """Return each term's chance of being picked: by size, or alike if it can be true."""
    sizes = table.sum(axis=0)
    odds = sizes if by_size else sizes > 0
    return odds / odds.sum()


def mean_answer(table: NDArray[np.bool_], chances: Floats) -> float:
    """Return |U| times the chance of a hit, if the terms are picked with these chances."""
    hit_shares = first_terms(table).sum(axis=0) / np.maximum(table.sum(axis=0), 1)
    return float(table.sum() * (chances @ hit_shares))


def quality(answer: float, truth: float) -> float:
    return max(answer / truth, truth / answer)


def darts(expansion: float, draws: int, seed: int) -> tuple[Floats, NDArray[np.bool_]]:
    """Draw points of the unit square, and say which lie in the central disc of area 1/ξ."""
    points = Draws(seed).uniforms(2 * draws).reshape(-1, 2)
    return points, math.pi * ((points - 0.5) ** 2).sum(axis=1) <= 1 / expansion


def hit_chances(expansion: float, draws: int) -> Floats:
    """Return the chance of 0, 1, …, `draws` hits.

    >>> hit_chances(2, 2).round(9).tolist()
    [0.25, 0.5, 0.25]
    """
    hits = np.arange(draws + 1)
    if expansion <= 1:
        return (hits == draws).astype(np.float64)
    log_ways = np.append(0, np.log((draws - hits[:-1]) / hits[1:]).cumsum())
    log_hit, log_miss = -math.log(expansion), math.log1p(-1 / expansion)
    return np.exp(log_ways + hits * log_hit + (draws - hits) * log_miss)


def answers_by_hits(expansion: float, draws: int) -> Floats:
    """Return the answer after 0, 1, …, `draws` hits, as a multiple of the truth."""
    return np.arange(draws + 1) / draws * expansion


def miss_chance(expansion: float, draws: int, epsilon: float) -> float:
    missed = is_miss(answers_by_hits(expansion, draws), epsilon)
    return min(1.0, float(hit_chances(expansion, draws)[missed].sum()))


def chebyshev_bound(expansion: float, draws: float, epsilon: float) -> float:
    return (expansion - 1) / (draws * epsilon**2)


def bad_run_chances(runs: int) -> Floats:
    """Return the chance that 0, 1, …, all of so many runs of an (ε, ¼) scheme miss, at worst."""
    return hit_chances(1 / CHEBYSHEV_DELTA, runs)


def hoeffding_bound(runs: int) -> float:
    """Return a bound on the chance that at least half of the runs miss."""
    return math.exp(-runs / 8)


def wild_runs(epsilon: float, runs: int, wrong: float, seed: int) -> Floats:
    """Simulate an (ε, ¼) scheme whose bad quarter answers `wrong` times the truth."""
    luck, place = Draws(seed).uniforms(2 * runs).reshape(-1, 2).T
    return np.where(luck < CHEBYSHEV_DELTA, wrong, 1 + epsilon * (2 * place - 1))


@dataclass(frozen=True, eq=False)
class Subsets:
    """Every set of the items that fit alone. Weights and loads are shares of the capacity."""

    weights: Floats
    members: NDArray[np.bool_]
    fits: NDArray[np.bool_]
    fits_rounded: NDArray[np.bool_]

    @classmethod
    def of(cls, knapsack: Knapsack) -> "Subsets":
        units, rounded = rounded_down(knapsack)
        members = every_assignment(len(units))
        shares = units / float(knapsack.capacity * knapsack.weights.scale)
        fits, fits_rounded = members @ units <= knapsack.room, members @ rounded <= len(units) ** 2
        return cls(shares, members, fits, fits_rounded)

    @property
    def loads(self) -> Floats:
        return self.members @ self.weights

    @property
    def let_in(self) -> NDArray[np.bool_]:
        """Return the sets that fit only once rounded."""
        return self.fits_rounded & ~self.fits


def forest_parents(graph: Graph) -> dict[int, int]:
    """Return each vertex's parent in the spanning forest, or -1. Parents come first."""
    forest = spanning_forest(graph)
    order = forest.order.tolist()
    return {v: order[at] if at >= 0 else -1 for v, at in zip(order, forest.parents, strict=True)}


def random_colouring(parents: dict[int, int], colours: int, seed: int) -> dict[int, int]:
    """Draw uniformly among the colourings in which no vertex has its parent's colour."""
    colour_of: dict[int, int] = {}
    shares = Draws(seed).uniforms(len(parents))
    for (vertex, parent), share in zip(parents.items(), shares, strict=True):
        allowed = [colour for colour in range(colours) if colour != colour_of.get(parent)]
        colour_of[vertex] = allowed[int(share * len(allowed))]
    return colour_of
