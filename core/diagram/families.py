"""Families of sets as zero-suppressed diagrams: a DNF's terms, and a function's minimal sets."""

from collections.abc import Generator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.diagram.building import Builder, Diagram
from core.diagram.kernels import HIGH, LOW, VARIABLE, WITHOUT


def family_of(
    members: NDArray[Any], starts: NDArray[np.int64], order: NDArray[Any], most_nodes: int
) -> Generator[int, None, tuple[Builder, int]]:
    """Return a table that holds these non-empty sets, and their node.

    The sets are put in a trie, one position at a time, and the table merges its equal branches.
    A set is dropped if it starts with a whole other one, as a DNF's term would be absorbed.
    """
    count, widths = len(order), np.diff(starts)
    keys = np.repeat(np.arange(len(widths)) * count, widths) + np.argsort(order)[members]
    ranks = np.sort(keys) % count
    at, ends, parents = starts[:-1], starts[1:], np.zeros(len(widths), np.int64)
    layers = []
    while len(at):
        edges, parents = np.unique(parents * count + ranks[at], return_inverse=True)
        is_end = np.zeros(len(edges), np.bool_)
        is_end[parents[at + 1 == ends]] = True
        layers.append(edges)
        going = ~is_end[parents]
        at, ends, parents = at[going] + 1, ends[going], parents[going]
        yield len(going)
    # From the deepest edge back, so that its next sibling and its first child are made before it.
    gates, made, first_child = [], 2, np.ones(len(layers[-1]), np.int64)
    for depth in reversed(range(len(layers))):
        parent, rank = np.divmod(layers[depth][::-1], count)
        own = made + np.arange(len(parent))
        has_sibling = np.diff(parent, prepend=-1) == 0
        rows = order[rank], np.where(has_sibling, own - 1, 0), first_child[::-1]
        gates.append(np.column_stack(rows).astype(np.int32))
        made += len(parent)
        first_child = np.ones(len(layers[depth - 1]) if depth else 1, np.int64)
        is_first = np.diff(parent, append=-1) != 0
        first_child[parent[is_first]] = own[is_first]
    builder = Builder(order, most_nodes)
    (root,) = yield from builder.evaluate(np.concatenate(gates), [0, 1], first_child)
    return builder, root


def minimal_sets(function: Diagram) -> Generator[int, None, Diagram]:
    """Return the minimal sets of true variables that make a monotone function true.

    By Rauzy's rule, they are those of the low branch, and those of the high branch that contain
    none of them, with the variable added.
    """
    variable, low, high = function.nodes[2:].T
    own = 2 * np.arange(len(function.nodes)) - 1
    own[:2] = 0, 1
    new = np.full_like(low, WITHOUT), own[high], own[low]
    gates = np.column_stack((*new, variable, own[low], own[2:] - 1))
    builder = Builder(function.order)
    (root,) = yield from builder.evaluate(gates, [0, 1], [own[function.root]])
    return builder.diagram(root)


def sizes(family: Diagram) -> tuple[int, int]:
    """Return how many sets a family has, and how many members they have in all."""
    sets, members = np.zeros((2, len(family.nodes)), object)
    sets[1] = 1
    for rows in family.layers():
        low, high = family.nodes[rows, LOW], family.nodes[rows, HIGH]
        sets[rows] = sets[low] + sets[high]
        members[rows] = members[low] + members[high] + sets[high]
    return sets[family.root], members[family.root]


def listed_sets(family: Diagram) -> tuple[NDArray[np.int32], NDArray[np.int64]]:
    """Return the members of every set in turn, and where each set starts.

    Set k of a node is set k of its high branch if that has so many, or else one of its low branch.
    """
    nodes = family.nodes
    counts = np.zeros(len(nodes), np.int64)
    counts[1] = 1
    for rows in family.layers():
        counts[rows] = counts[nodes[rows, LOW]] + counts[nodes[rows, HIGH]]
    total = int(counts[family.root])
    owners, members = [np.zeros(0, np.int64)], [np.zeros(0, np.int32)]
    sets, place, at = np.arange(total), np.arange(total), np.full(total, family.root)
    while (going := at > 1).any():
        sets, place, at = sets[going], place[going], at[going]
        high = nodes[at, HIGH]
        takes = place < counts[high]
        owners.append(sets[takes])
        members.append(nodes[at[takes], VARIABLE])
        place, at = (
            np.where(takes, place, place - counts[high]),
            np.where(takes, high, nodes[at, LOW]),
        )
    owner = np.concatenate(owners)
    starts = np.append(0, np.bincount(owner, minlength=total).cumsum())
    return np.concatenate(members)[np.argsort(owner, kind="stable")], starts
