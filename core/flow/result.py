"""What a maximum-flow run gives."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.exact import Exact
from core.graph import Graph
from core.run import Result


@dataclass(frozen=True)
class History:
    """The run after every change of height, or at evenly spaced steps if it is long.

    `heights[r, i]` belongs to vertex `watched[i]`: all vertices of a small network, and an even
    sample of a large one. `delivered` is the flow at the sink, in the capacities' units.
    """

    steps: NDArray[np.int64]
    scans: NDArray[np.int64]
    delivered: list[int]
    watched: NDArray[np.int64]
    heights: NDArray[np.int32]


@dataclass(frozen=True)
class Details:
    """Private data for plots. While a run is unfinished, `flow_units` is a preflow or None."""

    graph: Graph
    history: History | None = None
    flow_units: NDArray[Any] | None = None
    on_source_side: NDArray[np.bool_] | None = None
    cut_capacity: Exact | None = None
    infinite_path: tuple[int, ...] = ()
    augments: bool = False
    gaps: int = 0
    searches: int = 0
    # How often the method was run, each time on further bits of the capacities.
    scaling_phases: int = 1


@dataclass(frozen=True, kw_only=True)
class FlowResult(Result):
    """A maximum flow, whose `value` is exact, or `math.inf` along a path of infinite arcs.

    If time ran out, `value` is what had reached the sink: a lower bound. `verified` says that
    the checker found a flow and a cut of that same value. `details` is not public.
    """

    value: Exact | float
    verified: bool = False
    pushes: int = 0
    saturating_pushes: int = 0
    relabels: int = 0
    augmentations: int = 0
    arc_scans: int = 0
    greatest_height: int = 0
    details: Details = field(repr=False, compare=False)

    @cached_property
    def source_side(self) -> tuple[str, ...] | None:
        """Return the names on the source's side of the nearest minimum cut, if it was found."""
        return self._on_source_side(self.details.graph.name)

    @cached_property
    def nodes(self) -> tuple[Any, ...] | None:
        """Return `source_side` as the caller's own objects, fit for `G.subgraph(result.nodes)`."""
        return self._on_source_side(self.details.graph.node)

    def _on_source_side(self, call: Callable[[int], Any]) -> tuple[Any, ...] | None:
        side = self.details.on_source_side
        return None if side is None else tuple(map(call, np.flatnonzero(side).tolist()))

    @cached_property
    def flows(self) -> tuple[Exact, ...] | None:
        """Return each edge's flow, in the order given. From head to tail it is negative."""
        units, capacities = self.details.flow_units, self.details.graph.capacities
        if units is None or self.details.on_source_side is None:
            return None
        listed = units.tolist()
        return tuple(listed if capacities.scale == 1 else map(capacities.value, listed))
