"""One depth-first pass over the independent sets of at most `cap` clauses.

The current set S is `chosen[:depth]`. Its *candidates* are the later clauses that clash with no
member, so each independent set is met once. No set is stored: each adds 1 to a tally by its size
and its number of literals.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.bits import lowest_bit, popcount, without_lowest_bit
from core.jit import helper, kernel
from core.layers.bitsets import (
    Bitsets,
    Candidates,
    ClashCache,
    Clauses,
    all_candidates,
    count_candidates,
    keep_compatible,
    load_clashes,
    words_for,
)

# Extending a set takes about as long as counting this many sets of the last layer.
EXTENSION_COST = 8
_POSITIVE_BITS = np.uint64(0x5555555555555555)


class Union(NamedTuple):
    """The literals of S, those that each member brought, and how many there are at each depth."""

    covered: NDArray[np.uint64]
    brought: NDArray[np.uint64]
    sizes: NDArray[np.int64]


class Search(NamedTuple):
    """The state of one worker's pass.

    `tally[k - first, l]` counts the sets of k clauses and l literals, for k from `first` to `cap`,
    and `met[k]` counts all sets of k clauses.

    Of several workers, each takes the sets whose first clause is `worker` modulo `workers`.
    """

    first: int
    cap: int
    worker: int
    workers: int
    depth: NDArray[np.int64]
    chosen: NDArray[np.int64]
    candidates: Candidates
    union: Union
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
        union=Union(
            np.zeros(max(1, words_for(2 * clauses.used_variables)), np.uint64),
            np.empty(len(clauses.contents.masks), np.uint64),
            np.zeros(cap + 1, np.int64),
        ),
        tally=np.zeros((cap - first + 1, most_literals(clauses, cap) + 1), np.int64),
        met=np.zeros(cap + 1, np.int64),
    )


@helper
def _take_candidate(candidates: Candidates, depth: int) -> int:
    last = candidates.lengths[depth] - 1
    mask = candidates.masks[depth, last]
    rest = without_lowest_bit(mask)
    candidates.masks[depth, last] = rest
    candidates.lengths[depth] -= rest == 0
    return 64 * candidates.words[depth, last] + lowest_bit(mask)


@helper
def _new_literals(contents: Bitsets, covered: NDArray[np.uint64], clause: int) -> int:
    if len(covered) == 1 and len(contents.masks) == len(contents.starts) - 1:
        # At most 32 variables and no empty clause: each clause is one word.
        return popcount(contents.masks[np.uint64(clause)] & ~covered[0])
    count = 0
    for entry in range(contents.starts[clause], contents.starts[clause + 1]):
        count += popcount(contents.masks[entry] & ~covered[contents.words[entry]])
    return count


@helper
def _add(contents: Bitsets, union: Union, clause: int) -> None:
    for entry in range(contents.starts[clause], contents.starts[clause + 1]):
        word = contents.words[entry]
        union.brought[entry] = contents.masks[entry] & ~union.covered[word]
        union.covered[word] |= contents.masks[entry]


@helper
def _remove(contents: Bitsets, union: Union, clause: int) -> None:
    for entry in range(contents.starts[clause], contents.starts[clause + 1]):
        union.covered[contents.words[entry]] ^= union.brought[entry]


@helper
def _clashes(contents: Bitsets, covered: NDArray[np.uint64], clause: int) -> bool:
    both_signs = np.uint64(0)
    for entry in range(contents.starts[clause], contents.starts[clause + 1]):
        # A variable's two literals are neighbouring bits.
        joined = contents.masks[entry] | covered[contents.words[entry]]
        both_signs |= joined & (joined >> np.uint64(1))
    return (both_signs & _POSITIVE_BITS) != 0


@helper
def _keep_by_testing(
    contents: Bitsets, covered: NDArray[np.uint64], candidates: Candidates, depth: int
) -> None:
    """Keep the candidates that do not clash with S, testing each without the clash matrix."""
    kept = 0
    for entry in range(candidates.lengths[depth]):
        word = candidates.words[depth, entry]
        mask = untested = candidates.masks[depth, entry]
        while untested:
            bit = lowest_bit(untested)
            mask ^= np.uint64(_clashes(contents, covered, 64 * word + bit)) << np.uint64(bit)
            untested = without_lowest_bit(untested)
        candidates.words[depth + 1, kept] = word
        candidates.masks[depth + 1, kept] = mask
        kept += mask != 0
    candidates.lengths[depth + 1] = kept


@helper
def _is_worth_a_row(cache: ClashCache, candidates: Candidates, depth: int) -> bool:
    """Say whether to load a row of clashes. If it may be evicted, that takes many candidates."""
    slots, words = cache.rows.shape
    return slots >= 64 * words or count_candidates(candidates, depth) > 2 * words


@helper
def _count_last_layer(
    contents: Bitsets,
    covered: NDArray[np.uint64],
    candidates: Candidates,
    depth: int,
    by_new_literals: NDArray[np.int64],
) -> int:
    """Count S plus each candidate in one sweep: at the cap, none of these sets is extended."""
    count = 0
    for entry in range(candidates.lengths[depth]):
        mask, base = candidates.masks[depth, entry], 64 * candidates.words[depth, entry]
        count += popcount(mask)
        while mask:
            by_new_literals[_new_literals(contents, covered, base + lowest_bit(mask))] += 1
            mask = without_lowest_bit(mask)
    candidates.lengths[depth] = 0
    return count


@helper
def _put_in_layer(search: Search, size: int, literals: int) -> None:
    """Tally a set. Its term, ±2^(n − literals), is added later, in integers of any size."""
    search.met[size] += 1
    if size >= search.first:
        search.tally[size - search.first, literals] += 1


@kernel
def advance(clauses: Clauses, cache: ClashCache, search: Search, work: int) -> bool:
    """Go on for about so much work. True once the pass is over."""
    contents, candidates, union = clauses.contents, search.candidates, search.union
    depth = search.depth[0]
    while work > 0:
        if candidates.lengths[depth] == 0:
            if depth == 0:
                break
            depth -= 1
            _remove(contents, union, search.chosen[depth])
            continue
        clause = _take_candidate(candidates, depth)
        work -= EXTENSION_COST
        if depth == 0 and clause % search.workers != search.worker:
            continue

        size = depth + 1
        literals = union.sizes[depth] + _new_literals(contents, union.covered, clause)
        search.chosen[depth], union.sizes[size] = clause, literals
        _put_in_layer(search, size, literals)
        if size == search.cap:
            continue

        slot = clause & (len(cache.owners) - 1)
        if cache.owners[slot] != clause and _is_worth_a_row(cache, candidates, depth):
            work -= load_clashes(clauses, cache, clause, slot)
        work -= candidates.lengths[depth]
        if cache.owners[slot] != clause:
            _add(contents, union, clause)
            _keep_by_testing(contents, union.covered, candidates, depth)
        elif keep_compatible(candidates, depth, size, cache.rows, slot):
            _add(contents, union, clause)
        else:
            continue
        depth = size
        if depth + 1 == search.cap:
            tally = search.tally[search.cap - search.first, literals:]
            count = _count_last_layer(contents, union.covered, candidates, depth, tally)
            search.met[search.cap] += count
            work -= count
    search.depth[0] = depth
    return depth == 0 and candidates.lengths[0] == 0
