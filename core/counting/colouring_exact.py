"""The exact number of proper colourings, by colouring one vertex at a time.

All that matters about the vertices coloured so far is which of those that still have an uncoloured
neighbour share a colour, so colourings that agree on that are merged.
"""

from collections import defaultdict

import numpy as np

from core.counting.exact import ExactCount
from core.counting.forest import spanning_forest
from core.graph import Graph

# About a tenth of a second.
_MOST_STEPS = 1_000_000


def exact_colourings(graph: Graph, colours: int) -> ExactCount | None:
    """None if too many vertices wait for a neighbour at once."""
    if np.any(graph.tails == graph.heads):
        return ExactCount(0, "inspection")
    if graph.n + len(graph.tails) > _MOST_STEPS // 100:
        return None
    forest = spanning_forest(graph)
    last_needed = np.arange(graph.n)
    np.maximum.at(
        last_needed, forest.earlier, np.repeat(np.arange(graph.n), np.diff(forest.starts))
    )

    waiting: list[int] = []
    # The colours of the waiting vertices, renamed in order of appearance.
    states: dict[tuple[int, ...], int] = {(): 1}
    steps = 0
    for vertex in range(graph.n):
        neighbours = set(forest.earlier[forest.starts[vertex] : forest.starts[vertex + 1]].tolist())
        adjacent = [place for place, other in enumerate(waiting) if other in neighbours]
        waiting.append(vertex)
        kept = [place for place, other in enumerate(waiting) if last_needed[other] > vertex]
        following: dict[tuple[int, ...], int] = defaultdict(int)
        for state, ways in states.items():
            in_use = len(set(state))
            for colour in set(range(min(in_use + 1, colours))) - {state[at] for at in adjacent}:
                # Any colour that no waiting vertex has leads to the same state.
                choices = colours - in_use if colour == in_use else 1
                following[_renamed((*state, colour), kept)] += ways * choices
                steps += 5 + len(kept)
            if steps > _MOST_STEPS:
                return None
        states, waiting = following, [waiting[place] for place in kept]
        if not states:
            break
    return ExactCount(sum(states.values()), "dynamic programming")


def _renamed(state: tuple[int, ...], kept: list[int]) -> tuple[int, ...]:
    names: dict[int, int] = {}
    return tuple([names.setdefault(state[place], len(names)) for place in kept])
