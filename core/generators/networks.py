"""Flow networks. The source is the first vertex and the sink the last."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.generators.draws import Draws
from core.generators.family import Families
from core.graph import Graph
from core.parameters import Parameter

CAPACITY = Parameter("capacity", "Greatest capacity", int, 20, low=1, high=10**9)
FAMILIES = Families("flow")


def _count(name: str, label: str, default: int, low: int = 1, help: str = "") -> Parameter:
    return Parameter(name, label, int, default, low=low, high=limits.VERTICES.most, help=help)


def _check_size(vertices: int, edges: int) -> None:
    limits.VERTICES.check(vertices)
    limits.EDGES.check(edges)


def _network(n: int, *groups: tuple[Any, Any, Any], **rest: Any) -> Graph:
    """Build a network from groups of tails, heads and capacities. A number serves a whole group."""
    tails, heads, capacities = (
        np.concatenate([values.ravel() for values in side])
        for side in zip(*(np.broadcast_arrays(*group) for group in groups), strict=True)
    )
    return Graph.from_arrays(n, tails, heads, Amounts(capacities), source=0, sink=n - 1, **rest)


def _in_columns(columns: int, rows: int) -> NDArray[np.float64]:
    """Place a source, then vertices column by column, then a sink."""
    column, row = np.divmod(np.arange(columns * rows), rows)
    inner = np.column_stack((column + 1, (rows - 1) / 2 - row))
    return np.vstack(([0, 0], inner, [columns + 1, 0]))


def _fan_out(draws: Draws, count: int, choices: int, degree: int) -> NDArray[np.int32]:
    """Draw `count` rows, each of `degree` distinct numbers below `choices`."""
    if degree > choices:
        raise InputError(f"a degree of {degree} needs as many vertices to go to, not {choices}")
    return draws.subsets(choices, np.full(count, degree)).reshape(count, degree)


def _distinct(draws: Draws, size: int, count: int) -> NDArray[np.int64]:
    """Draw `count` distinct numbers below `size`, in order."""
    if 2 * count > size:
        return np.sort(draws.permutation(size)[:count])
    chosen = np.empty(0, np.int64)
    while len(chosen) < count:
        chosen = np.sort(np.append(chosen, draws.integers(0, size - 1, count - len(chosen))))
        chosen = chosen[np.diff(chosen, prepend=-1) > 0]
    return chosen


@FAMILIES.add(
    "random-network",
    "Random network",
    _count("n", "Vertices n", 8, low=2),
    Parameter("m", "Arcs m", int, None, low=0, high=limits.EDGES.most, help="3n if left empty."),
    CAPACITY,
)
def _random(draws: Draws, n: int, m: int | None, capacity: int) -> Graph:
    """Distinct random arcs, none into the source or out of the sink."""
    # The sink is no tail and the source no head, which leaves n − 1 of each, less the loops.
    possible = (n - 1) ** 2 - (n - 2)
    arcs = min(3 * n, possible) if m is None else m
    if arcs > possible:
        raise InputError(
            f"= {m} is too many: {n} vertices have room for {possible:,} arcs", subject="m"
        )
    _check_size(n, arcs)
    codes = _distinct(draws, possible, arcs)
    from_source, from_others = codes[codes < n - 1], codes[codes >= n - 1] - (n - 1)
    tails, heads = (part + 1 for part in np.divmod(from_others, max(1, n - 2)))
    return _network(
        n,
        (0, from_source + 1, draws.integers(1, capacity, len(from_source))),
        (tails, heads + (heads >= tails), draws.integers(1, capacity, len(tails))),
    )


@FAMILIES.add(
    "layered-network",
    "Layered (Washington) network",
    _count("layers", "Layers", 3),
    _count("width", "Vertices in a layer", 3),
    _count("degree", "Arcs out of a vertex", 2),
    CAPACITY,
)
def _layered(draws: Draws, layers: int, width: int, degree: int, capacity: int) -> Graph:
    """Each vertex has arcs to a few random vertices of the next layer."""
    n, senders = layers * width + 2, (layers - 1) * width
    _check_size(n, senders * degree + 2 * width)
    layer = np.arange(1, n - 1).reshape(layers, width)
    next_layer_starts = np.repeat(layer[1:, 0], width)[:, None]
    heads = next_layer_starts + _fan_out(draws, senders, width, degree)
    capacities = draws.integers(1, capacity, heads.size).reshape(heads.shape)
    return _network(
        n,
        (0, layer[0], degree * capacity),
        (layer[:-1].reshape(-1, 1), heads, capacities),
        (layer[-1], n - 1, degree * capacity),
        positions=_in_columns(layers, width),
    )


@FAMILIES.add(
    "grid-network",
    "Grid",
    _count("rows", "Rows", 3),
    _count("columns", "Columns", 4),
    replace(CAPACITY, default=9),
)
def _grid(draws: Draws, rows: int, columns: int, capacity: int) -> Graph:
    """Two-way pipes between neighbours, fed from the left and drained on the right."""
    n = rows * columns + 2
    _check_size(n, 2 * rows * columns + rows - columns)
    cell = np.arange(1, n - 1).reshape(columns, rows)
    ends = [(cell[:-1], cell[1:]), (cell[:, :-1], cell[:, 1:])]
    pipes = [(u.ravel(), v.ravel(), draws.integers(1, capacity, u.size)) for u, v in ends]
    is_pipe = np.repeat([False, True, False], [rows, sum(u.size for u, _ in ends), rows])
    return _network(
        n,
        (0, cell[0], 2 * capacity),
        *pipes,
        (cell[-1], n - 1, 2 * capacity),
        undirected=is_pipe,
        positions=_in_columns(columns, rows),
    )


@FAMILIES.add(
    "rmf-network",
    "RMF network",
    _count("side", "Side of a frame", 4, low=2),
    _count("frames", "Frames", 6),
    replace(CAPACITY, label="Greatest capacity between frames", high=10**6),
)
def _rmf(draws: Draws, side: int, frames: int, capacity: int) -> Graph:
    """Square frames of wide arcs, each joined to the next by narrow arcs in a random pattern."""
    area = side * side
    _check_size(area * frames, 4 * side * (side - 1) * frames + area * (frames - 1))
    cell = np.arange(area * frames).reshape(frames, side, side)
    neighbours = [(cell[:, :, :-1], cell[:, :, 1:]), (cell[:, :-1], cell[:, 1:])]
    within = [(*ends, capacity * area) for u, v in neighbours for ends in ((u, v), (v, u))]
    shuffles = draws.words(area * (frames - 1)).reshape(-1, area).argsort(kind="stable")
    heads = (cell[1:, :1, 0] + shuffles).ravel()
    frame, row, column = np.unravel_index(cell.ravel(), cell.shape)
    return _network(
        cell.size,
        *within,
        (cell[:-1].ravel(), heads, draws.integers(1, capacity, len(heads))),
        positions=np.column_stack((frame * (side + 0.5) + column, -row - 0.3 * column)),
    )


@FAMILIES.add(
    "matching-network",
    "Bipartite matching",
    _count("side", "Vertices on each side", 5),
    _count("degree", "Choices of a vertex", 2),
)
def _matching(draws: Draws, side: int, degree: int) -> Graph:
    """Each left vertex accepts a few on the right. With capacities 1, a flow is a matching."""
    _check_size(2 * side + 2, side * (degree + 2))
    left, right = np.arange(1, 2 * side + 1).reshape(2, side)
    return _network(
        2 * side + 2,
        (0, left, 1),
        (left[:, None], right[_fan_out(draws, side, side, degree)], 1),
        (right, 2 * side + 1, 1),
        positions=_in_columns(2, side),
    )


@FAMILIES.add(
    "cubic-network", "Cubic work for relabel-to-front", _count("n", "Vertices n", 8, low=4)
)
def _cubic(_: Draws, n: int) -> Graph:
    """A wide dead-end path with every narrow shortcut, from which the excess must climb back."""
    # Build a wide path with an arc of capacity 1 from each vertex to every later one. One unit
    # leaves early for the sink, and the rest has to climb back. With the vertices numbered against
    # the path, relabel-to-front is seen to make about n³/4 pushes.
    inner, supply = n - 2, n * n // 8
    _check_size(n, inner * (inner - 1) // 2 + 2)
    tails, heads = (ends + 1 for ends in np.tril_indices(inner, -1))
    angles = np.pi * np.array([n - 1, *range(1, n - 1), 0]) / (n - 1)
    return _network(
        n,
        (0, [inner], supply),
        (tails, heads, np.where(tails == heads + 1, n * n, 1)),
        (inner - 1, [n - 1], 1),
        positions=np.column_stack((np.cos(angles), np.sin(angles))) * n / 3,
    )
