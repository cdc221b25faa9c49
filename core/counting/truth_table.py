"""Counting the assignments that make some term true by writing out the truth table, 64 to a word.

An assignment is a number. Its lowest 6 bits choose a bit in a word, the next 10 a word in a page,
and the rest the page. One page is held at a time.
"""

import numpy as np
from numpy.typing import NDArray

from core.bits import popcount
from core.counting.terms import Rows, Terms
from core.jit import kernel
from core.run import Clock, Progress, Run

MOST_VARIABLES = 32

_WORD_BITS, _PAGE_BITS = 6, 16
_PAGE_WORDS = 1 << (_PAGE_BITS - _WORD_BITS)
# The column of each literal on the first six variables, by its code.
_COLUMNS = np.array(
    [
        sum(1 << bit for bit in range(64) if (bit >> (code // 2)) % 2 != code % 2)
        for code in range(2 * _WORD_BITS)
    ],
    dtype=np.uint64,
)


def count_by_table(terms: Terms, clock: Clock) -> Run[int | None]:
    """Count the true assignments of the used variables, or return None if time runs out."""
    in_word = np.full(terms.m, 2**64 - 1, np.uint64)
    fixed, wanted = np.zeros(terms.m, np.int64), np.zeros(terms.m, np.int64)
    _describe(terms.rows, in_word, fixed, wanted)
    table = np.empty(_PAGE_WORDS, np.uint64)
    bits = max(terms.used, _PAGE_BITS)
    pages, done, total = 1 << (bits - _PAGE_BITS), 0, 0
    for work in clock.slices(first=1):
        end = min(pages, done + work)
        total += _count_pages(in_word, fixed, wanted, done, end, table)
        done = end
        if done == pages:
            return total >> (bits - terms.used)
        yield Progress(done / pages, "Writing out the truth table")
    return None


@kernel
def _describe(
    rows: Rows, in_word: NDArray[np.uint64], fixed: NDArray[np.int64], wanted: NDArray[np.int64]
) -> None:
    """Make term j true at bits `in_word[j]` of each word w with `w & fixed[j] == wanted[j]`."""
    for term in range(len(fixed)):
        for at in range(rows.starts[term], rows.starts[term + 1]):
            code = np.int64(rows.codes[at])
            if code < 2 * _WORD_BITS:
                in_word[term] &= _COLUMNS[code]
            else:
                fixed[term] |= 1 << (code // 2 - _WORD_BITS)
                wanted[term] |= (1 - code % 2) << (code // 2 - _WORD_BITS)


@kernel
def _count_pages(
    in_word: NDArray[np.uint64],
    fixed: NDArray[np.int64],
    wanted: NDArray[np.int64],
    first: int,
    end: int,
    table: NDArray[np.uint64],
) -> int:
    total = 0
    for page in range(first, end):
        for word in range(_PAGE_WORDS):
            table[word] = 0
        for term in range(len(fixed)):
            if page & (fixed[term] // _PAGE_WORDS) == wanted[term] // _PAGE_WORDS:
                free, base = ~fixed[term] % _PAGE_WORDS, wanted[term] % _PAGE_WORDS
                table[base] |= in_word[term]
                subset = free
                while subset:
                    table[base | subset] |= in_word[term]
                    # The next smaller subset of the free bits.
                    subset = (subset - 1) & free
        for word in range(_PAGE_WORDS):
            total += popcount(table[word])
    return total
