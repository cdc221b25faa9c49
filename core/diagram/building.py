"""Building the decision diagram of a circuit, in slices and within a cap on memory."""

from collections.abc import Generator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.diagram import kernels
from core.diagram.kernels import (
    DEPTH,
    GATE,
    HIGH,
    LOW,
    NEXT,
    PENDING,
    REFERENCES,
    SIZE,
    TOP,
    VARIABLE,
)

# At 36 bytes a node, a full table takes 150 MB.
MOST_NODES = 2**22
_FIRST_NODES = 2**12
# The table is kept this many times as large as what it holds, which also leaves room to sift.
_SPARE = 6
_SLICE = 200_000


class TooLarge(Exception):
    """The diagram does not fit in its table."""


class Diagram(NamedTuple):
    """Row i of `nodes` is a variable and the rows of its low and high branches, which come earlier.

    Rows 0 and 1 are the constants. The others are grouped by variable, from the last in `order`.
    """

    nodes: NDArray[np.int32]
    root: int
    order: NDArray[np.int32]

    def layers(self) -> list[slice]:
        """Return the rows of each variable that is asked at all, from the bottom."""
        cuts = (np.flatnonzero(np.diff(self.nodes[:, VARIABLE])) + 1).tolist()
        return list(map(slice, cuts, [*cuts[1:], len(self.nodes)]))


class Builder:
    """A table for the variables in `order`, which grows up to `most_nodes`, a power of two.

    Its generators yield the work of each slice.
    """

    def __init__(self, order: Any, most_nodes: int = MOST_NODES) -> None:
        self.most_nodes, n = most_nodes, len(order)
        order = np.append(order, n).astype(np.int32)
        self.table = kernels.Table(
            np.array([[n, 0, 0, 0, 0, 0]] * 2, np.int32),
            np.zeros(0, np.int32),
            np.zeros((0, 4), np.int32),
            np.zeros(n + 1, np.int32),
            order,
            np.argsort(order).astype(np.int32),
            np.zeros((n + 2, 4), np.int32),
            np.array([2, 1, 0, 0, 0], np.int64),
        )
        self._reserve(max(_FIRST_NODES, 8 * n))

    @property
    def size(self) -> int:
        return int(self.table.counters[SIZE])

    def _reserve(self, wanted: int) -> None:
        old, capacity = self.table.nodes, min(1 << (wanted - 1).bit_length(), self.most_nodes)
        if capacity > len(old):
            nodes = np.zeros((capacity, 6), np.int32)
            nodes[: len(old)] = old
            buckets, memo = np.zeros(capacity, np.int32), np.zeros((capacity // 2, 4), np.int32)
            self.table = self.table._replace(nodes=nodes, buckets=buckets, memo=memo)
            kernels.collect(self.table)

    def evaluate(
        self, gates: Any, inputs: Any, outputs: Any
    ) -> Generator[int, None, NDArray[np.int32]]:
        """Return the nodes of the gates `outputs`, which stay in the table.

        The first gates are the nodes `inputs`. Each further one is an operation and the numbers of
        two earlier gates.
        """
        first, gates = len(inputs), np.asarray(gates, np.int32).reshape(-1, 3)
        rows = np.zeros((first + len(gates), 4), np.int32)
        rows[first:, :3] = gates
        rows[:, 3] = np.bincount(np.append(gates[:, 1:], outputs), minlength=len(rows))
        values = np.zeros(len(rows), np.int32)
        values[:first] = inputs
        self.refer(values[:first], rows[:first, 3])
        counters = self.table.counters
        counters[GATE] = first
        while counters[GATE] < len(rows):
            room = len(self.table.nodes) - len(self.table.order)
            yield _SLICE - kernels.evaluate(self.table, rows, values, _SLICE, room)
            if self.size >= room:
                self._make_room()
        return values[outputs]

    def _make_room(self) -> None:
        depth = self.table.counters[DEPTH]
        frames = self.table.stack[: depth + 1 if depth else 0, :3]
        unfinished = frames[frames != PENDING]
        self.refer(unfinished, 1)
        self._collect()
        if 4 * self.size > 3 * self.most_nodes:
            raise TooLarge
        self._reserve(_SPARE * self.size)
        self.refer(unfinished, -1)

    def _collect(self) -> None:
        kernels.collect(self.table)
        self.table.memo[:] = 0

    def refer(self, nodes: Any, times: Any) -> None:
        """Add to the nodes' references. A node that has none may be freed."""
        np.add.at(self.table.nodes[:, REFERENCES], nodes, times)

    def literals(self) -> NDArray[np.int32]:
        """Fill an empty table with each variable and its negation, and return all its nodes."""
        table, n = self.table, len(self.table.order) - 1
        nodes, negated = np.arange(2, 2 * n + 2), np.tile([0, 1], n)
        table.nodes[nodes, :3] = np.column_stack((nodes // 2 - 1, negated, 1 - negated))
        table.nodes[nodes[1::2], NEXT], table.first[:n] = nodes[::2], nodes[1::2]
        table.counters[[SIZE, TOP]] = 2 * n + 2, 2 * n + 1
        # Collecting files them in the buckets, if something refers to them.
        table.nodes[nodes, REFERENCES] = 1
        kernels.collect(table)
        table.nodes[nodes, REFERENCES] = 0
        return np.arange(2 * n + 2, dtype=np.int32)

    def sift(self) -> Generator[int, None, None]:
        """Sift each variable once, beginning with those that have the most nodes."""
        self._make_room()
        if _SPARE * self.size <= len(self.table.nodes):
            nodes = self.table.nodes[2:]
            counts = np.bincount(nodes[nodes[:, REFERENCES] > 0, VARIABLE])
            for variable in np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)].tolist():
                yield kernels.sift(self.table, variable)

    def diagram(self, root: int) -> Diagram:
        """Return all that the table keeps, with this node as the root."""
        self._collect()
        nodes, level = self.table.nodes, self.table.level
        kept = np.flatnonzero(nodes[2:, REFERENCES]) + 2
        kept = np.append([0, 1], kept[np.argsort(-level[nodes[kept, VARIABLE]], kind="stable")])
        row = np.zeros(len(nodes), np.int32)
        row[kept] = np.arange(len(kept))
        columns = nodes[kept, VARIABLE], row[nodes[kept, LOW]], row[nodes[kept, HIGH]]
        return Diagram(np.column_stack(columns), int(row[root]), self.table.order[:-1].copy())
