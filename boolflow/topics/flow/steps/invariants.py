"""The invariants of the flow methods, evaluated on the whole replayed state at every step."""

import numpy as np

from boolflow.player.trace import Check
from core.flow import theory
from core.flow.replay import Replay

PUSH_RELABEL = (
    "0 ≤ flow ≤ capacity",
    "excess ≥ 0, except at the source",
    "no residual arc drops more than 1",
    "h(source) = n, h(sink) = 0",
    "heights never fall, and stay ≤ 2n − 1",
    "relabels < 2n²",
    "saturating pushes ≤ 2nm",
)
AUGMENTING = (
    "0 ≤ flow ≤ capacity",
    "inflow = outflow at inner vertices",
    "no residual arc drops more than 1",
    "heights never fall",
    "augmenting paths ≤ nm",
)


class Invariants:
    def __init__(self, replay: Replay) -> None:
        self._replay, self._heights_before = replay, replay.height.copy()
        self._spans = replay.capacity + replay.capacity[replay.reverse]

    def check(self, filling_source: bool = False) -> list[Check]:
        """Evaluate each invariant. Until the source's arcs are full, they may drop any amount."""
        replay = self._replay
        n, m = replay.graph.n, len(replay.graph.tails)
        residual, height = replay.residual, replay.height
        feasible = residual.min(initial=0) >= 0 and not (residual > self._spans).any()
        gain = np.zeros(n, residual.dtype)
        np.add.at(gain, replay.heads, replay.capacity - residual)
        gain[[replay.source, replay.sink]] = 0
        drops = (height[replay.tails] - height[replay.heads])[residual > 0]
        gentle = drops.max(initial=0) <= 1
        rising = not (height < self._heights_before).any()
        self._heights_before = height.copy()
        if replay.strategy.augments:
            paths = _at_most(replay.augmentations, theory.augmentation_bound(n, m))
            return [feasible, not gain.any(), gentle, rising, paths]
        low_enough, highest = _at_most(int(height.max()), theory.height_bound(n))
        most_relabels = theory.relabel_bound(n)
        return [
            feasible,
            gain.min() >= 0,
            None if filling_source else gentle,
            height[replay.source] == n and height[replay.sink] == 0,
            (rising and low_enough, highest),
            (replay.relabels < most_relabels, f"{replay.relabels:,} < {most_relabels:,}"),
            _at_most(replay.saturating_pushes, theory.saturating_push_bound(n, m)),
        ]


def _at_most(count: int, bound: int) -> tuple[bool, str]:
    return count <= bound, f"{count:,} ≤ {bound:,}"
