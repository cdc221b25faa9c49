"""Two ways to order the variables of a family of sets, from the sets alone.

Each is a generator that yields the work of its slices. Neither is always the better.
"""

from collections.abc import Callable, Generator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.diagram.building import TooLarge
from core.diagram.families import family_of

Ordering = Generator[int, None, NDArray[Any]]

_SIFTINGS = 3
_MOST_SIFTED_NODES = 2**21
# Enough sets to tell which variables are alike, and few enough to tell it at once.
_MOST_PAIRS_SURVEYED = 20_000_000
# The greedy order takes cubic time.
_MOST_GREEDY = 700


class Sets(NamedTuple):
    """Set j is `members[starts[j]:starts[j + 1]]`. None is empty, and all n variables are used."""

    members: NDArray[Any]
    starts: NDArray[np.int64]
    n: int

    def company(self) -> NDArray[np.float32]:
        """Return how many sets each two variables share, among a sample if there are many."""
        from scipy.sparse import csr_array

        widths, ones = np.diff(self.starts), np.ones(len(self.members), np.float32)
        holds = csr_array((ones, self.members, self.starts), (len(widths), self.n))
        holds = holds[:: 1 + int(np.square(widths).sum()) // _MOST_PAIRS_SURVEYED]
        shared = (holds.T @ holds).toarray()
        np.fill_diagonal(shared, 0)
        return shared


def with_twins_together(find: Callable[[Sets], Ordering], sets: Sets) -> Ordering:
    """Order one of each group of twins, and put the others beside it.

    Twins can replace each other in every set, as the inputs of an or gate can. They are told by a
    hash of their sets, which is safe, as any order gives the same answer.
    """
    members, starts, n = sets
    widths, hashes = np.diff(starts), np.zeros(n, np.uint64)
    keys = np.random.default_rng(0).integers(2**64, size=n, dtype=np.uint64)[members]
    others = np.repeat(np.add.reduceat(keys, starts[:-1]), widths) - keys
    np.add.at(hashes, members, (others | 1) * (others >> 29 | 1))
    _, firsts, group = np.unique(hashes, return_index=True, return_inverse=True)
    is_kept = np.logical_and.reduceat(firsts[group[members]] == members, starts[:-1])
    kept = group[members[np.repeat(is_kept, widths)]], np.append(0, widths[is_kept].cumsum())
    del keys, others
    order = yield from find(Sets(*kept, len(firsts)))
    return np.argsort(np.argsort(order)[group], kind="stable")


def sifted(sets: Sets) -> Ordering:
    """Return the clustered order, sifted to make the diagram of the sets themselves small."""
    order = _clustered(sets)
    builder, _ = yield from family_of(sets.members, sets.starts, order, _MOST_SIFTED_NODES)
    for _ in range(_SIFTINGS):
        yield from builder.sift()
    return builder.table.order[:-1]


def _clustered(sets: Sets) -> NDArray[Any]:
    """Return an order in which variables that share their sets with the same others are close.

    Of two clusters, the one whose variables are in more and smaller sets comes first.
    """
    from scipy.cluster.hierarchy import linkage

    n, widths = sets.n, np.diff(sets.starts)
    if n < 3:
        return np.arange(n)
    weights = np.bincount(sets.members, np.repeat(0.5**widths, widths), n)
    company = np.sqrt(sets.company())
    company /= np.maximum(np.linalg.norm(company, axis=1, keepdims=True), 1)
    apart = np.maximum(1 - company @ company.T, 0)
    clusters = {variable: np.array([variable]) for variable in range(n)}
    for joined, row in enumerate(linkage(apart[~np.tri(n, dtype=np.bool_)], "average"), n):
        pair = clusters.pop(int(row[0])), clusters.pop(int(row[1]))
        clusters[joined] = np.concatenate(sorted(pair, key=lambda each: -weights[each].mean()))
    return clusters[2 * n - 2]


def greedy(sets: Sets) -> Ordering:
    """Take next the variable that leaves the fewest kinds of neighbourhood across the cut.

    The cut parts the variables taken from those left, and neighbours share a set. Variables with
    the same neighbours across it tend to act as one, so the diagram stays narrow there.
    """
    if sets.n > _MOST_GREEDY:
        raise TooLarge
    # A neighbourhood is known by the sum of its variables' keys.
    keys = (sets.company() > 0) * np.random.default_rng(0).integers(1, 2**40, (sets.n, 1))
    among_left, among_taken = keys.sum(axis=0), np.zeros(sets.n, np.int64)
    taken, left = np.zeros(0, np.int64), np.arange(sets.n)
    while len(left):
        # Row i has the neighbourhoods that there would be if variable `left[i]` came next.
        back = keys[np.ix_(left, taken)]
        of_taken = _kinds(np.column_stack((among_left[taken] - back, among_left[left])))
        of_left = _kinds((among_taken[left] + keys[np.ix_(left, left)]) * (left[:, None] != left))
        ranks = -np.count_nonzero(back, axis=1), of_taken + of_left, np.minimum(of_taken, of_left)
        chosen = left[np.lexsort(ranks)[0]]
        taken, left = np.append(taken, chosen), left[left != chosen]
        among_left, among_taken = among_left - keys[chosen], among_taken + keys[chosen]
        yield len(left) * sets.n // 8
    return taken


def _kinds(rows: NDArray[np.int64]) -> NDArray[np.int64]:
    """Return how many different values above 0 each row has."""
    return np.count_nonzero(np.diff(np.sort(rows, axis=1), axis=1, prepend=0), axis=1)
