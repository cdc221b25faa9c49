"""What the integer engines are asked, and what they answer."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Values = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Task:
    """Keep the hard clauses, and leave false as little weight as possible: the *cost*.

    Clause j is `literals[starts[j]:starts[j + 1]]`, on variables 1…n, with no variable twice and
    never empty. Weights are whole numbers, and 0 marks a hard clause. Some clause is soft.
    """

    n: int
    literals: NDArray[Any]
    starts: NDArray[Any]
    weights: NDArray[Any]

    @cached_property
    def total(self) -> int:
        return int(self.weights.sum())

    def clauses(self) -> Iterator[tuple[list[int], int]]:
        flat = self.literals.tolist()
        rows = (flat[start:end] for start, end in pairwise(self.starts.tolist()))
        return zip(rows, self.weights.tolist(), strict=True)

    def cost(self, values: Values) -> int | None:
        """Return the weight of the false clauses, or None if one of them is hard."""
        is_true = values[np.abs(self.literals) - 1] == (self.literals > 0)
        lost = self.weights[~np.logical_or.reduceat(is_true, self.starts[:-1])]
        return None if (lost == 0).any() else int(lost.sum())


class Claim(NamedTuple):
    """An engine's word that nothing costs less than `bound`, with any solution that it has met."""

    bound: int
    values: Values | None = None


Report = Callable[[Claim], None]
