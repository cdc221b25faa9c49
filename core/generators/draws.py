"""Random draws for generators.

Links depend on these never changing. NumPy keeps only a bit generator's raw output stable, so
everything is derived from that here.
"""

import numpy as np
from numpy.typing import NDArray

from core.jit import kernel


class Draws:
    def __init__(self, seed: int) -> None:
        self._bits = np.random.PCG64(seed)

    def words(self, count: int) -> NDArray[np.uint64]:
        return self._bits.random_raw(count)

    def integers(self, low: int, high: int, count: int) -> NDArray[np.int64]:
        """Draw integers uniformly from low…high, both included."""
        return (self.words(count) % np.uint64(high - low + 1)).astype(np.int64) + low

    def uniforms(self, count: int) -> NDArray[np.float64]:
        return (self.words(count) >> np.uint64(11)) * 2.0**-53

    def coins(self, count: int) -> NDArray[np.bool_]:
        return self.words(count) >= np.uint64(2**63)

    def permutation(self, size: int) -> NDArray[np.int64]:
        return np.argsort(self.words(size), kind="stable")

    def subsets(self, size: int, widths: NDArray[np.int64]) -> NDArray[np.int32]:
        """Draw, for each width, that many distinct members of 0…size-1, laid end to end."""
        if len(widths) and widths.max() > size:
            raise ValueError("a subset cannot be larger than its set")
        pool = np.arange(size, dtype=np.int32)
        members = np.empty(int(widths.sum()), dtype=np.int32)
        _shuffle_prefixes(pool, widths.astype(np.int64), self.words(len(members)), members)
        return members


@kernel
def _shuffle_prefixes(
    pool: NDArray[np.int32],
    widths: NDArray[np.int64],
    words: NDArray[np.uint64],
    members: NDArray[np.int32],
) -> None:
    # A partial Fisher–Yates shuffle is uniform from any order, so the pool is never reset.
    at = 0
    for width in widths:
        for place in range(width):
            other = place + np.int64(words[at] % np.uint64(len(pool) - place))
            pool[place], pool[other] = pool[other], pool[place]
            members[at] = pool[place]
            at += 1
