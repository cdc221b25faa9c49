"""One depth-first pass over the independent sets of at most `cap` clauses.

The current set S is `chosen[:depth]`. Its *candidates* are the later clauses that clash with no
member, so each independent set is met once. No set is stored: each adds 1 to a tally by its size
and its number of literals. An independent set has as many literals as variables.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.bits import lowest_bit, popcount
from core.layers.clauses import (
    Candidates,
    ClashCache,
    Clauses,
    all_candidates,
    keep_compatible,
    load_clashes,
    words_for,
)
from core.layers.jit import helper, kernel

# Extending a set takes about as long as counting this many sets of the last layer.
EXTENSION_COST = 8


class Search(NamedTuple):
    """`tally[k - first, l]` counts the sets of k clauses and l literals, for k from `first` to
    `cap`, and `met[k]` counts all sets of k clauses.

    Of several workers, each takes the sets whose first clause is `worker` modulo `workers`.
    """

    first: int
    cap: int
    worker: int
    workers: int
    depth: NDArray[np.int64]
    chosen: NDArray[np.int64]
    candidates: Candidates
    # The variables of S, how many there are at each depth, and those that each member brought.
    covered: NDArray[np.uint64]
    literal_counts: NDArray[np.int64]
    brought: NDArray[np.uint64]
    tally: NDArray[np.int64]
    met: NDArray[np.int64]


def most_literals(clauses: Clauses, size: int) -> int:
    return min(clauses.used_variables, size * int(np.diff(clauses.starts).max(initial=0)))


def begin_search(
    clauses: Clauses, first: int, cap: int, worker: int = 0, workers: int = 1
) -> Search:
    return Search(
        first,
        cap,
        worker,
        workers,
        depth=np.zeros(1, np.int64),
        chosen=np.zeros(cap, np.int64),
        candidates=all_candidates(clauses.m, cap),
        covered=np.zeros(max(1, words_for(clauses.used_variables)), np.uint64),
        literal_counts=np.zeros(cap + 1, np.int64),
        brought=np.empty(len(clauses.variables.masks), np.uint64),
        tally=np.zeros((cap - first + 1, most_literals(clauses, cap) + 1), np.int64),
        met=np.zeros(cap + 1, np.int64),
    )


@helper
def _take_candidate(candidates: Candidates, depth: int) -> int:
    last = candidates.lengths[depth] - 1
    mask = candidates.masks[depth, last]
    # Subtracting 1 borrows through the lowest bit, so the AND clears just that one.
    rest = mask & (mask - np.uint64(1))
    candidates.masks[depth, last] = rest
    candidates.lengths[depth] -= rest == 0
    return 64 * candidates.words[depth, last] + lowest_bit(mask)


@helper
def _new_literals(clauses: Clauses, search: Search, clause: int) -> int:
    variables = clauses.variables
    count = 0
    for entry in range(variables.starts[clause], variables.starts[clause + 1]):
        count += popcount(variables.masks[entry] & ~search.covered[variables.words[entry]])
    return count


@helper
def _add(clauses: Clauses, search: Search, clause: int) -> None:
    variables = clauses.variables
    for entry in range(variables.starts[clause], variables.starts[clause + 1]):
        word = variables.words[entry]
        search.brought[entry] = variables.masks[entry] & ~search.covered[word]
        search.covered[word] |= variables.masks[entry]


@helper
def _remove(clauses: Clauses, search: Search, clause: int) -> None:
    variables = clauses.variables
    for entry in range(variables.starts[clause], variables.starts[clause + 1]):
        search.covered[variables.words[entry]] ^= search.brought[entry]


@helper
def _count_last_layer(clauses: Clauses, search: Search, depth: int) -> int:
    """Count S plus each candidate in one sweep: at the cap, none of these sets is extended."""
    candidates = search.candidates
    row, literals = search.cap - search.first, search.literal_counts[depth]
    count = 0
    for entry in range(candidates.lengths[depth]):
        mask, base = candidates.masks[depth, entry], 64 * candidates.words[depth, entry]
        count += popcount(mask)
        while mask:
            clause = base + lowest_bit(mask)
            search.tally[row, literals + _new_literals(clauses, search, clause)] += 1
            mask &= mask - np.uint64(1)
    candidates.lengths[depth] = 0
    search.met[search.cap] += count
    return count


@kernel
def advance(clauses: Clauses, cache: ClashCache, search: Search, work: int) -> bool:
    """Go on for about so much work. True once the pass is over."""
    candidates, depth = search.candidates, search.depth[0]
    while work > 0:
        if candidates.lengths[depth] == 0:
            if depth == 0:
                break
            depth -= 1
            _remove(clauses, search, search.chosen[depth])
            continue
        clause = _take_candidate(candidates, depth)
        work -= EXTENSION_COST
        if depth == 0 and clause % search.workers != search.worker:
            continue

        size = depth + 1
        literals = search.literal_counts[depth] + _new_literals(clauses, search, clause)
        search.chosen[depth], search.literal_counts[size] = clause, literals
        search.met[size] += 1
        if size >= search.first:
            search.tally[size - search.first, literals] += 1
        if size == search.cap:
            continue

        slot = clause & (len(cache.owners) - 1)
        if cache.owners[slot] != clause:
            work -= load_clashes(clauses, cache, clause, slot)
        work -= candidates.lengths[depth]
        if keep_compatible(candidates, depth, size, cache.rows, slot):
            _add(clauses, search, clause)
            depth = size
            if depth + 1 == search.cap:
                work -= _count_last_layer(clauses, search, depth)
    search.depth[0] = depth
    return depth == 0 and candidates.lengths[0] == 0
