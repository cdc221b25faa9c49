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
    """Not public. `flow_units` has a preflow while the run is unfinished, if it has anything."""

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
    """`value` is exact, or `math.inf` if a path of infinite arcs joins source and sink.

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
        """The names on the source's side of the minimum cut nearest to it, if one was found."""
        return self._on_source_side(self.details.graph.name)

    @cached_property
    def nodes(self) -> tuple[Any, ...] | None:
        """`source_side` as the caller's own objects, so that `G.subgraph(result.nodes)` works."""
        return self._on_source_side(self.details.graph.node)

    def _on_source_side(self, call: Callable[[int], Any]) -> tuple[Any, ...] | None:
        side = self.details.on_source_side
        return None if side is None else tuple(map(call, np.flatnonzero(side).tolist()))

    @cached_property
    def flows(self) -> tuple[Exact, ...] | None:
        """The flow on each edge, in the order given; negative if it runs from head to tail."""
        units, capacities = self.details.flow_units, self.details.graph.capacities
        if units is None or self.details.on_source_side is None:
            return None
        listed = units.tolist()
        return tuple(listed if capacities.scale == 1 else map(capacities.value, listed))
