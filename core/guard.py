"""The guard that every bound passes before anyone sees it: none may contradict a checked answer."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from core.exact import Exact

# The bound that says "there is no solution at all".
NO_SOLUTION = math.inf


class Bound(NamedTuple):
    """A claim by `source` that no solution costs less than `cost`."""

    source: str
    cost: Exact | float


class Guarded(NamedTuple):
    """The highest bound that stands, and the sources that an answer has refuted."""

    cost: Exact | float
    refuted: tuple[str, ...]

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(
            f"A verified answer beats a bound from {source}. That is a fault in it, so its bounds "
            "were dropped."
            for source in self.refuted
        )


def guard(bounds: Iterable[Bound], verified_cost: Exact | None) -> Guarded:
    """Return the highest bound, or 0, ignoring every source that the verified cost refutes.

    >>> guard([Bound("a", 3), Bound("b", 4), Bound("b", 6)], verified_cost=5)
    Guarded(cost=3, refuted=('b',))
    """
    listed = list(bounds)
    beaten = () if verified_cost is None else (b.source for b in listed if b.cost > verified_cost)
    refuted = tuple(dict.fromkeys(beaten))
    return Guarded(max([0, *(b.cost for b in listed if b.source not in refuted)]), refuted)
