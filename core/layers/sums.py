"""From tallies in machine integers to the exact alternating sum and its bracket."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


def layer_total(n: int, tally: NDArray[np.int64]) -> int:
    """Return Σ 2^(n − |Lit(S)|) over a layer that has `tally[l]` sets of l literals.

    >>> layer_total(4, np.array([0, 0, 2, 2]))
    12
    """
    literal_counts = np.flatnonzero(tally)
    return _shifted_sum(n, literal_counts.tolist(), tally[literal_counts].tolist())


def _shifted_sum(n: int, literal_counts: list[int], sets: list[int]) -> int:
    """Add the terms by halves, so that millions of bits are not added once for every term."""
    if len(sets) <= 64:
        least = literal_counts[-1] if sets else n
        terms = zip(literal_counts, sets, strict=True)
        return sum(count << (least - literals) for literals, count in terms) << (n - least)
    half, least = len(sets) // 2, literal_counts[-1]
    early = _shifted_sum(least, literal_counts[:half], sets[:half])
    return (early + _shifted_sum(least, literal_counts[half:], sets[half:])) << (n - least)


def model_bracket(n: int, partial_sums: Sequence[int]) -> tuple[int, int]:
    """Bound the models by Bonferroni: odd layers overcount the falsifying, even ones undercount.

    >>> model_bracket(4, [12]), model_bracket(4, [12, 11]), model_bracket(4, [99, -300])
    ((4, 16), (4, 5), (0, 16))
    """
    assignments = 1 << n
    most_falsifying = min([assignments, *partial_sums[0::2]])
    least_falsifying = max([0, *partial_sums[1::2]])
    return assignments - most_falsifying, assignments - least_falsifying
