"""What a vertex-cover run gives."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.cover.reduction import Reduction
from core.cover.simple import Mask, SimpleGraph
from core.engines.history import History
from core.exact import Exact
from core.graph import Graph
from core.guard import Bound
from core.run import Result


@dataclass(frozen=True, eq=False)
class Details:
    """Private data for plots. `cut_bound` is half the minimum cut, or less until that is found."""

    graph: Graph
    simple: SimpleGraph
    chosen: Mask
    cut_bound: Exact
    reduction: Reduction | None
    # In the simple graph's units.
    claims: tuple[Bound, ...]
    # Only `auto` and `exact` have these. `left` counts the vertices that no reduction removed.
    history: History = ()
    left: int | None = None

    @property
    def labels(self) -> NDArray[np.int8] | None:
        return None if self.reduction is None else self.reduction.labels

    @property
    def size(self) -> int:
        return int(np.count_nonzero(self.chosen))


@dataclass(frozen=True, kw_only=True)
class CoverResult(Result):
    """The weight and both bounds are exact, and no cover weighs less than either bound.

    `lower_bound` is half the cut, the LP's value, except that `exact` gives `proved_bound` there.
    That is the best bound of any kind, rounded up to a weight that a cover can have.

    `optimal` says that no cover is lighter than this one, and that this is proved. `verified`
    says that the checker found every edge covered at this weight. `details` is not public.
    """

    weight: Exact
    lower_bound: Exact
    proved_bound: Exact
    optimal: bool
    verified: bool
    details: Details = field(repr=False, compare=False)

    @cached_property
    def cover(self) -> tuple[str, ...]:
        """Return the names of the chosen vertices, in the graph's order."""
        return tuple(map(self.details.graph.name, np.flatnonzero(self.details.chosen).tolist()))

    @cached_property
    def nodes(self) -> tuple[Any, ...]:
        """Return `cover` as the caller's own objects, fit for `G.subgraph(result.nodes)`."""
        return tuple(map(self.details.graph.node, np.flatnonzero(self.details.chosen).tolist()))


def exact_ratio(weight: Exact, bound: Exact) -> Fraction | None:
    """Return weight/bound. That is 1 if both are 0, and None if only the bound is."""
    if bound == 0:
        return Fraction(1) if weight == 0 else None
    return Fraction(weight) / bound


def ratio(weight: Exact, bound: Exact) -> float | None:
    return None if (exact := exact_ratio(weight, bound)) is None else float(exact)
