"""Clauses as bitsets, and the one question asked of them: which clauses clash with this one?

Two clauses *clash* if a variable is positive in one and negative in the other. A set of clauses is
independent exactly when no two of them clash.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.bits import popcount
from core.clauses import Indices, codes_of, index_codes, without_unused_variables
from core.engines.turns import in_thread
from core.jit import helper
from core.run import Clock, Run

CLASH_CACHE_BYTES = 32 * 2**20
# Indexing so many literals takes some hundredths of a second.
_QUICK_LITERALS = 300_000


class Bitsets(NamedTuple):
    """Many sets of integers, each kept as its non-zero 64-bit words only.

    Entries `starts[i]` to `starts[i + 1]` belong to set i; bit b of `masks[entry]` stands for
    the member 64·`words[entry]` + b. Indices are unsigned, so kernels never test for negative ones.
    """

    starts: NDArray[np.uint32]
    words: NDArray[np.uint32]
    masks: NDArray[np.uint64]


class Clauses(NamedTuple):
    """Clauses without tautologies, on the variables in use, renumbered from 0.

    Variable v has the literals 2v and 2v + 1. `contents` has the literals of each clause, and
    `occurrences` the clauses of each literal.
    """

    literals: NDArray[np.int32]
    starts: NDArray[np.int64]
    contents: Bitsets
    occurrences: Bitsets

    @property
    def m(self) -> int:
        return len(self.starts) - 1

    @property
    def used_variables(self) -> int:
        return (len(self.occurrences.starts) - 1) // 2


class ClashCache(NamedTuple):
    """Rows of the m×m clash matrix, made on demand. Clause c uses slot c mod (number of slots)."""

    owners: NDArray[np.int64]
    rows: NDArray[np.uint64]


class Candidates(NamedTuple):
    """A set of clauses for each depth, kept as its first `lengths[depth]` non-zero words."""

    lengths: NDArray[np.int64]
    words: NDArray[np.uint32]
    masks: NDArray[np.uint64]


def words_for(bits: int) -> int:
    return (bits + 63) // 64


def _bitsets(starts: Indices, members: Indices) -> Bitsets:
    """Pack the sets `members[starts[i]:starts[i + 1]]` into words."""
    owners = np.arange(len(starts), dtype=np.int64) << 32
    pairs = np.repeat(owners[:-1], np.diff(starts))
    pairs |= members
    pairs.sort()
    opens_word = np.ones(len(pairs), dtype=np.bool_)
    opens_word[1:] = (pairs[1:] ^ pairs[:-1]) >= 64
    firsts = np.flatnonzero(opens_word)
    masks = np.bitwise_or.reduceat(np.uint64(1) << (pairs & 63).view(np.uint64), firsts)
    pairs = pairs[firsts]
    words = (pairs & 0xFFFFFFFF) >> 6
    return Bitsets(np.searchsorted(pairs, owners).astype(np.uint32), words.astype(np.uint32), masks)


def index_clauses(literals: NDArray[np.int32], starts: NDArray[np.int64]) -> Clauses:
    """Index tidy rows (`core.tidy`), and pack both sides of the index into bitsets."""
    codes = codes_of(literals)
    codes, used = without_unused_variables(codes, int(codes.max(initial=0)) // 2 + 1)
    index = index_codes(len(used), codes, starts, np.arange(len(starts) - 1))
    contents = _bitsets(index.starts, index.literals)
    return Clauses(codes, starts, contents, _bitsets(index.occurrence_starts, index.occurrences))


def index_in_time(
    literals: NDArray[np.int32], starts: NDArray[np.int64], clock: Clock
) -> Run[Clauses | None]:
    """Index tidy rows, or return None if they are many and time runs out."""
    index = partial(index_clauses, literals, starts)
    if len(literals) <= _QUICK_LITERALS:
        return index()
    return (yield from in_thread(clock, "Indexing the clauses", index))


def empty_cache(m: int, most_bytes: int = CLASH_CACHE_BYTES) -> ClashCache:
    """Make a cache whose number of slots is a power of two, so that `mod` is one AND."""
    words = max(1, words_for(m))
    slots = 1
    while slots < m and 2 * slots * words * 8 <= most_bytes:
        slots *= 2
    return ClashCache(np.full(slots, -1, dtype=np.int64), np.empty((slots, words), np.uint64))


def all_candidates(m: int, depths: int) -> Candidates:
    """Put every clause at depth 0. Words fall in order, as clauses are taken from the end."""
    words = words_for(m)
    candidates = Candidates(
        np.zeros(depths, np.int64),
        np.empty((depths, words), np.uint32),
        np.empty((depths, words), np.uint64),
    )
    candidates.lengths[0] = words
    candidates.words[0] = np.arange(words - 1, -1, -1)
    candidates.masks[0] = 2**64 - 1
    if m % 64:
        candidates.masks[0, 0] = 2 ** (m % 64) - 1
    return candidates


@helper
def count_candidates(candidates: Candidates, depth: int) -> int:
    count = 0
    for entry in range(candidates.lengths[depth]):
        count += popcount(candidates.masks[depth, entry])
    return count


@helper
def load_clashes(clauses: Clauses, cache: ClashCache, clause: int, slot: int) -> int:
    """Fill a slot with the clause itself and all that clash with it. Returns the work done."""
    occurrences = clauses.occurrences
    work = cache.rows.shape[1]
    for word in range(cache.rows.shape[1]):
        cache.rows[slot, word] = 0
    cache.rows[slot, clause >> 6] = np.uint64(1) << np.uint64(clause & 63)
    for at in range(clauses.starts[clause], clauses.starts[clause + 1]):
        opposite = clauses.literals[at] ^ 1
        for entry in range(occurrences.starts[opposite], occurrences.starts[opposite + 1]):
            cache.rows[slot, occurrences.words[entry]] |= occurrences.masks[entry]
            work += 1
    cache.owners[slot] = clause
    return work


@helper
def keep_compatible(
    candidates: Candidates, source: int, target: int, clashes: NDArray[np.uint64], slot: int
) -> int:
    """Make depth `target` the candidates of depth `source` less a slot's; they may be the same."""
    kept = 0
    for entry in range(candidates.lengths[source]):
        word = candidates.words[source, entry]
        mask = candidates.masks[source, entry] & ~clashes[slot, word]
        candidates.words[target, kept] = word
        candidates.masks[target, kept] = mask
        kept += mask != 0
    candidates.lengths[target] = kept
    return kept
